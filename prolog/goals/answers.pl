:- module(answers,
          [ collect_answers/3,          % +Goals, +Variables, +Options
            with_solution/4,            % +Goals, +Options, -Items, :Then
            prepared/4,                 % +Shown, +Options, +Goal, -Prepared
            prove/1,                    % +Asked
            has_row/0,
            monotonic/1,                % +Goals
            take_rows/1                 % -Rows
          ]).
:- use_module('../terms/notation').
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
%   Finds the rows of values that Variables take where Goals hold, and notes the gaps. Goals are as
%   in planner.pl. Options:
%
%     - `tautologies` keeps those as answers, and `all` class expressions as well;
%     - `so_far` uses only lemmas, and `cases` asks the tableau as well;
%     - `contexts` asks those instead, as classify/classified.pl has it;
%     - names(Name=Variable pairs) is for messages.
%
%   @throws goal_error(Reason) if a built-in is unknown or a variable can get no value.

collect_answers(Written, Variables, Options) :-
    with_plan(Written, Variables, Options, Goals, Plan, collect(Goals, Plan, Variables, Options)).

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
    (   memberchk(cases, Options)
    ->  rolled_up(Canonical, Variables, Shaped),
        Free = []
    ;   Shaped = Canonical,
        free_ends(Canonical, Variables, Free)
    ),
    maplist(prepared(Variables, [free(Free)|Options]), Shaped, Goals),
    ( memberchk(contexts, Options) -> Strangers = [] ; strangers(Goals, Strangers) ),
    (   Strangers == []
    ->  planned(Goals, Options, Plan),
        call(Then)
    ;   supposing(Strangers, ( planned(Goals, Options, Plan), Then ))
    ).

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
    valued_atoms(Goals, Atoms),
    rows_found(Rows),
    (   Variables \== []
    ->  forall(run_plan(Plan, prove), keep_row(Rows, Variables, Atoms, Options))
    ;   run_plan(Plan, prove)
    ->  add_row(Rows, [], [])
    ;   true
    ).

%!  has_row is semidet.

has_row :-
    rows_found(Rows),
    \+ \+ trie_gen(Rows, _, _).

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
        note_top_property(Atom),
        trivia(Atom, Shown, Options, Trivia),
        Goal = asked(Atom, Means, Trivia)
    ).

means(Atom, Options, Means) :-
    (   memberchk(free(Free), Options),
        Atom = holds(_, Subject, Object),
        maplist(is_among(Free), [Subject, Object], [FreeSubject, FreeObject]),
        memberchk(true, [FreeSubject, FreeObject])
    ->  Means = free(FreeSubject, FreeObject)
    ;   memberchk(contexts, Options)
    ->  Means = contexts
    ;   memberchk(so_far, Options)
    ->  Means = stored
    ;   memberchk(cases, Options)
    ->  ( testable(Atom) -> Means = tested_cases ; Means = cases )
    ;   testable(Atom)
    ->  Means = trial
    ;   Means = lemma
    ).

is_among(Variables, Term, Truth) :-
    ( member(Variable, Variables), Variable == Term -> Truth = true ; Truth = false ).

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

prove(tree(Ends, Tree)) :-
    tree_holds(Ends, Tree).
prove(asked(Atom, free(Subject, Object), Trivia)) :-
    !,
    unnamed_match(Atom, free(Subject, Object)),
    \+ ( Trivia == hide, uninformative(Atom) ).
prove(asked(Atom, contexts, Trivia)) :-
    !,
    (   ground(Atom),
        tautology(Atom)
    ;   by_contexts(Atom)
    ),
    \+ ( Trivia == hide, uninformative(Atom) ).
prove(asked(Atom, _, _)) :-
    ground(Atom),
    data_range_test(Atom, guard(_, Test)),
    !,
    guard(Test).
prove(asked(Atom, Means, Trivia)) :-
    (   by_axioms(Atom, Means, Trivia)
    ;   memberchk(Means, [cases, tested_cases]),
        by_cases(Atom)
    ),
    \+ ( ( Atom = neg(Fact) -> true ; Fact = Atom ), arg(_, Fact, Term), made_up(Term) ),
    \+ ( Trivia == hide, uninformative(Atom) ).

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
    ;   Means == lemma,
        about_schema(Atom)
    ).

%   In RDF every name is a resource, and every predicate a property.

by_use(rdfs:'Resource'(Name)) :-
    ( lemma(owl:'Thing'(Name)) ; signature(class_name(Name)) ; signature(property_name(Name)) ).
by_use(rdf:'Property'(Name)) :-
    signature(property_name(Name)).

%   A variable predicate finds owl:differentFrom only as stated: nearly any two things may differ.

any_relation(Atom, Means) :-
    Atom = holds(Predicate, _, _),
    (   lemma(Atom),
        Predicate \== owl:differentFrom
    ;   Predicate = owl:differentFrom,
        stated(Atom)
    ;   Means == lemma,
        about_schema(Atom)
    ).

%   Where a goal leaves the predicate open, it finds all subsumptions, and the positive axioms
%   about a class or property that it names.

about_schema(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    var(Predicate),
    var(Subject),
    ( var(Object) -> true ; signature(class_name(Object)) ),
    has_class_expressions,
    member(Predicate, [rdfs:subClassOf, owl:equivalentClass]),
    by_trial(Atom).
about_schema(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    atom(Subject),
    ( var(Predicate) ; Predicate == rdf:type, var(Object) ),
    (   signature(class_name(Subject)),
        member(Predicate, [rdfs:subClassOf, owl:equivalentClass])
    ;   signature(property_name(Subject)),
        (   member(Predicate, [rdfs:subPropertyOf, owl:equivalentProperty, owl:inverseOf, rdfs:domain, rdfs:range])
        ;   Predicate = rdf:type,
            characteristic(Object)
        )
    ),
    by_trial(Atom).

%   A name that the goal uses as an individual is one, whether or not the input says so.

strangers(Goals, Suppositions) :-
    findall(owl:'Thing'(Name),
            ( speaks_of_everything,
              goal_atom(Goals, Atom),
              individual_in(Atom, Name),
              atom(Name),
              \+ is_literal(Name),
              \+ lemma(owl:'Thing'(Name))
            ),
            Suppositions).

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

%   valued_atoms(+Goals, -Atoms): the atoms, variables shared, whose objects may need respelling.

valued_atoms(Goals, Atoms) :-
    foldl(valued_atom, Goals, Atoms, []).

valued_atom(Goal, Atoms, Tail) :-
    (   Goal = asked(Atom, _, _),
        Atom = holds(_, _, Object),
        var(Object)
    ->  Atoms = [Atom|Tail]
    ;   Goal = or(Branches)
    ->  append(Branches, Goals),
        foldl(valued_atom, Goals, Atoms, Tail)
    ;   Atoms = Tail
    ).

keep_row(Rows, Values, Atoms, Options) :-
    (   member(Value, Values),
        hidden_value(Value, Options)
    ->  true
    ;   maplist(spelled(Atoms), Values, Written),
        add_row(Rows, Values, Written)
    ).

hidden_value(Value, Options) :-
    helper_name(Value),
    (   memberchk(all, Options)
    ->  sub_atom(Value, 3, 1, _, Letter),       % an expression has a hexadecimal name
        \+ char_type(Letter, xdigit(_))
    ;   true
    ).

spelled(Atoms, Value, Written) :-
    (   is_literal(Value),
        member(Atom, Atoms),
        ground(Atom),
        arg(3, Atom, Value),
        as_written(Atom, holds(_, _, Spelling))
    ->  Written = Spelling
    ;   var(Value)
    ->  Written = ''
    ;   Written = Value
    ).

%   Rows are distinct by value. Of several spellings the least is kept, whichever came first.

add_row(Rows, Values, Written) :-
    (   trie_lookup(Rows, Values, Old)
    ->  ( Written @< Old -> trie_update(Rows, Values, Written) ; true )
    ;   trie_insert(Rows, Values, Written)
    ).

rows_found(Trie) :-
    (   nb_current(rows, Trie)
    ->  true
    ;   trie_new(Trie),
        nb_setval(rows, Trie)
    ).

%!  take_rows(-Rows:list) is det.
%
%   Rows were found since the last call, even if the search was cut short. They are in standard order.

take_rows(Rows) :-
    rows_found(Trie),
    nb_delete(rows),
    findall(Row, trie_gen(Trie, _, Row), Found),
    trie_destroy(Trie),
    sort(Found, Rows).
