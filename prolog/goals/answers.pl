:- module(answers,
          [ collect_answers/3,          % +Goals, +Variables, +Options
            with_solution/4,            % +Goals, +Options, -Items, :Then
            planned_goals/5,            % +Goals, +Variables, +Options, -Canonical, -Plan
            goal_individual/2,          % +Plan, -Name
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
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/planner', [is_among/2]).
:- use_module(certainty).
:- use_module(matching).
:- use_module(rows).
:- use_module(spellings).
:- autoload(unnamed, [free_variables_of/3, unnamed_lemma/2, note_hard_shapes/3]).
:- autoload('../tableau/trees', [rolled_up/3]).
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
