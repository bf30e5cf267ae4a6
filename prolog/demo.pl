:- module(demo,
          [ demo/1,                     % +Goal
            tabled/1,                   % ?Atom
            forget_tables/0,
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
:- use_module(vanilla/bodies).
:- use_module(vanilla/tables).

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
%   Atom is proved through the table of its relation. A table on demo/1 itself would also hold each
%   tail of each body. Guards are computed, and a walk along a list ends by itself.

tabled(guard(_, Guard)) :-
    !,
    guard(Guard).
tabled(A) :-
    list_helper(A),
    !,
    demo(A).
tabled(A) :-
    table_answer(demo, A).

%!  forget_tables is det.
%
%   The program has changed.

forget_tables :-
    forget_answers,
    forget_axioms.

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
    may_be_atom(A),
    signature(A).
meta_statement(A <- B) :-
    rule_clause(_, A, Body),
    conjuncts(Body, B).

%!  axiom(?Clause) is nondet.
%
%   AMP: what the vocabulary of OWL means, without the axioms that cannot fire on this input.

axiom(A <- B) :-
    may_be_atom(A),
    ordered_axiom(A, B).

may_be_atom(A) :-
    \+ ( nonvar(A), ( A = true ; A = (_, _) ) ).

stated_fact(holds(P, S, O), P) :-
    stated(holds(P, S, O)).
stated_fact(neg(holds(P, S, O)), P) :-
    stated(neg(holds(P, S, O))).
