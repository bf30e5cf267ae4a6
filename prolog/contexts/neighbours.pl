:- module(neighbours,
          [ do_work/1,                  % +Node
            assume/3,                   % +Item, +Why, +Node
            give/4,                     % +Edge, +Item, +Why, +Node
            add_role/4,                 % +Edge, +Role, +Why, +Node
            one_end/3,                  % +Edge, +Node, -Unit
            merge_edges/4,              % +From, +Into, +Why, +Node
            identify/4,                 % +Edge, +Who, +Why, +Node
            set_apart/4,                % +Edge, +Other, +Why, +Node
            shared_tag/3                % +Edge, +Other, -Why
          ]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(normal_form, [loop_sign/2]).
:- use_module(actions).
:- use_module(labels).
:- use_module(probes).
:- use_module(named_facts).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> The edges of the node in hand

An edge leads to `new` individuals or `data` values, which the node makes up, or to one that it knows:
its `parent`, its `self`, or named(Name). What a new individual is given goes into the core of its
context. What a known one is given is left as a note:

  - for the parent: up(Concept), role(Role), and is(Who) if this node turns out to be a known one;
  - for the named graph: tell(Name, Concept), same(Name, Name), apart(Name, Name), watch(Name, Role) to
    hear what that individual sends back along a link, and `doubt`;
  - in the context of a named individual: link(Role, Name), and other(Name) if it differs from that one.

Besides concepts, a core may hold these items: `named`; beside(Who, Role) and has(Who, Qualifier), so that
limits count known neighbours; from(Name, Role, Concept), which answers a watch; no(Note); and
avoid(Roles), as in probes.pl.
*/

%!  do_work(+Node) is semidet.

do_work(Node) :-
    get(work, Node, Work),
    (   Work == []
    ->  true
    ;   set(work, Node, []),
        do_each(Work, Node),
        do_work(Node)
    ).

do_each([], _).
do_each([Action-Why|Work], Node) :-
    do(Action, Why, Node),
    do_each(Work, Node).

do(step(Role, Next, Concept), Why, Node) :-
    push(steps, Node, step(Role, Next, Concept, Why)),
    get(reach, Node, Reach),
    (   getbit(Reach, Role) =:= 1
    ->  get(edges, Node, Edges),
        cross_edges(Edges, Role, Next, Why, Node)
    ;   true
    ).
do(need(Count, Role, Filler, Tag), Why, Node) :-
    ( Count > 1 -> Tags = [Tag-Why] ; Tags = [] ),
    ( ( Filler /\ 1 =:= 1, shape(Filler, range(_)) ; data_role(Role) ) -> Who = data ; Who = new ),
    make(edge, [who=Who, count=Count, tags=Tags, why=Why, core=[Filler-Why]], Edge),
    push(edges, Node, Edge),
    add_role(Edge, Role, Why, Node).
do(link(Role, Name), Why, Node) :-
    known_edge(named(Name), Node, Edge),
    add_role(Edge, Role, Why, Node).
do(loop(Role), Why, Node) :-
    known_edge(self, Node, Edge),
    add_role(Edge, Role, Why, Node).
do(limit(Most, Role, Qualifier), Why, Node) :-
    push(limits, Node, limit(Most, Role, Qualifier, Why)).
do(or(Concepts), Why, Node) :-
    push(unions, Node, Concepts-Why).
do(note(Note), Why, Node) :-
    note(Note, Why, Node).

cross_edges([], _, _, _, _).
cross_edges([Edge|Edges], Role, Next, Why, Node) :-
    get(above, Edge, Above),
    ( getbit(Above, Role) =:= 1 -> cross(Edge, Next, Why, Node) ; true ),
    cross_edges(Edges, Role, Next, Why, Node).

%   The parent and the named graph read the steps for themselves.

cross(Edge, Concept, Why, Node) :-
    get(who, Edge, Who),
    (   ( Who == parent ; Who = named(_), get(named, Node, true) )
    ->  true
    ;   get(why, Edge, Also),
        Both is Why \/ Also,
        give(Edge, Concept, Both, Node)
    ).

known_edge(Who, Node, Edge) :-
    get(edges, Node, Edges),
    (   member(Edge, Edges),
        get(who, Edge, Who)
    ->  true
    ;   ( Who = named(Name) -> told_groups(Name, Tags) ; Tags = [] ),
        make(edge, [who=Who, tags=Tags, state=settled], Edge),
        push(edges, Node, Edge)
    ).

%!  assume(+Item, +Why, +Node) is semidet.
%
%   Item is in the node's core.

assume(Item, Why, Node) :-
    (   integer(Item)
    ->  add(Item, Why, Node)
    ;   get(facts, Node, Facts),
        memberchk(Item-_, Facts)
    ->  true
    ;   push(facts, Node, Item-Why),
        take_fact(Item, Why, Node)
    ).

take_fact(named, _, Node) :-
    set(named, Node, true).
take_fact(avoid(Avoided), Why, Node) :-
    get(edges, Node, Edges),
    findall(Role, ( member(Edge, Edges), get(roles, Edge, Roles), member(Role, Roles) ), All),
    maplist(avoid(Avoided, Why, Node), All).
take_fact(has(_, _), _, Node) :-
    refresh(Node).
take_fact(beside(Who, Role), Why, Node) :-
    known_edge(Who, Node, Edge),
    widen(Edge, Role, Why, Node, _).
take_fact(no(Note), Why, Node) :-
    get(notes, Node, Notes),
    ( memberchk(Note-Also, Notes) -> clash(Why \/ Also) ; refresh(Node) ).
take_fact(from(Name, Role, Concept), Why, Node) :-
    get(notes, Node, Notes),
    ( memberchk(watch(Name, Role)-Also, Notes) -> Both is Why \/ Also, add(Concept, Both, Node) ; true ),
    refresh(Node).

avoid(Avoided, Why, Node, Role) :-
    findall(Concept, probe_along(Role, Avoided, Concept), Concepts),
    add_all(Concepts, Why, Node).

%   The successors may have to hear of it.

refresh(Node) :-
    get(edges, Node, Edges),
    maplist(refresh_edge, Edges).

refresh_edge(Edge) :-
    ( get(who, Edge, new) -> set(state, Edge, fresh) ; true ).

%!  give(+Edge, +Item, +Why, +Node) is semidet.
%
%   Item holds at the ends of Edge.

give(Edge, Item, Why, Node) :-
    get(who, Edge, Who),
    get(inbox, Edge, Inbox),
    (   ( Item == 1 ; memberchk(Item-_, Inbox) )
    ->  true
    ;   set(inbox, Edge, [Item-Why|Inbox]),
        ( ( Who == new ; Who == data ) -> set(state, Edge, fresh) ; integer(Item) -> tell(Who, Item, Why, Node) ; true )
    ).

tell(self, Concept, Why, Node) :-
    add(Concept, Why, Node).
tell(parent, Concept, Why, Node) :-
    note(up(Concept), Why, Node).
tell(named(Name), Concept, Why, Node) :-
    told_label(Name, Label, _),
    ( memberchk(Concept, Label) -> true ; note(tell(Name, Concept), Why, Node) ).

%!  add_role(+Edge, +Role, +Why, +Node) is semidet.

add_role(Edge, Role, Why, Node) :-
    widen(Edge, Role, Why, Node, Widened),
    get(who, Edge, Who),
    ( Widened == true -> announce(Who, Edge, Role, Why, Node) ; true ).

widen(Edge, Role, Why, Node, Widened) :-
    get(above, Edge, Old),
    (   getbit(Old, Role) =:= 1
    ->  Widened = false
    ;   Widened = true,
        role_effects(Role, effects(Above, Back, Domain, Range, Rivals)),
        push(roles, Edge, Role),
        get(why, Edge, Why0), Joint is Why0 \/ Why, set(why, Edge, Joint),
        get(back, Edge, Back0), Back1 is Back0 \/ Back, set(back, Edge, Back1),
        get(reach, Node, Reach0), Reach is Reach0 \/ Above, set(reach, Node, Reach),
        All is Old \/ Above,
        set(above, Edge, All),
        keep_from_rivals(Edge, Rivals, Node),
        add_all(Domain, Why, Node),
        cross_all(Range, Edge, Node),
        Gained is Above /\ \ Old,
        get(steps, Node, Steps),
        cross_steps(Steps, Gained, Edge, Node),
        get(facts, Node, Facts),
        ( memberchk(avoid(Avoided)-Also, Facts) -> avoid(Avoided, Also, Node, Role) ; true )
    ).

cross_all([], _, _).
cross_all([Concept|Concepts], Edge, Node) :-
    cross(Edge, Concept, 0, Node),
    cross_all(Concepts, Edge, Node).

cross_steps([], _, _, _).
cross_steps([step(Role, Next, _, Why)|Steps], Mask, Edge, Node) :-
    ( getbit(Mask, Role) =:= 1 -> cross(Edge, Next, Why, Node) ; true ),
    cross_steps(Steps, Mask, Edge, Node).

keep_from_rivals(Edge, New, Node) :-
    get(rivals, Edge, Old),
    Rivals is Old \/ New,
    (   Rivals =:= 0
    ->  true
    ;   set(rivals, Edge, Rivals),
        get(above, Edge, Above),
        get(why, Edge, Why),
        ( Above /\ Rivals =:= 0 -> true ; clash(Why) ),
        get(reach, Node, Reach),
        ( Reach /\ Rivals =:= 0 -> Others = [] ; known_others(Edge, Node, Others) ),
        maplist(differ_if_rival(Edge, Node), Others)
    ).

differ_if_rival(Edge, Node, Other) :-
    get(rivals, Edge, Rivals),
    get(above, Other, Above),
    (   Above /\ Rivals =:= 0
    ->  true
    ;   get(why, Edge, Why),
        get(why, Other, Also),
        Both is Why \/ Also,
        relate(apart, Edge, Other, Both, Node)
    ).

announce(new, Edge, _, _, _) :-
    set(state, Edge, fresh).
announce(data, Edge, _, _, _) :-
    set(state, Edge, fresh).
announce(parent, _, Role, Why, Node) :-
    note(role(Role), Why, Node).
announce(self, Edge, Role, Why, Node) :-
    findall(Sign, ( loop_sign(Loop, Sign), below(Role, Loop) ), Signs),
    add_all(Signs, Why, Node),
    inverse(Role, Inverse),
    add_role(Edge, Inverse, Why, Node).
announce(named(Name), _, Role, Why, Node) :-
    (   get(named, Node, true)
    ->  note(link(Role, Name), Why, Node)
    ;   inverse(Role, Inverse),
        told_label(Name, _, Steps),
        findall(Next, ( member(Letter-Next, Steps), below(Inverse, Letter) ), Told),
        add_all(Told, Why, Node),
        (   ( stepped_on(Inverse) ; counted(Inverse) ; counted(Role) ; has_rivals(Role) )
        ->  note(watch(Name, Role), Why, Node),
            get(facts, Node, Facts),
            findall(Concept-Also, member(from(Name, Role, Concept)-Also, Facts), Heard),
            maplist(add_heard(Why, Node), Heard)
        ;   true
        )
    ).

add_heard(Why, Node, Concept-Also) :-
    Both is Why \/ Also,
    add(Concept, Both, Node).

%!  one_end(+Edge, +Node, -Unit) is det.
%
%   Unit is an edge to just one of the ends of Edge, which keeps the others.

one_end(Edge, Node, Unit) :-
    get(count, Edge, Count),
    (   Count =:= 1
    ->  Unit = Edge
    ;   Less is Count - 1,
        set(count, Edge, Less),
        Edge =.. Fields,
        Unit =.. Fields,
        set(count, Unit, 1),
        push(edges, Node, Unit)
    ).

%!  identify(+Edge, +Who, +Why, +Node) is semidet.
%
%   Each end of Edge is that known individual.

identify(Edge, Who, Why, Node) :-
    known_edge(Who, Node, Into),
    merge_edges(Edge, Into, Why, Node).

%!  merge_edges(+From, +Into, +Why, +Node) is semidet.
%
%   All the ends of the two edges are one individual. If either edge is to a known one, Into is.

merge_edges(From, Into, Why0, Node) :-
    get(why, From, Also),
    Why is Why0 \/ Also,
    (   shared_tag(From, Into, Apart)
    ->  clash(Why \/ Apart)
    ;   member(Edge, [From, Into]),
        \+ get(count, Edge, 1)
    ->  get(tags, Edge, Tags),
        joint_why(Tags, Why, All),
        clash(All)
    ;   get(edges, Node, Edges),
        exclude(same_term(From), Edges, Others),
        set(edges, Node, Others),
        ( is_known(From) -> relate(same, From, Into, Why, Node) ; true ),
        get(roles, From, Roles),
        maplist(take_role(Into, Why, Node), Roles),
        get(core, From, Core),
        get(inbox, From, Inbox),
        maplist(take_item(Into, Why, Node), Core),
        maplist(take_item(Into, Why, Node), Inbox),
        get(tags, From, Tags),
        maplist(take_tag(Into, Why, Node), Tags)
    ).

take_role(Into, Why, Node, Role) :-
    add_role(Into, Role, Why, Node).

take_item(Into, Why, Node, Item-Also) :-
    Both is Why \/ Also,
    give(Into, Item, Both, Node).

take_tag(Into, Why, Node, Tag-Also) :-
    Both is Why \/ Also,
    tag(Into, Tag, Both, Node).

%!  set_apart(+Edge, +Other, +Why, +Node) is semidet.
%!  shared_tag(+Edge, +Other, -Why) is semidet.
%
%   No end of the one edge is an end of the other.

set_apart(Edge, Other, Why, Node) :-
    flag(context_tags, Number, Number+1),
    tag(Edge, pair(Number), Why, Node),
    tag(Other, pair(Number), Why, Node).

shared_tag(Edge, Other, Why) :-
    get(tags, Edge, Tags),
    get(tags, Other, Others),
    member(Tag-One, Tags),
    memberchk(Tag-Two, Others),
    !,
    Why is One \/ Two.

tag(Edge, Tag, Why, Node) :-
    push(tags, Edge, Tag-Why),
    known_others(Edge, Node, Others),
    maplist(differ_if_tagged(Edge, Tag, Why, Node), Others).

differ_if_tagged(Edge, Tag, Why, Node, Other) :-
    get(tags, Other, Tags),
    (   memberchk(Tag-Also, Tags)
    ->  Both is Why \/ Also,
        relate(apart, Edge, Other, Both, Node)
    ;   true
    ).

known_others(Edge, Node, Others) :-
    (   is_known(Edge)
    ->  get(edges, Node, Edges),
        include(is_known, Edges, Known),
        exclude(same_term(Edge), Known, Others)
    ;   Others = []
    ).

is_known(Edge) :-
    get(who, Edge, Who),
    Who \== new,
    Who \== data.

%   Two known neighbours are the `same`, or are `apart`.

relate(Relation, Edge, Other, Why, Node) :-
    get(who, Edge, One),
    get(who, Other, Two),
    msort([One, Two], [First, Second]),
    (   First = named(Name), Second = named(Last)
    ->  Note =.. [Relation, Name, Last],
        note(Note, Why, Node)
    ;   Second = named(Name)
    ->  ( Relation == same -> concept(nominal(Name), Concept) ; concept(other_than(Name), Concept) ),
        tell(First, Concept, Why, Node)
    ;   Relation == same
    ->  note(is(parent), Why, Node)
    ;   true
    ).
