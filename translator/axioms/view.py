"""Sentences as OWL 2 axioms: each with its kind, operands, annotations and place."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..errors import Place
from ..mapping.swrl import VARIABLE_BASE
from ..model.annotations import Annotations, annotate, annotations_on
from ..model.expressions import Definitions, canonical_value, uninverted
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var, variables_in
from ..model.terms import OWL, RDF, RDFS, Term, iri, is_iri, is_literal
from ..model.vocabulary import CONSTRUCTORS, MEMBERS, SHAPES, STRUCTURAL_PREDICATES, STRUCTURAL_TYPES, TRUE
from ..store.ontology import Ontology
from ..store.parts import Part
from .expressions import Expression, NotOwlError, Operand, Operands, entities
from .header import is_heading
from .kinds import ANNOTATION, DATA, ENTITIES, GROUPS, LINKS, assertion_kind, membership_kind, sorted_kind
from .signature import Signature

_Form = tuple[str, tuple[Operand, ...]]

_OLD_DECLARATIONS = {RDFS.Class: OWL.Class, OWL.DataRange: RDFS.Datatype, OWL.OntologyProperty: ANNOTATION}
_OPPOSITES = {OWL.sameAs: OWL.differentFrom, OWL.differentFrom: OWL.sameAs}
_IDENTITY_ATOMS = {OWL.sameAs: "SameIndividualAtom", OWL.differentFrom: "DifferentIndividualsAtom"}
_SPECIAL = frozenset({RDF.type, OWL.imports, OWL.versionIRI, *LINKS, *STRUCTURAL_PREDICATES})
_NEVER_ALONE = frozenset(key for key in CONSTRUCTORS if frozenset({key}) not in SHAPES)
_FRAGMENT = "it is a part of a list, an expression or an axiom that is not well formed"


class OwlAxiom(NamedTuple):
    """`kind` and `operands` are those of the functional syntax; a rule has the kind DLSafeRule."""

    kind: str
    operands: tuple[Operand, ...]
    annotations: tuple[tuple[Term, Term], ...]
    sentence: Sentence

    def entities(self) -> Iterator[tuple[str, Term]]:
        """Each use of an entity, as ("Class", name), those in its annotations too."""
        yield from entities(self.kind, self.operands)
        pairs = list(self.annotations)
        for pair in pairs:
            yield from entities("Annotation", pair)
            pairs += annotations_on(pair)


class AxiomView:
    """A snapshot of an ontology. A name that is not declared gets the kind that its uses show.

    As in RDF, an equivalence or sameness of several things is one axiom for each neighbouring pair.
    `definitions` and `annotations` add to the ontology's, for sentences that are not in it.
    Axioms have the annotations that the `annotated` parts give them, by default all.
    """

    def __init__(
        self,
        ontology: Ontology,
        definitions: Definitions | None = None,
        annotations: Annotations | None = None,
        annotated: Iterable[Part] | None = None,
    ) -> None:
        self.ontology = ontology
        self.definitions = ontology.definitions | (definitions or {})
        self._annotated = list(ontology.parts if annotated is None else annotated)
        self._more_annotations = annotations or {}
        self._assertions: dict[tuple[Term, bool], str] = {}

    @classmethod
    def for_copying(cls, ontology: Ontology, parts: Sequence[Part]) -> AxiomView:
        """With the annotations that these parts give, also to the rules that they have `switched_off`."""
        active = {each for part in ontology.parts for each in part.sentences if isinstance(each, Rule)}
        off = {
            rule: notes for part in parts for rule, notes in part.switched_off.items() if rule not in active
        }
        return cls(ontology, annotations=off, annotated=parts)

    @cached_property
    def signature(self) -> Signature:
        return Signature.of(self.ontology.parts, self.definitions)

    @cached_property
    def annotations(self) -> Annotations:
        first, *others = *(part.annotations for part in self._annotated), self._more_annotations
        merged = dict(first) if any(others) else first
        for sentence, pairs in chain.from_iterable(table.items() for table in others):
            annotate(merged, sentence, pairs)
        return merged

    @cached_property
    def _operands(self) -> Operands:
        return Operands(self.signature, self.definitions)

    def sentences(self, parts: Iterable[Part] | None = None) -> Iterable[Sentence]:
        """What the parts state, by default all of the input, each sentence once."""
        chosen = (
            [part for part in self.ontology.parts if not part.generated] if parts is None else list(parts)
        )
        stated = chain.from_iterable(part.stated() for part in chosen)
        return stated if len(chosen) == 1 else dict.fromkeys(stated)

    def copied(self) -> list[Sentence]:
        """What a copy of the annotated parts holds: their sentences, and the rules that are switched off."""
        return [
            *self.sentences(self._annotated),
            *(each for each in self._more_annotations if isinstance(each, Rule)),
        ]

    def axioms(
        self,
        sentences: Iterable[Sentence] | None = None,
        on_omitted: Callable[[Sentence, str], object] | None = None,
    ) -> Iterator[OwlAxiom]:
        """The axioms of the sentences, by default all. One that is no OWL goes to `on_omitted`, with why."""
        for sentence in self.sentences() if sentences is None else sentences:
            try:
                if axiom := self.axiom(sentence):
                    yield axiom
            except NotOwlError as error:
                if on_omitted:
                    on_omitted(sentence, str(error))

    def axiom(self, sentence: Sentence) -> OwlAxiom | None:
        """None for a header's triple, and for one that adds nothing to another. Raises NotOwlError."""
        try:
            if isinstance(sentence, Holds):
                form = self._fact(sentence)
            else:
                form = self._rule(sentence) if isinstance(sentence, Rule) else self._denial(sentence.atom)
        except RecursionError:
            raise NotOwlError("an expression in it is too large to spell out") from None
        return form and OwlAxiom(*form, self.annotations.get(sentence, ()), sentence)

    def places(self, sentences: Iterable[Sentence]) -> dict[Sentence, Place]:
        """Where each is stated. Documents are read again for this, so ask for all of them at once."""
        return {sentence: each.place for sentence, each in self.ontology.axioms_for(sentences).items()}

    def _form(self, kind: str, *terms: Argument | Expression) -> _Form:
        return kind, self._operands.of(kind, terms)

    def _fact(self, fact: Holds) -> _Form | None:
        predicate, subject, value = fact.predicate, fact.subject, fact.object
        if not (isinstance(predicate, str) and isinstance(subject, str)):
            raise NotOwlError("OWL 2 has no axiom about a list or a variable")
        if predicate not in _SPECIAL:
            return self._assertion(fact, predicate, subject, value)
        if is_heading(fact):
            return None
        if predicate == RDF.type:
            return self._membership(subject, value)
        if isinstance(value, tuple) and predicate not in CONSTRUCTORS:
            return self._with_list(predicate, subject, value)
        if predicate in LINKS:
            return self._link(predicate, subject, value)
        if predicate in CONSTRUCTORS and is_iri(subject):
            return self._named_expression(predicate, subject, value)
        if predicate in RDF or predicate in OWL:
            raise NotOwlError(_FRAGMENT)
        return self._assertion(fact, predicate, subject, value)

    def _assertion(self, fact: Holds, predicate: Term, subject: Term, value: Argument) -> _Form:
        if predicate[0] == "_" and (turned := uninverted(fact, self.definitions)) is not fact:
            return self._form("ObjectPropertyAssertion", turned.predicate, turned.subject, turned.object)
        if not isinstance(value, str):
            raise NotOwlError("OWL 2 has no assertion whose value is a list")
        key = predicate, value[0] == '"'
        if (kind := self._assertions.get(key)) is None:
            kind = self._assertions[key] = assertion_kind(self.signature.sort_for(predicate, value), value)
        if subject[0] == predicate[0] == "<" and value[0] != "_":
            return kind, (predicate, subject, value)
        return self._form(kind, predicate, subject, value)

    def _membership(self, subject: Term, cls: Argument) -> _Form | None:
        kind = sorted_kind(membership_kind(str(cls)), subject, self.signature.kind)
        if kind == "ClassAssertion":
            if cls in STRUCTURAL_TYPES:
                raise NotOwlError(_FRAGMENT)
            return self._form(kind, cls, subject)
        if kind != "Declaration":
            return self._form(kind, subject)
        if cls in (OWL.DeprecatedClass, OWL.DeprecatedProperty):
            return self._form("AnnotationAssertion", OWL.deprecated, subject, TRUE)
        declared = (
            self.signature.kind(subject) if cls == RDF.Property else _OLD_DECLARATIONS.get(str(cls), cls)
        )
        if declared not in ENTITIES or subject[0] == "_":
            return None
        return kind, (self._operands.make(ENTITIES[str(declared)], subject),)

    def _link(self, predicate: Term, subject: Term, value: Argument) -> _Form:
        kind, is_data = sorted_kind(LINKS[predicate], subject, self.signature.kind), self.signature.is_data
        if kind in ("DisjointUnion", "HasKey", "SubPropertyChainOf"):
            raise NotOwlError(_FRAGMENT)
        if kind == "EquivalentClasses" and (is_data(subject) or is_data(value)):
            return self._form(
                "DatatypeDefinition", *((subject, value) if is_iri(subject) else (value, subject))
            )
        if kind == "SubClassOf" and is_data(subject):
            raise NotOwlError("OWL 2 has no inclusion between datatypes")
        if kind == "ObjectPropertyRange" and is_data(value):
            kind = "DataPropertyRange"
        return self._form(kind, subject, value)

    def _with_list(self, predicate: Term, subject: Term, members: tuple[Argument, ...]) -> _Form | None:
        read, sort_of = self._operands.read, self.signature.kind
        if predicate in MEMBERS:
            if len(members) < 2:
                return None
            return self._form(
                sorted_kind(self._group(predicate, subject), str(members[0]), sort_of), *members
            )
        if predicate == OWL.hasKey:
            objects = (read(key, "object-property") for key in members if sort_of(key) != DATA)
            data = (read(key, "data-property") for key in members if sort_of(key) == DATA)
            keys = Expression("ObjectKeys", *objects), Expression("DataKeys", *data)
            return self._form("HasKey", subject, *keys)
        if predicate == OWL.propertyChainAxiom:
            steps = members[0] if len(members) == 1 else self._operands.make("ObjectPropertyChain", *members)
            return self._form("SubObjectPropertyOf", steps, subject)
        if predicate != OWL.disjointUnionOf:
            raise NotOwlError("OWL 2 has no list in this place")
        if len(members) < 2:
            return self._form("EquivalentClasses", subject, *members or (OWL.Nothing,))
        return self._form("DisjointUnion", subject, *members)

    def _group(self, predicate: Term, subject: Term) -> str:
        stated = [fact.object for fact in self.definitions.get(subject, ())]
        kinds = stated or [kind for kind in GROUPS if subject in self.ontology.members(kind)]
        if not kinds and predicate == OWL.distinctMembers:
            return GROUPS[OWL.AllDifferent]
        if len(kinds) != 1 or kinds[0] not in GROUPS:
            raise NotOwlError("its members are of no one kind of group")
        return GROUPS[str(kinds[0])]

    def _named_expression(self, predicate: Term, name: Term, value: Argument) -> _Form | None:
        """OWL 1 lets a name stand for an expression's node. The first of its triples carries the axiom."""
        parts: dict[Term, Argument] = {predicate: value}
        if frozenset(parts) not in SHAPES:
            stated = self._constructors[name]
            parts = dict(stated)
            if frozenset(parts) not in SHAPES or len(parts) < len(stated):
                raise NotOwlError(_FRAGMENT)
            if predicate != min(parts):
                return None
        try:
            parts = {key: canonical_value(key, each) for key, each in parts.items()}  # type: ignore[arg-type]
        except ValueError:
            raise NotOwlError(_FRAGMENT) from None
        members = value if isinstance(value, tuple) else (value,)
        is_data = OWL.onProperty not in parts and any(map(self.signature.is_data, (name, *members)))
        if is_data or OWL.onDatatype in parts:
            return "DatatypeDefinition", (name, self._operands.expression(parts, "data-range"))
        return "EquivalentClasses", (name, self._operands.expression(parts, "class"))

    @cached_property
    def _constructors(self) -> dict[Argument, set[tuple[Term, Argument]]]:
        found: defaultdict[Argument, set[tuple[Term, Argument]]] = defaultdict(set)
        for part in self.ontology.parts:
            blocks = part.blocks_with(_NEVER_ALONE)
            plain = (Holds(block.predicate, *pair) for block in blocks for pair in block.pairs())
            for fact in chain(plain, part.sentences):
                if isinstance(fact, Holds) and fact.predicate in _NEVER_ALONE:
                    found[fact.subject].add((str(fact.predicate), fact.object))
        return found

    def _denial(self, atom: Holds) -> _Form | None:
        predicate, subject, value = atom.predicate, atom.subject, atom.object
        if predicate == RDF.type and membership_kind(str(value)) == "ClassAssertion":
            return self._form("ClassAssertion", self._operands.make("ObjectComplementOf", value), subject)
        if predicate in _OPPOSITES:
            return self._fact(Holds(_OPPOSITES[str(predicate)], subject, value))
        if predicate in _SPECIAL:
            raise NotOwlError("OWL 2 can deny only an assertion")
        sort = "Data" if is_literal(str(value)) else "Object"
        return self._form(f"Negative{sort}PropertyAssertion", predicate, subject, value)

    def _rule(self, rule: Rule) -> _Form:
        if rule.is_axiom:
            raise NotOwlError("OWL has no form for an axiom of AMP")
        values: set[Argument] = set()
        for atom in rule.body + rule.head:
            if isinstance(atom, Builtin):
                values.update(variables_in(atom))
            elif isinstance(atom, Holds) and atom.predicate == RDF.type:
                values.update([atom.subject] if self.signature.is_data(atom.object) else [])
            elif isinstance(atom, Holds) and self.signature.known(atom.predicate) == DATA:
                values.add(atom.object)
        sides = ("Body", rule.body), ("Head", rule.head)
        return "DLSafeRule", tuple(
            Expression(side, *(self._atom(atom, values) for atom in atoms)) for side, atoms in sides
        )

    def _atom(self, atom: Holds | Neg | Builtin, values: set[Argument]) -> Expression:
        """`values` are the arguments that the rule uses as data values."""
        make = self._operands.make
        if isinstance(atom, Builtin):
            return make("BuiltInAtom", atom.name, *map(_argument, atom.arguments))
        fact = uninverted(atom.atom if isinstance(atom, Neg) else atom, self.definitions)
        predicate, subject, value = fact.predicate, _argument(fact.subject), fact.object
        if predicate == RDF.type:
            sort, kind = (
                ("Data", "DataRangeAtom") if self.signature.is_data(value) else ("Object", "ClassAtom")
            )
            return make(kind, make(f"{sort}ComplementOf", value) if isinstance(atom, Neg) else value, subject)
        if isinstance(atom, Neg):
            raise NotOwlError("SWRL has no negated property atom")
        if predicate in _IDENTITY_ATOMS:
            return make(_IDENTITY_ATOMS[str(predicate)], subject, _argument(value))
        is_open = self.signature.known(predicate) in (None, DATA, ANNOTATION)
        is_data = is_literal(value) if isinstance(value, str) else value in values and is_open
        return make(f"{'Data' if is_data else 'Object'}PropertyAtom", predicate, subject, _argument(value))


def _argument(argument: Argument) -> Argument | Expression:
    return (
        Expression("Variable", iri(VARIABLE_BASE + argument.name)) if isinstance(argument, Var) else argument
    )
