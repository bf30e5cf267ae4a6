"""A worker's reply in the user's terms: names, axioms and their places."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from metalogic.results import Clash, Ledger, LedgerEntry, Status, Verdict
from metalogic.results.certainty import verdict_of
from metalogic.translator.errors import Notice, Place
from metalogic.translator.languages.names import Names
from metalogic.translator.model.sentences import Holds, Neg, Rule, Sentence, variables_in
from metalogic.translator.model.terms import Term, is_helper
from metalogic.translator.store.ontology import Ontology, axiom_id
from metalogic.translator.store.rule_slips import rule_slips
from metalogic.translator.writing.manchester import Renderer
from metalogic.worker import wire
from metalogic.worker.handle import Reply

if TYPE_CHECKING:
    from metalogic.translator.modules import Module

QUESTION = "the question"

_USES: dict[str, Literal["partly used", "ignored", "limit"]] = {
    "partly": "partly used",
    "cases": "partly used",
    "latent": "partly used",
    "unlisted": "partly used",
    "aside": "partly used",
    "ignored": "ignored",
    "limit": "limit",
}

_CLASHES = {
    "by_cases": "every case that the axioms allow ends in a clash",
    "cls_nothing2": "something is in a class that can have no members",
    "prp_bottom": "the empty property has a value",
    "cls_com": "something is in a class and in its complement",
    "cax_dw": "something is in two disjoint classes",
    "cax_adc": "something is in two disjoint classes",
    "prp_pdw": "two disjoint properties relate the same pair",
    "prp_adp": "two disjoint properties relate the same pair",
    "prp_irp": "an irreflexive property relates something to itself",
    "prp_asyp": "an asymmetric property runs both ways",
    "prp_npa": "a fact holds and is denied",
    "cls_maxc1": "something has a value where it may have none",
    "cls_maxqc1": "something has a value where it may have none",
    "dt_maxqc1": "something has a value where it may have none",
    "eq_diff1": "two things are both the same and different",
    "eq_diff2": "two things are both the same and different",
    "dt_diff": "two different data values would have to be the same",
    "dt_not_type": "a value is not in the data range that it must be in",
}


class Reporter:
    """A snapshot: make a new one when the ontology changes."""

    def __init__(
        self, ontology: Ontology, missing_imports: Iterable[Notice], lent: Mapping[str, str] | None = None
    ) -> None:
        self.ontology = ontology
        self.names = Names({**(lent or {}), **ontology.prefixes}, ontology)
        self.renderer = Renderer(ontology.definitions, self.show)
        self._made_up: dict[Term, str] = {}
        self.missing_imports = tuple(missing_imports)

    def show(self, term: Term) -> str:
        """The individuals that the reasoner makes up are shown as the variables that they stand for."""
        if is_helper(term) and term not in self.ontology.definitions:
            return self._made_up.setdefault(
                term, f"?{'xyz'[len(self._made_up) % 3]}{len(self._made_up) // 3 or ''}"
            )
        return self.names.show(term)

    @cached_property
    def rule_slips(self) -> list[Notice]:
        return rule_slips(self.ontology, self.names)

    def forget_made_up(self) -> None:
        self._made_up.clear()

    def verdict(
        self,
        reply: Reply,
        *,
        found: bool | None,
        settled: bool = False,
        within: Callable[[], Module] | None = None,
    ) -> Verdict:
        """The verdict of a question that `found` an answer or not; None asks only for consistency.

        It is `settled` if no more reasoning could change it. `within` is as for `gaps`.
        """
        if clashes := tuple(self.clash(*clash) for clash in reply.get("clashes", ())):
            return Verdict(Status.INCONSISTENT, True, clashes=clashes)
        gaps = () if settled else self.gaps(reply, within)
        return verdict_of(not gaps if found is None else found, gaps)

    def gaps(self, reply: Reply, within: Callable[[], Module] | None = None) -> tuple[LedgerEntry, ...]:
        """All that is responsible for a reply's being incomplete. Limits come first.

        `within` gives the bottom module of the question, outside which nothing is responsible.
        """
        unread = [notice for part in self.ontology.parts for notice in part.ignored]
        placed = [gap for gap in reply["gaps"] if gap["gap"][1] != "limit" and gap["gap"][0] != "goal"]
        if within and (placed or any(part.ignored_at for part in self.ontology.parts)):
            module = within()
            unread = list(filter(module.may_need, unread))
            reply = {**reply, "gaps": self._needed(reply["gaps"], module)}
        unread[:0] = self.missing_imports
        entries = self.axiom_gaps(reply) + [
            LedgerEntry("ignored", "a part of the input", *notice) for notice in unread
        ]
        if "silent" in reply:
            entries.append(
                LedgerEntry("limit", QUESTION, f"the time limit of {reply['silent']:g} s was reached")
            )
        return tuple(sorted(entries, key=_position))

    def _needed(self, gaps: list[Any], module: Module) -> list[Any]:
        """Once cases are called for, the worker looks no further, so such a gap may stand for others."""
        needed = [
            gap
            for gap in gaps
            if gap["gap"][1] == "limit"
            or not (axiom := self.sentence(gap["gap"][0]))
            or module.may_need(axiom)
        ]
        return needed or [gap for gap in gaps if gap["gap"][1] == "cases"]

    def axiom_gaps(self, reply: Reply) -> list[LedgerEntry]:
        """The gaps that the worker found, in the order of the input."""
        found = [(self.sentence(gap["gap"][0]), gap["gap"][1], gap["gap"][2]) for gap in reply["gaps"]]
        places = self.places(sentence for sentence, _, _ in found if sentence)
        entries = {
            LedgerEntry(
                _USES[use],
                self.renderer.sentence(sentence) if sentence else QUESTION,
                self.reason(reason, sentence),
                places.get(sentence) if sentence else None,
            )
            for sentence, use, reason in found
        }
        return sorted(entries, key=_position)

    def ledger(self, reply: Reply) -> Ledger:
        short = {self.sentence(gap["gap"][0]) for gap in reply["gaps"]} - {None}
        return Ledger(max(0, self.ontology.axiom_count() - len(short)), self.gaps(reply))

    def sentence(self, value: Any) -> Sentence | None:
        """The sentence that a reply mentions, or None for the question itself."""
        if isinstance(value, str):
            return None
        return self._rules[value["rule"][0]] if "rule" in value else wire.decode_fact(value)

    def places(self, sentences: Iterable[Sentence]) -> dict[Sentence, Place]:
        return {sentence: axiom.place for sentence, axiom in self.ontology.axioms_for(sentences).items()}

    def reason(self, reason: dict[str, Any], sentence: Sentence | None = None) -> str:
        text, terms = reason["-"]
        return str(text).format(*(self._mention(term, sentence) for term in terms))

    def _mention(self, term: Any, sentence: Sentence | None) -> str:
        if isinstance(term, dict) and isinstance(sentence, Rule):
            variables = dict.fromkeys(variables_in(sentence))
            variable = list(variables)[term["variable"][0]]
            return self.renderer.term(variable) if sentence.is_axiom else f"?{variable.name}"
        if isinstance(term, str) and term.startswith(("<", '"', "_:")):
            return self.renderer.term(term)
        return f"{term:,}" if isinstance(term, int) else f"{term:g}" if isinstance(term, float) else str(term)

    def clash(self, reason: Any, facts: list[dict[str, Any]]) -> Clash:
        stated = (fact for fact in map(wire.decode_fact, facts) if not self.is_definition(fact))
        shown = tuple(dict.fromkeys(map(self.renderer.sentence, stated)))
        if "rule" in reason:
            rule = self._rules[reason["rule"][0]]
            if rule.is_axiom:
                return Clash("axiom", f"{self.renderer.sentence(rule)} forbids this", shown)
            return Clash("rule", f"the rule {self.renderer.sentence(rule)} forbids this", shown)
        axiom = reason["axiom"][0]
        return Clash(axiom.replace("_", "-"), _CLASHES.get(axiom, "these cannot all hold"), shown)

    def is_definition(self, fact: Holds | Neg) -> bool:
        """Whether the fact only describes a helper name, which is shown as its expression anyway."""
        return (
            isinstance(fact, Holds)
            and fact.subject in self.ontology.definitions
            and any(fact.predicate == part.predicate for part in self.ontology.definitions[str(fact.subject)])
        )

    @cached_property
    def _rules(self) -> dict[Term, Rule]:
        sentences = (sentence for part in self.ontology.parts for sentence in part.sentences)
        return {axiom_id(sentence): sentence for sentence in sentences if isinstance(sentence, Rule)}


def _position(entry: LedgerEntry) -> tuple[bool, str, int, str, str]:
    source, line, _ = entry.place or Place("")
    return entry.use != "limit", source, line or 0, entry.text, entry.reason
