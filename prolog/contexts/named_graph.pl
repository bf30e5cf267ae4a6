:- module(named_graph,
          [ build_named_graph/1,        % -Outcome
            in_named_graph/3            % +Name, +Items, -Outcome
          ]).
:- use_module('../terms/notation').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module(allowance).
:- use_module(fields).
:- use_module(concept_table).
:- use_module(schema_rules).
:- use_module(labels).
:- use_module(named_facts).
:- use_module(context_store).
:- use_module(context_search).
:- use_module(named_nodes).
:- use_module(messages).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).
goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> A model of the named individuals

Each has a context, whose core is all that it is told. Its own choices stay inside that context, so
individuals that are told the same share the work, and one that is told more is simply solved again.
Only a choice that bears on another individual is a choice of the graph.

The graph is kept as it was before its first choice, and as it ended. A question is put to the second,
and to the first only if it clashes with an old choice.
*/

%!  build_named_graph(-Outcome) is det.
%
%   Outcome is `model`, `no_model`, or `unknown`.

build_named_graph(Outcome) :-
    nb_setval(named_model, none),
    (   \+ \+ ( first_graph(World), nb_setval(named_start, World), last_graph(World) )
    ->  nb_getval(named_model, Model),
        ( get(doubted, Model, true) -> Outcome = unknown ; Outcome = model )
    ;   last_clash(_),
        Outcome = no_model
    ).

%   A data value that is stated to be the same as something, or different, is no node that the graph can hold.

first_graph(World) :-
    new_world(World),
    findall(link(Role, Object)-Subject, told_edge(Role, Subject, Object), Found),
    sort(Found, Links),
    maplist(first_tie(World), Links),
    findall(Name-Other, stated(owl:sameAs(Name, Other)), Same),
    maplist(first_merge(World), Same),
    ( facts_loaded, \+ ( has_facts(Value), is_literal(Value) ) -> true ; set(doubted, World, true) ),
    spread(World),
    findall(Signs, rule_signs(Signs), Rules),
    ( Rules == [] -> true ; set_alarms(Rules, World) ).

first_tie(World, link(Role, Object)-Subject) :-
    tie(Role, Subject, Object, 0, World).

first_merge(World, Name-Other) :-
    get(doubted, World, Before),
    deliver(same(Name, Other), 0, World),
    ( equated(Name, Other) -> set(doubted, World, Before) ; true ).

%   For each rule, one concept that it needs and that no individual has. If one comes to, there is doubt.

set_alarms(Rules, World) :-
    findall(Concept, ( each_individual(World, Individual), full_label(Individual, Label), member(Concept, Label) ), All),
    sort(All, Present),
    (   maplist(absent_sign(Present), Rules, Alarms)
    ->  set(alarms, World, Alarms)
    ;   set(doubted, World, true)
    ).

absent_sign(Present, Signs, Sign) :-
    member(Sign, Signs),
    \+ ord_memberchk(Sign, Present),
    !.

last_graph(World) :-
    complete(World),
    nb_setval(named_model, World).

complete(World) :-
    clear_count(failures, World),
    catch(decide(World), gave_up, ( set(open, World, []), set(doubted, World, true) )).

%!  in_named_graph(+Name, +Items:list, -Outcome) is det.
%
%   Supposes Items of the individual, or of a new one if Name is `new`. Outcome is `unsatisfiable`,
%   model(Sure, Label) with what is certain and all that one model has, or unknown(Sure). If it is
%   another individual in that model, Label has the nominal.

in_named_graph(Name, Items, Outcome) :-
    (   supposed(named_model, Name, Items, Found)
    ->  Outcome = Found
    ;   \+ last_clash(0),
        clash_is_past,
        supposed(named_start, Name, Items, Found)
    ->  Outcome = Found
    ;   last_clash(_),
        clash_is_past,
        Outcome = unsatisfiable
    ).

supposed(Graph, Asked, Items, Outcome) :-
    findall(Found,
            once(( nb_getval(Graph, World),
                   enrol(Asked, World, Name),
                   maplist(suppose(Name, World), Items),
                   spread(World),
                   complete(World),
                   outcome(Name, World, Found)
                 )),
            [Outcome]).

suppose(Name, World, Item) :-
    deliver(give(Name, Item), 0, World).

outcome(Name, World, Outcome) :-
    individual(Name, World, Individual, 0, Why),
    (   Why =:= 0
    ->  get(known, Individual, Sure)
    ;   named_node(Name, World, Own),
        get(known, Own, Sure)
    ),
    (   get(doubted, World, true)
    ->  Outcome = unknown(Sure)
    ;   full_label(Individual, Found),
        get(name, Individual, Other),
        ( Other == Name -> Label = Found ; concept(nominal(Other), Nominal), ord_add_element(Found, Nominal, Label) ),
        Outcome = model(Sure, Label)
    ).

full_label(Individual, Label) :-
    get(full_context, Individual, Context),
    solution(Context, Sure, Guessed),
    !,
    ord_union(Sure, Guessed, Label).

%   spread(+World): all that needs no choice of the graph.

spread(World) :-
    get(queue, World, Queue),
    (   Queue == []
    ->  true
    ;   set(queue, World, []),
        reverse(Queue, Indexes),
        maplist(review(World), Indexes),
        spread(World)
    ).

review(World, Index) :-
    get(members, World, Members),
    arg(Index, Members, Individual),
    set(queued, Individual, false),
    (   get(into, Individual, none)
    ->  solve_individual(Individual, Why),
        get(sure_context, Individual, Sure),
        get(full_context, Individual, Full),
        ( get(pending, Individual, true) -> true ; set(pending, Individual, true), push(open, World, Index) ),
        send_sure(Individual, Sure, 0, World),
        ( Full == Sure -> true ; send_sure(Individual, Full, Why, World) )
    ;   true
    ).

%   What is certain has a context of its own, so that no choice of the graph can cloud it.

solve_individual(Individual, Why) :-
    get(items, Individual, Items),
    joint_why(Items, 0, Why),
    findall(Item, member(Item-0, Items), Certain),
    get(known, Individual, Known),
    get(sure_context, Individual, Old),
    context_with(Certain, Known, Old, Sure),
    ( solution(Sure, Label, _) -> true ; clash(0) ),
    set(sure_context, Individual, Sure),
    set(known, Individual, Label),
    (   Why =:= 0
    ->  Full = Sure
    ;   pairs_keys(Items, All),
        context_with(All, Label, Sure, Full),
        (   unsatisfiable(Full)
        ->  settled_blame(Full, Blamed),
            convlist(with_why(Items), Blamed, Pairs),
            joint_why(Pairs, 0, Cause),
            clash(Cause)
        ;   true
        )
    ),
    set(full_context, Individual, Full).

with_why(Items, Item, Item-Why) :-
    memberchk(Item-Why, Items).

%   What was known has not been told again, so the new context must hold it.

context_with(Items, Known, Base, Context) :-
    sort(Items, Core),
    settled_context(Core, Base, First),
    (   solution(First, Sure, _),
        ord_subtract(Known, Sure, Lost),
        Lost \== []
    ->  ord_union(Core, Lost, Larger),
        context_with(Larger, Known, First, Context)
    ;   Context = First
    ).

send_sure(Individual, Context, Why, World) :-
    findall(Message-Also, message(sure, Individual, Context, Message, Also, _), Messages),
    maplist(send(Why, World), Messages).

send(Why, World, Message-Also) :-
    Both is Why \/ Also,
    deliver(Message, Both, World).

%   decide(+World): each guess that bears on another individual is taken, or else forbidden.

decide(World) :-
    (   get(open, World, [Index|Open])
    ->  get(members, World, Members),
        arg(Index, Members, Individual),
        (   get(into, Individual, none),
            get(full_context, Individual, Context),
            message(guess, Individual, Context, Message, Also, Without),
            \+ delivered(Message, World)
        ->  choose(Individual, Message, Also, Without, World)
        ;   set(open, World, Open),
            set(pending, Individual, false),
            ( in_doubt(Individual, World) -> set(doubted, World, true) ; true ),
            decide(World)
        )
    ;   true
    ).

choose(Individual, Message, Also, Without, World) :-
    get(depth, World, Depth),
    Bit is 1 << Depth,
    (   Deeper is Depth + 1,
        set(depth, World, Deeper),
        send(Bit, World, Message-Also),
        spread(World),
        decide(World)
    ->  true
    ;   last_clash(Cause),
        Cause /\ Bit =\= 0,
        Why is Cause xor Bit,
        clash_is_past,
        count_up(failures, World, Failures),
        ( may_retry(Failures) -> true ; throw(gave_up) ),
        get(name, Individual, Name),
        deliver(give(Name, Without), Why, World),
        spread(World),
        decide(World)
    ).
