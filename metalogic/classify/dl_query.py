"""Places a class expression in the hierarchy, as Protégé's DL query does.

What lies above it, and its instances, are in its locality module, which is classified with a new name for the
expression. What lies below it is read off the kept classification, or else sought in the module of the
classes that this leaves possible. Many facts are left out of the module where that is safe, and then the
instances are asked of the loaded input.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from metalogic.classify.canonical_model import Bound
from metalogic.classify.classifying import classify
from metalogic.classify.hierarchy import Hierarchy
from metalogic.classify.kept import Classified
from metalogic.classify.taxonomy import Taxonomy, Terms
from metalogic.results import Answers, Clash, LedgerEntry, Status, Verdict
from metalogic.results.certainty import verdict_of
from metalogic.results.display import counted, listed, shortener
from metalogic.results.text_trees import Item, Outline
from metalogic.session.state import Session
from metalogic.session.wording import QUESTION
from metalogic.translator.errors import InputError
from metalogic.translator.languages import Parsed
from metalogic.translator.languages.goals import parse_class
from metalogic.translator.languages.names import either, is_opaque, quoted
from metalogic.translator.languages.parsed import DefiningQuery
from metalogic.translator.model.expressions import Definitions, is_data, terms_of
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_iri
from metalogic.translator.modules import Module, Topic, topic_of

DL_PARTS = ("superclasses", "equivalents", "subclasses", "instances")

_NAME = "<urn:x-dl-query:expression>"
_MEMBER, _CLASS = Var("X"), Var("C")
_MOST_GOALS = 30
"""Beyond this many subclasses, one goal for the classes of all the instances is quicker."""
_MANY_FACTS = 500
"""From this many on, it pays not to load them again with the module."""


@dataclass(frozen=True)
class Placement(Verdict):
    """The names around a class expression, in sorted order. A part that was not asked for is None.

    `unsatisfiable` has those of the classes listed that can have no members. The status is no if every part
    is empty. Unless it is `complete`, there may be more, and a name that is listed as direct may not be.
    """

    expression: str = ""
    direct: bool = False
    superclasses: Terms | None = None
    equivalents: Terms | None = None
    subclasses: Terms | None = None
    instances: Terms | None = None
    unsatisfiable: Terms = ()
    labels: Mapping[Term, str] = field(default_factory=dict)

    @property
    def parts(self) -> dict[str, Terms]:
        """The parts that were asked for, by name."""
        return {part: names for part in DL_PARTS if (names := getattr(self, part)) is not None}

    def _contents(self) -> list[str]:
        return [counted(len(names), f"{'direct ' * self.direct}{part}") for part, names in self.parts.items()]

    def _trees(self) -> Outline:
        show, empty = shortener(self.namespaces), set(self.unsatisfiable)

        def item(name: Term) -> Item:
            label = f" {quoted(self.labels[name])}" if name in self.labels and is_opaque(name) else ""
            if name in empty:
                return Item("failed", show(name) + label, source="unsatisfiable")
            return Item("held", show(name) + label)

        groups = (
            listed(f"{'direct ' * self.direct}{part}".capitalize(), map(item, names), len(names))
            for part, names in self.parts.items()
        )
        return (Item("heading", self.expression), *groups)


def dl_query(session: Session, kept: Classified, text: str, show: Collection[str], direct: bool) -> Placement:
    if unknown := [part for part in show if part not in DL_PARTS]:
        raise InputError(f"a DL query has no part {unknown[0]!r}", hint=f"Choose {either(DL_PARTS)}.")
    expression, definitions, notices = parse_class(text, session.reporter.names)
    if is_data(expression, definitions):
        raise InputError(f"{text.strip()} is a data range, not a class")
    with ExitStack() as scopes:
        query = _Query(session, kept, expression, definitions, scopes)
        parts = query.parts(show or DL_PARTS, direct)
    notes = tuple(notice.cause for notice in notices)
    if query.clashes:
        return Placement(Status.INCONSISTENT, True, (), query.clashes, notes, text.strip(), direct)
    verdict = verdict_of(any(parts.values()), map(_as_asked, query.gaps))
    classes = {name for part, names in parts.items() if part != "instances" for name in names}
    labels = session.ontology.labels()
    listed: dict[str, Any] = {part: tuple(sorted(names)) for part, names in parts.items()}
    return Placement(
        verdict.status,
        verdict.complete,
        verdict.gaps,
        notes=notes,
        expression=text.strip(),
        direct=direct,
        labels={name: labels[name] for names in parts.values() for name in sorted(names) if name in labels},
        unsatisfiable=tuple(sorted(classes & query.empty)),
        **listed,
    )


def _as_asked(gap: LedgerEntry) -> LedgerEntry:
    return replace(gap, text=QUESTION, place=None) if _NAME in gap.text else gap


class _Query:
    """Each step is taken only if a part needs it."""

    def __init__(
        self,
        session: Session,
        kept: Classified,
        expression: Term,
        definitions: Definitions,
        scopes: ExitStack,
    ) -> None:
        self._session, self._kept, self._scopes = session, kept, scopes
        self._expression, self._definitions = expression, definitions
        self._needs_subclasses = False
        self.gaps: list[LedgerEntry] = []
        self.clashes: tuple[Clash, ...] = ()
        self.empty: set[Term] = set()

    def parts(self, show: Collection[str], direct: bool) -> dict[str, set[Term]]:
        self._needs_subclasses = "subclasses" in show or (direct and "instances" in show)
        steps = {
            "subclasses": self._subclasses,
            "superclasses": self._superclasses,
            "equivalents": lambda _: self._equivalents,
            "instances": self._instances,
        }
        return {part: step(direct) for part, step in steps.items() if part in show and not self.clashes}

    def _superclasses(self, direct: bool) -> set[Term]:
        classes, name = self._near
        if name in classes.unsatisfiable:
            return {each for each, below in self._whole.classes.children.items() if not (direct and below)}
        if name not in classes.parents:
            return set()
        return set(classes.parents[name] if direct else classes.ancestors(name))

    @cached_property
    def _equivalents(self) -> set[Term]:
        classes, name = self._near
        if name in classes.unsatisfiable:
            return {OWL.Nothing, *self._whole.classes.unsatisfiable}
        same = {name, *classes.equivalents.get(name, ()), *[OWL.Thing] * (name in classes.universal)}
        is_new = is_iri(self._expression) and not self._session.reporter.names.is_known(self._expression)
        return same - {_NAME, *[self._expression] * is_new}

    def _subclasses(self, direct: bool) -> set[Term]:
        """Unsatisfiable classes lie below all others, so they are direct only where no other is."""
        if self._near[1] in self._near[0].unsatisfiable:
            return set()
        below, empty = self._below(direct), self._whole.classes.unsatisfiable
        return below if direct and below else below.union(empty)

    def _below(self, direct: bool) -> set[Term]:
        classes, name = self._near
        if name in classes.universal:  # a module lacks the classes of which only tautologies speak
            classes = self._whole.classes
            found = classes.parents.keys() - self._equivalents
        elif name != _NAME or not self._bound.is_exact:
            found = set(classes.below(name) if name in classes.parents else ())
        else:
            found, classes = (self._bound.names or set()) - self._equivalents, self._whole.classes
        return {each for each in found if found.isdisjoint(classes.parents[each])} if direct else found

    def _instances(self, direct: bool) -> set[Term]:
        found = {member for (member,) in self._rows(Holds(RDF.type, _MEMBER, self._name))}
        if not (direct and found):
            return found
        below = self._below(direct=True)
        if len(below) > _MOST_GOALS:
            lower = {row[0] for row in self._rows(Holds(RDF.type, _MEMBER, _CLASS)) if row[1] in below}
        else:
            lower = {row[0] for cls in below for row in self._rows(Holds(RDF.type, _MEMBER, cls))}
        return found - lower

    def _rows(self, atom: Holds) -> list[Terms]:
        answers = self._answers(atom)
        self._heed(answers)
        rows = (tuple(map(str, row)) for row in answers.rows)
        return [row for row in rows if is_iri(row[0])]

    def _answers(self, atom: Holds) -> Answers:
        query = Query(atom, (_MEMBER, _CLASS) if atom.object == _CLASS else (_MEMBER,))
        if self._name != _NAME:
            return self._session.answers(query, everything="names")
        if self._schema is None:
            return self._with_facts.answers(query, everything="names")
        goal = Holds(RDF.type, _MEMBER, self._expression)
        asked = DefiningQuery(goal, (_MEMBER,), self._definitions) if atom.object == _NAME else query
        answers = self._session.answers(asked, everything="names")
        if answers.complete or any(gap.use == "limit" for gap in answers.gaps):
            return answers
        return self._with_facts.answers(query, everything="names")

    @cached_property
    def _name(self) -> Term:
        """The expression itself, if it is a class of the kept hierarchy, and that costs nothing more."""
        if self._has_whole and self._expression not in self._definitions:
            classes = self._whole.classes
            if self._expression in classes.parents or self._expression in classes.unsatisfiable:
                return self._expression
        return _NAME

    @property
    def _has_whole(self) -> bool:
        kept = self._kept.at_hand(self._session)
        return self._needs_subclasses or (kept is not None and kept.status is Status.YES)

    @cached_property
    def _near(self) -> tuple[Taxonomy, Term]:
        """A taxonomy with all that lies above the expression, and its name there."""
        if self._name != _NAME:
            return self._whole.classes, self._name
        found = classify(self._with_facts if self._schema is None else self._defining(self._schema))
        self._heed(found)
        return found.classes, _NAME

    @cached_property
    def _whole(self) -> Hierarchy:
        found = self._kept.hierarchy(self._session)
        self._heed(found)
        self.empty = set(found.classes.unsatisfiable)
        return found

    @cached_property
    def _bound(self) -> Bound:
        if self.clashes or self._whole.status is not Status.YES:
            return Bound(None, False)
        return self._kept.model(self._session, self._whole).bound(self._expression, self._definitions)

    @cached_property
    def _module(self) -> Module:
        """That of the individuals, the expression's names and the classes that may lie below it."""
        facts = (fact for each in self._definitions.values() for fact in each)
        terms = {self._expression, *(term for fact in facts for term in terms_of(fact.object))}
        names = {term for term in terms if term not in self._definitions and not _is_structural(term)}
        is_open = False
        if self._needs_subclasses and not self._bound.is_exact:
            is_open = self._bound.names is None
            names |= self._whole.classes.parents.keys() if self._bound.names is None else self._bound.names
        individuals = topic_of(Query(Holds(RDF.type, _MEMBER, _NAME), (_MEMBER,))).names
        return self._session.modules.about(Topic(individuals.union(names), is_open))

    @cached_property
    def _schema(self) -> Module | None:
        """The module less its facts, if those are many and have no bearing on the hierarchy."""
        module = self._module
        if module.size < _MANY_FACTS or not self._has_whole or self._whole.status is not Status.YES:
            return None
        schema = self._session.modules.without_facts(module, self._expression, self._definitions)
        return schema if module.size - schema.size >= _MANY_FACTS else None

    @cached_property
    def _with_facts(self) -> Session:
        return self._defining(self._module)

    def _defining(self, module: Module) -> Session:
        """A session with the module, where the expression has a name. It lasts as long as the query."""
        axioms = [Holds(RDF.type, _NAME, OWL.Class), Holds(OWL.equivalentClass, _NAME, self._expression)]
        small = self._scopes.enter_context(self._session.module(module))
        small.state(Parsed(sentences=[(each, 0) for each in axioms], definitions=self._definitions), "<dl>")
        return small

    def _heed(self, verdict: Verdict) -> None:
        self.gaps += verdict.gaps
        self.clashes = self.clashes or verdict.clashes


def _is_structural(term: Term) -> bool:
    return term[0] == '"' or term in (OWL.Class, OWL.Restriction, RDFS.Datatype)
