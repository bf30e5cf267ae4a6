:- module(test_checker, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/terms/notation').
:- use_module('../../../prolog/program/program').
:- use_module('../../../prolog/why/checker').

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

:- begin_tests(checker, [setup(facts)]).

facts :-
    add_sentence(rdfs:subClassOf('<A>', '<B>')),
    add_sentence(rdf:type('<a>', '<A>')).

steps(Member, Class, Reason, Premises,
      [ step(1, rdfs:subClassOf('<A>', '<B>'), stated, []),
        step(2, rdf:type(Member, '<A>'), stated, []),
        step(3, rdf:type(Member, Class), Reason, Premises)
      ]).

accepted(Member, Class, Reason, Premises) :-
    steps(Member, Class, Reason, Premises, Steps),
    valid_proof(derivation(Steps), rdf:type(Member, Class)).

test(a_right_proof, nondet) :- accepted('<a>', '<B>', axiom(cax_sco), [1, 2]).
test(a_wrong_conclusion, fail) :- accepted('<a>', '<C>', axiom(cax_sco), [1, 2]).
test(a_leaf_that_is_not_stated, fail) :- accepted('<b>', '<B>', axiom(cax_sco), [1, 2]).
test(the_wrong_axiom, fail) :- accepted('<a>', '<B>', axiom(prp_dom), [1, 2]).
test(a_missing_premise, fail) :- accepted('<a>', '<B>', axiom(cax_sco), [1]).
test(a_circle, fail) :- accepted('<a>', '<B>', axiom(cax_sco), [1, 3]).
test(a_derived_fact_as_a_leaf, fail) :- accepted('<a>', '<B>', stated, []).

test(a_right_supposition, nondet) :-
    steps('_:xa', '<B>', axiom(cax_sco), [1, 2], Steps),
    valid_proof(supposing(_, _, Steps), rdfs:subClassOf('<A>', '<B>')).
test(a_supposition_about_one_individual, fail) :-
    steps('<a>', '<B>', axiom(cax_sco), [1, 2], Steps),
    valid_proof(supposing(_, [rdf:type('<a>', '<A>')], Steps), rdfs:subClassOf('<A>', '<B>')).

:- end_tests(checker).
