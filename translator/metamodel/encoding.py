"""O^meta, after Glimm, Rudolph and Völker, "Integrated Metamodeling and Diagnosis in OWL 2", Definition 4."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..axioms.kinds import ANNOTATION, DATA, OBJECT
from ..axioms.signature import Signature
from ..errors import InputError
from ..model.annotations import Annotations
from ..model.expressions import Definitions, Value, name_expression, name_group, terms_of
from ..model.sentences import Argument, Holds, Sentence
from ..model.terms import OWL, RDF, RDFS, XSD, Term, is_iri, is_literal, literal_parts
from ..model.vocabulary import CONSTRUCTORS, GROUPS, MEMBERS, TRUE
from ..store.ontology import Ontology
from ..writing.global_restrictions import breaches
from ..writing.rdf import triples
from .axioms import bound
from .expressions import Expressions, NotCarriedError
from .names import MM, added_prefixes, is_added, representative

_FIXED = {
    "<urn:metalogic:metamodel>": OWL.Ontology,
    **dict.fromkeys((MM.Inst, MM.Class), OWL.Class),
    **dict.fromkeys((MM.type, MM.subClassOf, MM.sameInst), OBJECT),
}
_OUTSIDE_OWL = frozenset(
    XSD[name]
    for names in (
        "date time duration dayTimeDuration yearMonthDuration",
        "gYear gYearMonth gMonth gMonthDay gDay",
    )
    for name in names.split()
)


class Metamodel:
    """`omitted` has each input axiom that is not carried over whole, with the reason."""

    def __init__(self, ontology: Ontology) -> None:
        if taken := sorted(filter(is_added, ontology.names())):
            hint = "Translate the ontology alone, and load metaclass axioms beside the result."
            raise InputError(f"the input already uses {taken[0]}, a name of the metamodel", hint=hint)
        self.omitted: dict[Sentence, str] = {}
        self._definitions: Definitions = dict(ontology.definitions)
        self._annotations: Annotations = {}
        self._bound: dict[Sentence, None] = {}
        self._used: set[tuple[Term, Term]] = set()
        stated = {each.sentence: each.annotations for each in ontology.axioms(lines=False, generated=False)}
        stated = _with_anonymous_structure(stated, self._definitions)
        self._parts = Expressions(Signature(stated, self._definitions), self._definitions)
        for sentence, notes in stated.items():
            self._carry(sentence, notes)
        self.prefixes = added_prefixes(ontology.prefixes, self._names(OWL.Class)) | ontology.prefixes

    def text(self) -> str:
        """O^meta as N-Triples."""
        declared = [*_FIXED.items(), *sorted(pair for pair in self._used if is_iri(pair[0]))]
        sentences = [
            *(Holds(RDF.type, name, kind) for name, kind in declared),
            *(Holds(RDF.type, representative(cls), OWL.NamedIndividual) for cls in self._names(OWL.Class)),
            *self._bound,
            *self._separated_domains(),
            *map(self._typing, self._names(OWL.Class)),
            *map(self._materialised_subclasses, self._names(OWL.Class)),
        ]
        written = triples(dict.fromkeys(sentences), self._definitions, self._annotations)
        return "".join("{} {} {} .\n".format(*triple) for triple in written)

    def breaches(self) -> Iterator[str]:
        """How axioms that were kept break OWL 2 DL, as they did in the input."""
        yield from breaches(self._bound, self._definitions, Ontology())
        sentences = [*self._bound, *(part for parts in self._definitions.values() for part in parts)]
        terms = {term for sentence in sentences for term in terms_of(sentence)}
        datatypes = {literal_parts(term).datatype if is_literal(term) else term for term in terms}
        yield from (f"{name} is not a datatype of OWL 2" for name in sorted(_OUTSIDE_OWL & datatypes))

    def _carry(self, sentence: Sentence, notes: Iterable[tuple[Term, Term]]) -> None:
        parts = self._parts
        parts.used = set()
        try:
            axioms = bound(sentence, parts)
        except NotCarriedError as error:
            self.omitted[sentence] = f"was left out: {error}"
            return
        except RecursionError:
            self.omitted[sentence] = "was left out: it is nested too deeply"
            return
        if not axioms and notes and isinstance(sentence, Holds):
            declares = sentence.predicate == RDF.type and (sentence.subject, sentence.object) in parts.used
            axioms = [sentence] if declares else []
        kept = []
        for key, value in notes if axioms else ():
            if parts.signature.kind(key, ANNOTATION) == ANNOTATION and _is_annotation(key, value, parts):
                kept.append((key, value))
            else:
                self.omitted[sentence] = f"lost its annotation {key}, which is none in OWL 2 DL"
        self._used |= parts.used
        self._bound |= dict.fromkeys(axioms)
        self._annotations |= dict.fromkeys(axioms if kept else (), tuple(kept))

    def _names(self, kind: Term) -> list[Term]:
        return sorted(name for name, its_kind in self._used if its_kind == kind)

    def _separated_domains(self) -> Iterator[Holds]:
        """SepDom. With no individual, one with no name keeps Inst from being empty, as no domain is."""
        yield Holds(OWL.equivalentClass, MM.Inst, self._parts.name({OWL.complementOf: MM.Class}))
        yield Holds(OWL.equivalentClass, MM.Inst, self._restricted(MM.sameInst, OWL.hasSelf, TRUE))
        yield from (Holds(RDF.type, representative(cls), MM.Class) for cls in self._names(OWL.Class))
        yield from (Holds(RDF.type, name, MM.Inst) for name in self._names(OWL.NamedIndividual) or ["_:some"])
        yield from (Holds(RDFS.domain, name, MM.Inst) for name in self._names(DATA))
        ends = [(name, MM.Inst, MM.Inst) for name in (*self._names(OBJECT), MM.sameInst)]
        for name, start, end in (*ends, (MM.type, MM.Inst, MM.Class), (MM.subClassOf, MM.Class, MM.Class)):
            yield Holds(RDFS.domain, name, start)
            yield Holds(RDFS.range, name, end)

    def _typing(self, cls: Term) -> Holds:
        """C ≡ ∃type.{o_C}."""
        return Holds(OWL.equivalentClass, cls, self._restricted(MM.type, OWL.hasValue, representative(cls)))

    def _materialised_subclasses(self, cls: Term) -> Holds:
        """Class ⊓ ∀type⁻.∃type.{o_C} ≡ Class ⊓ ∃subClassOf.{o_C}."""
        name, individual = self._parts.name, representative(cls)
        members = self._restricted(MM.type, OWL.hasValue, individual)
        included = self._restricted(name({OWL.inverseOf: MM.type}), OWL.allValuesFrom, members)
        below = self._restricted(MM.subClassOf, OWL.hasValue, individual)
        left, right = (name({OWL.intersectionOf: (MM.Class, side)}) for side in (included, below))
        return Holds(OWL.equivalentClass, left, right)

    def _restricted(self, role: Term, how: Term, filler: Term) -> Term:
        return self._parts.name({OWL.onProperty: role, how: filler})


def _is_annotation(key: Term, value: Term, parts: Expressions) -> bool:
    try:
        return bool(bound(Holds(key, OWL.Thing, value), parts))
    except NotCarriedError:
        return False


def _with_anonymous_structure(stated: Annotations, definitions: Definitions) -> Annotations:
    """RDF lets a name head an expression or a group. OWL 2 DL has an equivalence, or the group alone."""
    facts = [each for each in stated if isinstance(each, Holds)]
    groups = {fact.subject: fact for fact in facts if fact.predicate == RDF.type and fact.object in GROUPS}
    headed: defaultdict[Argument, list[Holds]] = defaultdict(list)
    replaced: dict[Sentence, Sentence | None] = {}
    for fact in facts:
        if fact.predicate in MEMBERS and fact.subject in groups:
            node = name_group(str(groups[fact.subject].object), terms_of(fact.object), definitions)
            replaced |= {groups[fact.subject]: None, fact: Holds(OWL.members, node, fact.object)}
        elif fact.predicate in CONSTRUCTORS - {OWL.inverseOf} and str(fact.subject).startswith("<"):
            headed[fact.subject].append(fact)
    for subject, own in headed.items():
        whole = _expression(own, definitions)
        for fact in own:
            if name := whole or _expression([fact], definitions):
                replaced[fact] = Holds(OWL.equivalentClass, subject, name)
    return {new: notes for old, notes in stated.items() if (new := replaced.get(old, old))}


def _expression(facts: list[Holds], definitions: Definitions) -> Term | None:
    structure: dict[Term, Value] = {fact.predicate: fact.object for fact in facts}  # type: ignore[misc]
    try:
        return name_expression(structure, definitions) if len(structure) == len(facts) else None
    except ValueError:
        return None
