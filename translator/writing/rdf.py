"""Sentences as RDF, by the W3C mapping of OWL 2 and SWRL's RDF form."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count

from ..mapping.swrl import EQUALITY_ATOMS, VARIABLE_BASE
from ..model.annotations import annotations_on
from ..model.expressions import is_data, name_expression, uninverted
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var
from ..model.terms import OWL, RDF, RDFS, SWRL, Term, Triple, iri, is_helper, is_iri, is_literal
from ..model.vocabulary import MEMBERS, REIFYING
from .rdf_syntaxes import SYNTAXES, serialize

__all__ = ["SYNTAXES", "serialize", "triples"]

_DECLARATIONS = (OWL.Ontology, OWL.ObjectProperty, OWL.DatatypeProperty, RDFS.Datatype)
_MOST_COPIES = 20_000
"""Beyond this many expression nodes in one axiom, equal expressions share theirs."""
_blank_numbers = count(1)


class _UnwritableError(Exception):
    """RDF has no form for the sentence. The argument says why."""


def triples(
    sentences: Iterable[Sentence],
    definitions: Mapping[Term, tuple[Holds, ...]],
    annotations: Mapping[Sentence, tuple[tuple[Term, Term], ...]],
    on_omitted: Callable[[Sentence, str], None] | None = None,
) -> Iterator[Triple]:
    """The triples that state the sentences. Each use of an expression has blank nodes of its own.

    A sentence that RDF has no form for is left out, and given to `on_omitted` with the reason.
    """
    writer = _Writer(definitions)
    for sentence in _rules_last(sentences):
        try:
            yield from writer.write(sentence, annotations.get(sentence, ()) if annotations else ())
        except _UnwritableError as error:
            if on_omitted:
                on_omitted(sentence, str(error))


def _rules_last(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """The kind of a rule's atom depends on declarations, which may come after the rule."""
    rules = []
    for sentence in sentences:
        if isinstance(sentence, Rule):
            rules.append(sentence)
        else:
            yield sentence
    yield from rules


class _Writer:
    def __init__(self, definitions: Mapping[Term, tuple[Holds, ...]]) -> None:
        self._definitions = dict(definitions)
        self._declared: set[tuple[Term, Term]] = set()
        self._variables: set[Term] = set()
        self._out: list[Triple] = []
        self._unexpanded: deque[tuple[Term, Term]] = deque()
        self._nodes: dict[Term, Term] = {}
        self._copies = 0

    def write(self, sentence: Sentence, notes: Iterable[tuple[Term, Term]]) -> list[Triple]:
        self._out, self._nodes, self._copies = [], {}, 0
        self._unexpanded.clear()
        if isinstance(sentence, Rule):
            node = self._rule(sentence)
        elif isinstance(sentence, Neg) and sentence.atom.predicate != RDF.type:
            node = self._denial(sentence.atom)
        else:
            node = self._fact(self._positive(sentence), annotated=bool(notes))
        self._annotate(node, notes)
        while self._unexpanded:
            node, name = self._unexpanded.popleft()
            for part in self._definitions[name]:
                self._add(node, str(part.predicate), part.object)
        if isinstance(sentence, Rule):
            self._declare_variables()
        return self._out

    def _annotate(self, node: Term, notes: Iterable[tuple[Term, Term]]) -> None:
        for pair in notes:
            self._add(node, *pair)
            if inner := annotations_on(pair):
                main = self._out[-1]
                nest = self._typed(OWL.Annotation)
                self._out += ((nest, key, part) for key, part in zip(REIFYING, main, strict=True))
                self._annotate(nest, inner)

    def _positive(self, atom: Holds | Neg) -> Holds:
        if isinstance(atom, Holds):
            return uninverted(atom, self._definitions)
        cls = atom.atom.object
        if atom.atom.predicate != RDF.type:
            raise _UnwritableError("SWRL has no negated property atom")
        if not isinstance(cls, str) or is_literal(cls):
            raise _UnwritableError("only a class or a data range has a complement")
        key = OWL.datatypeComplementOf if self._is_data_range(cls) else OWL.complementOf
        return Holds(RDF.type, atom.atom.subject, name_expression({key: cls}, self._definitions))

    def _fact(self, fact: Holds, annotated: bool) -> Term:
        """Writes the fact, and returns the node that takes its annotations."""
        predicate = fact.predicate
        if not isinstance(predicate, str) or not is_iri(predicate):
            raise _UnwritableError("a predicate in RDF must be an IRI")
        subject = self._node(fact.subject)
        if is_literal(subject):
            raise _UnwritableError("a subject in RDF cannot be a literal")
        at = len(self._out)
        main = subject, predicate, self._node(fact.object)
        self._out.insert(at, main)
        if predicate == RDF.type and main[2] in _DECLARATIONS:
            self._declared.add((subject, main[2]))
        if not annotated or (predicate in MEMBERS and fact.subject in self._definitions):
            return subject
        is_of_header = (subject, OWL.Ontology) in self._declared and predicate != RDF.type
        node = self._typed(OWL.Annotation if is_of_header else OWL.Axiom)
        self._out += ((node, key, part) for key, part in zip(REIFYING, main, strict=True))
        return node

    def _denial(self, atom: Holds) -> Term:
        if _is_literal(atom.subject):
            raise _UnwritableError("the source of a negative assertion cannot be a literal")
        node = self._typed(OWL.NegativePropertyAssertion)
        self._add(node, OWL.sourceIndividual, atom.subject)
        self._add(node, OWL.assertionProperty, atom.predicate)
        self._add(node, OWL.targetValue if _is_literal(atom.object) else OWL.targetIndividual, atom.object)
        return node

    def _rule(self, rule: Rule) -> Term:
        if rule.is_axiom:
            raise _UnwritableError("RDF has no form for an axiom of AMP")
        values: set[Argument] = set()
        for atom in rule.body + rule.head:
            match atom:
                case Builtin(_, arguments):
                    values.update(arguments)
                case Holds(RDF.type, subject, str(cls)) if self._is_data_range(cls):
                    values.add(subject)
                case Holds(predicate, _, value) if (predicate, OWL.DatatypeProperty) in self._declared:
                    values.add(value)
        node = self._typed(SWRL.Imp)
        for side, atoms in ((SWRL.body, rule.body), (SWRL.head, rule.head)):
            members = [self._atom(atom, values) for atom in atoms]
            self._out.append((node, side, self._list(members, SWRL.AtomList)))
        return node

    def _atom(self, atom: Holds | Neg | Builtin, values: set[Argument]) -> Term:
        """`values` are the arguments that the rule uses as data values."""
        parts: dict[Term, Argument]
        if isinstance(atom, Builtin):
            kind, parts = SWRL.BuiltinAtom, {SWRL.builtin: atom.name, SWRL.arguments: atom.arguments}
        else:
            atom = atom if isinstance(atom, Holds) else self._positive(atom)
            functor = atom.object if atom.predicate == RDF.type else atom.predicate
            if not isinstance(functor, str) or is_literal(functor):
                raise _UnwritableError("SWRL has no variable in the place of a class or a property")
            parts = {SWRL.argument1: atom.subject, SWRL.argument2: atom.object}
            if atom.predicate == RDF.type:
                data = self._is_data_range(functor)
                kind, key = (
                    (SWRL.DataRangeAtom, SWRL.dataRange) if data else (SWRL.ClassAtom, SWRL.classPredicate)
                )
                parts = {key: functor, SWRL.argument1: atom.subject}
            elif functor in EQUALITY_ATOMS:
                kind = EQUALITY_ATOMS[functor]
            else:
                is_object = (functor, OWL.ObjectProperty) in self._declared or is_helper(functor)
                data = _is_literal(atom.object) or (atom.object in values and not is_object)
                kind = SWRL.DatavaluedPropertyAtom if data else SWRL.IndividualPropertyAtom
                parts = {SWRL.propertyPredicate: functor, **parts}
        node = self._typed(kind)
        for key, value in parts.items():
            self._add(node, key, value)
        return node

    def _declare_variables(self) -> None:
        used = {value for _, _, value in self._out if value.startswith(VARIABLE_BASE, 1) and is_iri(value)}
        self._out += ((variable, RDF.type, SWRL.Variable) for variable in sorted(used - self._variables))
        self._variables |= used

    def _is_data_range(self, term: Term) -> bool:
        return is_data(term, self._definitions) or (term, RDFS.Datatype) in self._declared

    def _typed(self, kind: Term) -> Term:
        node = _fresh()
        self._out.append((node, RDF.type, kind))
        return node

    def _add(self, node: Term, predicate: Term, value: Argument) -> None:
        self._out.append((node, predicate, self._node(value)))

    def _node(self, argument: Argument) -> Term:
        if isinstance(argument, Var):
            return iri(VARIABLE_BASE + argument.name)
        if isinstance(argument, tuple):
            return self._list([self._node(member) for member in argument])
        if argument not in self._definitions:
            return argument
        if self._copies < _MOST_COPIES or argument not in self._nodes:
            self._copies += 1
            self._nodes[argument] = _fresh()
            self._unexpanded.append((self._nodes[argument], argument))
        return self._nodes[argument]

    def _list(self, members: list[Term], kind: Term | None = None) -> Term:
        cells = [*(_fresh() for _ in members), RDF.nil]
        for cell, member, rest in zip(cells, members, cells[1:], strict=False):
            if kind:
                self._out.append((cell, RDF.type, kind))
            self._out += (cell, RDF.first, member), (cell, RDF.rest, rest)
        return cells[0]


def _fresh() -> Term:
    return f"_:e{next(_blank_numbers)}"


def _is_literal(argument: Argument) -> bool:
    return isinstance(argument, str) and is_literal(argument)
