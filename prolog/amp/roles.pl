:- module(amp_roles, []).
:- use_module('../terms/notation').

/** <module> The schema as it bears on unnamed individuals

A role is a property and a direction, `out` or `in`. All of these relations are about the schema.
*/

strategy(forward).

%   needs(R, N, P, C): a member of R has at least N values of P in C.
axiom(rol_needs, needs(R, 1, P, C) <- [some(R, P, C)]).
axiom(rol_needs, needs(R, N, P, C) <- [at_least(R, N, P, C), {N \== 0}]).
axiom(rol_needs, needs(R, N, P, C) <- [exactly(R, N, P, C), {N \== 0}]).

%   implies(P, D, Q, E): an edge of the one role is an edge of the other. above/4 is its closure.
axiom(rol_implies, [implies(P, out, Q, out), implies(P, in, Q, in)] <- [rdfs:subPropertyOf(P, Q), {P \== Q}]).
axiom(rol_implies,
      [implies(P, out, Q, in), implies(P, in, Q, out), implies(Q, out, P, in), implies(Q, in, P, out)] <-
      [owl:inverseOf(P, Q)]).
axiom(rol_implies, [implies(P, out, P, in), implies(P, in, P, out)] <- [owl:'SymmetricProperty'(P)]).
axiom(rol_above, [above(P, out, P, out), above(P, in, P, in)] <- [unnamed(P, _)]).
axiom(rol_above, above(P, D, R, F) <- [above(P, D, Q, E), implies(Q, E, R, F)]).

%   chain(P, D, Links): the links, taken in turn in that direction, make an edge of the role.
axiom(rol_chain, chain(P, out, Links) <- [owl:propertyChainAxiom(P, Links)]).
axiom(rol_chain, chain(P, in, Back) <- [owl:propertyChainAxiom(P, Links), {reversed(Links, Back)}]).

%   Transitivity counts as a chain where a chain builds on it. Otherwise carriers, below, are enough.
axiom(rol_transitive, [chain(T, out, [T, T]), chain(T, in, [T, T])] <-
    [owl:'TransitiveProperty'(T), above(T, out, Q, _), link(Q)]).
axiom(rol_link, link(Q) <- [owl:propertyChainAxiom(_, Links), {member(Q, Links)}]).

%   unnamed(P, D): the role may lead to an unnamed individual.
axiom(rol_unnamed, unnamed(P, out) <- [needs(_, _, P, _)]).
axiom(rol_unnamed, unnamed(Q, E) <- [unnamed(P, D), implies(P, D, Q, E)]).
axiom(rol_unnamed, unnamed(Q, Back) <-
    [one(_, P, D, _), {opposite(D, E)}, unnamed(P, E), above(Q, F, P, D), unnamed(Q, F), {opposite(F, Back)}]).
axiom(rol_unnamed, [unnamed(P, D), unnamed_chain(P, D, Links)] <- [chain(P, D, Links), {member(Q, Links)}, unnamed(Q, D)]).

%   only(A, P, D, B): whatever the role leads to from an A is a B. `some` says that of the way back.
axiom(rol_only, only(A, P, out, B) <- [owl:allValuesFrom(A, B), owl:onProperty(A, P)]).
axiom(rol_only, only(A, P, in, B) <- [some(B, P, A)]).
axiom(rol_only, only(owl:'Thing', P, out, B) <- [rdfs:range(P, B), {logical(P)}]).
axiom(rol_only, only(owl:'Thing', P, in, B) <- [rdfs:domain(P, B), {logical(P)}]).

%   A `value` restriction says the same of a class made up to hold just that individual.
axiom(rol_value, [only(Just, P, in, R), holds_just(Just, X)] <-
    [owl:hasValue(R, X), {resource(X)}, owl:onProperty(R, P), unnamed(P, _), {just(X, Just)}]).

%   Along a transitive role, `only` is carried by a class made up to stand for "it and all after it".
axiom(rol_carried, [only(A, T, D, Carrier), only(Carrier, T, D, Carrier), carries(Carrier, T, D, B)] <-
    [ owl:'TransitiveProperty'(T), above(T, D, P, E), only(A, P, E, B), {A \== owl:'Thing'},
      {carrier(T, D, B, Carrier)}
    ]).

%   one(A, P, D, C): from an A, the role leads to at most one C.
axiom(rol_one, one(A, P, out, C) <- [at_most(A, 1, P, C)]).
axiom(rol_one, one(owl:'Thing', P, out, owl:'Thing') <- [owl:'FunctionalProperty'(P)]).
axiom(rol_one, one(owl:'Thing', P, in, owl:'Thing') <- [owl:'InverseFunctionalProperty'(P)]).

%   filler(C): an unnamed individual, or its neighbour, may be given the class.
axiom(rol_filler, filler(C) <- [needs(_, _, _, C)]).
axiom(rol_filler, filler(B) <- [only(_, P, _, B), unnamed(P, _)]).

%   valued(P): the property may lead to a data value that is not given.
axiom(rol_valued, valued(Q) <- [needs(_, _, P, C), {is_data(P, C)}, above(P, out, Q, out)]).

%   anchored: a path through unnamed individuals may come back to a named one.
axiom(rol_anchored, anchored <- [owl:hasValue(_, _)]).
axiom(rol_anchored, anchored <- [owl:oneOf(_, _)]).
axiom(rol_anchored, anchored <- [one(_, P, _, _), unnamed(P, _)]).
axiom(rol_anchored, anchored <- [unnamed_chain(P, out, _), unnamed(P, in)]).
axiom(rol_anchored, anchored <- [owl:'TransitiveProperty'(P), unnamed(P, out), unnamed(P, in)]).
