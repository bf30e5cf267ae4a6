:- module(schema_rules,
          [ load_schema_rules/0,
            doubt_reserved_classes/0,
            restricts_everything/0,
            is_property/1,              % +Name
            functional/2,               % ?Role, ?Limit
            rival/2,                    % ?Role, ?Rival
            valued/1,                   % ?Role
            rule_signs/1,               % ?Concepts
            denied_of/2,                % ?Name, ?Concept
            equated/2                   % ?Name, ?Other
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(path_states).
:- use_module(stated_shapes).
:- use_module(normal_form).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- autoload(library(occurs), [sub_term/2]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The stated schema, put in normal form

What is not understood, or gives the OWL vocabulary a meaning of its own, puts a doubt on the top
concept. All that is then derived still holds, but nothing is known not to.
*/

%!  functional(?Role, ?Limit) is nondet.
%!  rival(?Role, ?Rival) is nondet.
%!  valued(?Role) is nondet.
%!  rule_signs(?Concepts:list) is nondet.
%!  denied_of(?Name, ?Concept) is nondet.
%!  equated(?Name, ?Other) is nondet.
%
%   Rivals share no pair, and a valued role leads to data. Some rule or key applies only if each of
%   Concepts is in the label of some named individual. A negative fact gives Concept to the individual.
%   Equated names are classes that are said to be the same.

:- dynamic functional/2, rival/2, valued/1, rule_signs/1, denied_of/2, equated/2.

%!  load_schema_rules is det.

load_schema_rules :-
    maplist(retractall, [functional(_, _), rival(_, _), valued(_), rule_signs(_), denied_of(_, _), equated(_, _)]),
    forall(declared_class(Name), declare_class(Name)),
    forall(stated_terms(rdfs:subClassOf, none, Terms), inclusions(Terms)),
    forall(axiom(Effect), Effect),
    forall(( stated(owl:sameAs(Name, Other)), maplist(is_only_class, [Name, Other]) ),
           ( equate(Name, Other), assertz(equated(Name, Other)) )).

is_only_class(Name) :-
    known_class(Name, _),
    \+ is_property(Name).

%!  is_property(+Name) is semidet.

is_property(Name) :-
    once(( role_name(Name)
         ; stated_key(Name, none)
         ; metaclass(Class, property), stated_key(rdf:type, Class), stated(rdf:type(Name, Class))
         ; member(Predicate, [rdfs:domain, rdfs:range, rdfs:subPropertyOf]), stated(holds(Predicate, Name, _))
         ; stated(rdfs:subPropertyOf(_, Name))
         ; stated(rule(_, Head, _)), member(Atom, Head), ( Atom = holds(Used, _, _) ; Atom = neg(holds(Used, _, _)) ), Used == Name
         )).

declared_class(Name) :-
    member(Class, [owl:'Class', rdfs:'Class', owl:'DeprecatedClass']),
    keyed_fact(rdf:type, Class, holds(_, Name, _)).

inclusions([]).
inclusions([Sub, Super|Terms]) :-
    include(Sub, Super),
    inclusions(Terms).

%   The subclasses of a datatype are beyond this calculus.

include(Sub, Super) :-
    (   known_class(Sub, Class)
    ->  ( known_class(Super, Parent) -> add_action(Class, Parent) ; include_in(atom(Class), Super) )
    ;   is_data_range(Sub)
    ->  ( memberchk(Super, [Sub, rdfs:'Literal', rdfs:'Resource']) -> true ; doubt_all )
    ;   include_in(Sub, Super)
    ).

equate(Name, Other) :-
    include(Name, Other),
    include(Other, Name).

fact(Predicate, Subject, Object) :-
    keyed_fact(Predicate, none, holds(_, Subject, Object)).

%   axiom(-Effect): a stated axiom, as the goal that files it.

axiom(equate(Name, Other)) :-
    fact(owl:equivalentClass, Name, Other),
    \+ ( is_data_range(Name), is_data_range(Other) ).
axiom(equate(Name, Shape)) :-
    (   own_definition(Name, Shape)
    ;   fact(owl:disjointUnionOf, Name, Parts),
        is_list(Parts),
        Shape = or(Parts)
    ).
axiom(disjoint(Classes)) :-
    (   fact(owl:disjointWith, One, Other), Classes = [One, Other]
    ;   fact(owl:disjointUnionOf, _, Classes), is_list(Classes)
    ;   listed(owl:'AllDisjointClasses', Classes)
    ).
axiom(range(Role, Class)) :-
    member(Predicate-Turn, [(rdfs:range)-0, (rdfs:domain)-1]),
    fact(Predicate, Property, Class),
    (   pure_annotation(Property)
    ->  expression(Class, _),
        fail
    ;   role(Property, Forward),
        Role is Forward xor Turn
    ).
axiom(range(Role, bottom)) :-
    member(Property, [owl:bottomObjectProperty, owl:bottomDataProperty]),
    stated_property(Property),
    role(Property, Role).
axiom(characterise(Class, Role)) :-
    ( characteristic(Class) ; Class = owl:'DatatypeProperty' ),
    keyed_fact(rdf:type, Class, holds(_, Property, _)),
    role(Property, Role).
axiom(oppose(Role, Rival)) :-
    (   fact(owl:propertyDisjointWith, P, Q)
    ;   listed(owl:'AllDisjointProperties', Properties),
        append(_, [P|Rest], Properties),
        member(Q, Rest)
    ),
    role(P, Role),
    role(Q, Rival).
axiom(watch_rule(Body)) :-
    (   stated(rule(_, _, Body))
    ;   fact(owl:hasKey, Class, Key),
        is_list(Key),
        findall(holds(Property, _, _), member(Property, Key), Atoms),
        Body = [rdf:type(_, Class)|Atoms]
    ).
axiom(asserted(Class, _)) :-
    (   stated_key(rdf:type, Class)
    ;   stated(rule(_, Head, _)),
        member(Atom, Head),
        ( Atom = rdf:type(_, Class) ; Atom = neg(rdf:type(_, Class)) )
    ),
    atom(Class),
    \+ reserved(Class).
axiom(deny(Name, Expression)) :-
    stated(neg(holds(Predicate, Name, Object))),
    (   Predicate == rdf:type
    ->  Expression = Object
    ;   meaningful(Predicate)
    ->  Expression = unknown
    ;   role(Predicate, Role),
        just(Object, Filler),
        Expression = min(1, Role, Filler)
    ).
axiom(doubt_all) :-
    once(beyond_owl).

stated_property(Property) :-
    (   stated_key(Property, none)
    ;   schema_property(Predicate, _, Kind),
        memberchk(Kind, [property, list(property)]),
        fact(Predicate, Subject, Object),
        ( Subject == Property ; Object == Property ; is_list(Object), memberchk(Property, Object) )
    ),
    !.

listed(Kind, Members) :-
    keyed_fact(rdf:type, Kind, holds(_, Axiom, _)),
    stated(owl:members(Axiom, Members)),
    is_list(Members).

deny(Name, Expression) :-
    asserted(not(Expression), Concept),
    assertz(denied_of(Name, Concept)).

range(Role, Class) :-
    asserted(Class, Concept),
    add_range(Role, Concept),
    ( Role /\ 1 =:= 0, shape(Concept, range(_)) -> assertz(valued(Role)) ; true ).

characterise(Class, Role) :-
    inverse(Role, Inverse),
    (   Class == owl:'DatatypeProperty' -> assertz(valued(Role))
    ;   Class == owl:'FunctionalProperty' -> at_most_one(Role)
    ;   Class == owl:'InverseFunctionalProperty' -> at_most_one(Inverse)
    ;   Class == owl:'ReflexiveProperty' -> include_in(top, self(Role))
    ;   Class == owl:'IrreflexiveProperty' -> include_in(self(Role), bottom)
    ;   Class == owl:'AsymmetricProperty' -> oppose(Role, Inverse)
    ;   true
    ).

at_most_one(Role) :-
    concept(limit(1, Role, 1), Limit),
    assertz(functional(Role, Limit)),
    keep_simple(Role).

oppose(One, Other) :-
    inverse(One, OneBack),
    inverse(Other, OtherBack),
    forall(member(Role-Rival, [One-Other, Other-One, OneBack-OtherBack, OtherBack-OneBack]),
           assertz(rival(Role, Rival))),
    keep_simple(One),
    keep_simple(Other).

keep_simple(Role) :-
    beyond_dl(Role, Concept),
    add_action(1, Concept).

%   Rules apply to named individuals, and are not run here. They only must be seen not to apply.

watch_rule(Body) :-
    findall(Sign, ( member(Atom, Body), atom_sign(Atom, Sign) ), Signs),
    assertz(rule_signs(Signs)).

atom_sign(holds(Predicate, _, Class), Sign) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  atom(Class),
        \+ reserved(Class),
        recognised(Class, Trigger),
        arg(1, Trigger, Sign)
    ;   \+ reserved(Predicate),
        \+ pure_annotation(Predicate),
        role(Predicate, Role),
        concept(leaving(Role), Sign, Age),
        forall(( Age == new, first_link(Role, Link), inverse(Link, Back) ), add_edge_range(Back, Sign))
    ).

doubt_all :-
    doubt(Doubt),
    add_action(1, Doubt).

%   The input extends AMP, may derive axioms, or speaks of the pairs of a top property.

beyond_owl :-
    user_axiom(_).
beyond_owl :-
    stated(rule(_, Head, _)),
    member(Atom, Head),
    ( Atom = holds(Predicate, _, Object) ; Atom = neg(holds(Predicate, _, Object)) ),
    (   var(Predicate)
    ;   Predicate == rdf:type
    ->  ( var(Object) ; meaningful(Object) ; metaclass(Object, _) )
    ;   meaningful(Predicate),
        \+ schema_property(Predicate, individual, _)
    ).
beyond_owl :-
    characteristic(Class),
    keyed_fact(rdf:type, Class, holds(_, Property, _)),
    meaningful(Property).
beyond_owl :-
    schema_property(Predicate, Kind, _),
    Kind \== class,
    fact(Predicate, Subject, Object),
    (   meaningful(Subject),
        \+ ( top_property(Subject), memberchk(Object, [Subject, owl:'Thing', rdfs:'Literal']) )
    ;   ( is_list(Object) -> member(Term, Object) ; Term = Object ),
        meaningful(Term),
        \+ ( Predicate == rdfs:subPropertyOf, ( top_property(Term) ; pure_annotation(Subject) ) )
    ).
beyond_owl :-
    ( fact(owl:onProperty, _, Property) ; fact(owl:objectHasSelf, _, Property) ),
    meaningful(Property),
    \+ top_property(Property).

%!  restricts_everything is semidet.
%
%   A class expression uses a top property, so what holds of one individual may bear on all.

restricts_everything :-
    top_property(Property),
    stated(owl:onProperty(_, Property)),
    !.

%!  doubt_reserved_classes is det.
%
%   A class of the vocabulary has members that no label shows, so nothing may follow from it, and the
%   schema may give no members to one that makes axioms. This comes after finish_normal_form/0.

doubt_reserved_classes :-
    (   shape(Concept, hidden(Name)),
        reserved(Name),
        ( meaningful(Name) ; metaclass(Name, other) ; told_action(Concept, _) ; is_tested(Concept) )
    ->  doubt_all
    ;   true
    ).

is_tested(Concept) :-
    Denied is -Concept,
    (   ( told_action(_, Action) ; edge_range(_, Action) ),
        ( Action == Denied ; Action = rule(Others, Head), ( memberchk(Concept, Others) ; Head == Denied ) )
    ;   shape(_, Shape),
        sub_term(Denied, Shape)
    ;   denied_of(_, Denied)
    ).
