:- encoding(utf8).
:- module(amp_clashes, []).
:- use_module('../terms/notation').

/** <module> Contradictions

The head `clash` says that the body cannot hold.
*/

strategy(forward).

%   Nothing has no members, and the bottom properties have no values.
axiom(cls_nothing2, clash <- [owl:'Nothing'(_)]).
axiom(prp_bottom, clash <- [owl:bottomObjectProperty(_, _)]).
axiom(prp_bottom, clash <- [owl:bottomDataProperty(_, _)]).

%   Nothing is in a class and its complement, or in two disjoint classes.
axiom(cls_com, clash <- [owl:complementOf(C, D), rdf:type(X, C), rdf:type(X, D)]).
axiom(cax_dw, clash <- [owl:disjointWith(C, D), rdf:type(X, C), rdf:type(X, D)]).
axiom(cax_adc, clash <- [in_distinct_class(Group, I, X), in_distinct_class(Group, J, X), {I \== J}]).
axiom(cax_adc_member, in_distinct_class(Group, I, X) <- [distinct_class(Group, I, C), rdf:type(X, C)]).

%   Disjoint properties share no pair.
axiom(prp_pdw, clash <- [owl:propertyDisjointWith(P, Q), holds(P, X, Y), holds(Q, X, Y)]).
axiom(prp_adp, clash <- [in_distinct_property(Group, I, X, Y), in_distinct_property(Group, J, X, Y), {I \== J}]).
axiom(prp_adp_member, in_distinct_property(Group, I, X, Y) <- [distinct_property(Group, I, P), holds(P, X, Y)]).

%   An irreflexive property has no loop, and an asymmetric one never runs both ways.
axiom(prp_irp, clash <- [owl:'IrreflexiveProperty'(P), holds(P, X, X)]).
axiom(prp_asyp, clash <- [owl:'AsymmetricProperty'(P), holds(P, X, Y), holds(P, Y, X)]).

%   A fact and its denial (prp-npa1 and prp-npa2).
axiom(prp_npa, clash <- [¬ holds(P, X, Y), holds(P, X, Y)]).

%   At most zero values: of any kind, in a class, or in a data range.
axiom(cls_maxc1, clash <- [at_most(R, 0, P, owl:'Thing'), rdf:type(X, R), holds(P, X, _)]).
axiom(cls_maxqc1, clash <-
    [at_most(R, 0, P, C), {C \== owl:'Thing'}, rdf:type(X, R), holds(P, X, Y), rdf:type(Y, C)]).
axiom(dt_maxqc1, clash <-
    [at_most(R, 0, P, D), data_range(D, Range), rdf:type(X, R), holds(P, X, Y), {in_range(Y, Range)}]).

%   Different things are not the same (eq-diff2 covers both spellings of the list).
axiom(eq_diff1, clash <- [owl:differentFrom(X, Y), owl:sameAs(X, Y)]).
axiom(eq_diff1, clash <- [owl:differentFrom(X, X)]).
axiom(eq_diff2, clash <-
    [distinct_individual(Group, I, X), owl:sameAs(X, Y), distinct_individual(Group, J, Y), {I \== J}]).
axiom(eq_diff2, clash <- [distinct_individual(Group, I, X), distinct_individual(Group, J, X), {I \== J}]).

%   Two different data values are not the same, and a value is not in a data range that lacks it.
axiom(dt_diff, clash <- [owl:sameAs(X, Y), {different_values(X, Y)}]).
axiom(dt_not_type, clash <- [data_range(D, Range), rdf:type(X, D), {out_of_range(X, Range)}]).
