:- encoding(utf8).
:- module(amp_schema, []).
:- use_module('../terms/notation').

/** <module> Schema facts that the other axioms build on

OWL has several ways to say one thing. These axioms bring them to a few forms: subclass and
subproperty edges, some/3, at_most/4, opposed/2 and the distinct_* groups.
*/

strategy(forward).

%   Equivalence is inclusion both ways.
axiom(scm_eqc1, [rdfs:subClassOf(C, D), rdfs:subClassOf(D, C)] <- [owl:equivalentClass(C, D)]).
axiom(scm_eqp1, [rdfs:subPropertyOf(P, Q), rdfs:subPropertyOf(Q, P)] <- [owl:equivalentProperty(P, Q)]).

%   An intersection lies below its parts, and a union above them.
axiom(scm_int, rdfs:subClassOf(C, Part) <- [owl:intersectionOf(C, Parts), {member(Part, Parts)}]).
axiom(scm_uni, rdfs:subClassOf(Part, C) <- [owl:unionOf(C, Parts), {member(Part, Parts)}]).

%   A union of one class is that class, and a union or enumeration of nothing is empty.
axiom(scm_uni1, rdfs:subClassOf(C, Part) <- [owl:unionOf(C, Parts), {sole(Part, Parts)}]).
axiom(scm_uni0, rdfs:subClassOf(C, owl:'Nothing') <- [owl:unionOf(C, [])]).
axiom(scm_oo0, rdfs:subClassOf(C, owl:'Nothing') <- [owl:oneOf(C, [])]).

%   Unions of the same classes are equivalent, in whatever order they list them.
axiom(scm_uni_key, union_key(C, Key) <- [owl:unionOf(C, Parts), {set_key(Parts, Key)}]).
axiom(scm_uni_eq, rdfs:subClassOf(C, D) <- [union_key(C, Key), union_key(D, Key), {C \== D}]).

%   A disjoint union is a union of disjoint classes.
axiom(scm_du1, owl:unionOf(C, Parts) <- [owl:disjointUnionOf(C, Parts)]).
axiom(scm_du2, distinct_class(Group, I, C) <- [owl:disjointUnionOf(_, Parts), {numbered(Parts, Group, I, C)}]).

%   The paper's term for a Self restriction.
axiom(scm_self, owl:objectHasSelf(R, P) <- [owl:hasSelf(R, Flag), {true_value(Flag)}, owl:onProperty(R, P)]).

%   The class that a cardinality restriction counts.
axiom(scm_counted, counted(R, P, C) <- [owl:onClass(R, C), owl:onProperty(R, P)]).
axiom(scm_counted, counted(R, P, D) <- [owl:onDataRange(R, D), owl:onProperty(R, P)]).

%   at_least(R, N, P, C): R is the class of things with N or more values of P in C.
axiom(scm_min, at_least(R, N, P, owl:'Thing') <- [owl:minCardinality(R, L), {count(L, N)}, owl:onProperty(R, P)]).
axiom(scm_min, at_least(R, N, P, C) <- [owl:minQualifiedCardinality(R, L), {count(L, N)}, counted(R, P, C)]).
axiom(scm_min0, rdfs:subClassOf(owl:'Thing', R) <- [at_least(R, 0, _, _)]).

%   some(R, P, C): R is the class of things with a value of P in C.
axiom(scm_some, some(R, P, C) <- [owl:someValuesFrom(R, C), owl:onProperty(R, P)]).
axiom(scm_some, some(R, P, C) <- [at_least(R, 1, P, C)]).

%   exactly(R, N, P, C): R is the class of things with just N values of P in C.
axiom(scm_exact, exactly(R, N, P, owl:'Thing') <- [owl:cardinality(R, L), {count(L, N)}, owl:onProperty(R, P)]).
axiom(scm_exact, exactly(R, N, P, C) <- [owl:qualifiedCardinality(R, L), {count(L, N)}, counted(R, P, C)]).

%   at_most(R, N, P, C): a member of R has no more than N values of P in C.
axiom(scm_max, at_most(R, N, P, owl:'Thing') <- [owl:maxCardinality(R, L), {count(L, N)}, owl:onProperty(R, P)]).
axiom(scm_max, at_most(R, N, P, C) <- [owl:maxQualifiedCardinality(R, L), {count(L, N)}, counted(R, P, C)]).
axiom(scm_max, at_most(R, N, P, C) <- [exactly(R, N, P, C)]).

%   opposed(C, D): the classes are said to share no member.
axiom(scm_dw, [opposed(C, D), opposed(D, C)] <- [owl:disjointWith(C, D)]).
axiom(scm_com, [opposed(C, D), opposed(D, C)] <- [owl:complementOf(C, D)]).

%   What is disjoint from a class lies in its complement.
axiom(scm_com_sub, rdfs:subClassOf(E, C) <- [owl:complementOf(C, D), opposed(D, E), {E \== C}]).

%   The members of an n-ary axiom are numbered, so that its pairs need not be listed.
axiom(scm_adc, distinct_class(Group, I, C) <-
    [owl:'AllDisjointClasses'(A), owl:members(A, Classes), {numbered(Classes, Group, I, C)}]).
axiom(scm_adp, distinct_property(Group, I, P) <-
    [owl:'AllDisjointProperties'(A), owl:members(A, Properties), {numbered(Properties, Group, I, P)}]).
axiom(scm_adi, distinct_individual(Group, I, X) <-
    [owl:'AllDifferent'(A), owl:members(A, Individuals), {numbered(Individuals, Group, I, X)}]).
axiom(scm_adi, distinct_individual(Group, I, X) <-
    [owl:distinctMembers(_, Individuals), {numbered(Individuals, Group, I, X)}]).

%   The built-in classes, annotation properties and datatypes.
axiom(cls_thing, owl:'Class'(owl:'Thing') <- []).
axiom(cls_nothing1, owl:'Class'(owl:'Nothing') <- []).
axiom(prp_ap, owl:'AnnotationProperty'(P) <- [built_in_annotation(P)]).
axiom(dt_type1, rdfs:'Datatype'(D) <- [built_in_datatype(D)]).
