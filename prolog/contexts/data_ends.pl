:- module(data_ends,
          [ check_values/2,             % +Edge, +Node
            value_kind/3,               % +Edge, +Qualifier, -Kind
            other_values/2,             % +Qualifier, -Complement
            check_distinct_values/1,    % +Node
            class_of_values/1,          % ?Class
            forget_classes_of_values/0
          ]).
:- autoload('../values/ranges', [range_membership/3]).
:- autoload('../values/extents', [range_extent/3, range_subsumed/2]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(actions).
:- use_module(labels).
:- use_module(neighbours).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> Whether the data edges of a node can all be given values
*/

%!  class_of_values(?Class) is nondet.
%!  forget_classes_of_values is det.
%
%   Some search has put a data value in the user's class, so it may have members that are no individuals.

:- dynamic class_of_values/1.

forget_classes_of_values :-
    retractall(class_of_values(_)).

%!  check_values(+Edge, +Node) is semidet.
%
%   The data ranges on Edge share as many values as it has ends.

check_values(Edge, Node) :-
    set(state, Edge, settled),
    edge_items(Edge, Items),
    ranges(Edge, Ranges, Why),
    get(count, Edge, Count),
    forall(( member(Class-_, Items), Class > 0, Class /\ 1 =:= 0, \+ class_of_values(Class) ),
           assertz(class_of_values(Class))),
    (   memberchk(3-Also, Items)
    ->  clash(Also)
    ;   marked(Edge, true, One),
        marked(Edge, false, Two)
    ->  clash(One \/ Two)
    ;   member(Concept-_, Items),
        Concept \== 1,
        \+ shape(Concept, range(_)),
        \+ ( Marker is abs(Concept), shape(Marker, marker) ),
        \+ ( Concept > 0, actions(Concept, []) )
    ->  note(doubt, Why, Node)
    ;   may_identify(Edge, Ranges)
    ->  note(doubt, Why, Node)
    ;   true
    ),
    (   memberchk(one_of([Literal])-Own, Ranges),
        Count =:= 1
    ->  maplist(check_member(Literal, Own, Node), Ranges)
    ;   Most is Count - 1,
        extent(Ranges, Most, Extent),
        ( Extent == more -> true ; Extent == unknown -> note(doubt, Why, Node) ; clash(Why) )
    ).

%   The owners of a value are counted, and the range may be too small to give each a value of its own.

may_identify(Edge, Ranges) :-
    get(roles, Edge, Roles),
    once(( member(Role, Roles), inverse(Role, Inverse), counted(Inverse) )),
    \+ extent(Ranges, 1000, more).

check_member(Literal, Own, Node, Range-Why) :-
    range_membership(Literal, Range, Truth),
    ( Truth == true -> true ; Truth == false -> clash(Own \/ Why) ; note(doubt, Why, Node) ).

%   The marker of a probe stands for one value, which the edge has or must not have.

marked(Edge, Truth, Why) :-
    edge_items(Edge, Items),
    member(Concept-Why, Items),
    Marker is abs(Concept),
    shape(Marker, marker),
    ( Concept > 0 -> Truth = true ; Truth = false ),
    !.

edge_items(Edge, Items) :-
    get(core, Edge, Core),
    get(inbox, Edge, Inbox),
    append(Core, Inbox, Items).

ranges(Edge, Ranges, Why) :-
    edge_items(Edge, Items),
    findall(Range-Also, ( member(Concept-Also, Items), shape(Concept, range(Range)) ), Ranges),
    get(why, Edge, Own),
    get(tags, Edge, Tags),
    joint_why(Tags, Own, Tagged),
    joint_why(Items, Tagged, Why).

extent(Ranges, Most, Extent) :-
    ( Ranges == [] -> Extent = more ; joint_range(Ranges, Range), range_extent(Range, Most, Extent) ).

joint_range(Ranges, and(Distinct)) :-
    pairs_keys(Ranges, Parts),
    sort(Parts, Distinct).

%!  value_kind(+Edge, +Qualifier, -Kind) is det.
%!  other_values(+Qualifier, -Complement) is det.
%
%   Kind is yes(Why), `no` or `maybe`, as the values of Edge are in the range of Qualifier.

value_kind(Edge, Qualifier, Kind) :-
    ranges(Edge, Ranges, Why),
    (   \+ shape(Qualifier, range(_))
    ->  Kind = no
    ;   Ranges == []
    ->  Kind = maybe
    ;   shape(Qualifier, range(Range)),
        joint_range(Ranges, Own),
        ( range_subsumed(Own, Range) -> Kind = yes(Why) ; range_subsumed(Own, not(Range)) -> Kind = no ; Kind = maybe )
    ).

other_values(Qualifier, Complement) :-
    shape(Qualifier, range(Range)),
    concept(range(not(Range)), Complement).

%!  check_distinct_values(+Node) is semidet.
%
%   The edges that must differ can. One with more values than there are ends can always choose last.

check_distinct_values(Node) :-
    get(edges, Node, Edges),
    include(is_constrained, Edges, Constrained),
    (   Constrained = [_, _|_]
    ->  foldl(add_ends, Constrained, 0, Total),
        foldl(scarce(Total), Constrained, Scarce, []),
        findall(Edge-Also, ( member(Edge-_, Scarce), ranges(Edge, _, Also) ), Whys),
        joint_why(Whys, 0, Why),
        (   \+ memberchk(_-unknown, Scarce),
            call_with_inference_limit(( assign(Scarce, []) -> Found = true ; Found = false ), 1 000 000, Result),
            Result \== inference_limit_exceeded
        ->  ( Found == true -> true ; clash(Why) )
        ;   note(doubt, Why, Node)
        )
    ;   true
    ).

is_constrained(Edge) :-
    get(who, Edge, data),
    \+ ( get(tags, Edge, []), get(rivals, Edge, 0), \+ marked(Edge, _, _) ).

add_ends(Edge, Total0, Total) :-
    get(count, Edge, Count),
    Total is Total0 + Count.

scarce(Total, Edge, Scarce, Tail) :-
    ranges(Edge, Ranges, _),
    extent(Ranges, Total, Extent),
    ( Extent == more -> Scarce = Tail ; Scarce = [Edge-Extent|Tail] ).

assign([], _).
assign([Edge-values(Values)|Scarce], Taken) :-
    exclude(is_taken(Edge, Taken), Values, Free),
    get(count, Edge, Count),
    some_of(Count, Free, Chosen),
    assign(Scarce, [Edge-Chosen|Taken]).

is_taken(Edge, Taken, Value) :-
    member(Other-Values, Taken),
    memberchk(Value, Values),
    (   shared_tag(Edge, Other, _)
    ;   marked(Edge, One, _),
        marked(Other, Two, _),
        One \== Two
    ;   get(rivals, Edge, Rivals),
        get(above, Other, Above),
        Above /\ Rivals =\= 0
    ),
    !.

some_of(Count, Values, Chosen) :-
    (   Count =:= 0
    ->  Chosen = []
    ;   append(_, [Value|Rest], Values),
        Less is Count - 1,
        Chosen = [Value|More],
        some_of(Less, Rest, More)
    ).
