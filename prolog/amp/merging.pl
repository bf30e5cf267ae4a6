:- module(amp_merging, []).
:- use_module('../terms/notation').

/** <module> Unnamed individuals where there can be at most one
*/

strategy(forward).

%   sole(N, P, D, C, Kind): this child is the only C that the role leads to from N.
axiom(one_sole, sole(N, P, D, C, Kind) <-
    [ one(A, P, D, C), unnamed(P, D), role(Kind, P, D), child(N, Kind), member_of(A, N),
      node(Kind, K), member_of(C, K)
    ]).

%   Two such children are one.
axiom(one_children, merged(N, Kind, Both) <-
    [ sole(N, P, D, C, Kind), sole(N, P, D, C, Other), {joined(Kind, Other, Both)},
      unless([merged(N, Kind, _)]), unless([merged(N, Other, _)])
    ]).
axiom(one_seed, seed(N, Kind) <- [merged(N, _, Kind)]).

%   Such a child is a neighbour that is known already, which takes over its classes and roles.
axiom(one_neighbour, is_child(N, Kind, Y) <-
    [one(_, P, D, C), unnamed(P, D), sole(N, P, D, C, Kind), edge(D, P, N, Y), member_of(C, Y)]).
axiom(one_classes, gets(Y, C) <- [is_child(_, Kind, Y), {core_class(Kind, C)}]).
axiom(one_roles, holds(P, N, Y) <- [anchored, unnamed(P, out), is_child(N, Kind, Y), role(Kind, P, out)]).
axiom(one_roles, holds(P, Y, N) <- [anchored, unnamed(P, in), is_child(N, Kind, Y), role(Kind, P, in)]).

%   Such a child of an unnamed individual is the parent, if the role leads back there.
axiom(one_parent, returns(N, Kind, Back) <-
    [ one(_, P, D, C), {opposite(D, E)}, unnamed(P, E), sole(K, P, D, C, Back), node(Kind, K), role(Kind, P, E),
      child(N, Kind), member_of(C, N)
    ]).
axiom(one_parent_classes, gets(N, C) <- [returns(N, _, Back), {core_class(Back, C)}]).
axiom(one_parent_roles, merged(N, Kind, Larger) <-
    [returns(N, Kind, Back), {with_way_back(Kind, Back, Larger)}, unless([merged(N, Kind, _)])]).

%   The parent of an unnamed individual is a neighbour that is known already, or the individual itself.
axiom(one_other, other_parent(N, Kind, K, Y) <-
    [ one(A, P, D, C), {opposite(D, E)}, unnamed(P, E), role(Kind, P, E), node(Kind, K), member_of(A, K),
      edge(D, P, K, Y), member_of(C, Y), child(N, Kind), member_of(C, N)
    ]).
axiom(one_same, owl:sameAs(N, Y) <- [anchored, other_parent(N, _, K, Y), {Y \== K}]).
axiom(one_self, is_child(N, Kind, N) <- [other_parent(N, Kind, K, K)]).
