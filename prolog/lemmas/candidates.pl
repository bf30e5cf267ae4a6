:- module(candidates,
          [ each_candidate/3,           % +Atom, ?Term, +Known
            candidate/2,                % +Atom, ?Term
            named/2                     % +Kind, -Name
          ]).
:- use_module('../terms/notation').
:- use_module(engine).
:- use_module('../program/signature').
:- use_module('../program/sorts').
:- use_module(gaps).
:- use_module('../program/limits').
:- use_module('../terms/progress').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(assoc)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The names to try where a goal that must be tested has a variable
*/

%!  each_candidate(+Atom, ?Term, +Known:list) is nondet.
%
%   Binds the variables of Term, which stand in Atom, within the limit on trials. Known are left out.

each_candidate(Atom, Term, Known) :-
    term_variables(Term, Variables),
    limit(trials, Limit),
    Most is Limit + 1,
    once(findnsols(Most, Variables, candidate(Atom, Variables), Candidates)),
    (   length(Candidates, Most)
    ->  note_gap(goal, limit, "more than {} candidates would have to be tested, which is the limit trials: give more of its arguments"-[Limit]),
        fail
    ;   pairs_keys(Pairs, Known),
        ord_list_to_assoc(Pairs, Done),
        member_in_progress(candidates, Variables, Candidates),
        \+ ( ground(Atom), get_assoc(Atom, Done, _) )
    ).

%!  candidate(+Atom, ?Term) is nondet.

candidate(Atom, Term) :-
    term_variables(Term, Variables),
    (   Variables == []
    ->  \+ ill_sorted(Atom)
    ;   once(( position(Atom, Variable, Kind), var(Variable), member(Other, Variables), Other == Variable )),
        name_of_kind(Kind, Atom, Variable),
        candidate(Atom, Term)
    ).

position(neg(holds(P, S, O)), Variable, Kind) :-
    (   Variable = P, Kind = predicate
    ;   Variable = S, Kind = individual
    ;   Variable = O, ( P == rdf:type -> Kind = class ; Kind = value )
    ).
position(reversed_in(P, Q), Variable, property) :-
    member(Variable, [P, Q]).
position(holds(P, S, O), Variable, Kind) :-
    (   P == rdf:type
    ->  Variable = S, ( characteristic(O) -> Kind = property ; Kind = individual )
    ;   schema_property(P, SubjectKind, ObjectKind),
        (   Variable = S, Kind = SubjectKind
        ;   ObjectKind = list(Kind), member(Variable, O)
        ;   Variable = O, Kind = ObjectKind
        )
    ).

%!  named(+Kind, -Name) is nondet.
%
%   The input has Name as a `class`, `datatype`, `individual`, `object_property` or `data_property`.

named(class, Name) :-
    name_of_kind(class, _, Name),
    \+ signature(data_range(Name, _)).
named(datatype, Name) :-
    signature(data_range(Name, _)),
    \+ helper_name(Name).
named(individual, Name) :-
    name_of_kind(individual, _, Name).
named(object_property, Name) :-
    name_of_kind(property, _, Name),
    \+ ( property_sort(Name, Sort), Sort \== object ).
named(data_property, Name) :-
    name_of_kind(property, _, Name),
    property_sort(Name, Sort),
    Sort == data.

name_of_kind(class, _, Name) :-
    signature(class_name(Name)),
    \+ helper_name(Name).
name_of_kind(property, _, Name) :-
    signature(property_name(Name)),
    \+ helper_name(Name),
    \+ reserved(Name).
name_of_kind(predicate, Atom, Name) :-
    ( Name = rdf:type ; name_of_kind(property, Atom, Name) ).
name_of_kind(individual, _, Name) :-
    lemma(owl:'Thing'(Name)),
    \+ helper_name(Name).
name_of_kind(value, Atom, Name) :-
    Atom = neg(holds(P, _, _)),
    (   ( lemma(owl:'DatatypeProperty'(P)) ; lemma(holds(P, _, Value)), is_literal(Value) )
    ->  note_gap(goal, limit, "the data values that {} does not have are too many to list"-[P]),
        fail
    ;   name_of_kind(individual, Atom, Name)
    ).
