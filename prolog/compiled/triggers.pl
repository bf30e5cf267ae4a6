:- module(triggers,
          [ add_triggers/3,             % +Id, +Head, +Body
            add_trigger/4,              % +Id, +Tuple, +Origin, :Action
            has_triggers/1,             % +Id
            remove_triggers/1,          % +Id
            run_rule/4,                 % +Id, +Head, +Body, -New
            rule_goal/5,                % +Head, +Body, +Bound, -New, -Goal
            join_goal/3,                % +Body, +Bound, -Goal
            is_hint/1,                  % +Goal
            catch_up/1,                 % -New
            fire_all/3                  % +Tuples, +Origin, -New
          ]).
:- use_module('../terms/journal').
:- use_module('../program/planner').
:- use_module('../program/guards').
:- use_module(relations).
:- use_module(groups).
:- use_module(costs).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Rules as Prolog clauses

A rule gets one clause of fire/3 for each atom of its body: when a new tuple matches that atom,
the clause joins the others and stores the head. Head is stored/3, or call(Goal) for an action.
*/

:- meta_predicate add_trigger(+, +, +, 0).
:- dynamic
    fire/3,                             % Tuple, Origin, New
    fire_on/4,                          % Constant, Position, Tuple, New
    dispatched/2,                       % Functor, Position
    put_off/3,                          % Needed, Trie, Tuple
    trigger_of/2.                       % Id, Reference

%!  add_triggers(+Id, +Head, +Body:list) is det.

add_triggers(Id, Head, Body) :-
    forall(( select(stored(_, _, Tuple), Body, Rest),
             rule_goal(Head, Rest, Tuple, New, Goal),
             costed(Id, Goal, Costed)
           ),
           add_firing(Id, Tuple, New, Costed)).

%   Many rules may wait on one relation, each for its own constant. Those are found by that constant.

add_firing(Id, Tuple, New, Goal) :-
    (   compound(Tuple),
        findall(Position, ( arg(Position, Tuple, Constant), atom(Constant), \+ memberchk(Constant, [out, in]) ), [Position|_])
    ->  arg(Position, Tuple, Constant),
        functor(Tuple, Functor, Arity),
        (   dispatched(Functor, Position)
        ->  true
        ;   assertz(dispatched(Functor, Position)),
            functor(Any, Functor, Arity),
            arg(Position, Any, Key),
            assertz((fire(Any, _, Found) :- fire_on(Key, Position, Any, Found)))
        ),
        add_clause(Id, (fire_on(Constant, Position, Tuple, New) :- Goal))
    ;   add_clause(Id, (fire(Tuple, _, New) :- Goal))
    ).

%!  add_trigger(+Id, +Tuple, ?Origin, :Action) is det.
%
%   Action runs for each new Tuple that has this Origin.

add_trigger(Id, Tuple, Origin, Action) :-
    add_clause(Id, (fire(Tuple, Origin, _) :- Action, fail)).

add_clause(Id, Clause) :-
    assertz(Clause, Reference),
    assertz(trigger_of(Id, Reference)),
    on_undo(erase_triggers(Id)).

erase_triggers(Id) :-
    forall(retract(trigger_of(Id, Reference)), erase(Reference)).

%!  has_triggers(+Id) is semidet.

has_triggers(Id) :-
    \+ \+ trigger_of(Id, _).

%!  remove_triggers(+Id) is det.

remove_triggers(Id) :-
    findall((Head :- Body), ( trigger_of(Id, Reference), clause(Head, Body, Reference) ), Clauses),
    erase_triggers(Id),
    on_undo(forall(member(Clause, Clauses), ( assertz(Clause, New), assertz(trigger_of(Id, New)) ))).

%!  run_rule(+Id, +Head, +Body:list, -New:list) is det.
%
%   Applies the rule to all that is stored. New lists the tuples that this adds.

run_rule(Id, Head, Body, New) :-
    (   member(stored(_, Trie, _), Body),
        relation_size(Trie, 0)
    ->  New = []
    ;   rule_goal(Head, Body, [], Tuple, Goal),
        costed(Id, Goal, Costed),
        findall(Tuple, Costed, New)
    ).

%!  fire_all(+Tuples:list, +Origin, -New:list) is det.

fire_all(Tuples, Origin, New) :-
    findall(Derived, fire_each(Tuples, Origin, Derived), New).

fire_each(Tuples, Origin, Derived) :-
    member(Tuple, Tuples),
    fire(Tuple, Origin, Derived).

%!  join_goal(+Body:list, +Bound, -Goal) is det.
%
%   Goal finds the matches of Body, once the variables in Bound have values.

join_goal(Body, Bound, triggers:Goal) :-
    plan(rows, Body, Bound, Plan),
    term_variables(Bound, Known),
    body_goal(Plan, Known, true, Goal).

%!  rule_goal(+Head, +Body:list, +Bound, -New, -Goal) is det.
%
%   Goal, called in this module, also stores Head and succeeds for each tuple that is New. Hints
%   come last, so that they see all that has been stored up to the moment of the head.
%   One that needs early(Variables) is also tested as soon as those have values.

rule_goal(Head, Body, Bound, New, Goal) :-
    include(is_hint, Body, Hints0),
    exclude(comes_last, Body, Goals),
    plan(rows, Goals, Bound, Plan),
    head_goal(Head, New, Store),
    term_variables(Bound, Known),
    term_variables(Known-Plan, All),
    (   selectchk(guard(_, at_leisure), Hints0, Hints),
        Head = stored(_, Trie, Tuple)
    ->  body_goal(Hints, All, true, Needed),
        Last = ( Needed, assertz(put_off(Needed, Trie, Tuple)), fail )
    ;   body_goal(Hints0, All, Store, Last)
    ),
    body_goal(Plan, Known, Last, Goal).

comes_last(Goal) :-
    is_hint(Goal),
    \+ subsumes_term(guard(early(_), _), Goal).

%!  is_hint(+Goal) is semidet.

is_hint(guard(_, unless(_))).
is_hint(guard(_, at_leisure)).

%!  catch_up(-New:list) is semidet.
%
%   Draws the conclusions that were put off, where they are still needed. Fails if there are none.

catch_up(New) :-
    \+ \+ put_off(_, _, _),
    findall(Tuple,
            ( retract(put_off(Needed, Trie, Written)),
              call(Needed),
              normal_term(Written, Tuple),
              insert(Trie, Tuple, derived)
            ),
            New).

rows(stored(_, Trie, Tuple), Rows) :-
    relation_size(Trie, Size),
    Tuple =.. [_|Sketches],
    estimate(Size, Sketches, Rows).

head_goal(stored(_, Trie, Tuple), New, Goal) :-
    insert_goal(Trie, Tuple, New, Goal).
head_goal(call(Action), _, (Action, fail)).

body_goal([], _, Last, Last).
body_goal([guard(_, unless(Tests))|Steps], Known, Last, (\+ Goal, Rest)) :-
    !,
    body_goal(Tests, Known, true, Goal),
    body_goal(Steps, Known, Last, Rest).
body_goal([Step|Steps], Known0, Last, (Goal, Rest)) :-
    term_variables(Known0-Step, Known),
    (   Known == Known0
    ->  test_goal(Step, Goal)
    ;   step_goal(Step, Goal)
    ),
    body_goal(Steps, Known, Last, Rest).

test_goal(stored(_, Trie, Tuple), trie_lookup(Trie, Tuple, _)) :-
    !.
test_goal(Step, \+ \+ Goal) :-
    step_goal(Step, Goal).

step_goal(stored(_, _, Tuple), lemmas:Tuple).
step_goal(guard(_, Guard), Goal) :-
    guard_goal(Guard, Goal).

%   Lists and kinds keep the names that were written, so their members need their representatives.

guard_goal(X \== Y, X \== Y) :-
    !.
guard_goal(Guard, ( guard(AsWritten), representative(Written, Name) )) :-
    gives_name(Guard, Name, AsWritten, Written),
    !.
guard_goal(Guard, guard(Guard)).

gives_name(member(X, List), X, member(W, List), W).
gives_name(sole(X, List), X, sole(W, List), W).
gives_name(numbered(List, Group, Index, X), X, numbered(List, Group, Index, W), W).
gives_name(node_of(Kind, X), X, node_of(Kind, W), W).
gives_name(core_class(Kind, X), X, core_class(Kind, W), W).
gives_name(core_role(Kind, X, Direction), X, core_role(Kind, W, Direction), W).
