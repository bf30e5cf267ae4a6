"""The SQL of one round, for people to read: `translate --to sql`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, closing
from typing import Any, TextIO

from metalogic.bulk.closure.bench import Bench, as_values
from metalogic.bulk.closure.facts import WIDTHS, Segment, View, columns
from metalogic.bulk.closure.rounds import (
    Passes,
    is_joined,
    joined_paths,
    rule_query,
    spread_query,
    transitive_keys,
    variants,
)
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.families import Family, families
from metalogic.bulk.rules.planner import CutShortError
from metalogic.bulk.rules.steps import CLASH, EDGES, LINKS, MEMBERS, Argument, Compute, Rule
from metalogic.bulk.session import BulkSession
from metalogic.session.clock import current_clock
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology

_HEAD = """\
-- One round of the rules, specialised to this schema, in SQL that DuckDB and Spark both read.
--
-- A term is a number, below 0 for a class expression, and terms(id, text) has its spelling.
-- members(k, a) has each class and its member, and links(k, a, b) each property and its pair.
-- A relation X is new_X, which the last round found, and old_X; r is the step that found a fact.
-- What found_X has beyond X is the next round's new_X.
-- Rules that differ only in their names share a statement, which joins a table of those names.
--
-- Between rounds the engine merges names that are owl:sameAs, and compiles the schema facts that it derives.
"""


def write_sql(session: Session, out: TextIO) -> list[Notice]:
    """Gives a notice for each part of the input that the rules do not follow in full."""
    with ExitStack() as stack:
        own = (
            session if isinstance(session, BulkSession) else stack.enter_context(closing(_on_duckdb(session)))
        )
        try:
            plan, entries = own.store.planner.plan(()), own.ledger().entries
            tried, _ = own.store.planner.tried((), (each.cls for each in plan.existentials), plan.seconds)
        except CutShortError:
            deadline = current_clock().deadline
            raise deadline.error("reasoning") if deadline else InputError("a limit was reached") from None
        rules = {rule: {"axiom": ["ext_some"]} for each in tried.values() for rule in each.rules} | plan.rules
        out.write(_HEAD + "".join(f"\n{each}\n" for each in _Script(own, rules).statements()))
    return [Notice(f"{each.text} is {each.use}: {each.reason}", each.place) for each in entries]


def _on_duckdb(session: Session) -> BulkSession:
    settings = session.timeout, session.limits, session.monitor, session.semantics, session.new_upkeep
    other = BulkSession(Reader(), "duckdb", Ontology(session.ontology.prefixes), *settings)
    other.ontology.builtins, other.reasoner.builtins = session.ontology.builtins, session.reasoner.builtins
    for part in session.ontology.parts:
        other.ontology.keep(part)
    return other


class _Paper(Bench):
    """It runs nothing. `notes` says what each table of computed values holds."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self._names: dict[str, str] = {}

    def hold(self, query: str) -> str:
        return query

    def computed(self, step: Compute, inputs: str) -> str:
        if step.text not in self._names:
            self._names[step.text] = name = f"computed_{len(self._names) + 1}"
            self.notes.append(f"{name}(x0, ...) has the inputs and outputs for which this holds: {step.text}")
        return f"SELECT * FROM {self._names[step.text]}"

    def listed(self, names: Sequence[str], rows: Collection[Sequence[Argument]]) -> str:
        return as_values(names, sorted(map(tuple, rows)))


class _Script:
    def __init__(self, session: BulkSession, rules: dict[Rule, Any]) -> None:
        self._reporter, self._lexicon, self._paper = session.reporter, session.store.lexicon, _Paper()
        self._rules = rules
        steps = (step for rule in self._rules for step in (rule.head, *rule.body))
        self._constants = sorted(ir.constants(steps) | {self._lexicon.same})
        self._old, self._new, self._whole = (self._views(prefix) for prefix in ("old_", "new_", ""))

    def _views(self, prefix: str) -> dict[str, View]:
        sizes = dict.fromkeys(self._constants, 1)
        return {each: View(each, [Segment(f"{prefix}{each}", each, 0, sizes)]) for each in WIDTHS}

    def statements(self) -> Iterator[str]:
        texts = self._lexicon.texts(self._constants)
        yield _comment(
            "The terms that the rules name:", *(f"{n:>12}  {self._shown(texts[n])}" for n in self._constants)
        )
        yield from self._passes()
        yield from self._paths()
        rules = ((rule, source) for rule, source in self._rules.items() if is_joined(rule))
        for family in sorted(families(rules), key=lambda it: it.shape.head.relation == CLASH):
            yield self._family(family)

    def _shown(self, text: str) -> str:
        return self._reporter.renderer.term(text) if text[0] in '<"_' else text

    def _passes(self) -> Iterator[str]:
        passes = Passes(self._rules)
        for relation in (LINKS, MEMBERS):
            reached = ((key, *each) for key in self._constants for each in passes.reached(relation, key))
            if rows := [(near, far, int(flip)) for near, far, flip in reached]:
                about = "Each hierarchy, composed into one step. A flip is for an inverse."
                yield _insert(about, relation, [spread_query(self._paper, self._new[relation], rows)])

    def _paths(self) -> Iterator[str]:
        if keys := transitive_keys(self._rules):
            new, whole = (self._paper.only(views[LINKS], keys) for views in (self._new, self._whole))
            about = (
                f"Transitive properties. Once there are many paths, the engine joins only {EDGES} to them."
            )
            yield _insert(about, LINKS, [joined_paths(new, whole), joined_paths(whole, new)])

    def _family(self, family: Family[dict[str, list[str]]]) -> str:
        head, body, paper = family.shape.head, family.shape.body, self._paper
        about = sorted({self._source(each) for each in family.members.values()})
        if head.relation == CLASH:
            query = paper.of_family(family, family.members, body, (), (), lambda it: self._whole[it.relation])
            statement = f"{_comment('A row here is a clash.')}\n{_indented(query)};"
        else:
            ways = variants(family, self._new, self._old, self._whole, is_fresh=not ir.atoms(body))
            queries = [rule_query(paper, family, *each, self._lexicon.same) for each in ways]
            statement = _insert("", head.relation, queries)
        about, paper.notes = [*about, *paper.notes], []
        return f"{_comment(*about)}\n{statement}"

    def _source(self, source: dict[str, list[str]]) -> str:
        if "rule" in source and (rule := self._reporter.sentence(source)):
            return self._reporter.renderer.sentence(rule)
        return next(iter(source.values()))[0].replace("_", "-")


def _insert(about: str, relation: str, queries: Sequence[str]) -> str:
    body = "\nUNION ALL\n".join(map(_indented, queries))
    start = f"{_comment(about)}\n" if about else ""
    return f"{start}INSERT INTO found_{relation} ({', '.join(columns(relation))})\n{body};"


def _comment(*lines: str) -> str:
    """No character in a user's text can end it."""
    safe = ("".join(c if c.isprintable() else f"\\u{ord(c):04X}" for c in line) for line in lines)
    return "\n".join(f"-- {line}{' ' * line.endswith(chr(92))}" for line in safe)


def _indented(query: str) -> str:
    """A line for each subquery. The query has no text of the user's."""
    opened: list[bool] = []

    def broken(bracket: re.Match[str]) -> str:
        if bracket[0] == ")":
            return f"\n{'  ' * sum(opened)})" if opened.pop() else ")"
        opened.append(bracket[0] != "(")
        return f"(\n{'  ' * sum(opened)}SELECT" if opened[-1] else "("

    return re.sub(r"\(SELECT|[()]", broken, " ".join(query.split()))
