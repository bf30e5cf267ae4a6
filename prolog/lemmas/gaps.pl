:- module(gaps,
          [ clear_gaps/0,
            close_gaps/0,
            look_for_gaps/0,
            note_standing_gaps/0,
            standing_cases/0,
            make_gaps_last/0,
            note_runaway_rules/0,
            note_gap/3,                 % +Sentence, +Use, +Reason
            noted_gap/3                 % ?Sentence, ?Use, ?Reason
          ]).
:- use_module('../terms/journal').
:- use_module('../ledger/ledger').
:- use_module(engine).
:- use_module(solve).
:- use_module(library(lists)).

/** <module> What keeps the answer in hand from being complete
*/

%!  noted_gap(?Sentence, ?Use, ?Reason) is nondet.
%
%   As entry/4 of the ledger. Sentence is `goal` when the shortfall is in the question itself. Then Use
%   may also be `unlisted` or `aside`: rows may be missing, but no negation has missed anything.

:- dynamic noted_gap/3.

%!  clear_gaps is det.

clear_gaps :-
    retractall(noted_gap(_, _, _)).

%!  close_gaps is det.
%
%   The tableau has decided what the axioms of AMP left open.

close_gaps :-
    retractall(noted_gap(_, cases, _)).

%!  note_gap(+Sentence, +Use, +Reason) is det.

note_gap(Sentence, Use, Reason) :-
    (   noted_gap(Sentence, Use, Reason)
    ->  true
    ;   assertz(noted_gap(Sentence, Use, Reason))
    ).

%!  look_for_gaps is det.
%
%   Notes each entry of the ledger that matters, given the lemmas as they now stand.

look_for_gaps :-
    forall(( entry(Sentence, Use, Reason, When),
             When \== never,
             \+ noted_gap(Sentence, Use, Reason),
             once(run_plan(When, lemma))
           ),
           note_gap(Sentence, Use, Reason)).

%!  note_standing_gaps is det.
%
%   As look_for_gaps/0 after clear_gaps/0, but remembered for as long as the program stays the same.

:- dynamic standing/2, lasting/3.

note_standing_gaps :-
    clear_gaps,
    program_version(Version),
    (   standing(Version, Gaps)
    ->  forall(member(Gap, Gaps), assertz(Gap))
    ;   look_for_gaps,
        findall(Gap, ( Gap = noted_gap(_, _, _), call(Gap) ), Gaps),
        retractall(standing(_, _)),
        assertz(standing(Version, Gaps))
    ),
    forall(lasting(Sentence, Use, Reason), note_gap(Sentence, Use, Reason)).

%!  standing_cases is semidet.
%
%   The standing gaps, which were noted last, leave room for a clash by cases.

standing_cases :-
    standing(_, Gaps),
    memberchk(noted_gap(_, cases, _), Gaps).

%!  note_runaway_rules is det.
%
%   A rule runs only once a question needs it, so this comes after the question.

note_runaway_rules :-
    forall(entry(rule(Id), limit, Reason, _), note_gap(rule(Id), limit, Reason)).

%!  make_gaps_last is det.
%
%   The gaps noted now stand until the current scope ends, because its facts rest on this reasoning.

make_gaps_last :-
    forall(( noted_gap(Sentence, Noted, Reason), ( memberchk(Noted, [cases, unlisted, aside]) -> Use = partly ; Use = Noted ) ),
           ( lasting(Sentence, Use, Reason) -> true ; remember(lasting(Sentence, Use, Reason)) )).
