:- module(whole_intake,
          [ take_in/2,                  % +Sentences, -Axioms
            admit_arrivals/0,
            goal_order/2                % +Atoms, -Ordered
          ]).
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/planner').
:- use_module(given).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).

/** <module> Taking in the statements and rules, as metalogic itself does
*/

%!  take_in(+Sentences:list, -Axioms:list) is det.
%
%   The Sentences replace the program. Axioms has Head-Body for each axiom that runs as it is written.
%   The input's own are checked and ordered like rules.

take_in(Sentences, Axioms) :-
    undo_trials,
    begin_trial,
    forall(given(semantics, [Semantics]), use_semantics(Semantics)),
    partition(runs_as_written, Sentences, Table, Others),
    maplist(add_numbered, Others),
    admit_arrivals,
    findall(Head-Body,
            ( member(axiom(_, Heads, Body), Table), ( Heads == [] -> Head = clash ; member(Head, Heads) ) ),
            Axioms).

undo_trials :-
    ( in_trial -> undo_trial, undo_trials ; true ).

runs_as_written(axiom(Clause, _, Body)) :-
    \+ ( given(own_axiom, [Own]), Own =@= Clause ),
    \+ memberchk(builtin(_, _), Body).

add_numbered(Sentence) :-
    (   Sentence =.. [Kind, _, Heads, Body], Kind \== holds
    ->  gensym(Kind, Id),
        Numbered =.. [Kind, Id, Heads, Body],
        add_sentence(Numbered)
    ;   add_sentence(Sentence)
    ).

%!  admit_arrivals is det.

admit_arrivals :-
    take_arrivals(Arrivals),
    forall(( member(Arrival, Arrivals), schema_sentence(Arrival, Sentence), declare(Sentence, _) ), true),
    forall(( member(Rule, Arrivals), Rule = rule(_, _, _) ), admit_rule(Rule)).

%!  goal_order(+Atoms:list, -Ordered:list) is det.
%
%   Built-ins and data ranges become guards, which wait for their arguments.

goal_order(Atoms, Ordered) :-
    forall(( member(Atom, Atoms), unknown_builtin(Atom, _) ),
           throw(error(existence_error(builtin, Atom), context(_, 'only --all-axioms saves every built-in')))),
    maplist(data_range_test, Atoms, Goals),
    ( plan(open_arguments, Goals, [], Ordered) -> true ; instantiation_error(Atoms) ).

open_arguments(Atom, Count) :-
    term_variables(Atom, Variables),
    length(Variables, Count).
