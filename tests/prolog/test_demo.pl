:- module(test_demo, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/terms/notation').
:- use_module('../../prolog/program/program').
:- use_module('../../prolog/lemmas/engine').
:- use_module('../../prolog/demo').

%   answers(+Sentences, ?Template, +Goal, -Answers): the distinct instances that demo/1 proves.

answers(Written, Template, WrittenGoal, Answers) :-
    expand_names(Written-WrittenGoal, Sentences-Goal),
    use_engine(vanilla),
    supposing(Sentences, findall(Template, demo(Goal), Found)),
    sort(Found, Answers).

:- begin_tests(demo).

test(a_statement, Xs == [b]) :-
    answers([holds(p, a, b)], X, holds(p, a, X), Xs).

test(a_conjunction, Xs == [c]) :-
    answers([holds(p, a, b), holds(q, b, c), holds(q, d, e)], X, (holds(p, a, Y), holds(q, Y, X), true), Xs).

test(an_axiom, Xs == [a]) :-
    answers([rdf:type(a, c), rdfs:subClassOf(c, d)], X, rdf:type(X, d), Xs).

test(a_cycle_ends, Xs == [a, b]) :-
    answers([owl:'TransitiveProperty'(p), holds(p, a, b), holds(p, b, a)], X, holds(p, a, X), Xs).

test(a_variable_property, Ps == [p, q]) :-
    answers([holds(p, a, b), rdfs:subPropertyOf(p, q)], P, holds(P, a, b), Ps).

test(a_rule, Xs == [a]) :-
    answers([holds(p, a, b), rule(r, [holds(q, T, S)], [holds(p, S, T)])], X, holds(q, b, X), Xs).

test(a_clash, Found == [yes]) :-
    answers([rdf:type(a, c), rdf:type(a, d), owl:disjointWith(c, d)], yes, clash, Found).

test(nothing_is_left_over, Before-After == [b]-[]) :-
    answers([holds(p, a, b)], X, holds(p, a, X), Before),
    answers([holds(q, a, b)], Y, holds(p, a, Y), After).

:- end_tests(demo).
