:- module(set_values,
          [ computed/3,                 % +Computation, +Rows, -Result
            respelled/2                 % +Literals, -Row
          ]).
:- use_module('../values/literals').
:- use_module('../program/guards').
:- use_module(library(lists)).

/** <module> Datatypes and built-ins, for a database

The database sends each distinct value that it cannot deal with itself, so there is one account of values.
*/

%!  computed(+Computation, +Rows:list, -Result:list) is nondet.
%
%   Computation is computation(Inputs, Outputs, Guard). Result is the index of a row of Inputs, as an
%   atom, followed by Outputs for which Guard holds.

computed(computation(Inputs, Outputs, Guard), Rows, [Number|Outputs]) :-
    nth0(Index, Rows, Inputs),
    guard(Guard),
    atom_number(Number, Index).

%!  respelled(+Literals:list, -Row:list) is nondet.
%
%   Row is a literal and its canonical spelling where that differs, or its status where it is not valid.

respelled(Literals, [Literal, Outcome]) :-
    member(Literal, Literals),
    canonical_literal(Literal, Canonical),
    (   Canonical \== Literal
    ->  Outcome = Canonical
    ;   literal_status(Literal, Outcome),
        Outcome \== valid
    ).
