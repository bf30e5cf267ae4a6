"""Writing a hierarchy: as a tree, TSV, JSON, axioms or DOT."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain

from metalogic import (
    INCOMPLETE,
    SYNTAXES,
    Hierarchy,
    Item,
    KnowledgeBase,
    Status,
    Taxonomy,
    tree_lines,
    verdict_data,
)
from metalogic.cli import output, terminal
from metalogic.cli.documents import dot
from metalogic.cli.formats import verdicts

FORMATS = ("tree", "table", "tsv", "json", *SYNTAXES, "dot")
PARTS = ("classes", "properties")

_DEEPEST = 30
"""A branch that goes deeper is continued as a tree of its own."""


def write(
    hierarchy: Hierarchy,
    kb: KnowledgeBase,
    form: str,
    name: str = output.STANDARD_OUTPUT,
    *,
    closure: bool = False,
    only: str | None = None,
) -> None:
    """With `closure`, TSV and axioms have every ancestor. Only JSON can describe an inconsistent input."""
    parts = {part: getattr(hierarchy, part) for part in PARTS if only in (None, part)}

    @cache
    def title(term: str) -> str:
        label = hierarchy.labels.get(term)
        return f"{' '.join(label.split())} ({kb.show(term)})" if label else kb.show(term)

    if form == "json":
        data = {part: _data(taxonomy, hierarchy) for part, taxonomy in parts.items()}
        verdicts.write_json(verdict_data(hierarchy) | data, name)
    elif hierarchy.status is Status.INCONSISTENT:
        if form in ("tree", "table") and name == output.STANDARD_OUTPUT:
            terminal.say([hierarchy.status])
    elif form == "tsv":
        output.write_lines(map("\t".join, _rows(hierarchy, only, closure)), name)
    elif form in SYNTAXES:
        chosen = replace(hierarchy, **{part: parts.get(part, Taxonomy()) for part in PARTS})
        with output.binary_output(name) as out:
            chosen.write(out, all=closure, prefixes=kb.prefixes, syntax=form)
    elif form == "dot":
        output.write_lines(_graph(parts, title, hierarchy.complete), name)
    else:
        trees = tuple(_outline(parts, title, hierarchy.complete))
        if name == output.STANDARD_OUTPUT:
            terminal.draw(trees)
        else:
            output.write_lines(tree_lines(trees), name)


def _rows(hierarchy: Hierarchy, only: str | None, closure: bool) -> Iterator[tuple[str, str]]:
    if only == "properties":
        return chain([("subproperty", "superproperty")], hierarchy.subproperty_pairs(all=closure))
    return chain([("subclass", "superclass")], hierarchy.subclass_pairs(all=closure))


def _data(taxonomy: Taxonomy, hierarchy: Hierarchy) -> dict[str, object]:
    names = {
        name: {
            "label": hierarchy.labels.get(name),
            "parents": parents,
            "equivalents": taxonomy.equivalents[name],
            "ancestors": taxonomy.ancestors(name),
        }
        for name, parents in taxonomy.parents.items()
    }
    return {"unsatisfiable": taxonomy.unsatisfiable, "universal": taxonomy.universal, "names": names}


class _Groups:
    """Equivalent names, each group under its first name."""

    def __init__(self, taxonomy: Taxonomy, title: Callable[[str], str], part: str) -> None:
        self._taxonomy = taxonomy
        self._title = title
        self._top = "owl:Thing" if part == "classes" else "the top property"

    def among(self, names: Iterable[str]) -> list[str]:
        """The groups, in the order of their titles."""
        equivalents = self._taxonomy.equivalents
        firsts = (name for name in names if all(name < other for other in equivalents[name]))
        return sorted(firsts, key=lambda name: (self._title(name).casefold(), name))

    def titles(self, name: str) -> list[str]:
        members = map(self._title, (name, *self._taxonomy.equivalents[name]))
        return [*members, *([self._top] if name in self._taxonomy.universal else [])]


def _outline(parts: dict[str, Taxonomy], title: Callable[[str], str], complete: bool) -> Iterator[Item]:
    if not complete:
        yield Item("hint", INCOMPLETE)
    for part, taxonomy in parts.items():
        if taxonomy.unsatisfiable:
            empty = (Item("failed", text) for text in sorted(map(title, taxonomy.unsatisfiable)))
            yield Item("summary", f"Unsatisfiable {part}", children=tuple(empty))
    for part, taxonomy in parts.items():
        yield from _trees(part, taxonomy, _Groups(taxonomy, title, part))


def _trees(part: str, taxonomy: Taxonomy, groups: _Groups) -> Iterator[Item]:
    places: dict[str, str] = {}
    postponed: deque[str] = deque()

    def item(name: str, depth: int) -> Item:
        text, children = " = ".join(groups.titles(name)), taxonomy.children[name]
        if children and depth == _DEEPEST and name not in places:
            places[name] = "see below"
            postponed.append(name)
        if name in places or not children:
            return Item("cited", text, source=places.get(name, ""))
        places[name] = "see above"
        return Item("cited", text, children=tuple(item(child, depth + 1) for child in groups.among(children)))

    roots = groups.among(name for name, parents in taxonomy.parents.items() if not parents)
    heading = part.capitalize() if roots else f"No {'other ' if taxonomy.unsatisfiable else ''}{part}"
    yield Item("summary", heading, children=tuple(item(root, 1) for root in roots))
    while postponed:
        del places[postponed[0]]
        yield item(postponed.popleft(), 0)


def _graph(parts: dict[str, Taxonomy], title: Callable[[str], str], complete: bool) -> Iterator[str]:
    yield "digraph hierarchy {"
    yield f'  graph [rankdir=RL, fontname="Helvetica", label={dot.label([] if complete else [INCOMPLETE])}];'
    yield '  node [shape=box, style=rounded, color="#888888", fontname="Helvetica", fontsize=11];'
    yield '  edge [arrowhead=empty, color="#666666"];'
    for part, taxonomy in parts.items():
        groups = _Groups(taxonomy, title, part)
        nodes = {name: f"{part}{number}" for number, name in enumerate(groups.among(taxonomy.parents))}
        yield f'  subgraph cluster_{part} {{ label="{part.capitalize()}"; color="#cccccc";'
        for number, name in enumerate(taxonomy.unsatisfiable):
            yield f'  empty_{part}{number} [label={_label([title(name), "unsatisfiable"])}, color="#cc0000"];'
        for name, node in nodes.items():
            first, *others = groups.titles(name)
            yield f"  {node} [label={_label([first, *(f'= {other}' for other in others)])}];"
            yield from (f"  {node} -> {nodes[parent]};" for parent in groups.among(taxonomy.parents[name]))
        yield "  }"
    yield "}"


def _label(texts: Iterable[str]) -> str:
    return dot.label(map(terminal.harmless, texts))
