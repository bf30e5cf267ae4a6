:- encoding(utf8).
:- module(amp_equality, []).
:- use_module('../terms/notation').

/** <module> When two names are one thing
*/

strategy(forward).

%   A functional property has one value (the paper's acfp, corrected).
axiom(prp_fp, owl:sameAs(Y, Z) <- [owl:'FunctionalProperty'(P), holds(P, X, Y), holds(P, X, Z), {Y \== Z}]).

%   A value of an inverse-functional property has one subject.
axiom(prp_ifp, owl:sameAs(X, Y) <-
    [owl:'InverseFunctionalProperty'(P), holds(P, X, Z), holds(P, Y, Z), {X \== Y}]).

%   Named members of a class that agree on its key are the same.
axiom(prp_key, owl:sameAs(X, Y) <-
    [ owl:hasKey(C, Key), rdf:type(X, C), {identified(X)}, agree(Key, X, Y),
      rdf:type(Y, C), {identified(Y)}, {X \== Y}
    ]).

%   At most one value: of any kind, in a class, or in a data range.
axiom(cls_maxc2, owl:sameAs(Y, Z) <-
    [at_most(R, 1, P, owl:'Thing'), rdf:type(X, R), holds(P, X, Y), holds(P, X, Z), {Y \== Z}]).
axiom(cls_maxqc3, owl:sameAs(Y, Z) <-
    [ at_most(R, 1, P, C), {C \== owl:'Thing'}, rdf:type(X, R),
      holds(P, X, Y), rdf:type(Y, C), holds(P, X, Z), rdf:type(Z, C), {Y \== Z}
    ]).
axiom(dt_maxqc3, owl:sameAs(Y, Z) <-
    [ at_most(R, 1, P, D), data_range(D, Range), rdf:type(X, R),
      holds(P, X, Y), {in_range(Y, Range)}, holds(P, X, Z), {in_range(Z, Range)}, {Y \== Z}
    ]).

%   An enumeration of one thing holds nothing else.
axiom(cls_oo1, owl:sameAs(X, Y) <- [owl:oneOf(C, Members), {sole(Y, Members)}, rdf:type(X, C)]).
