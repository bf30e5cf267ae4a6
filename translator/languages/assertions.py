"""Turns parsed formulas into sentences: the part that `.rules`, `.pl` and typed assertions share."""

from __future__ import annotations

from lark import Token, Tree

from ..model.sentences import And, Builtin, Goal, Holds, Neg, Or, Rule, Same, Sentence, Unprovable
from .formulas import FormulaReader, positive_variables
from .grammar import Node, first_token

_NOT_IN_RULES = {
    Or: ("a rule cannot hold alternatives", "Write one rule for each."),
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
    conclusions = _atoms(reader, conclusion, head)
    if not conclusions:
        raise reader.source.error("true is not something to conclude", first_token(head))
    return Rule(conclusions, conditions)


def is_fact(sentence: Holds | Neg | Builtin) -> bool:
    return not isinstance(sentence, Builtin) and not any(positive_variables(sentence))


def read_sentences(reader: FormulaReader, tree: Tree[Token]) -> list[Sentence]:
    """One rule, or the ground facts of a conjunction."""
    rule = read_rule(reader, tree)
    if tree.data != "fact":
        return [rule]
    facts: list[Sentence] = [atom for atom in rule.head if not isinstance(atom, Builtin) and is_fact(atom)]
    if not facts or len(facts) < len(rule.head):
        raise reader.source.error(
            "a fact is a class or property atom with no variables",
            first_token(tree),
            "A rule needs an arrow, as in e:A(?x) -> e:B(?x).",
        )
    return facts


def _atoms(reader: FormulaReader, goal: Goal, node: Node) -> tuple[Holds | Neg | Builtin, ...]:
    atoms = []
    for part in goal.goals if isinstance(goal, And) else (goal,):
        if part == _FALSE:
            raise reader.source.error("false can only be the whole head of a rule", first_token(node))
        if not isinstance(part, Holds | Neg | Builtin):
            cause, advice = _NOT_IN_RULES[type(part)]
            raise reader.source.error(cause, first_token(node), advice)
        atoms.append(part)
    return tuple(atoms)
