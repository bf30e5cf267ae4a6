:- encoding(utf8).
:- module(suppositions,
          [ supposition/3,              % +Atom, -Supposed, -Conclusion
            cases_of/2,                 % ?Premise, ?Cases
            both/3                      % ?Atom, ?There, ?Back
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What a negative fact or an axiom says, as something to suppose and something to show
*/

%!  supposition(+Atom, -Supposed:list, -Conclusion) is semidet.
%
%   Atom holds just when Conclusion, or a clash, follows from Supposed.

supposition(Atom, Supposed, Conclusion) :-
    once(test(Atom, Supposed0, Conclusion0)),
    ( Atom = neg(_) -> Things = [] ; foldl(top_ends, Supposed0, Things, []) ),
    append(Supposed0, Things, Supposed1),
    arbitrary(Supposed1-Conclusion0, Supposed-Conclusion).

%   No axiom says that the ends of a top property are individuals.

top_ends(holds(Property, X, Y), Things, Tail) :-
    (   Property == owl:topObjectProperty
    ->  Things = [owl:'Thing'(X), owl:'Thing'(Y)|Tail]
    ;   Property == owl:topDataProperty
    ->  Things = [owl:'Thing'(X)|Tail]
    ;   Things = Tail
    ).

arbitrary(Written, Term) :-
    (   atom(Written),
        memberchk(Written, [a, b, c])
    ->  atom_concat('_:x', Written, Term)
    ;   compound(Written)
    ->  mapargs(arbitrary, Written, Term)
    ;   Term = Written
    ).

%   test(?Atom, -Suppositions, -Conclusion): a, b and c stand for arbitrary individuals.

test(¬ Atom,                                 [Atom],                             clash).
test(owl:differentFrom(X, Y),                [owl:sameAs(X, Y)],                 clash).
test(rdfs:subClassOf(C, D),                  [rdf:type(a, C)],                   rdf:type(a, D)).
test(owl:disjointWith(C, D),                 [rdf:type(a, C), rdf:type(a, D)],   clash).
test(rdfs:subPropertyOf(P, Q),               [holds(P, a, b)],                   holds(Q, a, b)).
test(owl:propertyDisjointWith(P, Q),         [holds(P, a, b), holds(Q, a, b)],   clash).
test(rdfs:domain(P, C),                      [holds(P, a, b)],                   rdf:type(a, C)).
test(rdfs:range(P, C),                       [holds(P, a, b)],                   rdf:type(b, C)).
test(reversed_in(P, Q),                      [holds(P, a, b)],                   holds(Q, b, a)).
test(owl:'SymmetricProperty'(P),             [holds(P, a, b)],                   holds(P, b, a)).
test(owl:'AsymmetricProperty'(P),            [holds(P, a, b), holds(P, b, a)],   clash).
test(owl:'TransitiveProperty'(P),            [holds(P, a, b), holds(P, b, c)],   holds(P, a, c)).
test(owl:'FunctionalProperty'(P),            [holds(P, a, b), holds(P, a, c)],   owl:sameAs(b, c)).
test(owl:'InverseFunctionalProperty'(P),     [holds(P, b, a), holds(P, c, a)],   owl:sameAs(b, c)).
test(owl:'ReflexiveProperty'(P),             [owl:'Thing'(a)],                   holds(P, a, a)).
test(owl:'IrreflexiveProperty'(P),           [holds(P, a, a)],                   clash).
test(owl:propertyChainAxiom(P, Links),       Path,                               holds(P, a, End)) :-
    is_list(Links),
    foldl(link, Links, Path, 0-a, _-End).
test(owl:hasKey(C, Key),                     Facts,                              owl:sameAs(X, Y)) :-
    is_list(Key),
    X = mo:someone, Y = mo:someoneElse,
    findall(holds(P, S, Value),
            ( nth1(I, Key, P), format(atom(Value), '<urn:metalogic:meta#value~d>', [I]), member(S, [X, Y]) ),
            Shared),
    Facts = [rdf:type(X, C), rdf:type(Y, C)|Shared].

link(Property, holds(Property, From, To), Count0-From, Count-To) :-
    Count is Count0 + 1,
    atom_concat('_:xa', Count, To).

%!  both(?Atom, ?There, ?Back) is nondet.
%
%   An equivalence is two inclusions.

both(owl:equivalentClass(C, D),     rdfs:subClassOf(C, D),     rdfs:subClassOf(D, C)).
both(owl:equivalentProperty(P, Q),  rdfs:subPropertyOf(P, Q),  rdfs:subPropertyOf(Q, P)).
both(owl:inverseOf(P, Q),           reversed_in(P, Q),         reversed_in(Q, P)).

%!  cases_of(?Premise, ?Cases:list) is nondet.
%
%   By the input, one of Cases holds wherever Premise does.

cases_of(rdf:type(X, Union), Cases) :-
    ( stated(owl:unionOf(Union, Parts)) ; stated(owl:disjointUnionOf(Union, Parts)) ),
    is_list(Parts),
    maplist(member_case(X), Parts, Cases).
cases_of(rdf:type(X, Enumeration), Cases) :-
    stated(owl:oneOf(Enumeration, Members)),
    is_list(Members),
    maplist(same_case(X), Members, Cases).
cases_of(owl:'Thing'(X), [rdf:type(X, Class), rdf:type(X, Complement)]) :-
    stated(owl:complementOf(Complement, Class)).

member_case(X, Class, rdf:type(X, Class)).

same_case(X, Y, owl:sameAs(X, Y)).
