:- module(sorts,
          [ property_sort/2,            % +Property, -Sort
            ill_sorted/1                % +Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module(program).
:- use_module(annotations).
:- use_module(kinds).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Which axioms OWL 2 has for which sort of property

A data property has no pair whose value has a value, but that does not make it transitive.
*/

%!  property_sort(+Property, -Sort) is semidet.
%
%   Sort is `object`, `data` or `annotation`. Fails if the input does not say, or says two things.

property_sort(Property, Sort) :-
    atom(Property),
    (   (   memberchk(Property, [owl:topObjectProperty, owl:bottomObjectProperty])
        ;   stated(owl:'ObjectProperty'(Property))
        )
    ->  \+ stated(owl:'DatatypeProperty'(Property)),
        Sort = object
    ;   pure_annotation(Property),
        ( annotation_property(Property) ; stated(owl:'AnnotationProperty'(Property)) )
    ->  Sort = annotation
    ;   (   memberchk(Property, [owl:topDataProperty, owl:bottomDataProperty])
        ;   kind_guard(is_data(Property, owl:'Thing'))
        )
    ->  Sort = data
    ).

%!  ill_sorted(+Atom) is semidet.
%
%   OWL 2 has no such axiom about these properties, so it is not to be concluded. Atom may have variables.

ill_sorted(Atom) :-
    (   for_objects(Atom, Property),
        property_sort(Property, Sort),
        Sort \== object
    ;   for_one_sort(Atom, P, Q),
        property_sort(P, One),
        property_sort(Q, Other),
        One \== Other,
        Other \== annotation
    ;   for_logic(Atom, Property),
        property_sort(Property, annotation)
    ),
    !.

for_objects(holds(Predicate, Subject, Object), Property) :-
    (   Predicate == rdf:type
    ->  atom(Object),
        characteristic(Object),
        Object \== owl:'FunctionalProperty',
        Property = Subject
    ;   Predicate == owl:propertyChainAxiom,
        is_list(Object),
        member(Property, [Subject|Object])
    ).
for_objects(reversed_in(P, Q), Property) :-
    member(Property, [P, Q]).

for_one_sort(holds(Predicate, P, Q), P, Q) :-
    ( Predicate == rdfs:subPropertyOf ; Predicate == owl:propertyDisjointWith ).

for_logic(holds(Predicate, Subject, Object), Property) :-
    (   Predicate == rdf:type
    ->  Object == owl:'FunctionalProperty',
        Property = Subject
    ;   Predicate == owl:propertyDisjointWith,
        member(Property, [Subject, Object])
    ).
