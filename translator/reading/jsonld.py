"""JSON-LD. Contexts that it refers to are put in place first, since pyoxigraph loads none."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import pyoxigraph as ox

from ..errors import InputError, Place
from .canonical import Canonicaliser, well_formed
from .content import Content
from .document import CHUNK_LINES, Document
from .iris import is_absolute, is_url, local_file, resolve
from .jsonld_mending import DotSegments, without_undefined

_ACCEPT = "application/ld+json, application/json;q=0.9"
_MOST_CONTEXTS = 100


class JsonLdDocument(Document):
    content: Content

    def __init__(self, content: Content, fetch: bool) -> None:
        super().__init__(content.name, "jsonld", content)
        self._fetch = fetch
        self._contexts: dict[str, Any] = {}
        self._loading: list[str] = []
        self._undefined: set[str] = set()
        self._dots = DotSegments()

    def _read(self) -> Iterator[str]:
        text = json.dumps(self._inlined(self._tree(), self.content.base, 0))
        self._dots.note_references(text)
        chunks = list(self._chunks(text))
        if self._undefined:
            chunks = list(self._chunks(without_undefined(text, self._undefined, self._quads)))
        del text
        chunks.reverse()
        while chunks:
            yield chunks.pop()

    def _tree(self) -> Any:
        """The document, under the context that its server links it to."""
        tree, linked = _json(self.content), self.content.contexts
        if len(linked) > 1:
            raise InputError("the server links the document to several contexts", Place(self.name))
        for node in (tree if isinstance(tree, list) else [tree]) if linked else ():
            if isinstance(node, dict):
                node["@context"] = [*linked, node.get("@context", [])]
        return tree

    def _quads(self, text: str) -> Iterator[ox.Quad]:
        """The lenient mode shows what JSON-LD drops in silence, such as a key that no context defines."""
        base = self._dots.base(self.content.base)
        try:
            yield from ox.parse(text, ox.RdfFormat.JSON_LD, base_iri=base, lenient=True)
        except SyntaxError as error:
            raise InputError(f"malformed JSON-LD: {error.msg}", Place(self.name)) from None

    def _chunks(self, text: str) -> Iterator[str]:
        quads, lines = self._quads(text), Canonicaliser(self.content.fingerprint(), lambda _: None)
        while some := list(islice(quads, CHUNK_LINES)):
            yield lines.rewrite(self._dots.mended("".join(map(self._line, some))))

    def _line(self, quad: ox.Quad) -> str:
        value = quad.object
        line = f"{quad.triple} .\n"
        if isinstance(value, ox.Literal) and value.language:
            text, _, tag = line.rpartition('"')
            line = f'{text}"{tag.lower()}'
        if well_formed().fullmatch(line) and line.count("\n") == 1:
            return line
        key = quad.predicate.value
        if is_absolute(key):
            self.notice(
                f"a statement with a malformed IRI or language tag is left out: {line[:-3]!r}", unread=True
            )
        else:
            self._undefined.add(key)
            self.notice(
                f"the key {key!r} is not defined by @context, so its values are left out", unread=True
            )
        return ""

    def _inlined(self, value: Any, base: str, depth: int) -> Any:
        """`value`, changed in place so that it refers to no context elsewhere."""
        if depth > self.content.limits.nesting:
            raise _too_deep(self.content)
        if isinstance(value, list):
            for member in value:
                self._inlined(member, base, depth + 1)
        elif isinstance(value, dict):
            for key, member in value.items():
                if key == "@context":
                    value[key] = self._context(member, base, depth + 1)
                elif isinstance(member, dict | list) and key != "@value":
                    self._inlined(member, base, depth + 1)
        return value

    def _context(self, context: Any, base: str, depth: int) -> Any:
        if depth > self.content.limits.nesting:
            raise _too_deep(self.content)
        if isinstance(context, str):
            return _without_base(self._loaded(resolve(base, context), base, depth))
        if isinstance(context, list):
            members = [self._context(member, base, depth + 1) for member in context]
            return [part for member in members for part in (member if isinstance(member, list) else [member])]
        if isinstance(context, dict):
            self._inlined(context, base, depth)
            if isinstance(context.get("@import"), str):
                imported = self._loaded(resolve(base, context.pop("@import")), base, depth)
                if not isinstance(imported, dict):
                    raise InputError("@import must refer to a single context", Place(self.name))
                context = imported | context
            if isinstance(context.get("@base"), str):
                context["@base"] = self._dots.base(context["@base"])
            self._note_prefixes(context)
        return context

    def _loaded(self, address: str, referrer: str, depth: int) -> Any:
        if address in self._loading or len(self._contexts) > _MOST_CONTEXTS:
            raise InputError(f"the context <{address}> refers to contexts without end", Place(self.name))
        if address not in self._contexts:
            content = self._context_content(address, referrer)
            tree = _json(content)
            if not isinstance(tree, dict) or "@context" not in tree:
                raise InputError("this is not a JSON-LD context: it has no @context", Place(content.name))
            self._loading.append(address)
            try:
                context = self._context(tree["@context"], content.base, depth + 1)
            finally:
                self._loading.pop()
            if len(json.dumps(context)) > self.content.limits.entity_expansion:
                raise self.content.limits.refusal(
                    "entity_expansion", "a context is too large", Place(self.name)
                )
            self._contexts[address] = context
        return self._contexts[address]

    def _context_content(self, address: str, referrer: str) -> Content:
        if is_url(address) and self._fetch:
            from .fetching import download

            return download(address, self.content.limits, _ACCEPT)
        if is_url(address):
            hint = "Allow it with --fetch, or put the context in the file."
            raise InputError(
                f"the context <{address}> is remote, and the network is off", Place(self.name), hint
            )
        if is_url(referrer):
            raise InputError(f"a fetched document may not read the context <{address}>", Place(self.name))
        if file := local_file(address):
            return Content.of_file(str(file), self.content.limits)
        raise InputError(f"the context <{address}> was not found", Place(self.name))

    def _note_prefixes(self, context: dict[str, Any]) -> None:
        for name, definition in context.items():
            base = definition.get("@id") if isinstance(definition, dict) else definition
            if isinstance(base, str) and is_absolute(base) and base.endswith(("/", "#", "_", ":")):
                if name == "@vocab":
                    self.prefixes.setdefault("", base)
                elif not name.startswith("@") and ":" not in name:
                    self.prefixes.setdefault(name, base)


def _without_base(context: Any) -> Any:
    """A context that is referred to cannot set the base, unlike one that is merged by `@import`."""
    if isinstance(context, list):
        return list(map(_without_base, context))
    if isinstance(context, dict):
        return {key: value for key, value in context.items() if key != "@base"}
    return context


def _json(content: Content) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            keys = sorted(key for key, _ in pairs)
            twice = next(key for key, following in pairwise(keys) if key == following)
            hint = "Give it once, with a list of values."
            raise InputError(f"the key {twice!r} stands twice in one object", Place(content.name), hint)
        return members

    try:
        return json.loads(content.text(), object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        place = Place(content.name, error.lineno, error.colno)
        raise InputError(f"malformed JSON: {error.msg.removesuffix(' at')}", place) from None
    except ValueError as error:
        raise InputError(f"malformed JSON: {error}", Place(content.name)) from None
    except RecursionError:
        raise _too_deep(content) from None


def _too_deep(content: Content) -> InputError:
    return content.limits.refusal("nesting", "values are nested too deeply", Place(content.name))
