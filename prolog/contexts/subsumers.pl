:- module(subsumers,
          [ load_contexts/0,
            with_contexts/2,            % +Share, :Goal
            consistency/1,              % -Outcome
            subsumers/2,                % +Concept, -Result
            leaf_subsumers/2,           % +Class, -Result
            types/2,                    % +Name, -Result
            is_member/3,                % +Name, +Class, -Truth
            outcome/3                   % +Who, +Concepts, -Outcome
          ]).
:- use_module('../program/program').
:- use_module(allowance).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(stated_shapes).
:- use_module(normal_form).
:- use_module(schema_rules).
:- use_module(actions).
:- use_module(labels).
:- use_module(named_facts).
:- use_module(punned_names).
:- use_module(data_ends).
:- use_module(context_store).
:- use_module(context_search).
:- use_module(named_graph).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(ordsets)).

/** <module> The classes above a class, and those of an individual

A context's certain label has the _known_ subsumers, and its whole label the _possible_ ones. On Horn
input they are the same. Otherwise each possible one is denied in turn, and every model that this finds
rules out more, as in Glimm and others, "A Novel Approach to Ontology Classification".
*/

:- meta_predicate with_contexts(+, 0).
:- dynamic loaded/1, loaded_size/1, known_consistency/1, proved/2, opened_all/0.

%   Unless the schema names an individual, the facts bear only on consistency, and many are left to AMP.

most_facts(Most) :-
    ( named_in_schema(_) -> Most = 300 000 ; Most = 20 000 ).

%!  load_contexts is det.
%
%   Reads the program, unless it has not changed. It needs no commit.

load_contexts :-
    program_edition(Edition),
    (   loaded(Edition)
    ->  true
    ;   maplist(retractall, [loaded(_), loaded_size(_), known_consistency(_), proved(_, _), opened_all]),
        clear_concept_table, clear_normal_form, clear_actions, clear_contexts, forget_running_out,
        forget_aliases, forget_classes_of_values,
        load_role_table,
        load_stated_shapes,
        load_schema_rules,
        finish_normal_form,
        doubt_reserved_classes,
        most_facts(Most),
        load_named_facts(Most),
        seal_concept_table,
        concept_count(Concepts),
        told_count(Facts),
        Size is Concepts + Facts,
        assertz(loaded_size(Size)),
        assertz(loaded(Edition))
    ).

%!  with_contexts(+Share, :Goal) is semidet.
%
%   Runs Goal once, where it may use the rest of this module. Fails if a limit on size is reached.
%   Share is as in allowance.pl.

with_contexts(Share, Goal) :-
    ( ran_out(Before), Before < Share -> retractall(loaded(_)) ; true ),
    load_contexts,
    loaded_size(Size),
    start_allowance(Share, Size),
    catch(findall(Goal, ( begin_search, once(Goal) ), [Goal]), Error, cut_off(Error)).

cut_off(Error) :-
    retractall(loaded(_)),
    Error \= budget_spent(_),
    throw(Error).

%!  consistency(-Outcome) is det.
%
%   Outcome is `model`, `no_model` or `unknown`. This comes before any other question.

consistency(Outcome) :-
    (   known_consistency(Known)
    ->  true
    ;   build_named_graph(Known),
        ( Known == unknown, ( restricts_everything ; may_equate_names ) -> assertz(opened_all) ; true ),
        assertz(known_consistency(Known))
    ),
    Outcome = Known.

%!  subsumers(+Concept, -Result) is det.
%!  leaf_subsumers(+Class, -Result) is det.
%!  types(+Name, -Result) is det.
%
%   Result is `unsatisfiable`, or classes(Sure, Open): the ordered sets of the classes that hold and of
%   those that were not decided. Open may be `all`. Those left out do not hold, if the input is consistent.
%   The second is quicker for a class whose context no other will need.

subsumers(Concept, Result) :-
    decide(new, [Concept], Result).

leaf_subsumers(Class, Result) :-
    (   \+ opened_all,
        passing_label(Class, Label)
    ->  classes(Label, Found),
        sort(Found, Sure),
        Result = classes(Sure, [])
    ;   subsumers(Class, Result)
    ).

types(Name, Result) :-
    decide(Name, [], Result).

decide(Who, Core, Result) :-
    outcome(Who, Core, Outcome),
    (   Outcome = model(Sure, Label)
    ->  classes(Sure, Known),
        (   Label == Sure
        ->  Result = classes(Known, [])
        ;   classes(Label, Possible),
            findall(Super, ( member(Class, Known), proved(Class, Super) ), Inherited),
            sort(Inherited, More),
            ord_union(Known, More, Start),
            ord_subtract(Possible, Start, Candidates),
            sift(Candidates, Who, Core, Start, Proved, Open),
            ord_subtract(Proved, Start, New),
            forall(( Core = [Class], member(Super, New) ), assertz(proved(Class, Super))),
            Result = classes(Proved, Open)
        )
    ;   Outcome = unknown(Sure)
    ->  classes(Sure, Known),
        Result = classes(Known, all)
    ;   Result = Outcome
    ).

%!  is_member(+Name, +Class, -Truth) is det.
%
%   Truth is `true`, `false` or `unknown`.

is_member(Name, Class, Truth) :-
    outcome(Name, [], Outcome),
    (   arg(1, Outcome, Sure),
        ord_memberchk(Class, Sure)
    ->  Truth = true
    ;   Outcome = model(_, Label),
        \+ ord_memberchk(Class, Label)
    ->  Truth = false
    ;   sift([Class], Name, [], [], Proved, Open),
        ( Proved \== [] -> Truth = true ; Open \== [] -> Truth = unknown ; Truth = false )
    ).

classes([], []).
classes([Concept|Concepts], Classes) :-
    ( Concept > 0, Concept /\ 1 =:= 0 -> Classes = [Concept|Rest] ; Classes = Rest ),
    classes(Concepts, Rest).

sift([], _, _, Proved, Proved, []).
sift([Class|Candidates], Who, Core, Proved0, Proved, Open) :-
    Denied is -Class,
    outcome(Who, [Denied|Core], Outcome),
    (   Outcome == unsatisfiable
    ->  ord_add_element(Proved0, Class, Proved1), Left = Candidates, Open = Rest
    ;   Outcome = model(_, Label)
    ->  Proved1 = Proved0, ord_intersection(Candidates, Label, Left), Open = Rest
    ;   Proved1 = Proved0, Left = Candidates, Open = [Class|Rest]
    ),
    sift(Left, Who, Core, Proved1, Proved, Rest).

%!  outcome(+Who, +Concepts:list, -Outcome) is det.
%
%   As in_named_graph/3. A new individual needs the graph only if it speaks of a named one.

outcome(Who, Concepts, Outcome) :-
    (   Who == new
    ->  sort(Concepts, Core),
        ( Core = [_, _|_], last(Concepts, Last) -> context_of([Last], none, Base) ; Base = none ),
        settled_context(Core, Base, Context),
        alone(Context, Concepts, Found)
    ;   in_named_graph(Who, Concepts, Found)
    ),
    ( opened_all, Found = model(Sure, _) -> Outcome = unknown(Sure) ; Outcome = Found ).

alone(Context, Concepts, Outcome) :-
    (   solution(Context, Sure, Guessed)
    ->  solution_globals(Context, Globals, Hoped),
        solution_notes(Context, Notes),
        (   Globals-Hoped == []-[],
            \+ memberchk(is(_)-_, Notes)
        ->  ( Guessed == [] -> Label = Sure ; ord_union(Sure, Guessed, Label) ),
            Outcome = model(Sure, Label)
        ;   in_named_graph(new, Concepts, Found),
            with_known(Found, Sure, Outcome)
        )
    ;   Outcome = unsatisfiable
    ).

with_known(unsatisfiable, _, unsatisfiable).
with_known(model(Sure, Label), Known, model(All, Label)) :-
    ord_union(Sure, Known, All).
with_known(unknown(Sure), Known, unknown(All)) :-
    ord_union(Sure, Known, All).
