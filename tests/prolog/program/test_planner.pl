:- module(test_planner, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/program/planner').

rows(Sketch, Rows) :-
    functor(Sketch, Name, _),
    memberchk(Name-Size, [small-2, large-10]),
    term_variables(Sketch, Open),
    length(Open, Count),
    Rows is Size ** Count.

planned(Goals, Bound, Plan, Unbound) :-
    plan(rows, Goals, Bound, Plan, Unbound).

:- begin_tests(planner).

test(the_cheapest_relation_is_first, Plan == [small(Y), large(X, Y)]) :-
    planned([large(X, Y), small(Y)], [], Plan, []).

test(a_bound_argument_makes_a_relation_cheap, Plan == [large(X), small(Y)]) :-
    planned([small(Y), large(X)], [X], Plan, []).

test(a_guard_runs_as_soon_as_it_can, Plan == [small(X), guard(X, named(X)), large(Y)]) :-
    planned([guard(X, named(X)), large(Y), small(X)], [], Plan, []).

test(a_negation_waits_for_its_variables, Plan == [large(X), unprovable([small(X)])]) :-
    planned([unprovable([small(X)]), large(X)], [], Plan, []).

test(an_equation_passes_a_value_on, Plan == [guard(a, X = a), large(X)]) :-
    planned([large(X), same(X, a)], [], Plan, []).

test(a_test_that_can_never_run_names_its_variable, Unbound == [Y]) :-
    planned([small(X), guard(X-Y, X \== Y)], [], _, Unbound).

test(a_disjunction_binds_what_every_branch_binds, Unbound == [Y]) :-
    planned([or([[small(X)], [large(X, Y)]]), guard(X, named(X)), guard(Y, named(Y))], [], _, Unbound).

:- end_tests(planner).
