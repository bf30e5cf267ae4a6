:- module(assertions,
          [ make/3,                     % +Graph, +Assertion, +Reasons
            made/3                      % +Graph, +Assertion, -Reasons
          ]).
:- use_module('../values/literals').
:- use_module(nodes).
:- use_module(graph).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Facts about named things, put to a graph

An assertion is member(Name, Concept), related(Name, Role, Name or Literal), same(Name, Name),
apart(Names), everywhere(Concept), or one that makes a name: new(Name), or new_value(Name, Role, Name) for a data value.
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
        add_edge(Graph, Node, Role, Other, Both)
    ).
making(same(Name, OtherName), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    named_node(Graph, OtherName, Other, Why, Both),
    push(urgent, Graph, merge(Node, Other, Both)).
making(apart(Names), Graph, Reasons) :-
    foldl(named_node(Graph), Names, Nodes, Reasons, Why),
    set_apart(Graph, Nodes, Why).
making(everywhere(Concept), Graph, Reasons) :-
    push(everywhere, Graph, Concept),
    get(names, Graph, Names),
    assoc_to_values(Names, Roots),
    get(blockables, Graph, Others),
    append(Roots, Others, Nodes),
    maplist(add_if_live(Graph, Concept, Reasons), Nodes).
making(new(Name), Graph, _) :-
    ( named_node(Graph, Name, _, 0, _) -> true ; add_roots(Graph, [Name], _) ).
making(new_value(Name, Role, ValueName), Graph, Reasons) :-
    named_node(Graph, Name, Node, Reasons, Why),
    new_node(Graph, data, Node, Child),
    get(names, Graph, Names0),
    put_assoc(ValueName, Names0, Child, Names),
    set(names, Graph, Names),
    push(valued, Graph, Node),
    add_edge(Graph, Node, Role, Child, Why).

add_if_live(Graph, Concept, Reasons, Node) :-
    ( get(status, Node, live) -> add_concept(Graph, Node, Concept, Reasons) ; true ).

%!  made(+Graph, +Assertion, -Reasons) is semidet.

made(Graph, member(Name, Concept), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    has_concept(Node, Concept, Also),
    Reasons is Why \/ Also.
made(Graph, related(Name, Role, Object), Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    (   is_literal(Object)
    ->  neighbours(Node, Role, Edges),
        once(( member(Child-Also, Edges), get(kind, Child, value(Object)) )),
        Both = Why
    ;   named_node(Graph, Object, Other, Why, Both),
        has_edge(Node, Role, Other, Also)
    ),
    Reasons is Both \/ Also.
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
