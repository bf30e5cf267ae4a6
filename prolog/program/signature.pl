:- module(signature,
          [ signature/1,                % ?Atom
            signature_relation/1,       % ?Atom
            relates_individuals/1,      % +Property
            range_of/2,                 % +Name, -Range
            shows/2,                    % +Sentence, -Atom
            note_proved/2,              % +Fact, -Atom
            declare/2,                  % +Sentence, -New
            schema_sentence/2           % +Arrival, -Sentence
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module(program).
:- use_module(annotations).
:- use_module(slips).
:- use_module(absent_atoms).
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What the input uses each name as

These relations are read off the stated sentences, and AMP takes them as given. So it does the
absences that the negations of views need, and the facts that the tableau has proved for rules.
*/

:- dynamic
    declared/3,                         % Name, Relation, Atom
    by_tableau/3.                       % Subject, Predicate, Object

%!  signature_relation(?Atom) is nondet.

signature_relation(class_name(_)).
signature_relation(property_name(_)).
signature_relation(stated_class(_)).            % it is given members
signature_relation(stated_relation(_)).         % it is given pairs, and is no annotation
signature_relation(stated_link(_)).             % the same, and no data property
signature_relation(mentioned_individual(_)).
signature_relation(data_range(_, _)).           % with its Range, as in values/ranges.pl
signature_relation(built_in_annotation(_)).
signature_relation(built_in_datatype(_)).

%!  signature(?Atom) is nondet.

signature(built_in_annotation(Property)) :-
    annotation_property(Property).
signature(built_in_datatype(Datatype)) :-
    known_datatype(Datatype).
signature(class_name(Name)) :-           declared(Name, class_name, _).
signature(property_name(Name)) :-        declared(Name, property_name, _).
signature(stated_class(Name)) :-         declared(Name, stated_class, _).
signature(stated_relation(Name)) :-      declared(Name, stated_relation, _).
signature(stated_link(Name)) :-          declared(Name, stated_link, _).
signature(mentioned_individual(Name)) :- declared(Name, mentioned_individual, _).
signature(data_range(Name, Range)) :-    declared(Name, data_range, data_range(_, Range)).
signature(Atom) :-
    is_absent(Atom).
signature(refuted_otherwise(Predicate, Subject, Object)) :-
    by_tableau(Subject, Predicate, Object).

%!  relates_individuals(+Property) is semidet.
%
%   What the assertions of Property name are individuals.

relates_individuals(Property) :-
    (   semantics(rdf)
    ->  \+ stated(owl:'AnnotationProperty'(Property))
    ;   \+ pure_annotation(Property)
    ).

%!  note_proved(+Fact, -Atom) is det.
%
%   The tableau has proved Fact. Atom says so to AMP.

note_proved(holds(Predicate, Subject, Object), refuted_otherwise(Predicate, Subject, Object)) :-
    remember(by_tableau(Subject, Predicate, Object)).

%!  schema_sentence(+Arrival, -Sentence) is nondet.
%
%   Sentence is a part of Arrival that bears on the schema. One fact stands for a block of plain data.

schema_sentence(block(Number, Predicate, Class), Sentence) :-
    !,
    (   (   schema_property(Predicate, _, _)
        ;   metaclass(Class, _)
        ;   helper_name(Class)
        )
    ->  block_fact(block(Number, Predicate, Class), Sentence)
    ;   unknown_term(Predicate, Class, _),
        block_fact(block(Number, Predicate, Class), Sentence),
        \+ harmless_slip(Sentence)
    ->  true
    ;   once(block_fact(block(Number, Predicate, Class), Sentence))
    ).
schema_sentence(Sentence, Sentence).

%!  declare(+Sentence, -New) is nondet.
%
%   Adds what Sentence shows to the signature. New is each atom that was not yet there.

declare(Sentence, Atom) :-
    shows(Sentence, Atom),
    functor(Atom, Relation, _),
    arg(1, Atom, Name),
    \+ declared(Name, Relation, _),
    remember(declared(Name, Relation, Atom)).

%!  shows(+Sentence, -Atom) is nondet.
%
%   Sentence is a reason for Atom to be in the signature.

shows(rule(_, Head, Body), Shown) :-
    ( member(Atom, Head) ; member(Atom, Body) ),
    ( Atom = neg(Positive) -> true ; Positive = Atom ),
    Positive = holds(_, _, _),
    ( shows(Positive, Shown) ; mentions_individual(Positive, Shown) ).
shows(rule(_, Head, _), data_range(Datatype, datatype(Datatype))) :-
    member(holds(Predicate, _, Object), Head),     % the rule may put any datatype to use
    var(Object),
    ( var(Predicate) ; reserved(Predicate) ),
    known_datatype(Datatype).
shows(neg(Atom), Shown) :-
    ( shows(Atom, Shown) ; mentions_individual(Atom, Shown) ).
shows(holds(Predicate, Subject, Object), Shown) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  atom(Object),
        shows_type(Subject, Object, Shown)
    ;   schema_property(Predicate, SubjectKind, ObjectKind0)
    ->  member_kind(ObjectKind0, Subject, ObjectKind),
        ( used_as(SubjectKind, Subject, Shown) ; used_as(ObjectKind, Object, Shown) )
    ;   top_property(Predicate)
    ->  ( Shown = stated_relation(Predicate) ; Predicate == owl:topObjectProperty, Shown = stated_link(Predicate) )
    ;   \+ reserved(Predicate),
        Predicate \== mo:viewDefinition,
        (   Shown = property_name(Predicate)
        ;   relates_individuals(Predicate),
            (   Shown = stated_relation(Predicate)
            ;   \+ stated(owl:'DatatypeProperty'(Predicate)),
                Shown = stated_link(Predicate)
            )
        )
    ).

shows_type(Member, Class, Shown) :-
    (   metaclass(Class, Kind)
    ->  used_as(Kind, Member, Shown)
    ;   Class == owl:'NamedIndividual'
    ->  Shown = stated_class(Class)
    ;   used_as(class, Class, Shown)
    ;   \+ vocabulary(Class, mo, 'Askable'),
        \+ reserved(Class),
        Shown = stated_class(Class)
    ).

member_kind(list(other), Axiom, list(Kind)) :-
    atom(Axiom),
    group_of(Class, Kind),
    stated(rdf:type(Axiom, Class)),
    !.
member_kind(Kind, _, Kind).

group_of(owl:'AllDifferent', individual).
group_of(owl:'AllDisjointClasses', class).
group_of(owl:'AllDisjointProperties', property).

mentions_individual(holds(Predicate, Subject, Object), Shown) :-
    (   Predicate == rdf:type
    ->  \+ reserved(Object),
        Name = Subject
    ;   \+ reserved(Predicate),
        member(Name, [Subject, Object])
    ),
    used_as(individual, Name, Shown).

used_as(list(Kind), List, Shown) :-
    !,
    is_list(List),
    member(Name, List),
    used_as(Kind, Name, Shown).
used_as(Kind, Name, Shown) :-
    atom(Name),
    \+ ( Kind == class, declared(Name, class_name, _) ),
    \+ is_literal(Name),
    role(Kind, Name, Shown).

role(individual, Name, mentioned_individual(Name)).
role(property, Name, property_name(Name)).
role(class, Name, Shown) :-
    (   range_of(Name, [], Range)
    ->  Shown = data_range(Name, Range)
    ;   Shown = class_name(Name)
    ).

%!  range_of(+Name, -Range) is semidet.
%
%   Name is a data range, by the stated sentences.

range_of(Name, Range) :-
    range_of(Name, [], Range).

%   Outer cuts cyclic definitions.

range_of(Name, Outer, Range) :-
    atom(Name),
    \+ memberchk(Name, Outer),
    (   reserved(Name),
        known_datatype(Name)
    ->  Range = datatype(Name)
    ;   describing(Predicate),
        stated_key(Predicate, none),
        stated(holds(Predicate, Name, Value)),
        described_range(Predicate, Name, Value, [Name|Outer], Described)
    ->  Range = Described
    ;   (   reserved(Name), ( vocabulary(Name, xsd, _) ; memberchk(Name, [rdf:'HTML', rdf:'JSON']) )
        ;   stated_key(rdf:type, rdfs:'Datatype'), stated(rdfs:'Datatype'(Name))
        ;   stated_key(owl:onDatatype, none), stated(owl:onDatatype(Name, _)), \+ stated(owl:withRestrictions(Name, _))
        )
    ->  Range = datatype(Name)
    ).

describing(owl:onDatatype).
describing(owl:datatypeComplementOf).
describing(owl:oneOf).
describing(owl:intersectionOf).
describing(owl:unionOf).
describing(owl:equivalentClass).

described_range(owl:onDatatype, Name, Datatype, Outer, restriction(Base, Facets)) :-
    stated(owl:withRestrictions(Name, Nodes)),
    range_of(Datatype, Outer, Base),
    is_list(Nodes),
    maplist(facets, Nodes, Lists),
    append(Lists, Facets).
described_range(owl:datatypeComplementOf, _, Other, Outer, not(Range)) :-
    range_of(Other, Outer, Range).
described_range(owl:oneOf, _, Values, _, one_of(Values)) :-
    Values = [_|_],
    maplist(is_literal, Values).
described_range(owl:intersectionOf, _, Parts, Outer, and(Ranges)) :-
    ranges_of(Parts, Outer, Ranges).
described_range(owl:unionOf, _, Parts, Outer, or(Ranges)) :-
    ranges_of(Parts, Outer, Ranges).
described_range(owl:equivalentClass, Name, Definition, Outer, Range) :-
    \+ helper_name(Name),
    (   helper_name(Definition)
    ;   reserved(Definition)
    ;   stated(rdfs:'Datatype'(Name))
    ),
    range_of(Definition, Outer, Range).

ranges_of([Part|Parts], Outer, [Range|Ranges]) :-
    range_of(Part, Outer, Range),
    (   Parts == []
    ->  Ranges = []
    ;   ranges_of(Parts, Outer, Ranges)
    ).

facets(Node, Facets) :-
    findall(Facet-Value,
            ( stated_key(Facet, none), reserved(Facet), \+ annotation_property(Facet),
              stated(holds(Facet, Node, Value))
            ),
            Found),
    sort(Found, Facets),
    Facets \== [].
