:- module(models,
          [ ready_tableau/0,
            has_model/0,
            in_model/2,                 % -Graph, :Goal
            satisfiable/1,              % +Assertions
            satisfiable/4               % +Assertions, -Graph, :Goal, -Found
          ]).
:- use_module('../lemmas/engine').
:- use_module('../terms/notation').
:- use_module('../terms/stopping').
:- use_module('../program/limits').
:- use_module(concepts).
:- use_module(ontology).
:- use_module(nodes).
:- use_module(graph).
:- use_module(assertions).
:- use_module(bounds).
:- use_module(effort).
:- use_module(puns).
:- use_module(tableau).
:- use_module(library(lists)).
:- use_module(library(occurs)).

/** <module> One model of the input, kept for many questions

A question is first put to the finished model, whose choices stay as they are. Only if it clashes
with one of those choices does the search start again, from the facts that needed none.
*/

:- meta_predicate in_model(-, 0), satisfiable(+, -, 1, -).
:- dynamic loaded_version/1, outcome/1, gave_up/2, hard_won/1.

%!  ready_tableau is det.
%
%   Loads the program, unless it has not changed.

ready_tableau :-
    program_version(Version),
    (   loaded_version(Version)
    ->  true
    ;   retractall(loaded_version(_)),
        retractall(outcome(_)),
        retractall(gave_up(_, _)),
        retractall(hard_won(_)),
        retractall(doubt(_)),
        clear_failures,
        load_ontology,
        load_puns,
        assertz(loaded_version(Version))
    ).

%!  has_model is semidet.
%
%   A search that ran out of time is not made again unless there is more.

has_model :-
    ready_tableau,
    (   outcome(Outcome)
    ->  true
    ;   budget_left(Seconds),
        ( gave_up(Before, Reason), Seconds < Before * 1.2 -> throw(budget_spent(Reason)) ; true ),
        catch(( \+ \+ find_model -> Outcome = model ; Outcome = none ), budget_spent(Reason),
              ( ( was_stopped -> true ; asserta(gave_up(Seconds, Reason)) ), throw(budget_spent(Reason)) )),
        assertz(outcome(Outcome))
    ),
    Outcome == model.

find_model :-
    findall(Assertion, given(Assertion), Assertions),
    findall(Name, individual(Name), Names),
    new_graph(Graph),
    add_roots(Graph, Names, _),
    make_all(Assertions, Graph),
    settle(Graph),
    nb_setval(start_graph, Graph),
    complete(Graph),
    nb_setval(model_graph, Graph).

make_all([], _).
make_all([Assertion|Assertions], Graph) :-
    within_time,
    make(Graph, Assertion, 0),
    make_all(Assertions, Graph).

%!  in_model(-Graph, :Goal) is nondet.
%
%   Goal reads the model, and must not change it.

in_model(Graph, Goal) :-
    has_model,
    nb_getval(model_graph, Graph),
    call(Goal).

%!  satisfiable(+Assertions:list) is semidet.
%!  satisfiable(+Assertions:list, -Graph, :Goal, -Found:list) is semidet.
%
%   The input has a model in which Assertions hold. Found lists each X with call(Goal, X) in its Graph.

satisfiable(Assertions) :-
    satisfiable(Assertions, _, nothing, _).

nothing(_) :-
    fail.

satisfiable(Assertions, Graph, Goal, Found) :-
    ready_tableau,
    (   \+ has_nominals,
        \+ ( outcome(model), in_model(Model, joins_classes(Model)) ),
        \+ memberchk(everywhere(_), Assertions),
        \+ ( sub_term(Name, Assertions), atom(Name), ( individual(Name) ; \+ helper_name(Name) ) )
    ->  extended(new_graph, Assertions, Graph, Goal, Found)
    ;   has_model,
        extended(nb_getval(model_graph), Assertions, Graph, Goal, Found)
    ->  true
    ;   \+ nb_getval(clash_reasons, 0),
        findall(Fact, hard_won(Fact), Facts),
        append(Facts, Assertions, All),
        (   extended(nb_getval(start_graph), All, Graph, Goal, Found)
        ->  true
        ;   note_refuted(Assertions),
            fail
        )
    ).

%   The opposite of what took a hard search to refute is given to later searches.

note_refuted(Assertions) :-
    (   was_hard,
        Assertions = [Refuted],
        opposite(Refuted, Fact)
    ->  assertz(hard_won(Fact))
    ;   true
    ).

opposite(member(Name, Concept), member(Name, Opposite)) :-
    negated(Concept, Opposite).
opposite(apart([Name, Other]), same(Name, Other)).
opposite(same(Name, Other), apart([Name, Other])).

extended(Start, Assertions, Graph, Goal, Found) :-
    findall(List,
            once(( call(Start, Graph),
                   make_all(Assertions, Graph),
                   complete(Graph),
                   findall(X, call(Goal, X), List)
                 )),
            [Found]).
