:- module(askable,
          [ questions/4,                % +Goals, +Variables, +Asked, -Questions
            name_kind/2                 % +Name, ?Kind
          ]).
:- use_module('../terms/notation').
:- use_module('../amp').
:- use_module('../lemmas/engine').
:- use_module('../program/guards').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/rules').
:- use_module('../program/signature').
:- use_module('../lemmas/solve').
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What to ask the user

A way to a goal is a proof in which askable atoms may be supposed. Only the first supposition of
each way is kept, so the tables are bounded by the names in the input. Nothing here adds a lemma.
*/

:- dynamic asked/1.
:- table way/2, leads_to_question/1, useful_step/3.

%!  questions(+Goals:list, +Variables:list, +Asked:list, -Questions:list) is det.
%
%   Each question is an undecided askable atom on a way to a new answer, and no instance of one in
%   Asked. Its open arguments are numbered.

questions(Written, Variables, Asked, Questions) :-
    abolish_module_tables(askable),
    retractall(asked(_)),
    forall(member(Atom, Asked), ( canonical_terms(Atom, Old), assertz(asked(Old)) )),
    canonical_terms(Written, Canonical),
    maplist(plain_goal, Canonical, Goals),
    plan_goals(Goals, Plan, _),
    copy_term(Variables-Plan, Row-Proved),
    findall(Question,
            ( ways(Plan, none, Question),
              Question \== none,
              \+ ( ground(Variables), Row = Variables, run_plan(Proved, lemma) ),
              undecided(Question),
              numbervars(Question, 0, _)
            ),
            Found),
    sort(Found, Questions).

plain_goal(or(Branches0), or(Branches)) :-
    !,
    maplist(maplist(plain_goal), Branches0, Branches).
plain_goal(unprovable(Goals0), unprovable(Goals)) :-
    !,
    maplist(plain_goal, Goals0, Goals).
plain_goal(different(X, Y), guard(X-Y, X \== Y)) :-
    !.
plain_goal(Atom, Goal) :-
    data_range_test(Atom, Goal).

%   way(?Atom, -Question): Atom may hold once Question is settled, which is `none` for a lemma.

way(Atom, none) :-
    lemma(Atom).
way(Atom, Question) :-
    \+ proved(Atom),
    (   ( Atom = neg(_) -> ground(Atom) ; true ),       % values can only affirm
        askable(Atom, Question),
        undecided(Question)
    ;   relation(Atom, Relation),
        useful_step(Relation, Atom0, Body),
        Atom = Atom0,
        ways(Body, none, Question),
        Question \== none,
        \+ proved(Atom)
    ).

proved(Atom) :-
    ground(Atom),
    once(lemma(Atom)).

undecided(Atom) :-
    Atom = holds(_, Subject, Object),
    ( var(Subject) -> true ; guard(resource(Subject)), guard(named(Subject)) ),
    ( var(Object) -> true ; guard(named(Object)) ),
    \+ ( asked(Old), subsumes_term(Old, Atom) ),
    \+ proved(Atom),
    \+ proved(neg(Atom)).

%   What is known is joined first, so that questions are as definite as they can be.

ways([], Question, Question).
ways([First|Others], Question0, Question) :-
    map_list_to_pairs(rank, [First|Others], Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, [Goal|Goals]),
    goal_way(Goal, Needed),
    ( Question0 == none -> Question1 = Needed ; Question1 = Question0 ),
    ways(Goals, Question1, Question).

rank(guard(Needs, _), Rank) :-
    !,
    ( ground(Needs) -> Rank = 0-0 ; Rank = 4-0 ).
rank(or(_), 3-0) :-
    !.
rank(unprovable(_), 5-0) :-
    !.
rank(Atom, Kind-Count) :-
    ( depends_on_user(Atom) -> Kind = 2 ; Kind = 1 ),
    term_variables(Atom, Open),
    length(Open, Count).

%   A test of a value that the user has yet to give may pass.

goal_way(guard(Needs, Guard), none) :-
    !,
    ( ground(Needs) -> guard(Guard) ; true ).
goal_way(or(Plans), Question) :-
    !,
    member(Plan, Plans),
    ways(Plan, none, Question).
goal_way(unprovable(Plan), none) :-
    !,
    ( ground(Plan) -> \+ run_plan(Plan, lemma) ; true ).
goal_way(Atom, Question) :-
    (   depends_on_user(Atom)
    ->  way(Atom, Question)
    ;   Question = none,
        run_plan([Atom], lemma)
    ).

useful_step(Relation, Head, Body) :-
    copy_term(Relation, Head),
    step(Head, Body),
    once(( member(Atom, Body), depends_on_user(Atom) )).

depends_on_user(Atom) :-
    relation(Atom, Relation),
    \+ \+ leads_to_question(Relation).

leads_to_question(Relation) :-
    askable(Relation, _).
leads_to_question(Relation) :-
    copy_term(Relation, Head),
    step(Head, Body),
    member(Atom, Body),
    relation(Atom, Other),
    leads_to_question(Other).

relation(neg(Atom), neg(Relation)) :-
    relation(Atom, Relation).
relation(holds(Predicate, _, Object), Relation) :-
    (   Predicate == rdf:type
    ->  copy_term(holds(Predicate, _, Object), Relation)
    ;   copy_term(holds(Predicate, _, _), Relation)
    ).

askable(neg(Atom), Atom) :-
    askable(Atom, Atom).
askable(Atom, Atom) :-
    Atom = holds(_, _, _),
    lemma(rdf:type(Name, mo:'Askable')),
    (   Atom = rdf:type(_, Name),
        \+ ( name_kind(Name, property), \+ name_kind(Name, class) )
    ;   Atom = holds(Name, _, _),
        \+ ( name_kind(Name, class), \+ name_kind(Name, property) )
    ).

%!  name_kind(+Name, ?Kind) is nondet.
%
%   The input uses Name as a `class`, a `property` or an `individual`.

name_kind(Name, class) :-
    once(signature(class_name(Name))).
name_kind(Name, property) :-
    once(signature(property_name(Name))).
name_kind(Name, individual) :-
    proved(owl:'Thing'(Name)).

%   step(?Atom, -Body): a rule, or an axiom with its schema filled in, concludes Atom from Body.

step(Atom, Body) :-
    rule_clause(_, Atom, Body).
step(Atom, Body) :-
    \+ subsumes_term(owl:'Thing'(_), Atom),
    member(Strategy, [forward, backward]),
    amp_axiom(_, Strategy, Atom, Goals),
    \+ of_schema(Atom),
    unfolded(Goals, Body).

unfolded([], []).
unfolded([Goal|Goals], Body) :-
    (   Goal = guard(Needs, Guard)
    ->  ( ground(Needs) -> guard(Guard), Body = Rest ; Body = [Goal|Rest] ),
        unfolded(Goals, Rest)
    ;   \+ \+ amp_axiom(_, unfolded, Goal, _)
    ->  amp_axiom(_, unfolded, Goal, Inner),
        append(Inner, Goals, All),
        unfolded(All, Body)
    ;   of_schema(Goal)
    ->  ( Goal = holds(_, _, _) -> lemma(base(Goal)) ; lemma(Goal) ),
        unfolded(Goals, Body)
    ;   Body = [Goal|Rest],
        unfolded(Goals, Rest)
    ).

of_schema(holds(Predicate, _, Object)) :-
    !,
    (   Predicate == rdf:type
    ->  atom(Object),
        Object \== owl:'Thing',
        reserved(Object)
    ;   atom(Predicate),
        reserved(Predicate),
        \+ schema_property(Predicate, individual, _)
    ).
of_schema(Atom) :-
    Atom \= neg(_).
