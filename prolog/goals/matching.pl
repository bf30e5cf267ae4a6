:- module(matching,
          [ prepared/4,                 % +Shown, +Options, +Goal, -Prepared
            prove/1,                    % +Asked
            matched/2                   % +Asked, -Sight
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/guards').
:- use_module('../program/rules').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/gaps').
:- use_module('../lemmas/tautologies').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/kinds').
:- use_module('../program/planner', [is_among/2]).
:- use_module(instances).
:- autoload(unnamed, [unnamed_match/2]).
:- autoload('../tableau/entailed', [by_cases/1]).
:- autoload('../tableau/trees', [tree_holds/2]).
:- autoload('../classify/classified', [by_contexts/1]).
:- autoload(refutation, [by_trial/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> One atom of a goal: the means by which it is answered, and its matches

Options are those of collect_answers/3.
*/

%!  prepared(+Shown:list, +Options:list, +Goal, -Prepared) is det.
%
%   Each atom becomes asked(Atom, Means, Trivia), so that prove/1 knows the form in which it was written.

prepared(Shown, Options, or(Branches0), or(Branches)) :-
    !,
    maplist(maplist(prepared(Shown, Options)), Branches0, Branches).
prepared(_, Options, unprovable(Goals0), unprovable(Goals)) :-
    !,
    maplist(prepared([], Options), Goals0, Goals).
prepared(_, _, tree(Ends, Tree), tree(Ends, Tree)) :-
    !.
prepared(_, _, same(X, Y), same(X, Y)) :-
    !.
prepared(_, _, different(X, Y), guard(X-Y, X \== Y)) :-
    !.
prepared(_, _, builtin(Name, Arguments), builtin(Name, Arguments)) :-
    !,
    (   unknown_builtin(builtin(Name, Arguments), Fault)
    ->  fault_reason(Fault, Reason),
        throw(goal_error(Reason))
    ;   true
    ).
prepared(_, _, neg(Atom), guard(Value, out_of_range(Value, Range))) :-
    data_range_test(Atom, guard(Value, in_range(Value, Range))),
    !.
prepared(Shown, Options, Atom, Goal) :-
    (   data_range_test(Atom, Test),
        Test \== Atom
    ->  Goal = Test
    ;   means(Atom, Options, Means),
        trivia(Atom, Shown, Options, Trivia),
        Goal = asked(Atom, Means, Trivia)
    ).

%   What a higher-order atom needs is known only when its turn comes, by the values that it then has.

means(Atom, Options, Means) :-
    (   memberchk(free(Free), Options),
        Atom = holds(_, Subject, Object),
        maplist(is_free(Free), [Subject, Object], [FreeSubject, FreeObject]),
        memberchk(true, [FreeSubject, FreeObject])
    ->  Means = free(FreeSubject, FreeObject)
    ;   memberchk(contexts, Options)
    ->  Means = contexts
    ;   memberchk(so_far, Options)
    ->  Means = stored
    ;   ( memberchk(cases, Options) -> Depth = cases ; Depth = lemma ),
        (   is_higher_order(Atom)
        ->  ( memberchk(whole(Goals), Options), awaits(Atom, Goals) -> Turn = last ; Turn = any ),
            Means = late(Depth, Turn)
        ;   tested(Depth, Atom, Means)
        )
    ).

tested(lemma, Atom, Means) :-
    ( testable(Atom) -> Means = trial ; Means = lemma ).
tested(cases, Atom, Means) :-
    ( testable(Atom) -> Means = tested_cases ; Means = cases ).

is_free(Variables, Term, Truth) :-
    ( is_among(Variables, Term) -> Truth = true ; Truth = false ).

%   Another atom gives the property, or says which expression the class is.

awaits(holds(Predicate, _, Class), Goals) :-
    member(Other, Goals),
    Other = holds(Relation, Subject, Object),
    atom(Relation),
    (   var(Predicate)
    ->  is_among([Subject, Object], Predicate)
    ;   Subject == Class,
        constructor(Relation)
    ),
    !.

note_top_property(Atom) :-
    (   Atom = holds(Predicate, _, _),
        ( Predicate == owl:topObjectProperty ; Predicate == owl:topDataProperty ),
        \+ ground(Atom)
    ->  note_gap(goal, limit, "{} relates all things, and those pairs are not listed"-[Predicate])
    ;   true
    ).

testable(neg(_)).
testable(holds(Predicate, _, Object)) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  atom(Object),
        ( characteristic(Object) ; helper_name(Object) )
    ;   schema_property(Predicate, _, _),
        \+ constructor(Predicate),
        Predicate \== owl:sameAs
    ).

trivia(Atom, Shown, Options, Trivia) :-
    (   memberchk(tautologies, Options)
    ->  Trivia = names
    ;   hides_trivia(Atom, Shown),
        \+ memberchk(all, Options)
    ->  Trivia = hide
    ;   Trivia = show
    ).

%   owl:Thing(X) asks for the individuals, so it is not hidden as a tautology.

hides_trivia(Atom, Shown) :-
    term_variables(Atom, Variables),
    member(Variable, Variables),
    member(Other, Shown),
    Variable == Other,
    \+ subsumes_term(owl:'Thing'(_), Atom),
    \+ subsumes_term(rdfs:'Resource'(_), Atom).

%!  prove(+Asked) is nondet.

prove(Asked) :-
    matched(Asked, shown).

%!  matched(+Asked, -Sight) is nondet.
%
%   Sight is as certainty.pl has it.

matched(tree(Ends, Tree), shown) :-
    tree_holds(Ends, Tree).
matched(asked(Atom, Means, Trivia), Sight) :-
    match(Means, Atom, Trivia, Own),
    ( Trivia == hide, uninformative(Atom) -> Sight = hidden ; Sight = Own ).
matched(asked(Atom, Means, names), shown) :-
    Atom = holds(Predicate, Sub, Super),
    Predicate == rdfs:subClassOf,
    var(Sub),
    atom(Super),
    ( Means == contexts -> true ; signature(class_name(Super)) ),     % the contexts take only classes
    Sub = owl:'Nothing'.

match(free(Subject, Object), Atom, Trivia, Sight) :-
    !,
    (   unnamed_match(Atom, free(Subject, Object)),
        Sight = shown
    ;   Atom = holds(Predicate, _, _),
        ( is_higher_order(Atom) -> true ; reserved(Predicate), testable(Atom) ),
        \+ ( arg(_, Atom, End), compound(End) ),
        match(late(lemma, any), Atom, Trivia, Sight)
    ).
match(contexts, Atom, Trivia, shown) :-
    !,
    (   ground(Atom),
        tautology(Atom)
    ;   by_contexts(Atom)
    ;   Trivia == hide,
        subsumes_term(rdfs:subClassOf(_, _), Atom),
        Atom = rdfs:subClassOf(Class, Class),
        atom(Class)
    ).
match(late(Depth, _), Atom, Trivia, Sight) :-
    !,
    (   is_higher_order(Atom)
    ->  (   entailed(Depth, Trivia, Atom),
            Sight = shown
        ;   further_match(Atom, given(Depth, Trivia), Own),
            ( Trivia == hide, Atom = owl:differentFrom(_, _) -> Sight = hidden ; Sight = Own )
        )
    ;   given(Depth, Trivia, Atom),
        Sight = shown
    ).
match(Means, Atom, Trivia, shown) :-
    entailed(Means, Trivia, Atom).

given(Depth, Trivia, Atom) :-
    tested(Depth, Atom, Means),
    entailed(Means, Trivia, Atom).

entailed(_, _, Atom) :-
    ground(Atom),
    (   Atom = neg(Fact)
    ->  data_range_test(Fact, guard(_, in_range(Value, Range))),
        Test = out_of_range(Value, Range)
    ;   data_range_test(Atom, guard(_, Test))
    ),
    !,
    guard(Test).
entailed(Means, Trivia, Atom) :-
    note_top_property(Atom),
    (   by_axioms(Atom, Means, Trivia)
    ;   memberchk(Means, [cases, tested_cases]),
        by_cases(Atom)
    ),
    \+ ( ( Atom = neg(Fact) -> true ; Fact = Atom ), arg(_, Fact, Term), made_up(Term) ).

by_axioms(Atom, Means, Trivia) :-
    (   ground(Atom),
        tautology(Atom)
    ->  true
    ;   Atom = holds(Predicate, _, _),
        var(Predicate)
    ->  any_relation(Atom, Means)
    ;   Means == tested_cases
    ->  ( Atom = holds(Predicate, _, _), Predicate == rdfs:subClassOf, Trivia \== show -> stated(Atom) ; lemma(Atom) )
    ;   Means == trial
    ->  (   by_trial(Atom)
        ;   ( Trivia == show, \+ ground(Atom) -> lemma(Atom) ; stated(Atom) )
        )
    ;   subsumes_term(rdf:type(_, _), Atom),
        arg(3, Atom, Class),
        ( Class == rdfs:'Resource' ; Class == rdf:'Property' )
    ->  ( lemma(Atom) ; by_use(Atom) )
    ;   lemma(Atom)
    ).

%   In RDF every name is a resource, and every predicate a property.

by_use(rdfs:'Resource'(Name)) :-
    ( lemma(owl:'Thing'(Name)) ; signature(class_name(Name)) ; signature(property_name(Name)) ).
by_use(rdf:'Property'(Name)) :-
    signature(property_name(Name)).

%   owl:differentFrom is found here only as stated, since nearly any two things may differ. instances.pl has the rest.

any_relation(Atom, Means) :-
    Atom = holds(Predicate, _, _),
    (   lemma(Atom),
        Predicate \== owl:differentFrom
    ;   Predicate = owl:differentFrom,
        stated(Atom)
    ;   Means == lemma,
        any_subsumption(Atom)
    ).

any_subsumption(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    var(Subject),
    ( var(Object) -> true ; signature(class_name(Object)) ),
    ( has_class_expressions -> true ; can_clash ),
    member(Predicate, [rdfs:subClassOf, owl:equivalentClass]),
    by_trial(Atom).
