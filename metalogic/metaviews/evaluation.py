"""Runs a plan: each level answers its own goals, and the answers are combined as relations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import Literal, cast

from metalogic.metaviews.levels import Domain, Level
from metalogic.metaviews.plans import Ask, Either, Move, Plan, Test, Within, Without, plan
from metalogic.metaviews.relations import UNIT, Algebra, Relation, Row
from metalogic.results import Answers, LedgerEntry, Status
from metalogic.results.certainty import verdict_of
from metalogic.session.clock import current_clock
from metalogic.session.state import ONLY_HIDDEN, Session
from metalogic.translator.languages import DefiningQuery
from metalogic.translator.languages.formulas import positive_variables
from metalogic.translator.languages.levels import parse_levelled_goal, variables
from metalogic.translator.model.expressions import Definitions, terms_of, used_definitions
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import (
    And,
    Argument,
    Goal,
    Holds,
    Neg,
    Or,
    Query,
    Same,
    Unprovable,
    Var,
    subgoals,
)
from metalogic.translator.model.terms import MO, Term
from metalogic.translator.store.conclusions import by_meaning
from metalogic.worker import wire

_BATCH = 200
"""Rows for one question. Planning a disjunction takes more than linear time."""

_ROW = Var("row ")


class InconsistentLevelError(Exception):
    def __init__(self, session: Session, answers: Answers) -> None:
        self.session, self.answers = session, answers


class Evaluation:
    """One goal with `@`."""

    def __init__(self, domain: Domain, goal: str, everything: bool = False) -> None:
        self.domain = domain
        self.query, notices = parse_levelled_goal(goal, domain.names)
        self.plan = plan(self.query.goal, self.query.variables)
        self.notes = dict.fromkeys(notice.cause for notice in notices)
        self.inconsistent: Session | None = None
        self._everything: bool | Literal["names"] = everything
        self._algebra = Algebra(self._canonical)
        self._asked: dict[tuple[Level, Ask, object], Relation] = {}

    def answers(self, limit: int | None = None) -> Answers:
        shown = self.query.variables
        names = tuple(each.name for each in shown)
        try:
            found = self._algebra.union(shown, [self.run(self.plan, self.domain, UNIT)])
            hidden = found if found.rows or not shown else self._unshown(self.plan, self.domain, UNIT)
        except InconsistentLevelError as error:
            self.inconsistent = error.session
            return replace(error.answers, variables=names, rows=(), notes=tuple(self.notes))
        if hidden.rows and not found.rows:
            self.notes[ONLY_HIDDEN] = None
        verdict = verdict_of(
            bool(hidden.rows), found.gaps if hidden.rows else hidden.gaps, is_closed=not shown
        )
        rows = tuple(_ordered(found.rows)[:limit])
        return Answers(verdict.status, verdict.complete, verdict.gaps, (), tuple(self.notes), names, rows)

    def run(self, moves: Plan, level: Level, rows: Relation) -> Relation:
        """The rows, each extended in every way in which the plan holds of it."""
        for move in moves:
            rows = self.move(move, level, rows)
        return rows

    def move(self, move: Move, level: Level, rows: Relation) -> Relation:
        match move:
            case Ask():
                return self._algebra.join(rows, self._ask(move, level))
            case Test():
                return self._test(move, level, rows)
            case Without(goal, inner):
                asked = rows.projected(rows.shared(variables(goal)))._replace(gaps=())
                return self._algebra.minus(rows, self._unshown(inner, level, asked).projected(asked.columns))
            case Either(_, branches, columns):
                found = [self.run(branch, level, rows) for branch in branches]
                return self._algebra.union(found[0].shared(columns.union(rows.columns)), found)
            case Within():
                found = [self._within(move, *each) for each in self.levels(move, level, rows)]
                if not found:
                    return Relation(
                        tuple(dict.fromkeys((*rows.columns, *variables(move.goal)))), [], rows.gaps
                    )
                return found[0] if len(found) == 1 else self._algebra.union(found[0].columns, found)

    def levels(
        self, move: Within, level: Level, rows: Relation
    ) -> Iterator[tuple[Level, Relation, tuple[LedgerEntry, ...]]]:
        """Each level that `@` leads to, with its share of the rows and the gaps of its selection."""
        selection = move.goal.selection
        if selection is None or move.selector is None:
            yield level.domain.meta, rows, ()
            return
        shares: dict[Row, list[Row]] = {} if selection.parameters else {(): []}
        for values, row in zip(rows.cells(selection.parameters), rows.rows, strict=True):
            shares.setdefault(values, []).append(row)
        for values, share in shares.items():
            chosen = self._unshown(move.selector, level.domain, Relation(selection.parameters, [values]))
            ids = frozenset(name for (name,) in chosen.cells((selection.axiom,)) if isinstance(name, str))
            yield level.domain.selection(ids), rows._replace(rows=share), chosen.gaps

    def _unshown(self, moves: Plan, level: Level, rows: Relation) -> Relation:
        """Runs a plan whose answers nobody reads. Tautologies count there, to refute or to select."""
        before, self._everything = self._everything, self._everything or "names"
        try:
            return self.run(moves, level, rows)
        finally:
            self._everything = before

    def unfiltered(self, moves: Plan, level: Level, rows: Relation) -> bool:
        """Whether the plan holds at a level that the goal does not ask, and that may be inconsistent."""
        notes = dict(self.notes)
        try:
            return bool(self.run(moves, level, rows).rows)
        except InconsistentLevelError:
            self.notes = notes
            return False

    def _within(self, move: Within, level: Level, rows: Relation, gaps: tuple[LedgerEntry, ...]) -> Relation:
        found = self.run(move.plan, level, rows)
        if not (gaps and rows.rows):
            return found
        rules = (sentence for part in level.domain.parts for sentence in part.sentences)
        return _with_gaps(found, gaps, _is_negated(move.goal.goal) or any(map(negates, rules)))

    def query_for(self, goal: Goal, columns: tuple[Var, ...]) -> Query:
        """A part of the goal as a query, with the class expressions that it uses."""
        used: Definitions = {}
        for atom in _atoms(goal):
            used |= used_definitions(atom, self.query.definitions)
        return by_meaning(DefiningQuery(goal, columns, used))

    def _ask(self, move: Ask, level: Level) -> Relation:
        key = level, move, self._everything
        if key not in self._asked:
            named = (each for each in positive_variables(move.goal) if not each.name.startswith("_"))
            found = self._answer(level, move.goal, tuple(dict.fromkeys((*move.columns, *named))))
            self._asked[key] = found if found.columns == move.columns else found.projected(move.columns)
        return self._asked[key]

    def _test(self, move: Test, level: Level, rows: Relation) -> Relation:
        if (compared := self._compared(move.goal, rows)) is not None:
            return compared
        given = rows.projected(rows.shared(variables(move.goal)))
        new = tuple(each for each in move.columns if each not in given.columns)
        found: list[Row] = []
        gaps: list[LedgerEntry] = []
        for start in range(0, len(given.rows), _BATCH):
            batch = given.rows[start : start + _BATCH]
            numbered: dict[object, Row] = {f"<urn:metalogic:row:{at}>": row for at, row in enumerate(batch)}
            table = Or(
                tuple(equations((_ROW, *given.columns), (str(at), *row)) for at, row in numbered.items())
            )
            answered = self._answer(level, And((table, move.goal)), (_ROW, *new))
            found += (numbered[row[0]] + row[1:] for row in answered.rows)
            gaps += answered.gaps
        return self._algebra.join(rows, Relation(given.columns + new, found, tuple(dict.fromkeys(gaps))))

    def _compared(self, goal: Goal, rows: Relation) -> Relation | None:
        """An equation between two variables needs no reasoner."""
        if not (isinstance(goal, Same) and isinstance(goal.left, Var) and isinstance(goal.right, Var)):
            return None
        known, other = (goal.left, goal.right) if goal.left in rows.columns else (goal.right, goal.left)
        values = rows.cells((known,))
        if other not in rows.columns:
            extended = [row + value for row, value in zip(rows.rows, values, strict=True)]
            return Relation((*rows.columns, other), extended, rows.gaps)
        keys = zip(
            rows.rows, self._algebra.keys(values), self._algebra.keys(rows.cells((other,))), strict=True
        )
        return rows._replace(rows=[row for row, one, two in keys if (one == two) == (goal.operator == "=")])

    def session_for(self, level: Level, query: Query) -> Session:
        """Arithmetic alone goes to an empty session, so that it depends on no level's consistency."""
        atoms = list(_atoms(query.goal))
        if not atoms:
            return self.domain.session.scratch()
        if level is level.domain:
            vocabulary = self.domain.schema.parts[0]
            for term in (term for atom in atoms for term in terms_of(atom)):
                if term in MO and vocabulary.mentions(term):
                    self.notes[
                        f"{self.domain.names.show(term)} is asked of the domain; is @ meta missing?"
                    ] = None
        level.prepare(query)
        return level.session

    def _answer(self, level: Level, goal: Goal, columns: tuple[Var, ...]) -> Relation:
        if (deadline := current_clock().deadline) and deadline.has_passed:
            return Relation(columns, [], (LedgerEntry("limit", "the question", deadline.reason),))
        query = self.query_for(goal, columns)
        session = self.session_for(level, query)
        answers = session.answers(query, everything=self._everything)
        if answers.status is Status.INCONSISTENT:
            which = "the selection of axioms" if level is level.domain else "the metaview"
            if level is not self.domain:
                self.notes[f"it is {which} that contradicts itself"] = None
            raise InconsistentLevelError(session, answers)
        return Relation(columns, answers.rows, answers.gaps)

    def _canonical(self, terms: list[Term]) -> Iterable[Term]:
        reply = self.domain.session.reasoner.ask(f"canonical({wire.listed(map(wire.atom, terms))})")
        return cast(list[Term], reply["terms"])


def equations(columns: Iterable[Var], row: Row) -> And:
    return And(
        tuple(Same("=", each, cast(Argument, value)) for each, value in zip(columns, row, strict=True))
    )


def _with_gaps(found: Relation, gaps: tuple[LedgerEntry, ...], is_negated: bool) -> Relation:
    """The answers to a goal over axioms of which some may be missing. Those could refute a negation."""
    return Relation(found.columns, [] if is_negated else found.rows, (*found.gaps, *gaps))


def _is_negated(goal: Goal) -> bool:
    return any(isinstance(each, Unprovable) and any(_atoms(each)) for each in subgoals(goal))


def _atoms(goal: Goal) -> Iterator[Holds | Neg]:
    return (each for each in subgoals(goal) if isinstance(each, Holds | Neg))


def _ordered(rows: Iterable[Row]) -> list[Row]:
    is_flat = all(isinstance(cell, str) for cell in chain.from_iterable(rows))
    return sorted(rows) if is_flat else sorted(rows, key=repr)
