:- encoding(utf8).
:- module(amp_classes, []).
:- use_module('../terms/notation').

/** <module> Membership of classes and class expressions
*/

strategy(forward).

%   A member of a subclass is a member of the class.
axiom(cax_sco, rdf:type(X, D) <- [rdfs:subClassOf(C, D), rdf:type(X, C)]).

%   Equivalent classes have the same members.
axiom(cax_eqc1, rdf:type(X, D) <- [owl:equivalentClass(C, D), rdf:type(X, C)]).
axiom(cax_eqc2, rdf:type(X, C) <- [owl:equivalentClass(C, D), rdf:type(X, D)]).

%   An intersection holds what is in all of its parts (the paper's acic), and nothing else.
axiom(cls_int1, rdf:type(X, C) <- [owl:intersectionOf(C, Parts), in_all(Parts, X)]).
axiom(cls_int2, rdf:type(X, Part) <- [owl:intersectionOf(C, Parts), {member(Part, Parts)}, rdf:type(X, C)]).

%   A union holds what is in any of its parts (the paper's acuc).
axiom(cls_uni, rdf:type(X, C) <- [owl:unionOf(C, Parts), {member(Part, Parts)}, rdf:type(X, Part)]).

%   An enumeration holds what it lists.
axiom(cls_oo, rdf:type(X, C) <- [owl:oneOf(C, Members), {member(X, Members)}]).

%   Having a value in a class, any value at all, or a value in a data range, satisfies `some`.
axiom(cls_svf1, rdf:type(X, R) <-
    [some(R, P, C), {C \== owl:'Thing'}, holds(P, X, Y), rdf:type(Y, C)]).
axiom(cls_svf2, rdf:type(X, R) <-
    [some(R, P, owl:'Thing'), holds(P, X, _)]).
axiom(dt_type2, rdf:type(X, R) <-
    [some(R, P, D), data_range(D, Range), holds(P, X, Y), {in_range(Y, Range)}]).

%   `only` gives its class to every value.
axiom(cls_avf, rdf:type(Y, C) <-
    [owl:allValuesFrom(R, C), owl:onProperty(R, P), rdf:type(X, R), holds(P, X, Y)]).

%   The members of a `value` restriction are the things with that value.
axiom(cls_hv1, holds(P, X, Y) <- [owl:hasValue(R, Y), owl:onProperty(R, P), rdf:type(X, R)]).
axiom(cls_hv2, rdf:type(X, R) <- [owl:hasValue(R, Y), owl:onProperty(R, P), holds(P, X, Y)]).

%   The members of a Self restriction are the things related to themselves (the paper's acsc).
axiom(cls_self1, holds(P, X, X) <- [owl:objectHasSelf(C, P), rdf:type(X, C)]).
axiom(cls_self2, rdf:type(X, C) <- [owl:objectHasSelf(C, P), holds(P, X, X)]).

%   A fact holds if the tableau has refuted its negation.
axiom(by_cases, holds(P, X, Y) <- [refuted_otherwise(P, X, Y)]).
