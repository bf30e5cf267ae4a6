"""bound(·) of class expressions: each keeps its members, and gains none among the class representatives."""

from __future__ import annotations

from ..axioms.kinds import DATA, OBJECT
from ..axioms.signature import FILLERS, Signature, is_built_in
from ..languages.w3c import is_reserved
from ..model.expressions import Definitions, Value, name_expression
from ..model.sentences import Argument
from ..model.terms import OWL, RDFS, Term, is_blank, is_iri, is_literal, literal_parts
from ..model.vocabulary import CARDINALITIES, CONSTRUCTORS, is_builtin_datatype
from .names import MM

UNIVERSAL = OWL.topObjectProperty

_ROLES = {
    OBJECT: "an object property",
    DATA: "a data property",
    OWL.AnnotationProperty: "an annotation property",
}


class NotCarriedError(Exception):
    """OWL 2 DL has no form for the axiom. The argument says why."""


def own_name(term: Argument, role: str) -> Term:
    """The term, if OWL 2 DL lets an ontology declare it."""
    if not isinstance(term, str) or not is_iri(term):
        raise NotCarriedError(f"what stands for {role} is neither a name nor a well-formed expression")
    if is_reserved(term):
        raise NotCarriedError(f"OWL 2 DL does not let the reserved name {term} be {role}")
    return term


class Expressions:
    """Rewrites the parts of axioms. `used` gathers each name with its kind, and `definitions` grows."""

    def __init__(self, signature: Signature, definitions: Definitions) -> None:
        self.signature = signature
        self.definitions = definitions
        self.used: set[tuple[Term, Term]] = set()
        self._done: dict[Argument, tuple[Term, set[tuple[Term, Term]]]] = {}

    def name(self, structure: dict[Term, Value]) -> Term:
        return name_expression(structure, self.definitions)

    def declared(self, term: Argument, kind: Term, role: str) -> Term:
        name = own_name(term, role)
        self.used.add((name, kind))
        return name

    def cls(self, term: Argument) -> Term:
        if term in (OWL.Thing, OWL.Nothing):
            return MM.Inst if term == OWL.Thing else OWL.Nothing
        if self.signature.is_data(term):
            raise NotCarriedError("a literal or a data range stands for a class")
        if term not in self.definitions:
            return self.declared(term, OWL.Class, "a class")
        if term not in self._done:
            outer, self.used = self.used, set()
            self._done[term] = self._expression(self._structure(term)), self.used
            self.used = outer
        bound, used = self._done[term]
        self.used |= used
        return bound

    def property(self, term: Argument, kind: Term) -> Term:
        if kind == OBJECT and (inverse := self._structure(term).get(OWL.inverseOf)):
            inner = self.property(inverse, OBJECT)
            if inner in self.definitions:
                return str(self._structure(inner)[OWL.inverseOf])
            return inner if is_built_in(inner) else self.name({OWL.inverseOf: inner})
        if (known := self.signature.kind(term, kind)) != kind:
            raise NotCarriedError(f"it uses {_ROLES[known]} as {_ROLES[kind]}")
        if term == OWL.topDataProperty:
            raise NotCarriedError("OWL 2 DL has owl:topDataProperty only as a superproperty")
        return str(term) if is_built_in(term) else self.declared(term, kind, _ROLES[kind])

    def countable(self, term: Argument, kind: Term) -> Term:
        """A property, in a place where OWL 2 DL wants a simple one."""
        if (name := self.property(term, kind)) == UNIVERSAL:
            raise NotCarriedError("OWL 2 DL needs a simple property here, and the universal one is not")
        return name

    def kind(self, term: Argument) -> Term:
        return OBJECT if term in self.definitions else self.signature.kind(term)

    def individual(self, term: Argument) -> Term:
        if isinstance(term, str) and is_blank(term) and term not in self.definitions:
            self.used.add((term, OWL.NamedIndividual))
            return term
        return self.declared(term, OWL.NamedIndividual, "an individual")

    def value(self, term: Argument) -> Term:
        if not isinstance(term, str) or not is_literal(term):
            raise NotCarriedError("the value of a data property is not a literal")
        if datatype := literal_parts(term).datatype:
            self.data_range(datatype)
        return term

    def data_range(self, term: Argument) -> Term:
        if not (structure := self._structure(term)):
            if isinstance(term, str) and is_builtin_datatype(term):
                return term
            if self.signature.is_class(term):
                raise NotCarriedError("a class stands for a data range")
            return self.declared(term, RDFS.Datatype, "a datatype")
        if not self.signature.is_data(term):
            raise NotCarriedError("a class expression stands for a data range")
        for key, value in structure.items():
            if key != OWL.withRestrictions:
                check = self.value if key == OWL.oneOf else self.data_range
                members = tuple(map(check, value if isinstance(value, tuple) else (value,)))
                structure[key] = members if isinstance(value, tuple) else members[0]
                if key in (OWL.unionOf, OWL.intersectionOf) and len(set(members)) == 1:
                    return members[0]
                if not members:
                    raise NotCarriedError("a data range has an empty list")
        return name_expression(structure, self.definitions, data=True)

    def _structure(self, term: Argument) -> dict[Term, Value]:
        parts = self.definitions.get(term, ()) if isinstance(term, str) else ()
        return {part.predicate: part.object for part in parts if part.predicate in CONSTRUCTORS}  # type: ignore[misc]

    def _expression(self, structure: dict[Term, Value]) -> Term:
        if OWL.onProperty in structure:
            return self._restriction(structure)
        match list(structure.items()):
            case [(OWL.complementOf, operand)]:
                return self._among_instances(self.name({OWL.complementOf: self.cls(operand)}))
            case [(OWL.oneOf, tuple(members))]:
                members = tuple(map(self.individual, members))
                return self.name({OWL.oneOf: members}) if members else OWL.Nothing
            case [(OWL.intersectionOf | OWL.unionOf as key, tuple(members))]:
                return self._combined(key, *map(self.cls, members))
        raise NotCarriedError("it has an expression that is no class of OWL 2 DL")

    def _restriction(self, structure: dict[Term, Value]) -> Term:
        kind = DATA if self.kind(structure[OWL.onProperty]) == DATA else OBJECT
        counts = [str(value) for key, value in structure.items() if key in CARDINALITIES]
        role = (self.countable if counts else self.property)(structure[OWL.onProperty], kind)
        if OWL.hasSelf in structure and self.property(role, OBJECT) == UNIVERSAL:
            return MM.Inst
        bound: dict[Term, Value] = {key: value for key, value in structure.items() if key not in FILLERS}
        bound[OWL.onProperty] = role
        for key in structure.keys() & FILLERS:
            if key == OWL.hasValue:
                bound[key] = (self.value if kind == DATA else self.individual)(structure[key])
            elif kind == DATA:
                bound[OWL.onDataRange if counts else key] = self.data_range(structure[key])
            else:
                bound[OWL.onClass if counts else key] = self.cls(structure[key])
        if role == UNIVERSAL and OWL.allValuesFrom in bound:
            outside = self.name({OWL.complementOf: MM.Inst})
            bound[OWL.allValuesFrom] = self._combined(OWL.unionOf, outside, str(bound[OWL.allValuesFrom]))
        needs_no_value = (
            OWL.allValuesFrom in bound
            or any(CARDINALITIES.get(key) == "max" for key in bound)
            or any(literal_parts(count).lexical == "0" for count in counts)
        )
        name = self.name(bound)
        return self._among_instances(name) if needs_no_value or role == UNIVERSAL else name

    def _among_instances(self, cls: Term) -> Term:
        return self._combined(OWL.intersectionOf, MM.Inst, cls)

    def _combined(self, key: Term, *members: Term) -> Term:
        """OWL 2 DL wants at least two members."""
        if len(set(members)) > 1:
            return self.name({key: members})
        return members[0] if members else MM.Inst if key == OWL.intersectionOf else OWL.Nothing
