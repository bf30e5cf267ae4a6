"""The solutions of a conjunction of triple patterns, from one request to the reasoner."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

from metalogic.results import LedgerEntry, Status, Verdict
from metalogic.session.clock import Clock, current_clock
from metalogic.session.state import Session
from metalogic.sparql.lists import CELL_PREFIX, Lists
from metalogic.sparql.patterns import Row, Seeds, as_stored, substituted, variables
from metalogic.translator.languages import DefiningQuery
from metalogic.translator.model.expressions import Definitions
from metalogic.translator.model.sentences import And, Goal, Holds, Or, Same, Var
from metalogic.translator.model.terms import OWL, RDF, Term, is_helper, is_iri, is_literal
from metalogic.translator.model.vocabulary import (
    CONSTRUCTORS,
    DATA_RANGE_TYPES,
    LIST_VALUED,
    is_builtin_datatype,
)
from metalogic.translator.store.conclusions import by_meaning

LIST_PREDICATES = (RDF.first, RDF.rest)

_MOST_SEEDS = 32
_WRITING_SECONDS = 0.2
_STRUCTURAL = CONSTRUCTORS.union(LIST_VALUED, LIST_PREDICATES)


class Stopped(Exception):
    """The query has no result: the input is inconsistent, or time ran out."""

    def __init__(self, verdict: Verdict) -> None:
        self.verdict = verdict


@dataclass
class Progress:
    """The time that a query has, and the gaps that it has met. `doubts` counts each meeting."""

    clock: Clock = field(default_factory=current_clock)
    gaps: dict[LedgerEntry, None] = field(default_factory=dict)
    doubts: int = 0

    def note(self, gaps: Sequence[LedgerEntry]) -> None:
        self.gaps.update(dict.fromkeys(gaps))
        self.doubts += bool(gaps)

    def check_time(self) -> None:
        """Raises Stopped once there is no time left even to join the rows found so far."""
        if (deadline := self.clock.deadline) and deadline.for_results <= _WRITING_SECONDS:
            limit = LedgerEntry("limit", "the question", deadline.reason)
            raise Stopped(Verdict(Status.UNKNOWN, False, (limit,)))


def structural(atoms: Iterable[Holds]) -> set[Var]:
    """The variables that these atoms take apart as expressions, or leave open to be anything."""
    found: set[Var] = set()
    for atom in atoms:
        is_kind = atom.predicate == RDF.type and atom.object in (OWL.Restriction, *DATA_RANGE_TYPES)
        if is_kind or isinstance(atom.predicate, Var) or atom.predicate in _STRUCTURAL - {OWL.inverseOf}:
            found.update(variables(atom.subject, atom.object))
    return found


class Matcher:
    """One graph's entailments. Only the variables in `opened` may stand for anonymous expressions."""

    def __init__(self, session: Session, progress: Progress, opened: set[Var]) -> None:
        self.session, self.progress, self.opened = session, progress, opened
        self._known: dict[object, tuple[list[Row], tuple[LedgerEntry, ...]]] = {}

    @cached_property
    def lists(self) -> Lists:
        return Lists(self.session.ontology)

    def rows(
        self,
        atoms: Sequence[Holds],
        seeds: Seeds | None = None,
        definitions: Definitions | None = None,
        hidden: frozenset[Var] = frozenset(),
    ) -> list[Row]:
        """The distinct solutions. `hidden` variables are existential. The same request is not made twice."""
        seed = _seed(atoms, seeds or {})
        key = tuple(atoms), seed, hidden
        if key not in self._known:
            self._known[key] = self._ask(atoms, seed, definitions or {}, hidden)
        rows, gaps = self._known[key]
        self.progress.note(gaps)
        return rows

    def _ask(
        self,
        atoms: Sequence[Holds],
        seed: tuple[Var, frozenset[Term]] | None,
        definitions: Definitions,
        hidden: frozenset[Var],
    ) -> tuple[list[Row], tuple[LedgerEntry, ...]]:
        self.progress.check_time()
        if not atoms or any(_is_no_triple(atom) for atom in atoms if atom.subject not in hidden):
            reply = self.session.ask("clashes")
            if reply.get("clashes"):
                raise Stopped(self.session.reporter.verdict(reply, found=False))
            return [] if atoms else [{}], ()
        shown = tuple(each for each in dict.fromkeys(variables(*atoms)) if each not in hidden)
        goal = self._goal(atoms)
        if seed:
            name, values = seed
            cases = ((value, substituted(atoms, {name: value})) for value in sorted(values))
            goal = Or(tuple(And((Same("=", name, value), self._goal(case))) for value, case in cases))
        query = by_meaning(DefiningQuery(goal, shown, definitions))
        answers = self.session.answers(query, everything=True)
        if answers.status is Status.INCONSISTENT:
            raise Stopped(Verdict(answers.status, True, clashes=answers.clashes))
        found = answers.rows
        if any(isinstance(value, tuple) for row in found for value in row):
            found = tuple(tuple(map(self.lists.name, row)) for row in found)
        rows = [cast(Row, dict(zip(answers.variables, row, strict=True))) for row in found]
        return self._legal(rows, atoms, shown) + self._cells(atoms, shown), answers.gaps

    def _goal(self, atoms: Sequence[Holds]) -> Goal:
        def unnamed(atom: Holds) -> Holds:
            if isinstance(atom.object, str) and atom.object.startswith(CELL_PREFIX):
                return Holds(atom.predicate, atom.subject, self.lists.members(atom.object))
            return atom

        return And(tuple(as_stored(unnamed(atom)) for atom in atoms))

    def _legal(self, rows: list[Row], atoms: Sequence[Holds], shown: Sequence[Var]) -> list[Row]:
        """An answer makes RDF triples of the pattern, from the terms of the input and of the vocabulary."""
        subjects, predicates = {atom.subject for atom in atoms}, {atom.predicate for atom in atoms}
        opened = self.opened | structural(atoms)
        defined = self.session.ontology.definitions
        for variable in shown:
            if illegal := {
                value
                for value in {row[variable.name] for row in rows}
                if value is None
                or (is_helper(value) and not (variable in opened and value in defined))
                or (is_literal(value) and variable in subjects)
                or (not is_iri(value) and variable in predicates)
            }:
                rows = [row for row in rows if row[variable.name] not in illegal]
        return rows

    def _cells(self, atoms: Sequence[Holds], shown: Sequence[Var]) -> list[Row]:
        """The solutions of a lone triple pattern among the cells of OWL's lists."""
        atom = atoms[0]
        if len(atoms) > 1 or not (isinstance(atom.predicate, Var) or atom.predicate in LIST_PREDICATES):
            return []
        found: dict[tuple[Term, ...], Row] = {}
        for triple in self.lists.triples():
            row: Row = {}
            pairs = zip((atom.subject, atom.predicate, atom.object), triple, strict=True)
            if all(
                term == (row.setdefault(it.name, term) if isinstance(it, Var) else it) for it, term in pairs
            ):
                row = {each.name: row[each.name] for each in shown}
                found[tuple(row.values())] = row
        return list(found.values())


def _is_no_triple(atom: Holds) -> bool:
    """Whether the atom needs a literal as its subject."""
    in_datatype = (
        atom.predicate == RDF.type and isinstance(atom.object, str) and is_builtin_datatype(atom.object)
    )
    return in_datatype or (isinstance(atom.subject, str) and is_literal(atom.subject))


def _seed(atoms: Sequence[Holds], seeds: Seeds) -> tuple[Var, frozenset[Term]] | None:
    """A variable predicate would list the whole graph, so a few known values of one end are put in."""
    open_atoms = [atom for atom in atoms if isinstance(atom.predicate, Var)]
    usable = [
        (each, values)
        for each in variables(*open_atoms)
        if 0 < len(values := seeds.get(each.name, frozenset())) <= _MOST_SEEDS
        and not any(is_literal(value) or value.startswith(CELL_PREFIX) for value in values)
    ]
    return min(usable, key=lambda seed: len(seed[1]), default=None)
