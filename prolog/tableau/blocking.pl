:- module(blocking,
          [ mark_blocked/1              % +Graph
          ]).
:- use_module(role_box).
:- use_module(expansions).
:- use_module(nodes).
:- use_module(library(lists)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Which nodes need no children of their own

A node is blocked if an earlier one anywhere in the graph has the same label, or if its parent is
blocked. Where inverses meet counting, the parents and the edges to them must match as well. Labels
are compared by a hash of 104 bits.
*/

%!  mark_blocked(+Graph) is det.

mark_blocked(Graph) :-
    get(blockables, Graph, Newest),
    reverse(Newest, Nodes),
    ( counts_neighbours, has_inverses -> Kind = pairwise ; Kind = single ),
    trie_new(Seen),
    mark(Nodes, Kind, Seen),
    trie_destroy(Seen).

mark([], _, _).
mark([Node|Nodes], Kind, Seen) :-
    (   get(status, Node, live),
        get(kind, Node, blockable)
    ->  get(parent, Node, Parent),
        (   get(blocked, Parent, true)
        ->  Blocked = true
        ;   signature(Kind, Node, Parent, Signature),
            \+ trie_insert(Seen, Signature)
        ->  Blocked = true
        ;   Blocked = false
        ),
        ( get(blocked, Node, Blocked) -> true ; set(blocked, Node, Blocked) )
    ;   true
    ),
    mark(Nodes, Kind, Seen).

signature(single, Node, _, Hash1-Hash2) :-
    get(hash1, Node, Hash1),
    get(hash2, Node, Hash2).
signature(pairwise, Node, Parent, pair(Own, Above, Roles)) :-
    get(kind, Parent, blockable),
    signature(single, Node, _, Own),
    signature(single, Parent, _, Above),
    get(slots, Node, Slots),
    get(id, Parent, Id),
    roles_to(Slots, Id, Found),
    sort(Found, Roles).

roles_to([], _, []).
roles_to([Role-slot(Edges, _, _)|Slots], Id, Roles) :-
    ( edge_to(Edges, Id, _) -> Roles = [Role|Rest] ; Roles = Rest ),
    roles_to(Slots, Id, Rest).
