:- module(counting,
          [ forced_by_limits/2,         % +Node, -Move
            choice_by_limits/2,         % +Node, -Choice
            would_merge/2               % +Concept, +Node
          ]).
:- use_module(fields).
:- use_module(concept_table).
:- use_module(labels).
:- use_module(named_facts).
:- use_module(neighbours).
:- use_module(data_ends).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> What upper bounds ask of a node's edges

An edge stands for all its ends at once, so counts are added and compared, and no end is made until
a merge needs it. The moves and choices are those of context_search.pl.
*/

%!  forced_by_limits(+Node, -Move) is semidet.
%
%   Some limit is exceeded, and leaves no choice.

forced_by_limits(Node, Move) :-
    exceeded(Node, limit(Most, _, _, Own), Members, _),
    too_many(Members, Most),
    (   member(Edge-_, Members),
        get(tags, Edge, Tags),
        member(Tag-_, Tags),
        convlist(tagged(Tag), Members, Different),
        too_many(Different, Most)
    ->  joint_why(Different, Own, Why),
        Move = clash(Why)
    ;   mixed(Members)
    ->  get(notes, Node, Notes),
        \+ memberchk(doubt-_, Notes),
        Move = note(doubt, Own)
    ;   Most =:= 1,
        Members = [From-One, Into-Two|_],
        Why is Own \/ One \/ Two,
        Move = merge(From, Into, Why)
    ),
    !.

%!  choice_by_limits(+Node, -Choice) is semidet.

choice_by_limits(Node, Choice) :-
    exceeded(Node, limit(Most, _, Qualifier, Own), Members, Maybe),
    \+ mixed(Members),
    (   \+ too_many(Members, Most)
    ->  Maybe = [Edge-_|_],
        ( get(who, Edge, data) -> other_values(Qualifier, Other) ; Other is -Qualifier ),
        Choice = either(give(Edge, Other), give_one(Edge, Qualifier))
    ;   reverse(Members, KnownFirst),
        crowd(KnownFirst, [], Most, Own, Choice)
    ),
    !.

%   Edges that are all apart are gathered until there are too many, or one may be the same as another.

crowd([Edge-Own|Members], Apart, Most, Why0, Choice) :-
    (   member(Other-_, Apart),
        \+ shared_tag(Edge, Other, _)
    ->  Choice = either(merge_one(Edge, Other), apart(Edge, Other))
    ;   findall(tag-Why, ( member(Other-_, Apart), shared_tag(Edge, Other, Why) ), Whys),
        ( get(count, Edge, 1) -> Tags = [] ; get(tags, Edge, Tags) ),
        joint_why([own-Own|Whys], Why0, Why1),
        joint_why(Tags, Why1, Why),
        Larger = [Edge-Own|Apart],
        ( too_many(Larger, Most) -> Choice = clash(Why) ; crowd(Members, Larger, Most, Why, Choice) )
    ).

%!  would_merge(+Concept, +Node) is semidet.
%
%   Concept is a limit, and the node has more edges of its role already.

would_merge(Concept, Node) :-
    shape(Concept, limit(Most, Role, _)),
    get(edges, Node, Edges),
    with_role(Edges, Role, Counted),
    too_many(Counted, Most).

tagged(Tag, Edge-Own, Edge-Why) :-
    get(tags, Edge, Tags),
    memberchk(Tag-Also, Tags),
    Why is Own \/ Also.

mixed(Members) :-
    member(One-_, Members),
    get(who, One, data),
    !,
    member(Other-_, Members),
    \+ get(who, Other, data).

%   Members and Maybe are Edge-Why, and together have more ends than the limit allows. Known ones come last.

exceeded(Node, Limit, Members, Maybe) :-
    get(limits, Node, Limits),
    Limits \== [],
    get(reach, Node, Reach),
    get(edges, Node, Edges),
    member(Limit, Limits),
    Limit = limit(Most, Role, Qualifier, _),
    getbit(Reach, Role) =:= 1,
    with_role(Edges, Role, Counted),
    too_many(Counted, Most),
    map_list_to_pairs(rank, Counted, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ordered),
    qualified(Ordered, Qualifier, Node, Members, Maybe),
    append(Members, Maybe, All),
    too_many(All, Most).

with_role([], _, []).
with_role([Edge|Edges], Role, Counted) :-
    get(above, Edge, Above),
    ( getbit(Above, Role) =:= 1 -> get(why, Edge, Why), Counted = [Edge-Why|Rest] ; Counted = Rest ),
    with_role(Edges, Role, Rest).

rank(Edge-_, Rank) :-
    get(who, Edge, Who),
    ( Who == self -> Rank = 3 ; Who == parent -> Rank = 2 ; Who = named(_) -> Rank = 1 ; Rank = 0 ).

too_many([Edge-_|Edges], Most) :-
    get(count, Edge, Count),
    Left is Most - Count,
    ( Left < 0 -> true ; too_many(Edges, Left) ).

qualified([], _, _, [], []).
qualified([Edge-Own|Edges], Qualifier, Node, Members, Maybe) :-
    get(who, Edge, Who),
    ( Qualifier == 1 -> Kind = yes(0) ; kind(Who, Edge, Qualifier, Node, Found) -> Kind = Found ; Kind = no ),
    (   Kind = yes(Also)
    ->  Why is Own \/ Also,
        Members = [Edge-Why|MoreMembers], Maybe = MoreMaybe
    ;   Kind == maybe
    ->  Members = MoreMembers, Maybe = [Edge-Own|MoreMaybe]
    ;   Members = MoreMembers, Maybe = MoreMaybe
    ),
    qualified(Edges, Qualifier, Node, MoreMembers, MoreMaybe).

kind(_, Edge, Qualifier, _, yes(Why)) :-
    ( get(inbox, Edge, Items) ; get(core, Edge, Items) ),
    memberchk(Qualifier-Why, Items).
kind(data, Edge, Qualifier, _, Kind) :-
    (   shape(Qualifier, range(_)),
        other_values(Qualifier, Other),
        get(inbox, Edge, Items),
        memberchk(Other-_, Items)
    ->  Kind = no
    ;   value_kind(Edge, Qualifier, Kind)
    ).
kind(new, Edge, Qualifier, _, Kind) :-
    get(kinds, Edge, Kinds),
    memberchk(Qualifier-Kind, Kinds).
kind(self, _, Qualifier, Node, yes(Why)) :-
    status(Qualifier, Node, yes(Why)).
kind(named(Name), _, Qualifier, _, yes(0)) :-
    told_label(Name, Label, _),
    memberchk(Qualifier, Label).
kind(Who, _, Qualifier, Node, yes(Why)) :-
    get(facts, Node, Facts),
    memberchk(has(Who, Qualifier)-Why, Facts).
