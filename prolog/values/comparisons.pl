:- module(comparisons,
          [ comparison_range/4          % +Builtin, +Arguments, -Term, -Range
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(literals, [is_literal/1, literal_value/2, value_literal/2, standard_local_name/3]).
:- use_module(numerals, [nearest_floating/3]).

/** <module> A comparison with a number, as a data range
*/

%!  comparison_range(+Builtin, +Arguments:list, -Term, -Range) is semidet.
%
%   Builtin compares Term with an exact number, and holds just if the value of Term is in Range.

comparison_range(Builtin, [Left, Right], Term, Range) :-
    standard_local_name(swrlb, Name, Builtin),
    (   exact_number(Right, Number)
    ->  Term = Left, Relation = Name
    ;   exact_number(Left, Number),
        Term = Right, converse(Name, Relation)
    ),
    (   Relation == notEqual
    ->  numbers(equal, Number, Equal),
        Range = not(Equal)
    ;   numbers(Relation, Number, Range)
    ).

exact_number(Term, Number) :-
    is_literal(Term),
    literal_value(Term, real(Number)).

converse(equal, equal).
converse(notEqual, notEqual).
converse(lessThan, greaterThan).
converse(lessThanOrEqual, greaterThanOrEqual).
converse(greaterThan, lessThan).
converse(greaterThanOrEqual, lessThanOrEqual).

facets(equal, [maxInclusive, minInclusive]).
facets(lessThan, [maxExclusive]).
facets(lessThanOrEqual, [maxInclusive]).
facets(greaterThan, [minExclusive]).
facets(greaterThanOrEqual, [minInclusive]).

numbers(Relation, Number, or(Ranges)) :-
    facets(Relation, Names),
    findall(restriction(datatype(Datatype), Facets),
            ( promoted(Number, Datatype, Value),
              value_literal(Value, Bound),
              findall(Facet-Bound, ( member(Name, Names), standard_local_name(xsd, Name, Facet) ), Facets)
            ),
            Ranges).

promoted(Number, Datatype, real(Number)) :-
    standard_local_name(owl, real, Datatype).
promoted(Number, Datatype, Value) :-
    member(Format, [float, double]),
    standard_local_name(xsd, Format, Datatype),
    nearest_floating(Format, Number, Float),
    Value =.. [Format, Float].
