:- module(test_limits, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/program/limits').
:- use_module('../../../prolog/worker/time_limits').

budget(Seconds, Deadline) :-
    set_limit(case_seconds, Seconds),
    set_deadline(Deadline),
    start_budget(1).

:- begin_tests(limits).

test(waiting_spends_no_budget) :-
    budget(0.1, none),
    within_time,
    sleep(0.2),
    within_time.

test(work_spends_it, throws(budget_spent(_))) :-
    budget(0.05, none),
    repeat,
    within_time,
    fail.

test(waiting_does_reach_a_deadline, fail) :-
    get_time(Now),
    Deadline is Now + 0.1,
    budget(30, Deadline),
    sleep(0.1),
    has_time.

test(a_cpu_limit_outlasts_waiting) :-
    call_within(cpu(0.1), sleep(0.35)).

test(a_cpu_limit_interrupts_the_work_after_it, throws(time_limit_exceeded)) :-
    call_within(cpu(0.05), ( sleep(0.15), repeat, fail )).

:- end_tests(limits).
