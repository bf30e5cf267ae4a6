"""Reads the axioms that take several triples to write: the W3C RDF mapping and SWRL, in reverse."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from ..model.annotations import AnnotatedPair, Annotations, annotate
from ..model.blocks import Block, blocks_of, plain_triple
from ..model.expressions import Definitions, Value, canonical_value, name_group
from ..model.sentences import Holds, Neg, Sentence
from ..model.terms import OWL, RDF, RDFS, SWRL, Term, Triple, is_blank, is_iri, is_literal
from ..model.vocabulary import (
    ATOM_PREDICATES,
    ATOM_TYPES,
    DENYING,
    GROUPS,
    LIST_VALUED,
    MEMBERS,
    REIFYING,
)
from .anonymous import bare_datatypes, faulty_expressions, name_expressions, renamed
from .nodes import MalformedError, Nodes, Pair, short
from .reified import SimpleReifications
from .swrl import RuleReader, is_switched_off

Remark: TypeAlias = tuple[str, Triple]
"""A message, and the triple where it belongs."""


class Structure:
    """All that the waiting blocks of a document say. `ready` has the rest of the document."""

    def __init__(
        self,
        waiting: Sequence[Block],
        ready: Sequence[Block],
        taken: Mapping[Term, Triple],
        deferred: Callable[[set[Triple]], Iterable[Triple]],
    ) -> None:
        """The reader has `taken` some owl:Axiom nodes itself, and tells which triples it has `deferred`."""
        self._deferred = deferred
        self.sentences: dict[Sentence, None] = {}
        """The axioms that fit in no block."""
        self.written: dict[Sentence, Triple] = {}
        """The main triple of each axiom that is not written as it stands."""
        self.definitions: Definitions = {}
        self.switched_off: Annotations = {}
        self._nests: dict[Triple, tuple[Term, list[Pair]]] = {}
        self.annotations: Annotations = {}
        self.ignored: list[Remark] = []
        self.notices: list[Remark] = []

        simple = SimpleReifications(waiting)
        self._nodes = Nodes(simple.rest)
        self._notes: dict[Sentence, list[Pair]] = {}
        self._named_axioms: dict[Term, Sentence] = {}
        self._names = name_expressions(self._nodes, self.definitions)
        self.ignored += faulty_expressions(self._nodes)
        self.notices += bare_datatypes(self._nodes)
        self._take_nests()
        self._read_groups()
        self._read_denials()
        self._read_rules()
        self._read_lists()
        reified = self._read_reifications()
        self.blocks = blocks_of(map(self._plain, self._nodes.remaining()))
        self._annotate_named_axioms([*ready, *self.blocks])
        self._report_unstated({**taken, **simple.triples}, reified, [*ready, *self.blocks])
        self._gather_annotations(simple)

    def _gather_annotations(self, simple: SimpleReifications) -> None:
        annotations, names = self.annotations, self._names
        has_expressions = not names.keys().isdisjoint(
            pair[1] for pairs in simple.notes.values() for pair in pairs
        )
        for node, pairs in simple.notes.items():
            subject, predicate, value = simple.triples[node]
            if has_expressions or self._nests:
                pairs = list(self._noted(node, pairs))
            annotate(annotations, Holds(predicate, subject, value), pairs)
        for annotated, pairs in self._notes.items():
            annotate(annotations, annotated, pairs)

    def _state(self, sentence: Sentence, written: Triple) -> None:
        self.sentences[sentence] = None
        self.written.setdefault(sentence, written)

    def _plain(self, written: Triple) -> Triple:
        subject, predicate, value = written
        if subject not in self._names and value not in self._names:
            return written
        subject, value = self._names.get(subject, subject), self._names.get(value, value)
        self.written.setdefault(Holds(predicate, subject, value), written)
        return subject, predicate, value

    def _annotate(self, sentence: Sentence, node: Term) -> None:
        """What is still said of the axiom's node annotates it. Of a named node, it also stays a fact."""
        if not is_blank(node):
            self._named_axioms[node] = sentence
        elif pairs := self._nodes.pop(node):
            notes = self._notes.setdefault(sentence, [])
            notes += self._noted(node, pairs)

    def _take_nests(self) -> None:
        """Takes out the annotations of annotations, but for those of an ontology's."""
        nodes = self._nodes
        for node in nodes.having(types=(OWL.Annotation,)):
            parts = [value for key in REIFYING for value in nodes.values(node, key)[:1]]
            if (
                len(parts) == 3
                and is_blank(parts[0])
                and OWL.Ontology not in nodes.values(parts[0], RDF.type)
            ):
                nodes.take(node, REIFYING, (OWL.Axiom, OWL.Annotation))
                self._nests[parts[0], parts[1], parts[2]] = node, nodes.pop(node)

    def _noted(self, node: Term, pairs: Iterable[Pair]) -> Iterator[Pair]:
        for key, value in pairs:
            pair = key, self._names.get(value, value)
            if nest := self._nests.pop((node, key, value), None):
                pair = AnnotatedPair(pair)
                pair.annotations = tuple(self._noted(*nest))
            yield pair

    def _annotate_named_axioms(self, blocks: Iterable[Block]) -> None:
        for block in blocks if self._named_axioms else ():
            for subject, value in block.pairs():
                if subject in self._named_axioms and value not in GROUPS:
                    self._notes.setdefault(self._named_axioms[subject], []).append((block.predicate, value))

    def _value(self, predicate: Term, written: Term) -> Value:
        return renamed(self._nodes.members(written) if predicate in LIST_VALUED else written, self._names)

    def _read_groups(self) -> None:
        nodes = self._nodes
        for node in nodes.having(MEMBERS, GROUPS):
            lists = list(dict.fromkeys(pair for pair in nodes.pairs(node) if pair[0] in MEMBERS))
            kinds = set(GROUPS.intersection(nodes.values(node, RDF.type)))
            if any(key == OWL.distinctMembers for key, _ in lists):
                kinds.add(OWL.AllDifferent)
            if not kinds or not lists:
                cause = f"{short(min(kinds))} has no owl:members" if kinds else _UNTYPED_GROUP
                is_empty = kinds and not any(is_blank(value) for _, value in nodes.pairs(node))
                remarks = self.notices if is_empty else self.ignored
                remarks += [(cause, nodes.triple(node))] if nodes.pairs(node) else []
            elif len(kinds) == len(lists) == 1 and node not in self._names:
                self._read_group(node, kinds.pop(), *lists[0])

    def _read_group(self, node: Term, kind: Term, predicate: Term, cell: Term) -> None:
        try:
            members = tuple(sorted(self._value(predicate, cell)))
        except MalformedError:
            return  # Reported with the other lists.
        if len(members) < 2:
            cause = f"{short(kind)} has fewer than two members, and so says nothing"
            self.notices.append((cause, (node, predicate, cell)))
        if is_blank(node):
            self._names[node] = name_group(kind, members, self.definitions)
        sentence = Holds(predicate, self._names.get(node, node), members)
        self._state(sentence, (node, predicate, cell))
        self._nodes.take(node, MEMBERS, GROUPS if is_blank(node) else ())
        self._annotate(sentence, node)

    def _read_denials(self) -> None:
        nodes = self._nodes
        for node in nodes.having(DENYING, (OWL.NegativePropertyAssertion,)):
            if not nodes.pairs(node):
                continue
            written = nodes.triple(node, OWL.sourceIndividual)
            targets = nodes.values(node, OWL.targetIndividual) + nodes.values(node, OWL.targetValue)
            try:
                parts = [nodes.one(node, OWL.assertionProperty), nodes.one(node, OWL.sourceIndividual)]
                if len(targets) != 1:
                    raise MalformedError("it needs one owl:targetIndividual or owl:targetValue")
                if any(map(is_literal, parts)):
                    raise MalformedError("its source or property is a literal")
            except MalformedError as error:
                self.ignored.append((f"a negative property assertion is ignored: {error}", written))
                continue
            sentence = Neg(Holds(*(self._names.get(part, part) for part in parts + targets)))
            self._state(sentence, written)
            nodes.take(node, DENYING, (OWL.NegativePropertyAssertion,))
            self._annotate(sentence, node)

    def _read_rules(self) -> None:
        nodes = self._nodes
        variables = set(nodes.having(types=(SWRL.Variable,)))
        for node in nodes.having((SWRL.head, SWRL.body), (SWRL.Imp,)):
            if nodes.pairs(node):
                self._read_rule(node, RuleReader(nodes, self._names, variables))
        for node in nodes.having(ATOM_PREDICATES, ATOM_TYPES | {SWRL.Variable}):
            nodes.take(node, ATOM_PREDICATES, ATOM_TYPES | {SWRL.Variable})

    def _read_rule(self, node: Term, reader: RuleReader) -> None:
        nodes = self._nodes
        written = nodes.triple(node, RDF.type)
        title = " ".join(["the rule", *([node] if is_iri(node) else nodes.values(node, RDFS.label)[:1])])
        rule = None
        try:
            rule = reader.rule(node)
        except MalformedError as error:
            problem = f"{title} is ignored: {error}"
        nodes.take(node, (SWRL.head, SWRL.body), (SWRL.Imp,))
        if is_switched_off(nodes.pairs(node)):
            if rule:
                self.switched_off[rule] = tuple(self._noted(node, nodes.pairs(node)))
            self.notices.append((f"{title} is switched off by swrla:isRuleEnabled", written))
        elif rule is None:
            self.ignored.append((problem, written))
        else:
            self._state(rule, written)
            self._annotate(rule, node)
        if is_blank(node):
            nodes.pop(node)

    def _read_lists(self) -> None:
        for node in self._nodes.having(LIST_VALUED):
            subject = self._names.get(node, node)
            for key, cell in dict.fromkeys(self._nodes.pairs(node)):
                if key in LIST_VALUED:
                    try:
                        self._state(Holds(key, subject, self._value(key, cell)), (node, key, cell))
                    except MalformedError as error:
                        cause = f"{short(key)} on {short(node)} is ignored: {error}"
                        self.ignored.append((cause, (node, key, cell)))
            self._nodes.take(node, LIST_VALUED)

    def _read_reifications(self) -> dict[Holds, Triple]:
        """Returns the annotated axioms. It states none: the mapping asks for the main triple too."""
        nodes = self._nodes
        kinds = (OWL.Axiom, OWL.Annotation)
        listed = {
            _unordered(sentence): sentence for sentence in self.sentences if isinstance(sentence, Holds)
        }
        reified: dict[Holds, Triple] = {}
        for node in nodes.having(REIFYING):
            if not nodes.pairs(node):
                continue
            try:
                source, predicate, target = [nodes.one(node, key) for key in REIFYING]
                sentence = Holds(predicate, self._names.get(source, source), self._value(predicate, target))
            except MalformedError as error:
                self.notices.append((f"an axiom annotation is not read: {error}", nodes.triple(node)))
                continue
            nodes.take(node, REIFYING, kinds)
            if predicate in LIST_VALUED and sentence not in self.sentences:
                sentence = listed.get(_unordered(sentence), sentence)
            reified[sentence] = node, OWL.annotatedSource, source
            self._annotate(sentence, node)
        return reified

    def _report_unstated(
        self, simple: dict[Term, Triple], reified: dict[Holds, Triple], blocks: Iterable[Block]
    ) -> None:
        plain = {triple: where for axiom, where in reified.items() if (triple := plain_triple(axiom))}
        absent = {*simple.values(), *plain}
        predicates = {triple[1] for triple in absent}
        for block in blocks:
            if (predicate := block.predicate) in predicates:
                absent.difference_update([(subject, predicate, value) for subject, value in block.pairs()])
        if absent:
            absent.difference_update(self._deferred(absent))
            plain = {
                triple: (node, OWL.annotatedSource, triple[0]) for node, triple in simple.items()
            } | plain
        unstated = [where for triple, where in plain.items() if triple in absent]
        unstated += [
            where
            for axiom, where in reified.items()
            if isinstance(axiom.object, tuple) and axiom not in self.sentences
        ]
        if unstated:
            others = f" (and {len(unstated) - 1} more like it)" if len(unstated) > 1 else ""
            cause = f"an owl:Axiom annotates a triple that this document does not state{others}"
            self.notices.append((f"{cause}; annotating a triple does not assert it", unstated[0]))


_UNTYPED_GROUP = (
    "owl:members needs the type owl:AllDifferent, owl:AllDisjointClasses or owl:AllDisjointProperties"
)


def _unordered(sentence: Holds) -> tuple[object, ...]:
    predicate, members = sentence.predicate, sentence.object
    assert isinstance(predicate, str) and isinstance(members, tuple)
    return predicate, sentence.subject, canonical_value(predicate, tuple(map(str, members)))
