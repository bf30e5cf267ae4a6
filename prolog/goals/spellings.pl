:- module(spellings,
          [ spelling_sources/3,         % +Goals, +Variables, -Sources
            spelled/3                   % +Sources, ?Value, -Written
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> How a value of an answer is spelt

Literals are stored by value. A variable gets the spelling of the triple that gave it its value.
*/

%!  spelling_sources(+Goals:list, +Variables:list, -Sources:list) is det.
%
%   For each of Variables, a list of Atom-Equations: the atoms of the prepared Goals whose object it is,
%   each with the equations of its branch. They share their variables with Goals.

spelling_sources(Goals, Variables, Sources) :-
    phrase(valued_atoms(Goals, []), Atoms),
    maplist(sources_of(Atoms), Variables, Sources).

valued_atoms(Goals, Outer) -->
    { include(subsumes_term(same(_, _)), Goals, Own), append(Own, Outer, Equations) },
    foldl(valued_atom(Equations), Goals).

valued_atom(Equations, Goal) -->
    (   { Goal = asked(Atom, _, _), Atom = holds(_, _, _) }
    ->  [Atom-Equations]
    ;   { Goal = or(Branches) }
    ->  foldl(valued_branch(Equations), Branches)
    ;   []
    ).

valued_branch(Equations, Goals) -->
    valued_atoms(Goals, Equations).

sources_of(Atoms, Variable, Sources) :-
    include(has_object(Variable), Atoms, Sources).

has_object(Variable, holds(_, _, Object)-Equations) :-
    var(Object),
    (   Object == Variable
    ->  true
    ;   member(Equation, Equations),
        ( Equation == same(Object, Variable) ; Equation == same(Variable, Object) )
    ->  true
    ).

%!  spelled(+Sources:list, ?Value, -Written) is det.
%
%   Written is empty if Value is unbound.

spelled(Sources, Value, Written) :-
    (   var(Value)
    ->  Written = ''
    ;   is_literal(Value),
        has_other_spelling(Value),
        (   source_atom(Sources, Atom),
            as_stated(Atom, Spelling)
        ;   source_atom(Sources, Atom),
            (   origin(Atom, Origin),
                as_stated(Origin, Spelling)
            ;   as_written(Atom, holds(_, _, Spelling))
            )
        )
    ->  Written = Spelling
    ;   Written = Value
    ).

source_atom(Sources, Atom) :-
    member(Atom-Equations, Sources),
    ground(Atom),
    forall(member(same(One, Other), Equations), One == Other).

%   A fact that may give the derived one: of a subproperty, of an equal name, or of a restriction to the value.

origin(holds(Property, Subject, Value), Origin) :-
    properties_below([Property], [Property], Properties),
    (   ( Name = Subject ; lemma(owl:sameAs(Subject, Name)) ),
        member(Below, Properties),
        Origin = holds(Below, Name, Value)
    ;   Origin = owl:hasValue(Restriction, Value),
        stated(Origin),
        member(Below, Properties),
        stated(owl:onProperty(Restriction, Below))
    ).

properties_below([], Properties, Properties).
properties_below([Property|Pending], Seen, Properties) :-
    findall(Below, ( just_below(Below, Property), \+ memberchk(Below, Seen) ), Found),
    append(Seen, Found, Known),
    append(Pending, Found, Next),
    properties_below(Next, Known, Properties).

just_below(Below, Property) :-
    (   stated(rdfs:subPropertyOf(Below, Property))
    ;   stated(owl:equivalentProperty(Below, Property))
    ;   stated(owl:equivalentProperty(Property, Below))
    ).
