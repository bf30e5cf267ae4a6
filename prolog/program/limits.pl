:- module(limits,
          [ limit/2,                    % +Name, -Value
            set_limit/2,                % +Name, +Value
            within_budget/1,            % +Rule
            count_derived/1,            % +Count
            runaway_rule/2,             % ?Rule, ?Limit
            reset_budgets/0,
            set_deadline/1,             % +Seconds
            share_of_time/2,            % +Share, -Seconds
            start_budget/1,             % +Share
            within_time/0,
            budget_left/1,              % -Seconds
            within_size/2               % +Name, +Size
          ]).
:- use_module('../terms/journal').
:- use_module('../terms/progress').
:- use_module(program).

/** <module> Bounds on work that might not end
*/

:- dynamic chosen_limit/2.

default_limit(computed_values, 100 000).    % from one rule, on top of the size of the input
default_limit(derived_facts, 500 000 000).  % lemmas held at once
default_limit(trials, 50 000).              % candidates put to the test for one goal
default_limit(case_seconds, 30).            % for reasoning by cases, when the question has no time limit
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

%!  set_deadline(+Seconds) is det.
%
%   The question in hand has this long, or `none`.

set_deadline(Seconds) :-
    get_time(Now),
    ( Seconds == none -> Deadline = none ; Deadline is Now + Seconds ),
    nb_setval(deadline, Deadline).

%!  share_of_time(+Share, -Seconds) is det.
%
%   That Share of what is left of the question's time limit, or of case_seconds if it has none.

share_of_time(Share, Seconds) :-
    (   nb_current(deadline, Deadline),
        Deadline \== none
    ->  get_time(Now),
        Seconds is max(0, (Deadline - Now) * 0.9 * Share)
    ;   limit(case_seconds, Whole),
        Seconds is Whole * Share
    ).

%!  start_budget(+Share) is det.
%!  within_time is det.
%!  budget_left(-Seconds) is det.
%!  within_size(+Name, +Size) is det.
%
%   Reasoning by cases gets that Share of its time. It stops a little before the deadline, so that
%   the worker lives on.
%
%   @throws budget_spent(Reason)

start_budget(Share) :-
    get_time(Now),
    share_of_time(Share, Seconds),
    End is Now + Seconds,
    Shown is round(Seconds * 10) / 10.0,
    nb_setval(budget, End-Shown).

budget_left(Seconds) :-
    nb_getval(budget, End-_),
    get_time(Now),
    Seconds is End - Now.

within_time :-
    nb_getval(budget, End-Seconds),
    get_time(Now),
    (   Now < End
    ->  true
    ;   throw(budget_spent("reasoning by cases did not finish in {} s; a time limit, or else the limit case_seconds, sets how long it may take"-[Seconds]))
    ).

within_size(Name, Size) :-
    limit(Name, Most),
    (   Size =< Most
    ->  true
    ;   throw(budget_spent("reasoning by cases went past the limit {}, which is {}"-[Name, Most]))
    ).
