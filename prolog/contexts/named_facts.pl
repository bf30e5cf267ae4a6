:- module(named_facts,
          [ load_named_facts/1,         % +Most
            facts_loaded/0,
            fact_key/2,                 % -Predicate, -Class
            told_count/1,               % -Count
            has_facts/1,                % ?Name
            told_concepts/2,            % +Name, -Concepts
            told_edge/3,                % ?Role, ?Subject, ?Object
            told_groups/2,              % +Name, -Groups
            told_label/3                % +Name, -Label, -Steps
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- autoload('../values/ranges', [range_membership/3]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(normal_form).
:- use_module(schema_rules).
:- use_module(actions).
:- use_module(labels).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).
goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> What is stated of individuals, as far as the schema makes anything of it

An edge that no step crosses and no limit counts is only its domain and its range.
*/

%!  facts_loaded is semidet.
%!  told_edge(?Role, ?Subject, ?Object) is nondet.

:- dynamic facts_loaded/0, told_edge/3, told/2, in_group/2, known_label/3.

%!  load_named_facts(+Most) is det.
%
%   Loads the facts, unless there are more than Most. The schema must be loaded in full.

load_named_facts(Most) :-
    maplist(retractall, [facts_loaded, told_edge(_, _, _), told(_, _), in_group(_, _), known_label(_, _, _)]),
    forall(named_in_schema(Name), ( concept(nominal(Name), Nominal), assertz(told(Name, Nominal)) )),
    (   fact_count(Count),
        Count > Most
    ->  true
    ;   forall(fact_key(Predicate, Class), load_key(Predicate, Class)),
        forall(denied_of(Name, Concept), assertz(told(Name, Concept))),
        forall(( group(Names), variant_sha1(Names, Group), member(Name, Names) ), join_group(Name, Group)),
        assertz(facts_loaded)
    ).

%!  fact_key(-Predicate, -Class) is nondet.
%
%   The schema makes something of the facts with this key.

fact_key(Predicate, Class) :-
    stated_key(Predicate, Class),
    (   Predicate == rdf:type
    ->  Class \== none,
        \+ metaclass(Class, _),
        ( inert_term(Class) -> Class == owl:'NamedIndividual' ; true )
    ;   \+ schema_property(Predicate, _, _),
        \+ inert_term(Predicate),
        has_effects(Predicate)
    ).

has_effects(Property) :-
    role(Property, Role),
    ( \+ role_effects(Role, effects(_, _, [], [], _)) -> true ; is_felt(Role) ).

is_felt(Role) :-
    inverse(Role, Inverse),
    member(Each, [Role, Inverse]),
    ( stepped_on(Each) ; counted(Each) ; has_rivals(Each) ; loop_sign(Loop, _), below(Each, Loop) ),
    !.

fact_count(Count) :-
    findall(Length,
            ( fact_key(Predicate, Class), stated_terms(Predicate, Class, Terms), length(Terms, Size),
              ( Class == none -> Length is Size // 2 ; Length = Size )
            ),
            Lengths),
    sum_list(Lengths, Count).

load_key(Predicate, Class) :-
    (   Class == none
    ->  role(Predicate, Role),
        role_effects(Role, effects(_, _, Domain, Range, _)),
        ( is_felt(Role) -> Felt = true ; Felt = false ),
        forall(keyed_fact(Predicate, none, Fact), load_pair(Fact, Role, Domain, Range, Felt))
    ;   ( Class == owl:'NamedIndividual' -> Concept = 1 ; asserted(Class, Concept) ),
        forall(keyed_fact(rdf:type, Class, holds(_, Name, _)), assertz(told(Name, Concept)))
    ).

load_pair(holds(_, Subject, Object), Role, Domain, Range, Felt) :-
    (   Felt == true,
        \+ is_literal(Object)
    ->  assertz(told_edge(Role, Subject, Object))
    ;   is_literal(Object),
        ( Felt == true ; member(Concept, Range), \+ holds_value(Concept, Object) )
    ->  asserted(min(1, Role, range(one_of([Object]))), Need),
        assertz(told(Subject, Need))
    ;   forall(member(Concept, Domain), assertz(told(Subject, Concept))),
        forall(( \+ is_literal(Object), member(Concept, Range) ), assertz(told(Object, Concept)))
    ).

holds_value(Concept, Literal) :-
    shape(Concept, range(Range)),
    range_membership(Literal, Range, true).

group(Names) :-
    (   stated(owl:differentFrom(One, Other)), Names = [One, Other]
    ;   stated(owl:'AllDifferent'(Axiom)), stated(owl:members(Axiom, Names))
    ;   stated(owl:distinctMembers(_, Names))
    ),
    is_list(Names),
    (   ( append(_, [Twice|Rest], Names), memberchk(Twice, Rest) )
    ->  assertz(told(Twice, 3))
    ;   true
    ).

join_group(Name, Group) :-
    assertz(told(Name, 1)),
    assertz(in_group(Name, Group)).

%!  told_count(-Count) is det.

told_count(Count) :-
    predicate_property(told(_, _), number_of_clauses(Types)),
    predicate_property(told_edge(_, _, _), number_of_clauses(Edges)),
    Count is Types + Edges.

%!  has_facts(?Name) is nondet.
%!  told_concepts(+Name, -Concepts:list) is det.
%!  told_groups(+Name, -Groups:list) is det.
%
%   The members of a group are said to be different.

has_facts(Name) :-
    (   told(Name, _)
    ;   told_edge(_, Name, _)
    ;   told_edge(_, _, Name)
    ;   stated(owl:sameAs(One, Other)),
        member(Name, [One, Other])
    ).

told_concepts(Name, Concepts) :-
    findall(Concept, told(Name, Concept), Found),
    sort([1|Found], Concepts).

told_groups(Name, Groups) :-
    findall(group(Group)-0, in_group(Name, Group), Found),
    sort(Found, Groups).

%!  told_label(+Name, -Label:list, -Steps:list) is det.
%
%   What follows for the individual from its own types alone. A context that links to it knows this much.

told_label(Name, Label, Steps) :-
    (   known_label(Name, _, _)
    ->  true
    ;   told_concepts(Name, Concepts),
        new_node(Node),
        add_all(Concepts, 0, Node),
        get(sure, Node, Sure),
        get(work, Node, Work),
        findall(Role-Next, member(step(Role, Next, _)-_, Work), Found),
        assertz(known_label(Name, Sure, Found)),
        fail
    ;   clash_is_past
    ),
    ( known_label(Name, Known, Moves) -> Label = Known, Steps = Moves ; Label = [], Steps = [] ).
