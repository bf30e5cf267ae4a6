"""Where pyoxigraph's lenient reading of JSON-LD departs from the specification."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import pyoxigraph as ox

from .iris import is_absolute, resolve

_MARK = "metalogic-3f9c1e7a-"
_DOTTED = re.compile(r"([^?#]*/\.\.?/(?:[^?#]*/)?)([^/?#]*)(.*)", re.DOTALL)
_DOTTED_REFERENCE = re.compile(r'"(//[^"\\?#]*/\.\.?(?:[/?#][^"\\]*)?)"')


class DotSegments:
    """The parser removes `.` and `..` neither from a base, nor from a reference that starts with `//`."""

    def __init__(self) -> None:
        self._spellings: dict[str, str] = {}

    def base(self, address: str) -> str:
        """The base for the parser. Its last segment is a mark, since "" and "#a" keep the path as it is."""
        dotted = _DOTTED.fullmatch(address)
        if not dotted or not is_absolute(address):
            return address
        folder, name, rest = dotted.groups()
        marked = resolve(folder, f"{_MARK}{len(self._spellings)}-")
        self._spellings[marked] = folder + name
        return marked + rest

    def note_references(self, text: str) -> None:
        for reference in _DOTTED_REFERENCE.findall(text):
            self._spellings[f":{reference}>"] = f":{resolve('', reference)}>"

    def mended(self, lines: str) -> str:
        for given, right in self._spellings.items():
            lines = lines.replace(given, right)
        return lines


def without_undefined(text: str, keys: Collection[str], parse: Callable[[str], Iterable[ox.Quad]]) -> str:
    """The document less the objects under keys that no context defines. The parser would go on to read them.

    Each of the `keys` may be defined in one place and not in another. So the outermost values are replaced
    by marks. Those that get a property with no IRI go, and the others are put back and searched in turn.
    """
    tree = json.loads(text)
    holders = list(_holders(tree, keys))
    while holders:
        held = {f"urn:{_MARK}{number}": (node, key, node[key]) for number, (node, key) in enumerate(holders)}
        for mark, (node, key, _) in held.items():
            node[key] = {"@id": mark}
        for quad in parse(json.dumps(tree)):
            if quad.predicate.value in keys:
                for end in (quad.subject, quad.object):
                    if isinstance(end, ox.NamedNode) and end.value in held:
                        node, key, _ = held.pop(end.value)
                        del node[key]
        for node, key, value in held.values():
            node[key] = value
        holders = [holder for _, _, value in held.values() for holder in _holders(value, keys)]
    return json.dumps(tree)


def _holders(value: Any, keys: Collection[str]) -> Iterator[tuple[dict[str, Any], str]]:
    """The outermost objects in which one of the keys has objects as values, each with that key."""
    if isinstance(value, list):
        for member in value:
            yield from _holders(member, keys)
    elif isinstance(value, dict):
        for key, member in value.items():
            if key in keys and _has_object(member):
                yield value, key
            elif key not in ("@context", "@value"):
                yield from _holders(member, keys)


def _has_object(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(map(_has_object, value)))
