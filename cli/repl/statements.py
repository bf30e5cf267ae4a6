"""From typed lines to statements, and from a statement to a command's name and argument."""

from __future__ import annotations

import re
import shlex
from collections.abc import Callable

from metalogic import InputError, Token, tokens

_WORD = re.compile(r"\s*(?:\?-\s*)?([a-z][a-z_-]*)(?=[\s(]|\.?$|\.\s)", re.IGNORECASE)
_SELECT = re.compile(r"[\s(]*(?:\?-[\s(]*)?select\s+[\w?]", re.IGNORECASE)
_DEPTH = {"open": 1, "close": -1}


def first_word(text: str) -> tuple[str, str]:
    """The word that may name a command, and the rest. The prefix of a name is no such word."""
    found = _WORD.match(text)
    return (found[1].replace("-", "_"), text[found.end() :]) if found else ("", text)


def is_unfinished(text: str) -> bool:
    """Whether a bracket or long string is open, or an operator is last. A stop or an empty line ends it."""
    found = tokens(text)
    if not found:
        return False
    if any(token.text == '""' and text.startswith('"""', token.start) for token in found):
        return True
    if found[-1].kind == "stop" or not text.rpartition("\n")[2].strip():
        return False
    if _SELECT.match(text) and not re.search(r"(?i)\bfrom\s*\S|\{", text):
        return True
    return found[-1].kind == "operator" or sum(_DEPTH.get(token.kind, 0) for token in found) > 0


def is_unfinished_view(text: str) -> bool:
    """A definition runs on to an empty line, or to a `.` or `;` that is not part of a pattern or a path."""
    found = tokens(text)
    if not found or not text.rpartition("\n")[2].strip():
        return False
    words = [token.text.upper().removeprefix("?") for token in found]
    if words[-1] not in (".", ";") or sum(_DEPTH.get(token.kind, 0) for token in found) > 0:
        return True
    if "SELECT" not in words or "FROM" not in words:
        return words[-1] == ";" and "USE" in words and words[-2] == ")" and "SELECT" not in words
    start = words.index("FROM")
    return not set(words[words.index("SELECT") + 1 : start]) <= {",", "DISTINCT", *words[start:]}


def gather(next_line: Callable[[], str], unfinished: Callable[[str], bool]) -> str:
    """One statement. EOFError is passed on only if there is none."""
    text = next_line()
    while unfinished(text):
        try:
            text += f"\n{next_line()}"
        except EOFError:
            break
    return text


def argument(rest: str) -> str:
    """What follows a command's name, without its full stop and the brackets around it."""
    found = tokens(rest)
    if found and found[-1].kind == "stop":
        found.pop()
    while _is_bracketed(found):
        found = found[1:-1]
    return rest[found[0].start : found[-1].end] if found else ""


def _is_bracketed(found: list[Token]) -> bool:
    if not found or (found[0].text, found[-1].text) != ("(", ")"):
        return False
    depth = 0
    return all((depth := depth + _DEPTH.get(token.kind, 0)) > 0 for token in found[:-1])


def words(rest: str) -> list[str]:
    """Paths and the like, from `('a.ttl', 'b.ttl').` or from `a.ttl "b c.ttl"`."""
    rest = rest.strip()
    bracketed = re.fullmatch(r"\(\s*\[?(.*?)\]?\s*\)\s*\.?\s*(?:%[^'\"]*)?", rest, re.DOTALL)
    if bracketed:
        rest = re.sub(r"(?<=[^\s,])''(?=[^\s,])", "'\"'\"'", bracketed[1])
    else:
        rest = re.sub(r"\s+%\s[^'\"]*$", "", f" {rest}").removesuffix(".")
    lexer = shlex.shlex(rest, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    lexer.whitespace += "," if bracketed else ""
    try:
        return [word[1:-1] if re.fullmatch("<.*>", word) else word for word in lexer]
    except ValueError as error:
        raise InputError(f"cannot read {rest.strip()}: {str(error).lower()}") from None


def instance(goal: str, bindings: dict[str, str]) -> str:
    """The goal with values in place of its variables. RQL has no place for them, and stays as it is."""
    if _SELECT.match(goal):
        return goal
    for token in reversed(tokens(goal)):
        if token.kind == "variable" and (value := bindings.get(token.text.removeprefix("?"))):
            goal = goal[: token.start] + _enclosed(value) + goal[token.end :]
    return goal


def _enclosed(value: str) -> str:
    """A class expression gets its brackets."""
    first, *rest = tokens(value)
    return f"({value})" if rest and first.kind != "literal" and first.text != "[" else value
