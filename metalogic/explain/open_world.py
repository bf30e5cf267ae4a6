"""Why a thing is not known to satisfy `only`, `not` or a count, though all its known values do."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from metalogic.explain.oracle import Fact, Oracle
from metalogic.translator.model.sentences import Argument, Holds
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_literal, literal_parts
from metalogic.translator.model.vocabulary import CARDINALITIES

_MOST_NAMED = 6


class Neighbours(NamedTuple):
    """A thing has the named `values`, some value in each of `fillers`, and only values in each closure."""

    values: Sequence[Term] = ()
    fillers: Sequence[Term] = ()
    closures: Sequence[Term] = ()


class Finding(NamedTuple):
    """What there is to say, and sets of facts that might make the goal hold, the best first."""

    texts: list[str]
    mends: list[list[Fact]]


class OpenWorld:
    """The goal is that `subject` is in some class expression. `who` is the subject in words."""

    def __init__(
        self, oracle: Oracle, show: Callable[[Argument], str], subject: Argument, who: str, known: Neighbours
    ) -> None:
        self._oracle, self._show = oracle, show
        self._subject, self._who, self._known = subject, who, known

    def finding(self, expression: Term) -> Finding | None:
        parts = self._oracle.parts(expression)
        role = str(parts.get(OWL.onProperty))
        if OWL.allValuesFrom in parts:
            return self._only(role, str(parts[OWL.allValuesFrom]))
        if denied := parts.get(OWL.complementOf):
            inner = self._oracle.parts(denied)
            filler = inner.get(OWL.someValuesFrom)
            if filler and self._oracle.anything(role := str(inner.get(OWL.onProperty))) == OWL.Thing:
                return self._only(role, self._oracle.expression({OWL.complementOf: str(filler)}))
            text = f"nothing rules out that {self._who} is in {self._show(denied)}; unproved is not false"
            return Finding([text], [[self._member(expression)]])
        for key in CARDINALITIES.keys() & parts.keys():
            count = int(literal_parts(str(parts[key])).lexical)
            filler = parts.get(OWL.onClass) or parts.get(OWL.onDataRange)
            within = str(filler) if filler else None
            return self._count(expression, CARDINALITIES[str(key)], count, role, within)
        return None

    def _only(self, role: Term, filler: Term) -> Finding:
        known, on = self._known, self._show(role)
        strays = [value for value in known.values if not self._is_in(value, filler)]
        loose = [each for each in known.fillers if not self._is_under(each, filler)]
        texts = []
        for kind, found, test in (("", strays, self._is_in), ("some ", loose, self._is_under)):
            if barred := [each for each in found[:_MOST_NAMED] if self._is_outside(each, filler, test)]:
                outside = self._standing(filler, is_known=True)
                return Finding([f"{self._who} has {on} {kind}{self._listed(barred)}, {outside}"], [])
            if found:
                texts.append(f"{self._who} has {on} {kind}{self._listed(found)}, {self._standing(filler)}")
        typed: list[Fact] = [Holds(RDF.type, value, filler) for value in strays if not is_literal(value)]
        mends: list[list[Fact]] = []
        for closure in known.closures[:2]:
            parts = self._oracle.parts(closure)
            members, cases = parts.get(OWL.oneOf, ()), parts.get(OWL.unionOf, (closure,))
            assert isinstance(members, tuple) and isinstance(cases, tuple)
            others = [each for each in map(str, members) if not self._is_in(each, filler)]
            mends += [[Holds(RDF.type, each, filler) for each in others]] if others else []
            others = others or [each for each in map(str, cases) if not self._is_under(each, filler)]
            if others and not set(others) <= {*strays, *loose}:
                closed = f"{self._who} is in {self._show(self._restriction(role, closure))}"
                texts.append(f"{closed}, which allows {self._listed(others)}, {self._standing(filler)}")
        closure = self._closure(role)
        if not self._is_closed(closure):
            texts.append(self._missing(role, closure))
        mends.append([*typed, self._member(closure)])
        return Finding(texts, [] if loose else mends)

    def _is_outside(self, term: Term, filler: Term, test: Callable[[Term, Term], bool]) -> bool:
        denied = self._oracle.parts(filler).get(OWL.complementOf)
        opposite = denied or self._oracle.expression({OWL.complementOf: filler})
        return not is_literal(term) and test(term, str(opposite))

    def _standing(self, filler: Term, is_known: bool = False) -> str:
        """That something is not known to be in the filler, or `is_known` to be outside."""
        denied = self._oracle.parts(filler).get(OWL.complementOf)
        side = "in" if is_known == bool(denied) else "outside"
        return f"{'known' if is_known else 'not known'} to be {side} {self._show(denied or filler)}"

    def _count(self, expression: Term, kind: str, count: int, role: Term, filler: Term | None) -> Finding:
        known, on = self._known, self._show(role)
        values = [value for value in known.values if not filler or self._is_in(value, filler)]
        of = f" in {self._show(filler)}" if filler else ""
        has = f"{self._who} has {len(values) or 'no'} named {on} value{'s' * (len(values) != 1)}{of}"
        texts: list[str] = []
        facts: list[Fact] = []
        if kind != "max" and len(values) < count:
            texts.append(f"{has}, and is not known to have {count}")
            return Finding(texts, [[self._member(expression)]])
        if kind != "max":
            pairs = combinations((value for value in values[:count] if not is_literal(value)), 2)
            apart = (Holds(OWL.differentFrom, *pair) for pair in pairs if count <= _MOST_NAMED)
            if facts := [fact for fact in apart if not self._oracle.holds([fact])]:
                texts.append(f"{has}, but nothing says that {self._listed(values)} are different things")
        if kind != "min" and len(values) > count:
            texts.append(f"{has}: {self._listed(values)}")
        elif kind != "min":
            closure = self._closure(role)
            if known.fillers or self._is_closed(closure):
                bound = {OWL.onProperty: role, OWL.maxCardinality: f'"{count}"'}
                closure = expression if filler else self._oracle.expression(bound)
            texts.append(self._missing(role, closure))
            facts.append(self._member(closure))
        return Finding(texts, [facts, [self._member(expression)]])

    def _closure(self, role: Term) -> Term:
        """The expression that allows the known values, and no others."""
        oracle, known = self._oracle, self._known
        named = [oracle.expression({OWL.oneOf: tuple(known.values)})] if known.values else []
        if classes := [*named, *known.fillers]:
            return self._restriction(role, oracle.joined(OWL.unionOf, classes))
        return oracle.expression({OWL.onProperty: role, OWL.maxCardinality: '"0"'})

    def _is_closed(self, closure: Term) -> bool:
        return self._oracle.parts(closure).get(OWL.allValuesFrom) in self._known.closures

    def _missing(self, role: Term, closure: Term) -> str:
        unknown = f"{self._who} may have {self._show(role)} values that the input does not mention"
        return f"{unknown}; the closure that is missing is {self._show(closure)}"

    def _restriction(self, role: Term, filler: Term) -> Term:
        return self._oracle.expression({OWL.onProperty: role, OWL.allValuesFrom: filler})

    def _member(self, expression: Term) -> Fact:
        return Holds(RDF.type, self._subject, expression)

    def _is_in(self, value: Term, filler: Term) -> bool:
        return self._oracle.holds([Holds(RDF.type, value, filler)])

    def _is_under(self, lower: Term, upper: Term) -> bool:
        return lower == upper or self._oracle.holds([Holds(RDFS.subClassOf, lower, upper)])

    def _listed(self, terms: Iterable[Term]) -> str:
        shown = list(map(self._show, terms))
        rest = len(shown[_MOST_NAMED:])
        return ", ".join(shown[:_MOST_NAMED]) + (f" and {rest:,} more" if rest else "")
