:- module(set_gaps,
          [ set_condition/1,            % -Condition
            set_entry/3,                % -Sentence, -Use, -Reason
            nominal/1,                  % -Individual
            looks_past_nominals/0,
            existential/1,              % -Existential
            tried/2                     % +Class, -Outcome
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/guards').
:- use_module('../program/kinds').
:- use_module('../program/rules').
:- use_module('../ledger/ledger').
:- use_module('../ledger/unnamed_values').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/solve').
:- use_module(set_steps).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What a database may miss

The conditions of the ledger become steps, to be taken on the closure. A database makes no unnamed individuals.
Instead each existential restriction is supposed of one arbitrary individual here, and what follows of that
becomes rules. They are all that follows unless the other facts of a member can bear on its unnamed neighbour.
*/

%!  set_condition(-Condition) is nondet.
%
%   Condition is when(gap(Sentence, Use, Reason), Steps). One value that we cannot read stands for others,
%   so its entry always counts.

set_condition(Condition) :-
    entry(Sentence, Use, Reason, When),
    When \== never,
    \+ ( member(Goal, When), about_unnamed(Goal) ),
    (   \+ \+ doubtful_literal(Sentence, _)
    ->  Steps = []
    ;   catch(steps(When, Steps), not_followed(_), Steps = [])
    ),
    \+ ( member(Step, Steps), ( Step == or([]) ; subsumes_term(rows(_, []), Step) ) ),
    sealed(when(gap(Sentence, Use, Reason), Steps), Condition).

%!  set_entry(-Sentence, -Use, -Reason) is nondet.
%
%   A database does not use Sentence in full, whatever the facts and the goal.

set_entry(Sentence, Use, Reason) :-
    entry(Sentence, Use, Reason, When),
    Use \== latent,
    \+ ( is_list(When), member(Goal, When), about_unnamed(Goal) ).
set_entry(Sentence, cases, Reason) :-
    lemma(needs(Class, _, _, _)),
    unnamed_gap(Class, gap(Sentence, _, Reason)),
    Sentence \== goal,
    asserts(Sentence, Class).

%   On the left of an inclusion, an existential restriction makes no individual.

asserts(Sentence, Class) :-
    Sentence \= owl:disjointWith(_, _),
    \+ ( Sentence = rdfs:subClassOf(_, Super), Super \== Class, \+ helper_name(Super) ).

%!  nominal(-Individual) is nondet.
%!  looks_past_nominals is semidet.
%
%   A class expression names Individual. Its classes may bear on the hierarchy, and if the second holds, so
%   may its neighbours.

nominal(Individual) :-
    ( lemma(owl:hasValue(_, Individual)) ; lemma(owl:oneOf(_, Members)), guard(member(Individual, Members)) ),
    guard(resource(Individual)).

looks_past_nominals :-
    (   lemma(owl:oneOf(_, [Member|_])),
        guard(resource(Member))
    ;   lemma(owl:hasValue(Restriction, Value)),
        guard(resource(Value)),
        lemma(owl:onProperty(Restriction, Property)),
        trie_new(Seen),
        implied_role(Seen, Property-out, Above-_),
        (   member(Atom, [link(Above), owl:'TransitiveProperty'(Above), one(_, Above, _, _), at_most(_, _, Above, _)]),
            lemma(Atom)
        ;   lemma(only(_, Above, _, _)),            % which may give it a new class, that passes something on
            ( stated(rule(_, _, _)) ; lemma(only(Class, _, _, _)), Class \== owl:'Thing' )
        )
    ),
    !.

implied_role(Seen, Property-Direction, Role) :-
    trie_insert(Seen, Property-Direction),
    (   Role = Property-Direction
    ;   lemma(implies(Property, Direction, Above, Way)),
        implied_role(Seen, Above-Way, Role)
    ).

%!  existential(-Existential) is nondet.
%
%   Existential is existential(Class, Steps, Gap), where Steps find a member that needs an unnamed individual.
%   Gap is for when the rules of tried/2 are not whole, or a goal asks for more.

existential(Existential) :-
    lemma(needs(Class, Count, Property, Filler)),
    (   Count == 1
    ->  ( Filler == owl:'Thing' -> Tests = [] ; data_range_test(rdf:type(Y, Filler), Test), Tests = [Test] ),
        Unmet = [unprovable([base(holds(Property, X, Y))|Tests])]
    ;   Unmet = []
    ),
    steps([rdf:type(X, Class)|Unmet], Steps),
    once(unnamed_gap(Class, Gap)),
    sealed(existential(Class, Steps, Gap), Existential).

%!  tried(+Class, -Outcome) is det.
%
%   Outcome is tried(Class, Rules, Whole), where Whole says whether Rules give all that follows of a member.

tried(Class, tried(Class, Rules, Whole)) :-
    Member = '_:xa',
    findall(Found-Truth,
            supposing([rdf:type(Member, Class)],
                      ( findall(Rule, conclusion(Class, Member, Rule), Found),
                        ( entangled(Member) -> Truth = false ; Truth = true )
                      )),
            [Rules-Whole]).

unnamed_gap(Class, gap(Sentence, cases, Reason)) :-
    ( used_by(Class, Axiom) *-> Sentence = Axiom ; Sentence = goal ),
    Reason = "{} calls for individuals with no name, which this engine follows only in part"-[Class].

conclusion(Class, Member, Rule) :-
    (   lemma(clash)
    ->  Head = owl:'Nothing'(X)
    ;   lemma(base(holds(Property, Member, Object))),
        Object \== Class,
        ( Object == Member -> Head = holds(Property, X, X) ; Head = holds(Property, X, Object) ),
        guard(particular(Object))
    ),
    stored_step(Head, Conclusion),
    stored_step(rdf:type(X, Class), Step),
    sealed(rule(unnamed(Class), Conclusion, [Step]), Rule).

entangled(_) :-
    lemma(clash),
    !,
    fail.
entangled(Member) :-
    lemma(child(Member, Kind)),
    lemma(role(Kind, Property, Direction)),
    (   lemma(only(Class, Property, Direction, _)),
        Class \== owl:'Thing',
        \+ lemma(rdf:type(Member, Class))
    ;   member(Atom, [one(_, Property, _, _), at_most(_, _, Property, _), link(Property), owl:'TransitiveProperty'(Property)]),
        lemma(Atom)
    ;   lemma(valued(Property)),
        unnamed_value_entry(_, _, _)
    ;   user_axiom(_)
    ).
entangled(_) :-
    once(lemma(anchored)),
    lemma(node(_, Node)),
    ( lemma(base(holds(Property, Node, Other))) ; lemma(base(holds(Property, Other, Node))) ),
    Property \== rdf:type,
    Other \== Node.
entangled(_) :-
    entry(_, _, _, When),
    When = [_|_],
    once(run_plan(When, lemma)).

used_by(Class, Sentence) :-
    Atom = holds(Predicate, Subject, Object),
    (   Object = Class,
        stated(Atom)
    ;   Subject = Class,
        stated(Atom),
        Predicate \== rdf:type,
        ( helper_name(Class) -> \+ constructor(Predicate) ; true )
    ;   member(Predicate, [owl:intersectionOf, owl:unionOf]),
        stated(Atom),
        guard(member(Class, Object))
    ),
    (   Subject \== Class,
        helper_name(Subject),
        constructor(Predicate)
    ->  used_by(Subject, Sentence)
    ;   Sentence = Atom
    ).
