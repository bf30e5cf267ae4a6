"""The vocabulary of Protégé's rule tab, and what its built-ins need to know of the rule around them."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import replace

from .sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var
from .terms import OWL, RDF, Namespace, Term, literal

_LIBRARIES = "http://swrl.stanford.edu/ontologies/built-ins/"

PREFIXES = {
    "sqwrl": "http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#",
    "temporal": f"{_LIBRARIES}3.3/temporal.owl#",
    "swrlm": f"{_LIBRARIES}3.4/swrlm.owl#",
    "swrlx": f"{_LIBRARIES}3.3/swrlx.owl#",
}
"""They need no declaration."""

SQWRL, TEMPORAL, SWRLM, SWRLX = map(Namespace, PREFIXES.values())
_QUERY = Namespace(f"{_LIBRARIES}3.3/query.owl#")
"""SQWRL's namespace before Protégé 3.4."""

_MAKERS = (SWRLX.makeOWLThing, SWRLX.makeOWLIndividual, SWRLX.createOWLThing)
_EQUALITIES = {"sameAs": OWL.sameAs, "differentFrom": OWL.differentFrom}


def is_protege(term: Term) -> bool:
    return term.startswith((f"<{_LIBRARIES}", "<http://sqwrl.stanford.edu/"))


def is_builtin(term: Term) -> bool:
    """The temporal namespace also has classes, properties and individuals."""
    return is_protege(term) and not (term in TEMPORAL and re.search(r"#([A-Z]|has[A-Z])", term))


def query_operator(atom: object) -> str | None:
    """The local name, if the atom is one of SQWRL's."""
    if isinstance(atom, Builtin) and (atom.name in SQWRL or atom.name in _QUERY):
        return atom.name.partition("#")[2][:-1]
    return None


def is_query(sentence: Sentence) -> bool:
    return isinstance(sentence, Rule) and any(map(query_operator, sentence.head))


def builtin_atom(name: Term, arguments: tuple[Argument, ...]) -> Builtin | Holds:
    """Editors save sameAs and differentFrom as built-ins too, in whichever namespace was the default."""
    local = re.split("[#/:]", name[1:-1])[-1]
    if len(arguments) == 2 and (equality := _EQUALITIES.get(local[:1].lower() + local[1:])):
        return Holds(equality, *arguments)
    return Builtin(name, arguments)


def self_contained(atom: Builtin, rule_id: Term = "") -> Builtin:
    """The atom as it is run, where variables have no names and atoms no rule.

    `eval` gets each variable's name beside its value. What makes individuals gets a key for its place, so
    that no two atoms make the same one.
    """
    match atom.arguments:
        case (result, formula, *values) if atom.name == SWRLM.eval:
            named = ((literal(each.name), each) if isinstance(each, Var) else each for each in values)
            return Builtin(atom.name, (result, formula, *named))
        case (Var() as made, *values) if atom.name in _MAKERS and not (values and type(values[0]) is tuple):
            return Builtin(atom.name, (made, (literal(f"{made.name} {rule_id[-9:-1]}".strip()),), *values))
    return atom


def as_run(rule: Rule, rule_id: Term) -> Rule:
    """The rule with each built-in of its body `self_contained`."""
    body = (self_contained(each, rule_id) if isinstance(each, Builtin) else each for each in rule.body)
    return replace(rule, body=tuple(body))


def with_builtins(rule: Rule, names: Container[Term]) -> Rule:
    """The rule with those of the `names` that were read as a class or property as built-ins."""

    def reread(atom: Holds | Neg | Builtin) -> Holds | Neg | Builtin:
        match atom:
            case Holds(RDF.type, subject, str(name)) if name in names:
                return Builtin(name, (subject,))
            case Holds(str(name), subject, value) if name in names:
                return Builtin(name, (subject, value))
        return atom

    return replace(rule, head=tuple(map(reread, rule.head)), body=tuple(map(reread, rule.body)))
