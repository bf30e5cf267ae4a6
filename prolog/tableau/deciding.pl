:- module(deciding,
          [ with_cases/4                % +Share, +Consistency, :Goal, -Outcome
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/rules').
:- use_module('../program/signature').
:- use_module('../lemmas/gaps').
:- use_module('../program/limits').
:- use_module(role_box).
:- use_module(expansions).
:- use_module(ontology).
:- use_module(graph).
:- use_module(models).
:- use_module(entailed).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Handing a question over to the tableau
*/

:- dynamic fed/1.
:- meta_predicate with_cases(+, +, 0, -).

%!  with_cases(+Share, +Consistency, :Goal, -Outcome) is det.
%
%   Runs Goal, which may use by_cases/1, and drops the gaps that the tableau closes. Consistency is
%   `known` or `doubtful`. Outcome is `model`, `no_model`, or `undecided` if that Share of the time
%   budget runs out.

with_cases(Share, Consistency, Goal, Outcome) :-
    start_budget(Share),
    catch(decide(Consistency, Goal, Outcome), budget_spent(Reason),
          ( note_gap(goal, limit, Reason), Outcome = undecided )).

decide(Consistency, Goal, Outcome) :-
    ready_tableau,
    (   ( Consistency == known ; has_model, feed_rules, \+ lemma(clash), has_model )
    ->  once(Goal),
        close_gaps,
        forall(shortfall(Sentence, Reason), note_gap(Sentence, partly, Reason)),
        Outcome = model
    ;   Outcome = no_model
    ).

%   The rules that the tableau cannot apply run over what it proves, until nothing is new.

feed_rules :-
    program_version(Version),
    (   \+ fed(Version),
        findall(Atom, ( left_out(rule(Id), _), rule_clause(Id, _, Body), member(Atom, Body), is_fact(Atom) ), Atoms),
        findall(Atom, ( member(Atom, Atoms), by_cases(Atom), \+ lemma(Atom) ), Found),
        sort(Found, [Fact|Facts])
    ->  maplist(note_proved, [Fact|Facts], Given),
        take_as_given(Given),
        ready_tableau,
        feed_rules
    ;   retractall(fed(_)),
        assertz(fed(Version))
    ).

is_fact(holds(Predicate, _, _)) :-
    ( reserved(Predicate) -> vocabulary(Predicate, rdf, type) ; true ).

shortfall(Sentence, Reason) :-
    left_out(Sentence, Reason),
    Reason \== view.
shortfall(goal, "OWL 2 DL does not let {} be both composite and constrained"-[Property]) :-
    counted_composite(Role),
    once(( role(Property, Role) ; inverse(Role, Inverse), role(Property, Inverse) )).
shortfall(goal, "it could not be decided {}"-[Text]) :-
    doubt(Text).
