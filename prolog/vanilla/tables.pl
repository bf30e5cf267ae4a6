:- module(vanilla_tables,
          [ table_answer/2,             % :Prove, ?Atom
            forget_answers/0
          ]).
:- use_module('../terms/notation').
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Tables that many calls share

This is tabling by delimited control, as in Desouter, van Dooren and Schrijvers, "Tabling as a
Library with Delimited Control". A table is filled by one general call, and read by all the atoms
that are instances of it. A proof that waits for an atom is filed under the values that it has,
so a new answer wakes only the proofs that can use it. SWI-Prolog's variant tables wake all of
them, and its subsumptive tables crash version 9.0.4 on AMP.
*/

:- meta_predicate table_answer(1, ?).

:- dynamic
    calls/1,                            % Trie, from each call to the filling that opened its table
    answers/1,                          % Trie
    filling/1,                          % Number
    stored/2,                           % Atom, Clause
    watched/2,                          % Atom, the Values that some proof waits with
    waiting/4.                          % Hash of the Values, Atom, Conclusion, Continuation

%!  table_answer(:Prove, ?Atom) is nondet.
%
%   call(Prove, Atom) holds. Each answer is ground, and comes once.

table_answer(Prove, Atom) :-
    shared_call(Atom, Call),
    (   filling(Now)
    ->  (   ground(Atom),
            answer(Atom)
        ->  true
        ;   opened(Call, Then),
            Then < Now
        ->  answer(Atom)
        ;   (   shift(wants(Call, Atom))        % comes back with each answer that is yet to come
            ;   answer(Atom)
            )
        )
    ;   ( opened(Call, _) -> true ; fill(Prove, Call) ),
        answer(Atom)
    ).

%   There is one table for each class, property or other relation. But nearly any two things may
%   differ, so those are proved only as they are asked for.

shared_call(holds(Predicate, Subject, Object), Call) =>
    (   var(Predicate)
    ->  Call = holds(_, _, _)
    ;   Predicate == rdf:type,
        ground(Object)
    ->  Call = holds(Predicate, _, Object)
    ;   Predicate == owl:differentFrom
    ->  copy_term(holds(Predicate, Subject, Object), Call)
    ;   Call = holds(Predicate, _, _)
    ).
shared_call(neg(Atom), Call) =>
    ( var(Atom) -> Call = neg(holds(_, _, _)) ; shared_call(Atom, Positive), Call = neg(Positive) ).
shared_call(Atom, Call) =>
    functor(Atom, Name, Arity),
    functor(Call, Name, Arity).

%   A table for all classes, or all properties, serves for each.

opened(Call, Filling) :-
    calls(Calls),
    (   trie_lookup(Calls, Call, Filling)
    ->  true
    ;   wider(Call, Wider),
        trie_lookup(Calls, Wider, Filling)
    ->  true
    ).

wider(holds(Predicate, _, _), holds(Predicate, _, _)).
wider(holds(_, _, _), holds(_, _, _)).
wider(neg(Call), neg(Wider)) :-
    wider(Call, Wider).

%   One filling completes a table and all that it depends on.

fill(Prove, Call) :-
    flag(fillings, Now, Now+1),
    setup_call_catcher_cleanup(
        assertz(filling(Now)),
        ( open_table(Call), work_off([call(Call)], Prove) -> true ),
        Outcome,
        end_filling(Outcome)).

end_filling(Outcome) :-
    retractall(filling(_)),
    retractall(watched(_, _)),
    retractall(waiting(_, _, _, _)),
    ( Outcome == exit -> true ; forget_answers ).

open_table(Call) :-
    \+ opened(Call, _),
    calls(Calls),
    filling(Now),
    trie_insert(Calls, Call, Now).

work_off(Tasks, Prove) :-
    (   Tasks == []
    ->  true
    ;   findall(New, ( member(Task, Tasks), work(Task, Prove, New) ), More),
        work_off(More, Prove)
    ).

work(call(Call), Prove, New) :-
    proceed(call(Prove, Call), Call, New).
work(answer(Atom), _, New) :-
    store(Atom),
    watched(Atom, Values),
    term_hash(Values, Hash),
    waiting(Hash, Atom, Conclusion, Continuation),
    proceed(Continuation, Conclusion, New).

proceed(Goal, Conclusion, New) :-
    reset(Goal, wants(Call, Atom), Continuation),
    (   Continuation == 0
    ->  answers(Answers),
        trie_insert(Answers, Conclusion),
        New = answer(Conclusion)
    ;   wait(Atom, Conclusion, Continuation),
        open_table(Call),
        New = call(Call)
    ).

wait(Atom, Conclusion, Continuation) :-
    given(Atom, Values, Any, Places),
    ( watched(Any, Others), Others == Places -> true ; assertz(watched(Any, Places)) ),
    term_hash(Values, Hash),
    assertz(waiting(Hash, Atom, Conclusion, Continuation)).

%   given(+Atom, -Values, -Any, -Places): Any is the most general atom of the relation, and has the
%   variables Places where Atom has the ground Values.

given(neg(Atom), Values, neg(Any), Places) :-
    !,
    given(Atom, Values, Any, Places).
given(Atom, Values, Any, Places) :-
    Atom =.. [Name|Arguments],
    given_arguments(Arguments, Values, Variables, Places),
    Any =.. [Name|Variables].

given_arguments([], [], [], []).
given_arguments([Argument|Arguments], Values0, [Variable|Variables], Places0) :-
    (   ground(Argument)
    ->  Values0 = [Argument|Values], Places0 = [Variable|Places]
    ;   Values0 = [open|Values], Places0 = [open|Places]
    ),
    given_arguments(Arguments, Values, Variables, Places).

%   Each relation has a predicate of its own, which Prolog indexes as it is used.

answer(Atom) :-
    stored(Atom, Clause),
    call(Clause).

store(Atom) :-
    ( stored(Atom, _) -> true ; add_relation(Atom) ),
    stored(Atom, Clause),
    assertz(Clause).

add_relation(Atom) :-
    given(Atom, _, Any, Arguments),
    functor(Atom, Name, _),
    atom_concat('answer to ', Name, Predicate),
    Clause =.. [Predicate|Arguments],
    assertz(stored(Any, Clause)).

%!  forget_answers is det.

forget_answers :-
    forall(retract(stored(_, Clause)), retractall(Clause)),
    forall(( retract(calls(Trie)) ; retract(answers(Trie)) ), trie_destroy(Trie)),
    trie_new(Calls),
    trie_new(Answers),
    assertz(calls(Calls)),
    assertz(answers(Answers)).

:- initialization(forget_answers, now).
