:- module(plain_literals,
          [ is_literal/1,               % @Term
            value_literal/2,            % +Value, -Literal
            literal_lexical/3,          % +Literal, -Text, -Suffix
            canonical_literal/2,        % +Literal, -Canonical
            different_values/2          % +Literal1, +Literal2
          ]).
:- use_module(library(lists)).

/** <module> Literals, which this program only compares by their spelling

This stands in for values/literals.pl in a saved program whose axioms never look at a value, and whose
literals have only one spelling each.
*/

%!  is_literal(@Term) is semidet.

is_literal(Term) :- atom(Term), sub_atom(Term, 0, 1, _, '"').

%!  value_literal(+Value, -Literal) is det.

value_literal(string(Text), Literal) :- text_to_string(Text, String), format(atom(Literal), '~q', [String]).
value_literal(tagged(Text, Tag), Literal) :-
    value_literal(string(Text), Quoted), atomic_list_concat([Quoted, @, Tag], Literal).

%!  literal_lexical(+Literal, -Text:string, -Suffix) is det.

literal_lexical(Literal, Text, Suffix) :-
    split_string(Literal, "\"", "", Parts), last(Parts, After), atom_concat(Quoted, After, Literal),
    term_to_atom(Text, Quoted),
    (   atom_concat(^^, Datatype, After) -> Suffix = datatype(Datatype)
    ;   atom_concat(@, Tag, After) -> Suffix = language(Tag)
    ;   Suffix = plain
    ).

%!  canonical_literal(+Literal, -Canonical) is det.
%!  different_values(+Literal1, +Literal2) is semidet.

canonical_literal(Literal, Canonical) :-
    (   atom_concat(Start, '#nonNegativeInteger>', Literal), atom_concat(_, '<http://www.w3.org/2001/XMLSchema', Start)
    ->  atom_concat(Start, '#integer>', Canonical)
    ;   Canonical = Literal
    ).

different_values(Literal1, Literal2) :- Literal1 \== Literal2.
