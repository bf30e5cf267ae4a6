"""XPath's regular expressions (Functions and Operators 3.1, section 5.6), as Python's."""

from __future__ import annotations

import re
from functools import lru_cache

from metalogic.sparql.functions import characters
from metalogic.sparql.functions.errors import NoValue

_SINGLE = {"n": "\n", "r": "\r", "t": "\t"} | {each: each for each in "\\|.-^?*+{}()[]$"}
_QUANTIFIER = re.compile(r"(?:[?*+]|\{[0-9]+(?:,[0-9]*)?\})\??")
_ANY = "(?s:.)"


def compiled(pattern: str, flags: str) -> re.Pattern[str]:
    """The NoValue of a bad pattern says what is wrong with it."""
    if isinstance(found := _compiled(pattern, flags), str):
        raise NoValue(found)
    return found


@lru_cache(maxsize=256)
def _compiled(pattern: str, flags: str) -> re.Pattern[str] | str:
    if unknown := flags.strip("smixq"):
        return f"there is no flag {unknown[0]}"
    try:
        source = re.escape(pattern) if "q" in flags else _Translation(pattern, flags).whole()
        return re.compile(source, re.IGNORECASE if "i" in flags else 0)
    except re.error as error:
        return error.msg
    except (OverflowError, RecursionError, ValueError):
        return "it is too large"


def replaced(text: str, pattern: str, replacement: str, flags: str) -> str:
    regex = compiled(pattern, flags)
    if regex.search(""):
        raise NoValue("it matches the empty string")
    parts = [replacement] if "q" in flags else _replacement_parts(replacement, regex.groups)
    return regex.sub(
        lambda found: "".join(it if isinstance(it, str) else found[it] or "" for it in parts), text
    )


def _replacement_parts(replacement: str, groups: int) -> list[str | int]:
    """Texts, and the numbers of groups. Digits that would name no group are text."""
    parts: list[str | int] = []
    for escaped, digits, plain, stray in re.findall(r"\\([\\$])|\$([0-9]+)|([^\\$]+)|(.)", replacement):
        if stray:
            raise NoValue(f"its replacement has a stray {stray}")
        if digits:
            number = digits[:9]
            while int(number) > max(groups, 9):
                number = number[:-1]
            parts += int(number) if int(number) <= groups else "", digits[len(number) :]
        else:
            parts.append(escaped or plain)
    return parts


class _Translation:
    def __init__(self, pattern: str, flags: str) -> None:
        self._text = _without_spaces(pattern) if "x" in flags else pattern
        self._flags, self._at = flags, 0
        self._opened = 0

    def whole(self) -> str:
        source = self._branches()
        if self._at < len(self._text):
            raise re.error("a ) closes nothing")
        return source

    def _take(self, start: str) -> bool:
        if found := self._text.startswith(start, self._at):
            self._at += len(start)
        return found

    def _next(self) -> str:
        if self._at == len(self._text):
            raise re.error("it ends too soon")
        self._at += 1
        return self._text[self._at - 1]

    def _branches(self) -> str:
        source = ""
        while self._text[self._at : self._at + 1] not in ("", ")"):
            if self._take("|"):
                source += "|"
                continue
            source += self._atom()
            if quantifier := _QUANTIFIER.match(self._text, self._at):
                source, self._at = source + quantifier[0], quantifier.end()
        return source

    def _atom(self) -> str:
        match character := self._next():
            case "(":
                captures = not self._take("?:")
                self._opened += captures
                inner = self._branches()
                self._next()
                return f"({inner})" if captures else f"(?:{inner})"
            case "[":
                return self._class()
            case ".":
                return _ANY if "s" in self._flags else r"[^\n\r]"
            case "^":
                return r"(?:\A|(?<=\n)(?!\Z))" if "m" in self._flags else r"(?:\A)"
            case "$":
                return r"(?:(?=\n)|(?<!\n)\Z)" if "m" in self._flags else r"(?:\Z)"
            case "\\":
                letter = self._next()
                if letter in "123456789":
                    return self._reference(int(letter))
                return re.escape(_SINGLE[letter]) if letter in _SINGLE else self._set(letter)
            case "?" | "*" | "+" | "{" | "}" | "]":
                raise re.error(f"a {character} is out of place")
        return re.escape(character)

    def _reference(self, number: int) -> str:
        """A group that took no part in the match counts as empty."""
        while (digit := self._text[self._at : self._at + 1]).isdecimal():
            if number * 10 + int(digit) > self._opened:
                break
            number = number * 10 + int(self._next())
        return f"(?({number})\\{number})"

    def _set(self, letter: str) -> str:
        """The characters of an escape such as `\\d`, which the flag `i` leaves as they are."""
        is_complement = letter.isupper()
        match letter.lower():
            case "p":
                name, closed, _ = self._text[self._at + 1 :].partition("}")
                if not (self._take("{") and closed and (inside := characters.named(name))):
                    raise re.error(f"\\{letter} names no category or block")
                self._at += len(name) + 1
            case "w":
                inside, is_complement = "".join(map(characters.named, "PZC")), not is_complement
            case "s" | "d" | "i" | "c" as kind:
                inside = {"s": r" \t\n\r", "d": r"\d", "i": characters.NAME_START, "c": characters.NAME}[kind]
            case _:
                raise re.error(f"XPath has no escape \\{letter}")
        return f"(?-i:[{'^' * is_complement}{inside}])"

    def _class(self) -> str:
        is_negated, spans, less = self._take("^"), "", ""
        sets: list[str] = []
        while not ((spans or sets) and self._take("]")):
            if less:
                raise re.error("a subtraction must end its class")
            if (spans or sets) and self._take("-["):
                less = f"(?!{self._class()})"
            elif len(first := self._member()) > 1:
                sets.append(first)
            elif not self._text.startswith(("-[", "-]"), self._at) and self._take("-"):
                if len(last := self._member()) > 1:
                    raise re.error("a range must end in one character")
                spans += f"{re.escape(first)}-{re.escape(last)}"
            else:
                spans += re.escape(first)
        if not sets and not less:
            return f"[{'^' * is_negated}{spans}]"
        either = "|".join([*sets, f"[{spans}]"] if spans else sets)
        return f"(?:{less}(?{'!' if is_negated else '='}{either}){_ANY})"

    def _member(self) -> str:
        """One character, or the longer source of a set."""
        if (character := self._next()) in "[]":
            raise re.error(f"a {character} is out of place")
        if character != "\\":
            return character
        letter = self._next()
        return _SINGLE.get(letter) or self._set(letter)


def _without_spaces(pattern: str) -> str:
    """Those inside a class stay."""
    kept, depth, is_escaped = [], 0, False
    for character in pattern:
        if depth or character not in " \t\n\r":
            kept.append(character)
            depth += 0 if is_escaped else {"[": 1, "]": -1}.get(character, 0)
            is_escaped = character == "\\" and not is_escaped
    return "".join(kept)
