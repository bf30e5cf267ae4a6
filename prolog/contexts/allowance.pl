:- module(allowance,
          [ start_allowance/2,          % +Share, +Size
            may_solve/0,
            may_retry/1,                % +Retries
            ran_out/1,                  % -Share
            forget_running_out/0
          ]).
:- use_module('../terms/stopping').
:- use_module('../program/limits').

/** <module> How much work the contexts may do

Work in proportion to the input is free, so that no size of ontology meets a budget. Beyond that, the
contexts have a share of the time for reasoning by cases, and leave the rest to the tableau.
*/

%!  ran_out(-Share) is semidet.
%!  forget_running_out is det.
%
%   Some context was left in doubt for want of time, when the contexts had that Share. It is 0 after a stop.

:- dynamic ran_out/1, share/1.

forget_running_out :-
    retractall(ran_out(_)).

%!  start_allowance(+Share, +Size) is det.
%
%   Size counts the concepts and individuals.

start_allowance(Share, Size) :-
    start_budget(Share),
    retractall(share(_)),
    assertz(share(Share)),
    Free is 200 + 5 * Size,
    set_flag(context_allowance, Free).

%!  may_solve is semidet.
%!  may_retry(+Retries) is semidet.
%
%   One more context may be solved in full. A search that has gone back that often may go back again.

may_solve :-
    get_flag(context_allowance, Free),
    ( Free > 0 -> Less is Free - 1, set_flag(context_allowance, Less) ; in_share ).

may_retry(Retries) :-
    ( Retries < 50, get_flag(context_allowance, Free), Free > 0 -> true ; Retries < 20 000, in_share ).

in_share :-
    (   has_time
    ->  true
    ;   ( was_stopped -> Share = 0 ; share(Share) ),
        ( ran_out(_) -> true ; assertz(ran_out(Share)) ),
        fail
    ).
