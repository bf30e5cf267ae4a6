:- encoding(utf8).
:- module(tautologies,
          [ tautology/1,                % +Atom
            uninformative/1             % +Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../values/literals').

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Facts that hold whatever the input says
*/

%!  tautology(+Atom) is semidet.

tautology(Atom) :-
    once(always(Atom)).

always(owl:'Thing'(X)) :- \+ is_literal(X).
always(rdfs:'Resource'(_)).
always(¬ owl:'Nothing'(_)).
always(owl:sameAs(X, X)).
always(owl:differentFrom(X, Y)) :- is_literal(X), is_literal(Y), different_values(X, Y).
always(rdfs:subClassOf(C, C)).
always(rdfs:subClassOf(_, owl:'Thing')).
always(rdfs:subClassOf(_, rdfs:'Resource')).
always(rdfs:subClassOf(owl:'Nothing', _)).
always(owl:equivalentClass(C, C)).
always(owl:disjointWith(_, owl:'Nothing')).
always(owl:disjointWith(owl:'Nothing', _)).
always(rdfs:subPropertyOf(P, P)).
always(rdfs:subPropertyOf(_, owl:topObjectProperty)).
always(rdfs:subPropertyOf(_, owl:topDataProperty)).
always(rdfs:subPropertyOf(owl:bottomObjectProperty, _)).
always(rdfs:subPropertyOf(owl:bottomDataProperty, _)).
always(owl:equivalentProperty(P, P)).
always(rdfs:domain(_, owl:'Thing')).
always(rdfs:range(_, owl:'Thing')).
always(owl:topObjectProperty(_, Y)) :- \+ is_literal(Y).
always(owl:topDataProperty(_, Y)) :- is_literal(Y).

%!  uninformative(+Atom) is semidet.
%
%   Atom is a tautology, is about a literal, or only describes the built-in vocabulary.

uninformative(Atom) :-
    (   tautology(Atom)
    ->  true
    ;   Atom = holds(_, Subject, Object),
        (   is_literal(Subject)
        ->  true
        ;   reserved(Subject),
            reserved(Object),
            \+ stated(Atom)
        )
    ).
