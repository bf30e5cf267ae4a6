:- encoding(utf8).
:- module(tautologies,
          [ tautology/1,                % +Atom
            tautology_form/2,           % ?Atom, -Guards
            uninformative/1             % +Atom
          ]).
:- use_module(library(apply)).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../values/literals').

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Facts that hold whatever the input says
*/

%!  tautology(+Atom) is semidet.

tautology(Atom) :- once(( tautology_form(Atom, Guards), maplist(passes, Guards) )).

passes(resource(X)) :- \+ is_literal(X).
passes(literal(X)) :- is_literal(X).
passes(different_values(X, Y)) :- is_literal(X), is_literal(Y), different_values(X, Y).

%!  tautology_form(?Atom, -Guards:list) is nondet.

tautology_form(owl:'Thing'(X), [resource(X)]).
tautology_form(rdfs:'Resource'(_), []).
tautology_form(¬ owl:'Nothing'(_), []).
tautology_form(owl:sameAs(X, X), []).
tautology_form(owl:differentFrom(X, Y), [different_values(X, Y)]).
tautology_form(rdfs:subClassOf(C, C), []).
tautology_form(rdfs:subClassOf(_, owl:'Thing'), []).
tautology_form(rdfs:subClassOf(_, rdfs:'Resource'), []).
tautology_form(rdfs:subClassOf(owl:'Nothing', _), []).
tautology_form(owl:equivalentClass(C, C), []).
tautology_form(owl:disjointWith(_, owl:'Nothing'), []).
tautology_form(owl:disjointWith(owl:'Nothing', _), []).
tautology_form(rdfs:subPropertyOf(P, P), []).
tautology_form(rdfs:subPropertyOf(_, owl:topObjectProperty), []).
tautology_form(rdfs:subPropertyOf(_, owl:topDataProperty), []).
tautology_form(rdfs:subPropertyOf(owl:bottomObjectProperty, _), []).
tautology_form(rdfs:subPropertyOf(owl:bottomDataProperty, _), []).
tautology_form(owl:equivalentProperty(P, P), []).
tautology_form(rdfs:domain(_, owl:'Thing'), []).
tautology_form(rdfs:range(_, owl:'Thing'), []).
tautology_form(owl:topObjectProperty(_, Y), [resource(Y)]).
tautology_form(owl:topDataProperty(_, Y), [literal(Y)]).

%!  uninformative(+Atom) is semidet.
%
%   Atom is a tautology, is about a literal, or only describes the built-in vocabulary.

uninformative(Atom) :- tautology(Atom), !.
uninformative(holds(_, Subject, _)) :- is_literal(Subject), !.
uninformative(holds(P, Subject, Object)) :- reserved(Subject), reserved(Object), \+ stated(holds(P, Subject, Object)).
