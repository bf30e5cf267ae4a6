:- module(server,
          [ serve/0
          ]).
:- use_module('../terms/notation').
:- use_module(wire).
:- use_module(time_limits).
:- use_module('../terms/journal').
:- use_module('../terms/progress').
:- use_module('../terms/stopping').
:- use_module('../values/literals', [literal_status/2]).
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../lemmas/engine').
:- use_module('../program/limits').
:- use_module('../ledger/ledger').
:- use_module('../ledger/faults').
:- use_module('../lemmas/gaps').
:- use_module('../lemmas/clashes').
:- use_module('../lemmas/candidates', [named/2]).
:- use_module('../goals/answers').
:- use_module('../goals/certainty').
:- use_module('../goals/rows').
:- use_module('../goals/strata').
:- use_module('../goals/inquiry').
:- use_module('../compiled/costs').
:- autoload('../values/registered', [register_builtin/5]).
:- autoload('../classify/hierarchies', [hierarchies/2]).
:- autoload('../classify/canonical_model', [canonical_model/2]).
:- autoload('../goals/derived', [each_derived_triple/1]).
:- autoload('../why/proofs', [goal_proofs/3, goal_support/4, clash_proofs/3]).
:- autoload('../why/splits', [split_proof/2]).
:- autoload('../why_not/askable', [questions/4, name_kind/2]).
:- autoload('../why_not/attempts', [attempts/6]).
:- autoload('../standalone/contents', [program_contents/1, note_missed_cases/1, unnamed_neighbour/1, unproved/2]).
:- autoload('../bulk/set_requests', [set_answer/3]).
:- use_module(library(lists)).

/** <module> The requests that a worker serves

A request that changes the program gets no reply, so that loading can run beside parsing.
*/

:- dynamic facts_are_elsewhere/0.       % so the absence of a fact here shows nothing

%!  serve is det.
%
%   Serves requests until the input ends, or until one leaves the lemmas unfit for another.

serve :-
    open_wire,
    report_progress(write_progress),
    set_prolog_flag(stack_limit, 64 000 000 000),
    set_prolog_flag(table_space, 64 000 000 000),
    catch(( repeat, read_request(Request), \+ handle(Request) ), Error, report(Error)),
    !.

handle(Request) :-
    Request \== end_of_file,
    (   Request = ask(_, ready)
    ->  heed_stops(false),
        reply([])
    ;   Request == stop                 % it was meant for the question before
    ->  true
    ;   Request = ask(Given, Question)
    ->  ( Given = stoppable(Limit) -> heed_stops(true) ; Limit = Given, heed_stops(false) ),
        review_annotations,
        ( kinds_outdated -> write_reply([outdated=true]) ; ask(Limit, Question) ),
        ( heeds_stops -> give_back_memory ; true )
    ;   unsettle_absences,
        change(Request)
    ->  true
    ;   domain_error(request, Request)
    ).

%   A worker that answers for long does not keep what its largest question needed.

give_back_memory :-
    statistics(cputime, Now),
    (   get_flag(next_trim, Time),
        Now < Time
    ->  true
    ;   garbage_collect,
        garbage_collect_clauses,
        trim_stacks,
        trim_heap,
        statistics(cputime, After),
        Next is After + max(0.2, 50 * (After - Now)),
        set_flag(next_trim, Next)
    ).

report(Error) :-
    (   Error = error(resource_error(_), _)
    ->  write_reply([out_of_memory=true])
    ;   format(string(Text), '~W', [Error, [max_depth(8), quoted(true)]]),
        write_reply([failure=Text])
    ).

change(engine(Engine)) :-
    ( memberchk(Engine, [duckdb, spark]) -> assertz(facts_are_elsewhere) ; use_engine(Engine) ).
change(semantics(Semantics)) :-
    use_semantics(Semantics).
change(profile(true)) :-
    keep_costs.
change(limit(Name, Value)) :-
    set_limit(Name, Value).
change(now(Time)) :-
    flag(now, _, Time).
change(builtin(Name, Family, Least, Greatest, File)) :-
    register_builtin(Name, Family, Least, Greatest, parent_results(File)).
change(unread(Truth)) :-
    set_unread(Truth).
change(block(Predicate, Class, Length)) :-
    read_terms(Length, Terms),
    add_block(Predicate, Class, Terms).
change(typed_block(Predicate, Length)) :-
    read_terms(Length, Terms),
    add_written_block(Predicate, Terms).
change(sentence(Sentence)) :-
    add_sentence(Sentence).
change(begin_scope) :-
    review_annotations,
    commit,
    begin_scope.
change(end_scope) :-
    commit,
    end_scope.

parent_results(File, Name, Inputs, Results) :-
    ask_parent(File, Name, Inputs, Written),
    canonical_terms(Written, Terms),
    list_to_set(Terms, Results).

ask(Limit, Question) :-
    clear_gaps,
    take_rows(_),
    ( Limit = until(Time, _) -> set_deadline(Time) ; set_deadline(none) ),
    catch(within(Limit, reply_to(Question, Fields)), Error, true),
    (   var(Error)
    ->  finish(Question, Fields)
    ;   Error = goal_error(Reason),
        \+ trial_was_cut
    ->  write_reply([goal_error=Reason])
    ;   Error == stopped,
        \+ trial_was_cut
    ->  keep_rows_so_far(Limit),
        finish(Question, []),
        free_dropped_rows
    ;   cut_short(Error, Limit, Question),
        fail
    ).

%   Some questions are answered from the stated blocks, which on a large schema saves most of the time.

reply_to(Question, Fields) :-
    (   from_stated(Question)
    ->  answer(Question, Fields)
    ;   from_contexts(Question)
    ->  Fields = [clashes=[]]
    ;   commit,
        settle_for(Question),
        answer(Question, Fields)
    ).

from_contexts(query(Goals, Variables, Options)) :-
    inquire_of_contexts(Goals, Variables, Options).
from_contexts(Question) :-
    memberchk(Question, [consistent, clashes]),
    inquire_of_contexts([], [], []),
    take_rows(_).

from_stated(faults) :-
    \+ waiting(rule(_, _, _)).
from_stated(outside(_, _)).
from_stated(ill_typed(_)).
from_stated(canonical(_)).
from_stated(hierarchies).
from_stated(canonical_model).
from_stated(rule_costs).
from_stated(set(ready)).
from_stated(set(respelled(_))).

settle_for(Question) :-
    (   Question = withdraw(_)
    ->  unsettle_absences
    ;   facts_are_elsewhere
    ->  true
    ;   memberchk(Question, [faults, version, ledger, values(_, _), program_contents, program_misses(stated)])
    ->  true
    ;   settle_absences
    ).

within(Limit, Goal) :-
    call_within(Limit, must_succeed(Goal)).

must_succeed(Goal) :-
    (   call(Goal)
    ->  true
    ;   throw(failed(Goal))
    ).

%   A search among the lemmas that was asked to stop has left them sound. Its rows must be quick to write.

keep_rows_so_far(Limit) :-
    limit_reason(stopped, Limit, Reason),
    note_gap(goal, limit, Reason),
    keep_certain_rows,
    drop_rows_beyond(1000).

%   After a limit, the worker gives what it has and ends. The next request goes to a new one.

cut_short(goal_error(Reason), _, _) :-
    !,
    write_reply([goal_error=Reason, spent=true]).
cut_short(Error, Limit, Question) :-
    limit_reason(Error, Limit, Reason),
    rule_costs(Costs),
    note_gap(goal, limit, Reason),
    (   Question = query(Goals, Variables, Options),
        freeze_lemmas
    ->  catch(within(cpu(0.25), collect_answers(Goals, Variables, [so_far|Options])), _, true)
    ;   true
    ),
    keep_certain_rows,
    ( Costs == [] -> Fields = [] ; Fields = [rules=Costs] ),
    finish(Question, [spent=true|Fields]).

limit_reason(Error, Limit, Reason) :-
    (   ( Error == time_limit_exceeded ; Error = time_limit_exceeded(_) ; Error == stopped ),
        ( Limit = until(_, Seconds) ; Limit = cpu(Seconds) )
    ->  Reason = "the time limit of {} s was reached"-[Seconds]
    ;   Error = metalogic_limit(Text)
    ->  Reason = "{}"-[Text]
    ;   throw(Error)
    ).

finish(Question, Given) :-
    (   Question = query(Goals, Variables, Options)
    ->  ( \+ \+ ( apply_equations(Goals), is_settled(Variables) ) -> Settled = true ; Settled = false ),
        take_rows(Rows, Hidden),
        Fields = [hidden=Hidden, settled=Settled|Given],
        (   memberchk(limit(Most), Options),
            length(Rows, Count),
            Most < Count,
            length(First, Most),
            append(First, _, Rows)
        ->  true
        ;   First = Rows
        ),
        forall(member(Row, First), write_row(Row))
    ;   Fields = Given
    ),
    findall(gap(Sentence, Use, Reason), noted_gap(Sentence, Use, Reason), Gaps),
    reply([gaps=Gaps|Fields]).

%   A reply tells the CPU time since the one before.

reply(Fields) :-
    statistics(cputime, Now),
    flag(cpu_reported, Before, Now),
    Seconds is Now - Before,
    ( was_stopped -> All = [stopped=true|Fields] ; All = Fields ),
    write_reply([cpu=Seconds|All]).

answer(faults, [ranges=Ranges]) :-
    forall(fault(Sentence, Use, Reason), note_gap(Sentence, Use, Reason)),
    findall([Property, Range], annotation_range(Property, Range), Ranges).
answer(outside(Values, Range), [values=Outside]) :-
    findall(Value, ( member(Value, Values), outside_range(Value, Range) ), Outside).
answer(ill_typed(Literals), [values=IllTyped]) :-
    findall(Literal, ( member(Literal, Literals), literal_status(Literal, ill_typed) ), IllTyped).
answer(rule_costs, [rules=Costs]) :-
    rule_costs(Costs).
answer(hierarchies, Fields) :-
    forall(unread(Sentence, Use, Reason), note_gap(Sentence, Use, Reason)),
    hierarchies(write_row, Fields).
answer(canonical_model, Fields) :-
    canonical_model(write_row, Fields).
answer(withdraw(Facts), Fields) :-
    ( withdraw(Facts) -> Fields = [] ; Fields = [spent=true] ).
answer(canonical(Written), [terms=Terms]) :-
    canonical_terms(Written, Terms).
answer(version, [version=Version, home=Home]) :-
    current_prolog_flag(version, Version),
    current_prolog_flag(home, Home).
answer(names(Kind), [names=Names]) :-
    findall(Name, named(Kind, Name), Found),
    sort(Found, Names).
answer(questions(Goals, Variables, Asked), [questions=Questions]) :-
    questions(Goals, Variables, Asked, Questions).
answer(kinds(Name), [kinds=Kinds]) :-
    findall(Kind, name_kind(Name, Kind), Kinds).
answer(ledger, []) :-
    forall(( entry(Sentence, Use, Reason, _), Use \== latent, Use \== cases ), note_gap(Sentence, Use, Reason)).
answer(clashes, Fields) :-
    unless_inconsistent(glance_at_consistency, Fields).
answer(consistent, Fields) :-
    unless_inconsistent(inquire_consistency, Fields).
answer(query(Goals, Variables, Options), Fields) :-
    ( heeds_stops -> All = [stoppable|Options] ; All = Options ),
    unless_inconsistent(inquire(Goals, Variables, All), Fields).
answer(values(Predicate, Name), [values=Rows|Fields]) :-
    unless_inconsistent(collect_answers([holds(Predicate, Name, Value)], [Value], [names([])]), Fields),
    take_rows(Rows).
answer(proofs(Goals, Options), [proofs=Proofs]) :-
    goal_proofs(Goals, Options, Proofs).
answer(split(Written), [proofs=Proofs]) :-
    canonical_terms(Written, Atom),
    findall(Proof, split_proof(Atom, Proof), Proofs).
answer(support(Goals, Options), [sentences=Sentences, whole=Whole]) :-
    goal_support(Goals, Options, Sentences, Whole).
answer(clash_proofs(Most), [clashes=Proved, whole=Whole]) :-
    clashes(Most, Clashes),
    clash_proofs(Clashes, Proved, Whole).
answer(attempts(Goals, Variables, Names, NewNames, Most), Fields) :-
    attempts(Goals, Variables, Names, NewNames, Most, Fields).
answer(program_contents, Fields) :-
    program_contents(Fields).
answer(program_misses(stated), []) :-
    note_missed_cases(stated).
answer(program_misses(lemmas), [Clashes|Unnamed]) :-
    unless_inconsistent(note_missed_cases(lemmas), [Clashes]),
    unnamed_neighbour(Unnamed).
answer(unproved(Atoms), [facts=Facts]) :-
    unproved(Atoms, Facts).
answer(set(Request), Fields) :-
    set_answer(Request, write_row, Fields).
answer(derived, Fields) :-
    unless_inconsistent(each_derived_triple(write_triple), Fields).

unless_inconsistent(Goal, [clashes=Shown]) :-
    shown_clashes(Direct),
    ( Direct == [] -> call(Goal) ; true ),
    (   Direct == [],
        no_model
    ->  take_rows(_),
        Shown = [[axiom(by_cases), []]]
    ;   Shown = Direct
    ).

shown_clashes(Shown) :-
    clashes(20, Clashes),
    findall([Reason, Facts], ( member(Clash, Clashes), arg(1, Clash, Reason), clash_facts(Clash, Facts) ), Shown).
