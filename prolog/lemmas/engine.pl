:- module(engine,
          [ use_engine/1,               % +Engine
            engine/1,                   % ?Engine
            commit/0,
            withdraw/1,                 % +Facts
            take_as_given/1,            % +Atoms
            program_version/1,          % -Version
            lemma/1,                    % ?Atom
            is_basic/1,                 % +Atom
            lemma_rows/2,               % +Sketch, -Rows
            prepare/1,                  % +Atoms
            unstated_lemma/1,           % -Atom
            supposing/2,                % +Sentences, :Goal
            freeze_lemmas/0,
            begin_scope/0,
            end_scope/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/axiom_names').
:- use_module('../ledger/ledger').
:- use_module('../program/limits').
:- use_module('../compiled/saturation').
:- use_module('../compiled/lookup').
:- use_module('../compiled/relations', [atom_key/3, estimate/3]).
:- use_module('../terms/owl_vocabulary').
:- autoload('../compiled/retraction', [take_back/1]).
:- autoload('../demo', [tabled/1, forget_tables/0]).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> One face for the two evaluators

All that builds on demo/1 asks lemma/1, and so works alike with the vanilla interpreter and with
the compiled evaluator.
*/

:- meta_predicate supposing(+, 0).
:- dynamic engine/1, started/0.

engine(compiled).

%!  engine(?Engine) is semidet.
%!  use_engine(+Engine) is det.
%
%   Engine is `compiled` or `vanilla`. It is chosen before anything is asked.

use_engine(Engine) :-
    retractall(engine(_)),
    assertz(engine(Engine)).

%!  commit is det.
%
%   Takes in what was added to the program. Nothing is derived until it is asked for.

commit :-
    take_arrivals(Arrivals),
    findall(Sentence, ( member(Arrival, Arrivals), schema_sentence(Arrival, Sentence) ), Sentences),
    findall(Atom, ( member(Sentence, Sentences), declare(Sentence, Atom) ), Declared),
    forall(( member(Rule, Arrivals), Rule = rule(_, _, _) ), admit_rule(Rule)),
    declare_by_axioms(Arrivals, Named),
    maplist(enter, Sentences),
    append([Declared, Named, Arrivals], New),
    take_as_given(New).

%!  withdraw(+Facts:list) is semidet.
%
%   Takes stated facts out of the program, and with them what no longer follows. Fails if that would
%   change the signature, the ledger or the rules, and then nothing more may be asked.

withdraw(Facts) :-
    \+ in_trial,
    \+ runaway_rule(_, _),
    \+ signature(refuted_otherwise(_, _, _)),
    maplist(plain_fact, Facts),
    maplist(remove_fact, Facts, Atoms),
    \+ ( member(Atom, Atoms), ( entry(Atom, _, _, _) ; arg(1, Atom, Property), changed_kind(Property) ) ),
    new_version,
    reset_budgets,
    (   engine(vanilla)
    ->  drop_tables
    ;   started
    ->  take_back(Atoms)
    ;   true
    ).

plain_fact(holds(Predicate, _, Object)) :-
    atom(Object),
    \+ gives_names(Predicate),
    (   Predicate == rdf:type
    ->  \+ reserved(Object),
        \+ helper_name(Object)
    ;   annotation_property(Predicate)
    ->  true
    ;   \+ reserved(Predicate)
    ).

%!  take_as_given(+New:list) is det.
%
%   The evaluator learns of what is New in the program or the signature.

take_as_given(New) :-
    ( New == [] -> true ; new_version ),
    (   New == []
    ->  true
    ;   engine(vanilla)
    ->  drop_tables,
        on_undo(drop_tables)
    ;   started
    ->  maplist(absorb, New),
        saturate
    ;   true
    ).

%!  program_version(-Version) is det.
%
%   Version is the same just when the program is.

:- dynamic program_version/1.

program_version(0).

new_version :-
    flag(versions, Last, Last+1),
    Version is Last + 1,
    forget(program_version(_)),
    remember(program_version(Version)).

drop_tables :-
    forget_tables,
    reset_budgets.

compiled :-
    engine(compiled),
    (   started
    ->  true
    ;   remember(started),
        start,
        saturate
    ).

%!  lemma(?Atom) is nondet.
%
%   demo/1 proves Atom. An answer may come more than once. base(Atom) may leave out what
%   only theorems and backward axioms prove.

lemma(Atom) :-
    (   compiled
    ->  stored_lemma(Atom)
    ;   ( Atom = base(Goal) -> true ; Goal = Atom ),
        findall(Goal, tabled(Goal), Goals),     % a trial may drop the table while these are in use
        member(Goal, Goals)
    ).

%!  is_basic(+Atom) is semidet.
%
%   Atom is known to follow by the forward axioms alone.

is_basic(Atom) :-
    compiled,
    once(stored_lemma(base(Atom))).

%!  lemma_rows(+Sketch, -Rows) is det.
%
%   An estimate of the answers to an atom, for the planner.

lemma_rows(Sketch, Rows) :-
    (   compiled
    ->  lookup_rows(Sketch, Rows)
    ;   ( Sketch = base(Atom) -> true ; Atom = Sketch ),
        atom_key(Atom, Key, Arguments),
        estimate(1000, Arguments, Some),
        ( ground(Key), Key \== property(owl:differentFrom) -> Rows = Some ; Rows is 100 * Some + 10 )
    ).

%!  prepare(+Atoms:list) is det.
%
%   Atoms are about to be asked in many trials.

prepare(Atoms) :-
    (   compiled
    ->  prepare_lookup(Atoms)
    ;   true
    ).

%!  unstated_lemma(-Atom) is nondet.
%
%   Atom is a triple that is derived and not stated. Tautologies may or may not be among them.

unstated_lemma(Atom) :-
    (   compiled
    ->  derived_fact(Atom)
    ;   Atom = holds(_, _, _),
        tabled(Atom),
        \+ stated(Atom)
    ).

%!  supposing(+Sentences:list, :Goal) is semidet.
%
%   Goal succeeds once Sentences are added to the program. They are gone again afterwards.

supposing(Sentences, Goal) :-
    ready_for_trial,
    trial(( maplist(add_sentence, Sentences), commit, Goal )).

ready_for_trial :-
    ( compiled -> close_open(_) ; true ).

%!  freeze_lemmas is semidet.
%
%   Work was cut short. From now on lemma/1 finds only what had been derived by then. Fails if
%   there is nothing that can be trusted.

freeze_lemmas :-
    started,
    \+ trial_was_cut,
    halt_saturation.

%!  begin_scope is det.
%!  end_scope is det.
%
%   Whatever is added between the two is gone after the second.

begin_scope :-
    ready_for_trial,
    begin_trial.

end_scope :-
    undo_trial.
