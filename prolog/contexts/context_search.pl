:- module(context_search,
          [ begin_search/0,
            settled_context/3,          % +Core, +Base, -Context
            passing_label/2,            % +Class, -Label
            settled_blame/2             % +Context, -Items
          ]).
:- use_module(allowance).
:- use_module(fields).
:- use_module(concept_table).
:- use_module(actions).
:- use_module(labels).
:- use_module(neighbours).
:- use_module(counting).
:- use_module(data_ends).
:- use_module(context_store).
:- use_module(readings).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- use_module(library(ordsets)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> Solving a context

The label is closed, each edge gets the context of what its ends must hold, and what that context
says of its parent joins the label. On Horn input that is all, and it is the calculus of Kazakov,
"Consequence-Driven Reasoning for Horn SHIQ Ontologies". A context starts from the snapshot of a smaller
one, such as a class's told parent, so it pays only for what is new.

Other input leaves choices, which are made inside the context, with backjumping. Where a successor's
choice bears on its parent, the parent chooses too: it takes what it is told, or has the successor do
without. Every choice is between a statement and its denial, so a search that fails is a proof.
*/

:- dynamic blamed/2, revisions/2.

%!  begin_search is det.
%
%   Comes before any context is asked for, and lasts until backtracking.

begin_search :-
    retractall(blamed(_, _)),
    new_marks,
    no_open_contexts.

%!  settled_context(+Core:list, +Base, -Context) is det.
%!  settled_blame(+Context, -Items:list) is det.
%
%   Context is solved, and so is all that it reaches. Items are the part of its core that makes it unsatisfiable.

settled_context(Core, Base, Context) :-
    context_of(Core, Base, Context),
    ensure(Context),
    revise(Context).

settled_blame(Context, Items) :-
    blame(Context, Items),
    revise(Context).

%!  passing_label(+Class, -Label:list) is semidet.
%
%   Label is certain and whole, in no order, and is not stored: most classes have nothing that builds
%   on them. Fails if the class needs a choice or the named graph, or is unsatisfiable.

passing_label(Class, Label) :-
    \+ solved(Class, _),
    base(Class, [], Base),
    findall(Sure, once(plain_label(Class, Base, Sure)), Found),
    clash_is_past,
    revise(none),
    Found = [Label].

plain_label(Class, Base, Sure) :-
    new_node(Node),
    start(Base, [Class], Node),
    saturate(Node),
    get(notes, Node, []),
    \+ choice_is_left(Node),
    get(edges, Node, Edges),
    maplist(is_plain_edge, Edges),
    get(sure, Node, Sure).

is_plain_edge(Edge) :-
    get(state, Edge, settled),
    get(context, Edge, Context),
    Context \== none,
    solution_globals(Context, [], []).

revise(Root) :-
    (   next_to_revise(Root, Context)
    ->  ( retract(revisions(Context, Before)) -> Count is Before + 1 ; Count = 1 ),
        assertz(revisions(Context, Count)),
        solve(Context, Context),
        revise(Root)
    ;   settle_contexts,
        retractall(revisions(_, _))
    ).

ensure(Context) :-
    ensure(Context, []).

ensure(Context, Below) :-
    (   is_ready(Context)
    ->  true
    ;   solved(Context, _)
    ->  solve(Context, Context)
    ;   base(Context, Below, Base),
        ( is_ready(Context) -> true ; solve(Context, Base) )
    ).

is_ready(Context) :-
    ( is_current(Context) -> true ; open_context(Context, _) ).

%   A class starts from the largest of its told parents. Below are the classes that wait for this one.

base(Context, Below, Base) :-
    (   Context < 0
    ->  core_of(Context, _, Given),
        usable_base(Given, Base)
    ;   actions(Context, Actions),
        foldl(larger_parent([Context|Below]), Actions, 0-none, _-Base)
    ).

usable_base(Given, Base) :-
    (   ( Given == none ; solved(Given, _) ; unsatisfiable(Given) )
    ->  Base = Given
    ;   core_of(Given, _, Next),
        usable_base(Next, Base)
    ).

larger_parent(Below, Action, Best0, Best) :-
    (   integer(Action),
        Action > 0,
        Action /\ 1 =:= 0,
        \+ memberchk(Action, Below)
    ->  ensure(Action, Below),
        ( solved(Action, Size) -> true ; unsatisfiable(Action) -> Size = inf ; Size = 0 ),
        ( Best0 = Most-_, Size > Most -> Best = Size-Action ; Best = Best0 )
    ;   Best = Best0
    ).

solve(Context, Base) :-
    begin_solving(Context),
    (   \+ \+ ( new_node(Node), find_solution(Context, Base, Node) )
    ->  true
    ;   last_clash(_),
        clash_is_past,
        keep_unsatisfiable(Context)
    ).

find_solution(Context, Base, Node) :-
    opening(Context, Node),
    core_of(Context, Core, _),
    start(Base, Core, Node),
    (   \+ may_solve
    ->  do_work(Node),
        note(doubt, 0, Node),
        node_snapshot(Node, part, Snapshot)
    ;   saturate(Node),
        finish(Context, Node, Snapshot)
    ),
    node_solution(Node, Solution, Open),
    keep_solution(Context, Solution, Snapshot, Open).

finish(Context, Node, Snapshot) :-
    (   choice_is_left(Node)
    ->  get(sure, Node, Firm),
        set(firm, Node, Firm),
        node_snapshot(Node, whole, Snapshot),
        (   revisions(Context, Count),
            Count > 100
        ->  note(doubt, 0, Node)
        ;   catch(search(Node), gave_up, note(doubt, 0, Node))
        )
    ;   node_snapshot(Node, part, Snapshot),
        check_distinct_values(Node)
    ).

start(Base, Core, Node) :-
    (   Base == none
    ->  ( memberchk(named, Core) -> assume(named, 0, Node) ; true ),
        add(1, 0, Node)
    ;   unsatisfiable(Base)
    ->  clash(0)
    ;   resume(Base, Node)
    ),
    assume_all(Core, Node).

assume_all([], _).
assume_all([Item|Items], Node) :-
    assume(Item, 0, Node),
    assume_all(Items, Node).

%   saturate(+Node): all that needs no choice. A node that turns out to be a known one stops early.

saturate(Node) :-
    do_work(Node),
    (   is_replaced(Node)
    ->  true
    ;   forced_by_limits(Node, Move)
    ->  move(Move, 0, Node),
        saturate(Node)
    ;   get(edges, Node, Edges),
        visit_all(Edges, Node, false, Visited),
        ( Visited == true -> saturate(Node) ; true )
    ).

visit_all([], _, Visited, Visited).
visit_all([Edge|Edges], Node, Visited0, Visited) :-
    ( get(asked, Edge, []) -> true ; answer_successor(Edge, Node) ),
    (   get(state, Edge, fresh)
    ->  ( get(who, Edge, data) -> check_values(Edge, Node) ; visit(Edge, Node) ),
        visit_all(Edges, Node, true, Visited)
    ;   visit_all(Edges, Node, Visited0, Visited)
    ).

%   An item joins the core only if the context lacks it, so that many edges share a context.

visit(Edge, Node) :-
    get(context, Edge, Old),
    get(core, Edge, Core),
    (   Old == none
    ->  Core = [Filler-_],
        context_of([Filler], none, Context)
    ;   Context = Old
    ),
    visit(Edge, Context, Node).

visit(Edge, Context, Node) :-
    ensure(Context),
    set(context, Edge, Context),
    get(core, Edge, Core),
    (   unsatisfiable(Context)
    ->  get(why, Edge, Own),
        joint_why(Core, Own, Whole),
        (   Whole =:= Own
        ->  clash(Own)
        ;   blame(Context, Items),
            include(is_among(Items), Core, Blamed),
            joint_why(Blamed, Own, Why),
            clash(Why)
        )
    ;   lacking(Edge, Context, Missing),
        Missing \== []
    ->  append(Missing, Core, Larger),
        set(core, Edge, Larger),
        pairs_keys(Larger, Keys),
        sort(Keys, Items),
        context_of(Items, Context, Next),
        visit(Edge, Next, Node)
    ;   read_successor(Edge, Context, Node)
    ).

is_among(Items, Item-_) :-
    memberchk(Item, Items).

%   The context is searched again with each item of its core as a choice, to see which the clash needs.

blame(Context, Items) :-
    (   blamed(Context, Known)
    ->  Items = Known
    ;   core_of(Context, Core, _),
        assertz(blamed(Context, Core)),
        (   Core = [_, _|_],
            may_solve,
            new_node(Node),
            \+ catch(refutable(Core, Node), gave_up, true)
        ->  last_clash(Why),
            clash_is_past,
            findall(Item, ( nth0(Bit, Core, Item), getbit(Why, Bit) =:= 1 ), Items),
            asserta(blamed(Context, Items))
        ;   Items = Core
        )
    ).

refutable(Core, Node) :-
    ( memberchk(named, Core) -> assume(named, 0, Node) ; true ),
    add(1, 0, Node),
    foldl(assume_as_choice(Node), Core, 0, Level),
    set(level, Node, Level),
    saturate(Node),
    search(Node).

assume_as_choice(Node, Item, Level, Next) :-
    Why is 1 << Level,
    assume(Item, Why, Node),
    Next is Level + 1.

%   search(+Node): the unions are all decided before the edges are looked at again.

choice_is_left(Node) :-
    \+ is_replaced(Node),
    ( get(unions, Node, [_|_]) -> true ; other_choice(Node, _) ).

other_choice(Node, Choice) :-
    ( successor_choice(Node, Found) -> Choice = Found ; choice_by_limits(Node, Choice) ).

search(Node) :-
    do_work(Node),
    (   is_replaced(Node)
    ->  true
    ;   get(unions, Node, [Parts-Why|Unions])
    ->  set(unions, Node, Unions),
        decide_union(Parts, Why, Node)
    ;   saturate(Node),
        (   \+ choice_is_left(Node)
        ->  check_distinct_values(Node)
        ;   get(unions, Node, [_|_])
        ->  search(Node)
        ;   other_choice(Node, Choice),
            choose(Choice, Node)
        )
    ).

decide_union(Parts, Why0, Node) :-
    (   open_parts(Parts, Node, Open, Why0, Why)
    ->  (   Open == []
        ->  clash(Why)
        ;   Open = [Only]
        ->  add(Only, Why, Node),
            search(Node)
        ;   ( select(First, Open, Rest), \+ would_merge(First, Node) -> true ; Open = [First|Rest] ),
            choose(either(add(First), instead(First, Rest, Why)), Node)
        )
    ;   search(Node)
    ).

%   Fails if some part holds already.

open_parts([], _, [], Why, Why).
open_parts([Part|Parts], Node, Open, Why0, Why) :-
    status(Part, Node, Status),
    ( Status == open -> Open = [Part|Rest], Why1 = Why0 ; Status = no(Also), Open = Rest, Why1 is Why0 \/ Also ),
    open_parts(Parts, Node, Rest, Why1, Why).

choose(clash(Why), _) :-
    clash(Why).
choose(either(First, Second), Node) :-
    get(level, Node, Level),
    Bit is 1 << Level,
    (   Deeper is Level + 1,
        set(level, Node, Deeper),
        move(First, Bit, Node),
        search(Node)
    ->  true
    ;   last_clash(Cause),
        Cause /\ Bit =\= 0,
        Why is Cause xor Bit,
        clash_is_past,
        count_up(retries, Node, Retries),
        ( may_retry(Retries) -> true ; throw(gave_up) ),
        move(Second, Why, Node),
        search(Node)
    ).

move(add(Concept), Why, Node) :-
    add(Concept, Why, Node).
move(instead(Part, Parts, Also), Why, Node) :-
    ( Part > 0 -> Opposite is -Part, add(Opposite, Why, Node) ; true ),
    Both is Why \/ Also,
    push(unions, Node, Parts-Both).
move(give(Edge, Item), Why, Node) :-
    give(Edge, Item, Why, Node).
move(give_one(Edge, Item), Why, Node) :-
    one_end(Edge, Node, Unit),
    give(Unit, Item, Why, Node).
move(accept_one(Edge, Note), Why, Node) :-
    one_end(Edge, Node, Unit),
    accept(Note, Unit, Why, Node).
move(merge(From, Into, Why), _, Node) :-
    merge_edges(From, Into, Why, Node).
move(merge_one(From, Into), Why, Node) :-
    one_end(From, Node, One),
    one_end(Into, Node, Other),
    merge_edges(One, Other, Why, Node).
move(apart(Edge, Other), Why, Node) :-
    set_apart(Edge, Other, Why, Node).
move(note(Note, Why), _, Node) :-
    note(Note, Why, Node).
move(clash(Why), _, _) :-
    clash(Why).
