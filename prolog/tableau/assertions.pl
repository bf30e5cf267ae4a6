:- module(assertions,
          [ make/3,                     % +Graph, +Assertion, +Reasons
            made/3,                     % +Graph, +Assertion, -Reasons
            open_node/3                 % +Graph, +Open, -Node
          ]).
:- use_module('../values/literals').
:- use_module(concepts).
:- use_module(nodes).
:- use_module(graph).
:- use_module(data_nodes).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Facts about named things, put to a graph

An assertion is member(Name, Concept), related(Name, Role, Name or Literal), same(Name, Name),
apart(Names), everywhere(Concept), or one that makes a name: new(Name), or new_value(Name, Role, Name) for a data value.

A data value that is not given is open(Name, Id), the child of Name with that id. Of it one may assert
has(Name, Role, Open), within(Open, Concept), equals(Open, Literal), or untried(Open), which gives up on
finding its value. Once that child is gone there is nothing to assert.
*/

%!  make(+Graph, +Assertion, +Reasons) is semidet.

make(Graph, Assertion, Reasons) :-
    making(Assertion, Graph, Reasons).

making(member(Name, Concept), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    add_concept(Graph, Node, Concept, Why).
making(related(Name, Role, Object), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    (   is_literal(Object)
    ->  add_value(Graph, Node, Role, Object, Why)
    ;   named_node(Graph, Object, Other, Why, Both),
        ( is_shared(Other) -> add_open_value(Graph, Node, Role, Other, Both) ; add_edge(Graph, Node, Role, Other, Both) )
    ).
making(has(Name, Role, Open), Graph, Reasons) :-
    open_node(Graph, Open, Value),
    named_node(Graph, Name, Node, Reasons, Why),
    add_open_value(Graph, Node, Role, Value, Why).
making(within(Open, Concept), Graph, Reasons) :-
    open_node(Graph, Open, Value),
    add_concept(Graph, Value, Concept, Reasons),
    ( few_values(Value, 1, []) -> fact_reasons(Value, Why), clash(Why) ; true ).
making(equals(Open, Literal), Graph, Reasons) :-
    concept(value(Literal), Concept),
    making(within(Open, Concept), Graph, Reasons).
making(untried(Open), Graph, Reasons) :-
    assertz(doubt("what a rule makes of a data value that is not given")),
    concept(fresh(untried), Mark),
    making(within(Open, Mark), Graph, Reasons).
making(same(Name, OtherName), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    named_node(Graph, OtherName, Other, Why, Both),
    push(urgent, Graph, merge(Node, Other, Both)).
making(apart(Names), Graph, Reasons) :-
    foldl(named_node(Graph), Names, Nodes, Reasons, Why),
    set_apart(Graph, Nodes, Why).
making(everywhere(Concept), Graph, Reasons) :-
    push(everywhere, Graph, Concept-Reasons),
    get(names, Graph, Names),
    assoc_to_values(Names, Roots),
    get(blockables, Graph, Others),
    append(Roots, Others, Nodes),
    maplist(add_if_live(Graph, Concept, Reasons), Nodes).
making(new(Name), Graph, _) :-
    ( named_node(Graph, Name, _, 0, _) -> true ; add_roots(Graph, [Name], _) ).
making(new_value(Name, Role, ValueName), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    new_node(Graph, data, none, Child),
    get(names, Graph, Names0),
    put_assoc(ValueName, Names0, Child, Names),
    set(names, Graph, Names),
    add_open_value(Graph, Node, Role, Child, Why).

add_if_live(Graph, Concept, Reasons, Node) :-
    ( get(status, Node, live), \+ is_shared(Node) -> add_concept(Graph, Node, Concept, Reasons) ; true ).

%!  open_node(+Graph, +Open, -Node) is semidet.

open_node(Graph, open(Name, Id), Node) :-
    named_node(Graph, Name, Holder, 0, _),
    get(children, Holder, Children),
    member(Node, Children),
    get(id, Node, Id),
    !,
    get(status, Node, live).

%!  made(+Graph, +Assertion, -Reasons) is semidet.

made(Graph, member(Name, Concept), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    has_concept(Node, Concept, Also),
    Reasons is Why \/ Also.
made(Graph, related(Name, Role, Object), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    (   is_literal(Object)
    ->  neighbours(Node, Role, Edges),
        once(( member(Child-Also, Edges), is_value(Child, Object, Valued) )),
        Both is Why \/ Valued
    ;   named_node(Graph, Object, Other, Why, Both),
        has_edge(Node, Role, Other, Also)
    ),
    Reasons is Both \/ Also.
made(Graph, has(Name, Role, Open), Reasons) :-
    (   open_node(Graph, Open, Value)
    ->  named_node(Graph, Name, Node, 0, Why),
        has_edge(Node, Role, Value, Also),
        Reasons is Why \/ Also
    ;   Reasons = 0
    ).
made(Graph, within(Open, Concept), Reasons) :-
    ( open_node(Graph, Open, Value) -> has_concept(Value, Concept, Reasons) ; Reasons = 0 ).
made(Graph, equals(Open, Literal), Reasons) :-
    ( open_node(Graph, Open, Value) -> is_value(Value, Literal, Reasons) ; Reasons = 0 ).
made(Graph, untried(Open), Reasons) :-
    concept(fresh(untried), Mark),
    made(Graph, within(Open, Mark), Reasons).
made(Graph, everywhere(Concept), Reasons) :-
    get(everywhere, Graph, Added),
    memberchk(Concept-Reasons, Added).
made(Graph, same(Name, OtherName), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    named_node(Graph, OtherName, Other, Why, Reasons),
    same_node(Node, Other).
made(Graph, apart([Name, OtherName]), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    named_node(Graph, OtherName, Other, Why, Both),
    \+ same_node(Node, Other),
    differ(Node, Other, Also),
    Reasons is Both \/ Also.

is_value(Node, Literal, Reasons) :-
    (   get(kind, Node, data)
    ->  known_concept(value(Literal), Concept),
        has_concept(Node, Concept, Reasons)
    ;   get(kind, Node, value(Literal)),
        Reasons = 0
    ).
