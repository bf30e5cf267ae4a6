"""An expat parser that reads no external entity and caps the expansion of internal ones."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import TypeAlias
from xml.parsers import expat

from ..errors import InputError, Place
from .content import Content

_REFERENCE = re.compile(r"&([^\s&;#<>\"']+);")
_BUILT_IN = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_LONGEST_PLAIN_ENTITY = 256
_AMPLIFICATION = 43
"""expat's code for input that its entities multiply a hundredfold."""
_HINTS = {
    "undefined entity": 'Declare it: <!DOCTYPE rdf:RDF [ <!ENTITY name "..."> ]>. Write & as &amp;.',
    "no element found": "The file ends too early.",
    "unclosed token": "The file ends too early.",
}

PLAIN_TEXT = r"[^<>\x00-\x08\x0b-\x1f\ufffe\uffff]*+"
PLAIN_VALUE = r'[^<>"{}|^`\\\x00-\x20\x7f\ufffe\uffff]*+'
SURE_TEXT = rf"[^&{PLAIN_TEXT[2:]}(?:&(?:{'|'.join(_BUILT_IN)});[^&{PLAIN_TEXT[2:]})*+"
PLAIN_LANGUAGE = r"[A-Za-z]++(?:-[A-Za-z0-9]++)*+"
"""Patterns of content that is well formed and stands for itself, once `expanded` has accepted its `&`.
`SURE_TEXT` has built-in entities only, so `unescaped` will do."""

Shortcut: TypeAlias = tuple[re.Pattern[str], Callable[[re.Match[str]], int]]
"""A pattern of whole elements from a line break to a line's end, and a function that may read some text
in expat's place, from such a match on. It returns where it stopped."""


class XmlParser:
    """Set the element and text handlers on `expat`, then exhaust `run()`. Namespaces are the caller's job."""

    def __init__(self, content: Content) -> None:
        self._content = content
        self._limits = content.limits
        self._values: dict[str, str] = {}
        self._depths = dict.fromkeys(_BUILT_IN, 0)
        self._deepest = 0
        self._has_unread_declarations = False
        self._has_attribute_lists = False
        self._is_in_cdata = False
        self._fed = 0
        self.expat = expat.ParserCreate("utf-8")
        self.expat.buffer_text = True
        self.expat.EntityDeclHandler = self._declare
        self.expat.AttlistDeclHandler = self._note_attribute_list
        self.expat.StartCdataSectionHandler = self.expat.EndCdataSectionHandler = self._toggle_cdata
        self.expat.EndDoctypeDeclHandler = self._check_sizes
        self.expat.NotStandaloneHandler = self._note_unread_declarations
        self.expat.ExternalEntityRefHandler = self._refuse_external

    def place(self) -> Place:
        return Place(self._content.name, self.expat.CurrentLineNumber, self.expat.CurrentColumnNumber + 1)

    def error(self, cause: str, hint: str | None = None) -> InputError:
        return InputError(cause, self.place(), hint)

    def too_deep(self) -> InputError:
        return self._limits.refusal("xml_nesting", "elements are nested too deeply", self.place())

    def run(self, shortcut: Shortcut | None = None) -> Iterator[None]:
        """Parses the content, pausing after each block."""
        try:
            for number, block in enumerate(self._content.blocks()):
                block = block if number else _without_late_declaration(block)
                if shortcut and not self._has_attribute_lists:
                    self._feed_around(block, shortcut)
                else:
                    self._feed(block)
                if self._has_unread_declarations:
                    self._check_references(block.decode())
                yield
            self.expat.Parse(b"", True)
        except expat.ExpatError as error:
            place = Place(self._content.name, error.lineno, error.offset + 1)
            if error.code == _AMPLIFICATION:
                cause = "entity expansion makes the input over a hundred times larger, which is the limit"
                raise InputError(cause, place) from None
            cause = expat.ErrorString(error.code)
            raise InputError(f"malformed XML: {cause}", place, _HINTS.get(cause)) from None

    def expanded(self, written: str) -> str | None:
        """The text with its entities replaced, if they are built in or short and plain."""
        pieces = re.split("&([^&;]*);", written)
        for index in range(1, len(pieces), 2):
            value = self._values.get(pieces[index], "")
            is_plain = 0 < len(value) <= _LONGEST_PLAIN_ENTITY and re.fullmatch(PLAIN_VALUE, value)
            if pieces[index] not in _BUILT_IN and (not is_plain or "&" in value):
                return None
            pieces[index] = _BUILT_IN.get(pieces[index], value)
        return None if any("&" in piece for piece in pieces[::2]) else "".join(pieces)

    def _feed(self, data: bytes) -> None:
        self._fed += len(data)
        self.expat.Parse(data)

    def _feed_around(self, block: bytes, shortcut: Shortcut) -> None:
        """In place of what the shortcut takes, expat gets the line breaks, so that it counts on."""
        pattern, take = shortcut
        text = block.decode()
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        fed, searched, breaks = 0, 0, b""
        while found := pattern.search(text, searched):
            start = found.start()
            self._feed(breaks + text[fed:start].encode())
            is_between_tags = self.expat.CurrentByteIndex == self._fed
            is_plain = is_between_tags and not (self._is_in_cdata or self._has_attribute_lists)
            fed = take(found) if is_plain else start
            breaks = b"\n" * text.count("\n", start, fed)
            searched = max(fed, found.end())
            if not is_between_tags:  # expat goes over an unfinished comment again with each piece
                break
        self._feed(breaks + text[fed:].encode())

    def _toggle_cdata(self) -> None:
        self._is_in_cdata = not self._is_in_cdata

    def _note_attribute_list(self, *_: object) -> None:
        self._has_attribute_lists = True

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if is_parameter or name in _BUILT_IN:
            return
        self._values[name] = value or ""
        # An entity that is declared later may turn out as deep as any so far.
        inner = (self._depths.get(other, self._deepest) for other in _REFERENCE.findall(value or ""))
        self._depths[name] = 1 + max(inner, default=0)
        self._deepest = max(self._deepest, self._depths[name])
        if self._deepest > self._limits.nesting:
            raise self._limits.refusal("nesting", "entities are nested too deeply", self.place())

    def _check_sizes(self) -> None:
        sizes = {name: len(value) for name, value in self._values.items()}
        nested = {name: inner for name, value in self._values.items() if (inner := _REFERENCE.findall(value))}
        for _ in range(self._deepest):
            for name, inner in nested.items():
                sizes[name] = len(self._values[name]) + sum(sizes.get(other, 0) for other in inner)
            for name, size in sizes.items():
                if size > self._limits.entity_expansion:
                    what = f"the entity &{name}; expands to too much"
                    raise self._limits.refusal("entity_expansion", what, self.place())

    def _note_unread_declarations(self) -> int:
        self._has_unread_declarations = True
        return 1

    def _check_references(self, text: str) -> None:
        """Where declarations were left unread, expat would drop unknown entities without a word."""
        for name in _REFERENCE.findall(re.sub(r"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", "", text)):
            if name not in self._depths:
                cause = f"the entity &{name}; is not declared here, and external declarations are never read"
                raise InputError(cause, Place(self._content.name), _HINTS["undefined entity"])

    def _refuse_external(self, _context: str, _base: str | None, address: str | None, _id: str | None) -> int:
        raise self.error(f"external XML entities are never read: {address!r}", "Put its text in the file.")


def unescaped(text: str) -> str:
    return _REFERENCE.sub(lambda found: _BUILT_IN[found[1]], text) if "&" in text else text


def _without_late_declaration(block: bytes) -> bytes:
    """XML allows nothing before `<?xml`, but editors leave blank lines there. Line numbers are kept."""
    late = re.match(rb"\s+<\?xml\s[^>]*>", block)
    return re.sub(rb"[^\r\n]", b" ", late[0]) + block[late.end() :] if late else block
