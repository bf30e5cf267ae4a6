:- module(solve,
          [ plan_goals/3,               % +Goals, -Plan, -Unbound
            run_plan/2,                 % +Plan, :Prove
            lemmas_hold/1               % +Goals
          ]).
:- use_module(engine).
:- use_module('../program/planner').
:- use_module('../program/guards').
:- use_module(library(lists)).

/** <module> Conjunction, disjunction and negation as failure over lemmas
*/

:- meta_predicate run_plan(+, 1).

%!  plan_goals(+Goals:list, -Plan:list, -Unbound:list) is det.
%
%   As plan/5. Besides its forms, a goal may be asked(Atom, Means, _), as in matching.pl.

plan_goals(Goals, Plan, Unbound) :-
    plan(goal_rows, Goals, [], Plan, Unbound).

goal_rows(asked(holds(Predicate, _, Object), late(_, last), _), Rows) :-
    ( var(Predicate) ; var(Object), Predicate \== known ),
    !,
    Rows = 1.0e30.
goal_rows(asked(Sketch, Means, _), Rows) :-
    Means \== trial,
    Means \== tested_cases,
    Means \== contexts,
    !,
    lemma_rows(Sketch, Rows).
goal_rows(asked(Sketch, _, _), Rows) :-
    !,
    term_variables(Sketch, Open),
    length(Open, Count),
    Rows is 100 * 1.0e6 ** Count.
goal_rows(tree(Ends, _), Rows) :-
    !,
    goal_rows(asked(Ends, trial, _), Rows).
goal_rows(Sketch, Rows) :-
    lemma_rows(Sketch, Rows).

%!  run_plan(+Plan:list, :Prove) is nondet.
%
%   Plan holds, where call(Prove, Atom) decides each atom.

run_plan([], _).
run_plan([Step|Steps], Prove) :-
    run_step(Step, Prove),
    run_plan(Steps, Prove).

run_step(guard(_, Guard), _) :-
    !,
    guard(Guard).
run_step(or(Plans), Prove) :-
    !,
    member(Plan, Plans),
    run_plan(Plan, Prove).
run_step(unprovable(Plan), Prove) :-
    !,
    \+ run_plan(Plan, Prove).
run_step(Atom, Prove) :-
    (   ground(Atom)
    ->  once(call(Prove, Atom))
    ;   call(Prove, Atom)
    ).

%!  lemmas_hold(+Goals:list) is nondet.

lemmas_hold(Goals) :-
    plan_goals(Goals, Plan, []),
    run_plan(Plan, lemma).
