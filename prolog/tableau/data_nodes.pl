:- module(data_nodes,
          [ values_exist/1,             % +Node
            possible_values/3           % +Node, +Child, -Literals
          ]).
:- use_module('../values/extents').
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(expansions).
:- use_module(nodes).
:- use_module(graph).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Whether the data children of a node can all be given values

Each child lies in its ranges, and some must differ. One with more values than it has siblings can
always be given one, so only the others are searched.
*/

:- dynamic known_extent/4.

%!  values_exist(+Node) is semidet.

values_exist(Node) :-
    data_children(Node, Children),
    (   member(Child, Children),
        get(kind, Child, data)
    ->  length(Children, Count),
        convlist(scarce(Count), Children, Scarce),
        (   member(Empty-[], Scarce)
        ->  child_reasons(Node, Empty-[], 0, Reasons),
            clash(Reasons)
        ;   \+ crowded(Scarce),
            fewest_first(Scarce, Ordered),
            assign(Ordered, Node, [])
        ->  true
        ;   foldl(child_reasons(Node), Scarce, 0, Reasons),
            clash(Reasons)
        )
    ;   true
    ).

%!  possible_values(+Node, +Child, -Literals:list) is det.
%
%   Literals holds every value that Node might be bound to have on account of this child.

possible_values(Node, Child, Literals) :-
    data_children(Node, Children),
    length(Children, Count),
    ( scarce(Count, Child, _-Found) -> Literals = Found ; Literals = [] ).

data_children(Node, Children) :-
    get(children, Node, All),
    include(live_data, All, Children).

live_data(Node) :-
    get(status, Node, live),
    get(kind, Node, Kind),
    ( Kind == data -> true ; Kind = value(_) ).

scarce(Most, Child, Child-Values) :-
    (   get(kind, Child, value(Literal))
    ->  Values = [Literal]
    ;   get(concepts, Child, Concepts),
        findall(Range, ( member(Concept, Concepts), expansion(Concept, _, _, Actions), member(in_range(Range), Actions) ), Found),
        sort(Found, Ranges),
        Ranges \== [],
        extent(and(Ranges), Most, Extent),
        ( Extent == unknown -> assertz(doubt("how many values a data range has")) ; true ),
        Extent = values(Values)
    ).

extent(Range, Most, Extent) :-
    term_hash(Range-Most, Hash),
    (   known_extent(Hash, Range, Most, Known)
    ->  true
    ;   range_extent(Range, Most, Known),
        assertz(known_extent(Hash, Range, Most, Known))
    ),
    Extent = Known.

%   More members of one group than they have values between them.

crowded(Scarce) :-
    findall(Group-Values, ( member(Child-Values, Scarce), get(groups, Child, Groups), member(Group-_, Groups) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    member(_-Lists, Grouped),
    append(Lists, All),
    sort(All, Values),
    length(Values, Room),
    length(Lists, Count),
    Count > Room.

fewest_first(Scarce, Ordered) :-
    map_list_to_pairs(choice_count, Scarce, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered).

choice_count(_-Values, Count) :-
    length(Values, Count).

assign([], _, _).
assign([Child-Values|Rest], Node, Given) :-
    within_time,
    member(Value, Values),
    \+ ( member(Other-Value, Given), must_differ(Node, Child, Other) ),
    assign(Rest, Node, [Child-Value|Given]).

%   A fresh concept on a data node marks one arbitrary value.

must_differ(_, Child, Other) :-
    differ(Child, Other, _).
must_differ(Node, Child, Other) :-
    role_to(Node, Child, Role, _),
    role_effects(Role, _, Disjoint),
    member(Rival, Disjoint),
    has_edge(Node, Rival, Other, _).
must_differ(_, Child, Other) :-
    get(concepts, Child, Concepts),
    member(Concept, Concepts),
    negated(Concept, Opposite),
    has_concept(Other, Opposite, _).

role_to(Node, Child, Role, Reasons) :-
    get(slots, Node, Slots),
    arg(Role, Slots, Slot),
    nonvar(Slot),
    has_edge(Node, Role, Child, Reasons).

child_reasons(Node, Child-_, Reasons0, Reasons) :-
    findall(Why,
            (   get(concepts, Child, Concepts), member(Concept, Concepts), has_concept(Child, Concept, Why)
            ;   get(groups, Child, Groups), member(_-Why, Groups)
            ;   role_to(Node, Child, _, Why)
            ),
            All),
    foldl(either_reason, All, Reasons0, Reasons).

either_reason(One, Other, Both) :-
    Both is One \/ Other.
