"""What a query names beyond the knowledge base: the documents of FROM, and the endpoints of SERVICE."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from metalogic.session.state import Session
from metalogic.sparql.formats import term_of
from metalogic.sparql.patterns import Row
from metalogic.translator.errors import InputError, Place
from metalogic.translator.model.terms import OWL, iri
from metalogic.translator.reading import ReadLimits
from metalogic.translator.reading.iris import is_url, local_file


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

    def select(self, endpoint: str, query: str) -> list[Row]:
        """The rows that an endpoint gives. Its blank nodes are kept apart from all others."""
        self._allow("SERVICE", endpoint)
        from metalogic.translator.reading.fetching import download

        address = endpoint.partition("#")[0]
        url = f"{address}{'&' if '?' in address else '?'}{urlencode({'query': query})}"
        blanks = f"_:s{os.urandom(4).hex()}_"
        try:
            data = json.loads(download(url, self.limits, "application/sparql-results+json").text())
            return [{name: term_of(row[name], blanks) for name in row} for row in data["results"]["bindings"]]
        except InputError as error:
            raise InputError(error.cause, Place(endpoint), error.hint) from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise InputError("the reply is not SPARQL results in JSON", Place(endpoint)) from None

    def _allow(self, keyword: str, address: str) -> None:
        if not is_url(address):
            raise InputError(f"{keyword} <{address}> has no http or https address")
        if not self.fetch:
            raise InputError(f"{keyword} <{address}> needs the network", hint="Allow that with --fetch.")


def is_loaded(address: str, session: Session) -> bool:
    """Whether the address is that of a loaded ontology or document."""
    names = (part.name for part in session.ontology.parts)
    addresses = {name if is_url(name) else Path(name).resolve().as_uri() for name in names}
    return address in addresses or iri(address) in session.ontology.members(OWL.Ontology)
