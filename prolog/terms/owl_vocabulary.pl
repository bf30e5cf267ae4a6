:- module(owl_vocabulary,
          [ schema_property/3,          % ?Property, ?SubjectKind, ?ObjectKind
            constructor/1,              % ?Property
            cardinality/3,              % ?Property, ?Kind, ?Qualified
            top_property/1,             % ?Property
            meaningful/1,               % +Term
            characteristic/1,           % ?Class
            metaclass/2,                % ?Class, ?Kind
            annotation_property/1,      % ?Property
            inert_term/1                % ?Term
          ]).
:- use_module(notation).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The terms of OWL and RDF Schema, and what they apply to
*/

%!  schema_property(?Property, ?SubjectKind, ?ObjectKind) is nondet.
%
%   A kind is `class` (or data range), `property`, `individual`, `other` or list(Kind).

schema_property(rdfs:subClassOf,             class,      class).
schema_property(owl:equivalentClass,         class,      class).
schema_property(owl:disjointWith,            class,      class).
schema_property(owl:disjointUnionOf,         class,      list(class)).
schema_property(owl:hasKey,                  class,      list(property)).
schema_property(rdfs:subPropertyOf,          property,   property).
schema_property(owl:equivalentProperty,      property,   property).
schema_property(owl:propertyDisjointWith,    property,   property).
schema_property(owl:inverseOf,               property,   property).
schema_property(owl:propertyChainAxiom,      property,   list(property)).
schema_property(rdfs:domain,                 property,   class).
schema_property(rdfs:range,                  property,   class).
schema_property(owl:sameAs,                  individual, individual).
schema_property(owl:differentFrom,           individual, individual).
schema_property(owl:members,                 other,      list(other)).
schema_property(owl:distinctMembers,         other,      list(individual)).
schema_property(Property,                    class,      Kind) :-
    constructor(Property, Kind).

%!  constructor(?Property) is nondet.
%
%   Property is part of the description of a class or a data range.

constructor(Property) :-
    constructor(Property, _).

constructor(owl:intersectionOf,              list(class)).
constructor(owl:unionOf,                     list(class)).
constructor(owl:complementOf,                class).
constructor(owl:oneOf,                       list(individual)).
constructor(owl:onProperty,                  property).
constructor(owl:onProperties,                list(property)).
constructor(owl:someValuesFrom,              class).
constructor(owl:allValuesFrom,               class).
constructor(owl:hasValue,                    individual).
constructor(owl:hasSelf,                     other).
constructor(owl:objectHasSelf,               property).
constructor(owl:minCardinality,              other).
constructor(owl:maxCardinality,              other).
constructor(owl:cardinality,                 other).
constructor(owl:minQualifiedCardinality,     other).
constructor(owl:maxQualifiedCardinality,     other).
constructor(owl:qualifiedCardinality,        other).
constructor(owl:onClass,                     class).
constructor(owl:onDataRange,                 class).
constructor(owl:onDatatype,                  class).
constructor(owl:withRestrictions,            list(other)).
constructor(owl:datatypeComplementOf,        class).

%!  cardinality(?Property, ?Kind, ?Qualified) is nondet.

cardinality(owl:minCardinality, min, false).
cardinality(owl:maxCardinality, max, false).
cardinality(owl:cardinality, exactly, false).
cardinality(owl:minQualifiedCardinality, min, true).
cardinality(owl:maxQualifiedCardinality, max, true).
cardinality(owl:qualifiedCardinality, exactly, true).

%!  top_property(?Property) is nondet.

top_property(owl:topObjectProperty).
top_property(owl:topDataProperty).

%!  meaningful(+Term) is semidet.
%
%   The axioms of AMP draw conclusions from Term, so input that says more of it changes what OWL means.

meaningful(Term) :-
    reserved(Term),
    ( Term == rdf:type ; schema_property(Term, _, _) ; characteristic(Term) ; top_property(Term) ),
    !.

%!  characteristic(?Class) is nondet.

characteristic(owl:'FunctionalProperty').
characteristic(owl:'InverseFunctionalProperty').
characteristic(owl:'TransitiveProperty').
characteristic(owl:'SymmetricProperty').
characteristic(owl:'AsymmetricProperty').
characteristic(owl:'ReflexiveProperty').
characteristic(owl:'IrreflexiveProperty').

%!  metaclass(?Class, ?Kind) is nondet.
%
%   Membership of Class declares a name to be of this Kind.

metaclass(owl:'Class',                       class).
metaclass(rdfs:'Class',                      class).
metaclass(owl:'Restriction',                 class).
metaclass(owl:'DeprecatedClass',             class).
metaclass(rdfs:'Datatype',                   class).
metaclass(owl:'DataRange',                   class).
metaclass(rdf:'Property',                    property).
metaclass(owl:'ObjectProperty',              property).
metaclass(owl:'DatatypeProperty',            property).
metaclass(owl:'AnnotationProperty',          property).
metaclass(owl:'OntologyProperty',            property).
metaclass(owl:'DeprecatedProperty',          property).
metaclass(Class,                             property) :-
    characteristic(Class).
metaclass(owl:'AllDifferent',                other).
metaclass(owl:'AllDisjointClasses',          other).
metaclass(owl:'AllDisjointProperties',       other).

%!  annotation_property(?Property) is nondet.

annotation_property(rdfs:label).
annotation_property(rdfs:comment).
annotation_property(rdfs:seeAlso).
annotation_property(rdfs:isDefinedBy).
annotation_property(owl:deprecated).
annotation_property(owl:versionInfo).
annotation_property(owl:priorVersion).
annotation_property(owl:backwardCompatibleWith).
annotation_property(owl:incompatibleWith).

%!  inert_term(?Term) is nondet.
%
%   The other terms of the OWL namespace. No axiom of AMP draws a conclusion from them.

inert_term(owl:'NamedIndividual').
inert_term(owl:'Ontology').
inert_term(owl:'Axiom').
inert_term(owl:'Annotation').
inert_term(owl:imports).
inert_term(owl:versionIRI).
inert_term(owl:annotatedSource).
inert_term(owl:annotatedProperty).
inert_term(owl:annotatedTarget).
