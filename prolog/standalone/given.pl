:- module(given,
          [ given/2                     % ?Relation, ?Terms
          ]).

/** <module> What the translator found in the schema

`translate` adds the clauses.
*/

%!  given(?Relation, ?Terms:list) is nondet.

:- dynamic given/2.
