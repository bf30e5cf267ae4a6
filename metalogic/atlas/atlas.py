"""What the workbench shows, as data for JSON."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager
from copy import deepcopy

from metalogic.atlas import results
from metalogic.atlas.consequences import Facts, unstated
from metalogic.atlas.index import Index
from metalogic.atlas.mentions import sentence_of
from metalogic.atlas.topics import ANNOTATIONS, Window, by_topic, sections
from metalogic.atlas.trees import GROUPS, TOP
from metalogic.classify.dl_query import Placement
from metalogic.results import Answers, Verdict
from metalogic.results.json_data import Record, entry_data
from metalogic.results.text_trees import harmless
from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.languages.names import either
from metalogic.translator.model.terms import OWL, RDFS, Term, is_iri, is_literal

_DEFINING = (
    "<http://purl.obolibrary.org/obo/IAO_0000115>",
    "<http://www.w3.org/2004/02/skos/core#definition>",
    "<http://purl.org/dc/terms/description>",
    "<http://purl.org/dc/elements/1.1/description>",
    RDFS.comment,
)
_MOST_LISTED = 50


class Atlas:
    """The input as it was when `KnowledgeBase.atlas` was called. docs/workbench.md describes the data.

    A name is taken in any form that a goal has for it. Only `facts` asks the reasoner.
    """

    def __init__(
        self,
        index: Index,
        session: Callable[[], AbstractContextManager[Session]],
        read_name: Callable[[str], Term],
    ) -> None:
        self._index, self._catalogue = index, index.catalogue
        self._session, self._read_name = session, read_name

    def _name(self, text: str) -> Term:
        return self._catalogue.by_id.get(text) or self._read_name(text)

    def overview(self) -> Record:
        """The ontology's name, the size of each tree, the unsatisfiable names and what is left open."""
        self._index.overview = self._index.overview or self._overview()
        return deepcopy(self._index.overview)

    def _overview(self) -> Record:
        index, catalogue = self._index, self._catalogue
        ontology = next(filter(is_iri, index.mentions.members(OWL.Ontology)), None)
        empty = catalogue.in_order(catalogue.unsatisfiable)
        lines = [
            {"pieces": index.phrases.term(name), "goal": index.phrases.goal(sentence_of(emptiness))}
            for name in empty[:_MOST_LISTED]
            for emptiness in [index.schema.emptiness(name)]
        ]
        return _standing(index.hierarchy) | {
            "ontology": ontology and catalogue.reference(ontology),
            "definition": ontology and self.entity(ontology)["definition"],
            "counts": {kind: len(tree.names) for kind, tree in index.trees.items()},
            "inferred": sum(tree.inferred_count for tree in index.trees.values()),
            "unsatisfiable": {"total": len(empty), "lines": lines},
            "examples": index.examples,
        }

    def search(self, text: str, limit: int = 20) -> list[Record]:
        """The names whose label, id or synonym has the words of the text, the closest first."""
        finder = self._index.finder
        return [
            self._catalogue.reference(name) | {"typed": finder.typed(name), "through": harmless(through)}
            for name, through in finder.find(text, limit)
        ]

    def children(self, tree: str = "classes", parent: str = TOP, offset: int = 0, limit: int = 200) -> Record:
        """One page of the nodes directly under a name, or at the top of a tree."""
        if tree not in self._index.trees:
            raise InputError(f"there is no tree {tree!r}", hint=f"Choose {either(self._index.trees)}.")
        node = parent if parent == TOP or parent in GROUPS else self._name(parent)
        return self._index.trees[tree].page(node, offset, limit)

    def entity(self, name: str, topic: str | None = None, offset: int = 0, limit: int = 10) -> Record:
        """What is stated about a name, and what the hierarchies add: of each topic, or of just one."""
        index, catalogue, term = self._index, self._catalogue, self._name(name)
        window, is_consistent = Window(topic, offset, limit), not index.hierarchy.clashes
        with self._session():
            stating = index.mentions.of(term)
            if not (stating or catalogue.kinds(term)):
                raise InputError(f"the input never mentions {catalogue.names.show(term)}")
            said = by_topic(catalogue, term, stating)
            stated = sections(index.phrases, term, said, window, stating)
        derived = unstated(index.schema.about(term), stating) if is_consistent else {}
        notes = [
            each for each in said.get(ANNOTATIONS, ()) if isinstance(each, tuple) and is_literal(each[2])
        ]
        defining = (value for key in _DEFINING for _, predicate, value in notes if predicate == key)
        definition = min(defining, key=_is_foreign, default=None)
        return catalogue.reference(term) | {
            "iri": term[1:-1] if is_iri(term) else term,
            "typed": index.finder.typed(term),
            "defined": index.trees["classes"].is_defined(term),
            "kinds": catalogue.kinds(term),
            "definition": definition and index.phrases.prose(definition),
            "paths": {kind: path for kind, tree in index.trees.items() if (path := tree.path(term))},
            "stated": stated,
            "derived": sections(index.phrases, term, derived, window),
            "has_facts": is_consistent and catalogue.has_individuals and term not in catalogue.unsatisfiable,
            **_standing(index.hierarchy),
        }

    def facts(self, name: str, topic: str | None = None, offset: int = 0, limit: int = 10) -> Record:
        """What is derived about an individual, the instances of a class, or the pairs of a property."""
        index, term = self._index, self._name(name)
        with self._session() as session:
            facts = Facts(session, self._catalogue, index.trees["classes"])
            found = unstated(facts.about(term), index.mentions.of(term))
        worst = min(
            facts.answers, key=lambda each: (not each.clashes, each.complete), default=index.hierarchy
        )
        return _standing(worst) | {
            "derived": sections(index.phrases, term, found, Window(topic, offset, limit))
        }

    def table(self, found: Answers, *, goal: str | None = None, sparql: str | None = None) -> Record:
        """The rows that a `goal` or a `sparql` query gave, each with a goal for `why` where there is one."""
        with self._session() as session:
            goal = results.goal_of_sparql(session, sparql) if sparql else goal
            return results.table(session, self._index.phrases, found, goal)

    def placement(self, found: Placement, limit: int = 200) -> list[Record]:
        """The parts of a DL query's result, with the first names of each."""
        return results.parts(self._index.phrases, found, limit)


def _is_foreign(value: Term) -> bool:
    language = value.rpartition('"')[2]
    return language.startswith("@") and language.partition("-")[0] != "@en"


def _standing(verdict: Verdict) -> Record:
    gaps = [entry_data(gap) for gap in verdict.gaps[:_MOST_LISTED]]
    return {"inconsistent": bool(verdict.clashes), "complete": verdict.complete, "gaps": gaps}
