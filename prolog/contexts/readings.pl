:- module(readings,
          [ no_open_contexts/0,
            opening/2,                  % +Context, +Node
            open_context/2,             % +Context, -Node
            is_replaced/1,              % +Node
            lacking/3,                  % +Edge, +Context, -Missing
            read_successor/3,           % +Edge, +Context, +Node
            answer_successor/2,         % +Edge, +Node
            successor_choice/2,         % +Node, -Choice
            accept/4,                   % +Note, +Edge, +Why, +Node
            node_solution/3,            % +Node, -Solution, -Open
            node_snapshot/3,            % +Node, +Extent, -Snapshot
            resume/2                    % +Context, +Node
          ]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(labels).
:- use_module(neighbours).
:- use_module(context_store).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> Between the node in hand and the stored contexts

What a node reads from its successors, what it leaves for its own readers, and how another takes up its work.
*/

%!  no_open_contexts is det.
%!  opening(+Context, +Node) is det.
%!  open_context(+Context, -Node) is semidet.
%
%   Node is at work on Context, until backtracking.

no_open_contexts :-
    length(Buckets, 1024),
    maplist(=([]), Buckets),
    Table =.. [open|Buckets],
    b_setval(open_contexts, Table).

opening(Context, Node) :-
    b_getval(open_contexts, Table),
    Index is (Context >> 1) /\ 1023 + 1,
    arg(Index, Table, Others),
    setarg(Index, Table, [Context-Node|Others]).

open_context(Context, Node) :-
    b_getval(open_contexts, Table),
    Index is (Context >> 1) /\ 1023 + 1,
    arg(Index, Table, Bucket),
    memberchk(Context-Node, Bucket).

%!  is_replaced(+Node) is semidet.
%
%   The node has found that it is a known individual, so its parent will lead the edge there instead.

is_replaced(Node) :-
    get(notes, Node, Notes),
    Notes \== [],
    get(named, Node, false),
    memberchk(is(_)-_, Notes).

%!  lacking(+Edge, +Context, -Missing:list) is det.
%
%   Missing is what Edge was given, and is neither in its core nor certain in Context.

lacking(Edge, Context, Missing) :-
    get(inbox, Edge, Inbox),
    (   Inbox == []
    ->  Missing = []
    ;   get(core, Edge, Core),
        (   solution(Context, Sure, _)
        ->  true
        ;   open_context(Context, Node),
            ( get(firm, Node, open) -> get(sure, Node, Sure) ; get(firm, Node, Sure) )
        ),
        not_held(Inbox, Sure, Core, Missing)
    ).

not_held([], _, _, []).
not_held([Item-Why|Inbox], Sure, Core, Missing) :-
    ( ( memberchk(Item, Sure) ; memberchk(Item-_, Core) ) -> Missing = Rest ; Missing = [Item-Why|Rest] ),
    not_held(Inbox, Sure, Core, Rest).

%!  read_successor(+Edge, +Context, +Node) is semidet.
%
%   Node takes what Context is sure to tell its parent. What it only may tell stays on Edge, as guesses.

read_successor(Edge, Context, Node) :-
    get(why, Edge, Own),
    get(core, Edge, Core),
    joint_why(Core, Own, Why),
    set(basis, Edge, Why),
    ( is_open(Context) -> set(state, Edge, open) ; set(state, Edge, settled) ),
    set(guesses, Edge, []),
    (   solution_steps(Context, Steps)
    ->  true
    ;   open_context(Context, Other),
        ( get(firm, Other, open) -> get(steps, Other, Steps) ; Steps = [] )
    ),
    get(back, Edge, Back),
    read_steps(Steps, Back, Edge, Why, Node),
    solution_notes(Context, Notes),
    set(kinds, Edge, []),
    set(asked, Edge, []),
    (   memberchk(is(Who)-0, Notes)
    ->  accept(is(Who), Edge, Why, Node)
    ;   read_notes(Notes, Edge, Why, Node),
        get(facts, Node, Facts),
        ( Facts == [] -> true ; pass_facts(Facts, Edge, Context, Why, Node) )
    ).

is_open(Context) :-
    ( provisional(Context) -> true ; open_context(Context, _) ).

read_steps([], _, _, _, _).
read_steps([step(Role, Next, Concept, Guess)|Steps], Back, Edge, Why, Node) :-
    (   getbit(Back, Role) =:= 0
    ->  true
    ;   Guess == 0
    ->  add(Next, Why, Node)
    ;   Without is -Concept,
        push(guesses, Edge, up(Next)-Without)
    ),
    read_steps(Steps, Back, Edge, Why, Node).

read_notes([], _, _, _).
read_notes([Note-Guess|Notes], Edge, Why, Node) :-
    (   Note = is_a(Qualifier)
    ->  ( Guess == 0 -> push(kinds, Edge, Qualifier-yes(Why)) ; push(kinds, Edge, Qualifier-maybe) )
    ;   Note = counts(Role, Qualifier)
    ->  get(back, Edge, Back),
        ( getbit(Back, Role) =:= 1 -> push(asked, Edge, Qualifier) ; true )
    ;   Note = other(_)
    ->  true
    ;   Guess == 0
    ->  accept(Note, Edge, Why, Node)
    ;   push(guesses, Edge, Note-no(Note))
    ),
    read_notes(Notes, Edge, Why, Node).

%!  accept(+Note, +Edge, +Why, +Node) is semidet.

accept(up(Concept), _, Why, Node) :-
    add(Concept, Why, Node).
accept(role(Back), Edge, Why, Node) :-
    inverse(Back, Role),
    add_role(Edge, Role, Why, Node).
accept(is(Known), Edge, Why, Node) :-
    ( Known == parent -> Who = self ; Who = Known ),
    identify(Edge, Who, Why, Node).

%   What the core says of named individuals goes down to the successors that it concerns.

pass_facts(Facts, Edge, Context, Why, Node) :-
    solution_globals(Context, Sure, Guessed),
    ( Sure-Guessed == []-[] -> true ; maplist(pass_fact(Sure, Guessed, Edge, Why, Node), Facts) ).

pass_fact(Sure, Guessed, Edge, Why, Node, Fact-Also) :-
    (   Fact = no(Note),
        memberchk(Note, Sure)
    ->  clash(Why \/ Also)
    ;   ( Fact = no(Note) ; Fact = from(Name, Role, _), Note = watch(Name, Role) ; Fact = has(named(Name), _), Note = watch(Name, _) ),
        ( memberchk(Note, Sure) ; memberchk(Note, Guessed) )
    ->  give(Edge, Fact, Also, Node)
    ;   true
    ).

%!  answer_successor(+Edge, +Node) is det.
%
%   The successor counts neighbours along the way back, so it learns of its parent.

answer_successor(Edge, Node) :-
    get(roles, Edge, Roles),
    get(why, Edge, Why),
    maplist(introduce(Edge, Why, Node), Roles),
    get(asked, Edge, Qualifiers),
    maplist(describe(Edge, Node), Qualifiers).

introduce(Edge, Why, Node, Role) :-
    inverse(Role, Back),
    give(Edge, beside(parent, Back), Why, Node).

describe(Edge, Node, Qualifier) :-
    ( Qualifier > 1, status(Qualifier, Node, yes(Why)) -> give(Edge, has(parent, Qualifier), Why, Node) ; true ).

%!  successor_choice(+Node, -Choice) is semidet.

successor_choice(Node, either(First, give(Edge, Without))) :-
    get(edges, Node, Edges),
    member(Edge, Edges),
    get(guesses, Edge, Guesses),
    member(Note-Without, Guesses),
    (   Note = up(Concept)
    ->  \+ status(Concept, Node, yes(_)),
        First = add(Concept)
    ;   \+ ( Note = role(Role), get(back, Edge, Back), getbit(Back, Role) =:= 1 ),
        First = accept_one(Edge, Note)
    ),
    !.

%!  node_solution(+Node, -Solution, -Open:list) is det.
%
%   As keep_solution/4 takes them.

node_solution(Node, solution(Sure, Guessed, Steps, Notes, Globals, Hoped), Open) :-
    get(sure, Node, Certain), sort(Certain, Sure),
    get(guessed, Node, Chosen), sort(Chosen, Guessed),
    get(steps, Node, Steps),
    ( is_replaced(Node) -> Edges = [] ; get(edges, Node, Edges) ),
    get(notes, Node, Own),
    get(limits, Node, Limits),
    foldl(limit_note(Node), Limits, Own, All),
    sort_notes(All, Notes, Globals0, Globals1, Hoped0, Hoped1),
    successors(Edges, Open0, Globals1, Hoped1),
    sort(Open0, Open),
    sort(Globals0, Globals),
    sort(Hoped0, Others),
    ord_subtract(Others, Globals, Hoped).

limit_note(Node, limit(_, Role, Qualifier, Why), Notes0, Notes) :-
    get(reach, Node, Reach),
    (   ( getbit(Reach, Role) =:= 1 ; get(named, Node, true) )
    ->  Notes = [counts(Role, Qualifier)-Why|Notes0]
    ;   Notes = Notes0
    ).

sort_notes([], [], Globals, Globals, Hoped, Hoped).
sort_notes([Note-Why|All], Notes, Globals0, Globals, Hoped0, Hoped) :-
    (   \+ is_global(Note) -> Notes = [Note-Why|Rest], Globals0 = Globals1, Hoped0 = Hoped1
    ;   Why == 0 -> Notes = Rest, Globals0 = [Note|Globals1], Hoped0 = Hoped1
    ;   Notes = Rest, Globals0 = Globals1, Hoped0 = [Note|Hoped1]
    ),
    sort_notes(All, Rest, Globals1, Globals, Hoped1, Hoped).

successors([], [], [], []).
successors([Edge|Edges], Open, Globals, Hoped) :-
    get(context, Edge, Context),
    (   Context == none
    ->  Open = MoreOpen, Globals = MoreGlobals, Hoped = MoreHoped
    ;   ( get(state, Edge, open) -> get(back, Edge, Back), Open = [Context-Back|MoreOpen] ; Open = MoreOpen ),
        solution_globals(Context, Sure, Guessed),
        append(Guessed, Rest, Hoped),
        (   get(basis, Edge, 0)
        ->  append(Sure, MoreGlobals, Globals), Rest = MoreHoped
        ;   append(Sure, MoreHoped, Rest), Globals = MoreGlobals
        )
    ),
    successors(Edges, MoreOpen, MoreGlobals, MoreHoped).

%!  node_snapshot(+Node, +Extent, -Snapshot) is det.
%!  resume(+Context, +Node) is semidet.
%
%   Node has made no choice. Extent is `whole` if it will, and otherwise the label is the solution's.

node_snapshot(Node, Extent, Snapshot) :-
    ( Extent == whole -> get(sure, Node, Sure), get(steps, Node, Steps), Label = Sure-Steps ; Label = as_solved ),
    open_waits(Node, Waits),
    get(edges, Node, Edges), get(reach, Node, Reach), get(limits, Node, Limits), get(unions, Node, Unions),
    get(notes, Node, Notes), get(facts, Node, Facts), get(named, Node, Named),
    State = state(Label, Waits, Edges, Reach, Limits, Unions, Notes, Facts, Named),
    ( Extent == whole -> duplicate_term(State, Snapshot) ; Snapshot = State ).

resume(Context, Node) :-
    snapshot(Context, state(Label, Waits, Edges, Reach, Limits, Unions, Notes, Facts, Named)),
    solution(Context, Sure, _),
    !,
    ( Label = Firm-Steps -> Proved = Sure ; solution_steps(Context, Steps) -> Firm = Sure, Proved = [] ),
    restore_label(Firm, Waits, Node),
    set(steps, Node, Steps), set(edges, Node, Edges), set(reach, Node, Reach), set(limits, Node, Limits),
    set(unions, Node, Unions), set(notes, Node, Notes), set(facts, Node, Facts), set(named, Node, Named),
    reopen(Edges),
    add_all(Proved, 0, Node).

reopen([]).
reopen([Edge|Edges]) :-
    ( get(state, Edge, open) -> set(state, Edge, fresh) ; true ),
    reopen(Edges).
