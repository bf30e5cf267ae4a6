"""The stated facts that one proof needs, found by going back through the rules.

Each fact has the rank of the step that found it, and so a derivation from facts of lower rank. The prover
gets only the stated ones, and makes and checks its own proof.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from metalogic.bulk.closure.bench import Bench, scanned
from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.closure.facts import WIDTHS, View, columns
from metalogic.bulk.closure.outline import PLAIN, triples_by_document
from metalogic.bulk.closure.rounds import Passes, live
from metalogic.bulk.closure.spellings import by_value
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.families import Family, families
from metalogic.bulk.rules.steps import (
    LINKS,
    MEMBERS,
    STATED,
    Argument,
    Atom,
    Compute,
    Rows,
    Rule,
    Steps,
    Test,
)
from metalogic.translator.model.terms import Triple

_MOST_WAYS = 256


def matched_facts(closure: Closure, steps: Steps, most: int = 1) -> set[Atom]:
    """The facts that the steps match in so many of their solutions."""
    with closure.bench() as bench:
        for way in islice(ir.alternatives(steps), _MOST_WAYS):
            atoms = [atom for atom in ir.atoms(way, negated=False) if atom.relation != STATED]
            values = [each for atom in atoms for each in atom.arguments]
            query = bench.select(way, values, (f"x{at}" for at in range(len(values))), closure.scan)
            if rows := closure.database.rows(f"SELECT * FROM ({query}) AS x LIMIT {most}"):
                return {fact for row in rows for fact in _instances(atoms, row)}
    return set()


def stated_support(closure: Closure, facts: Iterable[Atom]) -> dict[int, list[Triple]]:
    """By the number of their document. What Python holds is left out."""
    leaves = _Search(closure).leaves({*facts, *closure.late_facts()})
    with closure.bench() as bench:
        wanted = bench.listed("spo", [closure.triple(it) for it in leaves if it.relation in (LINKS, MEMBERS)])
        valued = by_value(
            closure.database, f"SELECT *, o AS written FROM ({PLAIN}) AS plain", "written", "document"
        )
        return triples_by_document(
            closure.database,
            f"""SELECT s, p, written AS o, min(document) AS document FROM ({valued}) AS valued
                SEMI JOIN ({wanted}) AS wanted USING (s, p, o) GROUP BY s, p, written""",
        )


class _Search:
    """It looks at the facts as they were before each merge too, and at the rules as they were then."""

    def __init__(self, closure: Closure) -> None:
        self._closure, self._database, self._same = closure, closure.database, closure.lexicon.same
        segments = [*closure.facts.segments, *closure.facts.retired]
        self._views = {relation: View(relation, segments) for relation in WIDTHS}
        versions = ({}, *closure.renamings)
        self._rules = {
            self._plain(ir.renamed_rule(rule, names)) for rule in closure.all_rules() for names in versions
        }
        self._passes = Passes(self._rules)
        self._joined: set[int] = set()

    def leaves(self, facts: set[Atom]) -> set[Atom]:
        pending = self._earlier_forms(facts, {name for each in self._closure.renamings for name in each})
        seen: set[Atom] = set()
        while pending := pending - seen:
            seen |= pending
            by_relation = defaultdict(list)
            for fact in pending:
                by_relation[fact.relation].append(fact.arguments)
            premises = {each for item in by_relation.items() for each in self._premises(*item)}
            pending = self._earlier_forms(premises - seen)
        return seen

    def _earlier_forms(self, facts: set[Atom], others: Iterable[int] = ()) -> set[Atom]:
        """With the facts that are the same once names are merged, and the equalities that make them so."""
        groups = self._closure.groups
        if not groups.table:
            return facts
        names = {int(each) for fact in facts for each in fact.arguments}.union(others)
        winners = groups.winners(names)
        normal = set(ir.atoms(ir.renamed(tuple(facts), winners)))
        found = facts | normal
        with self._closure.bench() as bench:
            for relation in {fact.relation for fact in normal}:
                own, cells = columns(relation), ", ".join(columns(relation))
                wanted = bench.listed(own, [fact.arguments for fact in normal if fact.relation == relation])
                old = [f"old_{name}" for name in own]
                retired = View(relation, self._closure.facts.retired).query()
                copies = ", ".join(f"{name} AS old_{name}" for name in own)
                both = f"SELECT {cells}, {copies} FROM ({retired}) AS x"
                query = f"({groups.normal(both, own, old)}) AS x SEMI JOIN ({wanted}) AS y USING ({cells})"
                rows = self._database.rows(f"SELECT {', '.join(old)} FROM {query}")
                found |= {Atom(relation, row) for row in rows}
            if new := {winners.get(name, name) for name in names} - self._joined:
                self._joined |= new
                found.update(self._spanning(bench, new))
        return found

    def _spanning(self, bench: Bench, winners: set[int]) -> Iterator[Atom]:
        """The earliest equalities that hold each of these groups together."""
        pairs = f"""SELECT a AS winner, a AS one, b, r FROM ({self._views[LINKS].query([self._same])}) AS x
            WHERE k = {self._same} AND a <> b"""
        wanted = bench.listed(["winner"], [(each,) for each in winners])
        normal = self._closure.groups.normal(pairs, ["winner"], ["one", "b", "r"])
        query = f"SELECT r, one, b FROM ({normal}) AS x SEMI JOIN ({wanted}) AS y USING (winner)"
        above: dict[int, int] = {}

        def top(name: int) -> int:
            while name in above:
                above[name] = above.get(above[name], above[name])
                name = above[name]
            return name

        for _, one, other in sorted(self._database.rows(query)):
            if top(one) != top(other):
                above[top(one)] = top(other)
                yield Atom(LINKS, (self._same, one, other))

    def _premises(self, relation: str, facts: Sequence[Sequence[Any]]) -> Iterator[Atom]:
        """Those of one derivation of each fact that has one."""
        names, keys = columns(relation), {fact[0] for fact in facts}
        cells = ", ".join(names)
        with self._closure.bench() as bench:
            query = f"""SELECT {cells}, r FROM ({self._views[relation].query(keys)}) AS x
                SEMI JOIN ({bench.listed(names, facts)}) AS y USING ({cells}) WHERE r > 0"""
            ranks = {row[:-1]: row[-1] for row in sorted(self._database.rows(query), reverse=True)}
            rules = [rule for rule in self._rules if rule.head.relation == relation]
            rules = [rule for rule in rules if isinstance(key := rule.head.arguments[0], str) or key in keys]
            rules += self._passes.composed(relation, keys)
            for family in sorted(families((rule, None) for rule in rules), key=lambda it: len(it.shape.body)):
                if ranks:
                    yield from self._by_family(bench, family, ranks)

    def _by_family(self, bench: Bench, family: Family[None], ranks: dict[Any, int]) -> Iterator[Atom]:
        """Takes out of `ranks` the facts that it derives."""
        head, body = family.shape.head, ir.atoms(family.shape.body)
        members = live(family, body, [self._views[atom.relation] for atom in body])
        if (keys := family.keys(head, members)) is not None:
            wanted = {fact[0] for fact in ranks}
            members = [member for member, key in zip(members, keys, strict=True) if key in wanted]
        if not members:
            return
        own = [f"vr{at}" for at in range(len(body))]
        steps: list[ir.Step] = [
            replace(
                bench.rows(Rows((*head.arguments, "vr"), tuple((*it, rank) for it, rank in ranks.items()))),
                size=0,
            ),
            *(
                scanned(
                    Atom(it.relation, (*it.arguments, rank)),
                    self._views[it.relation],
                    family.keys(it, members),
                )
                for it, rank in zip(body, own, strict=True)
            ),
            *(Test("before", (rank, "vr")) for rank in own),
            *(step for step in family.shape.body if not isinstance(step, Atom)),
        ]
        values: list[Argument] = [*head.arguments, *(each for atom in body for each in atom.arguments)]
        names, width = [f"x{at}" for at in range(len(values))], len(head.arguments)
        query = bench.of_family(family, members, tuple(steps), [*values, *own], [*names, *own], self._view)
        latest = f"greatest({', '.join(('0', '0', *own))}) + x0 * 0, {', '.join((*own, *names))}"
        order = f"row_number() OVER (PARTITION BY {', '.join(names[:width])} ORDER BY {latest})"
        for row in self._database.rows(
            f"SELECT {', '.join(names)} FROM (SELECT *, {order} AS n FROM ({query}) AS x) AS x WHERE n = 1"
        ):
            del ranks[row[:width]]
            yield from _instances(body, row[width:])

    def _view(self, atom: Atom) -> View:
        return self._views[atom.relation]

    def _plain(self, rule: Rule) -> Rule:
        """With no budget, and with its body twice if it equates what that finds."""
        body = ir.rewritten(rule.body, lambda it: replace(it, budget=None) if isinstance(it, Compute) else it)
        if not rule.equates:
            return Rule(rule.head, body)
        value, *shared = rule.head.arguments

        def other(each: Argument) -> Argument:
            return each if isinstance(each, int) or each in shared else f"{each}o"

        return Rule(Atom(LINKS, (self._same, value, other(value))), (*body, *ir.substituted(body, other)))


def _instances(atoms: Sequence[Atom], row: Sequence[int]) -> list[Atom]:
    cells = iter(row)
    return [Atom(atom.relation, tuple(islice(cells, len(atom.arguments)))) for atom in atoms]
