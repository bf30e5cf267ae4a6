"""The OWL 2 datatype map, with the facets of each datatype and the part of it that each profile has."""

from __future__ import annotations

from ..model.terms import OWL, RDF, RDFS, XSD, Term


def _xsd(names: str) -> set[Term]:
    return {XSD[name] for name in names.split()}


_BOUNDS = _xsd("minInclusive maxInclusive minExclusive maxExclusive")
_LENGTHS = _xsd("length minLength maxLength")
_OPEN_NUMBERS = {OWL.real, OWL.rational, *_xsd("decimal integer nonNegativeInteger")}
_OTHER_NUMBERS = _xsd(
    "double float nonPositiveInteger positiveInteger negativeInteger long int short byte "
    "unsignedLong unsignedInt unsignedShort unsignedByte"
)
_STRINGS = _xsd("string normalizedString token language Name NCName NMTOKEN anyURI")

FACETS_OF: dict[Term, set[Term]] = {
    **dict.fromkeys(_OPEN_NUMBERS | _OTHER_NUMBERS | _xsd("dateTime dateTimeStamp"), _BOUNDS),
    **dict.fromkeys(_STRINGS, _LENGTHS | {XSD.pattern}),
    **dict.fromkeys(_xsd("hexBinary base64Binary"), _LENGTHS),
    **dict.fromkeys((RDF.PlainLiteral, RDF.langString), _LENGTHS | {XSD.pattern, RDF.langRange}),
    **{name: set() for name in (XSD.boolean, RDF.XMLLiteral, RDFS.Literal)},
}
"""Its keys are the datatype map and rdfs:Literal. RDF 1.1's rdf:langString is a part of rdf:PlainLiteral."""

_FINITE_OVERLAP = _OTHER_NUMBERS | _xsd("language boolean")
LACKING = {"EL": _FINITE_OVERLAP, "QL": _FINITE_OVERLAP, "RL": {OWL.real, OWL.rational}}
"""The datatypes of the map that each profile leaves out."""
