:- module(set_goals,
          [ set_goal/4,                 % +Goals, +Variables, +Options, -Fields
            informative/2               % +Atom, -Steps
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module('../program/signature').
:- use_module('../program/planner').
:- use_module('../ledger/ledger').
:- use_module('../ledger/opaque').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module('../lemmas/tautologies').
:- use_module('../goals/answers').
:- use_module('../goals/inquiry').
:- use_module('../goals/rows').
:- use_module(set_steps).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> A user's goal, as steps

What an atom says of the schema is answered here, by all the means there are, and travels as rows.
*/

:- dynamic met/1.                       % Gap

%!  set_goal(+Goals:list, +Variables:list, +Options:list, -Fields:list) is det.
%
%   The arguments are as in answers.pl. Fields has goal(Variables, Steps, Plain), where Plain keeps the tautologies;
%   the names that the goal uses as individuals, if that alone may say something of them; and whether an
%   unnamed individual may answer it. The gaps are those of the goal itself.

set_goal(Written, Variables, Options, [goal=Goal, strangers=Strangers, unnamed=Unnamed]) :-
    retractall(met(_)),
    planned_goals(Written, Variables, Options, Canonical, Plan),
    catch(( plan_steps(Plan, [], _, Both), version(hiding, Both, Steps), version(plain, Both, Plain) ),
          not_followed(Reason),
          ( meet(Reason), Steps = [or([])], Plain = Steps )),
    forall(opaque_in_goal(Canonical, Doubt), meet(Doubt)),
    ( speaks_of_everything -> findall(Name, goal_individual(Plan, Name), Strangers) ; Strangers = [] ),
    ( may_be_unnamed(Canonical, Variables) -> Unnamed = true ; Unnamed = false ),
    sealed(goal(Variables, Steps, Plain), Goal),
    clear_gaps,
    forall(met(gap(Sentence, Use, Why)), note_gap(Sentence, Use, Why)).

meet(Reason) :-
    assertz(met(gap(goal, partly, Reason))).

version(Version, Steps, Chosen) :-
    foldl(version_step(Version), Steps, Chosen, []).

version_step(Version, Step, Steps, Tail) :-
    (   Step = hiding(Tests)
    ->  ( Version == hiding -> append(Tests, Tail, Steps) ; Steps = Tail )
    ;   Step = or(Branches)
    ->  maplist(version(Version), Branches, Each),
        Steps = [or(Each)|Tail]
    ;   Steps = [Step|Tail]
    ).

%   Known has the variables that the steps before have given values.

plan_steps([], Known, Known, []).
plan_steps([Goal|Goals], Known0, Known, Steps) :-
    goal_steps(Goal, Known0, Own),
    ( ( Goal = unprovable(_) ; Goal = or(_) ) -> Known1 = Known0 ; term_variables(Known0-Goal, Known1) ),
    plan_steps(Goals, Known1, Known, Rest),
    append(Own, Rest, Steps).

branch_steps(Known, Plan, Steps) :-
    plan_steps(Plan, Known, _, Steps).

goal_steps(or(Plans), Known, Steps) =>
    maplist(branch_steps(Known), Plans, Branches),
    Steps = [or(Branches)].
goal_steps(unprovable(Plan), Known, Steps) =>
    branch_steps(Known, Plan, Both),
    version(plain, Both, Inner),
    Steps = [not(Inner)].
goal_steps(asked(Atom, _, _), _, Steps), ground(Atom), tautology(Atom) =>
    Steps = [].
goal_steps(asked(Atom, Means, Trivia), Known, Steps) =>
    term_variables(Known-Atom, All),
    ( All == Known -> findall(Atom-Each, trivially(Atom, Each), Found) ; Found = [] ),
    maplist(trivial_branch(Atom), Found, Trivial),
    atom_branches(Atom, Means, Trivia, Branches),
    append(Branches, Trivial, Ways),
    ( Ways = [Only] -> Own = Only ; Own = [or(Ways)] ),
    ( Trivia == hide, Atom = holds(_, _, _) -> informative(Atom, Tests), append(Own, [hiding(Tests)], Steps) ; Steps = Own ).
goal_steps(Guard, _, Steps) =>
    steps([Guard], Steps).

atom_branches(Atom, _, _, [Steps]) :-
    ( Atom = neg(_) ; subsumes_term(owl:differentFrom(_, _), Atom) ),
    !,
    ( can_clash -> meet("this engine finds only the direct reasons for a negative fact"-[]) ; true ),
    steps([Atom], Steps).
atom_branches(Atom, Means, Trivia, Branches) :-
    Atom = holds(Predicate, Subject, Object),
    (   var(Predicate)
    ->  steps([base(Atom)], Stored),
        steps([owl:'Thing'(Subject)], Thing),
        Same = [equal(Predicate, owl:sameAs), equal(Subject, Object)],
        ( Trivia == hide -> Read = [Stored] ; append(Thing, Same, Itself), Read = [Stored, Itself] )
    ;   steps([Atom], Steps),
        Read = [Steps]
    ),
    (   Predicate == rdf:type,
        helper_name(Object)
    ->  forall(recognition_gap(Object, Use, Reason), assertz(met(gap(goal, Use, Reason)))),
        Branches = Read
    ;   ( atom(Predicate), top_property(Predicate) ; subsumes_term(rdfs:'Resource'(_), Atom) )
    ->  meet("this engine does not list what holds of all things"-[]),
        Branches = Read
    ;   ( Means \== lemma ; subsumes_term(rdf:'Property'(_), Atom) )
    ->  schema_rows(Atom, Means, Trivia, Rows),
        Branches = [[Rows]|Read]
    ;   Branches = Read
    ).

%   Only through a name in a class expression, or a user's axiom, can a plain fact bear on an axiom.

schema_rows(Atom, Means, Trivia, rows(Variables, Rows)) :-
    term_variables(Atom, Variables),
    ( Trivia == hide -> Options = [] ; Trivia == names -> Options = [tautologies] ; Options = [all] ),
    inquire([Atom], Variables, [names([])|Options]),
    take_rows(Written),
    canonical_terms(Written, Rows),
    forall(noted_gap(Sentence, Use, Reason), assertz(met(gap(Sentence, Use, Reason)))),
    (   Means == trial,
        ( lemma(owl:hasValue(_, _)) ; lemma(owl:oneOf(_, _)) ; user_axiom(_) )
    ->  meet("facts may bear on this axiom, and this engine tests it against the schema alone"-[])
    ;   true
    ).

%!  informative(+Atom, -Steps:list) is det.
%
%   Steps hold unless Atom is uninformative/1.

informative(Atom, Steps) :-
    Atom = holds(Predicate, Subject, Object),
    findall(Atom-Tests, trivially(Atom, Tests), Found),
    maplist(trivial_branch(Atom), Found, Trivial),
    maplist(denial, Trivial, Denials),
    Vocabulary = [kind(Subject, reserved, true), kind(Object, reserved, true), not([atom(stated, [Predicate, Subject, Object])])],
    (   ( nonvar(Subject), \+ reserved(Subject) ; nonvar(Object), \+ reserved(Object) )
    ->  Last = []
    ;   Last = [not(Vocabulary)]
    ),
    append([Denials, [kind(Subject, literal, false)], Last], Steps).

trivially(Atom, Tests) :-
    tautology_form(Atom, Guards),
    maplist(test_goal, Guards, Goals),
    steps(Goals, Tests).

test_goal(Guard, guard(Guard, Guard)).

denial(Steps, not(Steps)).

trivial_branch(Atom, Instance-Tests, Steps) :-
    term_variables(Atom, Variables),
    copy_term(Variables-Atom, Values-Instance),
    foldl(equation(Variables), Variables, Values, Steps, Tests).

%   A variable that is not shown may stand for an unnamed individual, unless a property rules that out.

may_be_unnamed(Goals, Shown) :-
    term_variables(Shown, Visible),
    term_variables(Visible-Goals, All),
    append(Visible, Hidden, All),
    member(Variable, Hidden),
    \+ ( member(holds(Predicate, Subject, Object), Goals),
         atom(Predicate),
         \+ reserved(Predicate),
         is_among([Subject, Object], Variable),
         \+ lemma(unnamed(Predicate, _))
       ),
    !.
