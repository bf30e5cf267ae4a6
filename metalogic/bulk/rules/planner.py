"""What Prolog makes of the schema, the rules and a goal. prolog/bulk/set_requests.pl is the other end."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.lexicon import Lexicon, text_of
from metalogic.bulk.rules.steps import CLASH, LINKS, MEMBERS, Argument, Atom, Rule, Step, Steps, Test
from metalogic.session.clock import current_clock
from metalogic.translator.model.terms import Triple
from metalogic.worker import wire
from metalogic.worker.handle import Reply

Gap: TypeAlias = dict[str, Any]
"""As in a worker's reply."""
Meanwhile: TypeAlias = Callable[[], object] | None
Ask: TypeAlias = Callable[[str, float | None, Callable[[bytes], object], Meanwhile], Reply]
"""As `Session.ask`."""

_SHARE_IF_INCOMPLETE = 1 / 30
"""Of the limit case_seconds, for work that cannot make the result complete anyway."""
_MOST_BATCHES = 50


class CutShortError(Exception):
    """A limit has ended the work. `reply` says which, as a worker would."""

    def __init__(self, reply: Reply) -> None:
        self.reply = reply


class Tried(NamedTuple):
    """What follows from membership of an existential restriction, and whether that is all."""

    rules: list[Rule]
    is_whole: bool


class Existential(NamedTuple):
    """The `steps` find a member of the class whose neighbour has no name."""

    cls: int
    steps: Steps
    gap: Gap


class Goal(NamedTuple):
    values: tuple[Argument, ...]
    steps: Steps
    with_tautologies: Steps = ()


@dataclass
class Plan:
    rules: dict[Rule, Any]
    """Each with its source: an axiom of AMP, or a user's rule."""
    facts: list[Atom]
    has_clash: bool
    can_clash: bool
    gaps: list[Gap]
    conditions: list[tuple[Gap, Steps]]
    """A gap counts if its steps hold."""
    existentials: list[Existential]
    schema_keys: set[tuple[str, int]]
    fit: Goal
    """Which triples say something."""
    budget: int
    seconds: float
    """Of CPU time, for reasoning about the schema beyond the rules."""
    nominals: list[int]
    """The individuals that class expressions name."""
    looks_past_nominals: bool
    """Whether more than their classes may bear on which class lies below which."""

    @property
    def watched(self) -> list[Steps]:
        """What has to be looked for in the closure, to know the gaps."""
        return [*(steps for _, steps in self.conditions), *(each.steps for each in self.existentials)]


class Planner:
    """`late` has the schema facts that the database has derived."""

    def __init__(self, ask: Ask, lexicon: Lexicon) -> None:
        self._ask = ask
        self._lexicon = lexicon

    def plan(self, late: Collection[Triple], meanwhile: Meanwhile = None) -> Plan:
        reply, rows = self._given(late, "plan", None, meanwhile)
        keys = [[MEMBERS, cls] if cls != "none" else [LINKS, key] for key, cls in reply["keys"]]
        self._lexicon.learn(
            (*(cell for row in rows for cell in row[1:]), *(key for _, key in keys), *reply["nominals"])
        )
        self._learn([reply[field] for field in ("program", "conditions", "existentials", "fit")])
        ids = self._lexicon.__getitem__
        return Plan(
            {rule: each["rule"][0] for each in reply["program"] for rule in self._rules(each)},
            [self.atom(row[0], tuple(map(ids, row[1:]))) for row in rows],
            reply["clash"] == "true",
            reply["can_clash"] == "true",
            reply["gaps"],
            [(each["when"][0], self._steps(each["when"][1])) for each in reply["conditions"]],
            [
                Existential(ids(cls), self._steps(steps), gap)
                for cls, steps, gap in _contents(reply["existentials"])
            ],
            {(relation, ids(key)) for relation, key in keys},
            self._goal(reply["fit"]),
            int(reply["budget"]),
            float(reply["seconds"]) * (_SHARE_IF_INCOMPLETE if reply["gaps"] else 1),
            list(map(ids, reply["nominals"])),
            reply["looks_past"] == "true",
        )

    def tried(
        self, late: Collection[Triple], classes: Iterable[int], seconds: float
    ) -> tuple[dict[int, Tried], float]:
        """With the seconds that are left. Nothing follows from a class for which there were none."""
        texts = self._lexicon.texts(classes)
        names, size, found = sorted(texts.values()), len(texts) // _MOST_BATCHES + 1, []
        for start in range(0, len(names), size):
            if seconds > 0:
                batch = wire.listed(map(wire.atom, names[start : start + size]))
                reply, _ = self._given(late, f"tried({batch})", seconds)
                found += reply.get("tried", ())
                seconds = 0 if "spent" in reply else seconds - reply["cpu"]
        self._learn(found)
        outcomes = {
            self._lexicon[cls]: Tried([it for each in rules for it in self._rules(each)], whole == "true")
            for cls, rules, whole in _contents(found)
        }
        return dict.fromkeys(texts, Tried([], False)) | outcomes, seconds

    def goal(self, late: Collection[Triple], question: str) -> tuple[Goal, Reply]:
        """`question` is as for the worker's own `query`."""
        reply, _ = self._given(late, "goal" + question.removeprefix("query"))
        self._learn(reply["goal"])
        return self._goal(reply["goal"]), reply

    def subsumptions(self, late: Collection[Triple], seconds: float) -> tuple[list[list[int]], list[Gap]]:
        """Those between named classes that are entailed and not stated, as predicate, subject and object."""
        reply, rows = self._given(late, "subsumptions", seconds)
        self._lexicon.learn(cell for row in rows for cell in row)
        gaps = [gap for gap in reply["gaps"] if gap["gap"][:2] == ["goal", "limit"]]
        if "spent" in reply:
            gaps = [limit_gap("there was no time to find every subclass, within the limit case_seconds")]
        return [[self._lexicon[cell] for cell in row] for row in rows], gaps

    def atom(self, relation: str, arguments: tuple[Argument, ...]) -> Atom:
        """`holds` goes by its predicate, which must be known."""
        if relation != "holds":
            return Atom(relation, arguments)
        predicate, subject, value = arguments
        return Atom(MEMBERS, (value, subject)) if predicate == self._lexicon.type else Atom(LINKS, arguments)

    def _given(
        self,
        late: Collection[Triple],
        request: str,
        seconds: float | None = None,
        meanwhile: Meanwhile = None,
    ) -> tuple[Reply, list[list[str]]]:
        facts = (f"holds({prolog_term(p)},{prolog_term(s)},{prolog_term(o)})" for s, p, o in sorted(late))
        return rows_for(self._ask, f"given({wire.listed(facts)},{request})", seconds, meanwhile)

    def _learn(self, value: Any) -> None:
        self._lexicon.learn(_terms_in(value))

    def _goal(self, value: Any) -> Goal:
        values, *versions = value["goal"]
        return Goal(self._arguments(values), *map(self._steps, versions))

    def _rules(self, value: Any) -> Iterator[Rule]:
        _, head, body = value["rule"]
        steps = self._steps(body)
        if "equate" in head:
            same, shared = head["equate"]
            heads: Iterable[Steps] = [(Atom(LINKS, self._arguments([same, *shared])),)]
        else:
            heads = ir.alternatives(self._steps([head]))
        for atom, *tests in heads:
            assert isinstance(atom, Atom)
            if atom.relation == LINKS and isinstance(atom.arguments[0], str) and "equate" not in head:
                tests.append(Test("equal", (atom.arguments[0], self._lexicon.type), False))
            for each in ir.alternatives(steps):
                yield Rule(atom, (*each, *tests), "equate" in head)

    def _steps(self, values: Sequence[dict[str, Any]]) -> Steps:
        steps = tuple(self._step(*item) for each in values for item in each.items() if item[0] != "budget")
        for budget in (each["budget"][0] for each in values if "budget" in each):
            steps = tuple(replace(it, budget=budget) if isinstance(it, ir.Compute) else it for it in steps)
        return steps

    def _step(self, name: str, parts: Any) -> Step:
        match name, parts:
            case "atom", ["holds", [dict(), _, _] as written]:
                predicate, subject, value = arguments = self._arguments(written)
                is_type = Test("equal", (predicate, self._lexicon.type))
                return ir.Or(((Atom(LINKS, arguments),), (Atom(MEMBERS, (value, subject)), is_type)))
            case "atom", [relation, written]:
                return self.atom(relation, self._arguments(written)) if written else Atom(CLASH, ())
            case "rows", [written, rows]:
                coded = (tuple(self._lexicon[text_of(cell)] for cell in row) for row in rows)
                return ir.Rows(self._arguments(written), tuple(coded))
            case "equal" | "differ", _:
                return Test("equal", self._arguments(parts), name == "equal")
            case "kind", [term, kind, truth]:
                return Test(kind, self._arguments([term]), truth == "true")
            case "compute", [text, inputs, outputs, shortcut]:
                written = [*inputs, *outputs]
                return ir.Compute(self._arguments(written), len(inputs), text, _shortcut(shortcut, written))
            case "or", [branches]:
                return ir.Or(tuple(map(self._steps, branches)))
        return ir.Not(self._steps(parts[0]))

    def _arguments(self, values: Iterable[Any]) -> tuple[Argument, ...]:
        return tuple(
            f"v{it['$VAR'][0]}" if isinstance(it, dict) else self._lexicon[text_of(it)] for it in values
        )


def limit_gap(reason: str) -> Gap:
    return {"gap": ["goal", "limit", {"-": ["{}", [reason]]}]}


def rows_for(
    ask: Ask, request: str, seconds: float | None = None, meanwhile: Meanwhile = None
) -> tuple[Reply, list[list[str]]]:
    """Raises CutShortError at a limit, unless that is these `seconds`."""
    data: list[bytes] = []
    reply, deadline = ask(f"set({request})", seconds, data.append, meanwhile), current_clock().deadline
    if "spent" in reply and (seconds is None or deadline):
        raise CutShortError(reply)
    lines = b"".join(data).decode().split("\n")[:-1]
    rows = [line.split("\t")[1:] for line in lines]
    if any("\t[" in line for line in lines):
        rows = [[text_of(json.loads(it, strict=False)) if it[0] == "[" else it for it in row] for row in rows]
    return reply, rows


def prolog_term(text: str) -> str:
    def listed(value: Any) -> str:
        return wire.listed(map(listed, value)) if isinstance(value, list) else wire.atom(value)

    return listed(json.loads(text)) if text[0] == "[" else wire.atom(text)


def _contents(compounds: Iterable[dict[str, Any]]) -> Iterator[Any]:
    return (parts for each in compounds for parts in each.values())


def _shortcut(value: Any, arguments: list[Any]) -> tuple[str | int, ...]:
    """The name of a built-in is followed by its arguments: each a position among the step's, or a term."""
    if isinstance(value, str):
        return () if value == "none" else (value,)
    name, operands = value["builtin"]
    return (name, *(arguments.index(each) if isinstance(each, dict) else each for each in operands))


def _terms_in(value: Any) -> Iterator[str]:
    """The constants of the steps that stand anywhere in a part of a reply."""
    if isinstance(value, list):
        for each in value:
            yield from _terms_in(each)
    elif isinstance(value, dict):
        [(name, parts)] = value.items()
        cells: Iterable[Any] = ()
        if name == "rows":
            cells = (cell for row in parts[1] for cell in row)
        elif name in ("atom", "goal"):
            cells = parts[name == "atom"]
        elif name in ("equal", "differ", "kind", "existential", "tried"):
            cells = parts if name in ("equal", "differ") else parts[:1]
        yield from (text_of(cell) for cell in cells if not isinstance(cell, dict))
        if name in ("rule", "when", "existential", "tried", "goal", "or", "not"):
            yield from _terms_in(parts)
