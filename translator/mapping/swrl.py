"""Reads rules from SWRL's RDF form."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping

from ..model.protege import builtin_atom
from ..model.sentences import Argument, Builtin, Holds, Rule, Var
from ..model.terms import OWL, RDF, SWRL, Term, is_blank, is_iri, is_literal, literal_parts
from ..model.vocabulary import RULE_ENABLED
from .nodes import MalformedError, Nodes, short

VARIABLE_BASE = "urn:swrl:var#"
EQUALITY_ATOMS = {OWL.sameAs: SWRL.SameIndividualAtom, OWL.differentFrom: SWRL.DifferentIndividualsAtom}

_UNDECLARED_VARIABLES = (f"<{VARIABLE_BASE}", "<urn:swrl#")
_EQUALITIES = {kind: predicate for predicate, kind in EQUALITY_ATOMS.items()}
_FORMS = (SWRL.classPredicate, SWRL.dataRange, SWRL.propertyPredicate, SWRL.builtin)
_DEEPEST_LIST = 50


def is_switched_off(annotations: Iterable[tuple[Term, Term]]) -> bool:
    switches = (value for key, value in annotations if key == RULE_ENABLED and is_literal(value))
    return any(literal_parts(switch).lexical.strip().lower() in ("false", "0") for switch in switches)


class RuleReader:
    """Reads one rule. `names` has the helper name of each expression's node."""

    def __init__(self, nodes: Nodes, names: Mapping[Term, Term], variables: Container[Term]) -> None:
        self._nodes = nodes
        self._names = names
        self._declared = variables
        self._variables: dict[Term, Var] = {}
        self._implicit: set[Term] = set()
        self._taken: set[str] = set()

    def rule(self, node: Term) -> Rule:
        lists = [self._nodes.members(self._nodes.one(node, side)) for side in (SWRL.body, SWRL.head)]
        self._implicit = {term for atoms in lists for atom in atoms for term in self._names_as_values(atom)}
        body, head = (tuple(map(self._atom, atoms)) for atoms in lists)
        if not body and not head:
            raise MalformedError("it has no atoms")
        return Rule(head, body)

    def _names_as_values(self, atom: Term) -> list[Term]:
        """A name cannot be a data value, so one that stands as such is a variable, declared or not."""
        if SWRL.DatavaluedPropertyAtom not in self._nodes.values(atom, RDF.type):
            return []
        return [term for term in self._nodes.values(atom, SWRL.argument2) if is_iri(term) and term != RDF.nil]

    def _atom(self, node: Term) -> Holds | Builtin:
        forms = [form for form in _FORMS if self._nodes.values(node, form)]
        forms += [kind for kind in self._nodes.values(node, RDF.type) if kind in _EQUALITIES]
        if len(forms) != 1:
            raise MalformedError(f"one of its atoms is of {'several kinds' if forms else 'no known kind'}")
        form = forms[0]
        if form == SWRL.builtin:
            return builtin_atom(self._part(node, form), self._list(self._part(node, SWRL.arguments), ()))
        first = self._argument(self._part(node, SWRL.argument1))
        predicate = _EQUALITIES.get(form) or self._part(node, form)
        if is_literal(predicate):
            raise MalformedError(f"the {short(form)} of one of its atoms is a literal")
        if form in (SWRL.classPredicate, SWRL.dataRange):
            return Holds(RDF.type, first, self._term(predicate))
        return Holds(self._term(predicate), first, self._argument(self._part(node, SWRL.argument2)))

    def _part(self, atom: Term, predicate: Term) -> Term:
        values = self._nodes.values(atom, predicate)
        if len(values) != 1:
            raise MalformedError(f"one of its atoms has {'several' if values else 'no'} {short(predicate)}")
        return values[0]

    def _list(self, cell: Term, within: tuple[Term, ...]) -> tuple[Argument, ...]:
        if cell in within or len(within) > _DEEPEST_LIST:
            raise MalformedError("a list in it contains itself or is nested too deeply")
        return tuple(
            self._list(member, (*within, cell))
            if member == RDF.nil or self._nodes.values(member, RDF.first)
            else self._term(member)
            for member in self._nodes.members(cell)
        )

    def _argument(self, node: Term) -> Argument:
        is_list = is_blank(node) and self._nodes.values(node, RDF.first)
        return self._list(node, ()) if is_list else self._term(node)

    def _term(self, node: Term) -> Term | Var:
        is_variable = node in self._declared or node in self._implicit
        if not is_variable and not node.startswith(_UNDECLARED_VARIABLES):
            return self._names.get(node, node)
        if node not in self._variables:
            local = re.split(r"[#/:]", node[1:-1])[-1] if is_iri(node) else ""
            name = stem = re.sub(r"\W", "_", local) or "v"
            number = 1
            while name in self._taken:
                number += 1
                name = f"{stem}{number}"
            self._taken.add(name)
            self._variables[node] = Var(name)
        return self._variables[node]
