"""The tokens, names and literals that the functional and Manchester syntaxes share."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import islice

from ..errors import InputError, Place
from ..model.terms import Term, literal
from .numbered import Output
from .structure import Argument, Construct, typed_literal

_TOKEN = re.compile(
    r"""(?:\s++|\#[^\n]*+)*+
    ( "(?:[^"\\]++|\\.)*+"
    | <(?!=|[\s"+-]|[\d.]+[fF]?\s*[,\]])[^<>"\n]*+>
    | (?:[^\s"\#()<=>@\[\]^{},?\\-]++|-(?!>)|\\.)++
    | \^\^ | [<>]= | -> | @[\w-]++ | . | \Z )""",
    re.VERBOSE | re.DOTALL,
)
_PUNCTUATION = frozenset('"#()<=>@[]^{},?\\')


def unquoted(string: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", string[1:-1]) if "\\" in string else string[1:-1]


def is_name(token: str) -> bool:
    """Whether the token is a word or an IRI."""
    return token not in ("", "->") and (token[0] not in _PUNCTUATION or token[0] + token[-1] == "<>")


class Tokens:
    """A cursor over a text. `next` is the token that it stands at, and is empty at the end."""

    def __init__(self, text: str, output: Output, only_line: int | None = None) -> None:
        """`only_line` is the line that holds the whole text, where it is embedded in another syntax."""
        self._only_line = only_line
        self.output = output
        self.prefixes = dict(output.document.predeclared)
        self.text = text
        self._base = output.document.content.base
        self._terms: dict[str, Term] = {}
        self._matches = _TOKEN.finditer(text)
        self._match = next(self._matches)
        self._line, self._line_start, self._counted = only_line or 1, 0, 0
        self.next = self._match[1]

    def take(self) -> str:
        token = self.next
        if token:
            self._match = next(self._matches)
            self.next = self._match[1]
        return token

    def peek(self, ahead: int = 1) -> str:
        """The token that stands so far after the next."""
        following = islice(_TOKEN.finditer(self.text, self._match.end()), ahead - 1, None)
        return next((found[1] for found in following), "")

    def starts_line(self) -> bool:
        """Whether a line break stands between the next token and the one before it."""
        return "\n" in self.text[self._match.start() : self.position]

    def accept(self, *tokens: str) -> bool:
        """Takes the next token if it is one of these."""
        return self.next in tokens and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(repr(token))

    def place(self) -> Place:
        """Where the next token starts."""
        if self._only_line:
            return Place(self.output.document.name, self._only_line)
        return Place(
            self.output.document.name, self.line_at(self.position), self.position - self._line_start + 1
        )

    @property
    def position(self) -> int:
        return self._match.start(1)

    def skip_to(self, position: int) -> None:
        self._matches = _TOKEN.finditer(self.text, position)
        self._match = next(self._matches)
        self.next = self._match[1]

    def line_at(self, start: int) -> int:
        """The line of a position. None may lie before one that was asked for earlier."""
        if breaks := self.text.count("\n", self._counted, start):
            self._line += breaks
            self._line_start = self.text.rfind("\n", self._counted, start) + 1
        self._counted = start
        self.output.line = self._line
        return self._line

    def construct(self, name: str, *arguments: Argument) -> Construct:
        """A construct that starts at the next token."""
        column = self.place().column
        return Construct(name, list(arguments), self._line, column)

    def unexpected(self, expected: str, hint: str | None = None) -> InputError:
        found = {"": "the end of the input", '"': "a string with no closing quote"}.get(self.next)
        return InputError(
            f"expected {expected}, but found {found or repr(self.next[:60])}", self.place(), hint
        )

    def check_depth(self, depth: int) -> None:
        limits = self.output.document.content.limits
        if depth > limits.nesting:
            raise limits.refusal("nesting", "expressions are nested too deeply", self.place())

    def at_iri(self) -> bool:
        return self.next[:1] == "<" and self.next[-1] == ">"

    def at_word(self) -> bool:
        return self.next not in ("", "->") and self.next[0] not in _PUNCTUATION

    def at_string(self) -> bool:
        return self.next[:1] == '"' and len(self.next) > 1

    def declare_prefix(self, separator: str | None = None) -> None:
        """Reads `name: <IRI>`, with a separator between the two if the syntax has one."""
        if not self.next.endswith(":") or not self.at_word():
            raise self.unexpected("a prefix that ends with ':'")
        prefix = self.take()[:-1]
        if separator:
            self.expect(separator)
        if not self.at_iri():
            raise self.unexpected("an IRI in angle brackets")
        self.prefixes[prefix] = self.output.document.prefixes[prefix] = self.name()[1:-1]
        self._terms.clear()

    def name(self) -> Term:
        """Reads an IRI, a prefixed or bare name, or a blank label."""
        term = self._terms.get(self.next) or self._term_of(self.next)
        self.take()
        return term

    def _term_of(self, token: str) -> Term:
        self.place()
        if not self.at_iri() and (not self.at_word() or min(token) < " "):
            raise self.unexpected("a name")
        try:
            return self.term(token)
        except KeyError as error:
            raise InputError(f"the prefix {error.args[0]}: is not declared", self.place()) from None

    def term(self, token: str) -> Term:
        """The term of a well-formed name. Raises KeyError if its prefix is not declared."""
        term = self._terms.get(token)
        if term is None:
            term = self._terms[token] = self._resolved(token)
        return term

    def known(self, token: str) -> Term:
        """The term of a name that has been read before, or else the empty text."""
        return self._terms.get(token, "")

    def _resolved(self, token: str) -> Term:
        if token[0] == "<":
            return self.output.iri(token[1:-1], self._base)
        prefix, _, local = token.partition(":") if ":" in token else ("", "", token)
        if prefix == "_":
            return self.output.blanks[local]
        return self.output.iri(self.prefixes[prefix] + local.replace("\\", ""), self._base)

    def default_to(self, ontology: Term) -> None:
        """Without a declaration, the empty prefix is that of the ontology's own IRI.

        It holds outside this text only if no declared prefix names that namespace.
        """
        address = ontology[1:-1]
        if "" not in self.prefixes:
            base = address if address.endswith(("#", "/")) else f"{address}#"
            if base not in self.prefixes.values():
                self.output.document.prefixes[""] = base
            self.prefixes[""] = base

    def quoted_literal(self, datatype: Callable[[], Term] | None = None) -> Term:
        """`datatype` reads what follows `^^`, if that is more than a name."""
        lexical = unquoted(self.take())
        if self.accept("^^"):
            return typed_literal(lexical, (datatype or self.name)(), self.output)
        if self.next[:1] == "@":
            self.place()
            return self.output.tagged(lexical, self.take()[1:])
        return literal(lexical)
