"""Triples for Turtle and RDF/XML: by subject, with a blank node that is used once inside its user."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from hashlib import blake2b

from ...axioms.kinds import ENTITIES
from ...model.terms import OWL, RDF, RDFS, Term, Triple

DEEPEST = 40
"""What lies deeper gets a label, and is described apart."""

_RANKS = {cls: rank for rank, cls in enumerate((OWL.Ontology, *ENTITIES))}
_FIRST = [RDF.type, OWL.versionIRI, OWL.imports, RDFS.label, OWL.equivalentClass, RDFS.subClassOf]
_FIRST += [OWL.onProperty, OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget]
_PLACES = {predicate: f" {place:02}" for place, predicate in enumerate(_FIRST)}

Pairs = list[tuple[Term, Term]]


class Trees:
    """Each node's description is taken once. Labels depend on the subject that they first appear under."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self._pairs: defaultdict[Term, Pairs] = defaultdict(list)
        pairs, blanks = self._pairs, []
        for subject, predicate, value in triples:
            pairs[subject].append((predicate, value))
            if value[0] == "_":
                blanks.append(value)
        self._uses = Counter(blanks)
        self._labels: dict[Term, str] = {}
        self._taken: set[str] = set()
        self._mentioned: list[Term] = []
        self._owner = ""

    def described(self, describe: Callable[[Term, Pairs], str]) -> Iterator[str]:
        """The description of each subject, followed by those of its annotated axioms and labelled nodes."""
        named = [node for node in self._pairs if node[0] != "_"]
        roots: defaultdict[Term, list[Term]] = defaultdict(list)
        source = OWL.annotatedSource
        for node, pairs in self._pairs.items():
            if node[0] == "_" and node not in self._uses:
                owner = next((value for key, value in pairs[:3] if key == source), "")
                if not owner and (RDF.type, OWL.Ontology) in pairs:
                    named.append(node)
                else:
                    roots[owner if owner[:1] == "<" and owner in self._pairs else ""].append(node)
        for node in sorted(named, key=self._place):
            self._owner = node if node[0] == "<" else ""
            yield describe(node, self._take(node))
            yield from self._all(roots.get(node, ()), describe)
        self._owner = ""
        yield from self._all(roots[""], describe)
        for node in list(self._pairs):  # what only a cycle leads to
            self.label(node)
            yield from self._all((), describe)

    def _all(self, nodes: Iterable[Term], describe: Callable[[Term, Pairs], str]) -> list[str]:
        texts = [describe(node, self._take(node)) for node in nodes]
        while self._mentioned:
            if (node := self._mentioned.pop()) in self._pairs:
                texts.append(describe(node, self._take(node)))
        return sorted(texts)

    def _place(self, node: Term) -> tuple[int, bool, Term]:
        """Tools take the first of several ontologies for the document's own."""
        pairs = self._pairs[node]
        ranks = [_RANKS.get(value, len(_RANKS)) for key, value in pairs if key == RDF.type]
        is_own = 0 in ranks and any(key in (OWL.imports, OWL.versionIRI) for key, _ in pairs)
        return min(ranks, default=len(_RANKS)), not is_own, node

    def _take(self, node: Term) -> Pairs:
        """In a fixed order, each pair once. Blank values keep the order in which they came."""
        pairs = list(dict.fromkeys(self._pairs.pop(node, ())))
        pairs.sort(key=_order)
        return pairs

    def is_used(self, node: Term) -> bool:
        return node in self._uses

    def inline(self, node: Term, depth: int) -> Pairs | None:
        """Takes the description of a blank node, unless the node needs a label."""
        return self._take(node) if depth < DEEPEST and self._is_private(node) else None

    def members(self, cell: Term, depth: int, with_literals: bool = True) -> list[Term] | None:
        """Takes the list that starts at the cell, if it is one and its cells are nothing else."""
        members: dict[Term, Term] = {}
        while cell != RDF.nil:
            pairs = self._pairs.get(cell, ())
            if len(pairs) != 2 or depth >= DEEPEST or cell in members or not self._is_private(cell):
                return None
            (first, member), (rest, following) = sorted(pairs)
            if (first, rest) != (RDF.first, RDF.rest) or (member[0] == '"' and not with_literals):
                return None
            members[cell], cell = member, following
        for each in members:
            del self._pairs[each]
        return list(members.values())

    def _is_private(self, node: Term) -> bool:
        return self._uses.get(node) == 1 and node not in self._labels

    def label(self, node: Term) -> str:
        if node not in self._labels:
            stem = blake2b(self._owner.encode(), digest_size=4).hexdigest() + "_" if self._owner else ""
            number = 1 if stem else len(self._labels) + 1
            while f"b{stem}{number}" in self._taken:
                number += 1 + number // 64 * 7
            self._labels[node] = f"b{stem}{number}"
            self._taken.add(self._labels[node])
            self._mentioned.append(node)
        return self._labels[node]


def _order(pair: tuple[Term, Term]) -> tuple[str, str]:
    key, value = pair
    return _PLACES.get(key, key), "_" if value[0] == "_" else value
