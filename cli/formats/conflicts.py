"""Writing an OntoClean report: for people, or as JSON, TSV or DOT."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import cache
from itertools import pairwise

from metalogic import INCOMPLETE, Item, KnowledgeBase, OntoCleanReport, Status, tree_lines, verdict_data
from metalogic.cli import output, terminal
from metalogic.cli.documents import dot
from metalogic.cli.formats import verdicts

FORMATS = ("table", "json", "tsv", "dot")

_CONSTRAINTS = {
    "rigidity": "a rigid class (+R) cannot lie below an anti-rigid one (~R)",
    "unity": "a class with unity (+U) cannot lie below one with anti-unity (~U)",
    "dependence": "an independent class (-D) cannot lie below a dependent one (+D)",
    "identity": "a class with no identity criterion (-I) cannot lie below one that has one (+I)",
}
_RED = '"#cc0000"'


def write(report: OntoCleanReport, kb: KnowledgeBase, form: str, name: str = output.STANDARD_OUTPUT) -> None:
    """Only JSON can describe an inconsistent input."""
    locals_used = Counter(map(_local, (*report.tags, *report.untagged)))

    @cache
    def title(term: str) -> str:
        label, shown = report.labels.get(term), kb.show(term)
        if shown.startswith("<") and _local(term) and locals_used[_local(term)] == 1:
            shown = _local(term)
        return f"{' '.join(label.split())} ({shown})" if label else shown

    if form == "json":
        found = {"conflicts": list(map(asdict, report.conflicts)), "untagged": report.untagged}
        verdicts.write_json(verdict_data(report) | found, name)
    elif report.status is Status.INCONSISTENT:
        if form == "table" and name == output.STANDARD_OUTPUT:
            terminal.say([report.status])
    elif form == "tsv":
        rows = [(each.kind, each.subclass, each.superclass, " ".join(each.path)) for each in report.conflicts]
        output.write_lines(map("\t".join, [("kind", "subclass", "superclass", "path"), *rows]), name)
    elif form == "dot":
        output.write_lines(_graph(report, title), name)
    elif name == output.STANDARD_OUTPUT:
        terminal.draw(tuple(_outline(report, title)))
    else:
        output.write_lines(tree_lines(tuple(_outline(report, title))), name)


def _local(term: str) -> str:
    """What stands for a class that has no prefix, if no other class shares it."""
    return re.split("[#/:]", term[1:-1])[-1]


def _summary(report: OntoCleanReport) -> str:
    if not report.conflicts:
        return "No conflicts" if report.complete else "No conflicts were found"
    kinds = [conflict.kind for conflict in report.conflicts]
    counts = ", ".join(f"{sum(each == kind for each in kinds):,} {kind}" for kind in _CONSTRAINTS)
    return f"{terminal.counted(len(kinds), 'conflict')}: {counts}"


def _outline(report: OntoCleanReport, title: Callable[[str], str]) -> Iterator[Item]:
    for kind, constraint in _CONSTRAINTS.items():
        paths = (" < ".join(map(title, each.path)) for each in report.conflicts if each.kind == kind)
        if items := tuple(Item("failed", path) for path in paths):
            yield Item("summary", f"{kind.capitalize()}: {constraint}", children=items)
    if report.untagged:
        yield Item(
            "summary", "Untagged", children=tuple(Item("cited", title(cls)) for cls in report.untagged)
        )
    if not report.complete:
        yield Item("hint", INCOMPLETE)
    yield Item("summary", _summary(report))


def _graph(report: OntoCleanReport, title: Callable[[str], str]) -> Iterator[str]:
    direct: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for conflict in report.conflicts:
        direct[conflict.subclass, conflict.superclass].append(conflict.kind)
    on_a_path = {edge for conflict in report.conflicts for edge in pairwise(conflict.path)}
    involved = {name for ends in direct for name in ends}
    shown = sorted((report.tags.keys() | report.untagged) | {name for edge in on_a_path for name in edge})
    nodes = {name: f"class{number}" for number, name in enumerate(shown)}
    legend = ["Solid red: a conflict. Dashed red: on the path of one."] if report.conflicts else []
    caption = dot.label([_summary(report), *legend, *([] if report.complete else [INCOMPLETE])])
    yield "digraph ontoclean {"
    yield f'  graph [rankdir=BT, fontname="Helvetica", label={caption}];'
    yield '  node [shape=box, style="rounded,filled", color="#888888", fontname="Helvetica", fontsize=11];'
    yield '  edge [arrowhead=empty, color="#666666", fontname="Helvetica", fontsize=10];'
    for name, node in nodes.items():
        texts = [terminal.harmless(title(name)), " ".join(report.tags.get(name, ["untagged"]))]
        texts += ["unsatisfiable"] * (name in report.classes.unsatisfiable)
        fill = "#fbe0de" if name in involved else "#ffffff" if name in report.tags else "#eeeeee"
        yield f'  {node} [label={dot.label(texts)}, fillcolor="{fill}"];'
    for edge in report.classes.pairs():
        style = f" [color={_RED}, style=dashed]" if edge in on_a_path else ""
        if edge in direct:
            style = f" [color={_RED}, fontcolor={_RED}, penwidth=2, label={dot.label(direct[edge])}]"
        if all(name in nodes for name in edge):
            yield f"  {nodes[edge[0]]} -> {nodes[edge[1]]}{style};"
    yield "}"
