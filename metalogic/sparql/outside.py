"""What a query names beyond the knowledge base: the documents of FROM, and the endpoints of SERVICE."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from metalogic.session.state import Session
from metalogic.sparql.formats import term_of
from metalogic.sparql.syntax.algebra import Row, Service
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.errors import InputError, Place
from metalogic.translator.model.terms import OWL, Term, iri, is_iri
from metalogic.translator.reading import ReadLimits
from metalogic.translator.reading.iris import is_url, local_file

_RESULTS = "application/sparql-results+json"
_LONGEST_URL = 2000
_MOST_READ = 1 << 14
_MOST_QUOTED = 600
_REFUSING_GET = (405, 413, 414, 431, 501)


class Outside(NamedTuple):
    fetch: bool
    limits: ReadLimits
    new_session: Callable[[float | None], Session]

    def source(self, address: str) -> str:
        """The path or URL of a graph."""
        if address.lower().startswith("file:"):
            if file := local_file(address):
                return str(file)
            raise InputError(f"FROM <{address}> names no file")
        self._allow("FROM", address)
        return address

    def rows(self, query: Parsed, service: Service, name: Term) -> list[Row]:
        """The rows that an endpoint gives. Its blank nodes are kept apart from all others."""
        endpoint = name[1:-1] if is_iri(name) else name
        self._allow("SERVICE", endpoint)
        used = {prefix: base for prefix, base in query.prefixes.items() if f"{prefix}:" in service.text}
        prologue = "".join(f"PREFIX {prefix}: <{base}>\n" for prefix, base in used.items())
        if not query.base.startswith("file:"):
            prologue = f"BASE <{query.base}>\n{prologue}"
        reply = self._reply(endpoint, f"{prologue}SELECT * WHERE {service.text}")
        blanks = f"_:s{os.urandom(4).hex()}_"
        try:
            rows = json.loads(reply)["results"]["bindings"]
            return [{name: term_of(row[name], blanks) for name in row} for row in rows]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise InputError(
                "the reply is not SPARQL results in JSON", Place(endpoint), _quoted(reply)
            ) from None

    def _reply(self, endpoint: str, query: str) -> str:
        """By GET, or by POST if the address would be long or the endpoint will not take it."""
        from metalogic.translator.reading.fetching import Refusal, download

        address, form = endpoint.partition("#")[0], urlencode({"query": query})
        url = f"{address}{'&' if '?' in address else '?'}{form}"
        try:
            if len(url) <= _LONGEST_URL:
                try:
                    return download(url, self.limits, _RESULTS).text()
                except Refusal as refusal:
                    if refusal.status not in _REFUSING_GET:
                        raise
            return download(address, self.limits, _RESULTS, form=form.encode()).text()
        except InputError as error:
            said = _quoted(error.body) if isinstance(error, Refusal) else None
            raise InputError(error.cause, Place(endpoint), said or error.hint) from None

    def _allow(self, keyword: str, address: str) -> None:
        if not is_url(address):
            raise InputError(f"{keyword} <{address}> has no http or https address")
        if not self.fetch:
            raise InputError(f"{keyword} <{address}> needs the network", hint="Allow that with --fetch.")


def _quoted(reply: str) -> str | None:
    """The start of what an endpoint said, on one line, with no markup of a page and no control character."""
    if re.match(r"(?i)\s*<(!doctype html|html)", reply):
        reply = re.sub(r"(?is)<(style|script)\b.*?(</\1>|\Z)|<[^<>]*>", " ", reply[:_MOST_READ])
    text = " ".join("".join(each if each.isprintable() else " " for each in reply[:_MOST_READ]).split())
    return f"The endpoint says: {text[:_MOST_QUOTED]}{'...' * (len(text) > _MOST_QUOTED)}" if text else None


def is_loaded(address: str, session: Session) -> bool:
    """Whether the address is that of a loaded ontology or document."""
    names = (part.name for part in session.ontology.parts)
    addresses = {name if is_url(name) else Path(name).resolve().as_uri() for name in names}
    return address in addresses or iri(address) in session.ontology.members(OWL.Ontology)
