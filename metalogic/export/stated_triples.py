"""The ontology as triples: what is stated, or the same with its rules turned into axioms."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from metalogic.session.wording import Reporter
from metalogic.translator.errors import Notice
from metalogic.translator.model.blocks import Key, key_of, plain_triple
from metalogic.translator.model.sentences import Holds, Rule, Sentence
from metalogic.translator.model.terms import HELPER_PREFIX, MO, Term
from metalogic.translator.store.ontology import Block, Ontology
from metalogic.translator.writing.rdf import triples


class TripleWriter:
    """Makes chunks of N-Triples. `notices` names what RDF cannot say, and so was left out.

    A view is written as its definition or, beside its `materialized` members, as its place in the hierarchy.
    """

    def __init__(self, reporter: Reporter, materialized: bool = False) -> None:
        self.notices: list[Notice] = []
        self._reporter = reporter
        self._ontology: Ontology = reporter.ontology
        self._annotations: dict[Sentence, tuple[tuple[Term, Term], ...]] = {}
        self._materialized = materialized
        self._input = [part for part in self._ontology.parts if not part.generated]
        for part in self._input:
            for sentence, pairs in part.annotations.items():
                self._annotations[sentence] = tuple(
                    dict.fromkeys(self._annotations.get(sentence, ()) + pairs)
                )

    def stated(self) -> Iterator[bytes]:
        """All that is stated, each triple once."""
        yield from self._written(self._other_sentences(), self._ontology.definitions)

    def with_rules_as_axioms(self) -> Iterator[bytes]:
        """The same, with each rule that can be one rewritten as OWL 2 axioms."""
        from metalogic.translator.writing.rule_axioms import Kept, rewrite

        definitions = dict(self._ontology.definitions)
        sentences: dict[Sentence, None] = {}
        for sentence in self._other_sentences():
            outcome = rewrite(sentence, self._ontology) if isinstance(sentence, Rule) else None
            if outcome is None or isinstance(outcome, Kept):
                sentences[sentence] = None
                if outcome:
                    self._remark(sentence, f"stays a rule: {outcome.reason}")
            else:
                sentences |= dict.fromkeys(outcome.sentences)
                definitions |= outcome.definitions
                for axiom in outcome.sentences if sentence in self._annotations else ():
                    self._annotations.setdefault(axiom, self._annotations[sentence])
                for caveat in outcome.caveats:
                    self._remark(sentence, f"was rewritten, but {caveat}")
        yield from self._written(sentences, definitions)

    def _other_sentences(self) -> dict[Sentence, None]:
        return dict.fromkeys(sentence for part in self._input for sentence in part.sentences)

    def _written(
        self, sentences: Iterable[Sentence], definitions: Mapping[Term, tuple[Holds, ...]]
    ) -> Iterator[bytes]:
        groups: defaultdict[Key, list[Block]] = defaultdict(list)
        for part in self._ontology.parts if self._materialized else self._input:
            for block in part.blocks:
                if not (self._materialized and block.predicate == MO.viewDefinition):
                    groups[block.key].append(block)
        annotated = set(map(key_of, filter(None, map(plain_triple, self._annotations))))
        structured: dict[Sentence, None] = {}
        for (predicate, cls), blocks in groups.items():
            pairs = iter(dict.fromkeys(pair for block in blocks for pair in block.pairs()))
            if (predicate, cls) in annotated or _is_schema(blocks):
                structured |= dict.fromkeys(Holds(predicate, *pair) for pair in pairs)
            else:
                while lines := [
                    f"{subject} {predicate} {value} .\n" for subject, value in islice(pairs, 20_000)
                ]:
                    yield "".join(lines).encode()
        structured |= dict.fromkeys(sentences)
        rest = triples(structured, definitions, self._annotations, self._omit)
        while lines := ["{} {} {} .\n".format(*triple) for triple in islice(rest, 20_000)]:
            yield "".join(lines).encode()

    def _omit(self, sentence: Sentence, reason: str) -> None:
        self._remark(sentence, f"was left out: {reason}")

    def _remark(self, sentence: Sentence, what: str) -> None:
        place = self._reporter.places([sentence]).get(sentence)
        self.notices.append(Notice(f"{self._reporter.renderer.sentence(sentence)} {what}", place))


def _is_schema(blocks: list[Block]) -> bool:
    """Whether the blocks use expressions, or declare the properties that rules need to know about."""
    predicate, cls = blocks[0].key
    term = cls or predicate
    return (
        (term.startswith("<http://www.w3.org/2002/07/owl#") and not term.endswith("#NamedIndividual>"))
        or term.endswith("#Datatype>")
        or term.startswith(HELPER_PREFIX)
        or any(HELPER_PREFIX in block.text for block in blocks)
    )
