"""The W3C SPARQL 1.1 query tests: evaluation with no entailment, and syntax. They start no reasoner."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, InvalidOperation
from functools import partial
from pathlib import Path
from typing import Any

import pyoxigraph as ox
from rdflib import RDF

from benchmarks.conformance.checks import Check, Outcome, judge
from benchmarks.conformance.manifests import MF, entries, path
from benchmarks.conformance.sparql import QT
from metalogic import InputError, KnowledgeBase, Solutions, Status, Text
from metalogic.sparql.syntax.algebra import OrderBy, Subquery
from metalogic.sparql.syntax.queries import parse
from metalogic.sparql.text import QueryText

_RS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"
_NUMBERS = {f"http://www.w3.org/2001/XMLSchema#{name}" for name in ("decimal", "float", "double")}
_TRIPLE = ("subject", "predicate", "object")


def checks(corpus: Path) -> Iterator[Check]:
    for folder in sorted(file.parent for file in (corpus / "w3c-sparql-query").glob("*/manifest.ttl")):
        for name, manifest, test in entries(folder):
            kind, action = manifest.value(test, RDF.type), manifest.value(test, MF.action)
            if kind == MF.QueryEvaluationTest:
                query, result = path(manifest.value(action, QT.query)), path(manifest.value(test, MF.result))
                data, graphs = (
                    sorted(map(path, manifest.objects(action, it))) for it in (QT.data, QT.graphData)
                )
                group, decide = "evaluation", partial(_evaluation, query, data, graphs, result)
            elif kind in (MF.PositiveSyntaxTest11, MF.NegativeSyntaxTest11):
                is_legal = kind == MF.PositiveSyntaxTest11
                group, decide = (
                    f"{'il' * (not is_legal)}legal syntax",
                    partial(_syntax, path(action), is_legal),
                )
            else:
                continue
            yield Check(f"sparql-query/{folder.name}/{name}", (f"SPARQL query: {group}",), decide)


def _syntax(query: Path, is_legal: bool, _seconds: float) -> Outcome:
    try:
        parse(QueryText(query), {})
    except InputError as error:
        return Outcome("wrong", str(error)) if is_legal else Outcome("passed")
    return Outcome("passed") if is_legal else Outcome("wrong", "it was accepted")


def _evaluation(query: Path, data: list[Path], graphs: list[Path], result: Path, seconds: float) -> Outcome:
    def source(file: Path) -> Path | Text:
        """An empty file is refused, as a likely mistake."""
        return file if file.read_bytes().strip() else Text("", syntax="turtle")

    with KnowledgeBase(*map(source, data), timeout=seconds, entailment="none") as kb:
        found = kb.sparql(query, named={file.as_uri(): source(file) for file in graphs})
    expected = _expected(result, found.is_graph)
    if isinstance(expected, bool):
        return judge(found, Status.YES if expected else Status.NO)
    ours, is_ordered = list(_rows(found)), found.form == "select" and _is_ordered(query)
    if found.complete and _canonical(ours, is_ordered) == _canonical(expected, is_ordered):
        return Outcome("passed")
    mine, theirs = (
        [{name: str(_by_value(row[name])) for name in row} for row in it] for it in (ours, expected)
    )
    missing, extra = [row for row in theirs if row not in mine], [row for row in mine if row not in theirs]
    return Outcome("wrong", f"{len(mine)} rows for {len(theirs)}; missing {missing}, unexpected {extra}")


def _is_ordered(query: Path) -> bool:
    nodes = parse(QueryText(query), {}).pattern.walk()
    return isinstance(next((node for node in nodes if isinstance(node, OrderBy | Subquery)), None), OrderBy)


def _rows(found: Solutions) -> Iterator[dict[str, Any]]:
    for row in found.rows:
        lines = (
            f"<urn:row> <urn:{name}> {term} .\n"
            for name, term in zip(found.variables, row, strict=True)
            if term
        )
        yield {
            quad.predicate.value[4:]: quad.object for quad in ox.parse("".join(lines), ox.RdfFormat.N_TRIPLES)
        }


def _expected(file: Path, is_graph: bool) -> bool | list[dict[str, Any]]:
    if file.suffix != ".ttl":
        results = ox.parse_query_results(path=file)
        if isinstance(results, ox.QueryBoolean):
            return bool(results)
        names = [each.value for each in results.variables]
        return [{name: row[name] for name in names if row[name] is not None} for row in results]
    quads = set(ox.parse(path=file, base_iri=file.as_uri()))
    if is_graph:
        return [dict(zip(_TRIPLE, quad.triple, strict=True)) for quad in quads]

    def objects(subject: Any, name: str) -> list[Any]:
        return [
            it.object for it in quads if it.predicate.value == _RS + name and subject in (None, it.subject)
        ]

    return [
        {objects(each, "variable")[0].value: objects(each, "value")[0] for each in objects(row, "binding")}
        for row in objects(None, "solution")
    ]


def _by_value(term: Any) -> Any:
    """The expected results spell computed numbers in many ways, so only their value and datatype count."""
    if isinstance(term, ox.Literal) and term.datatype.value in _NUMBERS:
        try:
            return ox.Literal(str(Decimal(term.value).normalize()), datatype=term.datatype)
        except InvalidOperation:
            return term
    return term


def _canonical(rows: Iterable[Mapping[str, Any]], is_ordered: bool) -> set[ox.Quad]:
    """The rows as a graph, in which the labels of blank nodes follow from their places."""
    graph = ox.Dataset()
    for number, row in enumerate(rows):
        node = ox.BlankNode()
        cells = {f"cell:{name}": _by_value(term) for name, term in row.items()}
        for name, term in (cells | {"row": ox.Literal(number if is_ordered else "")}).items():
            graph.add(ox.Quad(node, ox.NamedNode(f"urn:{name}"), term))
    graph.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return set(graph)
