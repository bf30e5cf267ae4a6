"""An OBO file for the cost of its logical lines. Annotations of a known shape stay as text."""

from __future__ import annotations

import re
from array import array
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import partial

from ...model.annotations import Annotations, Deferred, Notes, annotate
from ...model.blocks import Block, blocks_of
from ...model.expressions import Definitions, name_expression
from ...model.rdflib_terms import escape_iri
from ...model.sentences import Holds
from ...model.terms import OWL, RDF, RDFS, Term, Triple, literal
from ..numbered import Output
from ..skim import Skim
from ..structure import Argument, Construct
from .axioms import OboReader
from .shapes import IDENTIFIER, Shapes
from .stanzas import Stanza, clause_of, stanza_texts, stanzas

_TERM = re.compile(rf"Term\]\nid: ({IDENTIFIER})(?: ++(?:![^\n]*+)?)?(?![^\n])")
_LINKS = {"is_a": RDFS.subClassOf, "equivalent_to": OWL.equivalentClass, "disjoint_from": OWL.disjointWith}
_PREDICATES = {
    "SubClassOf": RDFS.subClassOf,
    "EquivalentClasses": OWL.equivalentClass,
    "DisjointClasses": OWL.disjointWith,
}
_BLOCK_TERMS = 40_000
PATIENCE = 8
"""How many stanzas the general reader takes, at least, before the pattern is compiled again."""

Pairs = list[tuple[Term, Term]]


class OboScan:
    """A [Term] whose lines all have a known shape goes to the skim. The rest become constructs."""

    def __init__(self, output: Output, skim: Skim) -> None:
        self._output = output
        self._skim = skim
        self._texts: list[str] = []
        """The stanzas that went to the skim, each without its first character."""
        self._subjects: list[Term] = []
        self._lines = array("I")
        self._merged: dict[Term, list[int]] = {}
        """The stanzas that have each alt_id."""
        self._pairs: defaultdict[Term, list[Term]] = defaultdict(list)
        self._restrictions: dict[tuple[Term, Term], Term] = {}
        self._qualifiers: dict[str, Pairs] = {}
        header, *self._pending = stanza_texts(output.document.content)
        self._pending.reverse()
        head, *self._early = stanzas(header, output.document.name)
        self._line = header.count("\n") + 2
        self._reader = OboReader(head, [*self._early, *self._typedefs()], output)
        self._shapes = Shapes(self._reader)

    def _typedefs(self) -> Iterator[Stanza]:
        """They bear on the names in all stanzas, and mostly come last."""
        line, counted = self._line, len(self._pending)
        for index in range(counted - 1, -1, -1):
            text = self._pending[index]
            if "Typedef]" in text or "\\\n" in text:
                line += sum(each.count("\n") + 1 for each in self._pending[index + 1 : counted])
                counted = index + 1
                yield from self._stanzas(text, line)

    def _stanzas(self, text: str, line: int) -> list[Stanza]:
        return list(stanzas(f"[{text}", self._output.document.name, line))[1:]

    def constructs(self) -> Iterator[Construct]:
        reader, shapes = self._reader, self._shapes
        yield from reader.header()
        for stanza in self._early:
            yield from reader.stanza(stanza)
        can_scan = all(escape_iri(text) == text for text in reader.names.stems())
        pattern, known, waited = None, 0, 0
        while self._pending:
            text = self._pending.pop()
            if not (pattern and self._take(text, pattern)):
                for stanza in self._stanzas(text, self._line):
                    yield from reader.stanza(stanza)
                    if stanza.kind == "Term":
                        shapes.learn(stanza)
                        waited += 1
                if can_scan and waited >= PATIENCE * (1 + known // 100) and len(shapes) > known:
                    pattern, known, waited = shapes.pattern(), len(shapes), 0
            self._line += text.count("\n") + 1
        if self._texts:
            self._finish()

    def _take(self, text: str, pattern: re.Pattern[str]) -> bool:
        start = _TERM.match(text)
        if not start or "\\\n" in text or text[-1] == "\\":
            return False
        lines = pattern.findall(text, start.end())
        if len(lines) > 1 and lines[-2][4]:  # the last match is the empty one at the end
            return False
        term, links, pairs = self._reader.names.term, self._shapes.links, self._pairs
        subject = term(start[1])
        operands: list[Term] = []
        notes: Pairs = []
        for link, identifier, qualifiers, name, _ in lines:
            if link:
                tag, relation = links[link]
                value = self._restriction(relation, term(identifier)) if relation else term(identifier)
                if tag == "intersection_of":
                    operands.append(value)
                    notes += self._notes(qualifiers) if qualifiers else ()
                elif tag == "alt_id":
                    self._merged.setdefault(value, []).append(len(self._texts))
                else:
                    predicate = _LINKS.get(tag, RDFS.subClassOf)
                    pairs[predicate] += subject, value
                    if qualifiers:
                        self._skim.note((subject, predicate, value), self._notes(qualifiers))
            elif name:
                pairs[RDFS.label] += subject, _label(name.strip())
        if operands:
            value = name_expression({OWL.intersectionOf: tuple(operands)}, self._skim.definitions)
            pairs[OWL.equivalentClass] += subject, value
            if notes:
                self._skim.note((subject, OWL.equivalentClass, value), notes)
        self._texts.append(text)
        self._subjects.append(subject)
        self._lines.append(self._line)
        return True

    def _restriction(self, relation: Term, filler: Term) -> Term:
        name = self._restrictions.get((relation, filler))
        if name is None:
            structure = {OWL.onProperty: relation, OWL.someValuesFrom: filler}
            name = self._restrictions[relation, filler] = name_expression(structure, self._skim.definitions)
        return name

    def _notes(self, qualifiers: str) -> Pairs:
        if qualifiers not in self._qualifiers:
            self._qualifiers[qualifiers] = _pairs(self._reader.notes(clause_of("is_a", qualifiers)))
        return self._qualifiers[qualifiers]

    def _finish(self) -> None:
        skim, shapes = self._skim, self._shapes
        skim.blocks += _blocks(RDF.type, OWL.Class, [*self._subjects, *self._merged])
        while self._pairs:
            predicate, terms = self._pairs.popitem()
            skim.blocks += _blocks(predicate, None, terms)
        self._restrictions.clear()
        self._qualifiers.clear()
        for start, properties in shapes.sections.items():
            skim.defer(
                Deferred(partial(self._section, start), properties, properties, start in shapes.naming)
            )
        skim.locators.append(self._locate)

    def _section(self, start: str) -> Notes:
        """What all the lines with this start say."""
        reader, tag = self._reader, start.partition(":")[0]
        values = re.compile(rf"\n{re.escape(tag)}:({re.escape(start[len(tag) + 1 :])}.*)")
        triples: list[Triple] = []
        annotations: Annotations = {}
        for subject, text in zip(self._subjects, self._texts, strict=True):
            written = values.findall(text)
            if tag == "namespace" and not written:
                triples += ((subject, reader.names.tag(tag), value) for value in reader.default_namespaces)
            for rest in written:
                clause = clause_of(tag, rest.strip())
                if tag in ("alt_id", "relationship"):
                    constructs = reader.clause("Class", subject, clause)
                    said = [each.arguments for each in constructs if each.name == "AnnotationAssertion"]
                else:
                    said = [reader.annotation(clause).arguments]
                    said[0].insert(-1, subject)
                for *notes, predicate, owner, value in said:
                    assert isinstance(predicate, str) and isinstance(owner, str) and isinstance(value, str)
                    triples.append((owner, predicate, value))
                    if notes:
                        annotate(annotations, Holds(predicate, owner, value), _pairs(notes))
        return Notes(blocks_of(triples), annotations)

    def _locate(self, triples: Collection[Triple]) -> dict[Triple, int]:
        """Only the stanzas of their subjects are read."""
        wanted, subjects = set(triples), {subject for subject, _, _ in triples}
        indexes = {index for index, subject in enumerate(self._subjects) if subject in subjects}
        indexes.update(index for subject in subjects for index in self._merged.get(subject, ()))
        found: dict[Triple, int] = {}
        for index in sorted(indexes):
            (stanza,) = self._stanzas(self._texts[index], self._lines[index])
            for construct in self._reader.stanza(stanza):
                if (triple := _triple(construct)) in wanted:
                    found.setdefault(triple, construct.line)
        return found


def _label(written: str) -> Term:
    return literal(clause_of("name", written).text if "!" in written or "\\" in written else written)


def _blocks(predicate: Term, cls: Term | None, terms: list[Term]) -> Iterator[Block]:
    for start in range(0, len(terms), _BLOCK_TERMS):
        yield Block(predicate, cls, "\n".join(terms[start : start + _BLOCK_TERMS]))


def _pairs(notes: Iterable[Argument]) -> Pairs:
    return [tuple(note.arguments) for note in notes]  # type: ignore[misc, union-attr]


def _triple(construct: Construct) -> Triple:
    """The main triple of an axiom of a scanned stanza."""
    if construct.name == "Declaration":
        return _term(construct.arguments[0], {}), RDF.type, OWL.Class
    subject, value = (_term(argument, {}) for argument in construct.arguments[-2:])
    return subject, _PREDICATES.get(construct.name) or str(construct.arguments[-3]), value


def _term(argument: Argument, definitions: Definitions) -> Term:
    if isinstance(argument, str):
        return argument
    terms = tuple(_term(inner, definitions) for inner in argument.arguments)
    if argument.name == "ObjectIntersectionOf":
        return name_expression({OWL.intersectionOf: terms}, definitions)
    if argument.name == "ObjectSomeValuesFrom":
        return name_expression({OWL.onProperty: terms[0], OWL.someValuesFrom: terms[1]}, definitions)
    return terms[0]
