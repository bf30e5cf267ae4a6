"""The names of the input: what kind of thing each is, and how it reads."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from metalogic.atlas.mentions import Mentions
from metalogic.classify.hierarchy import Hierarchy
from metalogic.results.json_data import Record
from metalogic.results.text_trees import harmless
from metalogic.translator.languages.names import Names, local_name
from metalogic.translator.model.annotations import BUILT_IN
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.roles import Role, roles_in
from metalogic.translator.model.sentences import Holds, Rule
from metalogic.translator.model.terms import (
    MO,
    OWL,
    RDF,
    RDFS,
    SWRL,
    SWRLB,
    XSD,
    Term,
    is_blank,
    is_helper,
    is_iri,
)
from metalogic.translator.model.vocabulary import MEMBERS
from metalogic.translator.reading.header import LINKS
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.store.usage import plain_atoms

CLASS, INDIVIDUAL = "class", "individual"
ANNOTATION_PROPERTY = "annotation property"

_RESERVED = tuple(names[""][:-1] for names in (RDF, RDFS, OWL, XSD, SWRL, SWRLB, MO))
_DECLARED = {
    OWL.ObjectProperty: "object property",
    OWL.DatatypeProperty: "data property",
    OWL.AnnotationProperty: ANNOTATION_PROPERTY,
}
_OTHER_KINDS = {RDFS.Datatype: "datatype", OWL.Ontology: "ontology"}
_ANNOTATING = BUILT_IN.union(LINKS, [OWL.versionIRI])
_BETWEEN_INDIVIDUALS = (OWL.sameAs, OWL.differentFrom)


def is_own(term: Term) -> bool:
    """Whether it is an IRI outside the standard vocabularies."""
    return is_iri(term) and not term.startswith(_RESERVED)


class Catalogue:
    """A snapshot. A name that is punned is in several of `classes`, `properties` and `individuals`."""

    def __init__(self, ontology: Ontology, names: Names, mentions: Mentions, hierarchy: Hierarchy) -> None:
        self.names = Names(names.prefixes)
        self.definitions = dict(ontology.definitions)
        self.labels = ontology.labels()
        self.unsatisfiable = {*hierarchy.classes.unsatisfiable, *hierarchy.properties.unsatisfiable}
        self._others = {name: kind for cls, kind in _OTHER_KINDS.items() for name in mentions.members(cls)}
        self._declared = {name: kind for cls, kind in _DECLARED.items() for name in mentions.members(cls)}
        self.classes = set(_in_role(ontology, "class")) - self._others.keys()
        self.classes.update(hierarchy.classes.parents, hierarchy.classes.unsatisfiable)
        self.properties = set(_in_role(ontology, "property"))
        self.properties.update(hierarchy.properties.parents, hierarchy.properties.unsatisfiable)
        individuals = set(self._individuals(mentions))
        self.individuals = set(filter(is_own, individuals))
        self.has_individuals = bool(self.individuals) or any(
            is_blank(each) and not is_helper(each) for each in individuals
        )
        flagged = (
            name for name, value in mentions.pairs(OWL.deprecated) if value.startswith(('"true', '"1'))
        )
        self.deprecated = {*flagged, *mentions.members(OWL.DeprecatedClass)}
        self.deprecated.update(mentions.members(OWL.DeprecatedProperty))
        known = chain(self.classes, self.properties, self.individuals, self._others, self.labels)
        self.by_id = {self.names.show(name): name for name in known if is_iri(name)}

    def _individuals(self, mentions: Mentions) -> Iterator[Term]:
        """What a class has as a member or a property relates, or an expression names.

        An undeclared property on a class, a property or the ontology is taken for an annotation.
        """
        for block in mentions.blocks:
            if block.cls:
                if not block.cls.startswith(_RESERVED) or block.cls in (OWL.NamedIndividual, OWL.Thing):
                    yield from block.text.split("\n")
            elif block.predicate in _BETWEEN_INDIVIDUALS:
                yield from block.text.split("\n")
            elif block.predicate in self._declared:
                yield from () if self.is_annotation(block.predicate) else block.text.split("\n")
            elif not block.predicate.startswith(_RESERVED):
                yield from chain.from_iterable(pair for pair in block.pairs() if not self._is_schema(pair[0]))
        stated = (each for part in mentions.parts for each in part.sentences)
        for atom in plain_atoms(chain(stated, *self.definitions.values())):
            if atom.predicate in (OWL.oneOf, OWL.hasValue) or self.is_group(atom, OWL.AllDifferent):
                yield from terms_of(atom.object)

    def is_group(self, axiom: Holds, kind: Term) -> bool:
        """Whether the axiom lists the members of such a group."""
        own = self.definitions.get(str(axiom.subject), ()) if axiom.predicate in MEMBERS else ()
        return Holds(RDF.type, axiom.subject, kind) in own

    def _is_schema(self, name: Term) -> bool:
        return name in self.classes or name in self.properties or name in self._others

    def is_annotation(self, predicate: Term, subject: Term | None = None) -> bool:
        """Whether the property only annotates, or does so on this subject, which is no individual."""
        if predicate in self._declared:
            return self._declared[predicate] == ANNOTATION_PROPERTY
        if predicate in _ANNOTATING:
            return True
        return subject is not None and is_own(predicate) and subject not in self.individuals

    def kinds(self, name: Term) -> list[str]:
        found = [CLASS] * (name in self.classes or name in (OWL.Thing, OWL.Nothing))
        found += [self._declared.get(name, "property")] * (name in self.properties)
        found += [INDIVIDUAL] * (name in self.individuals)
        return found + ([self._others[name]] if name in self._others else [])

    def text(self, name: Term) -> str:
        """Its label, or else its name with any prefix but the empty one."""
        label = " ".join(self.labels.get(name, "").split())
        return harmless(label or self.names.show(name).removeprefix(":") or ":")

    def in_order(self, names: Iterable[Term]) -> list[Term]:
        return sorted(names, key=self.order)

    def order(self, name: Term) -> tuple[str, Term]:
        return (self.labels.get(name) or (local_name(name) if is_iri(name) else name)).casefold(), name

    def reference(self, name: Term) -> Record:
        """A name as the routes give it. The `id` can be typed in a goal."""
        found: Record = {"id": self.names.show(name), "text": self.text(name)}
        found["kind"] = next(iter(self.kinds(name)), "name")
        marks: Mapping[str, set[Term]] = {"unsatisfiable": self.unsatisfiable, "deprecated": self.deprecated}
        return found | {mark: True for mark, names in marks.items() if name in names}


def _in_role(ontology: Ontology, role: Role) -> Iterator[Term]:
    rules = (each for part in ontology.parts for each in part.sentences if isinstance(each, Rule))
    atoms = plain_atoms(atom for rule in rules for atom in rule.head + rule.body)
    in_rules = (name for atom in atoms for name, own in roles_in(atom) if own == role)
    return filter(is_own, chain(ontology.usage.names_in(role), in_rules))
