:- module(saturation,
          [ start/0,
            absorb/1,                   % +Arrival
            saturate/0,
            halt_saturation/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/limits').
:- use_module(relations).
:- use_module(groups).
:- use_module(specialise).
:- use_module(triggers).
:- use_module(closure).
:- use_module(demand).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Running the rules forward until nothing is new
*/

:- dynamic equal_names/2, halted/0.

%!  start is det.
%
%   Compiles the axioms and the rules. Clashes and equalities bear on every goal, so they are
%   always in demand.

start :-
    classify_axioms,
    stored(property(owl:sameAs), [X, Y], stored(Key, _, Same)),
    add_trigger(equality, Same, _, ( X \== Y, assertz(equal_names(X, Y)) )),
    demand(Key),
    forall(lemmas:Same, enqueue(Same)),
    forall(stated_key(Predicate, Class), note_stated(Predicate, Class)),
    note_stated(rdf:type, none),
    note_stated(owl:differentFrom, none),
    forall(( amp_rule(Name, Rule) ; user_rule(Name, Rule) ), install(Rule, [source(Name)])),
    demand(own(clash/0)).

%!  absorb(+Arrival) is det.
%
%   Takes in what was added to the program since the start, or a new atom of the signature.

absorb(block(Number, Predicate, Class)) :-
    !,
    note_stated(Predicate, Class),
    forall(block_fact(block(Number, Predicate, Class), Atom), absorb(Atom)).
absorb(rule(Id, _, _)) :-
    !,
    forall(user_rule(Id, Rule), install(Rule, [source(Id)])).
absorb(Atom) :-
    normal_term(Atom, Normal),
    atom_key(Normal, Key, _),
    (   active(Key)
    ->  add_fact(Atom, stated)
    ;   true
    ).

%!  saturate is det.

saturate :-
    (   halted
    ->  true
    ;   repeat,
        \+ step,
        !
    ).

%!  halt_saturation is det.
%
%   Nothing more is derived from now on.

halt_saturation :-
    assertz(halted).

step :-
    next(Tuples, Origin),
    propagate(Tuples, Origin).

%   Names are merged only when no tuple is on its way, since one might hold a name that loses.

next(Tuples, step) :-
    take_queued(Tuples),
    !.
next([], step) :-
    \+ \+ equal_names(_, _),
    !,
    merge_equal_names.
next(Tuples, Origin) :-
    (   start_next_rule(Tuples)
    ->  Origin = step
    ;   close_relations(Tuples)
    ->  Origin = closure
    ;   catch_up(Tuples),
        Origin = step
    ),
    journal_tuples(Tuples).

propagate([], _) :-
    !.
propagate(Tuples, Origin) :-
    length(Tuples, Count),
    count_derived(Count),
    fire_all(Tuples, Origin, New),
    journal_tuples(New),
    propagate(New, step).

merge_equal_names :-
    findall(Loser, ( retract(equal_names(X, Y)), merge_names(X, Y, Loser) ), Losers),
    length(Losers, Count),
    forall(( existing_relation(Key, _, Trie), stale_tuple(Key, Trie, Losers, Count, Tuple) ),
           rewrite(Trie, Tuple)),
    maplist(rename_in_rules, Losers),
    forall(( member(Loser, Losers), member(Kind, [class, property]) ), join_relations(Kind, Loser)).

stale_tuple(Key, Trie, Losers, Count, Tuple) :-
    relation_size(Trie, Size),
    Size > 0,
    stored(Key, Arguments, stored(_, _, Tuple)),
    (   Count * 4 > Size
    ->  lemmas:Tuple
    ;   member(Argument, Arguments),
        member(Argument, Losers),
        lemmas:Tuple
    ).

rewrite(Trie, Tuple) :-
    normal_term(Tuple, Normal),
    (   Normal \== Tuple,
        delete_tuple(Trie, Tuple),
        insert(Trie, Normal, derived)
    ->  journal_tuples([Normal]),
        enqueue(Normal)
    ;   true
    ).

%   The winner takes over the stated facts of the loser, and the renamed rules derive the rest again.

join_relations(Kind, Loser) :-
    representative(Loser, Winner),
    Old =.. [Kind, Loser],
    New =.. [Kind, Winner],
    (   active(New)
    ->  load_stated(New)
    ;   active(Old)
    ->  demand(New)
    ;   true
    ).
