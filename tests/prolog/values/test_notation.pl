:- module(test_notation, [term/2, range/2]).
:- use_module(library(plunit)).
:- use_module('../../../prolog/values/literals').

/** <module> A short notation for the tests of values

"07"^int is a typed literal, "a"/en a tagged one, iri(a) an IRI; strings, integers and booleans are themselves.
*/

term(Short, Term), var(Short) => Term = Short.
term(Short, Terms), is_list(Short) => maplist(term, Short, Terms).
term(iri(Name), Term) => atomic_list_concat(['<urn:test:', Name, >], Term).
term(Text/Tag, Term) => value_literal(tagged(Text, Tag), Term).
term(Text^Name, Term) =>
    value_literal(string(Text), Quoted),
    datatype(Name, Datatype),
    atomic_list_concat([Quoted, ^^, Datatype], Term).
term(Short, Term), string(Short) => value_literal(string(Short), Term).
term(Short, Term), integer(Short) => number_string(Short, Text), term(Text^integer, Term).
term(Short, Term) => atom_string(Short, Text), term(Text^boolean, Term).

datatype(Name, Datatype) :-
    (   member(Prefix, [xsd, owl, rdf, rdfs]),
        standard_local_name(Prefix, Name, Datatype),
        known_datatype(Datatype)
    ->  true
    ;   term(iri(Name), Datatype)
    ).

%   A range is a datatype's name, name(Facet=Literal, ...), a list of literals, A/\B, A\/B or \A.
range(Short, Range), is_list(Short) => term(Short, Literals), Range = one_of(Literals).
range(A/\B, Range) => maplist(range, [A, B], Ranges), Range = and(Ranges).
range(A\/B, Range) => maplist(range, [A, B], Ranges), Range = or(Ranges).
range(\A, Range) => range(A, Inner), Range = not(Inner).
range(restrict(A, Facets), Range) => range(A, Inner), maplist(facet, Facets, Pairs), Range = restriction(Inner, Pairs).
range(Name, Range), atom(Name) => datatype(Name, Datatype), Range = datatype(Datatype).
range(Short, Range) =>
    Short =.. [Name|Facets],
    range(restrict(Name, Facets), Range).

facet(Short=Value, IRI-Literal) :-
    (   memberchk(Short-Name, [ge-minInclusive, gt-minExclusive, le-maxInclusive, lt-maxExclusive])
    ->  true
    ;   Name = Short
    ),
    ( Name == langRange -> Prefix = rdf ; Prefix = xsd ),
    standard_local_name(Prefix, Name, IRI),
    term(Value, Literal).

:- begin_tests(values_notation).

test(spells_n_triples, Terms == ['"7"^^<http://www.w3.org/2001/XMLSchema#int>', '"a\\"\\n\\u0001"@en', '<urn:test:a>']) :-
    term(["7"^int, "a\"\n\u0001"/en, iri(a)], Terms).

:- end_tests(values_notation).
