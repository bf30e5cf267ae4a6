:- module(set_requests,
          [ set_answer/3                % +Request, :WriteRow, -Fields
          ]).
:- use_module('../terms/notation').
:- use_module('../program/limits').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module('../goals/derived').
:- use_module(set_steps).
:- use_module(set_rules).
:- use_module(set_gaps).
:- use_module(set_goals).
:- use_module(set_values).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What the engines that work a set at a time ask of the worker

The other end is metalogic/bulk/rules/planner.py.
*/

:- meta_predicate set_answer(+, 1, -).

%!  set_answer(+Request, :WriteRow, -Fields:list) is det.
%
%   given(Late, Request) is answered with the schema facts that the database has derived.

set_answer(given(Late, Request), Write, Fields) :-
    (   Late == []
    ->  set_answer(Request, Write, Fields)
    ;   findall(Found, supposing(Late, set_answer(Request, Write, Found)), [Fields])
    ).
set_answer(ready, _, []).
set_answer(plan, Write, Fields) :-
    Fields = [ program=Rules, conditions=Conditions, existentials=Existentials, keys=Keys, fit=Fit,
               budget=Budget, seconds=Seconds, nominals=Nominals, looks_past=LooksPast,
               clash=Clash, can_clash=CanClash
             ],
    ( lemma(clash) -> Clash = true ; Clash = false ),
    ( can_clash -> CanClash = true ; CanClash = false ),
    note_standing_gaps,
    forall(schema_fact(Row), ( maplist(cell, Row, Cells), call(Write, Cells) )),
    note_runaway_rules,
    all(set_rule, Rules),
    all(set_condition, Conditions),
    all(existential, Existentials),
    all(nominal, Nominals),
    ( looks_past_nominals -> LooksPast = true ; LooksPast = false ),
    findall([Predicate, Class], schema_key(Predicate, Class), Keys),
    informative(holds(P, S, O), Steps),
    sealed(goal([P, S, O], Steps), Fit),
    limit(computed_values, Budget),
    limit(case_seconds, Seconds).
set_answer(ledger, _, []) :-
    forall(set_rule(_), true),
    forall(set_entry(Sentence, Use, Reason), note_gap(Sentence, Use, Reason)).
set_answer(tried(Classes), _, [tried=Tried]) :-
    prepare([holds(_, _, _)]),
    maplist(tried, Classes, Tried).
set_answer(goal(Goals, Variables, Options), _, Fields) :-
    set_goal(Goals, Variables, Options, Fields).
set_answer(subsumptions, Write, []) :-
    each_derived_triple(subsumption(Write)).
set_answer(computed(Computation, Rows), Write, []) :-
    forall(computed(Computation, Rows, Result), call(Write, Result)).
set_answer(respelled(Literals), Write, []) :-
    forall(respelled(Literals, Row), call(Write, Row)).

all(Relation, Set) :-
    findall(Each, call(Relation, Each), Found),
    sort(Found, Set).

cell(Value, Cell) :-
    ( integer(Value) -> atom_number(Cell, Value) ; Cell = Value ).

subsumption(Write, Subject, Predicate, Object) :-
    ( memberchk(Predicate, [rdfs:subClassOf, owl:equivalentClass]) -> call(Write, [Predicate, Subject, Object]) ; true ).
