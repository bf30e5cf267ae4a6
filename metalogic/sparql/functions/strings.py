"""The functions on strings, of section 17.4.3. Most give their result the language of the first argument."""

from __future__ import annotations

from collections.abc import Callable

from metalogic.sparql.functions import regexes
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import Number, half_up, whole
from metalogic.sparql.functions.values import String, as_kind, boolean, simple
from metalogic.translator.model.terms import Term, literal

_EMPTY = literal("")


def changed(change: Callable[[str], str], term: Term) -> Term:
    text, language = as_kind(String, term)
    return literal(change(text), language=language)


def compatible(one: Term, other: Term) -> tuple[str, str]:
    """The two texts, if the second has no language or that of the first."""
    left, right = as_kind(String, one), as_kind(String, other)
    if right.language not in (None, left.language):
        raise NoValue
    return left.text, right.text


def substring(term: Term, start: Term, length: Term | None = None) -> Term:
    """The characters at the positions from `start`, counted from 1, whether or not all of those exist."""
    first = whole(as_kind(Number, start), half_up).amount
    end = float("inf") if length is None else first + whole(as_kind(Number, length), half_up).amount

    def cut(text: str) -> str:
        low, high = max(first, 1), min(end, len(text) + 1)
        return text[int(low) - 1 : int(high) - 1] if low < high else ""

    return changed(cut, term)


def before(one: Term, other: Term) -> Term:
    text, mark = compatible(one, other)
    return changed(lambda _: text[: text.index(mark)], one) if mark in text else _EMPTY


def after(one: Term, other: Term) -> Term:
    text, mark = compatible(one, other)
    return changed(lambda _: text[text.index(mark) + len(mark) :], one) if mark in text else _EMPTY


def concatenated(*terms: Term) -> Term:
    parts = [as_kind(String, term) for term in terms]
    languages = {part.language for part in parts}
    language = languages.pop() if len(languages) == 1 else None
    return literal("".join(part.text for part in parts), language=language)


def language_matches(tag: Term, wanted: Term) -> Term:
    """Basic filtering, of RFC 4647."""
    language, start = simple(tag).lower(), simple(wanted).lower()
    return boolean(language if start == "*" else f"{language}-".startswith(f"{start}-"))


def matches(term: Term, pattern: Term, flags: Term = _EMPTY) -> Term:
    return boolean(regexes.compiled(simple(pattern), simple(flags)).search(as_kind(String, term).text))


def replaced(term: Term, pattern: Term, replacement: Term, flags: Term = _EMPTY) -> Term:
    return changed(lambda text: regexes.replaced(text, *map(simple, (pattern, replacement, flags))), term)
