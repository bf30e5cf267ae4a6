:- module(needs,
          [ due_needs/2,                % +Graph, -Needs
            is_met/1,                   % +Need
            can_witness/2,              % +Node, +Other
            meet/2                      % +Graph, +Need
          ]).
:- use_module('../program/limits').
:- use_module(nodes).
:- use_module(graph).
:- use_module(bounds).
:- use_module(blocking).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Lower bounds on the neighbours that a node has

A need is need(Node, Count, Role, Filler, Reasons).
*/

%!  due_needs(+Graph, -Needs:list) is semidet.
%
%   Takes from the agenda those that are neither met nor blocked. Fails if there are none.

due_needs(Graph, Due) :-
    get(needs, Graph, Others),
    get(nearby, Graph, Nearby),
    append(Nearby, Others, Newest),
    Newest \== [],
    exclude(is_met, Newest, Open),
    (   member(need(Node, _, _, _, _), Open),
        get(kind, Node, blockable)
    ->  mark_blocked(Graph)
    ;   true
    ),
    partition(is_blocked, Open, Waiting, Ready),
    Ready \== [],
    set(needs, Graph, Waiting),
    set(nearby, Graph, []),
    reverse(Ready, Due).

is_blocked(need(Node, _, _, _, _)) :-
    get(blocked, Node, true).

%!  is_met(+Need) is semidet.

is_met(need(Node, Count, Role, Filler, _)) :-
    (   get(status, Node, live)
    ->  neighbours(Node, Role, Edges),
        include(is_witness(Node, Filler), Edges, Witnesses),
        Witnesses = [_|_],
        ( Count =:= 1 -> true ; large_group(Node, Witnesses, Count, _) )
    ;   true
    ).

is_witness(Node, Filler, Other-_) :-
    has_concept(Other, Filler, _),
    can_witness(Node, Other).

%!  can_witness(+Node, +Other) is semidet.
%
%   A blockable node may be blocked or pruned, so it is no witness for a root that is not its parent.

can_witness(Node, Other) :-
    \+ ( get(parent, Node, none), get(kind, Other, blockable), \+ is_child(Other, Node) ).

%!  meet(+Graph, +Need) is semidet.
%
%   Makes a node for each individual that Need asks for.

meet(Graph, Need) :-
    (   is_met(Need)
    ->  true
    ;   Need = need(Node, Count, Role, Filler, Reasons),
        within_time,
        add_neighbours(Graph, Node, Count, Role, Filler, Reasons)
    ).
