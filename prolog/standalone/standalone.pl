:- encoding(utf8).
:- module(standalone,
          [ take_calls/0,
            tabled/1                    % ?Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../program/program', [stated/1]).
:- use_module('../program/signature', [signature/1]).
:- use_module('../program/rules', [rule_clause/3]).
:- use_module('../program/guards', [guard/1]).
:- use_module('../lemmas/tautologies', [uninformative/1]).
:- use_module('../vanilla/tables').
:- use_module(written_terms).
:- use_module(whole_intake).
:- use_module(given).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(prolog_wrap)).

/** <module> Running the program

A saved program is written for people, as in f:uncleOf(f:'M02', X), and stays in `user` as written. What runs
is a copy of its clauses in this module, over holds/3 and N-Triples atoms.

`translate` saves only as much of this folder, and of what it imports, as a program needs. The plain_*.pl
files then stand in for the predicates of the same names.
*/

:- dynamic demo/1, axiom/1, copied/1.

%!  take_calls is det.
%
%   A call of demo/1 goes to a copy of the program in which all is spelt in full.

take_calls :-
    retractall(copied(_)),
    wrap_predicate(user:demo(Goal), in_full, _,
                   ( with_mutex(standalone, findall(Goal, standalone:answer(Goal), All)), member(Goal, All) )).

%   Each answer is given once. Open goals leave out helper names and tautologies.

answer(Goal) :-
    copy_program,
    open_names(Goal, Closed, OpenNames),
    term_variables(Closed, Variables),
    copy_term(Variables-Closed, Values-Copy),
    phrase(atoms(Copy), Atoms),
    ( maplist(can_be_asked, Atoms) -> true ; domain_error(goal, Goal) ),
    goal_order(Atoms, Ordered),
    body(Ordered, Body),
    exclude(hides_nothing, Atoms, Open),
    findall(Values,
            ( demo(Body),
              \+ ( member(Value, Values), helper_name(Value) ),
              \+ ( member(Atom, Open), uninformative(Atom) )
            ),
            Found),
    sort(Found, Answers),
    member(Answer, Answers),
    maplist(written, Answer, Variables),
    maplist(has_local_name, OpenNames).

can_be_asked(Atom) :- memberchk(Atom, [holds(_, _, _), neg(_), builtin(_, _), clash]).

hides_nothing(Atom) :-
    expand_names(owl:'Thing'(_), Individuals),
    ( ground(Atom) -> true ; subsumes_term(Individuals, Atom) ).

%   The copy is made anew whenever a clause has been added or removed.

copy_program :-
    findall(Generation,
            ( member(Head, [statement(_), meta_statement(_), axiom(_), view_statement(_)]),
              predicate_property(user:Head, last_modified_generation(Generation))
            ),
            Edition),
    (   copied(Edition)
    ->  true
    ;   maplist(retractall, [copied(_), demo(_), axiom(_)]),
        forall(clause(user:demo(Goal), Proof), assertz((demo(Goal) :- Proof))),
        findall(Sentence, sentence(Sentence), Sentences),
        take_in(Sentences, Axioms),
        forget_answers,
        forall(( member(Head-Atoms, Axioms), body(Atoms, Body) ), assertz(axiom(Head <- Body))),
        assertz(copied(Edition))
    ).

statement(A <- true) :- stated(A), \+ is_meta(A).

meta_statement(A <- true) :- stated(A), is_meta(A).
meta_statement(A <- true) :- signature(A).
meta_statement(A <- B) :- rule_clause(_, A, Atoms), body(Atoms, B).

is_meta(A) :- ( A = holds(Property, _, _) ; A = neg(holds(Property, _, _)) ), reserved(Property).

body([], true).
body([Atom|Atoms], Atom ∧ Rest) :- body(Atoms, Rest).

%!  tabled(?Atom) is nondet.
%
%   A guard is computed, and a walk along a list ends by itself. Any other atom has a table.

tabled(guard(_, Guard)) :- !, guard(Guard).
tabled(A) :- functor(A, Name, _), given(list_helper, Helpers), memberchk(Name, Helpers), !, demo(A).
tabled(A) :- table_answer(standalone:demo, A).
