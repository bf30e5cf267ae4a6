"""What `query` says of the parts of an attempt, which the search judged by the lemmas alone."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TypeAlias

from metalogic.explain.instances import all_of, substituted, variables_of
from metalogic.results import Answers, Status
from metalogic.session.state import Session
from metalogic.translator.languages import Parsed
from metalogic.translator.model.expressions import Definitions, Value, name_expression, used_definitions
from metalogic.translator.model.sentences import Argument, Goal, Holds, Neg, Query, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term

Fact: TypeAlias = Holds | Neg

_MOST_OVERLOOKED = 20


class Oracle:
    """Facts may be `supposed` of arbitrary individuals, which are their variables."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self._own: Definitions = {}
        self.definitions: Mapping[Term, tuple[Holds, ...]] = ChainMap(self._own, session.ontology.definitions)
        self._known: dict[Query, Answers] = {}

    def expression(self, structure: Mapping[Term, Value]) -> Term:
        return name_expression(structure, self._own)

    def parts(self, expression: Argument) -> dict[Argument, Argument]:
        return {fact.predicate: fact.object for fact in self.definitions.get(str(expression), ())}

    def adding(self, facts: Iterable[Fact], asked: Iterable[Fact] = ()) -> AbstractContextManager[None]:
        """A scope with the facts, and with the class expressions of what will be `asked`."""
        sentences, needed = list(facts), Definitions()
        for each in (*sentences, *asked):
            needed |= used_definitions(each, self.definitions)
        if not sentences and needed.keys() <= self.session.ontology.definitions.keys():
            return nullcontext()
        return self.session.scope(Parsed(sentences=[(each, 0) for each in sentences], definitions=needed))

    def holds(self, atoms: Sequence[Fact], supposed: Sequence[Fact] = (), named: bool = True) -> bool:
        """As in a goal, a variable stands for something `named` unless it starts with an underscore."""
        if not supposed:
            shown = (each for each in variables_of(atoms) if named and not each.name.startswith("_"))
            return bool(self._answers(atoms, tuple(shown)))
        if (axioms := self.as_facts(atoms, supposed)) is not None:
            return all(self._answers([axiom], ()) for axiom in axioms)
        fresh: dict[Argument, Argument] = {each: f"_:any{each.name}" for each in variables_of(supposed)}
        with self.adding(_put(supposed, fresh), atoms):
            return self.status(all_of(_put(atoms, fresh))) is Status.YES

    def status(self, goal: Goal) -> Status:
        return self.session.own_answers(Query(goal, ())).status

    def _answers(self, atoms: Sequence[Fact], shown: tuple[Var, ...]) -> Answers:
        query = Query(all_of(atoms), shown)
        if query not in self._known:
            with self.adding((), atoms):
                self._known[query] = self.session.own_answers(query, _MOST_OVERLOOKED, "names")
        return self._known[query]

    def instances(self, atom: Fact, supposed: Sequence[Fact]) -> list[Fact]:
        """Entailed facts that would make a lemma of the atom, if it holds of things with names."""
        variables = tuple(variables_of([atom]))
        if supposed:
            is_closed = set(variables) <= set(variables_of(supposed))
            axioms = self.as_facts([atom], supposed) if is_closed else None
            return axioms if axioms and self.holds([atom], supposed) else []
        rows = (dict(zip(variables, row, strict=True)) for row in self._answers([atom], variables).rows)
        return [fact for row in rows for fact in _put([atom], row)]  # type: ignore[arg-type]

    def as_facts(self, atoms: Sequence[Fact], supposed: Sequence[Fact]) -> list[Fact] | None:
        """Facts or inclusions that say what the atoms do, with class expressions for their variables."""
        match supposed:
            case [Holds(RDF.type, Var() as root, str(cls))]:
                rest = list(atoms)
                classes = list(self._rolled(root, rest))
                found: list[Fact] = [Holds(RDFS.subClassOf, cls, each) for each in classes]
            case []:
                found = [atom for atom in atoms if not variables_of([atom])]
                rest = [atom for atom in atoms if atom not in found]
                names = (atom.subject for atom in rest if isinstance(atom, Holds))
                for name in [each for each in names if isinstance(each, str)]:
                    found += [Holds(RDF.type, name, each) for each in self._rolled(name, rest)]
            case _:
                return None
        return None if rest else found

    def _rolled(self, root: Argument, atoms: list[Fact], above: tuple[Argument, ...] = ()) -> Iterator[Term]:
        """The classes that the atoms put `root` in. Those that they account for are taken from the list."""
        for atom in list(atoms):
            if not isinstance(atom, Holds) or atom not in atoms or root not in (atom.subject, atom.object):
                continue
            role, is_forward = atom.predicate, atom.subject == root
            other = atom.object if is_forward else atom.subject
            if not isinstance(role, str) or isinstance(other, tuple) or other in (root, *above):
                continue
            if role == RDF.type and is_forward and isinstance(other, str):
                atoms.remove(atom)
                yield other
            elif not any(role in namespace for namespace in (RDF, RDFS, OWL)):
                atoms.remove(atom)
                on = role if is_forward else self.expression({OWL.inverseOf: role})
                if isinstance(other, str):
                    yield self.expression({OWL.onProperty: on, OWL.hasValue: other})
                else:
                    inner = tuple(self._rolled(other, atoms, (root, *above))) or (self.anything(role),)
                    filler = self.joined(OWL.intersectionOf, inner)
                    yield self.expression({OWL.onProperty: on, OWL.someValuesFrom: filler})

    def anything(self, role: Term) -> Term:
        return RDFS.Literal if role in self.session.ontology.members(OWL.DatatypeProperty) else OWL.Thing

    def joined(self, connective: Term, classes: Sequence[Term]) -> Term:
        return classes[0] if len(set(classes)) == 1 else self.expression({connective: tuple(classes)})


def _put(facts: Iterable[Fact], values: Mapping[Argument, Argument]) -> list[Fact]:
    return [each for fact in facts if isinstance(each := substituted(fact, values), Fact)]
