:- module(stopping,
          [ heed_stops/1,               % +Truth
            heeds_stops/0,
            must_stop/0,
            was_stopped/0
          ]).

/** <module> Being asked to stop

While a question is in hand, the only request that can arrive is `stop`. Work that can end and leave the
lemmas sound looks for it now and then, so that the worker need not be replaced.
*/

:- dynamic heeds_stops/0, was_stopped/0.

%!  heed_stops(+Truth:boolean) is det.
%!  heeds_stops is semidet.
%
%   Whether the question that follows may be asked to stop.

heed_stops(Truth) :-
    retractall(heeds_stops),
    retractall(was_stopped),
    ( Truth == true -> assertz(heeds_stops), nb_setval(next_look, 0) ; true ).

%!  must_stop is semidet.
%!  was_stopped is semidet.
%
%   The question in hand has been asked to stop. The second holds once the first has.

must_stop :-
    heeds_stops,
    (   was_stopped
    ->  true
    ;   get_time(Now),
        nb_getval(next_look, Time),
        Now >= Time,
        Next is Now + 0.01,
        nb_setval(next_look, Next),
        request_waits,
        assertz(was_stopped)
    ).

request_waits :-
    wait_for_input([user_input], [_], 0),
    ( peek_char(user_input, '\n') -> get_char(user_input, _), request_waits ; true ).
