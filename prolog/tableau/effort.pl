:- module(effort,
          [ clear_failures/0,
            note_failure/1,             % +Key
            failure_count/2,            % +Key, -Count
            start_search/1,             % +Level
            note_choice/0,
            note_tree_choice/0,
            goes_on/1,                  % +Level
            starts_again/1,             % +Level
            was_hard/0,
            may_survey/0,
            note_survey/1               % +Choices
          ]).
:- use_module(nodes).

/** <module> What the search has cost, and where it has failed

Most searches undo few of their choices, and take them as they come. One that mostly undoes them is
_hard_. It starts again, at growing intervals, and surveys the open choices for the tightest. Surveys
are paid for by undone choices, so they cost nothing where nothing goes wrong.
*/

:- dynamic failures/2.

%!  clear_failures is det.
%!  note_failure(+Key:integer) is det.
%!  failure_count(+Key:integer, -Count) is det.

clear_failures :-
    retractall(failures(_, _)).

note_failure(Key) :-
    ( retract(failures(Key, Count0)) -> Count is Count0 + 1 ; Count = 1 ),
    assertz(failures(Key, Count)).

failure_count(Key, Count) :-
    ( failures(Key, Known) -> Count = Known ; Count = 0 ).

%!  start_search(+Level) is det.
%!  note_choice is det.
%
%   The choices below Level are not this search's to undo.

start_search(Level) :-
    nb_setval(search_effort, effort(Level, 0, 0, 30, 0, easy)).

field(base,     1).
field(chosen,   2).                     % choices made since the last start
field(undone,   3).                     % those of them that have been undone
field(patience, 4).
field(credit,   5).                     % how many choices surveys may still look at
field(state,    6).                     % easy, hard or unwinding

effort(Field, Value) :-
    field(Field, Index),
    nb_getval(search_effort, Effort),
    arg(Index, Effort, Value).

put(Field, Value) :-
    field(Field, Index),
    nb_getval(search_effort, Effort),
    nb_setarg(Index, Effort, Value).

add(Field, Amount) :-
    effort(Field, Old),
    New is Old + Amount,
    put(Field, New).

note_choice :-
    add(chosen, 1).

%!  note_tree_choice is det.
%
%   Starting again helps a puzzle over names, and throws away the work on a tree. So this puts it off.

note_tree_choice :-
    add(patience, 2).

%!  goes_on(+Level) is semidet.
%
%   The choice at Level has failed. If it is time to start again, this is a clash that undoes every choice.

goes_on(Level) :-
    effort(base, Base),
    effort(chosen, Chosen),
    effort(undone, Before),
    effort(patience, Patience),
    Depth is Level - Base,
    Undone is max(Before, Chosen - Depth),
    put(undone, Undone),
    ( was_hard -> Rate = 2000 ; Rate = 100 ),
    add(credit, Rate * (Undone - Before)),
    (   Depth > 0,
        Undone > Patience + 2 * Depth
    ->  Longer is Undone * 3 // 2,
        put(patience, Longer),
        put(chosen, 0),
        put(undone, 0),
        put(state, unwinding),
        clash(0)
    ;   true
    ).

%!  starts_again(+Level) is semidet.
%
%   The failure that has reached Level was for the sake of starting again there.

starts_again(Level) :-
    effort(state, unwinding),
    effort(base, Level),
    put(state, hard).

%!  was_hard is semidet.
%!  may_survey is semidet.
%!  note_survey(+Choices:integer) is det.

was_hard :-
    effort(state, hard).

may_survey :-
    was_hard,
    effort(credit, Credit),
    Credit > 0.

note_survey(Choices) :-
    add(credit, -Choices).
