"""The values that a caller gives to the variables of a question."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from metalogic.results.python_values import term_of
from metalogic.translator.errors import InputError, Slip
from metalogic.translator.languages.names import Names


def bound_terms(bindings: Mapping[str, object], lists: bool = True) -> dict[str, Any]:
    """By each variable's name, without a `?`."""
    terms = {}
    for name, value in bindings.items():
        try:
            if not lists and isinstance(value, tuple | list):
                raise InputError("SPARQL has no lists")
            terms[str(name).lstrip("?$")] = term_of(value)
        except InputError as error:
            raise InputError(f"{name} cannot be bound: {error.cause}", hint=error.hint) from None
    return terms


def binding_slips(bindings: Mapping[str, object], names: Names) -> Iterator[Slip]:
    """A warning for each string that was probably meant as a name."""
    for name, value in bindings.items():
        if type(value) is str:
            prefix, colon, local = value.partition(":")
            spellings = [value, f"<{value}>"]
            if colon and prefix in names.prefixes:
                spellings.append(f"<{names.prefixes[prefix]}{local}>")
            if known := [each for each in spellings if each.startswith("<") and names.is_known(each)]:
                hint = f"For the name, give kb.term({names.show(known[0])!r}) or an rdflib URIRef."
                yield Slip(f"{name} is bound to the string {value!r}", hint)
