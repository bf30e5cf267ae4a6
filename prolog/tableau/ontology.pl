:- encoding(utf8).
:- module(ontology,
          [ load_ontology/0,
            class_concept/2,            % +Name, -Concept
            individual/1,               % ?Name
            given/1,                    % -Assertion
            reach_mark/2,               % +Name, -Assertion
            denial/2,                   % +Atom, -Assertion
            has_nominals/0,
            left_out/2                  % ?Sentence, ?Reason
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../lemmas/engine').
:- use_module('../program/rules').
:- use_module('../program/kinds').
:- use_module('../program/guards').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(absorption).
:- use_module(expansions).
:- use_module(safe_rules).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The meta-program as the tableau takes it

The schema is read as stated. The facts include the lemmas, so the tableau starts from all that the
axioms of AMP derive, by whatever rule.
*/

%!  individual(?Name) is nondet.
%!  has_nominals is semidet.
%!  left_out(?Sentence, ?Reason) is nondet.
%
%   The tableau does not use Sentence, so its models may not be models of the input. Reason is `view`
%   for a rule with negation as failure, which speaks only of what is proved.

:- dynamic individual/1, has_nominals/0, left_out/2.
:- dynamic known_class/2, reached_role/1.

%!  load_ontology is det.

load_ontology :-
    forall(member(Fact, [individual(_), has_nominals, left_out(_, _), known_class(_, _), reached_role(_)]),
           retractall(Fact)),
    clear_concepts, clear_absorption, clear_expansions, clear_safe_rules,
    load_roles,
    findall(Rank-Name,
            ( lemma(owl:'Thing'(Name)), \+ made_up(Name), \+ is_literal(Name),
              ( guard(identified(Name)) -> Rank = 0 ; Rank = 1 )
            ),
            Found),
    sort(Found, Ranked),
    forall(member(_-Name, Ranked), assertz(individual(Name))),
    findall(Class-Concept, definition(Class, Concept), Definitions0),
    sort(Definitions0, Definitions),
    group_pairs_by_key(Definitions, Grouped),
    partition(stands_alone, Grouped, Alone, Others),
    forall(( member(Class-[Concept], Alone), class_concept(Class, Atom) ), offer_definition(Atom, Concept)),
    absorb_definitions,
    forall(( member(Class-Concepts, Others), member(Concept, Concepts), class_concept(Class, Atom) ),
           ( absorb_inclusion(Atom, Concept), absorb_inclusion(Concept, Atom) )),
    forall(inclusion(Sub, Super), absorb_inclusion(Sub, Super)),
    forall(disjoint_roles(Role, Rival), add_disjoint_roles(Role, Rival)),
    forall(rule(Sentence, Head, Body), add_rule(Sentence, Head, Body)),
    forall(irregular_chain(Sentence),
           assertz(left_out(Sentence, "OWL 2 DL does not let chains depend on each other in a circle"-[]))).

%!  class_concept(+Name, -Concept) is det.

class_concept(Name, Concept) :-
    (   known_class(Name, Known)
    ->  true
    ;   (   Name == owl:'Thing' -> Known = 0
        ;   Name == rdfs:'Literal' -> Known = 0
        ;   Name == owl:'Nothing' -> Known = 1
        ;   data_range_test(rdf:type(_, Name), guard(_, in_range(_, Range)))
        ->  ( Range = one_of([Literal]) -> concept(value(Literal), Known) ; concept(range(Range), Known) )
        ;   helper_name(Name), described(Name, Known) -> true
        ;   concept(atom(Name), Known)
        ),
        assertz(known_class(Name, Known))
    ),
    Concept = Known.

described(Name, Concept) :-
    constructor(Constructor),
    stated_key(Constructor, none),
    stated(holds(Constructor, Name, Value)),
    constructed(Constructor, Name, Value, Concept).

constructed(owl:intersectionOf, _, Parts, Concept) :-
    is_list(Parts), maplist(class_concept, Parts, Concepts), conj(Concepts, Concept).
constructed(owl:unionOf, _, Parts, Concept) :-
    is_list(Parts), maplist(class_concept, Parts, Concepts), disj(Concepts, Concept).
constructed(owl:complementOf, _, Other, Concept) :-
    class_concept(Other, Opposite), negated(Opposite, Concept).
constructed(owl:oneOf, _, Members, Concept) :-
    is_list(Members), maplist(just, Members, Concepts), disj(Concepts, Concept).
constructed(owl:objectHasSelf, _, Property, Concept) :-
    role(Property, Role), concept(self(Role), Concept).
constructed(owl:onProperty, Name, Property, Concept) :-
    used_role(Property, Role),
    restriction(Name, Role, Concept).

restriction(Name, Role, Concept) :-
    (   stated(owl:someValuesFrom(Name, Class)), class_concept(Class, Filler), at_least(1, Role, Filler, Concept)
    ;   stated(owl:allValuesFrom(Name, Class)), class_concept(Class, Filler), only(Role, Filler, Concept)
    ;   stated(owl:hasValue(Name, Value)), just(Value, Filler), at_least(1, Role, Filler, Concept)
    ;   stated(owl:hasSelf(Name, Flag)), guard(true_value(Flag)), concept(self(Role), Concept)
    ;   cardinality(Constructor, Relation, Qualified),
        bounds(Relation, Kinds),
        stated(holds(Constructor, Name, Literal)),
        guard(count(Literal, Count)),
        (   Qualified == true
        ->  ( stated(owl:onClass(Name, Class)) ; stated(owl:onDataRange(Name, Class)) ),
            class_concept(Class, Filler)
        ;   Filler = 0
        ),
        findall(Bound, ( member(Kind, Kinds), call(Kind, Count, Role, Filler, Bound) ), Bounds),
        conj(Bounds, Concept)
    ).

bounds(min, [at_least]).
bounds(max, [at_most]).
bounds(exactly, [at_least, at_most]).

just(Name, Concept) :-
    (   is_literal(Name)
    ->  concept(value(Name), Concept)
    ;   concept(nominal(Name), Concept),
        ( has_nominals -> true ; assertz(has_nominals) )
    ).

used_role(Property, Role) :-
    Property \== owl:topDataProperty,
    role(Property, Role).

%   The schema

definition(Class, Concept) :-
    (   ( stated(owl:equivalentClass(Class, Other)) ; stated(owl:equivalentClass(Other, Class)), helper_name(Other) ),
        \+ signature(data_range(Class, _)),
        class_concept(Other, Concept)
    ;   signature(class_name(Class)),
        \+ helper_name(Class),
        described(Class, Concept)
    ;   stated(owl:disjointUnionOf(Class, Parts)),
        constructed(owl:unionOf, Class, Parts, Concept)
    ;   signature(class_name(Class)),
        lemma(base(owl:sameAs(Class, Other))),
        ( signature(class_name(Other)) -> Other @< Class ; true ),
        class_concept(Other, Concept)
    ).

stands_alone(Class-[Concept]) :-
    class_concept(Class, Atom),
    shape(Atom, atom(_)),
    \+ shape(Concept, atom(_)),
    \+ ( stated(rdfs:subClassOf(Class, Super)), Super \== owl:'Thing' ),
    \+ lemma(distinct_class(_, _, Class)),
    \+ stated(owl:disjointWith(Class, _)),
    \+ stated(owl:disjointWith(_, Class)).

inclusion(Sub, Super) :-
    stated(rdfs:subClassOf(C, D)),
    \+ signature(data_range(C, _)),
    class_concept(C, Sub),
    class_concept(D, Super).
inclusion(Sub, Super) :-
    (   stated(owl:disjointWith(C, D)), Classes = [C, D]
    ;   stated(owl:disjointUnionOf(_, Classes))
    ;   listed(owl:'AllDisjointClasses', Classes)
    ),
    maplist(class_concept, Classes, Concepts),
    disjointness(Concepts, Sub, Super).
inclusion(0, Concept) :-
    role(Property, Role),
    inverse(Role, Inverse),
    (   stated(rdfs:domain(Property, Class)), guard(logical(Property)),
        class_concept(Class, Filler), only(Inverse, Filler, Concept)
    ;   stated(rdfs:range(Property, Class)), guard(logical(Property)),
        class_concept(Class, Filler), only(Role, Filler, Concept)
    ;   stated(owl:'FunctionalProperty'(Property)), at_most(1, Role, 0, Concept)
    ;   stated(owl:'InverseFunctionalProperty'(Property)), \+ data_role(Role), at_most(1, Inverse, 0, Concept)
    ;   stated(owl:'ReflexiveProperty'(Property)), concept(self(Role), Concept)
    ;   stated(owl:'IrreflexiveProperty'(Property)), concept(self(Role), Self), negated(Self, Concept)
    ;   memberchk(Property, [owl:bottomObjectProperty, owl:bottomDataProperty]), only(Role, 1, Concept)
    ).
inclusion(0, Concept) :-
    signature(property_name(owl:topObjectProperty)),
    \+ \+ ( stated(holds(Predicate, Subject, Object)),
            memberchk(Predicate, [ owl:onProperty, owl:propertyChainAxiom, rdfs:domain, rdfs:range, rdfs:subPropertyOf,
                                   owl:equivalentProperty, owl:inverseOf
                                 ]),
            ( Subject == owl:topObjectProperty ; Predicate \== rdfs:subPropertyOf, sub_term(owl:topObjectProperty, Object) )
          ),
    role(mo:toHub, Role),
    just('_:xsomething', Hub),
    at_least(1, Role, Hub, Concept).

%   Many disjoint classes are not kept apart in pairs. Each has its own number, spelt in fresh concepts.

disjointness(Concepts, Sub, Super) :-
    length(Concepts, Count),
    (   Count =< 10
    ->  pair(Concepts, One, Other),
        conj([One, Other], Sub),
        Super = 1
    ;   Highest is msb(Count - 1),
        findall(Place-Digit, ( between(0, Highest, Place), fresh_concept(Digit) ), Digits),
        nth0(Number, Concepts, Sub),
        findall(Part, ( member(Place-Digit, Digits), Part is Digit xor getbit(Number, Place) ), Parts),
        conj(Parts, Super)
    ).

disjoint_roles(Role, Rival) :-
    (   ( stated(owl:propertyDisjointWith(P, Q)) ; listed(owl:'AllDisjointProperties', Properties), pair(Properties, P, Q) ),
        role(Q, Rival),
        role(P, Role)
    ;   stated(owl:'AsymmetricProperty'(P)),
        role(P, Role),
        inverse(Role, Rival)
    ).

listed(Kind, Members) :-
    stated(rdf:type(Axiom, Kind)),
    stated(owl:members(Axiom, Members)).

pair(List, First, Second) :-
    append(_, [First|Rest], List),
    member(Second, Rest).

%   Rules and keys

rule(rule(Id), Head, Body) :-
    rule_clause(Id, Head, Body).
rule(Sentence, owl:sameAs(X, Y), Body) :-
    (   Sentence = owl:hasKey(Class, Key),
        stated(Sentence),
        Identified = [guard(X, identified(X)), guard(Y, identified(Y))]
    ;   Sentence = owl:'InverseFunctionalProperty'(Property),
        stated(Sentence),
        role(Property, Role),
        data_role(Role),
        Class = owl:'Thing', Key = [Property], Identified = []
    ),
    foldl(agreement(X, Y), Key, Shared, [rdf:type(Y, Class), guard(X-Y, X \== Y)|Identified]),
    Body = [rdf:type(X, Class)|Shared].

agreement(X, Y, Property, [holds(Property, X, Z), guard(Z, identified(Z)), holds(Property, Y, Z)|Tail], Tail).

add_rule(Sentence, Head, Body) :-
    (   member(Atom, Body),
        functor(Atom, absent, _)
    ->  assertz(left_out(Sentence, view))
    ;   name_reader(Body, _)
    ->  assertz(left_out(Sentence, "its built-in may read or make names, so it is applied only to what holds in every case"-[]))
    ;   phrase(conditions(Body, Escapes), Conditions),
        alternatives(Head, Conclusions)
    ->  append(Conclusions, Escapes, Alternatives),
        add_safe_rule(Conditions, Alternatives),
        (   Sentence = rule(Id),
            user_axiom(Id)
        ->  assertz(left_out(Sentence, "within cases it is applied only to individuals that have a name"-[]))
        ;   true
        )
    ;   assertz(left_out(Sentence, "a rule about classes or properties is not applied within cases"-[]))
    ).

conditions([], []) -->
    [].
conditions([Goal|Goals], Escapes) -->
    condition(Goal, Escapes, Rest),
    conditions(Goals, Rest).

condition(guard(Needs, Guard), Escapes, Escapes) -->
    !,
    (   { Guard = within_budget(_) }
    ->  []
    ;   { Guard = (X = Y) }
    ->  current_name(X, X1), current_name(Y, Y1), [guard(Needs, X1 = Y1)]
    ;   [guard(Needs, Guard)]
    ).
condition(Atom, [Escape|Escapes], Escapes) -->
    { ( Atom = neg(Fact) ; subsumes_term(owl:differentFrom(_, _), Atom), Atom = holds(_, X, Y), Fact = owl:sameAs(X, Y) ) },
    !,
    { alternatives(Fact, [Escape]), term_variables(Fact, Variables) },
    foldl(any_name, Variables).
condition(holds(Predicate, Subject, Object), Escapes, Escapes) -->
    { atom(Predicate) },
    current_name(Subject, X),
    (   { Predicate == rdf:type }
    ->  { ordinary_class(Object), class_concept(Object, Concept), recognised(Concept, Primitive) },
        [member(X, Primitive)]
    ;   { Predicate == owl:sameAs }
    ->  current_name(Object, X), [named(X)]
    ;   { Predicate == owl:topObjectProperty }
    ->  current_name(Object, Y), [individual(X), individual(Y)]
    ;   { ordinary_role(Predicate, Role) },
        current_name(Object, Y),
        (   { composite(Role), \+ data_role(Role) }
        ->  { reached_role(Role) -> true ; assertz(reached_role(Role)) },
            [reaches(X, Role, Y)]
        ;   [related(X, Role, Y)]
        )
    ).

any_name(Variable) -->
    [named(Variable)].

current_name(Term, Name) -->
    ( { atom(Term), \+ is_literal(Term) } -> [is(Term, Name)] ; { Name = Term } ).

recognised(Concept, Primitive) :-
    (   ( Concept =:= 0 ; trigger(Concept, exact(Concept)) )
    ->  Primitive = Concept
    ;   fresh_concept(Primitive),
        absorb_inclusion(Concept, Primitive)
    ).

ordinary_class(Class) :-
    atom(Class),
    ( reserved(Class) -> memberchk(Class, [owl:'Thing', owl:'Nothing']) ; true ).

ordinary_role(Property, Role) :-
    atom(Property),
    \+ reserved(Property),
    relates_individuals(Property),
    role(Property, Role).

alternatives(clash, []).
alternatives(neg(holds(Predicate, X, Y)), [Alternative]) :-
    (   Predicate == rdf:type
    ->  ordinary_class(Y), denial(rdf:type(X, Y), Alternative)
    ;   ordinary_role(Predicate, Role), Alternative = unrelated(X, Role, Y)
    ).
alternatives(holds(Predicate, X, Y), [Alternative]) :-
    (   Predicate == rdf:type
    ->  ( ordinary_class(Y) -> true ; atom(Y), known_datatype(Y) ),
        class_concept(Y, Concept), Alternative = member(X, Concept)
    ;   Predicate == owl:sameAs
    ->  Alternative = same(X, Y)
    ;   Predicate == owl:differentFrom
    ->  Alternative = apart([X, Y])
    ;   ordinary_role(Predicate, Role), Alternative = related(X, Role, Y)
    ).

%!  given(-Assertion) is nondet.
%
%   A fact of the input or a lemma, as in assertions.pl.

given(member(Name, Concept)) :-
    (   signature(class_name(Class)), \+ helper_name(Class), lemma(rdf:type(Name, Class))
    ;   stated_key(rdf:type, Class), helper_name(Class), keyed_fact(rdf:type, Class, holds(_, Name, _))
    ;   rule_clause(_, holds(_, _, Class), _), helper_name(Class), lemma(rdf:type(Name, Class))
    ),
    individual(Name),
    class_concept(Class, Concept).
given(related(Subject, Role, Object)) :-
    (   signature(stated_relation(Property))
    ;   member(Property, [owl:bottomObjectProperty, owl:bottomDataProperty])
    ),
    role(Property, Role),
    (   left_out(rule(_), _)
    ->  lemma(holds(Property, Subject, Object))
    ;   keyed_fact(Property, none, holds(_, Subject, Object))
    ),
    individual(Subject),
    ( is_literal(Object) -> true ; individual(Object) ).
given(same(Name, Other)) :-
    lemma(base(owl:sameAs(Name, Other))),
    Name @< Other,
    individual(Name),
    individual(Other).
given(apart(Names)) :-
    (   stated(owl:differentFrom(X, Y)), Names = [X, Y]
    ;   listed(owl:'AllDifferent', Names)
    ;   stated(owl:distinctMembers(_, Names))
    ),
    is_list(Names),
    maplist(individual, Names).
given(Assertion) :-
    stated(neg(Atom)),
    denial(Atom, Assertion).
given(Assertion) :-
    once(reached_role(_)),
    individual(Name),
    reach_mark(Name, Assertion).

%!  reach_mark(+Name, -Assertion) is nondet.
%
%   Assertion marks all that reach Name along a composite role that a rule or a key reads.

reach_mark(Name, member(Name, Concept)) :-
    reached_role(Role),
    inverse(Role, Inverse),
    concept(fresh(reaches(Role, Name)), Mark),
    only(Inverse, Mark, Concept).

%!  denial(+Atom, -Assertion) is semidet.
%
%   Assertion says that the fact is false.

denial(holds(Predicate, X, Y), Assertion) :-
    (   Predicate == rdf:type
    ->  class_concept(Y, Concept),
        negated(Concept, Opposite),
        Assertion = member(X, Opposite)
    ;   Predicate == owl:sameAs
    ->  Assertion = apart([X, Y])
    ;   Predicate == owl:differentFrom
    ->  Assertion = same(X, Y)
    ;   Predicate == owl:topObjectProperty, \+ is_literal(Y)
    ->  Assertion = member(X, 1)
    ;   Predicate == owl:topDataProperty, is_literal(Y)
    ->  Assertion = member(X, 1)
    ;   role(Predicate, Role),
        ( is_literal(Y) -> concept(value(Y), Filler) ; concept(nominal(Y), Filler) ),
        at_most(0, Role, Filler, None),
        Assertion = member(X, None)
    ).
