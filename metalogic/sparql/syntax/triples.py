"""Reads triple patterns, with their abbreviations and property paths."""

from __future__ import annotations

from collections.abc import Iterator

from metalogic.sparql.syntax.algebra import (
    Alternative,
    Chain,
    Excluding,
    Inverse,
    Path,
    Repeated,
    TriplePattern,
)
from metalogic.sparql.syntax.terms import NAMES, TermReader
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import RDF, Term

_VERBS = ("variable", *NAMES, "a", "^", "!", "(")


class TripleReader:
    """Gathers the `triples` of one basic graph pattern or, where `labels` is None, of a template.

    `labels` says which pattern has each blank node label of the query.
    """

    def __init__(self, cursor: TermReader, labels: dict[str, TripleReader] | None) -> None:
        self._cursor, self._labels = cursor, labels
        self.triples: list[TriplePattern] = []

    def statement(self) -> None:
        """A subject and all that is said of it."""
        before = len(self.triples)
        subject = self._node()
        if len(self.triples) == before or self._cursor.at(*_VERBS):
            self._properties(subject)

    def _properties(self, subject: Term | Var) -> None:
        cursor = self._cursor
        self._objects(subject)
        while cursor.take(";"):
            if cursor.at(*_VERBS):
                self._objects(subject)

    def _objects(self, subject: Term | Var) -> None:
        cursor = self._cursor
        verb: Path | Var
        if cursor.at("variable"):
            verb = cursor.variable()
        else:
            verb = self._property() if self._labels is None else self._path()
        while True:
            value = self._node()
            self.triples += self._flattened(subject, verb, value)
            if not cursor.take(","):
                return

    def _flattened(self, subject: Term | Var, verb: Path | Var, value: Term | Var) -> Iterator[TriplePattern]:
        if isinstance(verb, Inverse):
            yield from self._flattened(value, verb.path, subject)
        elif isinstance(verb, Chain):
            stops = [subject, *(self._cursor.new_variable("_:") for _ in verb.steps[1:]), value]
            for start, step, end in zip(stops, verb.steps, stops[1:], strict=False):
                yield from self._flattened(start, step, end)
        else:
            yield TriplePattern(subject, verb, value)

    def _node(self) -> Term | Var:
        cursor = self._cursor
        if label := cursor.take("blank"):
            if self._labels is not None and self._labels.setdefault(label.text, self) is not self:
                cause = f"{label.text} stands in two basic graph patterns"
                raise cursor.text.error(cause, label.start, "Use a variable.")
            return Var(label.text)
        if cursor.take("["):
            node = cursor.new_variable("_:")
            if not cursor.take("]"):
                self._properties(node)
                cursor.expect("]")
            return node
        if cursor.take("("):
            return self._collection()
        return cursor.variable() if cursor.at("variable") else cursor.constant()

    def _collection(self) -> Term | Var:
        members = []
        while not self._cursor.take(")"):
            members.append(self._node())
        cells: list[Term | Var] = [*(self._cursor.new_variable("_:") for _ in members), RDF.nil]
        for cell, member, rest in zip(cells, members, cells[1:], strict=False):
            self.triples += TriplePattern(cell, RDF.first, member), TriplePattern(cell, RDF.rest, rest)
        return cells[0]

    def _property(self) -> Term:
        return RDF.type if self._cursor.take("a") else self._cursor.name()

    def _path(self) -> Path:
        choices = [self._sequence()]
        while self._cursor.take("|"):
            choices.append(self._sequence())
        return Alternative(tuple(choices)) if choices[1:] else choices[0]

    def _sequence(self) -> Path:
        steps = [self._step()]
        while self._cursor.take("/"):
            steps.append(self._step())
        return Chain(tuple(steps)) if steps[1:] else steps[0]

    def _step(self) -> Path:
        cursor = self._cursor
        is_inverse = cursor.take("^")
        if cursor.take("("):
            path = self._path()
            cursor.expect(")")
        else:
            path = self._negated() if cursor.take("!") else self._property()
        if mark := cursor.take("*", "+", "?"):
            path = Repeated(path, zero=mark.key != "+", more=mark.key != "?")
        return Inverse(path) if is_inverse else path

    def _negated(self) -> Path:
        cursor = self._cursor
        forward: set[Term] = set()
        backward: set[Term] = set()
        is_set = cursor.take("(")
        while not (is_set and cursor.take(")")):
            if forward or backward:
                cursor.expect("|", ")")
            (backward if cursor.take("^") else forward).add(self._property())
            if not is_set:
                break
        ahead, back = Excluding(frozenset(forward)), Inverse(Excluding(frozenset(backward)))
        return Alternative((ahead, back)) if forward and backward else back if backward else ahead
