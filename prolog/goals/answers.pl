:- module(answers,
          [ collect_answers/3,          % +Goals, +Variables, +Options
            with_solution/4,            % +Goals, +Options, -Items, :Then
            planned_goals/5,            % +Goals, +Variables, +Options, -Canonical, -Plan
            goal_individual/2,          % +Plan, -Name
            prepared/4,                 % +Shown, +Options, +Goal, -Prepared
            prove/1,                    % +Asked
            apply_equations/1,          % +Goals
            monotonic/1                 % +Goals
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/stopping').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/guards').
:- use_module('../program/rules').
:- use_module('../program/absences', [has_negation/0]).
:- use_module('../ledger/ledger').
:- use_module('../lemmas/solve').
:- use_module('../lemmas/gaps').
:- use_module('../lemmas/tautologies').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/kinds').
:- use_module('../program/planner', [is_among/2]).
:- use_module(certainty).
:- use_module(instances).
:- use_module(rows).
:- use_module(spellings).
:- autoload(unnamed, [free_variables_of/3, unnamed_match/2, unnamed_lemma/2, note_hard_shapes/3]).
:- autoload('../tableau/entailed', [by_cases/1]).
:- autoload('../tableau/trees', [rolled_up/3, tree_holds/2]).
:- autoload('../classify/classified', [by_contexts/1]).
:- autoload(refutation, [by_trial/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The answers to a user's goal
*/

%!  collect_answers(+Goals:list, +Variables:list, +Options:list) is det.
%
%   Adds to rows.pl the values that Variables take where Goals hold, and notes the gaps. Goals are as
%   in planner.pl. Options:
%
%     - `tautologies` keeps those as answers, and `all` class expressions as well;
%     - `so_far` uses only lemmas, and `cases` asks the tableau as well;
%     - `contexts` asks those instead, as classify/classified.pl has it;
%     - enough(Count) stops the search once there are so many sure rows;
%     - `stoppable` throws `stopped` between two matches among the lemmas, if must_stop/0 holds;
%     - names(Name=Variable pairs) is for messages.
%
%   @throws goal_error(Reason) if a built-in is unknown or a variable can get no value.

collect_answers(Written, Variables, Options) :-
    \+ \+ with_plan(Written, Variables, Options, Goals, Plan, collect(Goals, Plan, Variables, Options)).

%!  apply_equations(+Goals:list) is det.
%
%   A variable that Goals equate with a name becomes that name, so the goal is the one written with it.

apply_equations(Goals) :-
    maplist(apply_equation, Goals).

apply_equation(Goal) :-
    (   Goal = same(X, Y),
        member(Variable-Name, [X-Y, Y-X]),
        var(Variable),
        atom(Name),
        \+ is_literal(Name)
    ->  Variable = Name
    ;   true
    ).

%!  with_solution(+Goals:list, +Options:list, -Items:list, :Then) is semidet.
%
%   Calls Then once Items are the atoms and guards of the first solution of Goals, with
%   unproved(Atoms) for each negation as failure. The option row(Variables, Values) says which solution.

:- meta_predicate with_solution(+, +, -, 0).

with_solution(Written, Options, Items, Then) :-
    memberchk(row(Variables, Row), Options),
    canonical_terms(Row, Values),
    with_plan(Written, Variables, Options, _, Plan, ( phrase(solution(Plan), Items), Variables =@= Values -> Then )).

solution([]) -->
    [].
solution([Step|Steps]) -->
    (   { Step = or(Plans) }
    ->  { member(Plan, Plans) },
        solution(Plan)
    ;   { run_plan([Step], prove) },
        item(Step)
    ),
    solution(Steps).

item(asked(Atom, free(_, _), _)) -->
    !,
    { unnamed_lemma(Atom, Item) },
    [Item].
item(asked(Atom, _, _)) -->
    { ground(Atom), data_range_test(Atom, Item) },
    [Item].
item(tree(_, tree(Atoms, _, _))) -->
    { term_variables(Atoms, Unnamed), foldl(stand_in, Unnamed, 1, _) },
    [together(Atoms)].
item(guard(Needs, Guard)) -->
    [guard(Needs, Guard)].
item(unprovable(Plan)) -->
    { findall(Atom, goal_atom(Plan, Atom), Atoms) },
    [unproved(Atoms)].

stand_in(Name, Number, Next) :-
    atom_concat('_:xk', Number, Name),
    Next is Number + 1.

with_plan(Written, Variables, Options, Goals, Plan, Then) :-
    canonical_terms(Written, Canonical),
    apply_equations(Canonical),
    (   memberchk(cases, Options)
    ->  rolled_up(Canonical, Variables, Shaped),
        Free = []
    ;   Shaped = Canonical,
        free_ends(Canonical, Variables, Free)
    ),
    term_variables(Variables, Open),
    exclude(is_equated(Canonical), Open, Sought),
    maplist(prepared(Sought, [free(Free), whole(Canonical)|Options]), Shaped, Goals),
    ( memberchk(contexts, Options) -> Strangers = [] ; strangers(Goals, Strangers) ),
    (   Strangers == []
    ->  planned(Goals, Options, Plan),
        call(Then)
    ;   supposing(Strangers, ( planned(Goals, Options, Plan), Then ))
    ).

%!  planned_goals(+Goals:list, +Variables:list, +Options:list, -Canonical:list, -Plan:list) is det.
%
%   Plan has the prepared Goals in order, for an evaluator that knows only what has a name.

planned_goals(Written, Variables, Options, Canonical, Plan) :-
    canonical_terms(Written, Canonical),
    apply_equations(Canonical),
    term_variables(Variables, Open),
    exclude(is_equated(Canonical), Open, Sought),
    maplist(prepared(Sought, [whole(Canonical)|Options]), Canonical, Goals),
    planned(Goals, Options, Plan).

%   What an equation asks for is never hidden as a tautology.

is_equated(Goals, Variable) :-
    member(Goal, Goals),
    (   Goal = same(X, Y)
    ->  is_among([X, Y], Variable)
    ;   Goal = or(Branches),
        member(Branch, Branches),
        is_equated(Branch, Variable)
    ),
    !.

%   The variables that may stand for unnamed individuals, if the input calls for any.

free_ends(Goals, Shown, Free) :-
    term_variables(Shown, Visible),
    term_variables(Visible-Goals, All),
    (   All \== Visible,
        once(lemma(unnamed(_, _)))
    ->  free_variables_of(Goals, Visible, Free),
        note_hard_shapes(Goals, Visible, Free)
    ;   Free = []
    ).

planned(Goals, Options, Plan) :-
    plan_goals(Goals, Plan, Unbound),
    (   Unbound = [Variable|_]
    ->  memberchk(names(Names), Options),
        once(( member(Name=Other, Names), Other == Variable )),
        throw(goal_error("nothing in the goal gives {} a value, and a test needs one"-[Name]))
    ;   true
    ).

collect(Goals, Plan, Variables, Options) :-
    ( is_stoppable(Options) -> Match = matched_unless_stopped ; Match = matched ),
    (   ground(Variables)
    ->  collect_one(Plan, Match, Variables, Options)
    ;   spelling_sources(Goals, Variables, Sources),
        \+ \+ ignore(( solution(Plan, Match, Bound, Sight),
                       keep_row(Bound, Sight, Variables, Sources, Options),
                       has_enough_rows(Options)
                     ))
    ),
    (   \+ has_row(_),
        negates(Plan),
        \+ possible(Plan, matched)
    ->  rule_out_rows
    ;   true
    ).

is_stoppable(Options) :-
    memberchk(stoppable, Options),
    \+ memberchk(cases, Options),
    \+ memberchk(contexts, Options).

matched_unless_stopped(Asked, Sight) :-
    matched(Asked, Sight),
    ( must_stop -> throw(stopped) ; true ).

collect_one(Plan, Match, Values, Options) :-
    spelling_sources([], Values, None),
    (   \+ \+ ( once(solution(Plan, Match, Bound, _)), keep_row(Bound, shown, Values, None, Options) ),
        \+ has_row(sure),
        in_doubt,
        proved(Plan, matched)
    ->  keep_row(sure, shown, Values, None, Options)
    ;   true
    ).

%   A goal that fails on its tests alone still asks whether the input is consistent.

negates(Plan) :-
    member(Step, Plan),
    (   Step = unprovable(Inner)
    ->  once(goal_atom(Inner, _))
    ;   Step = or(Plans),
        member(Branch, Plans),
        negates(Branch)
    ),
    !.

%!  monotonic(+Goals:list) is semidet.
%
%   An answer stays one however much more is derived.

monotonic(Goals) :-
    \+ has_negation,
    \+ ( sub_term(Goal, Goals), subsumes_term(unprovable(_), Goal) ).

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

%   matched(+Asked, -Sight): as certainty.pl has it.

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

%   A name that the goal uses as an individual is one, whether or not the input says so.

strangers(Goals, Suppositions) :-
    findall(owl:'Thing'(Name),
            ( speaks_of_everything,
              goal_individual(Goals, Name),
              \+ lemma(owl:'Thing'(Name))
            ),
            Suppositions).

%!  goal_individual(+Plan:list, -Name) is nondet.

goal_individual(Goals, Name) :-
    goal_atom(Goals, Atom),
    individual_in(Atom, Name),
    atom(Name),
    \+ is_literal(Name).

goal_atom(Goals, Atom) :-
    member(Goal, Goals),
    (   Goal = asked(Atom, _, _)
    ;   Goal = same(X, Y), Atom = holds(_, X, Y)
    ;   Goal = or(Branches), member(Branch, Branches), goal_atom(Branch, Atom)
    ;   Goal = unprovable(Inner), goal_atom(Inner, Atom)
    ).

individual_in(neg(Atom), Name) :-
    individual_in(Atom, Name).
individual_in(holds(Predicate, Subject, Object), Name) :-
    (   ( var(Predicate) ; Predicate == rdf:type, var(Object) )
    ->  member(Name, [Subject, Object]),
        atom(Name),
        \+ ( reserved(Name) ; signature(class_name(Name)) ; signature(property_name(Name)) )
    ;   Predicate == rdf:type
    ->  \+ reserved(Object), Name = Subject
    ;   ( \+ reserved(Predicate) ; schema_property(Predicate, individual, _) )
    ->  member(Name, [Subject, Object])
    ).

%   A row with an individual that has no name is no answer at all.

keep_row(Bound, Sight, Values, Sources, Options) :-
    (   member(Value, Values),
        is_made_up(Value)
    ->  true
    ;   (   Sight == hidden
        ;   member(Value, Values),
            helper_name(Value),
            \+ memberchk(all, Options)
        )
    ->  add_hidden_row(Bound)
    ;   maplist(spelled, Sources, Values, Written),
        add_row(Bound, Values, Written)
    ).

is_made_up(Value) :-
    helper_name(Value),
    sub_atom(Value, 3, 1, _, Letter),           % an expression has a hexadecimal name
    \+ char_type(Letter, xdigit(_)).
