:- module(test_live_axioms, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/terms/notation').
:- use_module('../../../prolog/lemmas/engine').
:- use_module('../../../prolog/vanilla/live_axioms').

%   live(+Sentences, +Later, +Names, -Live): those of the Names that can fire.

live(Written, WrittenLater, Names, Live) :-
    expand_names(Written-WrittenLater, Sentences-Later),
    use_engine(vanilla),
    supposing(Sentences, live_axioms(Later, Rows)),
    findall(Name, ( member(Name, Names), memberchk(axiom(Name, _, _, _), Rows) ), Live).

:- begin_tests(live_axioms).

test(no_schema, Live == [ind_member, cls_nothing2]) :-
    live([], [], [ind_member, cls_nothing2, prp_trp, prp_dom, ext_some, eq_rep_s, lst_path], Live).

test(before_any_fact, Live == [prp_spo2, lst_path]) :-
    live([owl:propertyChainAxiom(p, [q, r])], [], [prp_spo2, lst_path, lst_agree, pth_start, prp_trp], Live).

test(equality_needs_a_source, Without-With == []-[eq_rep_s]) :-
    live([rdfs:domain(p, c)], [], [eq_rep_s], Without),
    live([owl:'FunctionalProperty'(p)], [], [eq_rep_s], With).

test(other_atoms_to_come, Live == [eq_rep_s]) :-
    live([], [owl:sameAs(_, _)], [eq_rep_s, prp_fp], Live).

test(a_count_is_read, Live == [cls_maxc1]) :-
    live([owl:maxCardinality(r, '"0"^^<http://www.w3.org/2001/XMLSchema#integer>'), owl:onProperty(r, p)],
         [], [cls_maxc1, cls_maxc2], Live).

test(a_schema_that_facts_will_bring, Live == [prp_trp, prp_inv1]) :-
    live([rdfs:subClassOf(c, owl:'TransitiveProperty'), rdfs:subPropertyOf(p, owl:inverseOf)],
         [], [prp_trp, prp_inv1, prp_symp], Live).

test(a_schema_that_a_rule_concludes, Live == [prp_symp]) :-
    live([rule(r, [owl:'SymmetricProperty'(P)], [rdf:type(P, c)])], [], [prp_trp, prp_symp], Live).

test(owl_named_in_a_fact, Live == [prp_symp]) :-
    live([holds(kind, p, owl:'SymmetricProperty'), rule(r, [rdf:type(P, K)], [holds(kind, P, K)])],
         [], [prp_trp, prp_symp], Live).

test(only_what_a_goal_can_use, Live-Used == [rol_implies]-[]) :-
    expand_names([owl:inverseOf(p, q)], Sentences),
    use_engine(vanilla),
    supposing(Sentences, ( live_axioms(Rows), serving([holds(_, _, _)], Rows, Serving) )),
    findall(rol_implies, memberchk(axiom(rol_implies, _, _, _), Rows), Live),
    findall(rol_implies, memberchk(axiom(rol_implies, _, _, _), Serving), Used).

:- end_tests(live_axioms).
