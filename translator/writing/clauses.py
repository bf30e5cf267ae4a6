"""Spells sentences as the paper does, in text that both Prolog and our own reader take."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from ..languages import w3c
from ..languages.format import prolog_variable
from ..languages.names import Names
from ..model.protege import as_run
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var, has_prolog_variables
from ..model.terms import RDF, SWRLB, XSD, Term, is_literal, literal_parts
from ..store.ontology import axiom_id

_PAPER_CHARACTERISTICS = {name: paper for paper, name in w3c.CHARACTERISTICS.items()}
_PAPER_RELATIONS = {name: paper for paper, name in w3c.RELATIONS.items()}
_PLAIN_ATOM = re.compile(r"[a-z][A-Za-z0-9_]*")
_PREFIX_OPERATORS = frozenset(
    {"discontiguous", "dynamic", "initialization", "meta_predicate", "module_transparent", "multifile"}
    | {"public", "table", "thread_initialization", "thread_local", "tnot", "volatile"}
)
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
_SHORT_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r"}


def one_line(text: str) -> str:
    """The text with each character that cannot be seen as an escape."""
    return text if text.isprintable() else "".join(map(_visible, text))


def atom(text: str) -> str:
    return text if _PLAIN_ATOM.fullmatch(text) and text not in _PREFIX_OPERATORS else _quoted(text, "'")


def string(text: str) -> str:
    return _quoted(text, '"')


def has_one_spelling(literal: Term) -> bool:
    """Whether it is text, a truth value, or a whole number as Prolog writes it."""
    lexical, datatype, _ = literal_parts(literal)
    if datatype == XSD.boolean:
        return lexical in ("true", "false")
    if datatype == XSD.integer or (datatype == XSD.nonNegativeInteger and not lexical.startswith("-")):
        return bool(_PLAIN_INTEGER.fullmatch(lexical))
    return not datatype


def _quoted(text: str, quote: str) -> str:
    return quote + one_line(text.replace("\\", "\\\\").replace(quote, f"\\{quote}")) + quote


def _visible(char: str) -> str:
    if char.isprintable():
        return char
    code = 0xFFFD if 0xD800 <= ord(char) <= 0xDFFF else ord(char)
    return _SHORT_ESCAPES.get(char) or f"\\x{code:X}\\"


class ClauseWriter:
    def __init__(self, prefixes: Mapping[str, str], short_names: Mapping[Term, Term] | None = None) -> None:
        self._names = Names(prefixes)
        self._terms = {name: atom(short) for name, short in (short_names or {}).items()}
        self._variable: Callable[[str], str] = prolog_variable

    def sentence(self, sentence: Sentence) -> str:
        """`Head <- Body`."""
        if not isinstance(sentence, Rule):
            return f"{self._atom(sentence)} <- true"
        sentence = as_run(sentence, axiom_id(sentence))
        if sentence.is_axiom:
            return self._axiom(sentence)
        # A bare `true` would make a fact of a rule with no body.
        head, body = self._atoms(sentence.head, "false"), self._atoms(sentence.body, "(true, true)")
        return f"{head} <-\n    {body}"

    def _axiom(self, axiom: Rule) -> str:
        """Its variables keep their names, if Prolog can read them all."""
        if has_prolog_variables(axiom):
            self._variable = str
        text = f"{self._atoms(axiom.head, 'false')} <-\n    {self._atoms(axiom.body, 'true')}"
        self._variable = prolog_variable
        return text

    def term(self, value: Argument) -> str:
        if isinstance(value, str):
            if value not in self._terms:
                self._terms[value] = self._literal(value) if is_literal(value) else self._name(value)
            return self._terms[value]
        return self._variable(value.name) if isinstance(value, Var) else f"[{self._terms_of(value)}]"

    def _terms_of(self, values: tuple[Argument, ...]) -> str:
        return ", ".join(map(self.term, values))

    def _atoms(self, atoms: tuple[Holds | Neg | Builtin, ...], none: str) -> str:
        texts = [self._atom(each) for each in atoms] or [none]
        return texts[0] if len(texts) == 1 else "( " + ",\n      ".join(texts) + " )"

    def _atom(self, part: Holds | Neg | Builtin) -> str:
        if isinstance(part, Neg):
            return f"¬ {self._atom(part.atom)}"
        if isinstance(part, Builtin):
            if part.name in SWRLB and part.arguments:
                return self._applied(part.name, part.arguments)
            return f"builtin({self._terms_of((part.name, part.arguments))})"
        predicate, subject, value = part.predicate, part.subject, part.object
        if isinstance(predicate, Var) or is_literal(predicate) or w3c.is_special_functor(predicate):
            return f"holds({self._terms_of((predicate, subject, value))})"
        if predicate == RDF.type and isinstance(value, str) and value in _PAPER_CHARACTERISTICS:
            return self._applied(_PAPER_CHARACTERISTICS[value], (subject,))
        return self._applied(_PAPER_RELATIONS.get(predicate, predicate), (subject, value))

    def _applied(self, functor: Term, arguments: tuple[Argument, ...]) -> str:
        return f"{self.term(functor)}({self._terms_of(arguments)})"

    def _name(self, term: Term) -> str:
        parts = self._names.split(term)
        return ":".join(map(atom, parts)) if parts else atom(term)

    def _literal(self, term: Term) -> str:
        lexical, datatype, language = literal_parts(term)
        if language:
            return f"{string(lexical)}@{atom(language)}"
        if datatype == XSD.integer and _PLAIN_INTEGER.fullmatch(lexical):
            return lexical
        if datatype == XSD.boolean and lexical in ("true", "false"):
            return lexical
        return f"{string(lexical)}^^{self.term(datatype)}" if datatype else string(lexical)
