:- module(test_whole_table, []).
:- use_module(library(plunit)).
:- use_module('../../../prolog/terms/notation').
:- use_module('../../../prolog/terms/owl_vocabulary').
:- use_module('../../../prolog/program/program').
:- use_module('../../../prolog/program/signature').
:- use_module('../../../prolog/program/rules').
:- use_module('../../../prolog/program/guards').
:- use_module('../../../prolog/lemmas/engine').
:- use_module('../../../prolog/amp').
:- use_module('../../../prolog/vanilla/live_axioms').

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The vanilla engine, held to the whole table

The reference applies every row of AMP, as written, until nothing is new. It has no tables, leaves
out nothing and reorders nothing. It gives up on about one input in a hundred, where the kinds of
unnamed individuals multiply.
*/

:- dynamic fact/2, used/2.

reference(Facts) :-
    retractall(fact(_, _)),
    retractall(used(_, _)),
    forall(( member(Atom, [holds(_, _, _), neg(_)]), stated(Atom) ; signature(Atom) ), ignore(add(Atom))),
    call_with_inference_limit(close_facts, 5 000 000, Outcome),
    Outcome \== inference_limit_exceeded,
    findall(Atom, fact(_, Atom), Found),
    sort(Found, Facts).

close_facts :-
    findall(Head,
            ( ( amp_axiom(Name, _, Head, Body), \+ list_helper(Head) ; Name = rule, rule_clause(_, Head, Body) ),
              variant_sha1(Head-Body, Row),
              maplist(true_now, Body),
              \+ ( member(Premise, Body), Premise == Head ),    % that concludes nothing
              ( used(Row, _) -> true ; assertz(used(Row, Name)) ),
              add(Head)
            ),
            New),
    ( New == [] -> true ; close_facts ).

true_now(guard(_, Guard)) => guard(Guard).
true_now(Atom), list_helper(Atom) => amp_axiom(_, _, Atom, Body), maplist(true_now, Body).
true_now(Atom) => term_hash(Atom, Hash), fact(Hash, Atom).

add(Atom) :-
    term_hash(Atom, Hash),
    \+ fact(Hash, Atom),
    assertz(fact(Hash, Atom)).

%   Random input. Now and then a name is punned, or is a term of OWL itself.

some(Generator, Least, Most, Sentences) :-
    random_between(Least, Most, Count),
    length(Lists, Count),
    maplist(Generator, Lists),
    append(Lists, Sentences).

name_of(list(Kind), Names) => random_between(0, 3, Count), length(Names, Count), maplist(name_of(Kind), Names).
name_of(Kind, Name), maybe(0.04) => keyword(Kind, Name).
name_of(_, Name), maybe(0.04) => random_member(Name, [c, p, i]).
name_of(class, Name) => random_member(Name, [c, d, e]).
name_of(property, Name) => random_member(Name, [p, q]).
name_of(_, Name) => random_member(Name, [i, j, k]).

keyword(property, Name) =>
    random_member(Name, [rdfs:subClassOf, rdfs:domain, owl:inverseOf, owl:sameAs, owl:disjointWith]).
keyword(_, Name) =>
    random_member(Name, [owl:'Thing', owl:'Nothing', owl:'SymmetricProperty', owl:'FunctionalProperty']).

plain_fact([Fact]) :-
    maplist(random_member, [X, Y, C, P], [[i, j, k], [i, j, c, p], [c, d, e], [p, q]]),
    random_member(Fact, [rdf:type(X, C), rdf:type(Y, C), holds(P, X, Y), holds(P, Y, X)]).

axiom(Sentences) :-
    random_member(Form, [triple, triple, triple, restriction, restriction, characteristic, other]),
    axiom(Form, Sentences).

axiom(triple, [holds(Property, Subject, Object)]) :-
    findall(P-S-O, ( schema_property(P, S, O), O \== other, O \== list(other) ), All),
    random_member(Property-SubjectKind-ObjectKind, All),
    name_of(SubjectKind, Subject),
    name_of(ObjectKind, Object).
axiom(restriction, [owl:onProperty(R, P), Limit]) :-
    maplist(name_of, [class, property, class, individual], [R, P, C, X]),
    random_between(0, 2, Count),
    format(atom(N), '"~d"^^<http://www.w3.org/2001/XMLSchema#integer>', [Count]),
    random_member(Limit, [ owl:someValuesFrom(R, C), owl:someValuesFrom(R, C), owl:allValuesFrom(R, C),
                           owl:hasValue(R, X), owl:maxCardinality(R, N), owl:cardinality(R, N)
                         ]).
axiom(characteristic, [rdf:type(P, Class)]) :-
    findall(Each, characteristic(Each), All),
    random_member(Class, All),
    name_of(property, P).
axiom(other, [Sentence]) :-
    maplist(name_of, [property, property, class, individual, individual], [P, Q, C, I, J]),
    gensym(rule, Id),
    random_member(Sentence,
                  [ neg(holds(P, I, J)), holds(P, I, J),
                    rule(Id, [holds(P, X, Y)], [holds(Q, Y, X)]),
                    rule(Id, [rdf:type(X, Y)], [holds(Q, X, Y)]),
                    axiom(Id, [owl:'TransitiveProperty'(X)], [rdf:type(X, C)]),
                    axiom(Id, [rdfs:subClassOf(X, Y)], [holds(Q, X, Y)])
                  ]).

seed(Seed) :-
    ( getenv('METALOGIC_SEEDS', Text) -> atom_number(Text, Count) ; Count = 30 ),
    between(1, Count, Seed).

%   The engine is asked for some atoms with their arguments, and then for every relation as a whole.

agrees :-
    ( reference(Expected) -> agrees(Expected) ; true ).

agrees(Expected) :-
    findall(Call, ( between(1, 6, _), random_member(Atom, Expected), partly_open(Atom, Call) ), Narrow),
    findall(Call, ( amp_axiom(_, _, Head, _), \+ list_helper(Head), functor(Head, Name, Arity), functor(Call, Name, Arity) ), Wide),
    forall(( member(Call, Narrow) ; distinct(Call, member(Call, Wide)) ),
           ( findall(Call, lemma(Call), Found),
             msort(Found, Lemmas),
             findall(Call, member(Call, Expected), Wanted),
             assertion(Lemmas == Wanted)
           )).

partly_open(neg(Atom), Call) => partly_open(Atom, Positive), Call = neg(Positive).
partly_open(Atom, Call) =>
    Atom =.. [Name|Arguments],
    maplist([Argument, Given]>>( maybe(0.75) -> Given = Argument ; true ), Arguments, Givens),
    Call =.. [Name|Givens].

:- begin_tests(whole_table, [setup(use_engine(vanilla))]).

test(the_same_lemmas_as_sentences_come_and_go, forall(seed(Seed))) :-
    set_random(seed(Seed)),
    some(axiom, 1, 4, Schema),
    some(plain_fact, 2, 5, Facts),
    some(axiom, 1, 2, More),
    append(Schema, Facts, First),
    supposing(First, ( agrees, supposing(More, agrees), agrees )).

test(no_axiom_that_is_left_out_fires_on_later_facts, forall(seed(Seed))) :-
    set_random(seed(Seed)),
    some(axiom, 2, 6, Schema),
    some(plain_fact, 4, 8, Facts),
    supposing(Schema, ( live_axioms(Rows), supposing(Facts, ignore(reference(_))) )),
    findall(Row, ( member(axiom(_, _, Head, Body), Rows), variant_sha1(Head-Body, Row) ), Live),
    findall(Name, ( used(Row, Name), Name \== rule, \+ memberchk(Row, Live) ), Missed),
    assertion(Missed == []).

test(the_reference_ends_and_derives, true(memberchk(rdf:type(j, d), Facts))) :-
    supposing([owl:'FunctionalProperty'(p), holds(p, k, i), holds(p, k, j), rdf:type(i, c), rdfs:subClassOf(c, d)],
              reference(Facts)).

:- end_tests(whole_table).
