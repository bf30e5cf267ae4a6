:- module(cells,
          [ traits/2,                   % +Tally, -Traits
            cells/7,                    % +Graph, +Tally, +Reach, +Empty, -Cells, -Reasons, -Coverage
            give_traits/6               % +Graph, +Node, +Traits, +Mask, +Other, +Reasons
          ]).
:- use_module('../program/limits', [within_time/0]).
:- use_module(concepts).
:- use_module(role_box).
:- use_module(enumerations).
:- use_module(nodes).
:- use_module(graph).
:- use_module(data_nodes).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(solution_sequences)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> The kinds of neighbour that the counts of a node tell apart

A tally is tally(Node, Needs, Bounds). A neighbour may serve some of the needs, and avoid the fillers
of some of the bounds. Each of those _traits_ has a bit, the needs first, and a _cell_ is a set of them.
A cell is empty if a new child with its traits clashes at once, and then so is each larger one.
*/

%!  traits(+Tally, -Traits:list) is det.
%
%   Each is Bit-serve(Role, Filler, Costs) or Bit-avoid(Opposite, Cost). Costs has a bit for each bound
%   over Role.

traits(tally(_, Needs, Bounds), Traits) :-
    findall(serve(Role, Filler, Costs),
            ( member(need(_, _, Role, Filler, _), Needs),
              super_roles(Role, Supers),
              findall(Cost, ( nth0(Index, Bounds, bound(_, _, Super, _, _)), memberchk(Super, Supers), Cost is 1 << Index ), Bits),
              sum_list(Bits, Costs)
            ),
            Serving),
    findall(avoid(Opposite, Cost),
            ( nth0(Index, Bounds, bound(_, _, _, Filler, _)), Filler =\= 0, negated(Filler, Opposite), Cost is 1 << Index ),
            Avoiding),
    append(Serving, Avoiding, All),
    foldl(with_bit, All, Traits, 1, _).

with_bit(Trait, Bit-Trait, Bit, Next) :-
    Next is Bit << 1.

%!  cells(+Graph, +Tally, +Reach, +Empty:list, -Cells:list, -Reasons, -Coverage) is det.
%
%   Cells are cell(Mask, Costs, Room), with one trait if Reach is `plain` and any number if it is `mixed`.
%   Room is the ordered set of names or values that the members lie in, or `ample`. Empty lists
%   Mask-Reasons for cells known to be empty. Coverage is `all` if for Reasons there are no others.

cells(Graph, Tally, Reach, Empty, Cells, Reasons, Coverage) :-
    Tally = tally(Node, Needs, _),
    traits(Tally, Traits),
    foldl(add_count, Needs, 0, Total),
    Most = 2000,
    findall(Found, limit(Most, grown(Traits, probe(Graph, Node, _, Reach, Empty, Total), 0, 0, Found)), All),
    findall(Cell, ( member(Cell-_, All), Cell \== empty ), Cells),
    findall(Why, member(_-Why, All), Whys),
    foldl(either, Whys, 0, Reasons),
    ( Reach == mixed, length(All, Count), Count < Most -> Coverage = all ; Coverage = some ).

add_count(need(_, Count, _, _, _), Total0, Total) :-
    Total is Total0 + Count.

grown(Traits, Probe, Mask0, Costs0, Found) :-
    Probe = probe(Graph, Node, Child, Reach, Empty, Total),
    append(_, [Bit-Trait|Later], Traits),
    costs(Trait, Costs0, Costs),
    Mask is Mask0 \/ Bit,
    within_time,
    (   member(Least-Why, Empty),
        Least /\ Mask =:= Least
    ->  Found = empty-Why
    ;   ( var(Child) -> Trait = serve(Role, _, _), new_child(Graph, Node, Role, 0, Child) ; true ),
        give(Trait, Graph, Node, Child, 0),
        room(Child, Total, Room, Why),
        ( Room == [] -> clash(Why) ; true )
    ->  (   Found = cell(Mask, Costs, Room)-Why
        ;   Reach == mixed,
            grown(Later, Probe, Mask, Costs, Found)
        )
    ;   nb_getval(clash_reasons, Why),
        Found = empty-Why
    ).

costs(serve(_, _, More), Costs0, Costs) :-
    Costs is Costs0 \/ More.
costs(avoid(_, Cost), Costs0, Costs) :-
    Costs0 /\ Cost =\= 0,
    Costs is Costs0 xor Cost.

room(Child, Total, Room, Reasons) :-
    (   (   get(kind, Child, data)
        ->  few_values(Child, Total, Room)
        ;   few_names(Child, Room)
        )
    ->  fact_reasons(Child, Reasons)
    ;   Room = ample,
        Reasons = 0
    ).

few_names(Child, Names) :-
    get(concepts, Child, Concepts),
    findall(Length-Left,
            ( member(Concept, Concepts),
              enumeration(Concept, Listed),
              exclude(is_not(Child), Listed, Left),
              length(Left, Length)
            ),
            Lists),
    min_member(_-Fewest, Lists),
    sort(Fewest, Names).

is_not(Child, Name) :-
    known_concept(nominal(Name), Nominal),
    negated(Nominal, Other),
    has_concept(Child, Other, _).

%!  give_traits(+Graph, +Node, +Traits:list, +Mask, +Other, +Reasons) is semidet.
%
%   Puts Other in a cell of Node.

give_traits(_, _, [], _, _, _).
give_traits(Graph, Node, [Bit-Trait|Traits], Mask, Other, Reasons) :-
    ( Bit /\ Mask =:= 0 -> true ; give(Trait, Graph, Node, Other, Reasons) ),
    give_traits(Graph, Node, Traits, Mask, Other, Reasons).

give(serve(Role, Filler, _), Graph, Node, Other, Reasons) :-
    add_concept(Graph, Other, Filler, Reasons),
    add_edge(Graph, Node, Role, Other, Reasons).
give(avoid(Opposite, _), Graph, _, Other, Reasons) :-
    add_concept(Graph, Other, Opposite, Reasons).
