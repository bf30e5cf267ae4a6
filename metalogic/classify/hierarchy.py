"""The class and property hierarchies, as `classify` returns them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from metalogic.classify.lookup import NameMap, Spellings
from metalogic.classify.taxonomy import Taxonomy
from metalogic.results import Verdict
from metalogic.results.display import counted, rest, shortener
from metalogic.results.text_trees import Item, Outline
from metalogic.translator.model.terms import (
    OWL,
    RDF,
    RDFS,
    Term,
    Triple,
    literal,
)
from metalogic.translator.writing.files import TURTLE, Destination, syntax_for, writing_to

INCOMPLETE = "This hierarchy is incomplete: all that it shows holds, but more may."

_MOST_DRAWN = 300
_DEEPEST_DRAWN = 20

TOP_PROPERTIES = (OWL.topObjectProperty, OWL.topDataProperty)
BOTTOM_PROPERTIES = (OWL.bottomObjectProperty, OWL.bottomDataProperty)


@dataclass(frozen=True)
class Hierarchy(Verdict):
    """The named classes and properties. If the status is unknown, they are what was found so far.

    `labels` has the names that have one, and `property_kinds` what each property is declared to be.
    """

    classes: Taxonomy = field(default_factory=Taxonomy)
    properties: Taxonomy = field(default_factory=Taxonomy)
    labels: Mapping[Term, str] = field(default_factory=dict)
    property_kinds: Mapping[Term, Term] = field(default_factory=dict)

    def known_by(self, prefixes: Mapping[str, str]) -> Hierarchy:
        """The same, in which names can also be looked up as people give them."""
        return replace(
            self,
            classes=self.classes.known_by(prefixes, self.labels),
            properties=self.properties.known_by(prefixes, self.labels),
            labels=NameMap.of(self.labels, Spellings(self.labels, prefixes, self.labels)),
            namespaces=prefixes,
        )

    def _contents(self) -> list[str]:
        sizes = [
            counted(len(_names(self.classes)), "classes"),
            counted(len(_names(self.properties)), "properties"),
        ]
        empty = len(self.classes.unsatisfiable) + len(self.properties.unsatisfiable)
        return [] if self.clashes else sizes + [f"{empty:,} unsatisfiable"] * bool(empty)

    def _trees(self) -> Outline:
        both = {"Classes": self.classes, "Properties": self.properties}
        return tuple(Item("group", title, children=self._top(it)) for title, it in both.items() if _names(it))

    def _top(self, taxonomy: Taxonomy) -> Outline:
        """As much of the taxonomy as a display has room for, level by level."""
        show = shortener(self.namespaces)
        shown = [name for name, parents in taxonomy.parents.items() if not parents][:_MOST_DRAWN]
        below: dict[Term, list[Term]] = {name: [] for name in shown}
        roots, depths = list(shown), dict.fromkeys(shown, 0)
        for name in shown:
            for child in taxonomy.children[name] if depths[name] < _DEEPEST_DRAWN else ():
                if child not in below and len(shown) < _MOST_DRAWN:
                    shown.append(child)
                    below[name].append(child)
                    below[child], depths[child] = [], depths[name] + 1

        def item(name: Term, parent: Term | None = None) -> Item:
            others = [each for each in taxonomy.parents[name] if each != parent]
            remarks = (f"also under {', '.join(map(show, others))}",) if others else ()
            text = " = ".join(map(show, (name, *taxonomy.equivalents[name])))
            children = tuple(item(each, name) for each in below[name])
            return Item("held", text, source=self.labels.get(name, ""), remarks=remarks, children=children)

        empty = taxonomy.unsatisfiable[:_MOST_DRAWN]
        items = [Item("failed", show(name), "unsatisfiable", self.labels.get(name, "")) for name in empty]
        left = len(_names(taxonomy)) - len(shown) - len(empty)
        return (*items, *map(item, roots), *([rest(left)] if left else []))

    def subclass_pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """The pairs of `classes`, after one for each class that is owl:Nothing or owl:Thing."""
        yield from ((name, OWL.Nothing) for name in self.classes.unsatisfiable)
        yield from ((OWL.Thing, name) for name in self.classes.universal)
        yield from self.classes.pairs(all=all)

    def subproperty_pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """The same for `properties`, with the bottom and top properties."""
        data = {name for name, kind in self.property_kinds.items() if kind == OWL.DatatypeProperty}
        yield from ((name, BOTTOM_PROPERTIES[name in data]) for name in self.properties.unsatisfiable)
        yield from ((TOP_PROPERTIES[name in data], name) for name in self.properties.universal)
        yield from self.properties.pairs(all=all)

    def write(
        self,
        out: Destination,
        *,
        all: bool = False,
        prefixes: Mapping[str, str] | None = None,
        syntax: str = TURTLE,
    ) -> None:
        """Writes the hierarchies as axioms, with declarations and labels, by default in Turtle."""
        from metalogic.translator.writing.documents import write_triples

        syntax = syntax_for(out, syntax)
        triples = sorted(self._triples(all), key=lambda triple: triple[0])
        if syntax != "turtle":
            caveat = [] if self.complete else [("_:hierarchy", RDFS.comment, literal(INCOMPLETE))]
            triples[:0] = [("_:hierarchy", RDF.type, OWL.Ontology), *caveat]
        text = "".join(f"{' '.join(triple)} .\n" for triple in triples)
        with writing_to(out) as stream:
            if syntax == "turtle" and not self.complete:
                stream.write(f"# {INCOMPLETE}\n".encode())
            write_triples([text.encode("utf-8", "replace")], stream, syntax, prefixes or {})

    def _triples(self, all: bool) -> Iterator[Triple]:
        classes, properties = _names(self.classes), _names(self.properties)
        yield from ((name, RDF.type, OWL.Class) for name in classes)
        yield from ((name, RDF.type, self.property_kinds.get(name, RDF.Property)) for name in properties)
        for name in dict.fromkeys(classes + properties):
            if name in self.labels:
                yield name, RDFS.label, literal(self.labels[name])
        for taxonomy, pairs, included, equivalent in (
            (self.classes, self.subclass_pairs(all=all), RDFS.subClassOf, OWL.equivalentClass),
            (self.properties, self.subproperty_pairs(all=all), RDFS.subPropertyOf, OWL.equivalentProperty),
        ):
            for lower, upper in pairs:
                yield lower, equivalent if upper in taxonomy.equivalents.get(lower, ()) else included, upper


def _names(taxonomy: Taxonomy) -> list[Term]:
    return [*taxonomy.unsatisfiable, *taxonomy.parents]
