"""Constructs to triples, after the W3C's Mapping to RDF Graphs and the SWRL submission's RDF syntax."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise

from ..errors import InputError, Place
from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, RDFS, SWRL, XSD, Term, Triple, is_blank, is_iri, is_literal, literal
from ..model.vocabulary import LIST_VALUED
from .numbered import Output
from .reification import ANNOTATION, AXIOM, reification
from .skim import Plain
from .structure import CATEGORIES, CHARACTERISTICS, ROLES, SIGNATURES, Argument, Construct, roles

_ENTITY_TYPES = {
    "Class": OWL.Class,
    "Datatype": RDFS.Datatype,
    "ObjectProperty": OWL.ObjectProperty,
    "DataProperty": OWL.DatatypeProperty,
    "AnnotationProperty": OWL.AnnotationProperty,
    "NamedIndividual": OWL.NamedIndividual,
}
_ROLE_TYPES = {
    "object-property": OWL.ObjectProperty,
    "property-or-chain": OWL.ObjectProperty,
    "data-property": OWL.DatatypeProperty,
    "annotation-property": OWL.AnnotationProperty,
    "data-range": RDFS.Datatype,
}
_PROPERTY_TYPES = {f"{name}ObjectProperty": OWL[f"{name}Property"] for name in CHARACTERISTICS} | {
    "FunctionalDataProperty": OWL.FunctionalProperty
}
_LINKS = {
    "SubClassOf": RDFS.subClassOf,
    "EquivalentClasses": OWL.equivalentClass,
    "DatatypeDefinition": OWL.equivalentClass,
    "EquivalentObjectProperties": OWL.equivalentProperty,
    "EquivalentDataProperties": OWL.equivalentProperty,
    "InverseObjectProperties": OWL.inverseOf,
    "SameIndividual": OWL.sameAs,
} | {
    name.format(kind): link
    for kind in ("Object", "Data", "Annotation")
    for name, link in (
        ("Sub{}PropertyOf", RDFS.subPropertyOf),
        ("{}PropertyDomain", RDFS.domain),
        ("{}PropertyRange", RDFS.range),
    )
}
"""Axioms that link each argument to the next."""
_ALL_APART = {
    "DisjointClasses": (OWL.disjointWith, OWL.AllDisjointClasses),
    "DisjointObjectProperties": (OWL.propertyDisjointWith, OWL.AllDisjointProperties),
    "DisjointDataProperties": (OWL.propertyDisjointWith, OWL.AllDisjointProperties),
    "DifferentIndividuals": (OWL.differentFrom, OWL.AllDifferent),
}
_ATOMS = {
    "ClassAtom": (SWRL.ClassAtom, SWRL.classPredicate, SWRL.argument1),
    "DataRangeAtom": (SWRL.DataRangeAtom, SWRL.dataRange, SWRL.argument1),
    "ObjectPropertyAtom": (
        SWRL.IndividualPropertyAtom,
        SWRL.propertyPredicate,
        SWRL.argument1,
        SWRL.argument2,
    ),
    "DataPropertyAtom": (SWRL.DatavaluedPropertyAtom, SWRL.propertyPredicate, SWRL.argument1, SWRL.argument2),
    "SameIndividualAtom": (SWRL.SameIndividualAtom, SWRL.argument1, SWRL.argument2),
    "DifferentIndividualsAtom": (SWRL.DifferentIndividualsAtom, SWRL.argument1, SWRL.argument2),
}
_ORIENTED = ("ObjectPropertyAssertion", "ObjectPropertyAtom")
"""Constructs in which an inverse property is written by swapping the individuals."""
_BEYOND_OWL = ("DescriptionGraph", "DescriptionGraphRule")


class Mapping:
    """Adds the triples of one ontology's constructs to an output, and checks their arguments on the way."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._add = output.add
        self._ontology: Term | None = None
        self._declared: set[tuple[Term, Term]] = set()
        self._used: dict[tuple[Term, Term], int] = {}

    def declare_used(self, except_types: Sequence[Term]) -> None:
        """Declares the properties and datatypes that were only used, since triples alone lose their kind."""
        for (name, kind), line in self._used.items():
            is_built_in = any(name in vocabulary for vocabulary in (OWL, RDF, RDFS, XSD))
            if (name, kind) not in self._declared and kind not in except_types and not is_built_in:
                self._output.line = line
                self._add(name, RDF.type, kind)

    def plain(self, axiom: Plain) -> None:
        triple, notes, line, is_annotation = axiom
        output, used = self._output, self._used
        output.line = line
        output.add(*triple)
        if is_annotation:
            used.setdefault((triple[1], OWL.AnnotationProperty), line)
        if notes and output.skim:
            output.skim.note(triple, notes)
            output.blanks.skip(1)
            for key, _ in notes:
                used.setdefault((key, OWL.AnnotationProperty), line)

    def axiom(self, axiom: Construct) -> None:
        self._output.line = axiom.line
        if axiom.name in _BEYOND_OWL:
            self._output.document.notice(f"{axiom.name} is not part of OWL 2", axiom.line, unread=True)
            return
        self._check(axiom, "axiom", axiom)
        notes, bare = _split(axiom)
        name = axiom.name
        match bare:
            case Construct("Annotation"):
                self._annotate(self._header(), [axiom])
            case Construct("Declaration", [Construct(kind) as entity]) if kind in _ENTITY_TYPES:
                (term,) = self._terms(entity)
                self._declared.add((term, _ENTITY_TYPES[kind]))
                self._state(term, RDF.type, _ENTITY_TYPES[kind], notes)
            case Construct("SubObjectPropertyOf", [Construct("ObjectPropertyChain"), _]):
                chain, whole = self._terms(bare)
                self._state(whole, OWL.propertyChainAxiom, chain, notes)
            case Construct("HasKey", [owner, Construct("", objects), Construct("", data)]):
                keys = [self._term(key, "object-property", axiom) for key in objects]
                keys += [self._term(key, "data-property", axiom) for key in data]
                self._state(self._term(owner, "class", axiom), OWL.hasKey, self._list(keys), notes)
            case Construct("HasKey"):
                raise self._error("HasKey takes a class, (object properties) and (data properties)", axiom)
            case _:
                self._plain_axiom(name, self._terms(bare), notes)

    def _plain_axiom(self, name: str, terms: list[Term], notes: list[Construct]) -> None:
        if name in _LINKS:
            for first, second in pairwise(terms):
                self._state(first, _LINKS[name], second, notes)
        elif name in _PROPERTY_TYPES:
            self._state(terms[0], RDF.type, _PROPERTY_TYPES[name], notes)
        elif name in _ALL_APART and len(terms) == 2:
            self._state(terms[0], _ALL_APART[name][0], terms[1], notes)
        elif name in _ALL_APART:
            self._annotate(self._node(_ALL_APART[name][1], (OWL.members, self._list(terms))), notes)
        elif name == "ClassAssertion":
            self._state(terms[1], RDF.type, terms[0], notes)
        elif name.startswith("Negative"):
            target = OWL.targetValue if is_literal(terms[2]) else OWL.targetIndividual
            parts = zip((OWL.assertionProperty, OWL.sourceIndividual, target), terms, strict=True)
            self._annotate(self._node(OWL.NegativePropertyAssertion, *parts), notes)
        elif name.endswith("Assertion"):
            self._state(terms[1], terms[0], terms[2], notes)
        elif name == "DisjointUnion":
            self._state(terms[0], OWL.disjointUnionOf, self._list(terms[1:]), notes)
        elif name == "DLSafeRule":
            self._annotate(self._node(SWRL.Imp, (SWRL.body, terms[0]), (SWRL.head, terms[1])), notes)
        elif name == "Import":
            self._add(self._header(), OWL.imports, terms[0])
        else:
            self._ontology = terms[0] if terms else self._output.blanks.fresh()
            self._add(self._ontology, RDF.type, OWL.Ontology)
            for version in terms[1:]:
                self._add(self._ontology, OWL.versionIRI, version)

    def _header(self) -> Term:
        if self._ontology is None:
            self._ontology = self._node(OWL.Ontology)
        return self._ontology

    def _state(self, subject: Term, predicate: Term, value: Term, notes: list[Construct]) -> None:
        triple = subject, predicate, value
        if notes and self._output.skim and all(map(_is_flat, notes)) and _is_named(triple):
            pairs = [(terms[0], terms[1]) for terms in map(self._terms, notes)]
            self.plain(Plain(triple, pairs, self._output.line, False))
            return
        self._add(*triple)
        if notes:
            self._annotate(self._reified(triple, AXIOM), notes)

    def _annotate(self, subject: Term, notes: list[Construct]) -> None:
        for note in notes:
            inner, bare = _split(note)
            predicate, value = self._terms(bare)
            self._add(subject, predicate, value)
            if inner:
                self._annotate(self._reified((subject, predicate, value), ANNOTATION), inner)

    def _reified(self, triple: Sequence[Term], vocabulary: Sequence[Term]) -> Term:
        node = self._output.blanks.fresh()
        for part in reification(node, triple, vocabulary):
            self._add(*part)
        return node

    def _terms(self, construct: Construct) -> list[Term]:
        arguments = construct.arguments
        expected = roles(construct.name, len(arguments))
        if expected is None:
            cause = f"{construct.name} cannot have {len(arguments)} argument{'s' * (len(arguments) != 1)}"
            raise self._error(cause, construct, f"It takes: {SIGNATURES[construct.name]}")
        if construct.name in _ORIENTED:
            first = arguments[0]
            while (
                isinstance(first, Construct) and first.name == "ObjectInverseOf" and len(first.arguments) == 1
            ):
                first = first.arguments[0]
                arguments = [first, arguments[2], arguments[1]]
        return list(map(self._term, arguments, expected, [construct] * len(arguments)))

    def _term(self, argument: Argument, role: str, owner: Construct) -> Term:
        self._check(argument, role, owner)
        if isinstance(argument, Construct):
            return self._expression(argument, self._terms(argument))
        if role in _ROLE_TYPES:
            self._used.setdefault((argument, _ROLE_TYPES[role]), self._output.line)
        return argument

    def _check(self, argument: Argument, role: str, owner: Construct) -> None:
        starts, categories = ROLES[role]
        if isinstance(argument, str):
            if argument[0] in starts:
                return
            found = argument[:60]
        elif CATEGORIES.get(argument.name) in categories:
            return
        elif argument.name and argument.name not in CATEGORIES:
            close = get_close_matches(argument.name, CATEGORIES, 1)
            hint = f"Did you mean {close[0]}?" if close else None
            raise self._error(f"{argument.name} is not a construct of OWL 2", argument, hint)
        else:
            found, owner = f"{argument.name}(...)", argument
        article = "an" if role[0] in "aeio" else "a"
        raise self._error(f"expected {article} {role.replace('-', ' ')}, but found {found}", owner)

    def _expression(self, construct: Construct, terms: list[Term]) -> Term:
        name = construct.name
        match CATEGORIES[name]:
            case "object-property":
                node = self._output.blanks.fresh()
                self._add(node, OWL.inverseOf, terms[0])
                return node
            case "chain":
                return self._list(terms)
            case "body" | "head":
                return self._list(terms, SWRL.AtomList)
            case "variable":
                if (terms[0], SWRL.Variable) not in self._declared:
                    self._declared.add((terms[0], SWRL.Variable))
                    self._add(terms[0], RDF.type, SWRL.Variable)
                return terms[0]
            case "atom" if name == "BuiltInAtom":
                arguments = self._list(terms[1:])
                return self._node(SWRL.BuiltinAtom, (SWRL.builtin, terms[0]), (SWRL.arguments, arguments))
            case "atom":
                return self._node(_ATOMS[name][0], *zip(_ATOMS[name][1:], terms, strict=True))
        if name == "DatatypeRestriction":
            return self._facets(construct, terms)
        is_data = name.startswith("Data")
        operator = name.removeprefix("Data" if is_data else "Object")
        link = OWL[operator[0].lower() + operator[1:]]
        if operator.endswith("Of"):
            operand = terms[0] if operator == "ComplementOf" else self._list(terms)
            if operator == "ComplementOf" and is_data:
                link = OWL.datatypeComplementOf
            return self._node(RDFS.Datatype if is_data else OWL.Class, (link, operand))
        if operator.endswith("Cardinality"):
            return self._cardinality(operator.removesuffix("Cardinality"), is_data, *terms)
        if operator == "HasSelf":
            terms = [*terms, literal("true", XSD.boolean)]
        subject = (
            (OWL.onProperty, terms[0]) if len(terms) == 2 else (OWL.onProperties, self._list(terms[:-1]))
        )
        return self._node(OWL.Restriction, subject, (link, terms[-1]))

    def _cardinality(self, bound: str, is_data: bool, number: str, on: Term, filler: Term = "") -> Term:
        word = f"{bound}{'Qualified' if filler else ''}Cardinality".removeprefix("Exact")
        count = (OWL[word[0].lower() + word[1:]], literal(number, XSD.nonNegativeInteger))
        qualifier = [(OWL.onDataRange if is_data else OWL.onClass, filler)] if filler else []
        return self._node(OWL.Restriction, (OWL.onProperty, on), count, *qualifier)

    def _facets(self, construct: Construct, terms: list[Term]) -> Term:
        facets, values = terms[1::2], terms[2::2]
        if len(facets) != len(values) or not all(map(is_iri, facets)) or not all(map(is_literal, values)):
            raise self._error(
                "DatatypeRestriction takes a datatype, then facets each with a literal", construct
            )
        nodes = [self._output.blanks.fresh() for _ in facets]
        for triple in zip(nodes, facets, values, strict=True):
            self._add(*triple)
        return self._node(
            RDFS.Datatype, (OWL.onDatatype, terms[0]), (OWL.withRestrictions, self._list(nodes))
        )

    def _node(self, kind: Term, *parts: tuple[Term, Term]) -> Term:
        node = self._output.blanks.fresh()
        self._add(node, RDF.type, kind)
        for predicate, value in parts:
            self._add(node, predicate, value)
        return node

    def _list(self, members: Sequence[Term], kind: Term | None = None) -> Term:
        cells = [*(self._output.blanks.fresh() for _ in members), RDF.nil]
        for member, (cell, following) in zip(members, pairwise(cells), strict=True):
            if kind:
                self._add(cell, RDF.type, kind)
            self._add(cell, RDF.first, member)
            self._add(cell, RDF.rest, following)
        return cells[0]

    def _error(self, cause: str, construct: Construct, hint: str | None = None) -> InputError:
        return InputError(cause, Place(self._output.document.name, construct.line, construct.column), hint)


def _is_named(triple: Triple) -> bool:
    return triple[1] not in LIST_VALUED and not any(map(is_blank, triple))


def _is_flat(note: Construct) -> bool:
    match note.arguments:
        case [str(key), str(value)]:
            return can_wait(key) and not is_blank(value)
    return False


def _split(construct: Construct) -> tuple[list[Construct], Construct]:
    """A construct's annotations, and the construct without them."""
    notes = []
    for argument in construct.arguments:
        if isinstance(argument, str) or argument.name != "Annotation":
            break
        notes.append(argument)
    return notes, construct._replace(arguments=construct.arguments[len(notes) :]) if notes else construct
