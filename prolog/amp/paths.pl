:- module(amp_paths, []).
:- use_module('../terms/notation').

/** <module> Chains and transitivity through unnamed individuals

A chain is walked from its first unnamed edge on. walk(State, X, Y) says that the links before
State lead from X to Y, or to some individual that the node Y stands for.
*/

strategy(forward).

%   hop(From, Before, Q, D, To): the link Q comes after the links Before, and joins the two states.
axiom(pth_hop, hop(From, Before, Q, D, To) <- [unnamed_chain(P, D, Links), {hop(P, D, Links, From, Before, Q, To)}]).
axiom(pth_ends, ends(State, P, D) <- [unnamed_chain(P, D, _), {end_state(P, D, State)}]).

%   A walk starts with named edges and one unnamed edge, and goes on by either.
axiom(pth_start, walk(To, X, K) <-
    [hop(_, Before, Q, D, To), unnamed(Q, D), reach(Q, D, N, K), route(Before, D, X, N)]).
axiom(pth_named, walk(To, X, Z) <- [hop(From, Before, Q, D, To), {Before \== []}, walk(From, X, Y), edge(D, Q, Y, Z)]).
axiom(pth_unnamed, walk(To, X, K) <-
    [hop(From, Before, Q, D, To), {Before \== []}, unnamed(Q, D), walk(From, X, N), reach(Q, D, N, K)]).

%   Two links may go to an unnamed individual and straight back.
axiom(pth_loop, walk(To, X, N) <-
    [ hop(_, Before, Q, D, Between), unnamed(Q, D), hop(Between, _, R, D, To), {opposite(D, E)}, unnamed(R, E),
      role(Kind, Q, D), role(Kind, R, E), child(N, Kind), route(Before, D, X, N)
    ]).

%   The ends of a chain are related, also through individuals that have no name.
axiom(pth_reach, reach(Q, E, X, Y) <- [ends(State, P, D), above(P, D, Q, E), walk(State, X, Y)]).

%   A path through unnamed individuals ends at a named one.
axiom(pth_holds, holds(P, X, Y) <- [anchored, unnamed(P, out), reach(P, out, X, Y), {actual(Y)}]).
axiom(pth_holds, holds(P, Y, X) <- [anchored, unnamed(P, in), reach(P, in, X, Y), {actual(Y)}]).
axiom(pth_same, reach(P, D, X, Y) <- [anchored, owl:sameAs(K, Y), {made_up(K)}, reach(P, D, X, K)]).

%   A transitive property passes through an unnamed individual, to a named one or straight back.
axiom(pth_through, holds(T, X, Y) <-
    [anchored, unnamed(T, out), owl:'TransitiveProperty'(T), holds(T, K, Y), {made_up(K)}, {K \== Y}, reach(T, out, X, K)]).
axiom(pth_through, holds(T, Y, X) <-
    [anchored, unnamed(T, in), owl:'TransitiveProperty'(T), holds(T, Y, K), {made_up(K)}, {K \== Y}, reach(T, in, X, K)]).
axiom(pth_back, holds(T, N, N) <-
    [ anchored, unnamed(T, in), owl:'TransitiveProperty'(T), role(Kind, T, out), role(Kind, T, in), child(N, Kind)
    ]).

%   far/4 is reach/4 closed under transitivity. Only goals ask for it.
axiom(pth_far, far(P, D, X, K) <- [reach(P, D, X, K)]).
axiom(pth_far, far(Q, E, X, K) <- [above(T, D, Q, E), owl:'TransitiveProperty'(T), far(T, D, X, K)]).
axiom(pth_far, far(T, D, X, K) <- [unnamed(T, D), owl:'TransitiveProperty'(T), reach(T, D, X, N), far(T, D, N, K)]).
axiom(pth_far, far(T, D, X, K) <- [unnamed(T, D), owl:'TransitiveProperty'(T), edge(D, T, X, N), far(T, D, N, K)]).
