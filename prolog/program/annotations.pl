:- module(annotations,
          [ use_semantics/1,            % +Semantics
            semantics/1,                % ?Semantics
            pure_annotation/1,          % +Property
            passes_values/2,            % +Sub, +Super
            annotates/1,                % +Atom
            used_in_logic/1,            % +Property
            review_annotations/0,
            changed_kind/1,             % ?Property
            kinds_outdated/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(program).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Which properties only annotate

Under the Direct Semantics an annotation says nothing about individuals. Under `rdf` the RL rules
treat all properties alike. All of this is read off the stated blocks, and needs no commit.
*/

%!  semantics(?Semantics) is semidet.
%!  use_semantics(+Semantics) is det.
%
%   Semantics is `direct` or `rdf`. It is chosen before anything is asked.

:- dynamic semantics/1, known_kind/2.

semantics(direct).

use_semantics(Semantics) :-
    retractall(semantics(_)),
    assertz(semantics(Semantics)).

%!  pure_annotation(+Property) is semidet.
%
%   Under the semantics in force, the domain and range of Property give no type and no clash, and
%   its assertions make no individuals. A class expression or a rule that names it still reads them.

pure_annotation(Property) :-
    semantics(direct),
    atom(Property),
    (   known_kind(Property, Kind)
    ->  true
    ;   kind(Property, Kind),
        remember(known_kind(Property, Kind))
    ),
    Kind == annotation.

%!  passes_values(+Sub, +Super) is semidet.
%
%   The values of the subproperty are values of Super. An annotation only ever implies annotations.

passes_values(Sub, Super) :-
    ( pure_annotation(Sub) -> pure_annotation(Super) ; true ).

%!  annotates(+Atom) is semidet.
%
%   The stated fact is an annotation: its property is one, or is undeclared and here describes an
%   ontology, a class or a property.

annotates(holds(Property, Subject, _)) :-
    (   pure_annotation(Property)
    ->  true
    ;   semantics(direct),
        \+ declared_kind(Property, _),
        ( reserved(Property) -> inert_term(Property) ; true ),
        \+ used_in_logic(Property),
        \+ linked(Property, _),
        \+ stated(rdfs:range(Property, _)),
        ( header(Subject) -> true ; entity(Subject) )
    ).

kind(Property, Kind) :-
    (   declared_kind(Property, Declared)
    ->  Kind = Declared
    ;   \+ reserved(Property),
        \+ helper_name(Property),
        family([Property], [Property], Family),
        annotating_family(Family)
    ->  Kind = annotation
    ;   Kind = logical
    ).

%   A property that is declared as both is an object or data property.

declared_kind(Property, Kind) :-
    (   ( stated(owl:'ObjectProperty'(Property)) ; stated(owl:'DatatypeProperty'(Property)) )
    ->  Kind = logical
    ;   (   annotation_property(Property)
        ;   stated(owl:'AnnotationProperty'(Property))
        ;   stated(owl:'OntologyProperty'(Property))
        )
    ->  Kind = annotation
    ).

%   Undeclared properties that lie above or below one another are of one kind.

family([], Family, Family).
family([Property|Pending0], Seen0, Family) :-
    findall(Other, ( linked(Property, Other), \+ memberchk(Other, Seen0), \+ declared_kind(Other, _) ), Found),
    sort(Found, New),
    append(New, Seen0, Seen),
    append(New, Pending0, Pending),
    family(Pending, Seen, Family).

linked(Property, Other) :-
    ( stated(rdfs:subPropertyOf(Property, Other)) ; stated(rdfs:subPropertyOf(Other, Property)) ).

annotating_family(Family) :-
    findall(Kind, ( member(Property, Family), linked(Property, Other), declared_kind(Other, Kind) ), Kinds),
    (   Kinds == []
    ->  once(( member(Used, Family), stated_key(Used, none) )),
        forall(member(Property, Family), describes_only_schema(Property))
    ;   \+ memberchk(logical, Kinds)
    ),
    \+ ( member(Property, Family), ( reserved(Property) ; used_in_logic(Property) ) ).

%   A domain, or a class as the range, shows that the classes it describes are meant as individuals.

describes_only_schema(Property) :-
    (   (   stated(rdfs:domain(Property, _))
        ;   stated(rdfs:range(Property, Range)), \+ known_datatype(Range)
        )
    ->  forall(keyed_fact(Property, none, holds(_, Subject, _)), header(Subject))
    ;   forall(keyed_fact(Property, none, holds(_, Subject, _)), ( header(Subject) ; entity(Subject) ))
    ).

header(Name) :-
    stated(owl:'Ontology'(Name)).

entity(Name) :-
    metaclass(Class, _),
    stated_key(rdf:type, Class),
    stated(rdf:type(Name, Class)),
    !.

%!  used_in_logic(+Property) is semidet.
%
%   Property is named by a class expression, a rule, or an axiom other than a domain, range or subproperty.

used_in_logic(Property) :-
    (   characteristic(Class),
        stated(rdf:type(Property, Class))
    ;   schema_property(Predicate, SubjectKind, ObjectKind),
        \+ memberchk(Predicate, [rdfs:subPropertyOf, rdfs:domain, rdfs:range]),
        stated_key(Predicate, none),
        (   SubjectKind == property,
            stated(holds(Predicate, Property, _))
        ;   ObjectKind == property,
            stated(holds(Predicate, _, Property))
        ;   ( ObjectKind == list(property) ; Predicate == owl:members ),
            stated(holds(Predicate, _, Properties)),
            is_list(Properties),
            memberchk(Property, Properties)
        )
    ;   stated(neg(holds(Property, _, _)))
    ;   stated(rule(_, Head, Body)),
        ( member(Atom, Head) ; member(Atom, Body) ),
        ( Atom = holds(Used, _, _) ; Atom = neg(holds(Used, _, _)) ),
        Used == Property
    ),
    !.

%!  review_annotations is det.
%!  kinds_outdated is semidet.
%
%   Input that was added since the last commit has changed the kind of a property. What was derived
%   may then no longer follow, so the program has to be read afresh.

:- dynamic kinds_outdated/0.

review_annotations :-
    (   \+ \+ known_kind(_, _),
        (   waiting(Arrival),
            \+ plain_data(Arrival)
        ->  true
        ;   setof(Each, Number^waiting(block(Number, Each, none)), Properties),
            member(Property, Properties)
        ),
        changed_kind(Property)
    ->  remember(kinds_outdated)
    ;   true
    ).

plain_data(block(_, Predicate, Class)) :-
    \+ reserved(Class),
    \+ schema_property(Predicate, _, _).

%!  changed_kind(?Property) is nondet.
%
%   Property is no longer of the kind that it was taken to be.

changed_kind(Property) :-
    known_kind(Property, Known),
    kind(Property, Kind),
    Kind \== Known.
