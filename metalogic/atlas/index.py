"""All that is worked out ahead for one state of the input, so that no step of browsing waits for it."""

from __future__ import annotations

from collections import Counter

from metalogic.atlas.catalogue import Catalogue
from metalogic.atlas.consequences import Schema
from metalogic.atlas.finding import Finder
from metalogic.atlas.mentions import Mentions
from metalogic.atlas.phrases import Phrases
from metalogic.atlas.trees import Stated, Tree
from metalogic.classify.hierarchy import Hierarchy
from metalogic.classify.taxonomy import Taxonomy
from metalogic.results.json_data import Record
from metalogic.session.focus import Edition
from metalogic.session.state import Session
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.terms import OWL, RDFS, Term

TREES = ("classes", "properties", "individuals")


class Index:
    """If the input is inconsistent, the trees are as stated and nothing is derived."""

    @no_collection()
    def __init__(self, session: Session, hierarchy: Hierarchy) -> None:
        ontology, names = session.ontology, session.reporter.names
        self._edition, self._prefixes = Edition(ontology), dict(names.prefixes)
        self.hierarchy = hierarchy
        self.overview: Record | None = None
        self.mentions = mentions = Mentions(ontology.parts, ontology.definitions)
        self.catalogue = catalogue = Catalogue(ontology, names, mentions, hierarchy)
        self.phrases = Phrases(catalogue)
        self.finder = Finder(catalogue, mentions, ontology.label_index)

        def tree(own: set[Term], inferred: Taxonomy, included: Term, equivalent: Term) -> Tree:
            stated = Stated(catalogue, mentions, included, equivalent)
            return Tree(catalogue, own, stated.taxonomy(own) if hierarchy.clashes else inferred, stated)

        classes = tree(catalogue.classes, hierarchy.classes, RDFS.subClassOf, OWL.equivalentClass)
        properties = tree(
            catalogue.properties, hierarchy.properties, RDFS.subPropertyOf, OWL.equivalentProperty
        )
        self.trees = dict(
            zip(TREES, (classes, properties, Tree(catalogue, catalogue.individuals)), strict=True)
        )
        self.schema = Schema(catalogue, mentions, classes, properties)
        self.examples = self._examples(classes)
        for part in mentions.parts:
            if part.document:
                part.document.keep_lines()

    def _examples(self, classes: Tree) -> dict[str, str]:
        """A question in each language about a middling class, or if there are facts, the one with most."""
        catalogue = self.catalogue
        sizes = Counter[Term]()
        for block in self.mentions.blocks:
            if block.cls and block.cls in classes.taxonomy.parents:
                sizes[block.cls] += block.text.count("\n") + 1
        usable = (name for name in classes.taxonomy.parents if name not in catalogue.deprecated)
        name = min(
            usable, key=lambda each: (-sizes[each], abs(len(classes.children(each)) - 8)), default=None
        )
        shown, typed = (catalogue.names.show(name), self.finder.typed(name)) if name else ["owl:Thing"] * 2
        if sizes:
            return {"goal": f"{typed}(X)", "dl": typed, "sparql": f"SELECT ?x WHERE {{ ?x a {shown} }}"}
        above = catalogue.names.show(next(iter(classes.parents(name or "")), OWL.Thing))
        query = f"ASK {{ {shown} rdfs:subClassOf {above} }}"
        return {"goal": f"rdfs:subClassOf(C, {typed})", "dl": typed, "sparql": query}

    def is_of(self, session: Session) -> bool:
        return self._edition.is_of(session.ontology) and self._prefixes == session.reporter.names.prefixes
