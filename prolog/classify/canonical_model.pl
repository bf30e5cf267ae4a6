:- module(canonical_model,
          [ canonical_model/2           % :Write, -Fields
          ]).
:- use_module('../contexts/role_table').
:- use_module('../contexts/concept_table').
:- use_module('../contexts/actions').
:- use_module('../contexts/context_store', [solved/2]).
:- use_module('../contexts/context_search', [passing_label/2]).
:- use_module('../contexts/punned_names', [has_alias/0]).
:- use_module('../contexts/subsumers').
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> The least model of a Horn schema, as a graph

There is a node for each satisfiable class, and one for each core that an existential leads to: its filler,
the range of its role, and what the parent's steps send along. Unravelled from a class, the graph is a model
in which only what is entailed holds. So the class lies below an expression of `and`, `or` and `some` just
when its node matches it.

That is so if no label needs a choice, counts, or speaks of an individual. Otherwise there is no graph.
*/

:- meta_predicate canonical_model(1, -).
:- dynamic kind/2, core_node/3, unwritten/2, crosses/2.

%!  canonical_model(:Write, -Fields:list) is det.
%
%   Calls Write with [Node, Name, Classes, Edges] for each node. A class's node is its number, and has its
%   Name. Any other is negative, and has Classes. Edges are roles and nodes in turn, with 0 for a data value.
%   Fields is empty if there is no graph, and else has `roles`, `above` and `chains`, in role numbers.

canonical_model(Write, Fields) :-
    (   call_cleanup(with_contexts(1, write_graph(Write)), forget_graph)
    ->  findall([Name, Role], ( role_name(Name), role(Name, Role) ), Roles),
        findall([Role|Supers], ( each_role(Role), findall(Super, super_role(Role, Super), Supers) ), Above),
        findall([Head|Links], ( each_role(Head), chain_below(Head, Head, Links) ), Chains),
        Fields = [roles=Roles, above=Above, chains=Chains]
    ;   Fields = []
    ).

forget_graph :-
    maplist(retractall, [kind(_, _), core_node(_, _, _), unwritten(_, _), crosses(_, _)]).

each_role(Role) :-
    role_name(Name),
    role(Name, Forward),
    ( Role = Forward ; inverse(Forward, Role) ).

write_graph(Write) :-
    consistency(model),
    \+ has_alias,
    set_flag(model_nodes, 0),
    forall(class_name(Class, Name), write_class(Write, Class, Name)),
    write_unwritten(Write).

write_class(Write, Class, Name) :-
    (   \+ solved(Class, _),
        passing_label(Class, Label)
    ->  write_node(Write, Class, Name, [], Label)
    ;   outcome(new, [Class], Outcome),
        ( Outcome == unsatisfiable -> true ; Outcome = model(Label, Label), write_node(Write, Class, Name, [], Label) )
    ).

write_unwritten(Write) :-
    (   retract(unwritten(Node, Core))
    ->  \+ \+ ( outcome(new, Core, Outcome),
                Outcome = model(Label, Label),
                include(is_class, Label, Classes),
                write_node(Write, Node, '', Classes, Label)
              ),
        write_unwritten(Write)
    ;   true
    ).

is_class(Concept) :-
    Concept > 0,
    Concept /\ 1 =:= 0.

write_node(Write, Node, Name, Classes, Label) :-
    parts(Label, Needs, Steps),
    edges(Needs, Steps, Edges),
    atomic_list_concat(Classes, ' ', ClassText),
    atomic_list_concat(Edges, ' ', EdgeText),
    call(Write, [Node, Name, ClassText, EdgeText]).

%   Fails on a concept that is not Horn.

parts([], [], []).
parts([Concept|Label], Needs, Steps) :-
    (   ( Concept /\ 1 =:= 0 ; Concept < 0 )
    ->  parts(Label, Needs, Steps)
    ;   ( kind(Concept, Known) -> Kind = Known ; new_kind(Concept, Kind) ),
        (   Kind == plain -> parts(Label, Needs, Steps)
        ;   Kind = step(_, _) -> Steps = [Kind|Rest], parts(Label, Needs, Rest)
        ;   Needs = [Kind|Rest], parts(Label, Rest, Steps)
        )
    ).

new_kind(Concept, Kind) :-
    shape(Concept, Shape),
    (   Shape = need(_, Role, Filler)
    ->  (   ( data_role(Role) ; shape(Filler, range(_)) )
        ->  Node = 0
        ;   node(Role, Filler, [], Node)
        ),
        Kind = need(Role, Filler, Node)
    ;   Shape = step(Role, _)
    ->  ( is_crossed(Role) -> Kind = Shape ; Kind = plain )
    ;   functor(Shape, Functor, _),
        memberchk(Functor, [top, and, start, end, some, all_of, any_of, leaving]),
        Kind = plain
    ),
    assertz(kind(Concept, Kind)).

%   Most steps only lead back to a parent, and so are already in its label.

is_crossed(Role) :-
    (   crosses(Role, Known)
    ->  true
    ;   ( shape(_, need(_, Edge, _)), below(Edge, Role) -> Known = true ; Known = false ),
        assertz(crosses(Role, Known))
    ),
    Known == true.

edges([], _, []).
edges([need(Role, Filler, Plain)|Needs], Steps, [Role, Node|Edges]) :-
    (   Steps \== [],
        Plain =\= 0,
        roles_above(Role, Above),
        sent(Steps, Above, Sent),
        Sent \== []
    ->  node(Role, Filler, Sent, Node)
    ;   Node = Plain
    ),
    edges(Needs, Steps, Edges).

sent([], _, []).
sent([step(Role, Next)|Steps], Above, Sent) :-
    ( getbit(Above, Role) =:= 1 -> Sent = [Next|Rest] ; Sent = Rest ),
    sent(Steps, Above, Rest).

%   The filler comes last in a core, so that its context is the one to start from.

node(Role, Filler, Sent, Node) :-
    role_effects(Role, effects(_, _, _, Range, _)),
    append(Range, Sent, Told),
    sort(Told, Sorted),
    exclude(==(Filler), Sorted, Others),
    (   Others == [],
        is_class(Filler)
    ->  Node = Filler
    ;   append(Others, [Filler], Core),
        term_hash(Core, Hash),
        (   core_node(Hash, Core, Known)
        ->  Node = Known
        ;   flag(model_nodes, Count, Count + 1),
            Node is -Count - 1,
            assertz(core_node(Hash, Core, Node)),
            assertz(unwritten(Node, Core))
        )
    ).
