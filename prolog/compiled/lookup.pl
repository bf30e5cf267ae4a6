:- module(lookup,
          [ stored_lemma/1,             % ?Atom
            look_up/1,                  % ?Atom
            prepare_lookup/1,           % +Atoms
            close_open/1,               % ?Key
            lookup_rows/2,              % +Sketch, -Rows
            derived_fact/1              % -Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/planner').
:- use_module('../program/guards').
:- use_module(relations).
:- use_module(groups).
:- use_module(specialise).
:- use_module(demand).
:- use_module(saturation).
:- use_module(walking).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Finding the lemmas of demo/1 stored
*/

%!  stored_lemma(?Atom) is nondet.
%
%   Atom is what demo/1 would prove, under each of the names of what it mentions.

stored_lemma(Atom) :-
    (   any_merged
    ->  open_up(Atom, Pattern, Pairs, []),
        look_up(Pattern),
        expand(Pairs)
    ;   look_up(Atom)
    ).

open_up(Term, Pattern, Pairs, Tail) :-
    (   var(Term)
    ->  Pairs = [Pattern-Term|Tail]
    ;   compound(Term),
        Term \= [_|_]
    ->  compound_name_arguments(Term, Name, Arguments),
        foldl(open_up, Arguments, Patterns, Pairs, Tail),
        compound_name_arguments(Pattern, Name, Patterns)
    ;   Pairs = Tail,
        normal_term(Term, Pattern)
    ).

expand([]).
expand([Found-Term|Pairs]) :-
    (   atom(Found)
    ->  group_member(Found, Term)
    ;   Term = Found
    ),
    expand(Pairs).

%!  look_up(?Atom) is nondet.
%
%   As stored_lemma/1, over representatives. A variable predicate finds no derived differentFrom.

look_up(base(Atom)) :-
    atom_key(Atom, Key, Arguments),
    ground(Key),
    !,
    match(Key, Arguments).
look_up(base(Atom)) :-
    !,
    key_in_reach(Atom, _),
    look_up(base(Atom)).
look_up(guard(_, Guard)) :-
    !,
    guard(Guard).
look_up(Atom) :-
    atom_key(Atom, Key, Arguments),
    (   Key = property(Property),
        var(Property)
    ->  match(own(property_in_use/1), [Property]),
        ( backward_key(Key) -> look_up(base(Atom)) ; look_up(Atom) )
    ;   Key = class(Class),
        var(Class)
    ->  match(own(class_in_use/1), [Class]),
        look_up(Atom)
    ;   ground(Key),
        read_key(Key, ReadKey),
        (   match(ReadKey, Arguments)
        ;   backward_key(Key),
            backward_axiom(Atom, Body),
            plan(lookup_rows, Body, [], Plan),
            maplist(look_up, Plan)
        )
    ).

match(Key, Arguments) :-
    complete(Key),
    (   \+ left_open(Key)
    ->  stored(Key, Arguments, Stored),
        match_goal(Stored, Goal),
        call(Goal)
    ;   walk(Key, Arguments, Matches)
    ->  member(Arguments, Matches)
    ;   close_open(Key),
        match(Key, Arguments)
    ).

%!  close_open(?Key) is det.
%
%   The transitive relations that match are stored whole. That may bring others into demand.

close_open(Key) :-
    (   \+ left_open(Key)
    ->  true
    ;   close_now(Key),
        saturate,
        close_open(Key)
    ).

complete(Key) :-
    (   active(Key)
    ->  true
    ;   demand(Key),
        saturate
    ).

%!  prepare_lookup(+Atoms:list) is det.
%
%   Derives now what looking Atoms up will need, so that a trial does not take the work back.

prepare_lookup(Written) :-
    forall(( member(Each, Written), normal_term(Each, Atom), key_in_reach(Atom, Key) ),
           ( read_key(Key, ReadKey), demand(ReadKey) )),
    saturate.

key_in_reach(Atom, Key) :-
    atom_key(Atom, Key0, _),
    (   ground(Key0)
    ->  Key = Key0
    ;   Key0 = class(Class)
    ->  match(own(class_in_use/1), [Class]),
        Key = Key0
    ;   Key0 = property(Property),
        match(own(property_in_use/1), [Property]),
        key_in_reach(Atom, Key)
    ).

%!  lookup_rows(+Sketch, -Rows) is det.
%
%   The planner's estimate. A class or property that is not named in advance counts as large.

lookup_rows(Sketch, Rows) :-
    ( Sketch = base(Atom) -> Layer = base ; Atom = Sketch, Layer = all ),
    normal_term(Atom, Normal),
    atom_key(Normal, Key, Arguments),
    (   Layer == all,
        backward_key(Key0),
        Key0 == Key
    ->  estimate(1.0e9, Arguments, Some),
        Rows is Some + 20
    ;   ground(Key),
        \+ arg(1, Key, known)
    ->  ( Layer == all -> read_key(Key, ReadKey) ; ReadKey = Key ),
        complete(ReadKey),
        relation(ReadKey, _, Trie),
        relation_size(Trie, Size),
        estimate(Size, Arguments, Rows)
    ;   ground(Key)
    ->  estimate(1000, Arguments, Rows)
    ;   estimate(1.0e6, Arguments, Some),
        Rows is Some + 10
    ).

%!  derived_fact(-Atom) is nondet.
%
%   Atom is a stored fact about a class or property that is not stated. What is true of every
%   individual, and the theorems on equality, are left out.

derived_fact(Atom) :-
    Atom = holds(_, _, _),
    findall(Key, ( key_in_reach(holds(_, _, _), Key), may_derive(Key) ), Keys),
    forall(( member(Key, Keys), output_key(Key, ReadKey) ), demand(ReadKey)),
    saturate,
    close_open(_),
    member(Key, Keys),
    output_key(Key, ReadKey),
    stored(ReadKey, Arguments, stored(_, Trie, Tuple)),
    key_atom(Key, Arguments, Found),
    (   ReadKey == Key,
        \+ any_merged
    ->  lemmas:Tuple,
        trie_lookup(Trie, Tuple, derived),
        Atom = Found
    ;   lemmas:Tuple,
        unstated_form(Found, ReadKey, Trie, Tuple, Atom)
    ).

may_derive(Key) :-
    Key \== class(owl:'Thing'),
    ( any_merged -> true ; theorem_key(Key) -> true ; has_rules(Key) ).

output_key(Key, ReadKey) :-
    (   Key == property(owl:sameAs)
    ->  ReadKey = Key
    ;   read_key(Key, ReadKey)
    ).

unstated_form(holds(P0, S0, O0), Key, Trie, Tuple, holds(P, S, O)) :-
    (   ( Key = theorem(_) ; in_group(P0) ; in_group(S0) ; in_group(O0) )
    ->  expand([P0-P, S0-S, O0-O]),
        \+ stated(holds(P, S, O))
    ;   trie_lookup(Trie, Tuple, derived),
        holds(P, S, O) = holds(P0, S0, O0)
    ).
