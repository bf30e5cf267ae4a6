"""Property paths. The pairs of each property are fetched once, and walked here."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rdflib import BNode
from rdflib.paths import AlternativePath, InvPath, MulPath, NegatedPath, SequencePath

from metalogic.results import LedgerEntry
from metalogic.sparql.joins import Values
from metalogic.sparql.matching import Matcher, structural
from metalogic.translator.model.rdflib_terms import from_rdflib
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term, is_helper

_FROM, _BY, _TO = Var(" from"), Var(" by"), Var(" to")


def flattened(subject: Any, path: Any, value: Any) -> Iterator[tuple[Any, Any, Any]]:
    """Sequences and inverses as the triple patterns that they stand for."""
    if isinstance(path, InvPath):
        yield from flattened(value, path.arg, subject)
    elif isinstance(path, SequencePath):
        stops = [subject, *(BNode() for _ in path.args[1:]), value]
        for start, step, end in zip(stops, path.args, stops[1:], strict=False):
            yield from flattened(start, step, end)
    else:
        yield subject, path, value


def is_structural(path: Any) -> bool:
    """Whether the path can step into or out of an anonymous expression."""
    if isinstance(path, NegatedPath):
        return True
    if isinstance(path, SequencePath | AlternativePath):
        return any(map(is_structural, path.args))
    if isinstance(path, InvPath | MulPath):
        return is_structural(path.arg if isinstance(path, InvPath) else path.path)
    return bool(structural([Holds(from_rdflib(path), _FROM, _TO)]))


class Walker:
    def __init__(self, matcher: Matcher, values: Values) -> None:
        self._matcher, self._values = matcher, values
        self._edges: dict[object, tuple[dict[Term, list[tuple[Term, Term]]], tuple[LedgerEntry, ...]]] = {}
        matcher.opened.update((_FROM, _TO))

    def ends(self, path: Any, start: Term, forward: bool = True) -> list[Term]:
        """Where the path leads, once for each way; `*`, `+` and `?` count each end once."""
        if isinstance(path, InvPath):
            return self.ends(path.arg, start, not forward)
        if isinstance(path, AlternativePath):
            return [end for each in path.args for end in self.ends(each, start, forward)]
        if isinstance(path, SequencePath):
            reached = [start]
            for step in path.args if forward else reversed(path.args):
                reached = [end for node in reached for end in self.ends(step, node, forward)]
            return reached
        if isinstance(path, MulPath):
            return self._repeated(path, start, forward)
        if isinstance(path, NegatedPath):
            return [
                end
                for direction, barred in _barred(path, forward).items()
                for predicate, end in self._steps(_BY, direction).get(self._values.key(start), ())
                if predicate not in barred
            ]
        return [end for _, end in self._steps(from_rdflib(path), forward).get(self._values.key(start), ())]

    def starts(self, path: Any, forward: bool = True) -> list[Term]:
        """Every node from which the path may lead somewhere."""
        if isinstance(path, InvPath):
            return self.starts(path.arg, not forward)
        if isinstance(path, AlternativePath):
            return list(dict.fromkeys(node for each in path.args for node in self.starts(each, forward)))
        if isinstance(path, SequencePath):
            return self.starts(path.args[0 if forward else -1], forward)
        if isinstance(path, MulPath) and not path.zero:
            return self.starts(path.path, forward)
        if isinstance(path, MulPath | NegatedPath):
            return list(self._steps(_BY, True) | self._steps(_BY, False))
        return list(self._steps(from_rdflib(path), forward))

    def _repeated(self, path: MulPath, start: Term, forward: bool) -> list[Term]:
        reached = dict.fromkeys([start] if path.zero else [])
        pending = [start]
        while pending:
            self._matcher.progress.check_time()
            for end in self.ends(path.path, pending.pop(), forward):
                if end not in reached:
                    reached[end] = None
                    pending += [end] * path.more
        return list(reached)

    def _steps(self, predicate: Term | Var, forward: bool) -> dict[Term, list[tuple[Term, Term]]]:
        progress = self._matcher.progress
        if (predicate, forward) not in self._edges:
            doubts = progress.doubts
            rows = self._matcher.rows([Holds(predicate, _FROM, _TO)])
            near, far = (_FROM.name, _TO.name) if forward else (_TO.name, _FROM.name)
            self._values.learn(row[_TO.name] for row in rows)
            edges: dict[Term, list[tuple[Term, Term]]] = {}
            for row in rows:
                edges.setdefault(self._values.key(row[near]), []).append((row.get(_BY.name, ""), row[far]))
            self._edges[predicate, forward] = edges, tuple(progress.gaps)[:1] * (progress.doubts > doubts)
        edges, gaps = self._edges[predicate, forward]
        progress.note(gaps)
        return edges

    def may_be(self, variable: Term | Var, term: Term) -> bool:
        return not is_helper(term) or not isinstance(variable, Var) or variable in self._matcher.opened


def _barred(path: NegatedPath, forward: bool) -> dict[bool, set[Term]]:
    """The properties that a negated set bars, for each direction that it goes in."""
    barred: dict[bool, set[Term]] = {}
    members: list[Any] = path.args
    for each in members:
        inverse = isinstance(each, InvPath)
        barred.setdefault(forward != inverse, set()).add(from_rdflib(each.arg if inverse else each))
    return barred or {forward: set()}
