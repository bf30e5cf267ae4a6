"""The solutions of a conjunction of triple patterns, from one request to the reasoner."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import cast

from metalogic.results import Status, Verdict
from metalogic.session.state import Session
from metalogic.sparql.bounds import Bounds
from metalogic.sparql.graphs.lists import CELL_PREFIX, Lists
from metalogic.sparql.graphs.patterns import as_stored, substituted, variables
from metalogic.sparql.graphs.source import Seeds
from metalogic.sparql.stopping import Stopped, check_time
from metalogic.sparql.syntax.algebra import Row, is_anonymous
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
_FIRST_BATCH = 1000
_GROWTH = 30
_STRUCTURAL = CONSTRUCTORS.union(LIST_VALUED, LIST_PREDICATES)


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

    def __init__(self, session: Session, opened: set[Var]) -> None:
        self.session, self.opened = session, opened
        self.notes: dict[str, None] = {}
        """What the reasoner has said beside its answers."""
        self._known: dict[object, tuple[Bounds, bool]] = {}

    @cached_property
    def lists(self) -> Lists:
        return Lists(self.session.ontology)

    @property
    def has_asked(self) -> bool:
        return bool(self._known)

    def bounds(
        self,
        atoms: Sequence[Holds],
        seeds: Seeds | None = None,
        definitions: Definitions | None = None,
        hidden: frozenset[Var] = frozenset(),
        limit: int | None = None,
    ) -> Bounds:
        """The distinct solutions. `hidden` variables are existential. The same request is not made twice.

        With a `limit` they come in ever larger batches, so that a larger limit only adds rows at the end.
        """
        seed = _seed(atoms, seeds or {})

        def batch(size: int | None) -> tuple[Bounds, bool]:
            if (key := (tuple(atoms), seed, hidden, size)) not in self._known:
                self._known[key] = self._ask(atoms, seed, definitions or {}, hidden, size)
            return self._known[key]

        if limit is None:
            return batch(None)[0]
        found, is_cut = batch(size := _FIRST_BATCH)
        while is_cut and len(found.rows) < limit:
            more, is_cut = batch(size := size * _GROWTH)
            rows = {tuple(row.values()): row for row in (*found.rows, *more.rows)}
            found = Bounds(list(rows.values()), more.gaps)
        return Bounds(found.rows) if is_cut else found

    def _ask(
        self,
        atoms: Sequence[Holds],
        seed: tuple[Var, frozenset[Term]] | None,
        definitions: Definitions,
        hidden: frozenset[Var],
        size: int | None,
    ) -> tuple[Bounds, bool]:
        """The solutions among the first `size` answers, and whether the search was cut off there."""
        check_time()
        if not atoms or any(_is_no_triple(atom) for atom in atoms if atom.subject not in hidden):
            reply = self.session.ask("clashes")
            if reply.get("clashes"):
                raise Stopped(self.session.reporter.verdict(reply, found=False))
            return Bounds([] if atoms else [{}]), False
        shown = tuple(each for each in dict.fromkeys(variables(*atoms)) if each not in hidden)
        goal = self._goal(atoms)
        if seed:
            name, values = seed
            cases = ((value, substituted(atoms, {name: value})) for value in sorted(values))
            goal = Or(tuple(And((Same("=", name, value), self._goal(case))) for value, case in cases))
        query = by_meaning(DefiningQuery(goal, shown, definitions))
        answers = self.session.answers(query, enough=size, everything=True)
        if answers.status is Status.INCONSISTENT:
            raise Stopped(Verdict(answers.status, True, clashes=answers.clashes))
        self.notes.update(dict.fromkeys(answers.notes))
        found = answers.rows
        if any(isinstance(value, tuple) for row in found for value in row):
            found = tuple(tuple(map(self.lists.name, row)) for row in found)
        rows = [cast(Row, dict(zip(answers.variables, row, strict=True))) for row in found]
        rows = self._legal(rows, atoms, shown) + self._cells(atoms, shown)
        return Bounds(rows, answers.gaps), size is not None and len(found) >= size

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
                or (
                    is_helper(value)
                    and not (variable in opened and (value in defined or is_anonymous(variable)))
                )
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
