:- module(axiom_names,
          [ declare_by_axioms/2,        % +Arrivals, -New
            gives_names/1,              % ?Predicate
            naming_atoms/4              % +Head, +Body, -Names, -Atoms
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(program).
:- use_module(signature).
:- use_module(rules).
:- use_module(planner).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The classes and properties that a user's vocabulary brings in

Given `Q(O, S) <- mutual(P, Q), P(S, O)`, the fact mutual(likes, likedBack) uses both its ends as
properties, just as owl:inverseOf would. So they join the signature.
*/

%!  gives_names(?Predicate) is nondet.
%
%   The facts of Predicate may add to the signature.

:- dynamic gives_names/1.

%!  naming_atoms(+Head, +Body:list, -Names:list, -Atoms:list) is det.
%
%   Names are the variables of a clause that stand for classes or properties, and Atoms are those of
%   Body that have one as an argument.

naming_atoms(Head, Body, Names, Atoms) :-
    maplist(name_places, [Head|Body], Places),
    term_variables(Places, Names),
    include(has_argument_among(Names), Body, Atoms).

name_places(neg(Atom), Places) =>
    name_places(Atom, Places).
name_places(holds(Predicate, Subject, Object), Places), atom(Predicate) =>
    (   Predicate == rdf:type
    ->  ( atom(Object), metaclass(Object, _) -> Places = [Subject] ; Places = [Object] )
    ;   schema_property(Predicate, Kind, _),
        Kind \== individual
    ->  ( Predicate == owl:hasValue -> Places = [Subject] ; Places = [Subject, Object] )
    ;   Places = []
    ).
name_places(holds(Predicate, _, _), Places) =>
    Places = [Predicate].
name_places(_, Places) =>
    Places = [].

has_argument_among(Names, holds(Predicate, Subject, Object)) :-
    ( Predicate == rdf:type -> term_variables(Subject, Ends) ; term_variables(Subject-Object, Ends) ),
    member(End, Ends),
    is_among(Names, End),
    !.

%!  declare_by_axioms(+Arrivals:list, -New:list) is det.
%
%   As declare/2, for what the stated facts make of the user's axioms.

declare_by_axioms(Arrivals, New) :-
    (   user_axiom(_),
        ( memberchk(rule(_, _, _), Arrivals) ; member(block(_, Predicate, _), Arrivals), gives_names(Predicate) )
    ->  findall(Atom, ( instance_atom(Instance), declare(Instance, Atom) ), New)
    ;   New = []
    ).

instance_atom(Atom) :-
    user_axiom(Id),
    rule_clause(Id, Head, Body),
    naming_atoms(Head, Body, Names, Naming),
    with_stated(Naming),
    \+ ( member(Name, Names), ( is_literal(Name) ; helper_name(Name), \+ signature(class_name(Name)) ) ),
    member(Each, [Head|Body]),
    ( Each = neg(Atom) -> true ; Atom = Each ),
    Atom = holds(_, _, _).

%   Gives each stage of joining the atoms with the stated facts, one whose predicate is known at a time.

with_stated(Atoms) :-
    once(( select(Atom, Atoms, Rest), Atom = holds(Predicate, _, _), atom(Predicate) )),
    ( gives_names(Predicate) -> true ; remember(gives_names(Predicate)) ),
    stated(Atom),
    ( true ; with_stated(Rest) ).
