:- module(progress,
          [ progress/3,                 % +What, +Done, +Total
            member_in_progress/3,       % +What, -Item, +Items
            report_progress/1           % :Reporter
          ]).
:- use_module(library(lists)).

/** <module> How far long work has come

Nothing is reported until report_progress/1 names a listener, so a saved program is silent.
*/

:- meta_predicate report_progress(3).
:- dynamic reporter/1.

%!  report_progress(:Reporter) is det.
%
%   From now on, call(Reporter, What, Done, Total) hears of progress, at most ten times a second.

report_progress(Reporter) :-
    retractall(reporter(_)),
    assertz(reporter(Reporter)).

%!  progress(+What:atom, +Done:integer, +Total) is det.
%
%   Done of Total things have been dealt with. What names them in the plural, as in `classes`, and
%   Total is an integer or `unknown`. A call costs little more than reading the clock.

progress(What, Done, Total) :-
    get_time(Now),
    get_flag(progress_time, Last),
    (   abs(Now - Last) >= 0.1,
        reporter(Reporter)
    ->  set_flag(progress_time, Now),
        sig_atomic(call(Reporter, What, Done, Total))
    ;   true
    ).

%!  member_in_progress(+What:atom, -Item, +Items:list) is nondet.
%
%   As member/2. The items before Item count as done.

member_in_progress(What, Item, Items) :-
    length(Items, Total),
    nth0(Done, Items, Item),
    progress(What, Done, Total).
