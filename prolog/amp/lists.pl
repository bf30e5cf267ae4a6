:- encoding(utf8).
:- module(amp_lists, []).
:- use_module('../terms/notation').

/** <module> Walking the list of an axiom
*/

strategy(unfolded).

%   in_all(Classes, X): X is in each class. This is the paper's intertype.
axiom(lst_in_all, in_all([], X) <- [owl:'Thing'(X)]).
axiom(lst_in_all, in_all([C], X) <- [rdf:type(X, C)]).
axiom(lst_in_all, in_all([C, D|Cs], X) <- [rdf:type(X, C), in_all([D|Cs], X)]).

%   path(Links, X, Y): the properties, taken in turn, lead from X to Y.
axiom(lst_path, path([P], X, Y) <- [holds(P, X, Y)]).
axiom(lst_path, path([P, Q|Ps], X, Z) <- [holds(P, X, Y), path([Q|Ps], Y, Z)]).

%   agree(Key, X, Y): X and Y share a value of each property.
axiom(lst_agree, agree([], _, _) <- []).
axiom(lst_agree, agree([P|Ps], X, Y) <- [holds(P, X, Z), {identified(Z)}, holds(P, Y, Z), agree(Ps, X, Y)]).

%   edge(D, P, X, Y): the property, read in that direction, leads from X to Y. route/4 is a path of such.
axiom(lst_edge, edge(out, P, X, Y) <- [holds(P, X, Y)]).
axiom(lst_edge, edge(in, P, X, Y) <- [holds(P, Y, X)]).
axiom(lst_route, route([], _, X, X) <- []).
axiom(lst_route, route([P|Ps], D, X, Z) <- [route(Ps, D, Y, Z), edge(D, P, X, Y)]).

%   member_of(C, X): X is in C, which goes without saying for owl:Thing.
axiom(lst_member, member_of(owl:'Thing', _) <- []).
axiom(lst_member, member_of(C, X) <- [{C \== owl:'Thing'}, rdf:type(X, C)]).
