"""The solutions of a conjunction of triple patterns, from one request to the reasoner."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product
from typing import TypeAlias, cast

from metalogic.results import Status, Verdict
from metalogic.session.state import ONLY_HIDDEN, Session
from metalogic.sparql.bounds import Bounds
from metalogic.sparql.graphs.lists import CELL_PREFIX, Lists
from metalogic.sparql.graphs.patterns import as_stored, substituted, variables
from metalogic.sparql.graphs.source import Seeds
from metalogic.sparql.stopping import Stopped, check_time
from metalogic.sparql.syntax.algebra import Row, is_anonymous
from metalogic.translator.languages import DefiningQuery
from metalogic.translator.model.expressions import Definitions
from metalogic.translator.model.sentences import And, Goal, Holds, Or, Same, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_helper, is_iri, is_literal
from metalogic.translator.model.vocabulary import (
    CONSTRUCTORS,
    DATA_RANGE_TYPES,
    LIST_VALUED,
    is_builtin_datatype,
)
from metalogic.translator.store.conclusions import by_meaning

LIST_PREDICATES = (RDF.first, RDF.rest)

_Case: TypeAlias = tuple[tuple[Var, Term], ...]
"""A value for each of some variables."""

_MOST_CASES = 32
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
        cases = _cases(atoms, seeds or {})

        def batch(size: int | None) -> tuple[Bounds, bool]:
            if (key := (tuple(atoms), cases, hidden, size)) not in self._known:
                self._known[key] = self._ask(atoms, cases, definitions or {}, hidden, size)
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
        cases: tuple[_Case, ...],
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
        goal = Or(tuple(self._in_case(atoms, case) for case in cases)) if cases else self._goal(atoms)
        query = by_meaning(DefiningQuery(goal, shown, definitions))
        is_named = _seeks_classes(atoms) and (self.opened | hidden).isdisjoint(variables(*atoms))
        answers = self.session.answers(query, enough=size, everything="names" if is_named else True)
        if answers.status is Status.INCONSISTENT:
            raise Stopped(Verdict(answers.status, True, clashes=answers.clashes))
        self.notes.update(dict.fromkeys(note for note in answers.notes if note != ONLY_HIDDEN))
        found = answers.rows
        if any(isinstance(value, tuple) for row in found for value in row):
            found = tuple(tuple(map(self.lists.name, row)) for row in found)
        rows = [cast(Row, dict(zip(answers.variables, row, strict=True))) for row in found]
        rows = self._legal(rows, atoms, shown) + self._cells(atoms, shown)
        return Bounds(rows, answers.gaps), size is not None and len(found) >= size

    def _in_case(self, atoms: Sequence[Holds], case: _Case) -> Goal:
        equations = (Same("=", variable, value) for variable, value in case)
        return And((*equations, self._goal(substituted(atoms, dict(case)))))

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


def _seeks_classes(atoms: Sequence[Holds]) -> bool:
    """Whether the pattern asks what lies above or below a user's class, and else reads only data.

    With no expressions among its answers, the classification or a module can then give them.
    """

    def is_own(term: object) -> bool:
        return isinstance(term, str) and is_iri(term) and not term.startswith("<http://www.w3.org/")

    inclusions = [atom for atom in atoms if atom.predicate == RDFS.subClassOf]
    others = (atom for atom in atoms if atom not in inclusions)
    return (
        bool(inclusions)
        and all(is_own(atom.subject) or is_own(atom.object) for atom in inclusions)
        and all(
            is_own(atom.object if atom.predicate == RDF.type else atom.predicate)
            or atom.predicate in (RDFS.label, RDFS.comment)
            for atom in others
        )
    )


def _is_no_triple(atom: Holds) -> bool:
    """Whether the atom needs a literal as its subject."""
    in_datatype = (
        atom.predicate == RDF.type and isinstance(atom.object, str) and is_builtin_datatype(atom.object)
    )
    return in_datatype or (isinstance(atom.subject, str) and is_literal(atom.subject))


def _cases(atoms: Sequence[Holds], seeds: Seeds) -> tuple[_Case, ...]:
    """A few known values to put in beside a variable property or class, the property's first.

    Left open, such an atom would list the whole graph, and would leave out the axioms that need a trial.
    """
    ends = variables(*(atom for atom in atoms if isinstance(atom.predicate, Var)))
    usable = {each: seeds[each.name] for each in ends if each.name in seeds}
    for atom in atoms:
        if atom.predicate == RDF.type and isinstance(kind := atom.object, Var):
            if isinstance(atom.subject, Var) and atom.subject.name in seeds:
                usable[atom.subject] = seeds[atom.subject.name]
            if kind.name in seeds and all(value in OWL for value in seeds[kind.name]):
                usable[kind] = seeds[kind.name]
    predicates = {atom.predicate for atom in atoms}
    chosen: dict[Var, list[Term]] = {}
    count = 1
    for each in sorted(usable, key=lambda each: (each not in predicates, len(usable[each]))):
        values = usable[each]
        if 0 < count * len(values) <= _MOST_CASES and not any(
            is_literal(value) or value.startswith(CELL_PREFIX) for value in values
        ):
            chosen[each], count = sorted(values), count * len(values)
    cases = (tuple(zip(chosen, values, strict=True)) for values in product(*chosen.values()))
    return tuple(
        case for case in cases if case and not any(map(_is_no_triple, substituted(atoms, dict(case))))
    )
