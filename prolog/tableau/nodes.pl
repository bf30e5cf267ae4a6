:- module(nodes,
          [ field_goal/2,               % +Goal, -Expanded
            new_graph/1,                % -Graph
            new_node/4,                 % +Graph, +Kind, +Parent, -Node
            named_node/5,               % +Graph, +Name, -Node, +Reasons0, -Reasons
            current_node/4,             % +Node, -Live, +Reasons0, -Reasons
            has_concept/3,              % +Node, +Concept, -Reasons
            label_chunk/3,              % +Node, +Concept, -Chunk
            role_slot/3,                % +Node, +Role, -Slot
            neighbours/3,               % +Node, +Role, -Edges
            has_edge/4,                 % +Node, +Role, +Other, -Reasons
            edge_to/3,                  % +Edges, +Id, -Reasons
            same_node/2,                % +Node, +Other
            is_shared/1,                % +Node
            is_child/2,                 % +Node, +Parent
            differ/3,                   % +Node, +Other, -Reasons
            copies_beside/3,            % +Node, +Other, -Copies
            single/1,                   % +Node
            with_plan/3,                % +Node, +Reasons0, -Reasons
            either/3,                   % +Reasons, +Reasons, -Reasons
            fact_reasons/2,             % +Node, -Reasons
            clash/1                     % +Reasons
          ]).
:- use_module(concepts).
:- use_module(role_box).
:- use_module('../values/literals').
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> The nodes of a completion graph

The graph is one cyclic term, changed by setarg/3, so backtracking undoes a choice. Nodes must not
be copied, by findall/3 or otherwise, nor compared except by their ids.

Every fact has its Reasons: an integer with a bit for each choice that it depends on. A clash stores
its reasons and fails.

A module that expands its goals by field_goal/2 may write get(Field, Term, Value), set/3 and push/3.
*/

field(id,         1).
field(status,     2).                   % live, pruned or merged(Node, Reasons)
field(kind,       3).                   % named(Name), root, blockable, data or value(Literal)
field(parent,     4).
field(label,      5).                   % chunks of 32 concepts, each unbound or its reasons
field(concepts,   6).
field(hash1,      7).
field(hash2,      8).
field(slots,      9).                   % for each role in use, Role-slot(Edges, Universals, Bounds)
field(groups,     10).                  % Group-Reasons; two members of a group differ
field(children,   11).
field(blocked,    12).
field(copies,     13).                  % how many individuals, all alike, the node stands for
field(plan,       14).                  % the choice that gave it more than one
field(wants,      15).                  % its lower bounds, met or not

field(names,      1).                   % the rest are fields of the graph
field(size,       2).
field(level,      3).                   % how many choices are open
field(urgent,     4).                   % the agendas
field(choices,    5).
field(needs,      6).
field(recounts,   7).
field(bounds,     8).                   % the qualified upper bounds
field(blockables, 9).
field(valued,     10).                  % the nodes that have got data children since the last check
field(width,      11).                  % the chunks that a new label has room for
field(everywhere, 12).                  % Concept-Reasons, for what every individual has beyond the schema
field(nearby,     13).                  % the needs of named nodes for one neighbour

%!  field_goal(+Goal, -Expanded) is semidet.

field_goal(get(Field, Term, Value), arg(Index, Term, Value)) :-
    field(Field, Index).
field_goal(set(Field, Term, Value), setarg(Index, Term, Value)) :-
    field(Field, Index).
field_goal(push(Field, Term, Value), ( arg(Index, Term, Old), setarg(Index, Term, [Value|Old]) )) :-
    field(Field, Index).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

%!  new_graph(-Graph) is det.

new_graph(Graph) :-
    concept_count(Concepts),
    Width is Concepts >> 5 + 4,
    empty_assoc(Names),
    Graph = graph(Names, 0, 0, [], [], [], [], [], [], [], Width, [], []).

%!  new_node(+Graph, +Kind, +Parent, -Node) is det.
%
%   Parent is `none` for a root.

new_node(Graph, Kind, Parent, Node) :-
    get(size, Graph, Id),
    Size is Id + 1,
    set(size, Graph, Size),
    get(width, Graph, Width),
    functor(Label, label, Width),
    Node = node(Id, live, Kind, Parent, Label, [], 0, 0, [], [], [], false, 1, 0, []),
    ( Parent == none -> true ; push(children, Parent, Node) ),
    ( Kind == blockable -> push(blockables, Graph, Node) ; true ).

%!  named_node(+Graph, +Name, -Node, +Reasons0, -Reasons) is semidet.
%!  current_node(+Node, -Live, +Reasons0, -Reasons) is det.
%
%   The node that something has been merged into, and the reasons for that.

named_node(Graph, Name, Node, Reasons0, Reasons) :-
    get(names, Graph, Names),
    get_assoc(Name, Names, First),
    current_node(First, Node, Reasons0, Reasons).

current_node(Node, Live, Reasons0, Reasons) :-
    (   get(status, Node, merged(Next, Why))
    ->  Reasons1 is Reasons0 \/ Why,
        current_node(Next, Live, Reasons1, Reasons)
    ;   Live = Node,
        Reasons = Reasons0
    ).

%!  has_concept(+Node, +Concept, -Reasons) is semidet.

has_concept(_, 0, Reasons) :-
    !,
    Reasons = 0.
has_concept(Node, Concept, Reasons) :-
    get(label, Node, Label),
    High is Concept >> 5 + 1,
    arg(High, Label, Chunk),
    nonvar(Chunk),
    Low is (Concept /\ 31) + 1,
    arg(Low, Chunk, Found),
    nonvar(Found),
    Reasons = Found.

%!  label_chunk(+Node, +Concept, -Chunk) is det.

label_chunk(Node, Concept, Chunk) :-
    get(label, Node, Label),
    High is Concept >> 5 + 1,
    (   arg(High, Label, Chunk)
    ->  ( var(Chunk) -> functor(Chunk, chunk, 32) ; true )
    ;   Label =.. [_|Chunks],
        Length is High + High // 2,
        length(More, Length),
        append(Chunks, _, More),
        Longer =.. [label|More],
        set(label, Node, Longer),
        label_chunk(Node, Concept, Chunk)
    ).

%!  role_slot(+Node, +Role, -Slot) is det.

role_slot(Node, Role, Slot) :-
    get(slots, Node, Slots),
    (   memberchk(Role-Found, Slots)
    ->  true
    ;   functor(Found, slot, 3),
        setarg(1, Found, []), setarg(2, Found, []), setarg(3, Found, []),
        set(slots, Node, [Role-Found|Slots])
    ),
    Slot = Found.

%!  neighbours(+Node, +Role, -Edges:list) is det.
%
%   Edges are Other-Reasons, for the live nodes.

neighbours(Node, Role, Edges) :-
    get(slots, Node, Slots),
    ( memberchk(Role-slot(All, _, _), Slots) -> live_edges(All, Edges) ; Edges = [] ).

live_edges([], []).
live_edges([Edge|All], Edges) :-
    Edge = Other-_,
    ( get(status, Other, live) -> Edges = [Edge|Rest] ; Edges = Rest ),
    live_edges(All, Rest).

%!  has_edge(+Node, +Role, +Other, -Reasons) is semidet.
%
%   Either end may have very many edges, so both are searched in step.

has_edge(Node, Role, Other, Reasons) :-
    get(slots, Node, Slots),
    memberchk(Role-slot(Edges, _, _), Slots),
    get(id, Other, OtherId),
    (   Edges = [_, _, _, _, _, _, _, _|_]
    ->  inverse(Role, Inverse),
        get(slots, Other, OtherSlots),
        memberchk(Inverse-slot(Back, _, _), OtherSlots),
        get(id, Node, Id),
        in_step(Edges, OtherId, Back, Id, Reasons)
    ;   edge_to(Edges, OtherId, Reasons)
    ).

in_step([Other-Why|Edges], Id, Back, BackId, Reasons) :-
    ( get(id, Other, Id) -> Reasons = Why ; in_step(Back, BackId, Edges, Id, Reasons) ).

%!  edge_to(+Edges:list, +Id, -Reasons) is semidet.

edge_to([Other-Why|Edges], Id, Reasons) :-
    ( get(id, Other, Id) -> Reasons = Why ; edge_to(Edges, Id, Reasons) ).

%!  same_node(+Node, +Other) is semidet.
%!  is_child(+Node, +Parent) is semidet.

same_node(Node, Other) :-
    get(id, Node, Id),
    get(id, Other, Id).

is_child(Node, Parent) :-
    get(parent, Node, Above),
    Above \== none,
    same_node(Above, Parent).

%!  is_shared(+Node) is semidet.
%
%   Node is a data value that several roots may have. It is among the children of each, and outlives them.

is_shared(Node) :-
    get(kind, Node, data),
    get(parent, Node, none).

%!  differ(+Node, +Other, -Reasons) is semidet.

differ(Node, Other, Reasons) :-
    (   get(kind, Node, value(One)),
        get(kind, Other, value(Two))
    ->  different_values(One, Two),
        Reasons = 0
    ;   get(groups, Node, Groups),
        get(groups, Other, Others),
        member(Group-Why, Groups),
        memberchk(Group-Also, Others)
    ->  Reasons is Why \/ Also
    ).

%!  copies_beside(+Node, +Other, -Copies) is det.
%
%   A neighbour counts as its copies only for its parent. Each copy has a subtree of its own.

copies_beside(Node, Other, Copies) :-
    get(copies, Other, All),
    ( All > 1, is_child(Other, Node) -> Copies = All ; Copies = 1 ).

%!  single(+Node) is semidet.
%
%   Node stands for one individual. Otherwise the choice to copy it is given up.

single(Node) :-
    ( get(copies, Node, 1) -> true ; get(plan, Node, Plan), clash(Plan) ).

%!  with_plan(+Node, +Reasons0, -Reasons) is det.
%
%   Adds the choice to copy Node, if there was one.

with_plan(Node, Reasons0, Reasons) :-
    ( get(copies, Node, 1) -> Reasons = Reasons0 ; get(plan, Node, Plan), Reasons is Reasons0 \/ Plan ).

%!  either(+One, +Other, -Both) is det.

either(One, Other, Both) :-
    Both is One \/ Other.

%!  fact_reasons(+Node, -Reasons) is det.
%
%   The reasons for all that is known of Node.

fact_reasons(Node, Reasons) :-
    findall(Why,
            (   get(concepts, Node, Concepts), member(Concept, Concepts), has_concept(Node, Concept, Why)
            ;   get(groups, Node, Groups), member(_-Why, Groups)
            ;   get(slots, Node, Slots), member(_-slot(Edges, _, _), Slots), member(_-Why, Edges)
            ),
            All),
    foldl(either, All, 0, Reasons).

%!  clash(+Reasons) is failure.

clash(Reasons) :-
    nb_setval(clash_reasons, Reasons),
    fail.
