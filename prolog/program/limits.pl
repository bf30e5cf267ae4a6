:- module(limits,
          [ limit/2,                    % +Name, -Value
            set_limit/2,                % +Name, +Value
            within_budget/1,            % +Rule
            count_derived/1,            % +Count
            runaway_rule/2,             % ?Rule, ?Limit
            reset_budgets/0,
            set_deadline/1,             % +Time
            start_budget/1,             % +Share
            within_time/0,
            has_time/0,
            budget_left/1,              % -Seconds
            within_size/2               % +Name, +Size
          ]).
:- use_module('../terms/journal').
:- use_module('../terms/progress').
:- use_module('../terms/stopping').
:- use_module(program).

/** <module> Bounds on work that might not end
*/

:- dynamic chosen_limit/2.

default_limit(computed_values, 100 000).    % from one rule, on top of the size of the input
default_limit(derived_facts, 500 000 000).  % lemmas held at once
default_limit(trials, 50 000).              % candidates put to the test for one goal
default_limit(case_seconds, 30).            % of CPU time for reasoning by cases, when the question has no time limit
default_limit(case_nodes, 500 000).         % individuals in one model of the tableau
default_limit(case_concepts, 50 000).       % class expressions in the tableau, with those that chains unfold to

%!  limit(+Name, -Value) is det.
%!  set_limit(+Name, +Value) is det.

limit(Name, Value) :-
    (   chosen_limit(Name, Chosen)
    ->  Value = Chosen
    ;   default_limit(Name, Value)
    ).

set_limit(Name, Value) :-
    asserta(chosen_limit(Name, Value)).

%!  runaway_rule(?Rule, ?Limit) is nondet.
%
%   Rule was stopped when it had computed Limit values.

:- dynamic runaway_rule/2.

%!  within_budget(+Rule) is semidet.
%
%   Counts one more value computed by Rule, and fails once there have been too many.

within_budget(Rule) :-
    \+ runaway_rule(Rule, _),
    flag(Rule, Count, Count+1),
    on_undo(flag(Rule, _, Count)),
    limit(computed_values, Extra),
    stated_count(Size),
    (   Count < Extra + Size
    ->  true
    ;   remember(runaway_rule(Rule, Count)),
        fail
    ).

%!  count_derived(+Count) is det.
%
%   There are that many more lemmas.
%
%   @throws metalogic_limit(Reason) if there are too many.

count_derived(Count) :-
    flag(derived_facts, Old, Old+Count),
    on_undo(flag(derived_facts, _, Old)),
    limit(derived_facts, Most),
    Held is Old + Count,
    (   Held =< Most
    ->  ( in_trial -> true ; progress(facts, Held, unknown) )
    ;   format(atom(Reason), 'reasoning went past the limit derived_facts, which is ~d', [Most]),
        throw(metalogic_limit(Reason))
    ).

%!  reset_budgets is det.
%
%   For when the rules start again from the stated facts.

reset_budgets :-
    forget(runaway_rule(_, _)),
    forall(stated(rule(Rule, _, _)), flag(Rule, _, 0)).

%!  set_deadline(+Time) is det.
%
%   The question in hand must be answered by that time of day, or `none`.

set_deadline(Time) :-
    nb_setval(deadline, Time).

%!  start_budget(+Share) is det.
%!  within_time is det.
%!  has_time is semidet.
%!  budget_left(-Seconds) is det.
%
%   The work that follows gets that Share of case_seconds, or of what is left of the question's
%   time limit. It is counted in CPU time, so that the load on the machine changes no verdict. It
%   also stops a little before the deadline, so that the worker lives on.
%
%   @throws budget_spent(Reason) from within_time/0, where has_time/0 fails.

start_budget(Share) :-
    get_time(Now),
    (   nb_current(deadline, Deadline),
        Deadline \== none
    ->  Left is max(0, Deadline - Now),
        Whole is Left - min(1, Left / 10),
        Stop is Now + Whole
    ;   limit(case_seconds, Whole),
        Stop = none
    ),
    Seconds is Whole * Share,
    statistics(cputime, Used),
    End is Used + Seconds,
    Shown is round(Seconds * 10) / 10.0,
    nb_setval(budget, budget(End, Stop, Shown)),
    nb_setval(budget_lasts_until, 0).

budget_left(Seconds) :-
    nb_getval(budget, budget(End, Stop, _)),
    statistics(cputime, Used),
    (   Stop == none
    ->  Seconds is End - Used
    ;   get_time(Now),
        Seconds is min(End - Used, Stop - Now)
    ).

%   Reading the CPU time takes a system call, and the time of day does not. A thread cannot use CPU
%   time faster than the day goes by, so there is no need to look again until what was left has gone by.

has_time :-
    get_time(Now),
    nb_getval(budget_lasts_until, Time),
    (   Now < Time
    ->  true
    ;   \+ must_stop,
        budget_left(Seconds),
        Seconds > 0,
        ( heeds_stops -> Next is Now + min(Seconds, 0.01) ; Next is Now + Seconds ),
        nb_setval(budget_lasts_until, Next)
    ).

within_time :-
    (   has_time
    ->  true
    ;   was_stopped
    ->  throw(budget_spent("reasoning by cases was stopped"-[]))
    ;   nb_getval(budget, budget(_, _, Seconds)),
        throw(budget_spent("reasoning by cases did not finish in {} s; a time limit, or else the limit case_seconds, sets how long it may take"-[Seconds]))
    ).

%!  within_size(+Name, +Size) is det.
%
%   @throws budget_spent(Reason) if Size is past the limit Name.

within_size(Name, Size) :-
    limit(Name, Most),
    (   Size =< Most
    ->  true
    ;   throw(budget_spent("reasoning by cases went past the limit {}, which is {}"-[Name, Most]))
    ).
