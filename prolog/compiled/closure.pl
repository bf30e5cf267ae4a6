:- module(closure,
          [ transitivity/3,             % +Head, +Body, -Key
            keep_closed/2,              % +Id, +Key
            close_relations/1           % -New
          ]).
:- use_module('../terms/journal').
:- use_module(relations).
:- use_module(triggers).
:- use_module(costs).
:- autoload(components, [reachability/2]).
:- use_module(library(pairs)).
:- use_module(library(lists)).

/** <module> Transitive relations, closed linearly

Joining a closure with itself is cubic. Here the tuples that came from other rules are the edges,
and a path only ever grows by one edge at its start. Many new edges at once are closed by components.
*/

:- dynamic
    new_edge/3,                         % Key, From, To
    closed_by/2.                        % Key, Id

%!  transitivity(+Head, +Body:list, -Key) is semidet.
%
%   The rule says that the relation Key is transitive.

transitivity(stored(Key, _, Head), [stored(Key, _, First), stored(Key, _, Second)], Key) :-
    functor(Head, Functor, 2),
    XZ =.. [Functor, X, Z],
    XY =.. [Functor, X, Y],
    YZ =.. [Functor, Y, Z],
    (   Head-First-Second =@= XZ-XY-YZ
    ->  true
    ;   Head-First-Second =@= XZ-YZ-XY
    ).

%!  keep_closed(+Id, +Key) is det.

keep_closed(Id, Key) :-
    remember(closed_by(Key, Id)),
    stored(Key, [X, Y], stored(_, _, Tuple)),
    stored(edge(Key), [X, Y], stored(_, Trie, Edge)),
    add_trigger(Id, Tuple, step, add_edge(Key, Trie, Edge)),
    add_trigger(Id, Edge, _, assertz(new_edge(Key, X, Y))),
    forall(lemmas:Tuple, add_edge(Key, Trie, Edge)).

add_edge(Key, Trie, Edge) :-
    (   insert(Trie, Edge, derived)
    ->  journal_tuples([Edge]),
        arg(1, Edge, X),
        arg(2, Edge, Y),
        assertz(new_edge(Key, X, Y))
    ;   true
    ).

%!  close_relations(-New:list) is semidet.
%
%   Closes every relation that has new edges, and fails if there is none. All are closed before
%   any rule sees the result, so that one closure does not reach another as edges.

close_relations(New) :-
    \+ \+ new_edge(_, _, _),
    findall(Key-(X-Y), retract(new_edge(Key, X, Y)), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    close_each(Groups, New).

close_each([], []).
close_each([Key-Edges|Groups], New) :-
    length(Edges, Count),
    relation(edge(Key), _, EdgeTrie),
    relation_size(EdgeTrie, All),
    (   Count >= 64,
        Count * 100 >= All
    ->  close_afresh(Key, New, Rest)
    ;   close_over(Edges, Key, New, Rest)
    ),
    close_each(Groups, Rest).

close_afresh(Key, New, Rest) :-
    stored(edge(Key), [From, To], stored(_, _, Edge)),
    findall(From-To, lemmas:Edge, Edges),
    reachability(Edges, Groups),
    stored(Key, [X, Y], stored(_, Trie, Tuple)),
    insert_goal(Trie, Tuple, Path, Insert),
    once(closed_by(Key, Id)),
    costed(Id, ( member(Nodes-Reached, Groups), member(X, Nodes), member(Y, Reached), Insert ), Paths),
    findall(Path, Paths, New, Rest).

close_over(Edges, Key, New, Rest) :-
    relation(Key, Functor, Trie),
    relation(edge(Key), EdgeFunctor, _),
    XY =.. [Functor, X, Y],
    YZ =.. [Functor, Y, Z],
    XZ =.. [Functor, X, Z],
    Edge =.. [EdgeFunctor, X, Y],
    insert_goal(Trie, XZ, Path, Insert),
    findall(XY, member(X-Y, Edges), Steps),
    findall(Path, ( member(XY, Steps), lemmas:YZ, Insert ), Joined),
    append(Steps, Joined, Seeds),
    append(Joined, Longer, New),
    extend(Seeds, YZ-Path-(lemmas:Edge, Insert), Longer, Rest).

extend([], _, Tail, Tail) :-
    !.
extend(Paths, Step, New, Tail) :-
    Step = Old-Path-Goal,
    findall(Path, ( member(Old, Paths), Goal ), Longer),
    append(Longer, Rest, New),
    extend(Longer, Step, Rest, Tail).
