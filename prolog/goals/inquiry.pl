:- module(inquiry,
          [ inquire/3,                  % +Goals, +Variables, +Options
            inquire_of_contexts/3,      % +Goals, +Variables, +Options
            inquire_consistency/0,
            glance_at_consistency/0,
            by_cases_if_open/1,         % :Goal
            no_model/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/stopping').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module('../ledger/opaque').
:- use_module('../ledger/faults').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module(answers).
:- use_module(certainty).
:- use_module(disjunctions).
:- use_module(rows).
:- autoload('../classify/classified', [suits_contexts/2, in_classified/3]).
:- autoload('../tableau/deciding', [with_cases/4]).
:- use_module(library(lists)).
:- autoload(library(occurs), [sub_term/2, free_of_var/2]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Which means a question gets

The axioms of AMP come first. Where the ledger shows that they leave the question open, it goes to the
contexts if it is one that they answer, and then to the tableau. Neither is loaded before that, so
small Horn input never pays for them. Of a large schema the contexts are asked first, since they
need nothing compiled.
*/

:- meta_predicate by_cases_if_open(0).
:- dynamic verdict/2.                   % Version, `model`, `no_model` or `undecided`

%!  no_model is semidet.
%
%   The tableau has found that the input contradicts itself.

no_model :-
    program_version(Version),
    verdict(Version, no_model).

%!  inquire_consistency is det.
%!  glance_at_consistency is det.
%
%   The second spends a small part of the budget, once, and notes no gaps. It is for when the answer
%   in hand holds anyway.

inquire_consistency :-
    note_standing_gaps,
    note_runaway_rules,
    ( noted_gap(_, cases, _), then_contexts([], [], []) -> take_rows(_) ; ignore(by_cases_if_open(true)) ).

glance_at_consistency :-
    note_standing_gaps,
    program_version(Version),
    (   noted_gap(_, cases, _),
        \+ verdict(Version, _)
    ->  ignore(by_cases(0.05, doubtful, true))
    ;   true
    ),
    clear_gaps.

%!  by_cases_if_open(:Goal) is semidet.
%
%   If the gaps noted so far call for it, runs Goal with the tableau. Fails if that does not finish.

by_cases_if_open(Goal) :-
    (   noted_gap(_, cases, _)
    ->  ( standing_cases -> Consistency = doubtful ; Consistency = known ),
        by_cases(1, Consistency, Goal)
    ;   true
    ).

by_cases(Share, Consistency, Goal) :-
    with_cases(Share, Consistency, Goal, Outcome),
    ( Outcome == undecided, was_stopped -> true ; keep_verdict(Outcome) ),
    Outcome \== undecided.

keep_verdict(Outcome) :-
    program_version(Version),
    retractall(verdict(_, _)),
    assertz(verdict(Version, Outcome)).

%!  inquire_of_contexts(+Goals:list, +Variables:list, +Options:list) is semidet.
%
%   As inquire/3, with no commit. Fails unless the schema is large, the input is consistent, and the
%   contexts find all the answers.

inquire_of_contexts(Goals, Variables, Options) :-
    engine(compiled),
    is_mostly_schema,
    \+ \+ ( apply_equations(Goals), through_contexts(0.3, Goals, Variables, Options, model) ),
    keep_certain_rows.

%   Where the facts outweigh the schema, the compiled rules are quicker.

is_mostly_schema :-
    Axioms = [rdfs:subClassOf, owl:equivalentClass, owl:onProperty, rdfs:subPropertyOf, rdfs:domain, rdfs:range],
    stated_size(Predicate-none, member(Predicate, Axioms), Schema),
    Schema > 500,
    stated_size(Key, fact_key(Key), Facts),
    Facts < 4 * Schema + 2000.

fact_key(Predicate-Class) :-
    stated_key(Predicate, Class),
    ( Class == none -> \+ reserved(Predicate), \+ pure_annotation(Predicate) ; \+ reserved(Class) ).

stated_size(Key, Keys, Size) :-
    Key = Predicate-Class,
    findall(Length, ( Keys, stated_terms(Predicate, Class, Terms), length(Terms, Length) ), Lengths),
    sum_list(Lengths, Size).

then_contexts(Goals, Variables, Options) :-
    through_contexts(0.05, Goals, Variables, Options, Outcome),
    keep_verdict(Outcome).

%   The contexts have a model of all that could be read, so that is the only gap left.

through_contexts(Share, Goals, Variables, Options, Outcome) :-
    \+ memberchk(all, Options),
    suits_contexts(Goals, Variables),
    (   in_classified(Share, collect_answers(Goals, Variables, [contexts|Options]), Found),
        Found = Outcome
    ->  clear_gaps,
        forall(unread(Sentence, Use, Reason), note_gap(Sentence, Use, Reason))
    ;   drop_assumed_rows,
        fail
    ).

%!  inquire(+Goals:list, +Variables:list, +Options:list) is det.
%
%   As collect_answers/3, by all the means there are, and every row that is left is certain.

inquire(Goals, Variables, Options) :-
    \+ \+ ( apply_equations(Goals), by_all_means(Goals, Variables, Options) ),
    keep_certain_rows.

%   Classifying by trials is put off where the tableau will do it anyway.

by_all_means(Goals, Variables, Options) :-
    note_standing_gaps,
    (   standing_cases,
        classifies(Goals)
    ->  First = [so_far|Options]
    ;   First = Options
    ),
    collect_answers(Goals, Variables, First),
    note_hidden_denial(Goals, Variables),
    note_open_choices(Goals, Variables, lemmas),
    note_opaque(Goals),
    note_runaway_rules,
    (   ( is_settled(Variables) ; has_enough_rows(Options) )
    ->  glance_at_consistency
    ;   \+ noted_gap(_, cases, _)
    ->  true
    ;   drop_assumed_rows,
        then_contexts(Goals, Variables, Options)
    ->  note_opaque(Goals)
    ;   by_cases_if_open(( collect_answers(Goals, Variables, [cases|Options]), note_open_choices(Goals, Variables, cases) ))
    ->  true
    ;   First == Options
    ->  true
    ;   collect_answers(Goals, Variables, Options)
    ).

note_opaque(Goals) :-
    forall(opaque_in_goal(Goals, Reason), note_gap(goal, partly, Reason)).

%   Even Horn input can entail that one of several things is outside a class, and not say which.

note_hidden_denial(Goals, Shown) :-
    (   sub_term(Goal, Goals),
        denial(Goal, holds(Predicate, Subject, Object)),
        (   Predicate == rdf:type
        ->  \+ ( atom(Object), reserved(Object) ),
            End = Subject
        ;   member(End, [Subject, Object])
        ),
        var(End),
        free_of_var(End, Shown)
    ->  note_gap(goal, cases, "an existential variable under classical negation needs reasoning by cases"-[])
    ;   true
    ).

denial(Goal, Atom) :-
    (   subsumes_term(neg(_), Goal)
    ->  Goal = neg(Atom)
    ;   subsumes_term(owl:differentFrom(_, _), Goal),
        Atom = Goal
    ).

classifies(Goals) :-
    member(holds(Predicate, Subject, _), Goals),
    var(Subject),
    ( var(Predicate) ; Predicate == rdfs:subClassOf ; Predicate == owl:equivalentClass ),
    !.
