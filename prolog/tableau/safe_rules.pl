:- module(safe_rules,
          [ clear_safe_rules/0,
            add_safe_rule/2,            % +Conditions, +Alternatives
            unmet_rules/2               % +Graph, -Choices
          ]).
:- use_module('../program/guards').
:- use_module('../program/limits').
:- use_module('../values/literals').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(nodes).
:- use_module(assertions).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> DL-safe rules and keys in the tableau

A rule says that when its conditions hold of named things, so does one of its alternatives. A
condition is member(X, Primitive), related(X, Role, Y), reaches(X, Role, Y) for a composite role,
named(X), is(Name, X) or a guard. An alternative is an assertion, or unrelated(X, Role, Y).
*/

:- dynamic safe_rule/2.

%!  clear_safe_rules is det.
%!  add_safe_rule(+Conditions:list, +Alternatives:list) is det.

clear_safe_rules :-
    retractall(safe_rule(_, _)).

add_safe_rule(Conditions, Alternatives) :-
    assertz(safe_rule(Conditions, Alternatives)).

%!  unmet_rules(+Graph, -Choices:list) is det.
%
%   Choices are one_of(Assertions, Reasons), for the instances of which no alternative holds yet.

unmet_rules(Graph, Choices) :-
    findall(one_of(Assertions, Reasons),
            ( safe_rule(Conditions, Alternatives),
              within_time,
              foldl(holds(Graph), Conditions, 0, Reasons),
              convlist(as_assertion, Alternatives, Assertions),
              \+ memberchk(true, Assertions),
              \+ ( member(Assertion, Assertions), made(Graph, Assertion, _) )
            ),
            Found),
    sort(1, @<, Found, Choices).

%   as_assertion/2 fails for an alternative that cannot hold, and gives `true` for one that must.

as_assertion(Alternative, Assertion) :-
    Alternative =.. [Kind, First|Rest],
    (   Alternative = unrelated(X, Role, Y),
        \+ is_literal(X)
    ->  ( is_literal(Y) -> concept(value(Y), Filler) ; concept(nominal(Y), Filler) ),
        at_most(0, Role, Filler, None),
        Assertion = member(X, None)
    ;   ( Kind == apart -> First = [X, Y] ; Kind == same, First = X, Rest = [Y] ),
        ( is_literal(X) ; is_literal(Y) )
    ->  ( X == Y -> Kind == same ; Kind == apart ),
        Assertion = true
    ;   is_literal(First)
    ->  Assertion = true
    ;   Assertion = Alternative
    ).

holds(Graph, Condition, Reasons0, Reasons) :-
    condition(Condition, Graph, Why),
    Reasons is Reasons0 \/ Why.

condition(guard(_, Guard), _, 0) :-
    guard(Guard).
condition(named(Name), Graph, 0) :-
    ( var(Name) -> live_name(Graph, Name, _) ; true ).
condition(is(Constant, Name), Graph, Reasons) :-
    named_node(Graph, Constant, Node, 0, Reasons),
    get(kind, Node, named(Name)).
condition(member(Name, Concept), Graph, Reasons) :-
    live_name(Graph, Name, Node),
    has_concept(Node, Concept, Reasons).
condition(related(X, Role, Y), Graph, Reasons) :-
    (   var(X),
        nonvar(Y),
        \+ is_literal(Y)
    ->  inverse(Role, Inverse),
        condition(related(Y, Inverse, X), Graph, Reasons)
    ;   live_name(Graph, X, Node),
        neighbours(Node, Role, Edges),
        member(Other-Reasons, Edges),
        get(kind, Other, Kind),
        compound(Kind),
        arg(1, Kind, Y)
    ).
condition(reaches(X, Role, Y), Graph, Reasons) :-
    live_name(Graph, Y, _),
    known_concept(fresh(reaches(Role, Y)), Mark),
    condition(member(X, Mark), Graph, Reasons).

live_name(Graph, Name, Node) :-
    get(names, Graph, Names),
    gen_assoc(Name, Names, Node),
    get(status, Node, live),
    get(kind, Node, named(_)).
