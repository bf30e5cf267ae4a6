:- module(demo,
          [ demo/1,                     % +Goal
            tabled/1,                   % ?Atom
            statement/1,                % ?Clause
            meta_statement/1,           % ?Clause
            axiom/1                     % ?Clause
          ]).
:- use_module(terms/notation).
:- use_module(program/program).
:- use_module(program/signature).
:- use_module(program/rules).
:- use_module(amp).
:- use_module(program/guards).
:- use_module(terms/owl_vocabulary).

/** <module> The meta-interpreter

This is demo/1 of Hirankitti and Mai Xuan, "A Meta-logical Approach for Reasoning with Ontologies
and Rules in OWL 2", tabled so that it ends on cycles. It is the specification that the compiled
evaluator must agree with.
*/

%!  demo(+Goal) is nondet.
%
%   Goal follows from the meta-programs MP, MMP and AMP. A conjunction ends in `true`.

demo(true).
demo((A, B)) :- tabled(A), demo(B).
demo(A) :- statement(A <- B), demo(B).
demo(A) :- meta_statement(A <- B), demo(B).
demo(A) :- axiom(A <- B), demo(B).

%!  tabled(?Atom) is nondet.
%
%   Every atom of a body is proved through a table. A table on demo/1 itself would also hold each
%   tail of each body, which makes ten times as many. For the same reason all calls to one relation
%   of the schema share a table.

tabled(guard(_, Guard)) :-
    !,
    guard(Guard).
tabled(A) :-
    shared_call(A, Call),
    table_of(Call),
    A = Call.

:- table table_of/1.

table_of(A) :- demo(A).

shared_call(A, Call) :-
    (   A = holds(P, _, _)
    ->  ( nonvar(P), schema_property(P, _, _) -> Call = holds(P, _, _) ; Call = A )
    ;   ( A = neg(_) ; list_helper(A) )
    ->  Call = A
    ;   functor(A, Name, Arity),
        functor(Call, Name, Arity)
    ).

%!  statement(?Clause) is nondet.
%
%   MP: how individuals are related.

statement(A <- true) :-
    stated_fact(A, Predicate),
    \+ reserved(Predicate).

%!  meta_statement(?Clause) is nondet.
%
%   MMP: the classes and properties, who belongs to them, and the user's rules.

meta_statement(A <- true) :-
    stated_fact(A, Predicate),
    reserved(Predicate).
meta_statement(A <- true) :-
    signature(A).
meta_statement(A <- B) :-
    rule_clause(_, A, Body),
    body(Body, B).

%!  axiom(?Clause) is nondet.
%
%   AMP: what the vocabulary of OWL means.

axiom(A <- B) :-
    amp_axiom(_, _, A, Body),
    body(Body, B).

body([], true).
body([Atom|Atoms], (Atom, Rest)) :-
    body(Atoms, Rest).

stated_fact(holds(P, S, O), P) :-
    stated(holds(P, S, O)).
stated_fact(neg(holds(P, S, O)), P) :-
    stated(neg(holds(P, S, O))).
