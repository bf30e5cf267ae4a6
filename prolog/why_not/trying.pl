:- module(why_not_trying,
          [ begin_question/1,           % +Goals
            branch/2,                   % +Goals, -Conjunction
            plain/2,                    % +Goal, -Plain
            is_test/1,                  % +Goal
            can_run/1,                  % +Test
            needs_trials/1,             % +Goal
            goal_holds/1,               % +Goal
            solution/2,                 % +Most, +Goals
            at_most/3,                  % +Most, +List, -First
            mentions_helper/1           % +Term
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/solve').
:- use_module('../program/rules').
:- use_module('../lemmas/tautologies').
:- use_module('../goals/matching', [prepared/4, prove/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(solution_sequences)).

/** <module> Trying a part of a body, with bounded work

Goals stay as they were written, so that they can be shown. One from the user's question is
question(Goal), and is decided as a query decides it. Any other is decided by the lemmas.
*/

%!  begin_question(+Goals:list) is det.
%
%   Goals have no answer. Negative facts are slow to decide, so those that fail are remembered.

:- dynamic unrefuted/1.

begin_question(Goals) :-
    retractall(unrefuted(_)),
    forall(( Goals = [neg(Atom)], ground(Atom) ), assertz(unrefuted(Atom))).

%!  branch(+Goals:list, -Conjunction:list) is nondet.
%
%   Conjunction is the user's Goals, with one branch of each disjunction.

branch([], []).
branch([Goal|Goals], Conjunction) :-
    (   Goal = or(Branches)
    ->  member(Branch, Branches),
        append(Branch, Goals, All),
        branch(All, Conjunction)
    ;   Conjunction = [question(Goal)|Rest],
        branch(Goals, Rest)
    ).

%!  plain(+Goal, -Plain) is det.

plain(Goal, Plain) :-
    ( Goal = question(Inner) -> Plain = Inner ; Plain = Goal ).

%!  is_test(+Goal) is semidet.
%
%   Goal is computed, so no fact can be added to make it hold.

is_test(Goal) :-
    plain(Goal, Plain),
    (   Plain = neg(Atom)
    ->  is_test(Atom)
    ;   Plain = holds(_, _, _)
    ->  data_range_test(Plain, guard(_, _))
    ;   true
    ).

%!  can_run(+Test) is semidet.
%
%   Enough of the variables of Test have values.

can_run(Test) :-
    runnable(Test, Goal),
    plan_goals([Goal], _, []).

runnable(question(Goal), Runnable) :-
    !,
    term_variables(Goal, Variables),
    prepared(Variables, [], Goal, Runnable).
runnable(different(X, Y), guard(X-Y, X \== Y)) :-
    !.
runnable(Goal, Runnable) :-
    data_range_test(Goal, Runnable).

%!  needs_trials(+Goal) is semidet.
%
%   Goal may hold by supposition, and be no lemma.

needs_trials(Goal) :-
    runnable(Goal, asked(_, trial, _)).

%!  goal_holds(+Goal) is nondet.

goal_holds(Goal) :-
    runnable(Goal, Runnable),
    plan_goals([Runnable], Plan, []),
    run_plan(Plan, proved).

proved(Goal) :-
    (   Goal = asked(neg(Atom), _, _),
        ground(Atom)
    ->  \+ unrefuted(Atom),
        ( prove(Goal) -> true ; assertz(unrefuted(Atom)), fail )
    ;   Goal = asked(_, _, _)
    ->  prove(Goal)
    ;   ground(Goal),
        tautology(Goal)
    ->  true
    ;   lemma(Goal)
    ).

%!  solution(+Most, +Goals:list) is nondet.
%
%   Goals hold, in up to Most ways, leaving out the tests that cannot run yet. A long search is given up.

solution(Most, Goals) :-
    maplist(runnable, Goals, Runnable),
    plan_goals(Runnable, Plan, _),
    Budget = steps(20 000),
    limit(Most, ( run_plan(Plan, counted(Budget)), \+ arg(1, Budget, 0) )).

counted(Budget, Goal) :-
    proved(Goal),
    arg(1, Budget, Left),
    (   Left > 0
    ->  Fewer is Left - 1,
        nb_setarg(1, Budget, Fewer)
    ;   !,
        fail
    ).

%!  at_most(+Most, +List, -First) is det.

at_most(Most, List, First) :-
    (   length(Start, Most),
        append(Start, _, List)
    ->  First = Start
    ;   First = List
    ).

%!  mentions_helper(+Term) is semidet.

mentions_helper(Term) :-
    sub_term(Name, Term),
    helper_name(Name),
    !.
