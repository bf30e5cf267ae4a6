"""Namespaces, base and language within an XML element, and XML literals."""

from __future__ import annotations

from collections.abc import Callable

from ..model.terms import RDF, Term
from .iris import resolve
from .numbered import Output
from .safe_xml import XmlParser

_UNPREFIXED = ("about", "ID", "resource", "parseType", "type", "nodeID", "datatype")
_MOST_REMEMBERED = 50_000
_TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_VALUE_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;"}
)


class _Memo(dict[str, Term]):
    def __init__(self, compute: Callable[[str], Term]) -> None:
        super().__init__()
        self._compute = compute

    def __missing__(self, key: str) -> Term:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        term = self[key] = self._compute(key)
        return term


class Scope:
    """`elements`, `attributes` and `iris` give the terms of names and references as written.

    An attribute that is XML's own, or that cannot be resolved without its neighbours, has the empty term.
    """

    def __init__(
        self,
        xml: XmlParser,
        output: Output,
        namespaces: dict[str, str] | None = None,
        base: str | None = None,
        language: str = "",
    ) -> None:
        self._xml = xml
        self._output = output
        self.namespaces = output.document.predeclared if namespaces is None else namespaces
        self.base = base or output.document.content.base
        self.language = language
        self.elements = _Memo(self._term)
        self.attributes = _Memo(self._attribute)
        self.iris = _Memo(lambda reference: output.iri(reference.strip(), self.base))
        self._inner: dict[tuple[tuple[str, str], ...], Scope] = {}

    def entered(self, written: dict[str, str]) -> tuple[Scope, dict[Term, str]]:
        """The scope within an element that has these attributes, and those that are not XML's own."""
        if scope := self._inner.get(tuple(written.items())):
            return scope, {}
        own = tuple([item for item in written.items() if _is_reserved(item[0])])
        scope = self._inner.get(own) or self._narrowed(own)
        others = ((name, value) for name, value in written.items() if not _is_reserved(name))
        return scope, {scope.attributes[name] or scope._term(name, ""): value for name, value in others}

    def _narrowed(self, own: tuple[tuple[str, str], ...]) -> Scope:
        settings = dict(own)
        declared = declared_namespaces(settings)
        for prefix, namespace in declared.items():
            if namespace:
                self._output.document.prefixes.setdefault(prefix, resolve(self.base, namespace))
        base = resolve(self.base, settings["xml:base"].strip()) if "xml:base" in settings else self.base
        language = settings.get("xml:lang", self.language)
        if len(self._inner) > 100:
            self._inner.clear()
        scope = self._inner[own] = Scope(self._xml, self._output, self.namespaces | declared, base, language)
        return scope

    def _attribute(self, name: str) -> Term:
        prefix, colon, _ = name.partition(":")
        if not colon:
            return RDF[name] if name in _UNPREFIXED else ""
        return self._term(name) if prefix in self.namespaces and not _is_reserved(name) else ""

    def _term(self, name: str, default: str | None = None) -> Term:
        prefix, _, local = name.rpartition(":")
        namespace = self.namespaces.get(prefix) if prefix or default is None else default
        if namespace:
            return self._output.iri(namespace + local, self.base)
        if prefix:
            raise self._xml.error(f"the prefix {prefix}: is not declared", f'Add xmlns:{prefix}="...".')
        raise self._xml.error(f"the name {name!r} has no namespace, which RDF/XML requires")


def _is_reserved(name: str) -> bool:
    return name.startswith(("xml:", "xmlns:")) or (name[:3].lower() == "xml" and ":" not in name)


def declared_namespaces(attributes: dict[str, str]) -> dict[str, str]:
    return {name[6:]: value for name, value in attributes.items() if name.partition(":")[0] == "xmlns"}


class XmlLiteral:
    """Takes over the parser until the open element ends, and gives its content as canonical XML."""

    def __init__(self, xml: XmlParser, scope: Scope, done: Callable[[str], None]) -> None:
        self._done = done
        self._parts: list[str] = []
        self._open: list[tuple[dict[str, str], dict[str, str]]] = [(scope.namespaces, {"": ""})]
        """For each open element, the namespaces in force and those that have been written out."""
        xml.expat.StartElementHandler = self._start
        xml.expat.EndElementHandler = self._end
        xml.expat.CommentHandler = lambda text: self._parts.append(f"<!--{text}-->")
        xml.expat.CharacterDataHandler = lambda text: self._parts.append(text.translate(_TEXT_ESCAPES))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        in_force, shown = self._open[-1]
        in_force = in_force | declared_namespaces(attributes)
        names = [name for name in attributes if name.partition(":")[0] != "xmlns"]
        used = {name.rpartition(":")[0] for name in (tag, *(name for name in names if ":" in name))} - {"xml"}
        new = {prefix: in_force.get(prefix, "") for prefix in sorted(used)}
        written = [
            (f"xmlns:{key}".rstrip(":"), value) for key, value in new.items() if shown.get(key) != value
        ]
        names.sort(key=lambda name: (in_force.get(name.partition(":")[0], "") if ":" in name else "", name))
        written += [(name, attributes[name]) for name in names]
        text = "".join(f' {name}="{value.translate(_VALUE_ESCAPES)}"' for name, value in written)
        self._parts.append(f"<{tag}{text}>")
        self._open.append((in_force, shown | new))

    def _end(self, tag: str) -> None:
        self._open.pop()
        if self._open:
            self._parts.append(f"</{tag}>")
        else:
            self._done("".join(self._parts))
