:- module(polarity,
          [ class_finding/2,            % +Use, -Finding
            crowded/2                   % +Property, -When
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/guards').
:- use_module('../program/rules').
:- use_module('../terms/owl_vocabulary').
:- use_module(opaque).
:- autoload('../values/ranges', [range_understood/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> How far AMP follows a class expression

That depends on the side of the axiom. On the left, members of the class must be recognised; on
the right, membership is asserted and all its consequences must be drawn.
*/

%!  class_finding(+Use, -Finding) is nondet.
%
%   Use is recognised(Class), asserted(Class), or defined(Name, Constructor, Value), which is both.
%   Finding is gap(Use, Reason, When) as in ledger.pl, or `everything` if an individual with no facts may be recognised.

class_finding(defined(Class, Constructor, Value), Finding) :-
    shape(Constructor, Value, Class, Shape),
    ( left(Shape, Class, Finding) ; right(Shape, Class, Finding) ; Class == owl:'Thing', Finding = everything ).
class_finding(recognised(Class), Finding) :-
    (   Class == owl:'Thing'
    ->  Finding = everything
    ;   signature(data_range(Class, Range))
    ->  strange_range(Class, Range, [], Finding)
    ;   expression(Class, Shape),
        left(Shape, Class, Finding)
    ).
class_finding(asserted(Class), Finding) :-
    (   signature(data_range(Class, Range))
    ->  (   (   undecided_member(Class, Value, Test)
            ->  opaque_gap(Class, [rdf:type(Value, Class), Test], Finding)
            ;   strange_range(Class, Range, [rdf:type(_, Class)], Finding)
            )
        ;   Finding = gap(latent, "a blank node stands for a value in {}"-[Class],
                          [rdf:type(X, Class), guard(X, anonymous(X))])
        )
    ;   expression(Class, Shape),
        right(Shape, Class, Finding)
    ).

strange_range(Name, Range, When, gap(partly, "{} has a datatype or facet that we do not know"-[Name], When)) :-
    \+ range_understood(Range).

opaque_gap(Class, When, gap(latent, "{} has a datatype that we do not know, so a value may or may not be in it"-[Class], When)).

expression(Class, Shape) :-
    helper_name(Class),
    constructor(Constructor),
    stated_key(Constructor, none),
    once(stated(holds(Constructor, Class, Value))),
    once(shape(Constructor, Value, Class, Shape)).

shape(owl:intersectionOf, Parts, _, and(Parts)).
shape(owl:unionOf, Parts, _, or(Parts)).
shape(owl:disjointUnionOf, Parts, _, or(Parts)).
shape(owl:complementOf, Class, _, not(Class)).
shape(owl:oneOf, Members, _, one_of(Members)).
shape(owl:onProperties, _, _, unknown).
shape(owl:onProperty, owl:topDataProperty, _, unknown).
shape(owl:onProperty, owl:topObjectProperty, _, everywhere).
shape(owl:someValuesFrom, Filler, R, min(1, P, Filler)) :- stated(owl:onProperty(R, P)).
shape(owl:allValuesFrom, Filler, R, only(P, Filler)) :- stated(owl:onProperty(R, P)).
shape(Constructor, Literal, R, Shape) :-
    cardinality(Constructor, Kind, Qualified),
    (   guard(count(Literal, N)),
        stated(owl:onProperty(R, P)),
        counted(Qualified, R, Filler)
    *-> Shape =.. [Kind, N, P, Filler]
    ;   Shape = unknown
    ).

counted(false, _, owl:'Thing').
counted(true, R, Filler) :-
    ( stated(owl:onClass(R, Filler)) ; stated(owl:onDataRange(R, Filler)) ).

left(and([]), _, everything).
left(and(Parts), _, Finding) :- member(Part, Parts), class_finding(recognised(Part), Finding).
left(or(Parts), _, Finding) :- member(Part, Parts), class_finding(recognised(Part), Finding).
left(min(0, _, _), _, everything).
left(Shape, _, everything) :- memberchk(Shape, [not(_), only(_, _), max(_, _, _), exactly(0, _, _)]).
left(min(1, P, Filler), _, Finding) :- filler_recognised(P, Filler, Finding).
left(unknown, Class, Finding) :- right(unknown, Class, Finding).
left(only(_, Filler), _, Finding) :- unclear(Filler, Finding).
left(not(Other), _, Finding) :- unclear(Other, Finding).
left(Shape, _, Finding) :- Shape =.. [_, _, _, Filler], Shape \= min(1, _, _), unclear(Filler, Finding).
left(Shape, Class, gap(cases, "finding the members of {} needs reasoning by cases"-[Class], [])) :-
    \+ memberchk(Shape, [and(_), or(_), one_of(_), min(0, _, _), min(1, _, _)]).

%   The tableau takes any expression, except for the parts that are not understood.

unclear(Class, gap(partly, Reason, [])) :-
    \+ undecided_member(Class, _, _),
    class_finding(recognised(Class), gap(partly, Reason, _)).

filler_recognised(P, Filler, Finding) :-
    Filler \== owl:'Thing',
    (   (   undecided_member(Filler, Given, Test)
        ->  opaque_gap(Filler, [holds(P, _, Given), Test], Finding)
        ;   class_finding(recognised(Filler), Finding)
        )
    ;   signature(data_range(Filler, _)),
        Finding = gap(cases, "a value of {} that is not given may or may not be in {}"-[P, Filler],
                      [holds(P, _, Value), guard(Value, resource(Value))])
    ).

right(and(Parts), _, Finding) :- member(Part, Parts), class_finding(asserted(Part), Finding).
right(or(Parts), _, Finding) :- member(Part, Parts), class_finding(asserted(Part), Finding).
right(or([A, B|More]), Class, Finding) :-
    maplist(membership(X), [A, B|More], Cases),
    by_cases(Class, X, Cases, Finding).
right(one_of([A, B|More]), Class, Finding) :-
    by_cases(Class, X, [[owl:sameAs(X, Y), guard(Y, member(Y, [A, B|More]))]], Finding).
right(not(Other), _, Finding) :- class_finding(recognised(Other), Finding).
right(only(_, Filler), _, Finding) :- class_finding(asserted(Filler), Finding).
right(exactly(N, P, Filler), Class, Finding) :-
    ( right(min(N, P, Filler), Class, Finding) ; right(max(N, P, Filler), Class, Finding) ).
right(max(_, P, Filler), _, Finding) :- filler_recognised(P, Filler, Finding).
right(max(N, P, _), Class, gap(cases, "{} needs counting"-[Class], When)) :-
    N > 1,
    When = [rdf:type(X, Class), or([[holds(P, X, _)], [reach(P, out, X, _)], [reach(P, in, _, X)]])].
right(max(N, P, Filler), Class, gap(cases, "{} counts data values that are not given"-[Class], When)) :-
    N =< 1,
    signature(data_range(Filler, _)),
    When = [valued(P), rdf:type(X, Class), reach(P, out, X, _)].
right(max(1, P, _), Class, gap(cases, "{} leaves room for only one unnamed individual of a kind"-[Class], When)) :-
    crowded(P, When).
right(min(N, _, Filler), _, Finding) :- N > 0, class_finding(asserted(Filler), Finding).
right(min(N, P, _), Class, gap(cases, "{} needs counting"-[Class], When)) :-
    N > 1,
    When = [ rdf:type(X, Class), child(X, Kind), role(Kind, P, out), role(Kind, Q, D), node(Kind, K),
             or([ [one(_, Q, D, _)], [at_most(_, _, Q, _)], [base(owl:sameAs(K, _))],
                  [guard(Kind, few_values(Kind, 0, N))]
                ])
           ].
right(min(N, P, Filler), Class, gap(cases, "the value that {} calls for needs reasoning by cases"-[Class], When)) :-
    N > 0,
    guard(is_data(P, Filler)),
    When = [ valued(P), role(Kind, P, out),
             or([ [ some(_, Q, Range), data_range(Range, _), role(Kind, Q, out),
                    or([[guard(Kind, torn(Kind))], [or(Rivals), guard(Kind, narrowed(Kind))]])
                  ],
                  [guard(Kind, undecided_values(Kind))],
                  [guard(Kind, few_values(Kind, 2, 1000)), or(Constraints)]
                ])
           ],
    Constraints = [ [owl:hasValue(_, _)], [base(owl:propertyDisjointWith(_, _))], [distinct_property(_, _, _)],
                    [base(neg(holds(_, _, _)))]
                  ],
    ( N > 1 -> Rivals = [[]] ; Rivals = [[owl:hasKey(_, _)], [owl:'InverseFunctionalProperty'(Q)]|Constraints] ).
right(everywhere, Class, gap(cases, "{} speaks of all individuals at once"-[Class], [])).
right(unknown, Class, gap(partly, "{} is not understood"-[Class], [])).

%!  crowded(+Property, -When:list) is det.
%
%   A limit of one on Property would make all the individuals that some node stands for the same.

crowded(P, When) :-
    When = [ anchored, one(A, P, D, _), node(_, K), guard(K, made_up(K)),
             or([[guard(D, D = out), holds(P, Y, K)], [guard(D, D = in), holds(P, K, Y)]]), guard(Y-K, Y \== K),
             or([[guard(A, A = owl:'Thing')], [rdf:type(Y, A)]])
           ].

by_cases(Class, X, Cases, gap(cases, "a member of {} calls for reasoning by cases"-[Class], When)) :-
    When = [rdf:type(X, Class), unprovable([or(Cases)])].

membership(X, Class, Goals) :-
    (   Class == owl:'Thing'
    ->  Goals = []
    ;   data_range_test(rdf:type(X, Class), Goal),
        Goals = [Goal]
    ).
