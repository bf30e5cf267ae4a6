"""All that follows from the input: rounds, merges, and new rules when the schema has grown."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple
from itertools import chain
from typing import Any

from metalogic.bulk.closure.bench import Bench, scanned
from metalogic.bulk.closure.equality import Groups
from metalogic.bulk.closure.facts import WIDTHS, Facts, Segment, View, columns
from metalogic.bulk.closure.outline import PLAIN
from metalogic.bulk.closure.rounds import Rounds, live
from metalogic.bulk.closure.spellings import DOUBTFUL, RESPELT, by_value
from metalogic.bulk.closure.store import Store
from metalogic.bulk.loading import TERMS
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.families import families
from metalogic.bulk.rules.planner import Gap, Meanwhile, Plan, Tried
from metalogic.bulk.rules.steps import CLASH, LINKS, MEMBERS, STATED, Atom, Rule, Scan, Steps
from metalogic.bulk.rules.values import Calculator
from metalogic.translator.model.terms import Triple
from metalogic.translator.store.ontology import Part

_MOST_UNITED = 24


class Closure:
    """One that is made from a `base` shares its tables, and must be closed before that changes.

    `on_round` is called between rounds. Only the closure that `is_kept` has checkpoints.
    """

    plan: Plan

    def __init__(
        self, store: Store, on_round: Callable[[Closure], None], base: Closure | None = None
    ) -> None:
        self.store, self._on_round = store, on_round
        self.database, self.lexicon = store.database, store.lexicon
        self.is_kept = False
        self.round = 0
        self.late: set[Triple] = set()
        """The schema facts that the database has derived."""
        self.tried: dict[int, Tried] = {}
        self.names: dict[int, int] = {}
        """The representative of each constant of the rules that has one."""
        self.renamings: list[dict[int, int]] = []
        """All that `names` has been."""
        self.clashes: list[Rule] = []
        """The rules for a clash whose bodies hold."""
        self._parts: list[Part] = list(base._parts) if base else []
        self._seconds: float = base._seconds if base else 0
        """What is left for trying existential restrictions."""
        self._given_ranks = [0]
        self._has_things = False
        self._rules: set[Rule] = set()
        self._given: set[Atom] = set()
        self._gaps: dict[bool, list[Gap]] = {}
        self.calculator = Calculator(self.database, self.lexicon, store.ask)
        self._take_up(base._state() if base else None)
        if base:
            self.plan, self.tried, self.names = base.plan, dict(base.tried), base.names
            self._rules, self._given = base._rules, set(base._given)

    def bench(self) -> Bench:
        return Bench(self.database, self.calculator)

    def close(self) -> None:
        self.groups.close()
        self.facts.close()

    # Making it

    def start(self, parts: Sequence[Part]) -> None:
        """From the database's own triples and the parts, or from where an earlier run got to."""
        self._parts += parts
        state, self.store.restored = self.store.restored, None
        if state and self.is_kept:
            self._take_up(state)
            self.facts.borrowed.clear()
            self.plan = self.store.planner.plan(self.late)
            self.tried = {cls: _tried_from(*outcome) for cls, *outcome in state["tried"]}
            self._seconds = self.plan.seconds
            self._given = set(self.plan.facts)
            self._use_rules(are_new=False)
            if state["is_whole"]:
                self.clashes = self._clashes()
                return
        else:
            self.store.note_literals(parts)
            self._replan(lambda: self._state_triples(parts, f"SELECT s, p, o FROM ({PLAIN}) AS plain"))
        self._saturate()

    def extend(self, parts: Sequence[Part]) -> bool:
        """Takes in more input. False if that changes how the rest is read, so that this is of no use."""
        earlier = self.plan.rules.keys()
        self._parts += parts
        self.store.note_literals(parts)
        self._state_triples(parts)
        self._replan()
        if not earlier <= self.plan.rules.keys():
            return False
        self._saturate()
        return True

    def suppose(self, facts: Iterable[Atom]) -> None:
        self._give(facts)
        self._saturate()

    def provide_for(self, steps: Steps) -> None:
        """The members of owl:Thing are many, and are found only once something reads them."""
        if not self._has_things and any(map(self._is_of_things, ir.atoms(steps))):
            self._has_things, self.is_kept = True, False
            self._use_rules()
            self._saturate()

    def _is_of_things(self, atom: Atom) -> bool:
        return atom.relation == MEMBERS and (
            isinstance(key := atom.arguments[0], str) or key == self.lexicon.thing
        )

    def _start_things(self) -> bool:
        """Once a rule or a condition reads them, and its other atoms have facts."""
        if self._has_things:
            return False
        sizes = {relation: self.facts.view(relation).sizes for relation in WIDTHS}

        def may_match(atom: Atom) -> bool:
            key, own = atom.arguments[0], sizes.get(atom.relation)
            return (
                own is None or self._is_of_things(atom) or (key in own if isinstance(key, int) else bool(own))
            )

        watched = (ir.renamed(steps, self.names) for steps in self.plan.watched)
        if self.groups.with_others([self.lexicon.thing]) or any(
            any(map(self._is_of_things, ir.atoms(body)))
            and all(may_match(it) for it in body if isinstance(it, Atom))
            for body in chain((rule.body for rule in self._rules), watched)
        ):
            self._has_things = True
            self._use_rules()
        return self._has_things

    def _state_triples(self, parts: Sequence[Part], *others: str) -> None:
        with self.bench() as bench:
            triples = by_value(
                self.database, " UNION ALL ".join((self.store.triples_of(parts, bench), *others))
            )
            for relation, cells, test in (
                (LINKS, "p AS k, s AS a, o AS b", "<>"),
                (MEMBERS, "o AS k, s AS a", "="),
            ):
                query = (
                    f"SELECT DISTINCT {cells} FROM ({triples}) AS given WHERE p {test} {self.lexicon.type}"
                )
                segment = self.facts.state(relation, query, is_first=bool(others))
                if segment and not others:
                    rows = f"SELECT * FROM {segment.table}"
                    self._add_given(relation, self.groups.normal(rows, columns(relation)))

    def _replan(self, meanwhile: Meanwhile = None) -> None:
        self.plan = self.store.planner.plan(self.late, meanwhile)
        self.tried, self._seconds = {}, self.plan.seconds
        self._give(self.plan.facts)
        if not self._try_existentials():
            self._use_rules()

    def _give(self, facts: Iterable[Atom]) -> None:
        rows = defaultdict(list)
        for atom in set(facts) - self._given:
            self._given.add(atom)
            rows[atom.relation].append(atom.arguments)
        with self.bench() as bench:
            for relation, own in rows.items():
                query = self.groups.normal(bench.listed(columns(relation), own), columns(relation))
                self._add_given(relation, query, None if self.groups.table else {int(row[0]) for row in own})

    def _add_given(self, relation: str, query: str, keys: set[int] | None = None) -> None:
        if segment := self.facts.add(relation, [query], keys):
            self._given_ranks.append(segment.rank)

    def all_rules(self) -> list[Rule]:
        """As Prolog gave them."""
        return [*self.plan.rules, *(rule for each in self.tried.values() for rule in each.rules)]

    def _use_rules(self, are_new: bool = True) -> None:
        rules, plan, thing = self.all_rules(), self.plan, self.lexicon.thing
        watched = plan.watched
        if self.groups.table:
            self.names = self.groups.winners(
                ir.constants(chain(*watched, *((it.head, *it.body) for it in rules)))
            )
            self.renamings += [self.names] * (self.names not in self.renamings)
            rules = [ir.renamed_rule(rule, self.names) for rule in rules]
        of_thing = MEMBERS, (thing,)
        used = [
            it for it in rules if self._has_things or (it.head.relation, it.head.arguments[:1]) != of_thing
        ]
        self.rounds.use(used, set(used) - self._rules if are_new else ())
        self._rules = set(used)
        self.calculator.allow(plan.budget, sum(sum(each.sizes.values()) for each in self.facts.stated))

    def _saturate(self) -> None:
        self._gaps = {}
        while True:
            self._merge(literals=False)
            if self.rounds.step():
                self.round += 1
                if self.is_kept and self.store.workspace.checkpoints.is_due:
                    self._save(is_whole=False)
                self._on_round(self)
            elif not (self._start_things() or self._learn_schema() or self._try_existentials()):
                self.clashes = self._clashes()
                if self.clashes or not self._merge(literals=True):
                    break
        if self.is_kept:
            self._save(is_whole=True)

    def _merge(self, literals: bool) -> bool:
        if is_merged := self.groups.merge(literals, min(self.rounds.marks.values(), default=-1)):
            self._use_rules()
        return is_merged

    def late_facts(self) -> list[Atom]:
        """Those with a key of the schema that neither the input nor Prolog gave."""
        found = []
        for relation in (LINKS, MEMBERS):
            view = self.facts.view(relation)
            keys = {key for own, key in self.plan.schema_keys if own == relation}
            derived = View(relation, (each for each in view.segments if each not in self.facts.stated))
            if keys := keys & derived.sizes.keys():
                rows = f"""SELECT {", ".join(columns(relation))} FROM ({derived.query(keys)}) AS x
                    WHERE k IN ({_listed(keys)}) AND r NOT IN ({_listed(self._given_ranks)})"""
                found += [Atom(relation, row) for row in self.database.rows(rows)]
        return found

    def _learn_schema(self) -> bool:
        triples = [self.triple(atom) for atom in self.late_facts()]
        texts = self.lexicon.texts(chain(*triples))
        late = {(texts[s], texts[p], texts[o]) for s, p, o in triples}
        if is_new := not late <= self.late:
            self.late |= late
            self._replan()
        return is_new

    def triple(self, atom: Atom) -> tuple[int, int, int]:
        key, subject, *value = map(int, atom.arguments)
        return (subject, key, value[0]) if value else (subject, self.lexicon.type, key)

    def _try_existentials(self) -> bool:
        sizes = self.facts.view(MEMBERS).sizes
        classes = {it.cls for it in self.plan.existentials if self.names.get(it.cls, it.cls) in sizes}
        if untried := classes - self.tried.keys():
            found, self._seconds = self.store.planner.tried(self.late, untried, self._seconds)
            self.tried |= found
            self._use_rules()
        return bool(untried)

    # Reading it

    def _clashes(self) -> list[Rule]:
        rules = [rule for rule in self.plan.rules if rule.head.relation == CLASH]
        return [rules[at] for at in sorted(self.holding([rule.body for rule in rules]))]

    def gaps(self, of_unnamed: bool = False) -> list[Gap]:
        """The ledger's entries that count. `of_unnamed` is for a goal that an unnamed thing may answer."""
        plan = self.plan
        if False not in self._gaps:
            watched = {repr(gap) for gap, _ in plan.conditions}
            self._gaps[False] = [
                *(gap for gap in plan.gaps if repr(gap) not in watched),
                *self._met([*plan.conditions, *self._unnamed_conditions(is_whole=False)]),
                *self.calculator.stopped.values(),
            ]
        if of_unnamed and True not in self._gaps:
            self._gaps[True] = self._gaps[False] + self._met(self._unnamed_conditions(is_whole=True))
        return list(self._gaps[of_unnamed])

    def _unnamed_conditions(self, is_whole: bool) -> list[tuple[Gap, Steps]]:
        """A class that was not tried has no members."""
        tried = (each for each in self.plan.existentials if each.cls in self.tried)
        return [(each.gap, each.steps) for each in tried if self.tried[each.cls].is_whole == is_whole]

    def _met(self, conditions: Sequence[tuple[Gap, Steps]]) -> list[Gap]:
        return [conditions[at][0] for at in sorted(self.holding([steps for _, steps in conditions]))]

    def holding(self, bodies: Sequence[Steps]) -> set[int]:
        """The positions of those that hold."""
        found = {at for at, body in enumerate(bodies) if not body}
        rules = (
            Rule(Atom(CLASH, (at,)), ir.renamed(body, self.names)) for at, body in enumerate(bodies) if body
        )
        views = {relation: self.facts.view(relation) for relation in WIDTHS}
        with self.bench() as bench:
            queries = []
            for family in families((rule, None) for rule in rules):
                head, body = family.shape.head, family.shape.body
                needed = [step for step in body if isinstance(step, Atom)]
                if members := live(family, needed, [views[atom.relation] for atom in needed]):
                    query = bench.of_family(
                        family, members, body, head.arguments, "n", lambda it: views[it.relation]
                    )
                    queries.append(f"SELECT DISTINCT n FROM ({query}) AS holding")
            for start in range(0, len(queries), _MOST_UNITED):
                rows = self.database.rows(" UNION ALL ".join(queries[start : start + _MOST_UNITED]))
                found.update(at for (at,) in rows)
        return found

    def scan(self, atom: Atom) -> Scan:
        """The facts that match, under each of their names."""
        if atom.relation == STATED:
            return Scan(atom.arguments, self.stated(), ("p", "s", "o"), self.facts.size)
        constants = {each for each in atom.arguments if isinstance(each, int)}
        [atom] = ir.atoms(ir.renamed((atom,), self.groups.winners(constants)))
        key, names = atom.arguments[0], columns(atom.relation)
        scan = scanned(atom, self.facts.view(atom.relation), [key] if isinstance(key, int) else None)
        variable = [name for name, each in zip(names, atom.arguments, strict=True) if isinstance(each, str)]
        return Scan(scan.arguments, self.groups.expanded(scan.query, names, variable), names, scan.size)

    def stated(self) -> str:
        """A query for `s`, `p` and `o` of the plain triples of the input, by value."""
        return self.as_triples(*(View(relation, self.facts.stated).query() for relation in (LINKS, MEMBERS)))

    def held(self, bench: Bench) -> str:
        """The same for those that Python holds, as they were written."""
        return self.store.triples_of(self._parts, bench)

    def as_triples(self, links: str, members: str) -> str:
        return f"""SELECT a AS s, k AS p, b AS o FROM ({links}) AS links
            UNION ALL SELECT a, CAST({self.lexicon.type} AS BIGINT), k FROM ({members}) AS members"""

    # Checkpoints

    def _save(self, is_whole: bool) -> None:
        shared = filter(self.database.has, (TERMS, RESPELT, DOUBTFUL))
        tables = [*shared, *self.facts.tables(), *filter(None, [self.groups.table])]
        self.store.save(tables, self._state() | {"is_whole": is_whole})

    def _state(self) -> dict[str, Any]:
        facts = self.facts
        return {
            "facts": [
                [(*astuple(each)[:3], list(each.sizes.items())) for each in segments]
                for segments in (facts.segments, facts.stated, facts.retired)
            ],
            "rank": facts.rank,
            "groups": self.groups.table,
            "marks": self.rounds.marks,
            "round": self.round,
            "late": sorted(self.late),
            "tried": [
                (cls, list(map(astuple, rules)), is_whole) for cls, (rules, is_whole) in self.tried.items()
            ],
            "renamings": [list(each.items()) for each in self.renamings],
            "given_ranks": self._given_ranks,
            "has_things": self._has_things,
            "computed": self.calculator.state(),
        }

    def _take_up(self, state: dict[str, Any] | None) -> None:
        lists = (
            [Segment(table, relation, rank, dict(sizes)) for table, relation, rank, sizes in own]
            for own in (state["facts"] if state else ())
        )
        self.facts = Facts(self.database, *lists)
        self.groups = Groups(self.facts, self.lexicon.same, state["groups"] if state else None)
        self.rounds = Rounds(self.facts, self.lexicon.same, self.bench, state["marks"] if state else {})
        if state:
            self.facts.rank, self.round, self._has_things = state["rank"], state["round"], state["has_things"]
            self.late = set(map(tuple, state["late"]))
            self.renamings = list(map(dict, state["renamings"]))
            self._given_ranks = list(state["given_ranks"])
            self.calculator.take_up(state["computed"])


def _tried_from(rules: Iterable[Any], is_whole: bool) -> Tried:
    def atom(parts: Any) -> Atom:
        return Atom(parts[0], tuple(parts[1]))

    return Tried([Rule(atom(head), tuple(map(atom, body))) for head, body, _ in rules], is_whole)


def _listed(numbers: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(numbers)))
