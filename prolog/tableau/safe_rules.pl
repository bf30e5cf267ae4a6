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
:- use_module(open_values).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> DL-safe rules and keys in the tableau

A rule says that when its conditions hold of named individuals and of any data values, so does one of its
alternatives. A condition is member(X, Primitive), related(X, Role, Y), reaches(X, Role, Y) for a composite
role, named(X), individual(X), is(Name, X) or a guard. An alternative is an assertion, or unrelated(X, Role, Y).

Conditions and alternatives are read as grammars, over the provisos of open_values.pl.
*/

:- dynamic safe_rule/2, reads_data/0.

%!  clear_safe_rules is det.
%!  add_safe_rule(+Conditions:list, +Alternatives:list) is det.

clear_safe_rules :-
    retractall(safe_rule(_, _)),
    retractall(reads_data).

add_safe_rule(Conditions, Alternatives) :-
    assertz(safe_rule(Conditions, Alternatives)),
    ( \+ reads_data, member(related(_, Role, _), Conditions), data_role(Role) -> assertz(reads_data) ; true ).

%!  unmet_rules(+Graph, -Choices:list) is det.
%
%   Choices are one_of(Assertions, Reasons), for the instances of which no alternative holds yet. Values are
%   chosen only when the instances that need none have had their turn.

unmet_rules(Graph, Choices) :-
    ( reads_data -> values_in_play(Graph, Play) ; no_values_in_play(Play) ),
    findall(Unmet, unmet_instance(Graph, Play, Unmet), Found),
    sort(1, @<, Found, Distinct),
    partition(subsumes_term(need(_)), Distinct, Needs, Ready),
    (   Ready == []
    ->  findall(Choice, ( member(need(Open), Needs), value_choice(Graph, Play, Open, Choice) ), Choices)
    ;   Choices = Ready
    ).

unmet_instance(Graph, Play, Unmet) :-
    safe_rule(Conditions, Alternatives),
    within_time,
    conditions(Conditions, Graph, Play, 0, Reasons, Provisos, More),
    alternatives(Alternatives, Play, Conclusions, More, []),
    findall(Escape, member(escape(Escape), Provisos), Assertions, Conclusions),
    \+ memberchk(true, Assertions),
    \+ ( member(Assertion, Assertions), made(Graph, Assertion, _) ),
    (   memberchk(need(Open), Provisos)
    ->  \+ ( member(need(Each), Provisos), made(Graph, untried(Each), _) ),
        Unmet = need(Open)
    ;   Unmet = one_of(Assertions, Reasons)
    ).

alternatives([], _, []) -->
    [].
alternatives([Alternative|Alternatives], Play, Assertions) -->
    (   { has_open_values(Play), unknown_in(Alternative) }
    ->  (   { open_assertion(Alternative, Assertion) }
        ->  { Assertions = [Assertion|Rest] }
        ;   need_values(Alternative),
            { Assertions = Rest }
        )
    ;   { as_assertion(Alternative, Assertion) -> Assertions = [Assertion|Rest] ; Assertions = Rest }
    ),
    alternatives(Alternatives, Play, Rest).

open_assertion(related(X, Role, Open), has(X, Role, Open)) :-
    atom(X),
    \+ is_literal(X),
    Open = open(_, _).
open_assertion(member(Open, Concept), Assertion) :-
    Open = open(_, _),
    ( concept_range(Concept, _) -> Assertion = within(Open, Concept) ; Assertion = true ).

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
    ->  \+ ( Alternative = member(_, Concept), concept_range(Concept, Range), guard(out_of_range(First, Range)) ),
        Assertion = true
    ;   Assertion = Alternative
    ).

concept_range(Concept, Range) :-
    shape(Concept, Shape),
    shape_range(Shape, Range).

shape_range(range(Range), Range).
shape_range(value(Literal), one_of([Literal])).
shape_range(not(Shape), not(Range)) :-
    shape_range(Shape, Range).

conditions([], _, _, Reasons, Reasons) -->
    [].
conditions([Condition|Conditions], Graph, Play, Reasons0, Reasons) -->
    condition(Condition, Graph, Play, Why),
    { Reasons1 is Reasons0 \/ Why },
    conditions(Conditions, Graph, Play, Reasons1, Reasons).

condition(guard(_, Guard), _, Play, 0) -->
    ( { has_open_values(Play), unknown_in(Guard) } -> open_guard(Play, Guard) ; { guard(Guard) } ).
condition(named(Name), Graph, _, 0) -->
    { var(Name) -> live_name(Graph, Name, _) ; true }.
condition(individual(Name), Graph, _, 0) -->
    { live_name(Graph, Name, _) }.
condition(is(Constant, Name), Graph, _, Reasons) -->
    { named_node(Graph, Constant, Node, 0, Reasons), get(kind, Node, named(Name)) }.
condition(member(Name, Concept), Graph, _, Reasons) -->
    { live_name(Graph, Name, Node), has_concept(Node, Concept, Reasons) }.
condition(related(X, Role, Y), Graph, Play, Reasons) -->
    (   { var(X), atom(Y), \+ is_literal(Y) }
    ->  { inverse(Role, Inverse) },
        condition(related(Y, Inverse, X), Graph, Play, Reasons)
    ;   { ( var(X), nonvar(Y), data_role(Role) -> possible_holder(Play, Y, X) ; true ),
          live_name(Graph, X, Node),
          neighbours(Node, Role, Edges),
          member(Other-Why, Edges),
          node_term(Play, Other, Term, Also)
        },
        equal_terms(Play, Y, Term),
        { Reasons is Why \/ Also }
    ).
condition(reaches(X, Role, Y), Graph, Play, Reasons) -->
    { live_name(Graph, Y, _), known_concept(fresh(reaches(Role, Y)), Mark) },
    condition(member(X, Mark), Graph, Play, Reasons).

live_name(Graph, Name, Node) :-
    get(names, Graph, Names),
    gen_assoc(Name, Names, Node),
    get(status, Node, live),
    get(kind, Node, named(_)).
