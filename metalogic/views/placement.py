"""What the reasoner says of a view's place: its least common bounds, and whether it fits its parents."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from metalogic.results import Status
from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.model.expressions import is_data
from metalogic.translator.model.sentences import Holds, Or, Query, Rule, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_iri
from metalogic.translator.model.views import Base
from metalogic.translator.views.rules import Unfolded
from metalogic.worker import wire

_TOPS = frozenset({OWL.Thing, RDFS.Resource, OWL.topObjectProperty, OWL.topDataProperty})


class Placer:
    def __init__(self, session: Session, views: Mapping[Term, Unfolded]) -> None:
        self._session, self._views = session, views
        self._known: dict[tuple[Term, Term], set[Term]] = {}
        self.was_cut_short = False

    def least_bounds(self) -> Iterator[tuple[Term, list[Holds]]]:
        """Each view with alternatives, and the axioms that put it below all that they share.

        The caller states them before it takes the next, so that a view comes after those it is made of.
        """
        for name in self._in_order():
            each = self._views[name]
            if len(each.rules) > 1:
                axioms = list(self._common(each))
                yield name, axioms
                if axioms:
                    self._known.clear()

    def check_compatible(self, name: Term) -> None:
        """A domain or range must lie above or below that of each property that the view is below."""
        view, show = self._views[name].view, self._session.reporter.names.show
        for parent in (*view.parents, *_kept(view.base)):
            for predicate, role, own in (
                (RDFS.domain, "domain", view.domains),
                (RDFS.range, "range", view.ranges),
            ):
                for theirs in self._least(RDFS.subClassOf, self._above(predicate, parent)) if own else ():
                    if not any(self._connected(cls, theirs) for cls in own):
                        raise InputError(
                            f"its {role} {show(own[0])} is not compatible with {show(theirs)}, "
                            f"the {role} of {show(parent)}",
                            hint="One of the two must be a subclass of the other.",
                        )

    def _connected(self, one: Term, other: Term) -> bool:
        """Two names that the reasoner cannot compare get the benefit of the doubt."""
        if RDFS.Resource in (one, other):
            return True
        if self._is_data(one) != self._is_data(other):
            return False
        goal = Or((Holds(RDFS.subClassOf, one, other), Holds(RDFS.subClassOf, other, one)))
        return self._session.answers(Query(goal, ())).status is not Status.NO

    def _is_data(self, name: Term) -> bool:
        return is_data(name, {}) or name in self._session.ontology.members(RDFS.Datatype)

    def _in_order(self) -> list[Term]:
        ordered: list[Term] = []
        seen: set[Term] = set()
        pending = [(name, False) for name in sorted(self._views, reverse=True)]
        while pending:
            name, is_ready = pending.pop()
            if is_ready:
                ordered.append(name)
            elif name in self._views and name not in seen:
                seen.add(name)
                each = self._views[name]
                pending += (
                    (name, True),
                    *((part, False) for rule in each.rules for part in each.sources(rule)),
                )
        return ordered

    def _common(self, each: Unfolded) -> Iterator[Holds]:
        view = each.view
        if view.arity == 1:
            bounds = {view.inclusion: [self._classes(each, rule, each.head[0]) for rule in each.rules]}
        else:
            bounds = {
                view.inclusion: [
                    {upper for part in each.sources(rule) for upper in self._ancestors(view.inclusion, part)}
                    for rule in each.rules
                ],
                RDFS.domain: [self._classes(each, rule, each.head[0]) for rule in each.rules],
                RDFS.range: [self._classes(each, rule, each.head[1]) for rule in each.rules],
            }
        for predicate, found in bounds.items():
            hierarchy = view.inclusion if predicate == view.inclusion else RDFS.subClassOf
            known = self._above(predicate, view.name) | {view.name}
            least = self._least(hierarchy, set.intersection(*found) - known)
            yield from (Holds(predicate, view.name, upper) for upper in least)

    def _classes(self, each: Unfolded, rule: Rule, variable: Var) -> set[Term]:
        """The classes that every value of the variable is in."""
        found = {
            upper for cls in each.classes(rule, variable) for upper in self._ancestors(RDFS.subClassOf, cls)
        }
        for atom in rule.body:
            if isinstance(atom, Holds) and isinstance(atom.predicate, str) and atom.predicate != RDF.type:
                for predicate, argument in ((RDFS.domain, atom.subject), (RDFS.range, atom.object)):
                    if argument == variable and atom.predicate not in OWL:
                        found |= self._above(predicate, atom.predicate)
        return found

    def _least(self, hierarchy: Term, names: set[Term]) -> list[Term]:
        """Those with none of the others strictly below them."""
        above = {name: self._ancestors(hierarchy, name) for name in names - _TOPS}
        return sorted(
            name
            for name in above
            if not any(name in uppers and other not in above[name] for other, uppers in above.items())
        )

    def _ancestors(self, hierarchy: Term, name: Term) -> set[Term]:
        return self._above(hierarchy, name) | {name}

    def _above(self, predicate: Term, name: Term) -> set[Term]:
        """The named values that the reasoner finds for the name; none if the input is inconsistent."""
        if (predicate, name) not in self._known:
            reply = self._session.ask(f"values({wire.atom(predicate)},{wire.atom(name)})")
            self.was_cut_short |= "spent" in reply
            self._known[predicate, name] = {row[0] for row in reply.get("values", ()) if is_iri(row[0])}
        return self._known[predicate, name]


def _kept(base: Base | None) -> list[Term]:
    """The names in an ON clause that the whole view lies below."""
    if base is None or isinstance(base, str):
        return [base] if base else []
    return (
        [] if base.operator == "UNION" else _kept(base.left) + _kept(base.right) * (base.operator != "MINUS")
    )
