:- module(absences,
          [ view_atoms/3,               % +Written, -Atoms, -Negations
            view_goal/2,                % +Written, -Goal
            note_negation/4,            % +Rule, +Positives, +Negation, -Absent
            negated_part/4,             % ?Stratum, ?Rule, ?Absent, ?Test
            has_negation/0,
            negates_only_tests/1,       % +Absent
            what_is_absent/2            % +Absent, -Negation
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module(guards).
:- use_module(planner).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Negation as failure in the rules of views

A negation is written builtin(mo:unprovable, [Stratum|Atoms]), as in translator/model/negation.py. In the
clause that runs, it is an atom absent(Key, Value...): Key names the negation, and the Values are those
of the variables that it shares with the rest of the body. strata.pl finds where it holds, and both
evaluators take those atoms as given.
*/

%!  negated_part(?Stratum, ?Rule, ?Absent, ?Test) is nondet.
%
%   Test is test(Goals, Named). Absent fails to hold wherever Goals do, with names for the variables Named.

:- dynamic negated_part/4, negation_of/2.

%!  has_negation is semidet.

has_negation :-
    \+ \+ negated_part(_, _, _, _).

%!  view_atoms(+Written:list, -Atoms:list, -Negations:list) is det.
%
%   Parts the body of a rule. Among Atoms, mo:resource is a guard.

view_atoms(Written, Atoms, Negations) :-
    partition(is_negation, Written, Negations, Positives),
    maplist(resource_test, Positives, Atoms).

is_negation(Atom) :-
    negation(Atom, _, _).

resource_test(Atom, Goal) :-
    (   Atom = builtin(mo:resource, [Term])
    ->  Goal = guard(Term, resource(Term))
    ;   Goal = Atom
    ).

negation(builtin(mo:unprovable, [Number|Lists]), Stratum, Goals) :-
    guard(count(Number, Stratum)),
    maplist(listed_atom, Lists, Atoms),
    maplist(view_goal, Atoms, Goals).

listed_atom([Predicate, Subject, Object], Atom) => Atom = holds(Predicate, Subject, Object).
listed_atom([[Predicate, Subject, Object]], Atom) => Atom = neg(holds(Predicate, Subject, Object)).
listed_atom([Name, Arguments], Atom), atom(Name), is_list(Arguments) => Atom = builtin(Name, Arguments).
listed_atom(_, _) => fail.

%!  view_goal(+Written, -Goal) is det.
%
%   Goal asks what the atom of a rule does. In a rule, owl:sameAs holds of equal data values too.

view_goal(Written, Goal) :-
    (   negation(Written, _, Goals)
    ->  Goal = unprovable(Goals)
    ;   Written = builtin(mo:resource, [Term])
    ->  Goal = unprovable([rdfs:'Literal'(Term)])
    ;   subsumes_term(owl:sameAs(_, _), Written)
    ->  Written = owl:sameAs(X, Y),
        Goal = or([[same(X, Y)], [Written]])
    ;   Goal = Written
    ).

%!  note_negation(+Rule, +Positives:list, +Negation, -Absent) is det.
%
%   Absent stands for Negation in the rule whose other atoms are Positives.

note_negation(Rule, Positives, Negation, Absent) :-
    negation(Negation, Stratum, Negated),
    term_variables(Positives, Bound),
    term_variables(Negated, Own),
    include(is_among(Bound), Own, Shared),
    variant_sha1(Rule-Positives-Negation, Key),
    Absent =.. [absent, Key|Shared],
    maplist(view_goal, Positives, Goals),
    append(Goals, Negated, All),
    keep(negated_part(Stratum, Rule, Absent, test(All, Bound))),
    keep(negation_of(Absent, Negation)).

keep(Fact) :-
    assertz(Fact, Reference),
    on_undo(erase(Reference)).

%!  negates_only_tests(+Absent) is semidet.
%
%   What Absent denies is computed from its values, so nothing that is entailed can change it.

negates_only_tests(Absent) :-
    \+ \+ ( negation_of(Absent, Negation), negation(Negation, _, Goals), \+ ( member(Goal, Goals), \+ is_computed(Goal) ) ).

is_computed(builtin(_, _)).
is_computed(rdfs:'Literal'(_)).
is_computed(unprovable(Goals)) :-
    maplist(is_computed, Goals).

%!  what_is_absent(+Absent, -Negation:list) is semidet.
%
%   Negation is the arguments of mo:unprovable, with '?1', '?2' and so on for its own variables.

what_is_absent(Absent, Arguments) :-
    once(negation_of(Absent, builtin(_, Arguments))),
    term_variables(Arguments, Own),
    foldl(numbered, Own, 1, _).

numbered(Variable, Number, Next) :-
    atom_concat(?, Number, Variable),
    Next is Number + 1.
