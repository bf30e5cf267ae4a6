:- module(plain_tables,
          [ table_answer/2,             % :Prove, ?Atom
            forget_answers/0
          ]).
:- use_module('../terms/notation').

/** <module> Prolog's own tables

This stands in for vanilla/tables.pl in a small saved program.
*/

%!  table_answer(:Prove, ?Atom) is nondet.
%
%   All calls to one relation of the schema share a table.

table_answer(Prove, Atom) :-
    (   Atom = holds(P, _, _), reserved(P), \+ vocabulary(P, rdf, type) -> Call = holds(P, _, _)
    ;   memberchk(Atom, [holds(_, _, _), neg(_)]) -> Call = Atom
    ;   functor(Atom, Name, Arity), functor(Call, Name, Arity)
    ),
    table_of(Prove, Call),
    Atom = Call.

table_of(Prove, Atom) :- call(Prove, Atom).

%!  forget_answers is det.

forget_answers :- table(table_of/2), abolish_module_tables(plain_tables).
