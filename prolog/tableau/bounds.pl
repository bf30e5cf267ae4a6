:- module(bounds,
          [ settle/1,                   % +Graph
            needs_attention/1,          % +Bound
            bounds_over/3,              % +Node, +Role, -Bounds
            counted/2,                  % +Bound, -Edges
            copies_in/3,                % +Node, +Edges, -Count
            large_group/4,              % +Node, +Edges, +Size, -Group
            next_merger/2,              % +Bound, -Merger
            keep_apart/4                % +Graph, +Node, +Other, +Reasons
          ]).
:- use_module(role_box).
:- use_module(nodes).
:- use_module(graph).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Upper bounds on the neighbours that a node has

A bound is bound(Node, Most, Role, Filler, Reasons). Where it counts too many, two of them merge.
*/

%!  settle(+Graph) is semidet.
%
%   Does the merges that need no choice.

settle(Graph) :-
    (   get(urgent, Graph, [Task|Tasks])
    ->  set(urgent, Graph, Tasks),
        urgent(Task, Graph),
        settle(Graph)
    ;   true
    ).

urgent(merge(First, Second, Reasons0), Graph) :-
    current_node(First, Node, Reasons0, Reasons1),
    current_node(Second, Other, Reasons1, Reasons),
    (   get(status, Node, live),
        get(status, Other, live)
    ->  merge_nodes(Graph, Node, Other, Reasons)
    ;   true
    ).
urgent(bound(Node, Most, Role, Filler, Why), Graph) :-
    Bound = bound(Node, Most, Role, Filler, Why),
    counted(Bound, Edges),
    strays(Node, Edges, Strays),
    maplist(make_root(Graph), Strays),
    (   copies_in(Node, Edges, Count),
        Count > Most
    ->  (   \+ length(Edges, Count)
        ->  pairs_keys_values(Edges, Nodes, Whys),
            foldl(either, Whys, Why, Facts),
            foldl(with_plan, Nodes, Facts, Reasons),
            clash(Reasons)
        ;   Most =:= 1
        ->  push(urgent, Graph, Bound),
            reverse(Edges, [First-One, Second-Two|_]),
            Reasons is Why \/ One \/ Two,
            merge_nodes(Graph, First, Second, Reasons)
        ;   outnumbered(Bound, Edges, Reasons)
        ->  clash(Reasons)
        ;   push(recounts, Graph, Bound)
        )
    ;   true
    ).

%!  needs_attention(+Bound) is semidet.

needs_attention(Bound) :-
    Bound = bound(Node, Most, _, _, _),
    counted(Bound, Edges),
    copies_in(Node, Edges, Count),
    ( Count > Most -> true ; strays(Node, Edges, [_|_]) ).

%!  bounds_over(+Node, +Role, -Bounds:list) is det.
%
%   The bounds of Node that may count a neighbour along Role.

bounds_over(Node, Role, Bounds) :-
    super_roles(Role, Supers),
    get(slots, Node, Slots),
    slot_bounds(Supers, Slots, Bounds).

slot_bounds([], _, []).
slot_bounds([Role|Roles], Slots, Bounds) :-
    ( memberchk(Role-Slot, Slots) -> arg(3, Slot, Own), append(Own, Rest, Bounds) ; Bounds = Rest ),
    slot_bounds(Roles, Slots, Rest).

%!  counted(+Bound, -Edges:list) is det.
%!  copies_in(+Node, +Edges:list, -Count) is det.

counted(bound(Node, _, Role, Filler, _), Counted) :-
    (   get(status, Node, live)
    ->  neighbours(Node, Role, Edges),
        ( Filler =:= 0 -> Counted = Edges ; convlist(with_filler(Filler), Edges, Counted) )
    ;   Counted = []
    ).

with_filler(Filler, Other-Why, Other-Reasons) :-
    has_concept(Other, Filler, Also),
    Reasons is Why \/ Also.

copies_in(Node, Edges, Count) :-
    add_copies(Edges, Node, 0, Count).

add_copies([], _, Count, Count).
add_copies([Other-_|Edges], Node, Count0, Count) :-
    copies_beside(Node, Other, Copies),
    Count1 is Count0 + Copies,
    add_copies(Edges, Node, Count1, Count).

%!  large_group(+Node, +Edges:list, +Size, -Group) is semidet.
%
%   These Edges of Node lead to at least Size members of Group, which all differ.

large_group(Node, Edges, Size, Group) :-
    findall(Each-Copies,
            ( member(Other-_, Edges), copies_beside(Node, Other, Copies), get(groups, Other, Groups), member(Each-_, Groups) ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    member(Group-Counts, Grouped),
    sum_list(Counts, Members),
    Members >= Size,
    !.

%   A blockable node stands for many individuals, which a root cannot count. So one that a root
%   counts, other than as its child, becomes a root. That comes before any merge, or it might end up
%   in a subtree that is pruned. Its parent is then no witness, so its needs are looked at again.

strays(Node, Edges, Strays) :-
    ( get(parent, Node, none) -> convlist(stray(Node), Edges, Strays) ; Strays = [] ).

stray(Node, Other-_, Other) :-
    get(kind, Other, blockable),
    \+ is_child(Other, Node).

make_root(Graph, Node) :-
    single(Node),
    set(kind, Node, root),
    set(parent, Node, none),
    set(blocked, Node, false),
    get(wants, Node, Wants),
    get(needs, Graph, Needs),
    append(Wants, Needs, All),
    set(needs, Graph, All),
    get(slots, Node, Slots),
    maplist(recheck_slot(Graph), Slots).

recheck_slot(Graph, _-slot(_, _, Bounds)) :-
    get(urgent, Graph, Tasks),
    append(Bounds, Tasks, All),
    set(urgent, Graph, All).

%!  next_merger(+Bound, -Merger) is det.
%
%   Merger is merger(Node, Other) for two that may be one, `none` if Bound holds, or impossible(Reasons).

next_merger(Bound, Merger) :-
    Bound = bound(_, Most, _, _, Why),
    counted(Bound, Newest),
    length(Newest, Count),
    TooMany is Most + 1,
    (   Count < TooMany
    ->  Merger = none
    ;   outnumbered(Bound, Newest, Reasons)
    ->  Merger = impossible(Reasons)
    ;   length(Oldest, TooMany),
        once(append(_, Oldest, Newest)),
        pairs_keys_values(Oldest, Nodes, Whys),
        foldl(either, Whys, Why, Reasons),
        first_pair(Nodes, Reasons, Merger)
    ).

outnumbered(bound(Node, Most, _, _, Why), Edges, Reasons) :-
    TooMany is Most + 1,
    large_group(Node, Edges, TooMany, Group),
    foldl(member_reasons(Group), Edges, Why, Reasons).

member_reasons(Group, Node-Why, Reasons0, Reasons) :-
    get(groups, Node, Groups),
    (   memberchk(Group-Also, Groups)
    ->  Facts is Reasons0 \/ Why \/ Also,
        with_plan(Node, Facts, Reasons)
    ;   Reasons = Reasons0
    ).

first_pair([], Reasons, impossible(Reasons)).
first_pair([Node|Nodes], Reasons, Merger) :-
    pair_with(Nodes, Node, Nodes, Reasons, Merger).

pair_with([], _, Nodes, Reasons, Merger) :-
    first_pair(Nodes, Reasons, Merger).
pair_with([Other|Others], Node, Nodes, Reasons0, Merger) :-
    (   differ(Node, Other, Why)
    ->  Reasons is Reasons0 \/ Why,
        pair_with(Others, Node, Nodes, Reasons, Merger)
    ;   Merger = merger(Node, Other)
    ).

%!  keep_apart(+Graph, +Node, +Other, +Reasons) is semidet.
%
%   Node and Other cannot merge. By symmetry, neither can their twins: the leaves that differ from
%   them, and of which just the same is known.

keep_apart(Graph, Node, Other, Reasons0) :-
    twins(Node, Ones, Reasons0, Reasons1),
    twins(Other, Others, Reasons1, Reasons),
    append(Ones, Others, All),
    set_apart(Graph, All, Reasons).

twins(Node, Twins, Reasons0, Reasons) :-
    (   leaf_facts(Node, Facts),
        get(parent, Node, Parent),
        get(children, Parent, Siblings),
        include(has_facts(Facts), Siblings, Twins),
        Twins = [_, _|_]
    ->  maplist(fact_reasons, Twins, Whys),
        foldl(either, Whys, Reasons0, Reasons)
    ;   Twins = [Node],
        Reasons = Reasons0
    ).

has_facts(Facts, Node) :-
    leaf_facts(Node, Facts).

leaf_facts(Node, facts(Kind, Hash1, Hash2, Groups, Links)) :-
    get(status, Node, live),
    get(children, Node, []),
    get(kind, Node, Kind),
    memberchk(Kind, [blockable, data]),
    \+ is_shared(Node),
    get(hash1, Node, Hash1),
    get(hash2, Node, Hash2),
    get(groups, Node, [First|Rest]),
    pairs_keys([First|Rest], Groups),
    get(slots, Node, Slots),
    findall(Role-Id, ( member(Role-slot(Edges, _, _), Slots), member(Other-_, Edges), get(id, Other, Id) ), Links).
