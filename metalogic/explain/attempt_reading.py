"""The attempts that prolog/why_not/attempts.pl finds, in the user's terms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from metalogic.explain.open_world import Neighbours
from metalogic.explain.oracle import Fact
from metalogic.explain.proof_reading import ProofReader
from metalogic.results import Clash
from metalogic.results.attempts import Attempt, NearMiss
from metalogic.results.proofs import Cited
from metalogic.session.wording import Reporter
from metalogic.translator.errors import Place
from metalogic.translator.languages import w3c
from metalogic.translator.model.sentences import (
    And,
    Argument,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Rule,
    Same,
    Sentence,
    Unprovable,
    Var,
)
from metalogic.translator.model.terms import RDF, XSD, Term, is_helper, literal_parts
from metalogic.translator.writing.manchester import Renderer
from metalogic.worker import wire
from metalogic.worker.handle import Reply

_GUARDS = {
    "named": "{} has a name, as all that a rule applies to must",
    "particular": "{} is more than a value that is known to exist, as all that your axiom is applied to is",
    "identified": "{} has a name, as all that a key applies to must",
    "resource": "{} is an individual",
    "literal": "{} is a data value",
    "different_values": "{} and {} are different data values",
}
_ARBITRARY = {"_:xa": "_A", "_:xb": "_B", "_:xc": "_C"}
"""The individuals of whom prolog/suppositions.pl supposes things."""


class Try(NamedTuple):
    """An attempt as the search left it, and its parts as goals. `failed` is None if a test failed.

    `rest` is what the goal needs after that, and `facts` are the search's suggestion.
    """

    attempt: Attempt
    supposed: Sequence[Fact]
    held: Sequence[Fact]
    failed: Fact | None
    rest: Sequence[Fact]
    facts: Sequence[Fact]
    known: Neighbours
    deeper: Sequence[Try]


def clash_caveat(clash: Clash) -> str:
    facts = f": {', '.join(clash.facts)}" if clash.facts else ""
    return f"it would make the input inconsistent, as {clash.description}{facts}"


class Wording:
    """Words one reply. `involved` gathers the classes and properties of the goals that failed."""

    def __init__(
        self, reporter: Reporter, reply: Reply, definitions: Mapping[Term, tuple[Holds, ...]]
    ) -> None:
        self._reporter = reporter
        self.renderer = Renderer(definitions, ProofReader(reporter, ()).name)
        self._definitions = definitions
        places = reporter.places(self._cited(reply["attempts"], reply["misses"]))
        self._places = {fact: place for fact, place in places.items() if place.source != "<supposed>"}
        self.involved: list[Term] = []

    def tried(self, value: Any, outer: Sequence[Fact] = ()) -> Try:
        """What is supposed in an `outer` try is supposed in this one too."""
        goal, through, supposed, held, failed, bindings, facts, clashes, misses, deeper, rest = value[
            "attempt"
        ]
        for each in (failed,) if isinstance(goal, list) else (goal, failed):
            self._involve(self._goal(each) if "guard" not in each else None)
        attempt = Attempt(
            goal=self._text(goal),
            through=self._through(through),
            held=(
                *(f"{self._text(fact)} (supposed)" for fact in supposed),
                *(self._text(each) for each in held if "guard" not in each),
            ),
            failed=self._text(failed),
            bindings=tuple((self._term(pair["="][0]), self._term(pair["="][1])) for pair in bindings),
            caveat=clash_caveat(self._reporter.clash(*clashes[0])) if clashes else None,
            near_misses=self.near_misses(misses),
        )
        premises = (*outer, *self._facts(supposed))
        return Try(
            attempt,
            premises,
            self._facts(held),
            next(iter(self._facts([failed])), None),
            self._facts(rest),
            self._facts(facts),
            Neighbours(*next((miss["neighbours"] for miss in misses if "neighbours" in miss), ())),
            [self.tried(each, premises) for each in deeper],
        )

    def _facts(self, values: Iterable[Any]) -> list[Fact]:
        goals = (self._goal(each) for each in values if "guard" not in each)
        return [goal for goal in goals if isinstance(goal, Fact)]

    def near_misses(self, values: Iterable[Any]) -> tuple[NearMiss, ...]:
        return tuple(dict.fromkeys(self._near_miss(each) for each in values if "neighbours" not in each))

    def _near_miss(self, value: Any) -> NearMiss:
        ((kind, parts),) = value.items()
        if kind in ("compared", "not_number", "outside"):
            return self._computed_miss(kind, parts)
        fact, place = self._text(parts[0]), self._places.get(wire.decode_fact(parts[0]))
        if kind == "literal":
            return self._mismatch(f"{fact} holds, but ", parts[1], parts[2], place)
        if kind == "reversed":
            return NearMiss("reversed", f"{fact} holds, the other way round", place)
        if kind == "similar":
            found, wanted = map(self._term, parts[1:])
            return NearMiss("similar name", f"{fact} holds, with {found} where {wanted} is needed", place)
        if kind == "opposite":
            return NearMiss("opposite", f"the opposite is provable: {fact}", place)
        through, premises = self._through(parts[1]), ", ".join(map(self._text, parts[2]))
        if not premises:
            return NearMiss("opposite", f"{fact} is {'stated' if place else 'provable'}", place)
        by = "".join(f", by {cited.text}" for cited in through)
        return NearMiss(
            "opposite", f"{fact} follows from {premises}{by}", through[-1].place if through else None
        )

    def _computed_miss(self, kind: str, parts: list[Term]) -> NearMiss:
        if kind == "compared":
            return self._mismatch("", parts[0], parts[1], None)
        needed = self._term(parts[1]) if kind == "outside" else "a number"
        tagged = literal_parts(parts[0]).language and parts[1:] == [XSD.string]
        return NearMiss(
            "language" if tagged else "datatype", f"{self._typed(parts[0])}, where {needed} is needed"
        )

    def _mismatch(self, start: str, found: Term, wanted: Term, place: Place | None) -> NearMiss:
        terms = (found, wanted)
        if any(literal_parts(term).datatype for term in terms):
            return NearMiss("datatype", start + " and ".join(map(self._typed, terms)), place)
        tags = (
            f"the language tag {tag}" if (tag := literal_parts(term).language) else "no language tag"
            for term in terms
        )
        text = " and ".join(f"{self._term(term)} has {tag}" for term, tag in zip(terms, tags, strict=True))
        return NearMiss("language", start + text, place)

    def _typed(self, term: Term) -> str:
        _, datatype, language = literal_parts(term)
        return f"{self._term(term)} is {self._term(datatype or (RDF.langString if language else XSD.string))}"

    def _through(self, values: list[Any]) -> tuple[Cited, ...]:
        sentences = dict.fromkeys(self._axioms(values))
        return tuple(Cited(self.renderer.sentence(each), self._places.get(each)) for each in sentences)

    def _axioms(self, values: list[Any]) -> Iterator[Sentence]:
        """The sentences, but for those that only spell out a class expression."""
        for sentence in filter(None, map(self._reporter.sentence, values)):
            if isinstance(sentence, Rule) or not self._reporter.is_definition(sentence):
                yield sentence

    def _cited(self, attempts: list[Any], misses: list[Any]) -> Iterator[Sentence]:
        """All that needs a place, since finding places may mean reading a file again."""
        for miss in misses:
            ((kind, parts),) = miss.items()
            if isinstance(parts[0], dict):
                yield from self._axioms([parts[0], *(parts[1] if kind == "proved" else ())])
        for attempt in attempts:
            _, through, *_, own_misses, deeper, _ = attempt["attempt"]
            yield from self._axioms(through)
            yield from self._cited(deeper, own_misses)

    def _involve(self, goal: Goal | None) -> None:
        atom = goal.atom if isinstance(goal, Neg) else goal
        if isinstance(atom, Holds):
            schema = isinstance(atom.predicate, str) and w3c.is_reserved(atom.predicate)
            named = (atom.object,) if atom.predicate == RDF.type else (atom.subject, atom.object)
            for name in named if schema else (atom.predicate,):
                if isinstance(name, str) and not w3c.is_reserved(name) and name not in self.involved:
                    self.involved.append(name)

    def _text(self, value: Any) -> str:
        if "guard" in value:
            ((name, arguments),) = value["guard"][1].items()
            return _GUARDS.get(name, "{} suits the axiom").format(*map(self._term, arguments))
        return self.renderer.goal(self._goal(value))

    def _goal(self, value: Any) -> Goal:
        if isinstance(value, list):
            return self._goal(value[0]) if len(value) == 1 else And(tuple(map(self._goal, value)))
        ((form, parts),) = value.items()
        match form:
            case "holds":
                return self._atom(parts)
            case "neg":
                return Neg(self._atom(parts[0]["holds"]))
            case "builtin":
                return Builtin(parts[0], tuple(map(self._argument, parts[1])))
            case "same" | "different":
                return Same("=" if form == "same" else "\\=", *map(self._argument, parts))
            case "or":
                return Or(tuple(map(self._goal, parts[0])))
        return Unprovable(self._goal(parts[0]))

    def _atom(self, parts: list[Any]) -> Holds:
        predicate, subject, value = map(self._argument, parts)
        assert not isinstance(predicate, tuple)
        return Holds(predicate, subject, value)

    def _term(self, value: Any) -> str:
        return self.renderer.term(self._argument(value))

    def _argument(self, value: Any) -> Argument:
        if value is None:
            return Var("_")
        if isinstance(value, list):
            return tuple(map(self._argument, value))
        if isinstance(value, dict):
            return self._variable(*value["variable"])
        if is_helper(value) and value not in self._definitions:
            return Var(_ARBITRARY.get(value, "_unnamed"))
        return str(value)

    def _variable(self, name: str | int, index: int | None = None) -> Var:
        """A variable of the goal by its name, of an axiom by its number, or of the rule `name`."""
        if index is None:
            return Var(name if isinstance(name, str) else f"_Y{name}")
        rule, encoder = self._reporter.sentence({"rule": [name]}), wire.Encoder()
        assert rule
        encoder.sentence(rule)
        return list(encoder.variables)[index]
