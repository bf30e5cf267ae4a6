:- module(amp_existentials, []).
:- use_module('../terms/notation').

/** <module> Individuals that have no name

child(N, Kind) says that N has a neighbour of that kind. A kind is a set of roles that lead there and
a set of classes, so there are finitely many. Each kind has one node, which stands for all
neighbours of the kind and has the classes that they all have. The edge to a node is not a holds/3
fact, so that two individuals never share the neighbour itself.

When N tells more about its neighbour, it gets a child of a larger kind. This is the calculus of
Kazakov, "Consequence-Driven Reasoning for Horn SHIQ Ontologies". Two hints only save work, and the
vanilla interpreter ignores them: unless(Goals) says when a conclusion is not needed, and
{at_leisure} that it should wait until the other axioms have had their turn.
*/

strategy(forward).

%   A member of an existential restriction has such a value, if need be one with no name.
axiom(ext_some, seed(N, Kind) <-
    [ needs(R, 1, P, C), {first_kind(P, C, Kind)}, rdf:type(N, R),
      {at_leisure}, unless([holds(P, N, Y), member_of(C, Y)])
    ]).
axiom(ext_some, seed(N, Kind) <- [needs(R, Count, P, C), {Count \== 1}, {first_kind(P, C, Kind)}, rdf:type(N, R)]).
axiom(ext_seed, [child(N, Kind), draft(N, Kind, Kind)] <- [seed(N, Kind)]).

%   The node of a kind has its classes, and the edge to it has its roles and those above them.
axiom(ext_node, node(Kind, K) <- [child(_, Kind), {node_of(Kind, K)}]).
axiom(ext_core, gets(K, C) <- [node(Kind, K), {core_class(Kind, C)}]).
axiom(ext_role, role(Kind, P, D) <- [node(Kind, _), {core_role(Kind, P, D)}]).
axiom(ext_role, role(Kind, Q, E) <- [role(Kind, P, D), implies(P, D, Q, E)]).
axiom(ext_thing, owl:'Thing'(K) <- [node(Kind, K), {object_kind(Kind)}]).

%   What is known of an unnamed individual, or learnt from one, is membership like any other.
axiom(ext_type, rdf:type(X, C) <- [filler(C), gets(X, C)]).

%   The role leads from something to an individual that has no name.
axiom(ext_reach, reach(P, D, N, K) <- [child(N, Kind), role(Kind, P, D), node(Kind, K)]).

%   Domains and ranges apply to an edge to an unnamed individual.
axiom(ext_range, gets(K, B) <- [only(owl:'Thing', P, D, B), unnamed(P, D), role(Kind, P, D), node(Kind, K)]).
axiom(ext_domain, gets(N, B) <- [only(owl:'Thing', P, E, B), {opposite(E, D)}, unnamed(P, D), reach(P, D, N, _)]).

%   An unnamed value satisfies `some`, and passes back what its own `only` says.
axiom(ext_passes, passes(K, P, D, B) <-
    [only(A, P, E, B), {A \== owl:'Thing'}, {opposite(E, D)}, unnamed(P, D), rdf:type(K, A), {made_up(K)}]).
axiom(ext_up, gets(N, B) <- [reach(P, D, N, K), passes(K, P, D, B)]).

%   `only` applies to an unnamed value too, which then is of a larger kind.
axiom(ext_offers, offers(N, P, D, B) <- [only(A, P, D, B), {A \== owl:'Thing'}, unnamed(P, D), rdf:type(N, A)]).
axiom(ext_due, due(N, Seed, B) <- [offers(N, P, D, B), seed(N, Seed), role(Seed, P, D)]).
axiom(ext_owed, owed(N, Seed, B) <-
    [filler(B), due(N, Seed, B), {node_of(Seed, K)}, unless([rdf:type(K, B), {object_kind(Seed)}])]).

%   The classes are added one by one, and the kinds in between need no nodes.
axiom(ext_down, extended(N, Seed, Kind, Larger) <-
    [ draft(N, Seed, Kind), owed(N, Seed, B), {with_class(Kind, B, Larger)},
      unless([extended(N, Seed, Kind, _)]), unless([merged(N, Kind, _)])
    ]).
axiom(ext_draft, draft(N, Seed, Kind) <- [extended(N, Seed, _, Kind)]).
axiom(ext_grown, child(N, Kind) <- [draft(N, Seed, Kind), {at_leisure}, unless([extended(N, Seed, Kind, _)])]).

%   The class made up for one individual holds it.
axiom(ext_just, rdf:type(X, Just) <- [holds_just(Just, X)]).

%   A carrier class lies below the class that it carries, and spreads along named edges too.
axiom(ext_carried, rdf:type(X, B) <- [carries(Carrier, _, _, B), rdf:type(X, Carrier)]).
axiom(ext_spread, rdf:type(Y, Carrier) <-
    [carries(Carrier, T, D, _), only(A, T, D, Carrier), rdf:type(X, A), edge(D, T, X, Y)]).

%   A data value that is not given lies in all the data ranges that apply to it.
axiom(ext_data_range, due(N, Kind, B) <-
    [valued(P), only(owl:'Thing', P, out, B), data_range(B, _), role(Kind, P, out), seed(N, Kind)]).
axiom(ext_data_some, rdf:type(N, R) <-
    [valued(P), some(R, P, C), data_range(C, Range), role(Kind, P, out), {always_in(Kind, Range)}, child(N, Kind)]).
axiom(ext_data_value, holds(P, N, Value) <-
    [valued(P), role(Kind, P, out), {only_value(Kind, Value)}, child(N, Kind)]).

%   There is no such value: the data ranges share none, or the roles or a count of zero forbid it.
axiom(ext_no_value, clash <- [valued(P), role(Kind, P, out), {no_value(Kind)}]).
axiom(ext_bottom, clash <- [unnamed(P, D), {member(P, [owl:bottomObjectProperty, owl:bottomDataProperty])}, role(_, P, D)]).
axiom(ext_asyp, clash <- [unnamed(P, out), owl:'AsymmetricProperty'(P), role(Kind, P, out), role(Kind, P, in)]).
axiom(ext_pdw, clash <- [unnamed(P, D), owl:propertyDisjointWith(P, Q), role(Kind, P, D), role(Kind, Q, D)]).
axiom(ext_pdw, clash <-
    [ unnamed(P, D), distinct_property(Group, I, P), distinct_property(Group, J, Q), {I \== J},
      role(Kind, P, D), role(Kind, Q, D)
    ]).
axiom(ext_max0, clash <-
    [at_most(R, 0, P, C), unnamed(P, out), rdf:type(N, R), reach(P, out, N, K), member_of(C, K)]).
axiom(ext_max0, clash <-
    [at_most(R, 0, P, C), unnamed(P, in), rdf:type(K, R), role(Kind, P, in), node(Kind, K), child(N, Kind), member_of(C, N)]).
