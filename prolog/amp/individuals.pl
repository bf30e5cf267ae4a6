:- encoding(utf8).
:- module(amp_individuals, []).
:- use_module('../terms/notation').

/** <module> The members of owl:Thing

A name counts as an individual when the input uses it as one, so that what is said of every
individual is not said of the names of classes and properties.
*/

strategy(forward).

%   There is always something, though it may have no name.
axiom(ind_some, owl:'Thing'('_:xsomething') <- []).

%   Members of classes are individuals, and so are the ends of relations.
axiom(ind_member, owl:'Thing'(X) <- [stated_class(C), rdf:type(X, C), {resource(X)}]).
axiom(ind_subject, owl:'Thing'(X) <- [stated_relation(P), holds(P, X, _), {resource(X)}]).
axiom(ind_object, owl:'Thing'(Y) <- [stated_link(P), holds(P, _, Y), {resource(Y)}]).

%   So are the names that class expressions, rules and other axioms use as such.
axiom(ind_mentioned, owl:'Thing'(X) <- [mentioned_individual(X)]).
