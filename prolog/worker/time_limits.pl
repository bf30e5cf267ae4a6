:- module(time_limits,
          [ call_within/2               % +Limit, :Goal
          ]).
:- autoload(library(time), [call_with_time_limit/2, alarm/4, install_alarm/2, uninstall_alarm/1, remove_alarm/1]).

/** <module> Interrupting a question that takes too long
*/

:- meta_predicate call_within(+, 0).

%!  call_within(+Limit, :Goal) is semidet.
%
%   Runs Goal once. Limit is `none`, cpu(Seconds), or until(Time, _) for a time of day.
%
%   @throws time_limit_exceeded

call_within(none, Goal) :-
    once(Goal).
call_within(until(Time, _), Goal) :-
    get_time(Now),
    Seconds is Time - Now,
    call_with_time_limit(Seconds, Goal).
call_within(cpu(Seconds), Goal) :-
    statistics(cputime, Used),
    End is Used + Seconds,
    setup_call_cleanup(alarm(Seconds, check_cpu(End), Alarm, [install(false)]),
                       ( nb_setval(cpu_alarm, Alarm), install_alarm(Alarm, Seconds), once(Goal) ),
                       remove_alarm(Alarm)).

%   Alarms go by the wall clock, so one that rings early is set again for what is left.

check_cpu(End) :-
    statistics(cputime, Used),
    (   Used >= End
    ->  throw(time_limit_exceeded)
    ;   nb_getval(cpu_alarm, Alarm),
        Left is End - Used + 0.01,
        uninstall_alarm(Alarm),
        install_alarm(Alarm, Left)
    ).
