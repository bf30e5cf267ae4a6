"""The W3C SPARQL 1.1 Protocol tests, against `metalogic serve`, without those of updates and datasets."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pyoxigraph as ox
from rdflib import Graph, Namespace

from benchmarks.conformance.checks import Check, Outcome
from benchmarks.conformance.manifests import MF, entries
from benchmarks.server import Reply, Request, serving

_HT = Namespace("http://www.w3.org/2011/http#")
_CNT = Namespace("http://www.w3.org/2011/content#")
_UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
_STATUS = "http://www.w3.org/2011/http-statusCodes#StatusCode"


def checks(corpus: Path) -> Iterator[Check]:
    folder = corpus / "w3c-sparql-query/protocol"
    for name, manifest, test in entries(folder):
        if "update" not in name and (test, _UT.graphData, None) not in manifest:
            listed = manifest.value(manifest.value(test, MF.action), _HT.requests)
            steps = [(_request(manifest, it), _expected(manifest, it)) for it in _items(manifest, listed)]
            yield Check(f"protocol/{name}", ("SPARQL protocol",), partial(_run, folder / "data1.nt", steps))


def _items(manifest: Graph, listed: Any) -> list[Any]:
    return list(manifest.items(listed)) if listed else []


def _request(manifest: Graph, node: Any) -> Request:
    def text(subject: Any, predicate: Any) -> str:
        return str(manifest.value(subject, predicate))

    body = manifest.value(node, _HT.body)
    fields = _items(manifest, manifest.value(node, _HT.headers))
    return Request(
        text(node, _HT.methodName),
        text(node, _HT.absolutePath).replace("/sparql/", "/sparql", 1),
        text(body, _CNT.chars).encode(text(body, _CNT.characterEncoding)) if body else None,
        {text(each, _HT.fieldName): text(each, _HT.fieldValue) for each in fields},
    )


def _expected(manifest: Graph, node: Any) -> dict[str, list[str]]:
    reply = manifest.value(node, _HT.resp)
    names = ("expectedStatus", "expectedFormat", "expectedBoolean")
    return {
        name: [str(each).removeprefix(_STATUS) for each in manifest.objects(reply, MF[name])]
        for name in names
    }


def _run(data: Path, steps: list[tuple[Request, dict[str, list[str]]]], seconds: float) -> Outcome:
    with serving(data, "--timeout", str(seconds)) as server:
        for request, expected in steps:
            found = _found(reply := server.ask(request))
            if any(allowed and found.get(name) not in allowed for name, allowed in expected.items()):
                return Outcome("wrong", f"{reply.status} {reply.body[:200]!r}")
    return Outcome("passed")


def _found(reply: Reply) -> dict[str, str]:
    found, kind = {"expectedStatus": f"{reply.status // 100}xx"}, reply.headers["content-type"]
    if reply.status != 200:
        return found
    if syntax := ox.RdfFormat.from_media_type(kind):
        list(ox.parse(reply.body, syntax))
        return found | {"expectedFormat": "RDF"}
    results = ox.parse_query_results(reply.body, ox.QueryResultsFormat.from_media_type(kind))
    if isinstance(results, ox.QueryBoolean):
        return found | {"expectedFormat": "boolean", "expectedBoolean": str(bool(results)).lower()}
    list(results)
    return found | {"expectedFormat": "tabular"}
