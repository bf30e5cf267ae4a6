"""The inferred axioms of each kind, between the user's own names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from metalogic.classify.hierarchy import Hierarchy
from metalogic.classify.taxonomy import Taxonomy
from metalogic.results import Clash, LedgerEntry, Verdict
from metalogic.session.state import Session
from metalogic.translator.axioms.kinds import CHARACTERISTICS, DATA, OBJECT
from metalogic.translator.axioms.view import AxiomView
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, Triple, is_iri, is_literal

_X, _Y = Var("X"), Var("Y")


class Inferences:
    """`gaps` and `clashes` gather what the questions meet."""

    def __init__(self, session: Session, hierarchy: Hierarchy, view: AxiomView) -> None:
        self._session = session
        self._hierarchy = hierarchy
        self._classes = hierarchy.classes
        self._view = view
        self.gaps: dict[LedgerEntry, None] = dict.fromkeys(hierarchy.gaps)
        self.clashes: tuple[Clash, ...] = ()
        self._is_spent = False

    def of(self, kind: str) -> Iterable[Triple]:
        """`kind` is one of ADDITIONS."""
        triples: Iterable[Triple] = getattr(self, f"_{kind.replace('-', '_')}")()
        return triples

    def _subclasses(self) -> Iterator[Triple]:
        return _steps(self._classes, RDFS.subClassOf)

    def _equivalences(self) -> Iterator[Triple]:
        yield from _equal(self._classes, OWL.equivalentClass)
        yield from ((name, OWL.equivalentClass, OWL.Thing) for name in self._classes.universal)
        pairs = _equal(self._hierarchy.properties, OWL.equivalentProperty)
        yield from (each for each in pairs if each[0] in self._properties and each[2] in self._properties)
        same = self._pairs(OWL.sameAs, _X, _Y)
        yield from (
            (one, OWL.sameAs, other) for one, other in same if _is_own(one) and _is_own(other) and one < other
        )

    def _property_hierarchies(self) -> Iterator[Triple]:
        steps = _steps(self._hierarchy.properties, RDFS.subPropertyOf)
        return (each for each in steps if each[0] in self._properties and each[2] in self._properties)

    def _types(self) -> Iterator[Triple]:
        types: defaultdict[Term, list[Term]] = defaultdict(list)
        for name, cls in self._pairs(RDF.type, _X, _Y):
            if _is_own(name):
                types[name].append(cls)
        return ((name, RDF.type, cls) for name, classes in types.items() for cls in self._lowest(classes))

    def _property_assertions(self) -> Iterator[Triple]:
        for name in self._properties:
            for one, other in self._pairs(name, _X, _Y):
                if _is_own(one) and (is_iri(other) or is_literal(other)):
                    yield one, name, other

    def _disjointness(self) -> Iterator[Triple]:
        from metalogic.release.disjointness import disjoint_pairs

        pairs = disjoint_pairs(self._session, self._classes, self._heed)
        return ((one, OWL.disjointWith, other) for one, other in pairs)

    def _domains(self) -> Iterator[Triple]:
        return self._ends(RDFS.domain, self._properties)

    def _ranges(self) -> Iterator[Triple]:
        return self._ends(RDFS.range, self._object_properties)

    def _ends(self, end: Term, names: Iterable[Term]) -> Iterator[Triple]:
        for name in names:
            yield from (
                (name, end, cls) for cls in self._lowest(cls for _, cls in self._pairs(end, name, _Y))
            )

    def _characteristics(self) -> Iterator[Triple]:
        """OWL 2 DL lets only a simple property be functional, irreflexive or asymmetric."""
        from metalogic.translator.writing.global_restrictions import composite_properties

        composite = composite_properties(self._session.ontology)
        for name, sort in self._properties.items():
            for cls in (OWL.FunctionalProperty, *(CHARACTERISTICS if sort == OBJECT else ())):
                is_allowed = name not in composite or cls in _OF_ANY_PROPERTY
                if is_allowed and self._pairs(RDF.type, name, cls):
                    yield name, RDF.type, cls

    def _inverses(self) -> Iterator[Triple]:
        for name in self._object_properties:
            others = (other for _, other in self._pairs(OWL.inverseOf, name, _Y))
            yield from (
                (name, OWL.inverseOf, each) for each in others if each in self._properties and name < each
            )

    @cached_property
    def _properties(self) -> dict[Term, Term]:
        """The satisfiable object and data properties, each with its kind."""
        used = {pair for axiom in self._view.axioms() for pair in axiom.entities()}
        sorts = {"ObjectProperty": OBJECT, "DataProperty": DATA}
        empty = self._hierarchy.properties.unsatisfiable
        return {
            name: sorts[kind]
            for kind, name in sorted(used)
            if kind in sorts and _is_own(name) and name not in empty
        }

    @property
    def _object_properties(self) -> list[Term]:
        return [name for name, sort in self._properties.items() if sort == OBJECT]

    def _lowest(self, names: Iterable[Term]) -> set[Term]:
        """Of all the classes of something, which come with their superclasses, the direct ones."""
        parents = self._classes.parents
        known = {name for name in names if name in parents}
        return known.difference(*(parents[name] for name in known))

    def _pairs(self, predicate: Term, subject: Term | Var, value: Term | Var) -> list[tuple[Term, Term]]:
        """Each goal has a budget of its own, so the first to exhaust it is the last."""
        if self._is_spent:
            return []
        variables = tuple(end for end in (subject, value) if isinstance(end, Var))
        answers = self._session.answers(Query(Holds(predicate, subject, value), variables))
        self._heed(answers)
        ends = (
            (row[0] if isinstance(subject, Var) else subject, row[-1] if isinstance(value, Var) else value)
            for row in answers.rows
        )
        return [(one, other) for one, other in ends if isinstance(one, str) and isinstance(other, str)]

    def _heed(self, verdict: Verdict) -> None:
        gaps = () if verdict.complete else verdict.gaps
        self.gaps.update(dict.fromkeys(gaps))
        self.clashes = self.clashes or verdict.clashes
        self._is_spent |= bool(self.clashes) or any(gap.use == "limit" for gap in gaps)


_OF_ANY_PROPERTY = (OWL.TransitiveProperty, OWL.SymmetricProperty, OWL.ReflexiveProperty)


def _is_own(term: Term) -> bool:
    return is_iri(term) and not is_reserved(term)


def _steps(taxonomy: Taxonomy, relation: Term) -> Iterator[Triple]:
    return ((name, relation, parent) for name, parents in taxonomy.parents.items() for parent in parents)


def _equal(taxonomy: Taxonomy, relation: Term) -> Iterator[Triple]:
    pairs = taxonomy.equivalents.items()
    return ((name, relation, other) for name, others in pairs for other in others if name < other)
