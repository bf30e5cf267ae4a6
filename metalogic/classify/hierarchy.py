"""The class and property hierarchies, from the answers to subsumption goals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, BinaryIO, cast

from metalogic.classify.taxonomy import Taxonomy, reduced
from metalogic.results import Answers, Status, Verdict
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import (
    MO,
    OWL,
    RDF,
    RDFS,
    SWRL,
    SWRLB,
    XSD,
    Term,
    Triple,
    is_iri,
    literal,
)

if TYPE_CHECKING:
    from metalogic.session.state import Session

INCOMPLETE = "This hierarchy is incomplete: all that it shows holds, but more may."

_RESERVED = (RDF, RDFS, OWL, XSD, SWRL, SWRLB, MO)
_PROPERTY_KINDS = (OWL.AnnotationProperty, OWL.DatatypeProperty, OWL.ObjectProperty)
_TOP_PROPERTIES = (OWL.topObjectProperty, OWL.topDataProperty)
_BOTTOM_PROPERTIES = (OWL.bottomObjectProperty, OWL.bottomDataProperty)


@dataclass(frozen=True)
class Hierarchy(Verdict):
    """The named classes and properties. If the status is unknown, they are what was found so far.

    `labels` has the names that have one, and `property_kinds` what each property is declared to be.
    """

    classes: Taxonomy = field(default_factory=Taxonomy)
    properties: Taxonomy = field(default_factory=Taxonomy)
    labels: Mapping[Term, str] = field(default_factory=dict)
    property_kinds: Mapping[Term, Term] = field(default_factory=dict)

    def subclass_pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """The pairs of `classes`, after one for each class that is owl:Nothing or owl:Thing."""
        yield from ((name, OWL.Nothing) for name in self.classes.unsatisfiable)
        yield from ((OWL.Thing, name) for name in self.classes.universal)
        yield from self.classes.pairs(all=all)

    def subproperty_pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """The same for `properties`, with the bottom and top properties."""
        data = {name for name, kind in self.property_kinds.items() if kind == OWL.DatatypeProperty}
        yield from ((name, _BOTTOM_PROPERTIES[name in data]) for name in self.properties.unsatisfiable)
        yield from ((_TOP_PROPERTIES[name in data], name) for name in self.properties.universal)
        yield from self.properties.pairs(all=all)

    def write(self, out: BinaryIO, *, all: bool = False, prefixes: Mapping[str, str] | None = None) -> None:
        """Writes the hierarchies in Turtle, with declarations and labels."""
        from metalogic.translator.writing.rdf_syntaxes import serialize

        if not self.complete:
            out.write(f"# {INCOMPLETE}\n".encode())
        triples = sorted(self._triples(all), key=lambda triple: triple[0])
        text = "".join(f"{' '.join(triple)} .\n" for triple in triples)
        serialize([text.encode("utf-8", "replace")], out, "turtle", prefixes or {})

    def _triples(self, all: bool) -> Iterator[Triple]:
        classes, properties = _names(self.classes), _names(self.properties)
        yield from ((name, RDF.type, OWL.Class) for name in classes)
        yield from ((name, RDF.type, self.property_kinds.get(name, RDF.Property)) for name in properties)
        for name in dict.fromkeys(classes + properties):
            if name in self.labels:
                yield name, RDFS.label, literal(self.labels[name])
        for taxonomy, pairs, included, equivalent in (
            (self.classes, self.subclass_pairs(all=all), RDFS.subClassOf, OWL.equivalentClass),
            (self.properties, self.subproperty_pairs(all=all), RDFS.subPropertyOf, OWL.equivalentProperty),
        ):
            for lower, upper in pairs:
                yield lower, equivalent if upper in taxonomy.equivalents.get(lower, ()) else included, upper


def classify(session: Session) -> Hierarchy:
    goals = _Goals(session)
    lower, upper = Var("C"), Var("D")
    if edges := session.ask("plain_taxonomy").get("edges"):
        subclasses = [(sub, sup) for sub, sup in edges if _are_names((sub, sup))]
    else:
        subclasses = goals.pairs(RDFS.subClassOf, lower, upper)
    subclasses += goals.pairs(RDFS.subClassOf, OWL.Thing, upper)
    if clashes := goals.asked[0].clashes:
        return Hierarchy(Status.INCONSISTENT, True, clashes=clashes)
    classes = reduced(subclasses, [OWL.Thing], [OWL.Nothing])

    subproperties = goals.pairs(RDFS.subPropertyOf, lower, upper)
    for name in _below_all(subproperties):
        subproperties += goals.pairs(RDFS.subPropertyOf, name, OWL.bottomObjectProperty)
    properties = reduced(subproperties, _TOP_PROPERTIES, _BOTTOM_PROPERTIES)

    ontology = session.ontology
    complete = all(answers.complete for answers in goals.asked)
    return Hierarchy(
        Status.YES if complete else Status.UNKNOWN,
        complete,
        tuple(dict.fromkeys(gap for answers in goals.asked for gap in answers.gaps)),
        classes=classes,
        properties=properties,
        labels={
            name: label for name in _names(classes) + _names(properties) if (label := ontology.label(name))
        },
        property_kinds={name: kind for kind in _PROPERTY_KINDS for name in ontology.members(kind)},
    )


class _Goals:
    """Asks for inclusions between names, and keeps each outcome."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.asked: list[Answers] = []

    def pairs(self, relation: Term, lower: Term | Var, upper: Term | Var) -> list[tuple[Term, Term]]:
        variables = tuple(end for end in (lower, upper) if isinstance(end, Var))
        answers = self._session.answers(Query(Holds(relation, lower, upper), variables), everything="names")
        self.asked.append(answers)
        found = [
            (row[0] if isinstance(lower, Var) else lower, row[-1] if isinstance(upper, Var) else upper)
            for row in answers.rows
        ]
        if not answers.complete:  # a time limit may have come before even the stated ones
            found += self._session.ontology.pairs(relation)
        return cast("list[tuple[Term, Term]]", [pair for pair in found if _are_names(pair)])


def _below_all(pairs: list[tuple[Term, Term]]) -> list[Term]:
    """The input's own properties that lie below all the others, as one that can have no value does."""
    own = {(lower, upper) for lower, upper in pairs if not any(upper in names for names in _RESERVED)}
    total = len({upper for _, upper in own})
    return sorted(name for name, count in Counter(lower for lower, _ in own).items() if count == total)


def _are_names(values: Iterable[object]) -> bool:
    return all(isinstance(value, str) and is_iri(value) for value in values)


def _names(taxonomy: Taxonomy) -> list[Term]:
    return [*taxonomy.unsatisfiable, *taxonomy.parents]
