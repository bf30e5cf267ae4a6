"""Runs the lark grammars over tokens, and words their errors."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import TypeAlias

from lark import Lark, Token, Tree, UnexpectedToken

from ..errors import InputError
from .names import either
from .tokens import CLOSING, NAMES, OPENING, Source

Node: TypeAlias = "Tree[Token] | Token"

MAX_DEPTH = 120
"""How deep a parse tree may be; a pair of brackets takes up to three levels."""

EXPRESSION_WORDS = {
    word: word.upper()
    for word in ("or", "and", "not", "some", "only", "min", "max", "exactly", "value", "Self", "inverse")
} | {"that": "AND", "self": "SELF"}
"""The keywords of class expressions, with their terminals."""

_EXPECTED = {
    "WORD": "a name",
    "VARIABLE": "a variable",
    "NUMBER": "a literal",
    "_OPEN": "'('",
    "COMPARISON": "a comparison",
    "SOME": "a word such as 'some' or 'value'",
    "AND": "'and'",
    "OR": "'or'",
    "_COMMA": "','",
    "_OR": "';'",
    "_THEN": "'->'",
    "_BAR": "'|'",
    "_CLOSE": "')'",
    "_CLOSE_LIST": "']'",
    "_CLOSE_SET": "'}'",
    "$END": "the end",
}
_ADVICE = {
    "not": "Write ¬ A for 'A is false', or \\+ A for 'A cannot be proved'.",
    "and": "Write A, B for 'A and B'.",
    "or": "Write A ; B for 'A or B'.",
    "is": "Arithmetic is done by built-ins, as in swrlb:add(Z, X, 1).",
    "select": "This looks like SPARQL, which has a command of its own.",
}


@cache
def _parser(grammar: str, start: str) -> Lark:
    folder = Path(__file__).parent
    text = "".join((folder / f"{name}.lark").read_text(encoding="utf-8") for name in (grammar, "terms"))
    return Lark(text, parser="lalr", lexer="basic", start=start)


def parse(source: Source, tokens: Sequence[Token], grammar: str, start: str) -> Tree[Token]:
    """The tree of the tokens by the rule `start` of `grammar`.lark."""
    parser = _parser(grammar, start).parse_interactive("")
    end = Token("$END", "", tokens[-1].end_pos if tokens else 0)
    for index, token in enumerate((*tokens, end)):
        try:
            tree: Tree[Token] = parser.feed_token(token)
        except UnexpectedToken:
            # The failed step has already reduced, so what could follow is asked of a fresh parser.
            parser = _parser(grammar, start).parse_interactive("")
            parser.parser_state.parse_conf.callbacks = {}
            for earlier in tokens[:index]:
                parser.feed_token(earlier)
            accepted = parser.accepts()  # type: ignore[no-untyped-call]
            raise _unexpected(source, token, tokens[max(index - 1, 0) : index], accepted) from None
    _check_depth(source, tree)
    return tree


def with_keywords(tokens: Iterable[Token], keywords: Collection[str]) -> list[Token]:
    """Each of the keywords, in any case, becomes the terminal K_KEYWORD."""
    return [
        token.update(f"K_{token.upper()}") if token.type == "WORD" and token.upper() in keywords else token
        for token in tokens
    ]


def first_token(node: Node) -> Token | int:
    """Where a node starts."""
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, Token):
            return node
        pending.extend(child for child in reversed(node.children) if child is not None)
    return 0


def fold_expressions(source: Source, tokens: Iterable[Token]) -> list[Token]:
    """Makes one token of each class expression or data range that stands before its arguments."""
    folded: list[Token] = []
    opened: list[int] = []
    group = None
    for token in tokens:
        if token.type == "_OPEN" and group is not None and source.same_line(folded[-1], token):
            folded[group:] = [_expression(source, folded[group:])]
        group = None
        if token.type in OPENING:
            opened.append(len(folded))
        elif token.type in CLOSING and opened:
            group = opened.pop()
            before = folded[group - 1] if group else None
            if before and before.type in (*NAMES, "VARIABLE") and source.same_line(before, folded[group]):
                group = group - 1 if token.type == "_CLOSE_LIST" or before in ("not", "inverse") else None
        folded.append(token)
    return folded


def fold_arguments(source: Source, tokens: Sequence[Token]) -> list[Token]:
    """Makes one token of each expression that is an argument, in a list, or on a side of a comparison."""
    folded: list[Token] = []
    opened: list[list[int]] = []  # where each bracket stands and, if it holds arguments, the one in hand
    for at, token in enumerate(tokens):
        bracket = opened[-1] if opened else []
        if len(bracket) > 1 and (token.type == "_COMMA" or token.type in CLOSING):
            if _is_expression(folded[bracket[1] :]):
                folded[bracket[1] :] = [_expression(source, folded[bracket[1] :])]
            bracket[1] = len(folded) + 1
        folded.append(token)
        if token.type in OPENING:
            before = tokens[at - 1].type if at else ""
            is_call = token.type == "_OPEN" and before in (*NAMES, "VARIABLE", "EXPRESSION")
            is_list = token.type == "_OPEN_LIST" and before not in (*NAMES, "AT")
            opened.append([len(folded) - 1, *[len(folded)] * (is_call or is_list)])
        elif token.type in CLOSING and opened:
            start, *arguments = opened.pop()
            neighbours = (*folded[max(start - 1, 0) : start], *tokens[at + 1 : at + 2])
            if token.type == "_CLOSE" and not arguments and any(t.type == "COMPARISON" for t in neighbours):
                folded[start:] = [_expression(source, folded[start:])]
    return folded


def split_at(tokens: Iterable[Token], separator: str) -> list[list[Token]]:
    """The runs between the separators that stand outside all brackets."""
    runs: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.type in OPENING) - (token.type in CLOSING)
        if token == separator and not depth:
            runs.append([])
        else:
            runs[-1].append(token)
    return runs


def _is_expression(argument: Sequence[Token]) -> bool:
    if len(argument) < 2 or argument[0].type == "_OPEN_LIST":
        return False
    is_restricted = argument[0].type in NAMES and argument[1].type == "_OPEN_LIST"
    return argument[0].type in OPENING or is_restricted or any(each in EXPRESSION_WORDS for each in argument)


def _expression(source: Source, tokens: Sequence[Token]) -> Token:
    start, end = tokens[0].start_pos, tokens[-1].end_pos
    return Token("EXPRESSION", source.text[start:end], start, end_pos=end)


def _check_depth(source: Source, tree: Tree[Token]) -> None:
    level = [tree]
    for _ in range(MAX_DEPTH):
        level = [child for parent in level for child in parent.children if isinstance(child, Tree)]
        if not level:
            return
    raise source.error("this is nested too deeply", first_token(level[0]))


def _unexpected(source: Source, token: Token, before: Sequence[Token], accepted: set[str]) -> InputError:
    if token.type == "OTHER" and token in "\"'\u2018":
        return source.error("this quote is never closed", token)
    keywords = sorted(kind[2:] for kind in accepted if kind.startswith("K_"))
    marks = [words for kind, words in _EXPECTED.items() if kind in accepted]
    expected = either([*keywords, *marks] or ["something else"])
    found = "the end" if token.type == "$END" else repr(token[:40])
    advice = next((_ADVICE[word.lower()] for word in (*before, token) if word.lower() in _ADVICE), None)
    is_expression = not accepted.isdisjoint(("AND", "NOT"))
    if is_expression or keywords or any(each.type.startswith("K_") for each in (*before, token)):
        advice = None
    return source.error(f"expected {expected}, but found {found}", token, advice)
