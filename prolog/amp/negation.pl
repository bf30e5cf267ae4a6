:- encoding(utf8).
:- module(amp_negation, []).
:- use_module('../terms/notation').

/** <module> What is provably false

These are the direct reasons. A goal that they leave open is put to the test in refutation.pl.
*/

strategy(backward).

%   incompatible(C, D): the classes share no member.
axiom(neg_opposed, incompatible(C, D) <- [opposed(C, D)]).
axiom(neg_adc, incompatible(C, D) <- [distinct_class(Group, I, C), distinct_class(Group, J, D), {I \== J}]).

%   A member of a class is not in its complement (the paper's acc), in a disjoint class, or below one.
axiom(neg_cls, ¬ rdf:type(X, C) <- [incompatible(C, D), rdf:type(X, D)]).
axiom(neg_sco, ¬ rdf:type(X, C) <- [incompatible(B, D), rdf:type(X, D), rdfs:subClassOf(C, B), {C \== B}]).
axiom(neg_nothing, ¬ rdf:type(X, owl:'Nothing') <- [owl:'Thing'(X)]).

%   exclusive(P, Q): the properties share no pair.
axiom(neg_pdw, [exclusive(P, Q), exclusive(Q, P)] <- [owl:propertyDisjointWith(P, Q)]).
axiom(neg_adp, exclusive(P, Q) <- [distinct_property(Group, I, P), distinct_property(Group, J, Q), {I \== J}]).

%   Pairs that a property cannot relate.
axiom(neg_prp, ¬ holds(P, X, Y) <- [exclusive(P, Q), holds(Q, X, Y)]).
axiom(neg_irp, ¬ holds(P, X, X) <- [owl:'IrreflexiveProperty'(P), owl:'Thing'(X)]).
axiom(neg_asyp, ¬ holds(P, Y, X) <- [owl:'AsymmetricProperty'(P), holds(P, X, Y)]).

%   Things differ when that is stated, either way round or in a list.
axiom(dif_sym, owl:differentFrom(Y, X) <- [owl:differentFrom(X, Y)]).
axiom(dif_list, owl:differentFrom(X, Y) <-
    [distinct_individual(Group, I, X), distinct_individual(Group, J, Y), {I \== J}]).

%   Things differ when one is what the other cannot be.
axiom(dif_cls, owl:differentFrom(X, Y) <- [incompatible(C, D), rdf:type(X, C), rdf:type(Y, D)]).
axiom(dif_irp, [owl:differentFrom(X, Y), owl:differentFrom(Y, X)] <-
    [owl:'IrreflexiveProperty'(P), holds(P, X, Y), {resource(Y)}]).
axiom(dif_asyp, [owl:differentFrom(X, Y), owl:differentFrom(Y, X)] <-
    [owl:'AsymmetricProperty'(P), holds(P, X, Y), {resource(Y)}]).
axiom(dif_pdw, owl:differentFrom(X, Y) <- [exclusive(P, Q), holds(P, Z, X), {resource(X)}, holds(Q, Z, Y)]).
axiom(dif_pdw, owl:differentFrom(X, Y) <- [exclusive(P, Q), holds(P, X, Z), holds(Q, Y, Z)]).

%   Things differ when a functional property gives them different data values.
axiom(dif_fp, owl:differentFrom(X, Y) <-
    [owl:'FunctionalProperty'(P), holds(P, X, V), {literal(V)}, holds(P, Y, W), {different_values(V, W)}]).
