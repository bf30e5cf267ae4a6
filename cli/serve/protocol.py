"""The SPARQL 1.1 Protocol, for queries."""

from __future__ import annotations

import io
from collections.abc import Collection, Iterator
from dataclasses import replace

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from metalogic import InputError, KnowledgeBase, Solutions, SparqlRequest, Status, as_text
from metalogic.cli.formats.solutions import write_plain_csv
from metalogic.cli.serve import parameters
from metalogic.cli.serve.asking import ask, desk_of
from metalogic.cli.serve.negotiation import acceptable
from metalogic.cli.serve.parameters import Parameters
from metalogic.cli.serve.questions import capped
from metalogic.cli.serve.replies import Refusal, no_result, verdict_headers

_QUERY = "application/sparql-query"
_FOR_ROWS = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
}
_FOR_TRIPLES = {
    "text/turtle": "turtle",
    "application/n-triples": "ntriples",
    "application/rdf+xml": "rdfxml",
    "application/ld+json": "jsonld",
    "application/x-turtle": "turtle",
    "text/n3": "turtle",
    "text/plain": "ntriples",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
}
_SD = "http://www.w3.org/ns/sparql-service-description#"
_FORMATS = (
    *("SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV", "SPARQL_Results_TSV"),
    *("Turtle", "N-Triples", "RDF_XML", "JSON-LD"),
)


def solutions(kb: KnowledgeBase, given: Parameters, base: str = "http://localhost/sparql") -> Solutions:
    """The result of the parameter `query`, which is kept to what is loaded and to the cap on rows."""
    most = given.limits.rows
    request = SparqlRequest(base, given.many("default-graph-uri"), given.many("named-graph-uri"), most + 1)
    return capped(
        kb.sparql(given.text("query"), existential=given.flag("existential"), request=request), most
    )


async def _endpoint(request: Request) -> Response:
    given = await parameters.read(request, desk_of(request).limits, (parameters.FORM, _QUERY), "query")
    accept, base = ", ".join(request.headers.getlist("accept")), _address(request)
    if given.many("update"):
        raise parameters.read_only()
    if request.method != "POST" and not request.scope["query_string"]:
        return _written(_description(base), accept)
    given.text("query")
    if not acceptable(accept, offers := [*_FOR_ROWS, *_FOR_TRIPLES]):
        raise _not_acceptable("a result", offers)
    return await ask(request, given, lambda kb, given: _result(solutions(kb, given, base), accept))


def _address(request: Request) -> str:
    return f"http://{request.headers['host']}/sparql"


def _result(found: Solutions, accept: str) -> Response:
    """A client may not read headers, so it is an error too if a limit left no row, or all were withheld."""
    was_cut = not found.certain or any(gap.use == "limit" for gap in found.gaps)
    if (was_cut and found.status is Status.UNKNOWN) or not found.is_writable:
        raise no_result(found)
    response = _written(found, accept)
    response.headers.update(verdict_headers(found))
    return response


def _written(found: Solutions, accept: str) -> Response:
    """In the best format that can say all of it."""
    offers = _FOR_TRIPLES if found.is_graph else _FOR_ROWS
    faults = []
    for kind in acceptable(accept, offers):
        try:
            return Response(_bytes(found, offers[kind]), headers={"Vary": "Accept"}, media_type=kind)
        except InputError as error:
            faults.append(error.cause)
    raise _not_acceptable(f"the result of {found.form.upper()}", offers, *faults[:1])


def _bytes(found: Solutions, syntax: str) -> bytes:
    out = io.BytesIO()
    if syntax == "csv" and found.form == "select":
        with as_text(out) as text:
            write_plain_csv(found, text)
    elif left_out := found.write(out, "tsv" if syntax == "csv" else syntax):
        raise InputError(left_out[0].cause)
    return out.getvalue()


def _not_acceptable(what: str, offers: Collection[str], *faults: str) -> Refusal:
    cause = ": ".join([f"{what} cannot be written in any type that is accepted", *faults])
    hint = f"Accept one of {', '.join(dict.fromkeys(offers))}."
    return Refusal(406, "not-acceptable", cause, hint, headers={"Vary": "Accept"})


def _description(address: str) -> Solutions:
    def facts() -> Iterator[tuple[str, str]]:
        yield "endpoint", address
        yield "supportedLanguage", f"{_SD}SPARQL11Query"
        yield "defaultEntailmentRegime", "http://www.w3.org/ns/entailment/OWL-Direct"
        yield "defaultSupportedEntailmentProfile", "http://www.w3.org/ns/owl-profile/DL"
        yield from (("resultFormat", f"http://www.w3.org/ns/formats/{name}") for name in _FORMATS)

    service = f"<{address}>"
    rows = [(service, "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>", f"<{_SD}Service>")]
    rows += ((service, f"<{_SD}{name}>", f"<{value}>") for name, value in facts())
    return replace(Solutions(Status.YES, True), rows=tuple(rows), form="describe", prefixes={"sd": _SD})


ROUTES = [Route(path, _endpoint, methods=["GET", "POST"]) for path in ("/sparql", "/sparql/")]
