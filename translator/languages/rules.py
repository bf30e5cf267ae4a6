"""Reads SWRL's readable syntax: `.rules` files, and the facts and rules that users assert."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from lark import Token, Tree

from ..errors import Notice, Slip
from ..model import protege
from ..model.sentences import Holds, Var
from ..model.terms import OWL, RDFS, SWRLB, Term, iri, literal
from . import frames, w3c
from .assertions import read_sentences
from .axioms import axiom_argument, read_axiom
from .formulas import FormulaReader
from .goals import GoalReader
from .grammar import EXPRESSION_WORDS, fold_arguments, fold_expressions, parse
from .names import Names, Vocabulary
from .parsed import Parsed
from .tokens import CLOSING, NAMES, OPENING, Source

_BARE_RELATIONS = {
    "sameAs": OWL.sameAs,
    "SameAs": OWL.sameAs,
    "differentFrom": OWL.differentFrom,
    "DifferentFrom": OWL.differentFrom,
} | {
    name: SWRLB[name]
    for name in ("equal", "notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual")
}
_ENDS_ATOM = frozenset({"_CLOSE", "_CLOSE_LIST", "BOOLEAN", "NUMBER", "STRING", "LANGUAGE", "VARIABLE"})
_STARTS_ATOM = NAMES | {"VARIABLE", "EXPRESSION", "NEG", "LABEL", "AT"}


def standard_name(word: str, arity: int | None) -> Term | None:
    """The W3C name that Protégé prints with no prefix, where it could hardly be the user's own."""
    if arity == 2:
        return _BARE_RELATIONS.get(word)
    return SWRLB[word] if arity and arity > 2 and w3c.exists(SWRLB[word]) else None


def _marked_variables(tree: Tree[Token]) -> Iterator[Token]:
    return tree.scan_values(lambda leaf: getattr(leaf, "type", "") == "VARIABLE")


class _FileReader(FormulaReader):
    """Variables start with `?`, and a bare word is a name in the `:` namespace."""

    _variables: frozenset[str] = frozenset()

    def survey(self, tree: Tree[Token]) -> None:
        self._variables = frozenset(_marked_variables(tree))

    def word(self, token: Token, arity: int | None) -> Term | Var:
        if arity is None and f"?{token}" in self._variables:
            slip = Slip(f"{token} is read as a name", f"For the variable, write ?{token}.")
            self.warn(Notice(slip, self.source.place(token)))
        return self.fresh() if token == "_" else standard_name(token, arity) or self.bare(str(token), token)

    def bare(self, local: str, token: Token) -> Term:
        is_quoted, own = token.type == "QUOTED", iri(self.names.prefixes.get("", "") + local)
        if is_quoted and not self.names.is_known(own) and (" " in local or self.names.labelled(local)):
            with self.pointing_at(token):
                return self.names.with_label(local)
        if "" not in self.names.prefixes:
            advice = (
                f"Give it a prefix, or declare one for bare names: @prefix : <...> . A variable is ?{local}."
            )
            raise self.source.error(f"the name {local} has no prefix", token, advice)
        return self.checked(own, token)

    def check(self, term: Term, token: Token) -> None:
        """Other names are left to `store/rule_slips.py`. An unknown built-in costs only its own rule."""
        if w3c.is_reserved(term) and term not in SWRLB:
            super().check(term, token)


class _TypedReader(GoalReader):
    """Reads as goals are read, but names may be new, and beside `?x` variables every word is a name.

    The names of a rule are left to `store/rule_slips.py`, which sees the rule beside all the input.
    """

    _has_marked_variables = False
    _is_rule = False

    def survey(self, tree: Tree[Token]) -> None:
        super().survey(tree)
        self._has_marked_variables = any(_marked_variables(tree))
        self._is_rule = tree.data != "fact"

    def check(self, term: Term, token: Token) -> None:
        if not self._is_rule or w3c.is_reserved(term):
            super().check(term, token)

    def check_roles(self, atom: Holds, token: Token) -> None:
        if not self._is_rule:
            super().check_roles(atom, token)

    def word(self, token: Token, arity: int | None) -> Term | Var:
        if standard := standard_name(token, arity):
            return standard
        if self._has_marked_variables and token[0] != "_":
            return self.bare(str(token), token)
        return super().word(token, arity)

    def is_name(self, functor: str) -> bool:
        return True

    def bare(self, local: str, token: Token) -> Term:
        if "" in self.names.prefixes and " " not in local and not self.names.known(local):
            return self.checked(iri(self.names.prefixes[""] + local), token)
        return super().bare(local, token)


def read_rules(
    name: str, text: str, prefixes: Mapping[str, str], vocabulary: Vocabulary | None = None
) -> Parsed:
    return _read(_FileReader(Source(name, text), Names(prefixes, vocabulary)))


def needs_other_files(text: str, prefixes: Collection[str]) -> bool:
    """Whether the rules have labels, or prefixes that neither they nor the files before them declare."""
    tokens = list(Source("", text).tokens())
    declared = {name[:-1] for word, name in pairwise(tokens) if declares_prefix(word)}
    used = {token.partition(":")[0] for token in tokens if token.type == "PREFIXED"}
    has_label = any(token.type == "QUOTED" or re.match(r"[\w.-]+:\s+['\u2018]", token) for token in tokens)
    return has_label or not used <= declared.union(prefixes, protege.PREFIXES)


def parse_sentences(text: str, names: Names, source: str) -> Parsed:
    return _read(_TypedReader(Source(source, text), names))


def _read(reader: FormulaReader) -> Parsed:
    source, parsed = reader.source, Parsed(definitions=reader.definitions)
    for tokens in _statements(source, fold_expressions(source, reader.plain(source.tokens()))):
        if declares_prefix(tokens[0]):
            prefix, namespace = read_prefix(source, tokens)
            parsed.prefixes[prefix] = namespace
            reader.names = reader.names.with_prefix(prefix, namespace)
            continue
        line = source.line(tokens[0].start_pos or 0)
        if isinstance(reader, _TypedReader) and (argument := axiom_argument(tokens)):
            parsed.sentences += ((axiom, line) for axiom in read_axiom(reader, argument))
            continue
        if frames.is_axiom(tokens):
            parsed.sentences += ((fact, line) for fact in _stated(reader, tokens))
            continue
        label = tokens.pop(0)[:-1] if tokens[0].type == "LABEL" and len(tokens) > 1 else None
        tree = parse(source, fold_arguments(source, tokens), "formulas", "sentence")
        reader.survey(tree)
        for sentence in read_sentences(reader, tree):
            parsed.sentences.append((sentence, source.line(tokens[0].start_pos or 0)))
            if label and label != "Rule":
                parsed.annotations[sentence] = (
                    *parsed.annotations.get(sentence, ()),
                    (RDFS.label, literal(label)),
                )
    parsed.notices = list(reader.notices.values())
    return parsed


def _stated(reader: FormulaReader, tokens: list[Token]) -> list[Holds]:
    if variable := next((token for token in tokens if token.type == "VARIABLE"), None):
        raise reader.source.error("an axiom that is stated cannot hold a variable", variable)
    reader.survey(Tree("fact", []))
    return frames.read_axiom(reader, tokens, is_asked=False)


def declares_prefix(token: Token) -> bool:
    return token == "@prefix" or (token.type == "WORD" and token.upper() == "PREFIX")


def read_prefix(source: Source, tokens: list[Token]) -> tuple[str, str]:
    if [token.type for token in tokens[1:]] != ["LABEL", "IRI"]:
        raise source.error("malformed prefix line", tokens[0], "Write @prefix e: <http://example.org/e#> .")
    return tokens[1][:-1], source.unquote(tokens[2], tokens[2])


def _statements(source: Source, tokens: list[Token]) -> Iterator[list[Token]]:
    """Cuts at each full stop, and where a line starts a new atom although the last one led nowhere."""
    run: list[Token] = []
    depth = 0
    for token in tokens:
        if run and (token.type == "_STOP" or (depth == 0 and _starts_anew(source, run, token))):
            yield from _part_empty_heads(source, run)
            run, depth = [], 0
        if token.type != "_STOP":
            run.append(token)
            depth += (token.type in OPENING) - (token.type in CLOSING)
    if run:
        yield from _part_empty_heads(source, run)


def _starts_anew(source: Source, run: list[Token], token: Token) -> bool:
    last = run[-1]
    if declares_prefix(run[0]):
        return last.type == "IRI"
    if source.same_line(last, token):
        return False
    if frames.is_axiom(run):
        goes_on = last.type == "_COMMA" or (last in EXPRESSION_WORDS and EXPRESSION_WORDS[last] != "SELF")
        return not (goes_on or frames.is_keyword(last) or token in (",", "and", "or", "that"))
    if token.type == "_THEN":
        arrows = [index for index, earlier in enumerate(run[:-1]) if earlier.type == "_THEN"]
        if arrows and not source.same_line(run[arrows[-1]], run[arrows[-1] + 1]):
            advice = "End the rule before this one with a full stop."
            raise source.error("the line above could be a head or a body", token, advice)
        return bool(arrows) or last.type == "_THEN"
    if last.type == "_THEN":
        return token.type == "LABEL" or declares_prefix(token)
    if last.type in NAMES:
        return token.type in _STARTS_ATOM and len(run) > 1 and run[-2].type in ("COMPARISON", "_TYPED")
    return last.type in _ENDS_ATOM and token.type in _STARTS_ATOM | {"NUMBER", "STRING"}


def _part_empty_heads(source: Source, run: list[Token]) -> Iterator[list[Token]]:
    """An arrow that ends its line has an empty head if what follows has an arrow of its own."""
    start = 0
    for arrow, _ in pairwise(index for index, token in enumerate(run) if token.type == "_THEN"):
        if not source.same_line(run[arrow], run[arrow + 1]):
            yield run[start : arrow + 1]
            start = arrow + 1
    yield run[start:]
