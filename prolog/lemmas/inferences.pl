:- module(inferences,
          [ inference/3,                % +Atom, -Reason, -Premises
            axiom_instance/4            % ?Name, ?Strategy, ?Head, -Body
          ]).
:- use_module('../terms/notation').
:- use_module('../amp').
:- use_module('../program/rules').
:- use_module(engine).
:- use_module(solve).
:- use_module('../program/guards').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The last step of a derivation, found again from the lemmas

The evaluators record no derivations. Any row of the table whose body holds will do as one.
*/

:- dynamic row/5.                       % Head, Strategy, Name, Body, the Body as it is looked up

%!  inference(+Atom, -Reason, -Premises:list) is nondet.
%
%   Atom follows from Premises, which are lemmas and guards, by axiom(Name) or rule(Id).

inference(Atom, rule(Id), Body) :-
    rule_clause(Id, Atom, Body),
    lemmas_hold(Body).
inference(Atom, axiom(Name), Body) :-
    (   is_basic(Atom)
    ->  member(Strategy, [forward, native])
    ;   true
    ),
    axiom_instance(Name, Strategy, Atom, Body).

%!  axiom_instance(?Name, ?Strategy, ?Head, -Body:list) is nondet.
%
%   A ground instance of an axiom whose body holds.

axiom_instance(Name, Strategy, Head, Body) :-
    row(Head, Strategy, Name, Body, Goals),
    hold(Goals),
    term_variables(Body, InHints),
    maplist(=(any), InHints).

%   Axioms begin with the schema, which is taken as written. The planner orders the rest.

hold([]).
hold([Goal|Goals]) :-
    (   helper(Goal)
    ->  row(Goal, _, _, _, Body),
        append(Body, Goals, Unfolded),
        hold(Unfolded)
    ;   Goal = guard(_, Guard)
    ->  guard(Guard),
        hold(Goals)
    ;   ( about_schema(Goal) ; Goals == [] ; member(Later, Goals), helper(Later) )
    ->  lemma(Goal),
        hold(Goals)
    ;   lemmas_hold([Goal|Goals])
    ).

about_schema(Goal) :-
    ( Goal = base(_) ; schema_relation(Goal) ; Goal = incompatible(_, _) ),
    !.

%   The compiled evaluator stores no lemmas for these.

helper(Goal) :-
    Goal \= holds(_, _, _),
    Goal \= neg(_),
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    row(Head, Strategy, _, _, _),
    memberchk(Strategy, [unfolded, native]),
    !.

looked_up(Strategy, Atom, Goal) :-
    (   memberchk(Strategy, [forward, native]),
        ( Atom = neg(_) ; Atom = holds(Predicate, _, _), reserved(Predicate), Predicate \== rdf:type )
    ->  Goal = base(Atom)
    ;   Goal = Atom
    ).

add_rows :-
    forall(( amp_axiom(Name, Strategy, Head, Body), maplist(looked_up(Strategy), Body, Goals) ),
           assertz(row(Head, Strategy, Name, Body, Goals))).

:- initialization(add_rows, now).
