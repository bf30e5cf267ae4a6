:- module(strata_intake,
          [ admit_arrivals/0
          ]).
:- use_module('../lemmas/engine', [use_engine/1, commit/0]).
:- use_module('../goals/strata', [settle_absences/0]).

/** <module> The negations of views

This stands in for admit_arrivals/0 of whole_intake.pl in a saved program whose views have negation. To be sure
that something is absent takes the whole reasoner, so such a program carries it.
*/

%!  admit_arrivals is det.

admit_arrivals :-
    use_engine(vanilla),
    commit,
    settle_absences.
