"""Turns parsed formulas into sentences: the part that `.rules`, `.pl` and typed assertions share."""

from __future__ import annotations

from collections.abc import Iterator

from lark import Token, Tree

from ..model.expressions import Definitions, is_data, name_expression
from ..model.sentences import (
    And,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Rule,
    Same,
    Sentence,
    Unprovable,
    variables_in,
)
from ..model.terms import OWL, RDF, Term, is_literal
from .formulas import FormulaReader, conjoin, positive_variables
from .grammar import Node, first_token

_IN_BODY = "a rule's body cannot hold alternatives", "Write one rule for each."
_NESTED = (
    "these alternatives are too involved for one head",
    "Write several rules, each with alternatives that are single atoms, or classes of one thing.",
)
_NOT_IN_RULES = {
    Unprovable: ("a rule cannot hold \\+", "Write ¬ A for 'A is false'."),
    Same: (
        "a rule cannot hold = or \\=",
        "Write sameAs or differentFrom for individuals, and =:= or =\\= for literals.",
    ),
}
_FALSE = Or(())


def read_rule(reader: FormulaReader, tree: Tree[Token]) -> Rule:
    """The rule of a `sentence` tree. One with no arrow has an empty body."""
    sides: list[Node | None] = [*tree.children, None]
    body, head = sides[:2] if tree.data == "forward" else sides[1::-1]
    conditions = () if body is None else _atoms(reader, reader.formula(body), body)
    conclusion = _FALSE if head is None else reader.formula(head)
    if head is None or conclusion == _FALSE:
        return Rule((), conditions)
    conclusion = _with_unions(reader, conclusion)
    if isinstance(conclusion, Or):
        conclusion, denied = _one_alternative(reader, conclusion, head)
        if free := [each for each in variables_in(denied) if each not in variables_in(conditions)]:
            cause = f"an alternative has {free[0].name}, and nothing in the body gives it a value"
            raise reader.source.error(cause, first_token(head), "For 'some value', write (p some C)(?x).")
        conditions += denied
    conclusions = _atoms(reader, conclusion, head, _NESTED)
    if not conclusions:
        raise reader.source.error("true is not something to conclude", first_token(head))
    return Rule(conclusions, conditions)


def _with_unions(reader: FormulaReader, goal: Goal) -> Goal:
    """Alternatives that all give classes to one thing become its membership of their union."""
    if isinstance(goal, And):
        return conjoin([_with_unions(reader, part) for part in goal.goals])
    if not isinstance(goal, Or):
        return goal
    subjects = {each.subject for each in _class_atoms(goal) if each}
    if len(subjects) != 1 or not all(_class_atoms(goal)):
        return goal
    return Holds(RDF.type, subjects.pop(), _as_class(goal, reader.definitions))


def _class_atoms(goal: Goal) -> Iterator[Holds | None]:
    """None stands for a part that no class expression can say."""
    match goal:
        case And(parts) | Or(parts) if parts:
            for part in parts:
                yield from _class_atoms(part)
        case Neg(atom):
            yield from _class_atoms(atom)
        case Holds(RDF.type, _, str(cls)) if not is_literal(cls) and (
            cls in (OWL.Thing, OWL.Nothing) or cls not in OWL
        ):
            yield goal
        case _:
            yield None


def _as_class(goal: Goal, definitions: Definitions) -> Term:
    if isinstance(goal, And | Or):
        parts = tuple(dict.fromkeys(_as_class(part, definitions) for part in goal.goals))
        key = OWL.unionOf if isinstance(goal, Or) else OWL.intersectionOf
        return name_expression({key: parts}, definitions) if len(parts) > 1 else parts[0]
    if isinstance(goal, Neg):
        cls = _as_class(goal.atom, definitions)
        key = OWL.datatypeComplementOf if is_data(cls, definitions) else OWL.complementOf
        return name_expression({key: cls}, definitions)
    assert isinstance(goal, Holds)
    return str(goal.object)


def _one_alternative(reader: FormulaReader, choice: Or, node: Node) -> tuple[Goal, tuple[Holds | Neg, ...]]:
    """`B -> H ; G` is `B ^ ¬ G -> H`, since a negated atom in a body is a split into cases."""
    kept, *others = sorted(
        (_with_unions(reader, each) for each in choice.goals), key=lambda each: isinstance(each, Holds | Neg)
    )
    atoms = [each for each in others if isinstance(each, Holds | Neg)]
    if len(atoms) < len(others):
        raise reader.source.error(_NESTED[0], first_token(node), _NESTED[1])
    return kept, tuple(each.atom if isinstance(each, Neg) else reader.denial(each) for each in atoms)


def is_fact(sentence: Holds | Neg | Builtin) -> bool:
    return not isinstance(sentence, Builtin) and not any(positive_variables(sentence))


def read_sentences(reader: FormulaReader, tree: Tree[Token]) -> list[Sentence]:
    """One rule, or the ground facts of a conjunction."""
    rule = read_rule(reader, tree)
    if tree.data != "fact":
        return [rule]
    facts: list[Sentence] = [atom for atom in rule.head if not isinstance(atom, Builtin) and is_fact(atom)]
    if not facts or rule.body or len(facts) < len(rule.head):
        raise reader.source.error(
            "a fact is a class or property atom with no variables",
            first_token(tree),
            "A rule needs an arrow, as in e:A(?x) -> e:B(?x).",
        )
    return facts


def _atoms(
    reader: FormulaReader, goal: Goal, node: Node, of_alternatives: tuple[str, str] = _IN_BODY
) -> tuple[Holds | Neg | Builtin, ...]:
    atoms = []
    for part in goal.goals if isinstance(goal, And) else (goal,):
        if part == _FALSE:
            raise reader.source.error("false can only be the whole head of a rule", first_token(node))
        if not isinstance(part, Holds | Neg | Builtin):
            cause, advice = of_alternatives if isinstance(part, Or) else _NOT_IN_RULES[type(part)]
            raise reader.source.error(cause, first_token(node), advice)
        atoms.append(part)
    return tuple(atoms)
