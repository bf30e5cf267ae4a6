"""The classes below an expression, read off the graph that prolog/classify/canonical_model.pl describes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from sys import intern
from typing import NamedTuple

from metalogic.classify.role_paths import END, START, IrregularError, Paths, Role, Roles
from metalogic.classify.taxonomy import Taxonomy
from metalogic.session.state import Session
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.expressions import Definitions, is_data
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_iri, literal_parts

_SOME = (OWL.minCardinality, OWL.cardinality, OWL.minQualifiedCardinality, OWL.qualifiedCardinality)


class Bound(NamedTuple):
    """No satisfiable class but `names` lies below the expression. If it `is_exact`, all of those do."""

    names: set[Term] | None
    is_exact: bool


class _Match(NamedTuple):
    nodes: set[int] | None
    """None stands for all."""
    is_exact: bool


_ANYTHING = _Match(None, False)


class CanonicalModel:
    """Where the schema has no such graph, it has the classes alone, and bounds only by those."""

    @no_collection()
    def __init__(self, session: Session, classes: Taxonomy) -> None:
        self._classes = classes
        self._nodes: dict[Term, int] = {}
        self._members: defaultdict[int, list[int]] = defaultdict(list)
        self._sources: defaultdict[Role, defaultdict[int, list[int]]] = defaultdict(
            partial(defaultdict, list)
        )
        reply = {} if session.engine == "vanilla" else session.ask("canonical_model", on_data=self._take_rows)
        self.was_cut_short = "spent" in reply or "stopped" in reply
        self._numbers: dict[Term, Role] | None = dict(reply["roles"]) if "roles" in reply else None
        self._roles = Roles({row[0]: set(row[1:]) for row in reply.get("above", ())}, reply.get("chains", ()))
        if self._numbers is None or not self._nodes.keys() >= classes.parents.keys():
            self._numbers, self._nodes = None, {name: node for node, name in enumerate(classes.parents, 1)}
            self._members.clear()
            self._sources.clear()
        self._names = {node: name for name, node in self._nodes.items() if name in classes.parents}

    def _take_rows(self, data: bytes) -> None:
        for line in data.decode().split("\n")[:-1]:
            number, name, classes, edges = line[1:].split("\t")
            node, ends = int(number), map(int, edges.split())
            if name:
                self._nodes[intern(name)] = node
            for cls in classes.split():
                self._members[int(cls)].append(node)
            for role, target in zip(ends, ends, strict=True):
                self._sources[role][target].append(node)

    def bound(self, expression: Term, definitions: Definitions) -> Bound:
        """What cannot be matched counts as owl:Thing, which gives an upper bound."""
        nodes, is_exact = self._match(expression, definitions, frozenset())
        if nodes is None:
            return Bound(set(self._names.values()) if is_exact else None, is_exact)
        return Bound({self._names[node] for node in nodes if node in self._names}, is_exact)

    def _match(self, expression: Term, definitions: Definitions, entered_by: frozenset[Role]) -> _Match:
        """`entered_by` has the roles of the edges that may lead from the root to the node in hand."""
        if expression not in definitions:
            return self._named(expression)
        parts = {fact.predicate: fact.object for fact in definitions[expression]}
        members = parts.get(OWL.intersectionOf) or parts.get(OWL.unionOf)
        if parts.get(RDF.type) == RDFS.Datatype:
            return _ANYTHING
        if isinstance(members, tuple):
            matches = [self._match(str(member), definitions, entered_by) for member in members]
            sets = [match.nodes for match in matches if match.nodes is not None]
            is_exact = all(match.is_exact for match in matches)
            if OWL.intersectionOf in parts:
                return _Match(set.intersection(*sets) if sets else None, is_exact)
            if self._numbers is None or len(sets) < len(matches):
                return _ANYTHING
            return _Match(set().union(*sets), is_exact)
        counts = [literal_parts(str(parts[key])).lexical for key in _SOME if key in parts]
        if not (OWL.someValuesFrom in parts or OWL.hasValue in parts or counts) or counts == ["0"]:
            return _ANYTHING
        filler = str(parts.get(OWL.someValuesFrom) or parts.get(OWL.onClass) or OWL.Thing)
        match = self._some(str(parts.get(OWL.onProperty)), filler, definitions, entered_by)
        return match if OWL.someValuesFrom in parts else _Match(match.nodes, False)

    def _named(self, name: Term) -> _Match:
        if name == OWL.Thing:
            return _Match(None, True)
        if name == OWL.Nothing or name in self._classes.unsatisfiable:
            return _Match(set(), True)
        if name not in self._classes.parents:
            return _ANYTHING
        if name in self._classes.universal:
            return _Match(None, True)
        below = (name, *self._classes.equivalents[name], *self._classes.below(name))
        return _Match({*map(self._nodes.__getitem__, below), *self._members.get(self._nodes[name], ())}, True)

    def _some(
        self, prop: Term, filler: Term, definitions: Definitions, entered_by: frozenset[Role]
    ) -> _Match:
        """The graph's edges lead away from the root. A path that could go back along one is not followed."""
        if (role := self._role(prop, definitions)) is None:
            return _ANYTHING
        try:
            paths = Paths(role, self._roles)
        except IrregularError:
            return _ANYTHING
        links, above = paths.links, self._roles.above
        entered_by |= {edge for edge in self._sources if not links.isdisjoint(above[edge])}
        if any(not links.isdisjoint(above[edge ^ 1]) for edge in entered_by):
            return _ANYTHING
        ends = _ANYTHING if is_data(filler, definitions) else self._match(filler, definitions, entered_by)
        return _Match(self._starts(paths, ends.nodes), ends.is_exact)

    def _role(self, prop: Term, definitions: Definitions) -> Role | None:
        if prop in definitions:
            role = self._role(str(definitions[prop][0].object), definitions)
            return None if role is None else role ^ 1
        return self._numbers.get(prop) if self._numbers and is_iri(prop) and prop not in OWL else None

    def _starts(self, paths: Paths, ends: Iterable[int] | None) -> set[int]:
        """The nodes from which one of the paths leads to one of the ends, or to anything."""
        if ends is None:
            ends = (target for sources in self._sources.values() for target in sources)
        reached: defaultdict[int, set[int]] = defaultdict(set)
        pending = [(END, set(ends))]
        while pending:
            state, nodes = pending.pop()
            if nodes := nodes - reached[state]:
                reached[state] |= nodes
                for earlier, role in paths.into[state]:
                    pending.append((earlier, nodes if role is None else self._before(role, nodes)))
        return reached[START]

    def _before(self, role: Role, targets: set[int]) -> set[int]:
        found: set[int] = set()
        for edge, sources in self._sources.items():
            if role in self._roles.above[edge]:
                found.update(*map(sources.__getitem__, targets & sources.keys()))
        return found
