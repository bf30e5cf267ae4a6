:- module(stated_shapes,
          [ load_stated_shapes/0,
            expression/2,               % +Expression, -Shape
            declare_class/1,            % +Name
            opposite/2,                 % +Shape, -Opposite
            own_definition/2,           % -Name, -Shape
            is_data_range/1,            % +Name
            just/2                      % +Term, -Shape
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module('../program/signature', [range_of/2]).
:- use_module('../program/guards').
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Class expressions, read from the stated triples

An expression is a name or a shape, and the parts of a shape are expressions:

  - top, bottom, or atom(Concept) for a name with no structure;
  - and(Parts), or(Parts), not(Part), nominal(Name), self(Role);
  - min(Count, Role, Filler) and max(Count, Role, Filler), of which `some` and `only` are cases;
  - range(Range) for data, as in values/ranges.pl;
  - `unknown`, for what is not understood.
*/

:- dynamic part/3, datatype/1.          % Name, Constructor, Value

%!  load_stated_shapes is det.

load_stated_shapes :-
    retractall(part(_, _, _)),
    retractall(datatype(_)),
    forall(( constructor(Constructor), keyed_fact(Constructor, none, holds(_, Name, Value)) ),
           assertz(part(Name, Constructor, Value))),
    forall(may_be_datatype(Name), ( \+ datatype(Name), range_of(Name, _) -> assertz(datatype(Name)) ; true )).

may_be_datatype(Name) :-
    (   member(Class, [rdfs:'Datatype', owl:'DataRange']),
        keyed_fact(rdf:type, Class, holds(_, Name, _))
    ;   member(Constructor, [owl:onDatatype, owl:datatypeComplementOf, owl:oneOf]),
        keyed_fact(Constructor, none, holds(_, Name, _))
    ;   keyed_fact(owl:equivalentClass, none, holds(_, Name, Other)),
        ( datatype(Other) ; reserved(Other) )
    ).

%!  is_data_range(+Name) is semidet.

is_data_range(Name) :-
    ( datatype(Name) -> true ; reserved(Name), range_of(Name, _) ).

%!  expression(+Expression, -Shape) is det.
%
%   Shape is the outermost form of Expression.

expression(Expression, Shape) :-
    (   \+ atom(Expression)
    ->  ( is_list(Expression) -> Shape = unknown ; Shape = Expression )
    ;   memberchk(Expression, [top, bottom, unknown])
    ->  Shape = Expression
    ;   known_class(Expression, Class)
    ->  Shape = atom(Class)
    ;   name_shape(Expression, Found)
    ->  Shape = Found
    ;   Shape = unknown
    ).

%!  declare_class(+Name) is det.

declare_class(Name) :-
    ( is_users(Name) -> class(Name, _) ; true ).

is_users(Name) :-
    string_code(1, Name, 0'<),
    \+ reserved(Name),
    \+ datatype(Name).

name_shape(Name, Shape) :-
    (   is_users(Name)
    ->  class(Name, Concept),
        Shape = atom(Concept)
    ;   is_data_range(Name)
    ->  range_of(Name, Range),
        Shape = range(Range)
    ;   helper_name(Name)
    ->  described(Name, Shape)
    ;   Name == owl:'Thing'
    ->  Shape = top
    ;   Name == owl:'Nothing'
    ->  Shape = bottom
    ;   \+ is_literal(Name),
        concept(hidden(Name), Concept),
        Shape = atom(Concept)
    ).

%!  own_definition(-Name, -Shape) is nondet.
%
%   Name is no helper name, and yet the input gives it the structure Shape.

own_definition(Name, Shape) :-
    findall(Each, part(Each, _, _), Found),
    sort(Found, Names),
    member(Name, Names),
    \+ helper_name(Name),
    \+ datatype(Name),
    ( described(Name, Shape) *-> true ; Shape = unknown ).

described(Name, Shape) :-
    part(Name, Constructor, Value),
    constructed(Constructor, Name, Value, Shape).

constructed(owl:intersectionOf, _, Parts, and(Parts)) :-
    is_list(Parts).
constructed(owl:unionOf, _, Parts, or(Parts)) :-
    is_list(Parts).
constructed(owl:complementOf, _, Other, not(Other)).
constructed(owl:oneOf, _, Members, or(Shapes)) :-
    is_list(Members),
    maplist(just, Members, Shapes).
constructed(owl:objectHasSelf, _, Property, self(Role)) :-
    plain_role(Property, Role).
constructed(owl:onProperty, Name, Property, Shape) :-
    plain_role(Property, Role),
    part(Name, Constructor, Value),
    restriction(Constructor, Name, Role, Value, Shape).

plain_role(Property, Role) :-
    \+ top_property(Property),
    role(Property, Role).

restriction(owl:someValuesFrom, _, Role, Filler, min(1, Role, Filler)).
restriction(owl:allValuesFrom, _, Role, Filler, max(0, Role, not(Filler))).
restriction(owl:hasValue, _, Role, Value, min(1, Role, Filler)) :-
    just(Value, Filler).
restriction(owl:hasSelf, _, Role, Flag, self(Role)) :-
    guard(true_value(Flag)).
restriction(Constructor, Name, Role, Literal, Shape) :-
    cardinality(Constructor, Kind, Qualified),
    guard(count(Literal, Count)),
    (   Qualified == true
    ->  ( part(Name, owl:onClass, Filler) ; part(Name, owl:onDataRange, Filler) )
    ;   Filler = top
    ),
    (   Kind == exactly
    ->  Shape = and([min(Count, Role, Filler), max(Count, Role, Filler)])
    ;   Shape =.. [Kind, Count, Role, Filler]
    ).

%!  just(+Term, -Shape) is det.
%
%   Shape holds the individual or the data value, and nothing else.

just(Term, Shape) :-
    ( is_literal(Term) -> Shape = range(one_of([Term])) ; Shape = nominal(Term) ).

%!  opposite(+Shape, -Opposite) is semidet.
%
%   Opposite is the complement, with `not` moved inward. Fails where it cannot move.

opposite(top, bottom).
opposite(bottom, top).
opposite(unknown, unknown).
opposite(not(Part), Part).
opposite(and(Parts), or(Opposites)) :-
    maplist(complement, Parts, Opposites).
opposite(or(Parts), and(Opposites)) :-
    maplist(complement, Parts, Opposites).
opposite(min(Count, Role, Filler), Opposite) :-
    ( succ(Most, Count) -> Opposite = max(Most, Role, Filler) ; Opposite = bottom ).
opposite(max(Most, Role, Filler), min(Count, Role, Filler)) :-
    succ(Most, Count).
opposite(range(Range), range(Opposite)) :-
    ( Range = not(Inner) -> Opposite = Inner ; Opposite = not(Range) ).

complement(Part, not(Part)).
