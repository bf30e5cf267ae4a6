:- module(tableau,
          [ settle/1,                   % +Graph
            complete/1,                 % +Graph
            clear_failures/0
          ]).
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(nodes).
:- use_module(graph).
:- use_module(assertions).
:- use_module(blocking).
:- use_module(data_nodes).
:- use_module(safe_rules).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> The search for a model

Merges come first, then choices, then one level of new individuals. After a clash the search jumps
back to the latest choice among its reasons. A part of a disjunction that has failed is negated in
the branches that follow, and is tried later elsewhere.
*/

:- dynamic failures/2.

%!  clear_failures is det.

clear_failures :-
    retractall(failures(_, _)).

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

%!  complete(+Graph) is semidet.
%
%   Extends Graph until it describes a model. If there is none, the reasons of the clash are stored.

complete(Graph) :-
    settle(Graph),
    (   get(choices, Graph, [Choice|Choices])
    ->  set(choices, Graph, Choices),
        choose(Choice, Graph)
    ;   get(valued, Graph, [Node|Nodes])
    ->  set(valued, Graph, []),
        sort(1, @<, [Node|Nodes], Distinct),
        maplist(check_values, Distinct),
        complete(Graph)
    ;   get(recounts, Graph, [Bound|Bounds])
    ->  set(recounts, Graph, Bounds),
        choose(Bound, Graph)
    ;   get(bounds, Graph, Qualified),
        include(needs_attention, Qualified, [Bound|Bounds])
    ->  set(urgent, Graph, [Bound|Bounds]),
        complete(Graph)
    ;   due_needs(Graph, [Need|Needs])
    ->  maplist(meet(Graph), [Need|Needs]),
        complete(Graph)
    ;   unmet_rules(Graph, [Choice|Choices])
    ->  set(choices, Graph, [Choice|Choices]),
        complete(Graph)
    ;   true
    ).

check_values(Node) :-
    ( get(status, Node, live) -> values_exist(Node) ; true ).

%   Upper bounds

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
    (   too_many(Bound, [First, Second|_], Reasons)
    ->  (   Most =:= 1
        ->  push(urgent, Graph, Bound),
            merge_nodes(Graph, First, Second, Reasons)
        ;   push(recounts, Graph, Bound)
        )
    ;   strays(Bound, Strays),
        maplist(make_root(Graph), Strays)
    ).

needs_attention(Bound) :-
    ( too_many(Bound, _, _) -> true ; strays(Bound, [_|_]) ).

counted(bound(Node, _, Role, Filler, _), Counted) :-
    (   get(status, Node, live)
    ->  neighbours(Node, Role, Edges),
        ( Filler =:= 0 -> Counted = Edges ; convlist(with_filler(Filler), Edges, Counted) )
    ;   Counted = []
    ).

with_filler(Filler, Other-Why, Other-Reasons) :-
    has_concept(Other, Filler, Also),
    Reasons is Why \/ Also.

%   One more than the bound allows, and the reasons for them. The oldest come first.

too_many(Bound, Nodes, Reasons) :-
    Bound = bound(_, Most, _, _, Why),
    counted(Bound, Newest),
    length(Newest, Count),
    Count > Most,
    reverse(Newest, Counted),
    Enough is Most + 1,
    length(Edges, Enough),
    append(Edges, _, Counted),
    pairs_keys_values(Edges, Nodes, Whys),
    foldl(either, Whys, Why, Reasons).

either(One, Other, Both) :-
    Both is One \/ Other.

%   A blockable node stands for many individuals, which a root cannot count. So one that a root
%   counts, other than as its child, becomes a root.

strays(Bound, Strays) :-
    Bound = bound(Node, _, _, _, _),
    (   get(parent, Node, none)
    ->  counted(Bound, Edges),
        convlist(stray(Node), Edges, Strays)
    ;   Strays = []
    ).

stray(Node, Other-_, Other) :-
    get(kind, Other, blockable),
    \+ is_child(Other, Node).

make_root(Graph, Node) :-
    set(kind, Node, root),
    set(parent, Node, none),
    set(blocked, Node, false),
    get(slots, Node, Slots),
    Slots =.. [_|List],
    maplist(recheck_slot(Graph), List).

recheck_slot(Graph, Slot) :-
    (   var(Slot)
    ->  true
    ;   arg(3, Slot, Bounds),
        get(urgent, Graph, Tasks),
        append(Bounds, Tasks, All),
        set(urgent, Graph, All)
    ).

%   Choices

choose(or(Node, Parts, Reasons0), Graph) :-
    (   get(status, Node, live),
        open_parts(Parts, Node, Open, Reasons0, Reasons)
    ->  map_list_to_pairs(failure_rank, Open, Pairs),
        keysort(Pairs, Sorted),
        maplist(part_of(Node), Sorted, Options),
        branch(Options, Graph, Reasons)
    ;   complete(Graph)
    ).
choose(one_of(Assertions, Reasons), Graph) :-
    (   member(Assertion, Assertions),
        made(Graph, Assertion, _)
    ->  complete(Graph)
    ;   maplist(assertion_option, Assertions, Options),
        branch(Options, Graph, Reasons)
    ).
choose(bound(Node, Most, Role, Filler, Why), Graph) :-
    Bound = bound(Node, Most, Role, Filler, Why),
    push(urgent, Graph, Bound),
    (   too_many(Bound, Nodes, Reasons0)
    ->  reverse(Nodes, Newest),
        mergers(Newest, Options, Reasons0, Reasons),
        branch(Options, Graph, Reasons)
    ;   complete(Graph)
    ).

failure_rank(Part, Rank) :-
    ( failures(Part, Count) -> Rank is msb(Count) + 1 ; Rank = 0 ).

part_of(Node, _-Part, part(Node, Part)).

assertion_option(Assertion, assertion(Assertion)).

mergers([], [], Reasons, Reasons).
mergers([Node|Nodes], Options, Reasons0, Reasons) :-
    mergers_with(Nodes, Node, Options, Rest, Reasons0, Reasons1),
    mergers(Nodes, Rest, Reasons1, Reasons).

mergers_with([], _, Tail, Tail, Reasons, Reasons).
mergers_with([Other|Others], Node, Options, Tail, Reasons0, Reasons) :-
    (   differ(Node, Other, Why)
    ->  Reasons1 is Reasons0 \/ Why,
        Options = Rest
    ;   Reasons1 = Reasons0,
        Options = [merger(Node, Other)|Rest]
    ),
    mergers_with(Others, Node, Rest, Tail, Reasons1, Reasons).

%   The last option is no choice: it follows from the reasons why the others failed.

branch([], _, Reasons) :-
    clash(Reasons).
branch([Option|Options], Graph, Reasons) :-
    (   Options == []
    ->  take(Option, Graph, Reasons),
        complete(Graph)
    ;   within_time,
        get(level, Graph, Level),
        (   Deeper is Level + 1,
            set(level, Graph, Deeper),
            Chosen is Reasons \/ (1 << Level),
            take(Option, Graph, Chosen),
            complete(Graph)
        ->  true
        ;   nb_getval(clash_reasons, Clash),
            getbit(Clash, Level) =:= 1,
            Against is Clash xor (1 << Level),
            refuse(Option, Graph, Against),
            Remaining is Reasons \/ Against,
            branch(Options, Graph, Remaining)
        )
    ).

take(part(Node, Part), Graph, Reasons) :-
    add_concept(Graph, Node, Part, Reasons).
take(merger(Node, Other), Graph, Reasons) :-
    merge_nodes(Graph, Node, Other, Reasons).
take(assertion(Assertion), Graph, Reasons) :-
    make(Graph, Assertion, Reasons).

%   The negation of a part is added unless it would call for new individuals, or for counting.

refuse(part(Node, Part), Graph, Reasons) :-
    ( retract(failures(Part, Count0)) -> Count is Count0 + 1 ; Count = 1 ),
    assertz(failures(Part, Count)),
    negated(Part, Opposite),
    shape(Opposite, Shape),
    (   ( Shape = min(_, _, _) ; Shape = not(min(Count1, _, _)), Count1 > 1 )
    ->  true
    ;   add_concept(Graph, Node, Opposite, Reasons)
    ).
refuse(merger(Node, Other), Graph, Reasons) :-
    set_apart(Graph, [Node, Other], Reasons).
refuse(assertion(_), _, _).

%   New individuals

due_needs(Graph, Due) :-
    get(needs, Graph, Newest),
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
    reverse(Ready, Due).

is_blocked(need(Node, _, _, _, _)) :-
    get(blocked, Node, true).

is_met(need(Node, Count, Role, Filler, _)) :-
    (   get(status, Node, live)
    ->  neighbours(Node, Role, Edges),
        include(is_witness(Node, Filler), Edges, Witnesses),
        Witnesses = [_|_],
        ( Count =:= 1 -> true ; all_differ(Witnesses, Count) )
    ;   true
    ).

%   A blockable node may be blocked or pruned, so it is no witness for a root that is not its parent.

is_witness(Node, Filler, Other-_) :-
    has_concept(Other, Filler, _),
    \+ ( get(parent, Node, none), get(kind, Other, blockable), \+ is_child(Other, Node) ).

all_differ(Edges, Count) :-
    findall(Group, ( member(Other-_, Edges), get(groups, Other, Groups), member(Group-_, Groups) ), All),
    msort(All, Sorted),
    clumped(Sorted, Counts),
    member(_-Members, Counts),
    Members >= Count,
    !.

%   All of a level is made before any merge, so no node dies meanwhile.

meet(Graph, Need) :-
    (   is_met(Need)
    ->  true
    ;   Need = need(Node, Count, Role, Filler, Reasons),
        within_time,
        add_neighbours(Graph, Node, Count, Role, Filler, Reasons)
    ).
