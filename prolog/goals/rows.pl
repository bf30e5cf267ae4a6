:- module(rows,
          [ add_row/3,                  % +Bound, +Values, +Written
            add_hidden_row/1,           % +Bound
            has_row/1,                  % ?Bound
            rule_out_rows/0,
            is_settled/1,               % +Variables
            has_enough_rows/1,          % +Options
            drop_assumed_rows/0,
            drop_rows_beyond/1,         % +Most
            free_dropped_rows/0,
            take_rows/1,                % -Rows
            take_rows/2                 % -Rows, -Hidden
          ]).
:- use_module(library(lists)).

/** <module> The rows found for the goal in hand

A row's Bound is `sure`, or `assumed` if it holds only provided that what was not proved is not entailed.
Rows are kept outside the stacks, so a search that is cut short leaves them.
*/

:- dynamic ruled_out/0, dropped/1.

%!  add_row(+Bound, +Values:list, +Written:list) is det.
%
%   Rows are distinct by value. Of several spellings the least is kept, whichever came first.

add_row(Bound, Values, Written) :-
    rows_of(Bound, Rows),
    (   trie_lookup(Rows, Values, Old)
    ->  ( Written @< Old -> trie_update(Rows, Values, Written) ; true )
    ;   trie_insert(Rows, Values, Written)
    ).

%!  add_hidden_row(+Bound) is det.
%
%   There is an answer that is not shown.

add_hidden_row(Bound) :-
    add_row(Bound, hidden, hidden).

%!  has_row(?Bound) is semidet.

has_row(Bound) :-
    rows_of(Bound, Rows),
    \+ \+ trie_gen(Rows, _, _),
    !.

%!  rule_out_rows is det.
%
%   The goal has no answer, whatever else may be entailed.

rule_out_rows :-
    assertz(ruled_out).

%!  is_settled(+Variables:list) is semidet.
%
%   The bounds have met, so no more reasoning could change the rows.

is_settled(Variables) :-
    ( ruled_out -> true ; ground(Variables), has_row(sure) ).

%!  has_enough_rows(+Options:list) is semidet.
%
%   Options has enough(Count), and so many rows are sure, beside one that may be hidden.

has_enough_rows(Options) :-
    memberchk(enough(Wanted), Options),
    rows_of(sure, Rows),
    trie_property(Rows, value_count(Count)),
    Count > Wanted.

%!  drop_assumed_rows is det.

drop_assumed_rows :-
    taken(assumed, _).

%!  drop_rows_beyond(+Most) is det.
%!  free_dropped_rows is det.
%
%   Keeps only so many of the sure rows. To free the others takes time, and so is left to the second.

drop_rows_beyond(Most) :-
    rows_of(sure, Trie),
    (   trie_property(Trie, value_count(Count)),
        Count > Most
    ->  once(findnsols(Most, Values-Written, trie_gen(Trie, Values, Written), Kept)),
        store(sure, Name),
        nb_delete(Name),
        assertz(dropped(Trie)),
        forall(member(Values-Written, Kept), add_row(sure, Values, Written))
    ;   true
    ).

free_dropped_rows :-
    forall(retract(dropped(Trie)), trie_destroy(Trie)).

%!  take_rows(-Rows:list) is det.
%!  take_rows(-Rows:list, -Hidden:boolean) is det.
%
%   Rows were found since the last call, and are in standard order. Hidden says that there are others.

take_rows(Rows) :-
    take_rows(Rows, _).

take_rows(Rows, Hidden) :-
    retractall(ruled_out),
    rows_of(assumed, Assumed),
    forall(trie_gen(Assumed, Values, Written), add_row(sure, Values, Written)),
    drop_assumed_rows,
    rows_of(sure, Sure),
    ( trie_delete(Sure, hidden, _) -> Hidden = true ; Hidden = false ),
    taken(sure, Found),
    sort(Found, Rows).

taken(Bound, Rows) :-
    rows_of(Bound, Trie),
    store(Bound, Name),
    nb_delete(Name),
    findall(Row, trie_gen(Trie, _, Row), Rows),
    trie_destroy(Trie).

rows_of(Bound, Trie) :-
    store(Bound, Name),
    (   nb_current(Name, Trie)
    ->  true
    ;   trie_new(Trie),
        nb_setval(Name, Trie)
    ).

store(sure, sure_rows).
store(assumed, assumed_rows).
