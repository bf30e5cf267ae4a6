"""What a notebook shows of any result, worked out from its fields."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Any

from metalogic.results.text_trees import Item, harmless
from metalogic.translator.errors import Place

MOST_SHOWN = 50
_WIDEST = 60
_DEEPEST = 4


def shortener(prefixes: Mapping[str, str]) -> Callable[[object], str]:
    """Shows a term, or a list of them, with a prefix. Other text stays as it is."""
    from metalogic.translator.languages.names import Names

    names = Names(prefixes)

    def show(value: object) -> str:
        if isinstance(value, tuple):
            return f"[{', '.join(map(show, value))}]"
        text = "" if value is None else str(value)
        is_term = (text[:1], text[-1:]) in (("<", ">"), ('"', ">")) and (text[0] == '"' or " " not in text)
        return names.show(text) if is_term else text

    return show


def counted(count: int, things: str) -> str:
    """`things` is a plural, and gives way to its singular for one."""
    one = things.removesuffix("es") if things.endswith(("sses", "shes")) else things.removesuffix("s")
    return f"{count:,} {things if count != 1 else f'{things[:-3]}y' if things.endswith('ies') else one}"


def own_fields(result: Any, without: Collection[str] = ()) -> Iterator[tuple[str, Any]]:
    """The name in words and the value of each field that is shown and not empty."""
    for each in fields(result):
        value = getattr(result, each.name)
        if each.repr and each.name not in without and value:
            yield each.name.replace("_", " "), value


def brief(name: str, value: object) -> str:
    """A field in a few words."""
    if isinstance(value, Collection) and not isinstance(value, str | Place):
        return counted(len(value), name) if name.endswith("s") else f"{len(value):,} {name}"
    if isinstance(value, str):
        text = harmless(" ".join(value.split()))
        return text if len(text) <= _WIDEST else f"{text[: _WIDEST - 1]}…"
    return name if value is True else f"{name} {value}" if isinstance(value, int | float) else name


def field_item(name: str, value: Any, show: Callable[[object], str], depth: int = 0) -> Item:
    """A field as a tree, cut off where it is long or deep."""
    members: Any
    if isinstance(value, str | Place | int | float) or value is None:
        return Item("held", str(value) if isinstance(value, Place) else show(value), label=name)
    if isinstance(text := getattr(value, "text", None), str) and hasattr(value, "place"):
        reason = getattr(value, "reason", None)
        return Item("cited", text, name, str(value.place or ""), (reason,) if reason else ())
    if is_dataclass(value):
        members = list(own_fields(value))
    elif isinstance(value, Mapping):
        members = [(show(key), each) for key, each in islice(value.items(), MOST_SHOWN)]
    elif hasattr(value, "_asdict"):
        members = [(key, each) for key, each in value._asdict().items() if each]
    elif isinstance(value, Collection):
        members = [("", each) for each in islice(value, MOST_SHOWN)]
    else:
        return Item("held", type(value).__name__, label=name)
    children = [field_item(key, each, show, depth + 1) for key, each in members if depth < _DEEPEST]
    if isinstance(value, Collection) and not hasattr(value, "_asdict") and len(value) > len(children):
        children.append(rest(len(value) - len(children)))
    return Item("group", name or "•", children=tuple(children))


def listed(title: str, items: Iterable[Item], count: int) -> Item:
    """The first of so many items, under a title with their number."""
    shown = list(islice(items, MOST_SHOWN))
    more = [rest(count - len(shown))] if count > len(shown) else []
    return Item("group", f"{title} ({count:,})", children=(*shown, *more))


def rest(count: int) -> Item:
    return Item("summary", f"and {count:,} more")
