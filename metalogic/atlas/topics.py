"""The axioms about a name, sorted under headings, and one page of a heading as data."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from metalogic.atlas.catalogue import Catalogue
from metalogic.atlas.mentions import Said, places, sentence_of
from metalogic.atlas.phrases import Phrases, Pieces
from metalogic.results.json_data import Record
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.roles import DECLARATIONS
from metalogic.translator.model.sentences import Holds, Rule
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term
from metalogic.translator.model.vocabulary import KIND_WORDS, MEMBERS
from metalogic.translator.store.parts import Part

Form: TypeAlias = Literal["other end", "value", "annotation", "whole"]


class Topic(NamedTuple):
    """`form` says how much of an axiom a line has to show, under this title."""

    title: str
    form: Form = "other end"


EQUIVALENTS, TYPES, KINDS = Topic("Equivalent to"), Topic("Type"), Topic("Characteristics")
BROADER_TYPES, ANCESTORS, INHERITED = Topic("Broader types"), Topic("Further up"), Topic("Inherits")
ABOVE = {RDFS.subClassOf: Topic("Subclass of"), RDFS.subPropertyOf: Topic("Subproperty of")}
BELOW = {RDFS.subClassOf: Topic("Subclasses"), RDFS.subPropertyOf: Topic("Subproperties")}
DOMAINS, RANGES, INVERSES = Topic("Domain"), Topic("Range"), Topic("Inverse of")
DISJOINTS, SAME, DIFFERENT = Topic("Disjoint with"), Topic("Same as"), Topic("Different from")
INSTANCES, FACTS = Topic("Instances"), Topic("Facts", "value")
POINTED_AT, RELATES = Topic("Value in", "whole"), Topic("Relates", "whole")
RULES, OTHERS, DECLARED = Topic("Rules", "whole"), Topic("Other axioms", "whole"), Topic("Declared as")
ANNOTATIONS, USES = Topic("Annotations", "annotation"), Topic("Used in", "whole")

_IN_ORDER = (
    *(EQUIVALENTS, *ABOVE.values(), ANCESTORS, INHERITED, TYPES, BROADER_TYPES, KINDS, DOMAINS, RANGES),
    *(INVERSES, SAME, FACTS, POINTED_AT, OTHERS, RULES, *BELOW.values(), INSTANCES, RELATES),
    *(DISJOINTS, DIFFERENT, DECLARED, ANNOTATIONS, USES),
)
_EITHER_WAY = {
    **dict.fromkeys((OWL.equivalentClass, OWL.equivalentProperty), EQUIVALENTS),
    **dict.fromkeys((OWL.disjointWith, OWL.propertyDisjointWith), DISJOINTS),
    **{OWL.inverseOf: INVERSES, OWL.sameAs: SAME, OWL.differentFrom: DIFFERENT},
}
_OUTWARD = {**_EITHER_WAY, **ABOVE, RDFS.domain: DOMAINS, RDFS.range: RANGES}
_INWARD = {**_EITHER_WAY, **BELOW, RDF.type: INSTANCES}
_TRAITS = "Functional InverseFunctional Transitive Symmetric Asymmetric Reflexive Irreflexive"
_CHARACTERISTICS = frozenset(OWL[f"{word}Property"] for word in _TRAITS.split())
_DECLARING = frozenset({OWL.NamedIndividual, OWL.Ontology}).union(*DECLARATIONS.values())
_SHARES = {ANNOTATIONS: 3, DISJOINTS: 0.3, DIFFERENT: 0.3}
_MOST_SORTED = 5000

Sorted: TypeAlias = Mapping[Topic, Sequence[Said]]


def by_topic(catalogue: Catalogue, name: Term, axioms: Collection[Said]) -> dict[Topic, list[Said]]:
    found: defaultdict[Topic, list[Said]] = defaultdict(list)
    for said in axioms:
        found[USES if _is_echo(name, said, axioms) else _topic(catalogue, name, said)].append(said)

    def order(said: Said) -> list[tuple[bool, tuple[str, Term]]]:
        """Names come before expressions."""
        terms = said if isinstance(said, tuple) else terms_of(said)
        return [(term[0] == "_", catalogue.order(term)) for term in terms]

    return {
        topic: sorted(own, key=order) if len(own) <= _MOST_SORTED else own for topic, own in found.items()
    }


def _is_echo(name: Term, said: Said, axioms: Collection[Said]) -> bool:
    """Whether it says from the other side what the name's own axiom says."""
    return isinstance(said, tuple) and said[1] in _EITHER_WAY and said[0] != name and said[::-1] in axioms


def _topic(catalogue: Catalogue, name: Term, said: Said) -> Topic:
    if isinstance(said, Rule):
        return RULES
    if not isinstance(said, tuple):
        atom = said if isinstance(said, Holds) else said.atom
        is_member = atom.predicate in MEMBERS and isinstance(atom.object, tuple) and name in atom.object
        return OTHERS if is_member or atom.subject == name else USES
    subject, predicate, value = said
    if subject == name:
        if predicate == RDF.type:
            return KINDS if value in _CHARACTERISTICS else DECLARED if value in _DECLARING else TYPES
        if predicate in _OUTWARD:
            return _OUTWARD[predicate]
        if catalogue.is_annotation(predicate, name):
            return ANNOTATIONS
        return OTHERS if predicate in OWL else FACTS
    if value == name and predicate in _INWARD:
        return _INWARD[predicate]
    if name in (predicate, value) and predicate in catalogue.properties:
        is_fact = not catalogue.is_annotation(predicate, subject)
        return USES if not is_fact else RELATES if predicate == name else POINTED_AT
    return USES


class Window(NamedTuple):
    """Which lines are wanted: of one topic by its title, or else the first of each."""

    topic: str | None = None
    offset: int = 0
    limit: int = 10

    def size(self, topic: Topic) -> int:
        """At first there are more annotations, and fewer of the lines that come in crowds."""
        return math.ceil(self.limit * (1 if self.topic else _SHARES.get(topic, 1)))


def sections(
    phrases: Phrases, name: Term, topics: Sorted, window: Window, stating: Mapping[Said, Part] | None = None
) -> list[Record]:
    """A stated line has its place, by the part that is `stating` it. A derived one has the goal to prove."""
    pages = {
        topic: topics[topic][window.offset : window.offset + window.size(topic)]
        for topic in _IN_ORDER
        if topics.get(topic) and window.topic in (None, topic.title)
    }
    shown = [said for page in pages.values() for said in page]
    placed = dict(zip(shown, places(shown, stating), strict=True)) if stating is not None else {}

    def line(topic: Topic, said: Said) -> Record:
        data: Record = {"pieces": _pieces(phrases, name, topic, said)}
        if topic.form == "annotation" and isinstance(said, tuple):
            data["property"] = phrases.term(said[1])
        if said in placed:
            return data | {"source": placed[said].source, "line": placed[said].line}
        return data | {"goal": phrases.goal(sentence_of(said))}

    return [
        {
            "topic": topic.title,
            "total": len(topics[topic]),
            "offset": window.offset,
            "lines": [line(topic, said) for said in page],
        }
        for topic, page in pages.items()
    ]


def _pieces(phrases: Phrases, name: Term, topic: Topic, said: Said) -> Pieces:
    if topic.form == "whole" or not isinstance(said, tuple):
        return phrases.sentence(sentence_of(said))
    subject, predicate, value = said
    if topic.form == "annotation":
        return phrases.prose(value)
    if topic.form == "value":
        return [*phrases.term(predicate), " ", *phrases.term(value)]
    if topic in (KINDS, DECLARED) and value in KIND_WORDS:
        return [KIND_WORDS[value]]
    return phrases.term(value if subject == name else subject)
