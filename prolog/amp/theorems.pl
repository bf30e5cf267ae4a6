:- encoding(utf8).
:- module(amp_theorems, []).
:- use_module('../terms/notation').

/** <module> What follows about the schema itself
*/

strategy(theorem).

%   Every individual is itself.
axiom(eq_ref, owl:sameAs(X, X) <- [owl:'Thing'(X)]).

%   A class is its own subclass, and lies between Nothing and Thing.
axiom(scm_cls,
      [ rdfs:subClassOf(C, C), owl:equivalentClass(C, C),
        rdfs:subClassOf(C, owl:'Thing'), rdfs:subClassOf(owl:'Nothing', C)
      ] <- [class_name(C)]).

%   A property is its own subproperty (scm-op and scm-dp).
axiom(scm_op, [rdfs:subPropertyOf(P, P), owl:equivalentProperty(P, P)] <- [property_name(P)]).

%   Inclusion is transitive, and inclusion both ways is equivalence.
axiom(scm_sco, rdfs:subClassOf(C, E) <- [rdfs:subClassOf(C, D), rdfs:subClassOf(D, E)]).
axiom(scm_spo, rdfs:subPropertyOf(P, R) <- [rdfs:subPropertyOf(P, Q), rdfs:subPropertyOf(Q, R)]).
axiom(scm_eqc2, owl:equivalentClass(C, D) <- [rdfs:subClassOf(C, D), rdfs:subClassOf(D, C)]).
axiom(scm_eqp2, owl:equivalentProperty(P, Q) <- [rdfs:subPropertyOf(P, Q), rdfs:subPropertyOf(Q, P)]).

%   Domains and ranges widen to superclasses, and pass to subproperties.
axiom(scm_dom1, rdfs:domain(P, D) <- [rdfs:domain(P, C), rdfs:subClassOf(C, D)]).
axiom(scm_dom2, rdfs:domain(P, C) <- [rdfs:domain(Q, C), {logical(Q)}, rdfs:subPropertyOf(P, Q), {logical(P)}]).
axiom(scm_rng1, rdfs:range(P, D) <- [rdfs:range(P, C), rdfs:subClassOf(C, D)]).
axiom(scm_rng2, rdfs:range(P, C) <- [rdfs:range(Q, C), {logical(Q)}, rdfs:subPropertyOf(P, Q), {logical(P)}]).

%   Disjointness and being inverse go both ways.
axiom(scm_sym, owl:disjointWith(D, C) <- [owl:disjointWith(C, D)]).
axiom(scm_sym, owl:propertyDisjointWith(Q, P) <- [owl:propertyDisjointWith(P, Q)]).
axiom(scm_sym, owl:inverseOf(Q, P) <- [owl:inverseOf(P, Q)]).

%   A restriction widens with its class or its property; `only` narrows with its property.
axiom(scm_hv, rdfs:subClassOf(R, S) <-
    [ owl:hasValue(R, X), owl:onProperty(R, P), rdfs:subPropertyOf(P, Q),
      owl:hasValue(S, X), owl:onProperty(S, Q)
    ]).
axiom(scm_svf1, rdfs:subClassOf(R, S) <- [some(R, P, C), rdfs:subClassOf(C, D), some(S, P, D)]).
axiom(scm_svf2, rdfs:subClassOf(R, S) <- [some(R, P, C), rdfs:subPropertyOf(P, Q), some(S, Q, C)]).
axiom(scm_avf1, rdfs:subClassOf(R, S) <-
    [ owl:allValuesFrom(R, C), owl:onProperty(R, P), rdfs:subClassOf(C, D),
      owl:allValuesFrom(S, D), owl:onProperty(S, P)
    ]).
axiom(scm_avf2, rdfs:subClassOf(S, R) <-
    [ owl:allValuesFrom(R, C), owl:onProperty(R, P), rdfs:subPropertyOf(P, Q),
      owl:allValuesFrom(S, C), owl:onProperty(S, Q)
    ]).
