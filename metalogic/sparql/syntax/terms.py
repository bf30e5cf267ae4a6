"""A cursor over the tokens of a query, which reads its prologue and its terms."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import count

from metalogic.sparql.text import QueryText, Token
from metalogic.translator.errors import InputError
from metalogic.translator.languages.names import similar
from metalogic.translator.model.rdflib_terms import escape_iri
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import XSD, Term, iri, literal
from metalogic.translator.reading.iris import resolve

NUMBERS = ("integer", "decimal", "double")
NAMES = ("iri", "name")
CONSTANTS = (*NAMES, *NUMBERS, "string", "TRUE", "FALSE")

_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)", re.DOTALL)
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


class TermReader:
    def __init__(self, text: QueryText, prefixes: Mapping[str, str]) -> None:
        self.text, self.base, self.prefixes = text, text.base, dict(prefixes)
        self.tokens = [*text.tokens, Token("end", "", len(text.text.rstrip()))]
        self.position = 0
        self.names: dict[Term, int] = {}
        """The offset at which each IRI is first written."""
        self._numbers = count()

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def at(self, *keys: str) -> bool:
        return self.next.key in keys

    def take(self, *keys: str) -> Token | None:
        """Passes the next token if it is one of these."""
        if (token := self.next).key not in keys:
            return None
        self.position += 1
        return token

    def expect(self, *keys: str) -> Token:
        if token := self.take(*keys):
            return token
        raise self.unexpected(f"Write {keys[0]}" if len(keys) == 1 and not keys[0].islower() else None)

    def unexpected(self, hint: str | None = None) -> InputError:
        token = self.next
        if token.key == "end":
            return self.text.error("the query ends too soon", token.start)
        return self.text.error(f"{token.text[:40]!r} was not expected here", token.start, hint)

    def new_variable(self, kind: str) -> Var:
        """One that no query can write."""
        return Var(f"{kind} {next(self._numbers)}")

    def prologue(self) -> None:
        while keyword := self.take("BASE", "PREFIX"):
            if keyword.key == "BASE":
                self.base = self._address(self.expect("iri"))
            elif not self.at("name") or self.next.text.index(":") != len(self.next.text) - 1:
                raise self.unexpected("A prefix ends with its colon, as in PREFIX e: <IRI>")
            else:
                prefix = self.expect("name").text[:-1]
                self.prefixes[prefix] = self._address(self.expect("iri"))

    def variable(self) -> Var:
        return Var(self._wanted("variable").text[1:])

    def variable_or_name(self) -> Term | Var:
        return self.variable() if self.at("variable") else self.name()

    def name(self) -> Term:
        token = self._wanted(*NAMES)
        term = iri(escape_iri(self._address(token) if token.key == "iri" else self._expanded(token)))
        self.names.setdefault(term, token.start)
        return term

    def constant(self) -> Term:
        if self.at(*NAMES):
            return self.name()
        token = self._wanted(*CONSTANTS)
        if token.key in NUMBERS:
            return literal(token.text, XSD[token.key])
        if token.key != "string":
            return literal(token.key.lower(), XSD.boolean)
        lexical = self.string(token)
        if language := self.take("language"):
            return literal(lexical, language=language.text[1:])
        return literal(lexical, self.name() if self.take("^^") else None)

    def string(self, token: Token) -> str:
        quotes = 3 if token.text[:3] in ('"""', "'''") else 1
        return self._unescaped(token, quotes)

    def _wanted(self, *keys: str) -> Token:
        if token := self.take(*keys):
            return token
        word = self.next.text
        is_bare = word.isidentifier() and not (word.isupper() and len(word) > 1)
        raise self.unexpected(f"A variable is ?{word}, and a name prefix:{word}." if is_bare else None)

    def _address(self, token: Token) -> str:
        return resolve(self.base, self._unescaped(token, 1))

    def _expanded(self, token: Token) -> str:
        prefix, _, local = token.text.partition(":")
        if prefix not in self.prefixes:
            near = similar(prefix, self.prefixes)
            hint = f"Did you mean {near[0]}:?" if near else f"Declare it: PREFIX {prefix}: <IRI>"
            raise self.text.error(f"unknown prefix {prefix}:", token.start, hint)
        return self.prefixes[prefix] + local.replace("\\", "")

    def _unescaped(self, token: Token, margin: int) -> str:
        def character(found: re.Match[str]) -> str:
            offset = token.start + margin + found.start()
            if found[1] in _ESCAPED:
                return _ESCAPED[found[1]]
            if len(found[1]) == 1:
                raise self.text.error(f"{found[0]} is not an escape", offset, "Write a backslash as \\\\.")
            if (code := int(found[1][1:], 16)) > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                raise self.text.error(f"{found[0]} is not a character", offset)
            return chr(code)

        return _ESCAPE.sub(character, token.text[margin:-margin])
