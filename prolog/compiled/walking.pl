:- module(walking,
          [ may_stay_open/1,            % +Key
            leave_open/2,               % +Id, +Key
            left_open/1,                % ?Key
            needs_paths/3,              % +Head, +Body, ?Key
            close_now/1,                % ?Key
            walk/3                      % +Key, +Arguments, -Matches
          ]).
:- use_module('../terms/journal').
:- use_module(relations).
:- use_module(closure).
:- use_module(library(lists)).
:- use_module(library(occurs)).

/** <module> Large transitive properties that are not closed

A closure can be the square of its edges. While no rule joins on it, and goals name one end, a walk
along the edges finds their answers. A trial would undo a closure, so none is open when one begins.
*/

:- dynamic open_relation/3.             % Key, Id of its rule, Steps left

%!  may_stay_open(+Key) is semidet.
%!  leave_open(+Id, +Key) is det.
%!  left_open(?Key) is nondet.

may_stay_open(Key) :-
    Key = property(_),
    \+ in_trial,
    relation(Key, _, Trie),
    relation_size(Trie, Size),
    Size >= 1000.

leave_open(Id, Key) :-
    relation(Key, _, Trie),
    relation_size(Trie, Size),
    Steps is 50 * Size,
    assertz(open_relation(Key, Id, Steps)).

left_open(Key) :-
    open_relation(Key, _, _).

%!  needs_paths(+Head, +Body:list, ?Key) is nondet.
%
%   The compiled rule reads Key, and uses both of its ends.

needs_paths(Head, Body, Key) :-
    member(stored(Key, _, Tuple), Body),
    \+ ( arg(_, Tuple, End), var(End), occurrences_of_var(End, Head-Body, 1) ).

%!  close_now(?Key) is det.
%
%   The next saturation closes each open relation that matches.

close_now(Key) :-
    forall(retract(open_relation(Key, Id, _)), keep_closed(Id, Key)).

%!  walk(+Key, +Arguments:list, -Matches:list) is semidet.
%
%   Matches holds all the pairs of the closure that share a given end with Arguments. Fails if
%   neither is given, or if there has been so much walking that closing would pay.

walk(Key, [From, To], Matches) :-
    (   ground(From)
    ->  Start = From, Step = [Here, Next], Match = [From, End]
    ;   ground(To),
        Start = To, Step = [Next, Here], Match = [End, To]
    ),
    once(open_relation(Key, Id, Steps)),
    Steps > 0,
    stored(Key, Step, stored(_, _, Tuple)),
    trie_new(Seen),
    spread([Start], Here-Next-Tuple, Seen, Ends),
    trie_destroy(Seen),
    length(Ends, Count),
    Left is Steps - Count,
    once(retract(open_relation(Key, Id, Steps))),
    asserta(open_relation(Key, Id, Left)),
    findall(Match, member(End, Ends), Matches).

spread([], _, _, []) :-
    !.
spread(Frontier, Edge, Seen, Ends) :-
    Edge = Here-Next-Tuple,
    findall(Next, ( member(Here, Frontier), lemmas:Tuple, trie_insert(Seen, Next) ), New),
    append(New, Rest, Ends),
    spread(New, Edge, Seen, Rest).
