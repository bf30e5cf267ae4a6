:- module(certainty,
          [ solution/4,                 % +Plan, :Match, -Bound, -Sight
            proved/2,                   % +Plan, :Match
            possible/2,                 % +Plan, :Match
            set_unread/1,               % +Truth
            in_doubt/0,
            keep_certain_rows/0,
            under_negation/0
          ]).
:- use_module('../program/guards').
:- use_module('../values/literals').
:- use_module('../lemmas/gaps').
:- use_module(rows).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

/** <module> What is proved, and what is not ruled out

A plan has a lower bound, proved/2, and an upper bound, possible/2. An atom is in the lower one if it is
matched, and always in the upper one. Conjunction and disjunction keep the bounds, and negation swaps them.
Neither depends on the reasoning's being complete.

If it is complete, the two bounds of an atom are the same, and so are those of the plan. That is known only
afterwards, so solution/4 finds the answers of that case and says which of them are in the lower bound anyway.
The other half of this, which makes a status of it, is metalogic/results/certainty.py.

call(Match, Step, Sight) proves a step that is an atom. Sight is `shown` or `hidden`.
*/

:- meta_predicate solution(+, 2, -, -), proved(+, 2), possible(+, 2).
:- dynamic unread/0.

%!  solution(+Plan:list, :Match, -Bound, -Sight) is nondet.
%
%   Plan holds if nothing is entailed but what Match proves. Bound is as in rows.pl. A solution with a
%   hidden atom is hidden, and is sought only while it could change the status.

solution(Plan, Match, Bound, Sight) :-
    steps(Plan, Match, sure, Bound, shown, Sight).

steps([], _, Bound, Bound, Sight, Sight).
steps([Step|Steps], Match, Bound0, Bound, Sight0, Sight) :-
    step(Step, Match, Bound0, Bound1, Sight0, Sight1),
    steps(Steps, Match, Bound1, Bound, Sight1, Sight).

step(guard(_, Guard), _, Bound, Bound, Sight, Sight) :-
    !,
    guard(Guard).
step(or(Plans), Match, Bound0, Bound, Sight0, Sight) :-
    !,
    member(Plan, Plans),
    steps(Plan, Match, Bound0, Bound, Sight0, Sight).
step(unprovable(Plan), Match, Bound0, Bound, Sight, Sight) :-
    !,
    refuted(steps(Plan, Match, assumed, _, shown, _)),
    ( Bound0 == sure, refuted(possible(Plan, Match)) -> Bound = sure ; Bound = assumed ).
step(Atom, Match, Bound, Bound, Sight0, Sight) :-
    matches(Match, Atom, Own),
    (   Own == shown
    ->  Sight = Sight0
    ;   ( under_negation -> true ; \+ has_row(sure) ),
        Sight = hidden
    ).

matches(Match, Atom, Sight) :-
    (   ground(Atom)
    ->  once(call(Match, Atom, Sight))
    ;   call(Match, Atom, Sight)
    ).

refuted(Goal) :-
    \+ ( b_setval(negated, true), Goal ).

%!  under_negation is semidet.
%
%   The atom in hand stands inside a negation, so a match that is missed may give a wrong row.

under_negation :-
    nb_current(negated, true).

%!  proved(+Plan:list, :Match) is nondet.

proved([], _).
proved([Step|Steps], Match) :-
    (   Step = guard(_, Guard)
    ->  guard(Guard)
    ;   Step = or(Plans)
    ->  member(Plan, Plans),
        proved(Plan, Match)
    ;   Step = unprovable(Plan)
    ->  refuted(possible(Plan, Match))
    ;   matches(Match, Step, _)
    ),
    proved(Steps, Match).

%!  possible(+Plan:list, :Match) is nondet.
%
%   A variable that an atom would bind is bound to `anything`, which passes every test.

possible([], _).
possible([Step|Steps], Match) :-
    (   Step = guard(_, Guard)
    ->  ( is_undecided(Guard) -> anything(Guard) ; guard(Guard) )
    ;   Step = or(Plans)
    ->  member(Plan, Plans),
        possible(Plan, Match)
    ;   Step = unprovable(Plan)
    ->  ( contains_var(anything, Plan) -> true ; refuted(proved(Plan, Match)) )
    ;   anything(Step)
    ),
    possible(Steps, Match).

anything(Term) :-
    term_variables(Term, Variables),
    maplist(=(anything), Variables).

is_undecided(Guard) :-
    (   sub_term(Term, Guard),
        atom(Term),
        ( Term == anything ; is_literal(Term), literal_status(Term, unknown_datatype) )
    ;   ( Guard = in_range(Value, Range) ; Guard = out_of_range(Value, Range) ),
        guard(undecided_in(Value, Range))
    ),
    !.

%!  set_unread(+Truth:boolean) is det.
%
%   Whether some of the input never reached the worker, such as a missing import.

set_unread(Truth) :-
    retractall(unread),
    ( Truth == true -> assertz(unread) ; true ).

%!  in_doubt is semidet.
%
%   An atom that a negation has not proved may be entailed all the same.

in_doubt :-
    (   unread
    ;   noted_gap(_, Use, _),
        \+ memberchk(Use, [unlisted, aside])
    ),
    !.

%!  keep_certain_rows is det.
%
%   The reasoning is over. The rows that assume it was complete go, unless it was.

keep_certain_rows :-
    (   has_row(assumed),
        in_doubt
    ->  drop_assumed_rows,
        note_gap(goal, partly, "it rests on the absence of something that is undecided"-[])
    ;   true
    ).
