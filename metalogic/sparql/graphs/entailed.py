"""The graph of what is entailed. The atoms of a basic graph pattern go to the reasoner together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from metalogic.session.state import Session
from metalogic.sparql.bounds import Bounds, Gaps
from metalogic.sparql.graphs.matching import LIST_PREDICATES, Matcher, structural
from metalogic.sparql.graphs.paths import Edges
from metalogic.sparql.graphs.patterns import variables, with_expressions, with_lists
from metalogic.sparql.graphs.source import Seeds, Source, atoms_of, paths_of
from metalogic.sparql.joins import Table, Values
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Basic, Node, Row, is_anonymous
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.languages import w3c
from metalogic.translator.model.expressions import Definitions
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_helper, is_iri
from metalogic.worker import wire

_FROM, _BY, _TO = Var(" from"), Var(" by"), Var(" to")


class ByValue(Values):
    """Literals of equal value match. The key of each is the reasoner's spelling."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._canonical: dict[Term, Term] = {}

    def learn(self, terms: Iterable[Term]) -> None:
        if new := list({term for term in terms if _is_typed(term)} - self._canonical.keys()):
            reply = self._session.reasoner.ask(f"canonical({wire.listed(map(wire.atom, new))})")
            self._canonical.update(zip(new, reply["terms"], strict=True))

    def key(self, term: Term) -> Term:
        if not _is_typed(term):
            return term
        if term not in self._canonical:
            self.learn([term])
        return self._canonical[term]


def _is_typed(term: Term) -> bool:
    return term[0] == '"' and term[-1] == ">"


class _Request:
    """One basic graph pattern. Its blank nodes and the `existential` variables need no names, unless None."""

    def __init__(self, pattern: Basic, existential: set[Var] | None) -> None:
        paths = paths_of(pattern)
        on_paths = {end for each in paths for end in variables(each.subject, each.object)}
        self.definitions: Definitions = {}
        atoms = with_expressions(with_lists(atoms_of(pattern)), self.definitions, on_paths)
        self.cells = [atom for atom in atoms if atom.predicate in LIST_PREDICATES]
        self.atoms = [atom for atom in atoms if atom.predicate not in LIST_PREDICATES]
        self.opened = structural(atoms).union(
            *(variables(each.subject, each.object) for each in paths if _is_structural(each.predicate))
        )
        described = {atom.subject for atom in atoms if atom.predicate == OWL.onProperty}
        uppers = (atom.object for atom in atoms if atom.predicate in (RDFS.subClassOf, RDF.type))
        self.restrictions = [it for it in variables(*uppers) if it in described and not is_anonymous(it)]
        self.hidden: frozenset[Var] = frozenset()
        if existential is not None:
            free = set(variables(*self.atoms)).difference(on_paths, variables(*self.cells))
            self.hidden = frozenset(each for each in free if is_anonymous(each) or each in existential)


class EntailedGraph(Source):
    def __init__(self, session: Session, values: Values, query: Parsed, existential: bool) -> None:
        super().__init__(values)
        nodes = list(query.pattern.walk())
        self._existential = _used_in_one_pattern(query, nodes) if existential else None
        self._requests = {
            node: _Request(node, self._existential) for node in nodes if isinstance(node, Basic)
        }
        opened = {_FROM, _TO}.union(*(request.opened for request in self._requests.values()))
        tests = (node for node in nodes if isinstance(node, algebra.Call) and node.name == "ISBLANK")
        opened.update(each for test in tests for each in test.arguments if isinstance(each, Var))
        self._matcher = Matcher(session, opened)
        self._tables: dict[int, Table] = {}
        self._indexes: dict[tuple[Term | None, bool], tuple[Edges, Gaps]] = {}

    @property
    def asides(self) -> tuple[str, ...]:
        """What is entailed, and yet was not listed."""
        return tuple(self._matcher.notes)

    @property
    def notes(self) -> tuple[str, ...]:
        """One for each variable that is compared with a class as a restriction."""
        names = (each.name for request in self._requests.values() for each in request.restrictions)
        return tuple(
            f"?{name} stands only for the restrictions of the input; [ ... ] gives all that are entailed"
            for name in dict.fromkeys(names)
        )

    def check_consistency(self) -> None:
        """A query that had nothing to ask has no result either, if the input is inconsistent."""
        if not self._matcher.has_asked:
            self._matcher.bounds([])

    def _solutions(self, pattern: Basic, fixed: Row, seeds: Seeds, limit: int | None) -> list[Row]:
        request = self._requests.get(pattern) or _Request(pattern, None)
        seeds = {name: values for name, values in seeds.items() if Var(name) not in request.hidden}
        fixed = {name: term for name, term in fixed.items() if name in pattern.mentioned}
        limit = None if fixed or request.cells else limit
        found = self._matcher.bounds(request.atoms, seeds, request.definitions, request.hidden, limit)
        rows = self._agreeing(found, fixed)
        for atom in request.cells:
            cells = self._matcher.bounds([atom])
            rows = [row | more for row in rows for more in self._agreeing(cells, fixed | row)]
        return rows

    def _agreeing(self, found: Bounds, fixed: Row) -> list[Row]:
        self._met.update(dict.fromkeys(found.gaps))
        if not fixed:
            return found.rows
        if id(found.rows) not in self._tables:
            self._tables[id(found.rows)] = Table(found.rows, self.values)
        return list(self._tables[id(found.rows)].compatible(fixed))

    def _edges(self, predicate: Term | None, forward: bool) -> Edges:
        if (predicate, forward) not in self._indexes:
            rows, gaps = self._matcher.bounds([Holds(predicate or _BY, _FROM, _TO)])
            near, far = (_FROM.name, _TO.name) if forward else (_TO.name, _FROM.name)
            self.values.learn(row[_TO.name] for row in rows)
            index: dict[Term, list[tuple[Term, Term]]] = {}
            for row in rows:
                index.setdefault(self.values.key(row[near]), []).append(
                    (predicate or row[_BY.name], row[far])
                )
            self._indexes[predicate, forward] = index, gaps
        edges, gaps = self._indexes[predicate, forward]
        if gaps:
            self._met.update(dict.fromkeys(gaps))
        return edges

    def _has_node(self, term: Term) -> bool:
        return not is_iri(term) or w3c.exists(term) or self._matcher.session.ontology.mentions(term)

    def _may_be(self, end: Term | Var, term: Term) -> bool:
        return not is_helper(term) or not isinstance(end, Var) or end in self._matcher.opened


def _is_structural(path: Node | Var | Term) -> bool:
    """Whether the path can step into or out of an anonymous expression."""
    if isinstance(path, Node):
        return isinstance(path, algebra.Excluding) or any(map(_is_structural, path.parts()))
    return bool(structural([Holds(path, _FROM, _TO)]))


def _used_in_one_pattern(query: Parsed, nodes: list[Node]) -> set[Var]:
    """The variables that one basic graph pattern has to itself: no other part reads or shows them."""
    if query.has_wildcard or any(isinstance(it, algebra.Aggregate) and not it.argument for it in nodes):
        return set()
    patterns = Counter(name for node in nodes if isinstance(node, Basic) for name in node.scope)
    read = {part for node in nodes if not isinstance(node, Basic) for part in node.parts()}
    read.update(term for triple in query.template for term in triple)
    return {Var(name) for name, number in patterns.items() if number == 1} - read
