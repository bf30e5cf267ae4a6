:- module(tallies,
          [ tally/2,                    % +Need, -Tally
            plan/4,                     % +Graph, +Tally, +Empty, -Plan
            carry_out/4                 % +Graph, +Tally, +Plan, +Level
          ]).
:- use_module('../program/limits').
:- use_module(nodes).
:- use_module(graph).
:- use_module(bounds).
:- use_module(needs).
:- use_module(cells).
:- use_module(inequalities).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- use_module(library(ordsets)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Counts settled by arithmetic

The needs and bounds of a node are inequalities over the sizes of its cells. If they have no solution,
that is a clash. Otherwise one child stands for all the members of a cell, as its copies.

That the members can be alike is only a choice. Whatever tells copies apart gives it up, and the needs
are then met one node at a time.
*/

%!  tally(+Need, -Tally) is semidet.
%
%   Tally has the needs that compete with Need for some bound, the greatest first, and those bounds.
%   Fails if so little is counted that making the nodes is cheaper.

tally(Need, tally(Node, Needs, Bounds)) :-
    Need = need(Node, Count, Role, _, _),
    bounds_over(Node, Role, Own),
    ( Count > 1 -> true ; member(bound(_, Most, _, _, _), Own), Most > 1 -> true ),
    (   Own == []
    ->  Needs = [Need],
        Bounds = []
    ;   get(wants, Node, Wants),
        rivals(Wants, Own, Rivals, Bounds),
        sort(2, @>=, Rivals, Needs)
    ),
    maplist(arg(2), Needs, Counts),
    sum_list(Counts, Total),
    Total > 3.

rivals(Wants, Bounds0, Rivals, Bounds) :-
    (   select(Need, Wants, Others),
        Need = need(Node, _, Role, _, _),
        bounds_over(Node, Role, Over),
        partition(role_among(Bounds0), Over, [_|_], New)
    ->  Rivals = [Need|Rest],
        append(Bounds0, New, Bounds1),
        rivals(Others, Bounds1, Rest, Bounds)
    ;   Rivals = [],
        Bounds = Bounds0
    ).

role_among(Bounds, bound(_, _, Role, _, _)) :-
    memberchk(bound(_, _, Role, _, _), Bounds).

%!  plan(+Graph, +Tally, +Empty:list, -Plan) is det.
%
%   Plan is impossible(Reasons), `none`, or shares(Shares, Recruits). Shares are Mask-Size for the cells
%   that get members, and Recruits are the neighbours that should be among those. Empty is as in cells/7.

plan(Graph, Tally, Empty, Plan) :-
    Tally = tally(Node, Needs, Bounds),
    maplist(arg(2), Bounds, Limits),
    maplist(counted, Bounds, Counted),
    maplist(left_over(Node), Limits, Counted, Left),
    (   cells(Graph, Tally, plain, Empty, Plain, _, _),
        shares(Needs, Left, Plain, Shares)
    ->  Plan = shares(Shares, [])
    ;   cells(Graph, Tally, mixed, Empty, Cells, Why, Coverage),
        append(Counted, Edges),
        pairs_keys(Edges, Found),
        sort(1, @<, Found, Neighbours),
        traits(Tally, Traits),
        foldl(outsider(Graph, Node, Traits), Neighbours, []-Why, Outsiders-Outside),
        foldl(room_beside(Outsiders), Limits, Counted, Room, Outside, Crowded),
        (   Left \== Room,
            shares(Needs, Left, Cells, Shares)
        ->  Plan = shares(Shares, [])
        ;   shares(Needs, Room, Cells, Shares)
        ->  include(can_witness(Node), Neighbours, Recruits),
            Plan = shares(Shares, Recruits)
        ;   Coverage == all
        ->  append(Needs, Bounds, Counts),
            maplist(arg(5), Counts, Whys),
            foldl(either, Whys, Crowded, Reasons),
            Plan = impossible(Reasons)
        ;   greater_half(Needs, Greater),
            plan(Graph, tally(Node, Greater, Bounds), [], Partial),
            Partial = impossible(Reasons)
        ->  Plan = impossible(Reasons)
        ;   Plan = none
        )
    ).

%   Neighbours that can serve no need, and differ from each other, take up room in every model.

outsider(Graph, Node, Traits, Other, Outsiders0-Reasons0, Found) :-
    (   foldl(cannot_serve(Graph, Node, Other), Traits, Reasons0, Reasons1),
        maplist(differ(Other), Outsiders0, Whys)
    ->  foldl(either, Whys, Reasons1, Reasons),
        Found = [Other|Outsiders0]-Reasons
    ;   Found = Outsiders0-Reasons0
    ).

cannot_serve(Graph, Node, Other, Bit-Trait, Reasons0, Reasons) :-
    (   Trait = serve(_, _, _)
    ->  \+ give_traits(Graph, Node, [Bit-Trait], Bit, Other, 0),
        nb_getval(clash_reasons, Why),
        Reasons is Reasons0 \/ Why
    ;   Reasons = Reasons0
    ).

room_beside(Outsiders, Limit, Edges, Room, Reasons0, Reasons) :-
    findall(Why, ( member(Other-Why, Edges), member(Outsider, Outsiders), same_node(Other, Outsider) ), Whys),
    length(Whys, Count),
    Room is Limit - Count,
    foldl(either, Whys, Reasons0, Reasons).

left_over(Node, Limit, Edges, Left) :-
    copies_in(Node, Edges, Count),
    Left is Limit - Count.

greater_half(Needs, Greater) :-
    length(Needs, Length),
    Half is Length // 2,
    Half > 0,
    length(Greater, Half),
    append(Greater, _, Needs).

%   A set of few names or values is one more bound, on the cells that lie within it.

shares(Needs, Limits0, Cells, Shares) :-
    findall(Room, ( member(cell(_, _, Room), Cells), Room \== ample ), Found),
    sort(Found, Rooms),
    maplist(length, Rooms, Sizes),
    append(Limits0, Sizes, Limits),
    length(Needs, Serving),
    length(Limits0, Bounding),
    maplist(column(Serving, Bounding, Rooms), Cells, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, All),
    foldl(unless_outdone, All, [], Columns),
    findall([Constant|Row],
            (   nth0(Index, Needs, need(_, Count, _, _, _)),
                Constant is -Count,
                findall(Bit, ( member(column(_, Serves, _), Columns), Bit is getbit(Serves, Index) ), Row)
            ;   nth0(Index, Limits, Constant),
                findall(Bit, ( member(column(_, _, Costs), Columns), Bit is -getbit(Costs, Index) ), Row)
            ),
            Inequalities),
    length(Columns, Width),
    whole_solution(Width, Inequalities, Values),
    foldl(share, Columns, Values, Shares, []).

column(Serving, Bounding, Rooms, cell(Mask, Bounded, Room), Rank-column(Mask, Serves, Costs)) :-
    Serves is Mask /\ ((1 << Serving) - 1),
    findall(Bit, ( Room \== ample, nth0(Index, Rooms, Wider), ord_subset(Room, Wider), Bit is 1 << (Bounding + Index) ), Bits),
    foldl(either, Bits, Bounded, Costs),
    Rank is popcount(Costs) - popcount(Serves).

unless_outdone(Column, Kept, Columns) :-
    Column = column(_, Serves, Costs),
    (   member(column(_, More, Less), Kept),
        Serves /\ More =:= Serves,
        Costs /\ Less =:= Less
    ->  Columns = Kept
    ;   Columns = [Column|Kept]
    ).

share(column(Mask, _, _), Size, Shares, Rest) :-
    ( Size =:= 0 -> Shares = Rest ; Shares = [Mask-Size|Rest] ).

%!  carry_out(+Graph, +Tally, +Plan, +Level) is semidet.
%
%   The choice at Level is the plan as a whole. That at Level+N is that the Nth share has a member.

carry_out(Graph, Tally, shares(Shares0, Recruits), Level) :-
    Tally = tally(Node, _, _),
    traits(Tally, Traits),
    Plan is 1 << Level,
    recruit(Recruits, site(Graph, Node, Traits, Plan), Shares0, Shares, Members, Children),
    fill(Shares, Graph, Tally, Traits, Plan, Plan, Children),
    set_apart(Graph, Members, Plan).

recruit([], _, Shares, Shares, Members, Members).
recruit([Other|Others], Site, Shares0, Shares, Members, Tail) :-
    Site = site(Graph, Node, Traits, Plan),
    copies_beside(Node, Other, Copies),
    (   select(Mask-Size, Shares0, Mask-Left, Shares1),
        Left is Size - Copies,
        Left >= 0,
        give_traits(Graph, Node, Traits, Mask, Other, Plan)
    ->  Members = [Other|Rest]
    ;   Shares1 = Shares0,
        Members = Rest
    ),
    recruit(Others, Site, Shares1, Shares, Rest, Tail).

fill([], _, _, _, _, _, []).
fill([Mask-Size|Shares], Graph, Tally, Traits, Plan, Before, Children) :-
    Choice is Before << 1,
    (   Size =:= 0
    ->  Children = Rest
    ;   Tally = tally(Node, Needs, _),
        First is lsb(Mask),
        nth0(First, Needs, need(_, _, Role, _, Why)),
        ( popcount(Mask) =:= 1 -> Reasons = Why ; Reasons = Choice ),
        get(size, Graph, Nodes),
        within_size(case_nodes, Nodes + 1),
        new_child(Graph, Node, Role, Reasons, Child),
        set(copies, Child, Size),
        set(plan, Child, Plan),
        give_traits(Graph, Node, Traits, Mask, Child, Reasons),
        Children = [Child|Rest]
    ),
    fill(Shares, Graph, Tally, Traits, Plan, Choice, Rest).
