:- module(ledger,
          [ enter/1,                    % +Sentence
            entry/4,                    % ?Sentence, ?Use, ?Reason, ?When
            recognition_gap/3,          % +Class, -Use, -Reason
            speaks_of_everything/0,
            has_class_expressions/0,
            can_clash/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/limits').
:- use_module('../program/kinds').
:- use_module('../terms/owl_vocabulary').
:- use_module(polarity).
:- use_module(misuse).
:- use_module(opaque).
:- use_module(unnamed_values).
:- use_module(user_axioms).
:- autoload('../values/extents', [range_extent/3]).
:- use_module('../program/planner').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Which input axioms the axioms of AMP do not use in full

An input axiom that has no entry is used in full. An entry also says when the shortfall matters:
When is a list of goals, in order, that hold if the lemmas, read as a model, may break the axiom. While no
such list holds, the lemmas are a model of the input, and what is not a lemma is not entailed.
*/

:- dynamic shortfall/4.

%!  speaks_of_everything is semidet.
%
%   Some axiom applies to every individual, even to one that the input never mentions.

%!  can_clash is semidet.
%
%   Some axiom can be contradicted. Without one, nothing is provably false.

:- dynamic speaks_of_everything/0, can_clash/0.

%!  entry(?Sentence, ?Use, ?Reason, ?When) is nondet.
%
%   Use is `partly`, `ignored`, `limit`, `latent` for an axiom that falls short only on unusual
%   data, or `cases` for one that the tableau uses in full.
%   Reason is Text-Terms, with a {} in Text for each term.
%   When is a list of goals, or `never`. A rule stands as rule(Id).

entry(Sentence, Use, Reason, When) :-
    shortfall(Sentence, Use, Reason, When).
entry(rule(Id), Use, Reason, When) :-
    rule_fault(Id, Fault),
    fault_reason(Fault, Reason),
    ( Fault = action(_) -> When = never ; When = [] ),
    ( rule_clause(Id, _, _) -> Use = partly ; Use = ignored ).
entry(rule(Id), partly, "its built-in may not be given each of several names that are the same"-[], When) :-
    rule_clause(Id, _, Body),
    name_reader(Body, Arguments),
    term_variables(Arguments, Variables),
    member(X, Variables),
    once(( member(Atom, Body), Atom = holds(_, Subject, Object), ( Subject == X ; Object == X ) )),
    When = [Atom, guard(X, resource(X)), owl:sameAs(X, Y), guard(X-Y, X \== Y)].
entry(rule(Id), limit, "it was stopped by the limit computed_values after computing {} values, and may never end"-[Count], []) :-
    runaway_rule(Id, Count).
entry(Atom, Use, Reason, When) :-
    opaque_entry(Atom, Use, Reason, When).
entry(Sentence, cases, Reason, When) :-
    unnamed_value_entry(Sentence, Reason, When).

%!  enter(+Sentence) is det.

enter(Sentence) :-
    plain(Sentence),
    !.
enter(Sentence) :-
    ( Sentence = rule(Id, _, _) -> Name = rule(Id) ; Name = Sentence ),
    forall(finding(Sentence, Finding), record(Finding, Name)).

%   Most of a large schema relates names, intersections and existential restrictions. On either side
%   of an axiom AMP follows those in full, and they cannot clash.

plain(rdfs:subClassOf(C, D)) :- plain_class(C), plain_class(D).
plain(owl:equivalentClass(C, D)) :- plain_class(C), plain_class(D).
plain(owl:'Class'(_)).
plain(owl:'Restriction'(_)).
plain(owl:someValuesFrom(Class, Filler)) :- helper_name(Class), plain_name(Filler).
plain(owl:onProperty(Class, Property)) :- helper_name(Class), \+ reserved(Property).

plain_class(Class) :-
    (   \+ helper_name(Class)
    ->  plain_name(Class)
    ;   stated(owl:someValuesFrom(Class, Filler))
    ->  stated(owl:onProperty(Class, Property)),
        \+ reserved(Property),
        \+ kind_guard(is_data(Property, Filler)),
        plain_class(Filler)
    ;   stated(owl:intersectionOf(Class, Parts))
    ->  Parts = [_|_],
        maplist(plain_class, Parts)
    ).

plain_name(Name) :-
    atom(Name),
    signature(class_name(Name)),
    \+ reserved(Name),
    !.

record(gap(Use, Reason, When), Sentence) :-
    assertz(shortfall(Sentence, Use, Reason, When), Reference),
    on_undo(erase(Reference)).
record(everything, _) :-
    ( speaks_of_everything -> true ; remember(speaks_of_everything) ).
record(clash, _) :-
    ( can_clash -> true ; remember(can_clash) ).

finding(Sentence, clash) :-
    \+ can_clash,
    \+ positive(Sentence).
finding(Sentence, Finding) :-
    (   vocabulary_misuse(Sentence, Use, Reason, When)
    ->  Finding = gap(Use, Reason, When)
    ;   class_use(Sentence, Use),
        class_finding(Use, Finding)
    ).
finding(owl:'ReflexiveProperty'(_), everything).
finding(holds(Predicate, Subject, Object), everything) :-
    ( Subject == owl:topObjectProperty ; Object == owl:topObjectProperty, Predicate \== rdfs:subPropertyOf ),
    schema_property(Predicate, _, _).
finding(rule(Id, _, _), everything) :-
    user_axiom(Id).
finding(rule(_, Head, _), everything) :-
    member(holds(Predicate, _, Object), Head),
    ( var(Predicate) ; reserved(Predicate), ( Predicate \== rdf:type ; var(Object) ; reserved(Object) ) ).
finding(owl:hasKey(Class, [P|_]), gap(latent, "a key does not identify blank nodes"-[], When)) :-
    When = [ rdf:type(X, Class), holds(P, X, V), holds(P, Y, V), rdf:type(Y, Class), unprovable([owl:sameAs(X, Y)]),
             or([[guard(X, anonymous(X))], [guard(V, anonymous(V))]])
           ].
finding(Sentence, gap(cases, Reason, When)) :-
    path_gap(Sentence, Reason, When).
finding(rule(Id, _, _), gap(Use, Reason, When)) :-
    rule_clause(Id, Head, Body),
    (   Use = cases,
        ( negative_gap(Head, Body, Reason, When) ; top_gap(Body, Reason, When) )
    ;   ( user_axiom(Id), Head = holds(Predicate, _, _), var(Predicate) -> Use = latent ; Use = partly ),
        rule_gap(Head, Body, Reason, When)
    ;   Use = latent,
        user_axiom(Id),
        user_axiom_gap(Head, Body, Reason, When)
    ).

%!  has_class_expressions is semidet.
%
%   Without any, the theorems of AMP give all the subsumptions between satisfiable classes.

has_class_expressions :-
    once(( constructor(Property), stated_key(Property, _) )).

%!  recognition_gap(+Class, -Use, -Reason) is nondet.
%
%   Something may belong to the class expression without a lemma that says so.

recognition_gap(Class, Use, Reason) :-
    class_finding(recognised(Class), Finding),
    (   Finding = gap(Use, Reason, [])
    ;   Finding = gap(cases, Reason, [_|_]),
        Use = cases
    ).

%   class_use(+Sentence, -Use): Sentence draws a conclusion from membership of a class, or asserts it.

class_use(rdfs:subClassOf(C, D), Use) :-
    \+ bounds_opaque(C, D),
    ( Use = recognised(C) ; Use = asserted(D) ).
class_use(owl:equivalentClass(C, D), Use) :-
    \+ signature(data_range(C, _)),
    member(Class, [C, D]),
    ( Use = recognised(Class) ; Use = asserted(Class) ).
class_use(owl:disjointWith(C, D), recognised(Class)) :-
    member(Class, [C, D]).
class_use(owl:members(Axiom, Classes), recognised(Class)) :-
    stated(owl:'AllDisjointClasses'(Axiom)),
    member(Class, Classes).
class_use(owl:hasKey(C, _), recognised(C)).
class_use(rdfs:domain(P, C), asserted(C)) :-
    \+ pure_annotation(P).
class_use(rdfs:range(P, C), asserted(C)) :-
    \+ pure_annotation(P).
class_use(rdf:type(_, C), asserted(C)).
class_use(neg(rdf:type(_, C)), recognised(C)).
class_use(holds(Constructor, Class, Value), defined(Class, Constructor, Value)) :-
    ( constructor(Constructor) ; Constructor = owl:disjointUnionOf ),
    \+ helper_name(Class),
    \+ signature(data_range(Class, _)).
class_use(rule(_, Head, Body), Use) :-
    (   member(rdf:type(_, Class), Body), Use = recognised(Class)
    ;   member(rdf:type(_, Class), Head), Use = asserted(Class)
    ;   member(neg(rdf:type(_, Class)), Head), Use = recognised(Class)
    ),
    atom(Class).

%   An opaque datatype may be any large set of values, so it adds nothing to say that one lies in a large range.

bounds_opaque(Datatype, Super) :-
    signature(data_range(Datatype, datatype(Datatype))),
    opaque_range(datatype(Datatype)),
    (   Super == rdfs:'Resource'
    ->  true
    ;   signature(data_range(Super, Range)),
        range_extent(Range, 1000, more)
    ).

%   Chains are followed down the tree of unnamed individuals, or up it, and conclude only about their start.

path_gap(owl:propertyChainAxiom(P, Links), "it runs both up and down through unnamed individuals"-[], When) :-
    When = [ unnamed_chain(P, out, _), unnamed_chain(P, in, _),
             unprovable([unprovable(Down)]), guard([], member(R, Links)), reach(R, in, _, _)
           ],
    Down = [guard([], member(Q, Links)), reach(Q, out, _, _)].
path_gap(owl:propertyChainAxiom(P, _), "a universal restriction applies along it to an unnamed individual"-[], When) :-
    When = [ ends(State, P, D), above(P, D, Q, E), walk(State, N, K), guard(K, made_up(K)),
             or([[offers(N, Q, E, B)], [only(owl:'Thing', Q, E, B)]]), unprovable([rdf:type(K, B)])
           ].
path_gap(Sentence, "OWL 2 DL does not let {} be both composite and constrained"-[P], When) :-
    ( Sentence = owl:propertyChainAxiom(P, _) ; Sentence = owl:'TransitiveProperty'(P) ),
    When = [ above(P, out, Q, _),
             or([ [one(_, Q, _, _)], [at_most(_, _, Q, _)], [owl:objectHasSelf(_, Q)], [distinct_property(_, _, Q)],
                  [owl:'IrreflexiveProperty'(Q)], [owl:'AsymmetricProperty'(Q)], [owl:propertyDisjointWith(Q, _)]
                ]),
             reach(P, _, _, _)
           ].
path_gap(Sentence, "it leaves room for only one unnamed individual of a kind"-[], When) :-
    member(Sentence, [owl:'FunctionalProperty'(P), owl:'InverseFunctionalProperty'(P)]),
    crowded(P, When).

%   A negative atom in a body is a case split. It matters where the rest of the body holds.

negative_gap(Head, Body, "a negative atom in its body calls for reasoning by cases"-[], When) :-
    exclude(is_guard, Body, Atoms),
    partition(negative_atom, Atoms, [Negative|Negatives], Positives),
    maplist(not_refuted, [Negative|Negatives], Open),
    term_variables(Positives, Bound),
    term_variables(Bound-Head-Open, All),
    (   All == Bound
    ->  append([Positives, Open, [unprovable([Head])]], When)
    ;   When = Positives
    ).

top_gap(Body, "{} relates all things, and those pairs are not derived"-[owl:topObjectProperty], []) :-
    once(( member(holds(Predicate, _, _), Body), Predicate == owl:topObjectProperty )).

rule_gap(Head, Body, "only the OWL 2 RL rules use the class expression that it builds"-[], When) :-
    Head = holds(Predicate, _, _),
    (   var(Predicate)
    ->  findall(Constructor, constructor(Constructor), Constructors),
        Test = [guard(Predicate, member(Predicate, [owl:disjointUnionOf|Constructors]))]
    ;   ( constructor(Predicate) ; Predicate == owl:disjointUnionOf )
    ->  Test = []
    ),
    exclude(subsumes_term(guard(_, within_budget(_))), Body, Goals),
    append(Goals, Test, When).
rule_gap(_, Body, "{} in its body holds only as far as the schema rules derive it"-[Term], When) :-
    member(holds(Predicate, _, Object), Body),
    ( Predicate == rdf:type -> Term = Object ; Term = Predicate ),
    atom(Term),
    beyond_theorems(Term, When).

beyond_theorems(Term, When) :-
    (   memberchk(Term, [rdfs:subClassOf, owl:equivalentClass])
    ->  findall([holds(P, _, _)], ( constructor(P) ; P = owl:disjointWith ; P = owl:members ), Uses),
        When = [or(Uses)]
    ;   memberchk(Term, [rdfs:subPropertyOf, owl:equivalentProperty])
    ->  When = [or([[owl:inverseOf(_, _)], [owl:propertyChainAxiom(_, _)], [owl:onProperty(_, _)]])]
    ;   (   characteristic(Term)
        ;   memberchk(Term, [ rdfs:domain, rdfs:range, owl:disjointWith, owl:propertyDisjointWith, owl:inverseOf,
                              owl:topDataProperty
                            ])
        )
    ->  When = []
    ).

not_refuted(neg(Atom), unprovable([Atom])).
not_refuted(owl:differentFrom(X, Y), unprovable([owl:sameAs(X, Y)])).

negative_atom(neg(_)).
negative_atom(Atom) :-
    subsumes_term(owl:differentFrom(_, _), Atom).

%   positive(+Sentence): it cannot take part in a contradiction by itself.

positive(holds(Predicate, _, Object)) :-
    \+ ( ( Term = Object ; is_list(Object), member(Term, Object) ), restrictive(Term) ),
    (   schema_property(Predicate, _, _)
    ->  positive_property(Predicate)
    ;   true
    ).
positive(rule(_, [Head|Heads], _)) :-
    forall(member(Atom, [Head|Heads]),
           ( Atom = holds(Predicate, _, Object), atom(Predicate), \+ schema_property(Predicate, _, _),
             ( Predicate == rdf:type -> atom(Object), positive(Atom) ; true )
           )).

restrictive(Term) :-
    atom(Term),
    (   memberchk(Term, [ owl:'Nothing', owl:bottomObjectProperty, owl:bottomDataProperty,
                          owl:'FunctionalProperty', owl:'InverseFunctionalProperty',
                          owl:'IrreflexiveProperty', owl:'AsymmetricProperty'
                        ])
    ;   signature(data_range(Term, _))
    ),
    !.

positive_property(Property) :-
    memberchk(Property,
              [ rdfs:subClassOf, owl:equivalentClass, rdfs:subPropertyOf, owl:equivalentProperty,
                owl:inverseOf, owl:propertyChainAxiom, rdfs:domain, rdfs:range, owl:intersectionOf,
                owl:unionOf, owl:onProperty, owl:someValuesFrom, owl:allValuesFrom, owl:hasValue,
                owl:hasSelf, owl:objectHasSelf
              ]).
