:- module(graph,
          [ add_concept/4,              % +Graph, +Node, +Concept, +Reasons
            add_edge/5,                 % +Graph, +Node, +Role, +Other, +Reasons
            add_value/5,                % +Graph, +Node, +Role, +Literal, +Reasons
            add_open_value/5,           % +Graph, +Node, +Role, +Value, +Reasons
            add_neighbours/6,           % +Graph, +Node, +Count, +Role, +Filler, +Reasons
            new_child/5,                % +Graph, +Node, +Role, +Reasons, -Child
            add_roots/3,                % +Graph, +Names, -Nodes
            set_apart/3,                % +Graph, +Nodes, +Reasons
            merge_nodes/4,              % +Graph, +Node, +Other, +Reasons
            open_parts/5,               % +Parts, +Node, -Open, +Reasons0, -Reasons
            doubt/1                     % ?Text
          ]).
:- use_module('../terms/notation').
:- use_module('../program/limits').
:- use_module('../values/ranges').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(absorption).
:- use_module(expansions).
:- use_module(nodes).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> The deterministic rules of the tableau

Each of these adds a fact and its direct consequences, or fails with a clash. Merges, choices and
new individuals go on the agendas for tableau.pl.
*/

%!  doubt(?Text) is nondet.
%
%   A question about data could not be decided, so a graph with no clash may be no model.

:- dynamic doubt/1.

%!  add_concept(+Graph, +Node, +Concept, +Reasons) is semidet.

add_concept(_, _, 0, _) :-
    !.
add_concept(_, _, 1, Reasons) :-
    !,
    clash(Reasons).
add_concept(Graph, Node, Concept, Reasons) :-
    label_chunk(Node, Concept, Chunk),
    Low is (Concept /\ 31) + 1,
    arg(Low, Chunk, Entry),
    (   nonvar(Entry)
    ->  true
    ;   Other is ((Concept xor 1) /\ 31) + 1,
        arg(Other, Chunk, Against),
        nonvar(Against)
    ->  Both is Reasons \/ Against,
        clash(Both)
    ;   Entry = Reasons,
        push(concepts, Node, Concept),
        expansion(Concept, Hash1, Hash2, Actions),
        get(hash1, Node, Old1), New1 is Old1 xor Hash1, set(hash1, Node, New1),
        get(hash2, Node, Old2), New2 is Old2 xor Hash2, set(hash2, Node, New2),
        perform(Actions, Graph, Node, Reasons),
        (   watchers(Concept, Disjunctions)
        ->  wake(Disjunctions, Graph, Node)
        ;   true
        )
    ).

perform([], _, _, _).
perform([Action|Actions], Graph, Node, Reasons) :-
    act(Action, Graph, Node, Reasons),
    perform(Actions, Graph, Node, Reasons).

act(add(Concept), Graph, Node, Reasons) :-
    add_concept(Graph, Node, Concept, Reasons).
act(both(Partner, Concept), Graph, Node, Reasons) :-
    (   has_concept(Node, Partner, Why)
    ->  Both is Reasons \/ Why,
        add_concept(Graph, Node, Concept, Both)
    ;   true
    ).
act(or(Parts), Graph, Node, Reasons) :-
    (   open_parts(Parts, Node, Open, Reasons, Why)
    ->  (   Open = [_, _|_]
        ->  Parts = [Key|_],
            push(choices, Graph, or(Node, Key, Open, Why))
        ;   last_part(Open, Graph, Node, Why)
        )
    ;   true
    ).
act(only(Role, Filler), Graph, Node, Reasons) :-
    role_slot(Node, Role, Slot),
    Slot = slot(Edges, Universals, _),
    setarg(2, Slot, [Filler-Reasons|Universals]),
    to_neighbours(Edges, Graph, Filler, Reasons).
act(need(Count, Role, Filler), Graph, Node, Reasons) :-
    Need = need(Node, Count, Role, Filler, Reasons),
    push(wants, Node, Need),
    ( Count =:= 1, get(kind, Node, named(_)) -> push(nearby, Graph, Need) ; push(needs, Graph, Need) ),
    role_slot(Node, Role, slot(Edges, Universals, Bounds)),
    (   memberchk(1-Why, Universals)
    ->  Both is Reasons \/ Why,
        clash(Both)
    ;   memberchk(bound(_, 1, _, 0, Sole), Bounds),
        member(Other-Why, Edges),
        get(status, Other, live)
    ->  Both is Reasons \/ Sole \/ Why,
        add_concept(Graph, Other, Filler, Both)
    ;   true
    ).
act(pick(Role, Filler, Names), Graph, Node, Reasons) :-
    push(wants, Node, need(Node, 1, Role, Filler, Reasons)),
    push(choices, Graph, pick(Node, Role, Filler, Names, Reasons)).
act(at_most(Most, Role, Filler), Graph, Node, Reasons) :-
    role_slot(Node, Role, Slot),
    arg(3, Slot, Bounds),
    Bound = bound(Node, Most, Role, Filler, Reasons),
    setarg(3, Slot, [Bound|Bounds]),
    ( Filler =:= 0 -> true ; push(bounds, Graph, Bound) ),
    push(urgent, Graph, Bound).
act(same_as(Name), Graph, Node, Reasons) :-
    named_node(Graph, Name, Other, Reasons, Why),
    (   differ(Node, Other, Apart), \+ same_node(Node, Other)
    ->  Both is Why \/ Apart,
        clash(Both)
    ;   push(urgent, Graph, merge(Node, Other, Why))
    ).
act(other_than(Name), Graph, Node, Reasons) :-
    named_node(Graph, Name, Other, Reasons, Why),
    set_apart(Graph, [Node, Other], Why).
act(link(Role, Name, Filler), Graph, Node, Reasons) :-
    named_node(Graph, Name, Other, Reasons, Why),
    add_concept(Graph, Other, Filler, Why),
    add_edge(Graph, Node, Role, Other, Why).
act(loop(Role), Graph, Node, Reasons) :-
    add_edge(Graph, Node, Role, Node, Reasons).
act(value(Role, Literal), Graph, Node, Reasons) :-
    add_value(Graph, Node, Role, Literal, Reasons).
act(in_range(Range), Graph, Node, Reasons) :-
    get(kind, Node, Kind),
    (   Kind = value(Literal)
    ->  range_membership(Literal, Range, Truth),
        (   Truth == false
        ->  clash(Reasons)
        ;   Truth == unknown
        ->  assertz(doubt("whether a value is in a data range"))
        ;   true
        )
    ;   Kind == data
    ->  revalue(Graph, Node)
    ;   Range = not(_)
    ->  true
    ;   assertz(doubt("what it means for an individual to be in a data range"))
    ).

%!  open_parts(+Parts:list, +Node, -Open:list, +Reasons0, -Reasons) is semidet.
%
%   Open are the parts of a disjunction that the label does not rule out. Fails if it has one of them.

open_parts([], _, [], Reasons, Reasons).
open_parts([Part|Parts], Node, Open, Reasons0, Reasons) :-
    \+ has_concept(Node, Part, _),
    Opposite is Part xor 1,
    (   has_concept(Node, Opposite, Why)
    ->  Reasons1 is Reasons0 \/ Why,
        Open = Rest
    ;   Reasons1 = Reasons0,
        Open = [Part|Rest]
    ),
    open_parts(Parts, Node, Rest, Reasons1, Reasons).

last_part([], _, _, Reasons) :-
    clash(Reasons).
last_part([Part], Graph, Node, Reasons) :-
    add_concept(Graph, Node, Part, Reasons).

wake([], _, _).
wake([Disjunction-Parts|Disjunctions], Graph, Node) :-
    (   has_concept(Node, Disjunction, Reasons),
        open_parts(Parts, Node, Open, Reasons, Why),
        Open \= [_, _|_]
    ->  last_part(Open, Graph, Node, Why)
    ;   true
    ),
    wake(Disjunctions, Graph, Node).

to_neighbours([], _, _, _).
to_neighbours([Other-Why|Edges], Graph, Concept, Reasons) :-
    (   get(status, Other, live)
    ->  Both is Reasons \/ Why,
        add_concept(Graph, Other, Concept, Both)
    ;   true
    ),
    to_neighbours(Edges, Graph, Concept, Reasons).

%!  add_edge(+Graph, +Node, +Role, +Other, +Reasons) is semidet.
%
%   An edge is stored at both ends, once for each role above its own.

add_edge(Graph, Node, Role, Other, Reasons) :-
    super_roles(Role, Roles),
    add_links(Roles, Graph, Node, Other, Reasons).

add_links([], _, _, _, _).
add_links([Role|Roles], Graph, Node, Other, Reasons) :-
    (   has_edge(Node, Role, Other, _)
    ->  true
    ;   inverse(Role, Inverse),
        half_edge(Node, Role, Other, Reasons, Slot),
        (   same_node(Node, Other)
        ->  ( Inverse =:= Role -> Back = Slot ; half_edge(Other, Inverse, Node, Reasons, Back) ),
            maplist(add_loop(Graph, Node, Reasons), [Role, Inverse])
        ;   half_edge(Other, Inverse, Node, Reasons, Back)
        ),
        edge_effects(Graph, Node, Role, Slot, Other, Reasons),
        edge_effects(Graph, Other, Inverse, Back, Node, Reasons)
    ),
    add_links(Roles, Graph, Node, Other, Reasons).

half_edge(Node, Role, Other, Reasons, Slot) :-
    role_slot(Node, Role, Slot),
    arg(1, Slot, Edges),
    setarg(1, Slot, [Other-Reasons|Edges]).

add_loop(Graph, Node, Reasons, Role) :-
    concept(self(Role), Self),
    add_concept(Graph, Node, Self, Reasons).

edge_effects(Graph, Node, Role, slot(_, Universals, Bounds), Other, Reasons) :-
    role_effects(Role, Domains, Disjoint),
    no_rival(Disjoint, Node, Other, Reasons),
    recheck(Bounds, Graph),
    pass_on(Universals, Graph, Other, Reasons),
    add_each(Domains, Graph, Node, Reasons).

no_rival([], _, _, _).
no_rival([Role|Roles], Node, Other, Reasons) :-
    (   has_edge(Node, Role, Other, Why)
    ->  Both is Reasons \/ Why,
        clash(Both)
    ;   no_rival(Roles, Node, Other, Reasons)
    ).

recheck([], _).
recheck([Bound|Bounds], Graph) :-
    push(urgent, Graph, Bound),
    recheck(Bounds, Graph).

pass_on([], _, _, _).
pass_on([Concept-Why|Universals], Graph, Node, Reasons) :-
    Both is Reasons \/ Why,
    add_concept(Graph, Node, Concept, Both),
    pass_on(Universals, Graph, Node, Reasons).

add_each([], _, _, _).
add_each([Concept|Concepts], Graph, Node, Reasons) :-
    add_concept(Graph, Node, Concept, Reasons),
    add_each(Concepts, Graph, Node, Reasons).

%!  add_value(+Graph, +Node, +Role, +Literal, +Reasons) is semidet.
%
%   A node has one child for each of its data values.

add_value(Graph, Node, Role, Literal, Reasons) :-
    get(children, Node, Children),
    (   member(Child, Children),
        get(kind, Child, value(Literal)),
        get(status, Child, live)
    ->  true
    ;   new_node(Graph, value(Literal), Node, Child)
    ),
    push(valued, Graph, Node),
    add_edge(Graph, Node, Role, Child, Reasons).

%!  add_open_value(+Graph, +Node, +Role, +Value, +Reasons) is semidet.
%
%   Value is a data node. If it is the child of another, it becomes shared.

add_open_value(Graph, Node, Role, Value, Reasons) :-
    get(children, Node, Children),
    (   member(Child, Children),
        same_node(Child, Value)
    ->  true
    ;   single(Value),
        set(parent, Value, none),
        push(children, Node, Value)
    ),
    push(valued, Graph, Node),
    add_edge(Graph, Node, Role, Value, Reasons).

revalue(Graph, Value) :-
    get(parent, Value, Parent),
    ( Parent == none -> push(valued, Graph, Value) ; push(valued, Graph, Parent) ).

%!  add_neighbours(+Graph, +Node, +Count, +Role, +Filler, +Reasons) is semidet.
%
%   Gives Node that many new children, all different.

add_neighbours(Graph, Node, Count, Role, Filler, Reasons) :-
    get(size, Graph, Size),
    within_size(case_nodes, Size + Count),
    length(Children, Count),
    maplist(new_child(Graph, Node, Role, Reasons), Children),
    ( Count > 1 -> set_apart(Graph, Children, Reasons) ; true ),
    maplist(fill_child(Graph, Node, Role, Filler, Reasons), Children).

fill_child(Graph, Node, Role, Filler, Reasons, Child) :-
    add_concept(Graph, Child, Filler, Reasons),
    add_edge(Graph, Node, Role, Child, Reasons).

%!  new_child(+Graph, +Node, +Role, +Reasons, -Child) is semidet.
%
%   Child is of the kind that Role leads to, and has no edge yet.

new_child(Graph, Node, Role, Reasons, Child) :-
    (   data_role(Role)
    ->  push(valued, Graph, Node),
        new_node(Graph, data, Node, Child)
    ;   new_node(Graph, blockable, Node, Child),
        add_universals(Graph, Child, Reasons)
    ).

add_universals(Graph, Node, Reasons) :-
    findall(Concept, universal(Concept), Concepts),
    add_each(Concepts, Graph, Node, Reasons),
    get(everywhere, Graph, Added),
    pass_on(Added, Graph, Node, Reasons).

%!  add_roots(+Graph, +Names:list, -Nodes:list) is semidet.
%
%   Rules apply to the roots whose names are not helper names.

add_roots(Graph, Names, Nodes) :-
    maplist(new_root(Graph), Names, Nodes),
    maplist(fill_root(Graph), Names, Nodes).

new_root(Graph, Name, Node) :-
    ( helper_name(Name) -> Kind = root ; Kind = named(Name) ),
    new_node(Graph, Kind, none, Node),
    get(names, Graph, Names0),
    put_assoc(Name, Names0, Node, Names),
    set(names, Graph, Names).

fill_root(Graph, Name, Node) :-
    within_time,
    ( known_concept(nominal(Name), Nominal) -> add_concept(Graph, Node, Nominal, 0) ; true ),
    add_universals(Graph, Node, 0).

%!  set_apart(+Graph, +Nodes:list, +Reasons) is semidet.

set_apart(Graph, Nodes, Reasons) :-
    flag(node_groups, Group, Group+1),
    maplist(join_group(Graph, Reasons, Group), Nodes).

join_group(Graph, Reasons, Group, Node) :-
    get(groups, Node, Groups),
    (   Groups = [Group-_|_]
    ->  clash(Reasons)
    ;   set(groups, Node, [Group-Reasons|Groups]),
        ( get(kind, Node, data) -> revalue(Graph, Node) ; true )
    ).

%!  merge_nodes(+Graph, +Node, +Other, +Reasons) is semidet.
%
%   The later or less rooted of two live nodes gives all that it has to the other, and its subtree goes.

merge_nodes(Graph, Node, Other, Reasons) :-
    (   same_node(Node, Other)
    ->  true
    ;   differ(Node, Other, Why)
    ->  Both is Reasons \/ Why,
        clash(Both)
    ;   (   get(kind, Node, value(_)), get(kind, Other, value(_))
        ->  assertz(doubt("whether two literals have the same value"))
        ;   true
        ),
        standing(Node, One),
        standing(Other, Two),
        ( One @< Two -> merge_into(Graph, Other, Node, Reasons) ; merge_into(Graph, Node, Other, Reasons) )
    ).

standing(Node, Rank-Id) :-
    get(id, Node, Id),
    get(kind, Node, Kind),
    ( is_shared(Node) -> Rank = -1 ; Kind == root -> Rank = 1 ; compound(Kind) -> Rank = 0 ; Rank = 2 ).

merge_into(Graph, Loser, Winner, Reasons) :-
    single(Loser),
    set(status, Loser, merged(Winner, Reasons)),
    get(children, Loser, Children),
    maplist(prune_unless_value, Children),
    get(groups, Loser, Groups),
    foldl(inherit_group(Reasons), Groups, [], Inherited),
    get(groups, Winner, Own),
    append(Own, Inherited, All),
    set(groups, Winner, All),
    get(slots, Loser, Slots),
    maplist(move_slot(Graph, Loser, Winner, Reasons), Slots),
    maplist(prune, Children),
    get(concepts, Loser, Concepts),
    reverse(Concepts, InOrder),
    maplist(move_concept(Graph, Loser, Winner, Reasons), InOrder),
    move_value(Graph, Loser, Winner, Reasons).

move_value(Graph, Loser, Winner, Reasons) :-
    get(kind, Loser, Kind),
    (   Kind == data
    ->  revalue(Graph, Winner)
    ;   Kind = value(Literal),
        is_shared(Winner)
    ->  concept(value(Literal), Value),
        add_concept(Graph, Winner, Value, Reasons)
    ;   true
    ).

inherit_group(Reasons, Group-Why, Groups, [Group-Both|Groups]) :-
    Both is Reasons \/ Why.

prune_unless_value(Node) :-
    ( get(kind, Node, value(_)) -> true ; prune(Node) ).

prune(Node) :-
    (   get(status, Node, live),
        \+ get(parent, Node, none)
    ->  set(status, Node, pruned),
        get(children, Node, Children),
        maplist(prune, Children)
    ;   true
    ).

move_slot(Graph, Loser, Winner, Reasons, Role-slot(Edges, _, _)) :-
    maplist(move_edge(Graph, Loser, Winner, Role, Reasons), Edges).

move_edge(Graph, Loser, Winner, Role, Reasons, Other-Why) :-
    Both is Reasons \/ Why,
    (   same_node(Other, Loser)
    ->  add_edge(Graph, Winner, Role, Winner, Both)
    ;   \+ get(status, Other, live)
    ->  true
    ;   get(kind, Other, value(Literal))
    ->  add_value(Graph, Winner, Role, Literal, Both)
    ;   is_shared(Other)
    ->  add_open_value(Graph, Winner, Role, Other, Both)
    ;   is_shared(Winner)
    ->  inverse(Role, Back),
        add_open_value(Graph, Other, Back, Winner, Both)
    ;   add_edge(Graph, Winner, Role, Other, Both)
    ).

move_concept(Graph, Loser, Winner, Reasons, Concept) :-
    has_concept(Loser, Concept, Why),
    Both is Reasons \/ Why,
    add_concept(Graph, Winner, Concept, Both).
