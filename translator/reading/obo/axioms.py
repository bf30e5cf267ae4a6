"""OBO stanzas as OWL axioms, after OBO Flat File Format 1.4 Syntax and Semantics, as ROBOT applies it."""

from __future__ import annotations

from collections.abc import Iterator

from ...errors import InputError, Place
from ...model.terms import OWL, RDFS, XSD, Term, literal
from ..functional import read_functional
from ..numbered import Output
from ..structure import CHARACTERISTICS, Argument, Construct
from .names import IN_OWL, OBO, SCOPES, OboNames
from .stanzas import Clause, Stanza, references, stanzas, unquoted

_ENTITIES = {"Term": "Class", "Typedef": "ObjectProperty", "Instance": "NamedIndividual"}
_LINKS = {
    "Class": {"is_a": "SubClassOf", "equivalent_to": "EquivalentClasses", "disjoint_from": "DisjointClasses"},
    "ObjectProperty": {
        "is_a": "SubObjectPropertyOf",
        "equivalent_to": "EquivalentObjectProperties",
        "disjoint_from": "DisjointObjectProperties",
        "inverse_of": "InverseObjectProperties",
        "domain": "ObjectPropertyDomain",
        "range": "ObjectPropertyRange",
    },
    "AnnotationProperty": {
        "is_a": "SubAnnotationPropertyOf",
        "domain": "AnnotationPropertyDomain",
        "range": "AnnotationPropertyRange",
    },
    "NamedIndividual": {},
}
_CHARACTERISTICS = {f"is_{name.lower()}".replace("inverse", "inverse_"): name for name in CHARACTERISTICS}
_COMBINATIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
_CHAINS = ("holds_over_chain", "equivalent_to_chain", "transitive_over")
_BOUNDS = {"cardinality": "Exact", "minCardinality": "Min", "maxCardinality": "Max"}
LOGICAL_QUALIFIERS = (*_BOUNDS, "all_some", "all_only", "gci_relation", "gci_filler")
_OLD_SYNONYMS = {f"{scope.lower()}_synonym": scope for scope in SCOPES}
QUOTING_TAGS = ("def", "synonym", "expand_expression_to", "expand_assertion_to", *_OLD_SYNONYMS)
NAMING_TAGS = ("subset", "replaced_by", "consider")
_OLD_XREFS = ("xref_analog", "xref_unknown", "xref_unk")
_UNFOLLOWED = {
    "treat-xrefs-as-": "the cross-references stay annotations, and state no axioms",
    "id-mapping": "the two identifiers stay apart",
    "default-relationship-id-prefix": "relations with no prefix keep the ontology's own",
}
"""The starts of the header tags that would change the logic, and what happens instead."""
_TRUE = literal("true", XSD.boolean)


def read_obo(text: str, output: Output) -> Iterator[Construct]:
    """The header, then each import, annotation and axiom."""
    header, *others = stanzas(text, output.document.name)
    reader = OboReader(header, others, output)
    yield from reader.header()
    for stanza in others:
        yield from reader.stanza(stanza)


class OboReader:
    def __init__(self, header: Stanza, others: list[Stanza], output: Output) -> None:
        """All of the file's typedefs must be among the `others`."""
        self._output = output
        self._header = header
        self.default_namespaces = [literal(name) for name in header.values("default-namespace")]
        typedefs = [stanza for stanza in others if stanza.kind == "Typedef"]
        self.names = OboNames(self._header, typedefs, output)
        self.annotation_properties = self._flagged(typedefs, "is_metadata_tag")
        self.class_level = self._flagged(typedefs, "is_class_level")
        self._line = 1

    def _flagged(self, typedefs: list[Stanza], tag: str) -> set[Term]:
        flagged = (typedef for typedef in typedefs if "true" in typedef.values(tag))
        return {self.names.term(name) for typedef in flagged for name in typedef.values("id")}

    def header(self) -> Iterator[Construct]:
        version = next(iter(self._header.values("data-version")), None)
        yield self._make("Ontology", *self.names.ontology_iris(version))
        for clause in self._header.clauses:
            self._line = self._output.line = clause.line
            yield from self._header_clause(clause)
        self._warn_of_empty(self._header)

    def _warn_of_empty(self, stanza: Stanza) -> None:
        """The other operands of a definition would say more without the missing one, so all go."""
        for tag, _, _, line in stanza.empty:
            is_operand = tag in _COMBINATIONS and bool(stanza.values(tag))
            cause = f"{tag} has no value, so {'the whole definition' if is_operand else 'it'} is left out"
            self._output.document.notice(cause, line, unread=is_operand)

    def _header_clause(self, clause: Clause) -> Iterator[Construct]:
        names = self.names
        if clause.tag == "import":
            yield self._make("Import", names.imported(clause.text))
        elif clause.tag == "owl-axioms":
            embedded = read_functional(clause.text, self._output, clause.line)
            yield from (axiom for axiom in embedded if axiom.name != "Ontology")
        elif clause.tag in ("subsetdef", "synonymtypedef"):
            name, description, *rest = self._words(clause, 2, 3, "a name and a quoted description")
            subject = names.term(unquoted(name))
            yield self._make("SubAnnotationPropertyOf", *self.notes(clause), subject, names.tag(clause.tag))
            predicate = RDFS.comment if clause.tag == "subsetdef" else RDFS.label
            yield self._make("AnnotationAssertion", predicate, subject, literal(unquoted(description)))
            if rest and rest[0] in SCOPES:
                yield self._make("AnnotationAssertion", names.tag("scope"), subject, SCOPES[rest[0]])
        elif clause.tag not in ("ontology", "data-version", "idspace"):
            for start, outcome in _UNFOLLOWED.items():
                if clause.tag.startswith(start):
                    self._output.document.notice(f"{clause.tag} is not followed: {outcome}", clause.line)
            yield self.annotation(clause)

    def stanza(self, stanza: Stanza) -> Iterator[Construct]:
        self._line = self._output.line = stanza.line
        if stanza.kind not in _ENTITIES:
            self._unread(f"[{stanza.kind}] is not a kind of stanza")
            return
        identifiers = stanza.values("id")
        if len(identifiers) != 1:
            raise self._error(f"a [{stanza.kind}] needs exactly one id")
        subject = self.names.term(identifiers[0])
        if stanza.empty:
            self._warn_of_empty(stanza)
        is_annotation = stanza.kind == "Typedef" and subject in self.annotation_properties
        entity = "AnnotationProperty" if is_annotation else _ENTITIES[stanza.kind]
        yield self._make("Declaration", self._make(entity, subject))
        if stanza.kind == "Typedef" and identifiers[0] in self.names.shorthands:
            yield self._make("AnnotationAssertion", IN_OWL.shorthand, subject, literal(identifiers[0]))
        if not stanza.values("namespace"):
            for namespace in self.default_namespaces:
                yield self._make("AnnotationAssertion", IN_OWL.hasOBONamespace, subject, namespace)
        for clause in stanza.clauses:
            self._line = self._output.line = clause.line
            if clause.tag not in _COMBINATIONS:
                yield from self.clause(entity, subject, clause)
            elif entity != "Class":
                self._unread(f"OWL cannot state {clause.tag} of a {stanza.kind}")
        for tag, operator in _COMBINATIONS.items():
            clauses = [clause for clause in stanza.clauses if clause.tag == tag]
            if clauses and entity == "Class" and all(clause.tag != tag for clause in stanza.empty):
                parts = [self._operand(clause) for clause in clauses]
                self._line = clauses[0].line
                notes = [note for clause in clauses for note in self.notes(clause)]
                yield self._make("EquivalentClasses", *notes, subject, self._make(operator, *parts))

    def clause(self, entity: str, subject: Term, clause: Clause) -> Iterator[Construct]:
        tag, notes = clause.tag, self.notes(clause)
        if tag in _LINKS[entity]:
            (other,) = self._terms(clause, 1, 1)
            yield self._make(_LINKS[entity][tag], *notes, self._narrowed(subject, clause), other)
        elif tag == "relationship":
            yield from self._relationship(entity, subject, clause)
        elif entity == "NamedIndividual" and tag == "instance_of":
            yield self._make("ClassAssertion", *notes, *self._terms(clause, 1, 1), subject)
        elif entity == "ObjectProperty" and tag in _CHARACTERISTICS and clause.value == "true":
            yield self._make(f"{_CHARACTERISTICS[tag]}ObjectProperty", *notes, subject)
        elif entity == "ObjectProperty" and tag in _CHAINS:
            steps = (
                [subject, *self._terms(clause, 1, 1)]
                if tag == "transitive_over"
                else self._terms(clause, 2, 99)
            )
            if tag == "equivalent_to_chain":
                notes.append(self._make("Annotation", OBO.IAO_isReversiblePropertyChain, literal("true")))
            yield self._make(
                "SubObjectPropertyOf", *notes, self._make("ObjectPropertyChain", *steps), subject
            )
        else:
            *inner, predicate, value = self.annotation(clause).arguments
            yield self._make("AnnotationAssertion", *inner, predicate, subject, value)
            if tag == "alt_id":
                merged = self.names.term(clause.text)
                yield self._make("Declaration", self._make(entity, merged))
                facts = (
                    (OWL.deprecated, _TRUE),
                    (OBO.IAO_0100001, subject),
                    (OBO.IAO_0000231, OBO.IAO_0000227),
                )
                yield from (self._make("AnnotationAssertion", link, merged, target) for link, target in facts)

    def _relationship(self, entity: str, subject: Term, clause: Clause) -> Iterator[Construct]:
        relation, target = self._terms(clause, 2, 2)
        notes = self.notes(clause)
        if relation in self.annotation_properties:
            yield self._make("AnnotationAssertion", *notes, relation, subject, target)
        elif entity == "Class":
            yield self._make("SubClassOf", *notes, self._narrowed(subject, clause), self._operand(clause))
        elif entity == "NamedIndividual":
            yield self._make("ObjectPropertyAssertion", *notes, relation, subject, target)
        else:
            self._unread("OWL cannot state a relationship between relations, unless it is a metadata tag")

    def _narrowed(self, subject: Term, clause: Clause) -> Argument:
        """The subject of a clause, which `gci_relation` and `gci_filler` make a class expression."""
        qualifiers = dict(clause.qualifiers)
        if "gci_relation" not in qualifiers:
            return subject
        if "gci_filler" not in qualifiers:
            raise self._error("gci_relation needs a gci_filler")
        relation, filler = (self.names.term(qualifiers[key]) for key in ("gci_relation", "gci_filler"))
        return self._make("ObjectIntersectionOf", subject, self._restriction(relation, filler, {}))

    def _operand(self, clause: Clause) -> Argument:
        self._line = clause.line
        terms = self._terms(clause, 1, 2)
        return terms[0] if len(terms) == 1 else self._restriction(terms[0], terms[1], dict(clause.qualifiers))

    def _restriction(self, relation: Term, filler: Term, qualifiers: dict[str, str]) -> Construct:
        bounds = {bound: qualifiers[key] for key, bound in _BOUNDS.items() if key in qualifiers}
        if not all(number.isascii() and number.isdigit() for number in bounds.values()):
            raise self._error("a cardinality must be a whole number")
        if "0" in (bounds.get("Exact"), bounds.get("Max")):
            return self._make("ObjectAllValuesFrom", relation, self._make("ObjectComplementOf", filler))
        parts = [
            self._make(f"Object{bound}Cardinality", count, relation, filler)
            for bound, count in bounds.items()
        ]
        if not parts and qualifiers.get("all_only") == "true":
            words = ("Some", "All") if qualifiers.get("all_some") == "true" else ("All",)
            parts = [self._make(f"Object{word}ValuesFrom", relation, filler) for word in words]
        if parts:
            return parts[0] if len(parts) == 1 else self._make("ObjectIntersectionOf", *parts)
        name = "ObjectHasValue" if relation in self.class_level else "ObjectSomeValuesFrom"
        return self._make(name, relation, filler)

    def annotation(self, clause: Clause) -> Construct:
        names, tag, notes = self.names, clause.tag, self.notes(clause)
        predicate = names.tag("xref" if tag in _OLD_XREFS else tag)
        if tag == "property_value":
            name, written, *datatype = self._words(
                clause, 2, 3, "a property, a value, and perhaps a datatype"
            )
            predicate = names.term(unquoted(name))
            if datatype or written.startswith('"'):
                value = literal(unquoted(written), names.term(unquoted(datatype[0])) if datatype else None)
            else:
                value = names.term(unquoted(written))
        elif tag in QUOTING_TAGS:
            written, *rest = self._words(clause, 1, 4, "a quoted text")
            if not written.startswith('"'):
                raise self._error(f"{tag} takes a quoted text")
            value = literal(unquoted(written))
            if tag.endswith("synonym"):
                scope = rest.pop(0) if rest and rest[0] in SCOPES else _OLD_SYNONYMS.get(tag, "RELATED")
                predicate = SCOPES[scope]
            notes += (note for word in rest for note in self._sources(word, tag))
        elif predicate == IN_OWL.hasDbXref:
            reference, quote, label = clause.value.partition(' "')
            value = literal(unquoted(reference.strip()))
            if quote:
                notes.append(self._make("Annotation", RDFS.label, literal(unquoted(f'"{label}'))))
        elif tag in NAMING_TAGS:
            value = names.term(clause.text)
        else:
            is_flag = tag.startswith(("is_", "builtin")) and clause.value in ("true", "false")
            value = literal(clause.text, XSD.boolean if is_flag else None)
        return self._make("Annotation", *notes, predicate, value)

    def _sources(self, word: str, tag: str) -> list[Construct]:
        """The annotations for what follows a quoted text: cross-references, or a synonym's type."""
        if word.startswith("[") and word.endswith("]"):
            return [self._make("Annotation", IN_OWL.hasDbXref, literal(each)) for each in references(word)]
        if word.startswith(("[", '"')) or not tag.endswith("synonym"):
            raise self._error(f"expected a list of cross-references in brackets, but found {word[:40]!r}")
        return [self._make("Annotation", IN_OWL.hasSynonymType, self.names.term(unquoted(word)))]

    def notes(self, clause: Clause) -> list[Construct]:
        if not clause.qualifiers:
            return []
        plain = ((key, value) for key, value in clause.qualifiers if key not in LOGICAL_QUALIFIERS)
        return [self._make("Annotation", self.names.tag(key), literal(value)) for key, value in plain]

    def _terms(self, clause: Clause, fewest: int, most: int) -> list[Term]:
        expected = "an identifier" if most == 1 else "identifiers, as in: part_of GO:0005623"
        return [self.names.term(unquoted(word)) for word in self._words(clause, fewest, most, expected)]

    def _words(self, clause: Clause, fewest: int, most: int, expected: str) -> list[str]:
        words = clause.words
        if '"' in words:
            raise self._error("a string has no closing quote")
        if not fewest <= len(words) <= most:
            raise self._error(f"{clause.tag} takes {expected}")
        return words

    def _make(self, name: str, *arguments: Argument) -> Construct:
        return Construct(name, list(arguments), self._line)

    def _unread(self, cause: str) -> None:
        self._output.document.notice(cause, self._line, unread=True)

    def _error(self, cause: str) -> InputError:
        return InputError(cause, Place(self._output.document.name, self._line))
