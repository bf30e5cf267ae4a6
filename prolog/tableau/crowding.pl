:- module(crowding,
          [ overcrowded/3               % +Graph, +Choices, -Reasons
          ]).
:- use_module(role_box).
:- use_module(enumerations).
:- use_module(nodes).
:- use_module(bounds).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> More pigeons than holes

Nodes that all differ may each have to be one of some names, or to be linked to one that takes only so
many. Trying the ways takes factorial time. Looking for a matching does not, and where there is none, the
last search for a path has met a set of nodes with too few places between them.
*/

%!  overcrowded(+Graph, +Choices:list, -Reasons) is semidet.
%
%   For Reasons, the disjunctions among Choices cannot all hold.

overcrowded(Graph, Choices, Reasons) :-
    foldl(pigeon_entries(Graph), Choices, Entries, []),
    keysort(Entries, Sorted),
    group_pairs_by_key(Sorted, Flocks),
    member((Way-Group)-Found, Flocks),
    sort(1, @<, Found, Flock),
    length(Flock, Count),
    Count > 1,
    convlist(with_places(Way, Group, Count), Flock, Pigeons),
    empty_assoc(Nobody),
    unmatched(Pigeons, Nobody, Reasons),
    !.

pigeon_entries(Graph, Choice, Entries, Tail) :-
    (   Choice = or(Node, _, Parts, Reasons0),
        get(groups, Node, Groups),
        Groups \== [],
        foldl(hole(Graph, Node, Way), Parts, Holes, Reasons0, Reasons)
    ->  foldl(entry(Way, Node, Holes, Reasons), Groups, Entries, Tail)
    ;   Entries = Tail
    ).

hole(Graph, Node, Way, Part, Hole, Reasons0, Reasons) :-
    target(Part, Way, Name),
    named_node(Graph, Name, Hole, Reasons0, Reasons),
    ( Way == same -> true ; \+ has_edge(Node, Way, Hole, _) ).

entry(Way, Node, Holes, Reasons0, Group-Why, [(Way-Group)-pigeon(Id, Node, Holes, Reasons)|Tail], Tail) :-
    get(id, Node, Id),
    Reasons is Reasons0 \/ Why.

%   A pigeon that has a place for each of the flock is never the one left out.

with_places(Way, Group, Count, pigeon(_, Node, Holes, Reasons0), Places-Reasons) :-
    length(Holes, Length),
    ( Way == same -> Length < Count ; true ),
    foldl(places(Way, Group, Node, Count), Holes, Lists, Reasons0, Reasons),
    append(Lists, Places).

%   Pigeons share places only if the same bound counts them, so the place names the bound.

places(same, _, _, _, Hole, [Id], Reasons, Reasons) :-
    !,
    get(id, Hole, Id).
places(Way, Group, Node, Count, Hole, Places, Reasons0, Reasons) :-
    inverse(Way, Back),
    bounds_over(Hole, Back, Bounds),
    sort(2, @=<, Bounds, Tightest),
    member(Bound, Tightest),
    Bound = bound(_, Most, Role, Filler, Bounded),
    has_concept(Node, Filler, Counts),
    !,
    \+ has_edge(Hole, Role, Node, _),
    counted(Bound, Edges),
    convlist(in_group(Group), Edges, Whys),
    length(Whys, Taken),
    Free is Most - Taken,
    Free < Count,
    foldl(either, [Bounded, Counts|Whys], Reasons0, Reasons),
    get(id, Hole, Id),
    findall(place(Id, Role, Filler, Number), between(1, Free, Number), Places).

in_group(Group, Node-Why, Reasons) :-
    get(groups, Node, Groups),
    memberchk(Group-Also, Groups),
    Reasons is Why \/ Also.

unmatched([Pigeon|Pigeons], Owners0, Reasons) :-
    house(Pigeon, Owners0, Outcome, []-0, _-Why),
    (   Outcome = housed(Owners)
    ->  unmatched(Pigeons, Owners, Reasons)
    ;   Reasons = Why
    ).

%   house(+Pigeon, +Owners, -Outcome, +Met0, -Met): Met has the places tried, and the reasons of their owners.

house(Pigeon, Owners0, Outcome, Tried-Reasons0, Met) :-
    Pigeon = Places-Why,
    Reasons is Reasons0 \/ Why,
    (   member(Place, Places),
        \+ get_assoc(Place, Owners0, _)
    ->  put_assoc(Place, Owners0, Pigeon, Owners),
        Outcome = housed(Owners),
        Met = Tried-Reasons
    ;   displace(Places, Pigeon, Owners0, Outcome, Tried-Reasons, Met)
    ).

displace([], _, _, homeless, Met, Met).
displace([Place|Places], Pigeon, Owners0, Outcome, Tried-Reasons, Met) :-
    (   memberchk(Place, Tried)
    ->  displace(Places, Pigeon, Owners0, Outcome, Tried-Reasons, Met)
    ;   get_assoc(Place, Owners0, Owner),
        house(Owner, Owners0, Moved, [Place|Tried]-Reasons, Met1),
        (   Moved = housed(Owners1)
        ->  put_assoc(Place, Owners1, Pigeon, Owners),
            Outcome = housed(Owners),
            Met = Met1
        ;   displace(Places, Pigeon, Owners0, Outcome, Met1, Met)
        )
    ).
