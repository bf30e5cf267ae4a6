"""The names that exist in the W3C namespaces, and the paper's spellings of some of them."""

from __future__ import annotations

import re

from ..model import protege
from ..model.terms import OWL, RDF, RDFS, SWRLB, XSD, Term

_LOCAL_NAMES = {
    RDF: """Alt Bag CompoundLiteral HTML JSON List PlainLiteral Property Seq Statement XMLLiteral
        dirLangString direction first langRange langString language nil object predicate reifies rest
        subject type value""",
    RDFS: """Class Container ContainerMembershipProperty Datatype Literal Resource comment domain
        isDefinedBy label member range seeAlso subClassOf subPropertyOf""",
    OWL: """AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty
        AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty
        FunctionalProperty InverseFunctionalProperty IrreflexiveProperty NamedIndividual
        NegativePropertyAssertion Nothing ObjectProperty Ontology OntologyProperty ReflexiveProperty
        Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom annotatedProperty
        annotatedSource annotatedTarget assertionProperty backwardCompatibleWith bottomDataProperty
        bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom
        disjointUnionOf disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf
        hasValue imports incompatibleWith intersectionOf inverseOf maxCardinality maxQualifiedCardinality
        members minCardinality minQualifiedCardinality onClass onDataRange onDatatype onProperties
        onProperty oneOf priorVersion propertyChainAxiom propertyDisjointWith qualifiedCardinality rational
        real sameAs someValuesFrom sourceIndividual targetIndividual targetValue topDataProperty
        topObjectProperty unionOf versionIRI versionInfo withRestrictions""",
    XSD: """ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name QName anyAtomicType
        anySimpleType anyType anyURI base64Binary boolean byte date dateTime dateTimeStamp dayTimeDuration
        decimal double duration enumeration explicitTimezone float fractionDigits gDay gMonth gMonthDay
        gYear gYearMonth hexBinary int integer language length long maxExclusive maxInclusive maxLength
        minExclusive minInclusive minLength negativeInteger nonNegativeInteger nonPositiveInteger
        normalizedString pattern positiveInteger short string time token totalDigits unsignedByte
        unsignedInt unsignedLong unsignedShort whiteSpace yearMonthDuration""",
    SWRLB: """equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract multiply
        divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin cos
        tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength normalizeSpace upperCase
        lowerCase translate contains containsIgnoreCase startsWith endsWith substringBefore substringAfter
        matches replace tokenize yearMonthDuration dayTimeDuration dateTime date time
        addYearMonthDurations subtractYearMonthDurations multiplyYearMonthDuration
        multiplyYearMonthDurations divideYearMonthDuration divideYearMonthDurations addDayTimeDurations
        subtractDayTimeDurations multiplyDayTimeDuration multiplyDayTimeDurations divideDayTimeDuration
        divideDayTimeDurations subtractDates subtractTimes addYearMonthDurationToDateTime
        addDayTimeDurationToDateTime subtractYearMonthDurationFromDateTime
        subtractDayTimeDurationFromDateTime addYearMonthDurationToDate addDayTimeDurationToDate
        subtractYearMonthDurationFromDate subtractDayTimeDurationFromDate addDayTimeDurationToTime
        subtractDayTimeDurationFromTime subtractDateTimesYieldingYearMonthDuration
        subtractDateTimesYieldingDayTimeDuration resolveURI anyURI listConcat listIntersection
        listSubtraction member length first rest sublist empty""",
}

CHARACTERISTICS = {
    OWL[name]: OWL[f"{name[0].upper()}{name[1:]}Property"]
    for name in (
        "transitive",
        "symmetric",
        "asymmetric",
        "reflexive",
        "irreflexive",
        "functional",
        "inverseFunctional",
    )
}
"""The paper's `owl:transitive(P)` is `rdf:type(P, owl:TransitiveProperty)`."""

RELATIONS = {OWL.propertyChainOf: OWL.propertyChainAxiom}
"""The paper's names for W3C properties."""

NAMES = frozenset(
    [namespace[local] for namespace, text in _LOCAL_NAMES.items() for local in text.split()]
    + [*CHARACTERISTICS, *RELATIONS, OWL.objectHasSelf]
)


def is_reserved(term: Term) -> bool:
    """Whether the term is in a W3C namespace."""
    return any(term in namespace for namespace in _LOCAL_NAMES)


def exists(term: Term) -> bool:
    return term in NAMES or (term in RDF and re.search(r"#_[1-9][0-9]*>", term) is not None)


def is_builtin(term: Term) -> bool:
    return term in SWRLB or protege.is_builtin(term)


def is_special_functor(term: Term) -> bool:
    """Whether `term(A, B)` says something other than that the property `term` relates A to B."""
    return is_builtin(term) or term in RELATIONS or term in CHARACTERISTICS
