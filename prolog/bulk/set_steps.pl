:- module(set_steps,
          [ steps/2,                    % +Goals, -Steps
            stored_step/2,              % +Atom, -Step
            reasons/2,                  % +Atom, -Goals
            equation/5,                 % +Variables, +Variable, +Value, -Steps, ?Tail
            given_by_schema/1,          % +Atom
            about_unnamed/1,            % +Atom
            named_row/3,                % ?Name, -Head, -Body
            sealed/2                    % +Term, -Copy
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/guards').
:- use_module('../program/signature').
:- use_module('../amp').
:- use_module('../compiled/specialise').
:- use_module('../lemmas/engine').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Goals as steps that a database can take

The other end is metalogic/bulk/rules/steps.py. An argument is a variable or is ground, and a step is one of

  - atom(Relation, Arguments), where Relation is `holds`, `stated`, `neg` or one of AMP's own;
  - rows(Variables, Rows), for what is known here;
  - equal(X, Y), differ(X, Y), or kind(X, Kind, Truth), which tests how a term is spelt;
  - compute(Text, Inputs, Outputs, Shortcut), for any other guard: see set_values.pl;
  - budget(Rule), or(Branches) or not(Steps).
*/

%!  named_row(?Name, -Head, -Body:list) is nondet.
%
%   A forward row of AMP that is not about unnamed individuals.

named_row(Name, Head, Body) :-
    amp_rule(Name, rule(fact(Head), Body)),
    \+ unnamed_row(Name).

unnamed_row(Name) :-
    axiom_topic(Name, Topic),
    memberchk(Topic, [amp_existentials, amp_merging, amp_paths]),
    !.

%!  given_by_schema(+Atom) is semidet.
%!  about_unnamed(+Atom) is semidet.
%
%   Atom, as a row of AMP writes it, depends on no plain fact; or holds only where something has no name.

given_by_schema(base(Atom)) =>
    given_by_schema(Atom).
given_by_schema(holds(Predicate, _, Object)) =>
    atom(Predicate),
    (   Predicate == rdf:type
    ->  atom(Object), \+ \+ metaclass(Object, _)
    ;   \+ \+ ( schema_property(Predicate, Kind, _), Kind \== individual )
    ).
given_by_schema(Atom) =>
    functor(Atom, Name, _),
    \+ memberchk(Name, [neg, guard, in_distinct_class, in_distinct_property, distinct_individual]),
    \+ list_helper(Atom).

about_unnamed(Atom) :-
    functor(Atom, Name, Arity),
    \+ memberchk(Name, [holds, clash]),
    \+ schema_relation(Atom),
    functor(Head, Name, Arity),
    amp_axiom(Row, forward, Head, _),
    unnamed_row(Row),
    !.

%!  reasons(+Atom, -Goals:list) is nondet.
%
%   Each way for Atom to be a lemma, over what is stored: the backward axioms and eq_ref are unfolded.

reasons(Atom, [base(Atom)]).
reasons(Atom, Body) :-
    subsumes_term(holds(_, _, _), Atom),
    Atom = owl:sameAs(_, _),
    amp_axiom(_, theorem, Atom, Body).
reasons(Atom, Goals) :-
    \+ given_by_schema(Atom),
    backward_axiom(Atom, Body),
    partition(own_schema, Body, Schema, Goals),
    maplist(lemma, Schema).

own_schema(Atom) :-
    given_by_schema(Atom),
    \+ subsumes_term(rdfs:subClassOf(_, _), Atom).

%!  steps(+Goals:list, -Steps:list) is det.
%
%   Goals are as in the ledger. Steps share their variables.
%
%   @throws not_followed(Reason) if a database cannot take one of them.

steps(Goals, Steps) :-
    foldl(step, Goals, Steps, []).

step(steps(Steps), All, Tail) =>
    append(Steps, Tail, All).
step(or(Branches), Steps, Tail) =>
    maplist(steps, Branches, Each),
    Steps = [or(Each)|Tail].
step(unprovable(Goals), Steps, Tail) =>
    steps(Goals, Inner),
    Steps = [not(Inner)|Tail].
step(guard(_, Guard), Steps, Tail), ground(Guard), Guard \= within_budget(_) =>
    ( guard(Guard) -> Steps = Tail ; Steps = [or([])|Tail] ).
step(guard(Needs, Guard), Steps, Tail) =>
    guard_steps(Guard, Needs, Own),
    append(Own, Tail, Steps).
step(Atom, _, _), functor(Atom, absent, _) =>
    throw(not_followed("this engine does not follow the negation in a view"-[])).
step(base(Atom), Steps, Tail) =>
    stored_step(Atom, Step),
    Steps = [Step|Tail].
step(Atom, Steps, Tail), ( Atom == clash ; about_unnamed(Atom) ) =>
    Steps = [or([])|Tail].
step(Atom, Steps, Tail), Atom \= holds(_, _, _), given_by_schema(Atom) =>
    term_variables(Atom, Variables),
    findall(Cells, ( lemma(Atom), maplist(as_cell, Variables, Cells) ), Found),
    sort(Found, Rows),
    Steps = [rows(Variables, Rows)|Tail].
step(Atom, Steps, Tail) =>
    term_variables(Atom, Variables),
    findall(Variables-Goals, reasons(Atom, Goals), Ways),
    maplist(way_steps(Variables), Ways, Branches),
    ( Branches = [Only] -> append(Only, Tail, Steps) ; Steps = [or(Branches)|Tail] ).

%   A structure, such as a data range, can only be compared there.

as_cell(Value, Cell) :-
    ( compound(Value), \+ is_list(Value) -> format(atom(Cell), '~k', [Value]) ; Cell = Value ).

way_steps(Variables, Values-Goals, Steps) :-
    foldl(equation(Variables), Variables, Values, Equations, []),
    steps(Goals, Own),
    append(Own, Equations, Steps).

%!  equation(+Variables:list, +Variable, +Value, -Steps:list, ?Tail) is det.
%
%   Value is what a copy of Variable has become. If that is a variable of its own, it is made Variable.

equation(Variables, Variable, Value, Equations, Tail) :-
    (   var(Value),
        free_of_var(Value, Variables)
    ->  Value = Variable, Equations = Tail
    ;   Equations = [equal(Variable, Value)|Tail]
    ).

%!  stored_step(+Atom, -Step) is det.

stored_step(Atom, atom(Relation, Arguments)) :-
    ( Atom = neg(holds(P, S, O)) -> Relation = neg, Arguments = [P, S, O] ; Atom =.. [Relation|Arguments] ),
    maplist(must_be_flat, Arguments).

must_be_flat(Argument) :-
    (   ( var(Argument) ; ground(Argument) )
    ->  true
    ;   throw(not_followed("this engine does not match a list that has variables in it"-[]))
    ).

guard_steps(X = Y, _, Steps) =>
    maplist(must_be_flat, [X, Y]),
    Steps = [equal(X, Y)].
guard_steps(X \== Y, _, Steps) =>
    maplist(must_be_flat, [X, Y]),
    Steps = [differ(X, Y)].
guard_steps(member(X, List), _, Steps), var(X), ground(List) =>
    findall([Member], guard(member(Member, List)), Rows),
    Steps = [rows([X], Rows)].
guard_steps(within_budget(Rule), _, Steps) =>
    Steps = [budget(Rule)].
guard_steps(Guard, _, Steps), Guard =.. [Test, X], kind_test(Test, Kind, Truth) =>
    ( Test == particular -> Steps = [] ; Steps = [kind(X, Kind, Truth)] ).
guard_steps(Guard, Needs, Steps) =>
    term_variables(Needs, Inputs),
    term_variables(Inputs-Guard, All),
    append(Inputs, Outputs, All),
    format(string(Text), '~k', [computation(Inputs, Outputs, Guard)]),
    shortcut(Guard, Shortcut),
    (   ( Guard = builtin(_, _) ; Guard = local_name(_, _, _) )
    ->  Tests = []
    ;   ( Guard = different_values(_, _) ; Guard =.. [_, _, Range], compound(Range), ground(Range) )
    ->  maplist(literal_test, Inputs, Tests)
    ;   throw(not_followed("this engine tests a value only against a range that is given"-[]))
    ),
    append(Tests, [compute(Text, Inputs, Outputs, Shortcut)], Steps).

kind_test(literal, literal, true).
kind_test(resource, literal, false).
kind_test(named, helper, false).
kind_test(identified, blank, false).
kind_test(anonymous, anonymous, true).
kind_test(particular, helper, true).            % no made-up individual reaches the database

literal_test(X, kind(X, literal, true)).

%   What a database may do to spare Prolog most values: test one literal for all of its form, or run the built-in.

shortcut(Guard, Shortcut) :-
    (   Guard =.. [_, _, Range],
        subsumes_term(datatype(_), Range),
        Range = datatype(Datatype),
        datatype_space(Datatype, _, Subset),
        ( atom(Subset) ; Subset == integers(none, none) )
    ->  Shortcut = by_form
    ;   Guard = builtin(Name, Arguments),
        standard_local_name(swrlb, Local, Name),
        forall(member(Argument, Arguments), ( var(Argument) ; atom(Argument) ))
    ->  Shortcut = builtin(Local, Arguments)
    ;   Shortcut = none
    ).

%!  sealed(+Term, -Copy) is det.
%
%   Copy has numbered variables, which can cross the wire.

sealed(Term, Copy) :-
    copy_term(Term, Copy),
    numbervars(Copy, 0, _).
