:- encoding(utf8).
:- module(amp_properties, []).
:- use_module('../terms/notation').

/** <module> What properties imply

The guards logical/1 and passes_values/2 keep annotations out of this: see program/annotations.pl.
*/

strategy(forward).

%   The subject of a property is in its domain, and the value is in its range.
axiom(prp_dom, rdf:type(X, C) <- [rdfs:domain(P, C), {logical(P)}, holds(P, X, _)]).
axiom(prp_rng, rdf:type(Y, C) <- [rdfs:range(P, C), {logical(P)}, holds(P, _, Y)]).

%   A value of a subproperty is a value of the property.
axiom(prp_spo1, holds(P, X, Y) <- [rdfs:subPropertyOf(Q, P), {passes_values(Q, P)}, holds(Q, X, Y)]).

%   The ends of a chain are related (the paper's acpc, for any length).
axiom(prp_spo2, holds(P, X, Y) <- [owl:propertyChainAxiom(P, Links), path(Links, X, Y)]).

%   Equivalent properties have the same values.
axiom(prp_eqp1, holds(Q, X, Y) <- [owl:equivalentProperty(P, Q), holds(P, X, Y)]).
axiom(prp_eqp2, holds(P, X, Y) <- [owl:equivalentProperty(P, Q), holds(Q, X, Y)]).

%   Inverse properties run opposite ways (the paper's acip).
axiom(prp_inv1, holds(Q, Y, X) <- [owl:inverseOf(P, Q), holds(P, X, Y)]).
axiom(prp_inv2, holds(P, Y, X) <- [owl:inverseOf(P, Q), holds(Q, X, Y)]).

%   A symmetric property runs both ways.
axiom(prp_symp, holds(P, Y, X) <- [owl:'SymmetricProperty'(P), holds(P, X, Y)]).

%   Two steps of a transitive property make one (the paper's actp).
axiom(prp_trp, holds(P, X, Z) <- [owl:'TransitiveProperty'(P), holds(P, X, Y), holds(P, Y, Z)]).

%   A reflexive property relates every individual to itself.
axiom(prp_refl, holds(P, X, X) <- [owl:'ReflexiveProperty'(P), owl:'Thing'(X)]).
