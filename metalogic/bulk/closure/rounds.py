"""Semi-naive rounds: each relation in turn gets what follows from the facts that it has not yet seen."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.closure.facts import WIDTHS, Facts, View, columns
from metalogic.bulk.rules.families import Family, Names, families
from metalogic.bulk.rules.steps import EDGES, LINKS, MEMBERS, Atom, Rule, atoms

_SPREAD, _CLOSED = "spread", "closed"
_FEW_PATHS = {True: 10_000, False: 100_000}
"""By whether the engine is embedded. Joining so many with each other costs about one more statement."""


class Passes:
    """The rules that only pass a fact to another class or property, as a graph."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._edges: defaultdict[tuple[str, int], set[tuple[int, bool]]] = defaultdict(set)
        self._back: defaultdict[tuple[str, int], set[tuple[int, bool]]] = defaultdict(set)
        for rule in rules:
            if passed := _passed(rule):
                near, far, flip = passed
                self._edges[rule.head.relation, near].add((far, flip))
                self._back[rule.head.relation, far].add((near, flip))

    def reached(self, relation: str, key: int, backward: bool = False) -> set[tuple[int, bool]]:
        """The keys that get this one's facts, and whether they get them reversed."""
        edges = self._back if backward else self._edges
        found, pending = {(key, False)}, [(key, False)]
        while pending:
            near, is_reversed = pending.pop()
            more = {(far, is_reversed ^ flip) for far, flip in edges.get((relation, near), ())} - found
            found |= more
            pending += more
        return found - {(key, False)}

    def composed(self, relation: str, keys: Iterable[int]) -> Iterator[Rule]:
        """A rule for each path that ends in one of the keys."""
        ends = ("v0", "v1")[: WIDTHS[relation] - 1]
        for key in keys:
            for near, flip in self.reached(relation, key, backward=True):
                yield Rule(
                    Atom(relation, (key, *(ends[::-1] if flip else ends))), (Atom(relation, (near, *ends)),)
                )


class Rounds:
    """`marks` has the last rank that each stage has seen. Two kinds of rule have a stage of their own.

    A rule that only passes a fact to another class or property is composed with the others of its kind, so
    a hierarchy takes one step. A transitive property doubles its paths while they are few, and then grows
    an edge at a time.
    """

    def __init__(self, facts: Facts, same: int, bench: Callable[[], Bench], marks: dict[str, int]) -> None:
        self._facts, self._same, self._bench = facts, same, bench
        self.marks = dict(marks)
        self.families: list[Family[None]] = []
        self.passes = Passes(())
        self.transitive: set[int] = set()
        self._fresh: list[Family[None]] = []
        self._fresh_transitive: set[int] = set()

    def use(self, rules: Collection[Rule], fresh: Collection[Rule]) -> None:
        """These are all the rules. The `fresh` ones have not seen any fact, whatever the marks say."""
        self.passes = Passes(rules)
        self.transitive = transitive_keys(rules)
        self.families = families((rule, None) for rule in rules if is_joined(rule))
        if self.marks:
            self._fresh_transitive |= transitive_keys(fresh)
            self._fresh += families((rule, None) for rule in fresh if _transitive(rule) is None)

    def step(self) -> bool:
        """One round. Says whether it found anything."""
        facts, before = self._facts, self._facts.rank
        for relation in WIDTHS:
            self._settle(relation)
            self._derive(relation)
            self._settle(relation)
        self._fresh.clear()
        is_fruitful = facts.rank != before
        for relation in WIDTHS if is_fruitful else ():
            facts.compact(relation, -1, min(self.marks.values()))
        return is_fruitful

    def _unseen(self, stage: str) -> int:
        seen = self.marks.get(stage, -1)
        self.marks[stage] = self._facts.rank
        return seen

    def _derive(self, relation: str) -> None:
        seen, facts = self._unseen(relation), self._facts
        new = {each: facts.view(each, after=seen) for each in WIDTHS}
        old = {each: facts.view(each, until=seen) for each in WIDTHS}
        whole = {each: facts.view(each) for each in WIDTHS}
        queries: list[str] = []
        keys: set[int] | None = set()
        with self._bench() as bench:
            for family in (*self.families, *self._fresh):
                if family.shape.head.relation != relation:
                    continue
                is_fresh = any(family is each for each in self._fresh)
                for members, views in variants(family, new, old, whole, is_fresh):
                    queries.append(rule_query(bench, family, members, views, self._same))
                    own = [self._same] if family.shape.equates else family.keys(family.shape.head, members)
                    keys = None if keys is None or own is None else keys.union(own)
            facts.add(relation, queries, keys)

    def _settle(self, relation: str) -> None:
        if relation in (LINKS, MEMBERS):
            self._spread(relation)
        while relation == LINKS and self._close():
            self._spread(relation)

    def _spread(self, relation: str) -> None:
        stage = f"{_SPREAD} {relation}"
        new = self._facts.view(relation, after=self._unseen(stage))
        rows = [(key, *each) for key in new.sizes for each in self.passes.reached(relation, key)]
        if rows:
            with self._bench() as bench:
                query = spread_query(bench, new, [(key, other, int(flip)) for key, other, flip in rows])
                self._facts.add(relation, [query], {row[1] for row in rows})
            self._unseen(stage)

    def _close(self) -> bool:
        """All are closed before another rule looks, so one closure does not reach another as edges."""
        facts, start = self._facts, self._facts.rank
        new = facts.view(LINKS, after=self._unseen(_CLOSED))
        keys, fresh = self.transitive & new.sizes.keys(), self._fresh_transitive & self.transitive
        self._fresh_transitive = set()
        if not (keys or fresh):
            return False
        with self._bench() as bench:
            sources = [(new, keys - fresh), (facts.view(LINKS), fresh)]
            steps = bench.hold(" UNION ALL ".join(bench.only(view, own) for view, own in sources if own))
            keys |= fresh
            facts.add(EDGES, [steps], keys)
            edges = facts.view(EDGES).query(keys)
            queries = [joined_paths(steps, facts.view(LINKS).query(keys))]
            queries += [joined_paths(edges, steps)] * bool(facts.view(EDGES, until=start).sizes.keys() & keys)
            while longer := facts.add(LINKS, queries, keys):
                facts.compact(LINKS, start, longer.rank - 1)
                keys, paths = set(longer.sizes), facts.view(LINKS)
                are_few = sum(paths.sizes[key] for key in keys) <= _FEW_PATHS[facts.database.is_embedded]
                queries = [
                    joined_paths(paths.query(keys) if are_few else edges, f"SELECT * FROM {longer.table}")
                ]
        self._unseen(_CLOSED)
        return bool(facts.view(LINKS, after=start).segments)


def transitive_keys(rules: Iterable[Rule]) -> set[int]:
    return {key for key in map(_transitive, rules) if key is not None}


def is_joined(rule: Rule) -> bool:
    """Whether it runs as it is written, and not in a stage of its own."""
    return not _passed(rule) and _transitive(rule) is None


def joined_paths(first: str, second: str) -> str:
    return f"SELECT x.k, x.a, y.b FROM ({first}) AS x JOIN ({second}) AS y ON x.k = y.k AND x.b = y.a"


def spread_query(bench: Bench, new: View, rows: Collection[tuple[int, int, int]]) -> str:
    """Each row has a key, one that gets its facts, and 1 if it gets them reversed."""
    cells = "x.a"
    if new.relation == LINKS:
        cells = ", ".join(f"CASE WHEN flip = 1 THEN x.{b} ELSE x.{a} END AS {a}" for a, b in ("ab", "ba"))
    facts, table = new.query({row[0] for row in rows}), bench.listed(("near", "far", "flip"), rows)
    return f"SELECT far AS k, {cells} FROM ({facts}) AS x JOIN ({table}) AS y ON x.k = near"


def rule_query(bench: Bench, family: Family[Any], members: list[Names], views: list[View], same: int) -> str:
    """The heads of some members of a family, with a view for each atom of its body in turn."""
    head, rest = family.shape.head, iter(views)
    names = (
        [f"x{at}" for at in range(len(head.arguments))] if family.shape.equates else columns(head.relation)
    )
    if not family.shape.equates:
        return bench.of_family(
            family, members, family.shape.body, head.arguments, names, lambda _: next(rest)
        )
    shared = [*head.arguments[1:], *(f"c{at}" for at in range(len(members[0])))]
    names = ["b", *(f"x{at}" for at in range(len(shared)))]
    values = [head.arguments[0], *shared]
    found = bench.of_family(family, members, family.shape.body, values, names, lambda _: next(rest))
    first = f"SELECT min(b) OVER (PARTITION BY {', '.join(names[1:]) or 1}) AS a, b FROM ({found}) AS found"
    return f"SELECT CAST({same} AS BIGINT) AS k, a, b FROM ({first}) AS firsts WHERE a <> b"


def live(family: Family[Any], body: Iterable[Atom], views: Iterable[View]) -> list[Names]:
    """The members for which each atom has facts in its view."""
    members = list(family.members)
    for atom, view in zip(body, views, strict=True):
        keys = family.keys(atom, members)
        if keys is None:
            members = members if view.segments else []
        else:
            members = [each for each, key in zip(members, keys, strict=True) if key in view.sizes]
    return members


def variants(
    family: Family[Any], new: dict[str, View], old: dict[str, View], whole: dict[str, View], is_fresh: bool
) -> Iterator[tuple[list[Names], list[View]]]:
    """One for each atom: that takes the new facts, those before it the old ones, and those after it all."""
    body = atoms(family.shape.body)
    wholly = [whole[atom.relation] for atom in body]
    if is_fresh or not body:
        if (is_fresh or not any(view.segments for view in old.values())) and (
            all := live(family, body, wholly)
        ):
            yield all, wholly
        return
    touched: dict[Names, None] = {}
    for at, atom in enumerate(body):
        views = [*(old[each.relation] for each in body[:at]), new[atom.relation], *wholly[at + 1 :]]
        if new[atom.relation].segments and (members := live(family, body, views)):
            if family.shape.equates:
                touched |= dict.fromkeys(members)
            else:
                yield members, views
    if touched:
        yield list(touched), wholly


def _passed(rule: Rule) -> tuple[int, int, bool] | None:
    match rule:
        case Rule(Atom(relation, (int(far), *ends)), (Atom(other, (int(near), *own)),), False):
            is_plain = all(isinstance(each, str) for each in own) and len(set(own)) == len(own)
            if relation == other and relation in (LINKS, MEMBERS) and is_plain and ends in (own, own[::-1]):
                return near, far, ends != own
    return None


def _transitive(rule: Rule) -> int | None:
    match rule:
        case Rule(Atom("links", (int(key), str(x), str(z))), (Atom() as first, Atom() as second), False):
            for y in {*first.arguments, *second.arguments} - {key, x, z}:
                path = {Atom(LINKS, (key, x, y)), Atom(LINKS, (key, y, z))}
                if isinstance(y, str) and x != z and {first, second} == path:
                    return key
    return None
