:- module(journal,
          [ remember/1,                 % :Clause
            forget/1,                   % :Fact
            on_undo/1,                  % :Goal
            begin_trial/0,
            undo_trial/0,
            in_trial/0,
            trial/1,                    % :Goal
            trial_was_cut/0
          ]).

/** <module> Changes that can be taken back

The program and all that is derived from it change only through this module. Inside a trial
each change is noted, so that supposing something costs no more than its consequences.
*/

:- meta_predicate remember(:), forget(:), on_undo(0), trial(0).
:- dynamic undo_step/1.

%!  remember(:Clause) is det.

remember(Clause) :-
    assertz(Clause),
    on_undo(retract(Clause)).

%!  forget(:Fact) is det.
%
%   Removes every fact that matches.

forget(Fact) :-
    forall(retract(Fact), on_undo(assertz(Fact))).

%!  on_undo(:Goal) is det.
%
%   Goal takes back a change that was just made. Outside a trial it is dropped.

on_undo(Goal) :-
    (   in_trial
    ->  asserta(undo_step(Goal))
    ;   true
    ).

%!  in_trial is semidet.

in_trial :-
    get_flag(open_trials, Open),
    Open > 0.

%!  begin_trial is det.
%!  undo_trial is det.
%
%   Trials nest; undo_trial/0 ends the innermost.

begin_trial :-
    flag(open_trials, Open, Open+1),
    asserta(undo_step(start)).

undo_trial :-
    retract(undo_step(Step)),
    (   Step == start
    ->  !
    ;   once(Step),
        fail
    ),
    flag(open_trials, Open, Open-1).

%!  trial(:Goal) is semidet.
%
%   Runs Goal once, and keeps its bindings but none of its changes.

trial(Goal) :-
    begin_trial,
    (   catch(Goal, Error, ( assertz(trial_was_cut), throw(Error) ))
    ->  undo_trial
    ;   undo_trial,
        fail
    ).

%!  trial_was_cut is semidet.
%
%   An exception left a trial half done, so suppositions may be mixed with the facts.

:- dynamic trial_was_cut/0.
