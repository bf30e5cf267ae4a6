:- module(relations,
          [ atom_key/3,                 % +Atom, -Key, -Arguments
            key_atom/3,                 % +Key, +Arguments, -Atom
            relation/3,                 % +Key, -Functor, -Trie
            existing_relation/3,        % ?Key, ?Functor, ?Trie
            tuple_key/3,                % +Tuple, -Key, -Trie
            stored_tuples/2,            % +Goals, -Tuples
            stored/3,                   % +Key, +Arguments, -Stored
            insert/3,                   % +Trie, +Tuple, +Origin
            insert_goal/4,              % +Trie, +Tuple, -New, -Goal
            journal_tuples/1,           % +Tuples
            delete_tuple/2,             % +Trie, +Tuple
            match_goal/2,               % +Stored, -Goal
            relation_size/2,            % +Trie, -Size
            estimate/3                  % +Size, +Sketches, -Rows
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Where lemmas are stored

Each class, each property and each relation of AMP's own has a key, and for each key there is a
dynamic predicate in the module `lemmas`. A tuple is one of its clauses. A trie holds the same
tuples, to tell duplicates at once and whether each was `stated` or `derived`.

A key is class(C), property(P), own(Name/Arity), or a wrapper such as theorem(Key).
*/

:- dynamic relation_/4.                 % Hash, Key, Functor, Trie
:- dynamic functor_key/3.               % Functor, Key, Trie

%!  atom_key(+Atom, -Key, -Arguments:list) is det.
%!  key_atom(+Key, +Arguments:list, -Atom) is det.
%
%   Atom is stored under Key, which is ground unless the predicate or the class is a variable.

atom_key(holds(Predicate, Subject, Object), Key, Arguments) :-
    !,
    (   Predicate == rdf:type
    ->  Key = class(Object), Arguments = [Subject]
    ;   Key = property(Predicate), Arguments = [Subject, Object]
    ).
atom_key(neg(holds(Predicate, Subject, Object)), own(neg/3), [Predicate, Subject, Object]) :-
    !.
atom_key(Atom, own(Name/Arity), Arguments) :-
    Atom =.. [Name|Arguments],
    length(Arguments, Arity).

key_atom(class(Class), [Member], rdf:type(Member, Class)).
key_atom(property(Predicate), [Subject, Object], holds(Predicate, Subject, Object)).
key_atom(own(Name/Arity), Arguments, Atom) :-
    length(Arguments, Arity),
    (   Name == neg
    ->  Arguments = [Predicate, Subject, Object],
        Atom = neg(holds(Predicate, Subject, Object))
    ;   Atom =.. [Name|Arguments]
    ).

key_arity(class(_), 1).
key_arity(property(_), 2).
key_arity(own(_/Arity), Arity).
key_arity(theorem(Key), Arity) :- key_arity(Key, Arity).
key_arity(edge(_), 2).

%!  relation(+Key, -Functor, -Trie) is det.
%
%   Makes the relation if it is new. An empty relation does no harm, so it outlives a trial.

relation(Key, Functor, Trie) :-
    term_hash(Key, Hash),
    (   relation_(Hash, Key, Functor0, Trie0)
    ->  true
    ;   flag(relations, Number, Number+1),
        atom_concat(r, Number, Functor0),
        key_arity(Key, Arity),
        dynamic(lemmas:Functor0/Arity),
        trie_new(Trie0),
        assertz(relation_(Hash, Key, Functor0, Trie0)),
        assertz(functor_key(Functor0, Key, Trie0))
    ),
    Functor = Functor0,
    Trie = Trie0.

%!  existing_relation(?Key, ?Functor, ?Trie) is nondet.

existing_relation(Key, Functor, Trie) :-
    term_hash(Key, Hash),
    relation_(Hash, Key, Functor, Trie).

%!  tuple_key(+Tuple, -Key, -Trie) is det.

tuple_key(Tuple, Key, Trie) :-
    functor(Tuple, Functor, _),
    functor_key(Functor, Key, Trie).

%!  stored_tuples(+Goals:list, -Tuples:list) is det.
%
%   The tuples that the body of a compiled rule matches.

stored_tuples([], []).
stored_tuples([Goal|Goals], Tuples) :-
    ( Goal = stored(_, _, Tuple) -> Tuples = [Tuple|Rest] ; Tuples = Rest ),
    stored_tuples(Goals, Rest).

%!  stored(+Key, ?Arguments:list, -Stored) is det.
%
%   Stored is stored(Key, Trie, Tuple), the form of an atom in a compiled rule.

stored(Key, Arguments, stored(Key, Trie, Tuple)) :-
    relation(Key, Functor, Trie),
    key_arity(Key, Arity),
    length(Arguments, Arity),
    Tuple =.. [Functor|Arguments].

%!  insert(+Trie, +Tuple, +Origin) is semidet.
%
%   Stores Tuple, and fails if it was there. The caller passes it on to journal_tuples/1.

insert(Trie, Tuple, Origin) :-
    (   trie_lookup(Trie, Tuple, Known)
    ->  Known == derived,
        Origin == stated,
        trie_update(Trie, Tuple, stated),
        on_undo(trie_update(Trie, Tuple, derived)),
        fail
    ;   trie_insert(Trie, Tuple, Origin),
        assertz(lemmas:Tuple)
    ).

%!  insert_goal(+Trie, +Tuple, -New, -Goal) is det.
%
%   Goal is insert/3 for a derived tuple, unfolded for the body of a compiled rule.
%   It binds New to the tuple.

insert_goal(Trie, Tuple, New,
            ( New = Tuple, \+ trie_lookup(Trie, New, _), trie_insert(Trie, New, derived), assertz(lemmas:New) )).

%!  journal_tuples(+Tuples:list) is det.
%
%   Tuples were just inserted, and go again when the current trial ends.

journal_tuples(Tuples) :-
    (   Tuples \== [],
        in_trial
    ->  on_undo(remove_tuples(Tuples))
    ;   true
    ).

remove_tuples(Tuples) :-
    forall(( member(Tuple, Tuples), tuple_key(Tuple, _, Trie) ),
           remove(Trie, Tuple, _)).

remove(Trie, Tuple, Origin) :-
    trie_delete(Trie, Tuple, Origin),
    once(retract(lemmas:Tuple)).

%!  delete_tuple(+Trie, +Tuple) is semidet.

delete_tuple(Trie, Tuple) :-
    remove(Trie, Tuple, Origin),
    on_undo(insert(Trie, Tuple, Origin)).

%!  match_goal(+Stored, -Goal) is det.
%
%   Goal finds the tuples that match.

match_goal(stored(_, Trie, Tuple), ( ground(Tuple) -> trie_lookup(Trie, Tuple, _) ; lemmas:Tuple )).

%!  relation_size(+Trie, -Size) is det.

relation_size(Trie, Size) :-
    trie_property(Trie, value_count(Size)).

%!  estimate(+Size, +Sketches:list, -Rows) is det.
%
%   A guess at the matches in a relation of this Size, where the ground arguments have values.
%   Objects tend to be shared more widely than subjects.

estimate(Size, Sketches, Rows) :-
    (   ground(Sketches)
    ->  Rows = 0
    ;   Sketches = [First|_],
        ground(First)
    ->  Rows is 1 + Size ** 0.2
    ;   member(Other, Sketches),
        ground(Other)
    ->  Rows is 1.5 + Size ** 0.35
    ;   Rows is 50 + Size
    ).
