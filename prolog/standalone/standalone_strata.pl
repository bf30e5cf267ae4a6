:- module(standalone_strata, []).
:- use_module('../lemmas/engine', [use_engine/1, commit/0]).
:- use_module('../goals/strata', [settle_absences/0]).

/** <module> Negation in a saved meta-program

Only a program whose views have negation carries this module, and all that it needs.
*/

:- multifile standalone:take_in/0.

standalone:take_in :-
    use_engine(vanilla),
    commit,
    settle_absences.
