:- module(data_nodes,
          [ values_exist/1,             % +Node
            data_children/2,            % +Node, -Children
            child_extent/3,             % +Child, +Most, -Extent
            sample_values/2,            % +Child, -Literals
            few_values/3,               % +Child, +Most, -Literals
            possible_values/3           % +Node, +Child, -Literals
          ]).
:- use_module('../values/extents').
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(expansions).
:- use_module(nodes).
:- use_module(graph).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- use_module(library(ordsets)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Whether the data children of a node can all be given values

Each child lies in its ranges, and some must differ. One with more values than it has siblings can
always be given one, so only the others are searched. Nodes that share a child are searched together.
*/

:- dynamic known_extent/4.

%!  values_exist(+Node) is semidet.

values_exist(Node) :-
    linked_values(Node, Children),
    (   member(Child, Children),
        get(kind, Child, data)
    ->  foldl(add_copies, Children, 0, Count),
        convlist(scarce(Count), Children, Scarce),
        (   member(Empty-[], Scarce)
        ->  fact_reasons(Empty, Reasons),
            clash(Reasons)
        ;   \+ crowded(Scarce),
            fewest_first(Scarce, Ordered),
            assign(Ordered, [])
        ->  true
        ;   pairs_keys(Scarce, Nodes),
            maplist(fact_reasons, Nodes, Whys),
            foldl(either, Whys, 0, Facts),
            foldl(with_plan, Nodes, Facts, Reasons),
            clash(Reasons)
        )
    ;   true
    ).

%!  possible_values(+Node, +Child, -Literals:list) is det.
%
%   Literals holds every value that Node might be bound to have on account of this child.

possible_values(Node, Child, Literals) :-
    linked_values(Node, Children),
    foldl(add_copies, Children, 0, Count),
    ( scarce(Count, Child, _-Found) -> Literals = Found ; Literals = [] ).

linked_values(Node, Values) :-
    (   \+ is_shared(Node),
        data_children(Node, Children),
        \+ ( member(Child, Children), is_shared(Child) )
    ->  Values = Children
    ;   empty_assoc(None),
        reach(Node, None, Reached),
        assoc_to_values(Reached, Nodes),
        include(live_data, Nodes, Values)
    ).

reach(Node, Seen0, Seen) :-
    get(id, Node, Id),
    (   get(status, Node, live),
        \+ get_assoc(Id, Seen0, _)
    ->  put_assoc(Id, Seen0, Node, Seen1),
        (   is_shared(Node)
        ->  get(slots, Node, Slots),
            foldl(reach_holders, Slots, Seen1, Seen)
        ;   data_children(Node, Children),
            foldl(reach, Children, Seen1, Seen)
        )
    ;   Seen = Seen0
    ).

reach_holders(_-slot(Edges, _, _), Seen0, Seen) :-
    pairs_keys(Edges, Holders),
    foldl(reach, Holders, Seen0, Seen).

%!  data_children(+Node, -Children:list) is det.

data_children(Node, Children) :-
    get(children, Node, All),
    include(live_data, All, Children).

live_data(Node) :-
    get(status, Node, live),
    get(kind, Node, Kind),
    ( Kind == data -> true ; Kind = value(_) ).

add_copies(Child, Count0, Count) :-
    get(copies, Child, Copies),
    Count is Count0 + Copies.

scarce(Most, Child, Child-Values) :-
    child_extent(Child, Most, Extent),
    ( Extent == unknown -> assertz(doubt("how many values a data range has")) ; true ),
    Extent = values(Values).

%!  few_values(+Child, +Most, -Literals:list) is semidet.
%
%   Child is known to be one of Literals, an ordered set of no more than Most.

few_values(Child, Most, Literals) :-
    child_extent(Child, Most, values(Literals)).

%!  child_extent(+Child, +Most, -Extent) is det.
%
%   As range_extent/3, for all the ranges of Child. The values are an ordered set.

child_extent(Child, Most, Extent) :-
    (   get(kind, Child, value(Literal))
    ->  Extent = values([Literal])
    ;   child_ranges(Child, Ranges),
        ( Ranges == [] -> Extent = more ; extent(and(Ranges), Most, Extent) )
    ).

child_ranges(Child, Ranges) :-
    get(concepts, Child, Concepts),
    findall(Range, ( member(Concept, Concepts), expansion(Concept, _, _, Actions), member(in_range(Range), Actions) ), Found),
    sort(Found, Ranges).

%!  sample_values(+Child, -Literals:list) is det.

sample_values(Child, Literals) :-
    child_ranges(Child, Ranges),
    range_samples(and(Ranges), Literals).

extent(Range, Most, Extent) :-
    term_hash(Range-Most, Hash),
    (   known_extent(Hash, Range, Most, Known)
    ->  true
    ;   measured(Range, Most, Found),
        ( Found = values(Values) -> sort(Values, Set), Known = values(Set) ; Known = Found ),
        assertz(known_extent(Hash, Range, Most, Known))
    ),
    Extent = Known.

%   A range may be too large to list, and yet not plainly large enough.

measured(Range, Most, Extent) :-
    (   Most < 10 000
    ->  range_extent(Range, Most, Extent)
    ;   call_with_inference_limit(range_extent(Range, Most, Extent), 20 000 000, Outcome),
        ( Outcome == inference_limit_exceeded -> Extent = unknown ; true )
    ).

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

choice_count(Child-Values, Copied-Count) :-
    get(copies, Child, Copies),
    Copied is sign(Copies - 1),
    length(Values, Count).

%   The copies of a child take the first values that are left.

assign([], _).
assign([Child-Values|Rest], Given) :-
    within_time,
    findall(Value, ( member(Other-Held, Given), once(must_differ(Child, Other)), member(Value, Held) ), Found),
    sort(Found, Gone),
    ord_subtract(Values, Gone, Left),
    get(copies, Child, Copies),
    (   Copies =:= 1
    ->  member(One, Left),
        Taken = [One]
    ;   length(Left, Room),
        Room >= Copies,
        length(Taken, Copies),
        append(Taken, _, Left)
    ),
    assign(Rest, [Child-Taken|Given]).

%   A fresh concept on a data node marks one arbitrary value.

must_differ(Child, Other) :-
    differ(Child, Other, _).
must_differ(Child, Other) :-
    get(slots, Child, Slots),
    member(Back-slot(Edges, _, _), Slots),
    role_effects(Back, _, Disjoint),
    member(Rival, Disjoint),
    member(Holder-_, Edges),
    has_edge(Other, Rival, Holder, _).
must_differ(Child, Other) :-
    get(concepts, Child, Concepts),
    member(Concept, Concepts),
    negated(Concept, Opposite),
    has_concept(Other, Opposite, _).
