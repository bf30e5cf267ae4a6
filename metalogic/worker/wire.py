"""Sentences and goals as Prolog text, and replies as Python values. Its peer is prolog/worker/wire.pl."""

from __future__ import annotations

import json
import time
from collections.abc import Iterable
from typing import Any, Literal, cast

from metalogic.deadline import Deadline, Stoppable
from metalogic.results import Value
from metalogic.translator.model.protege import as_run, self_contained
from metalogic.translator.model.sentences import (
    And,
    Argument,
    At,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Query,
    Rule,
    Same,
    Sentence,
    Unprovable,
    Var,
)
from metalogic.translator.store.ontology import Block, axiom_id


def atom(text: str) -> str:
    """The text as a quoted atom. Terms hold no control characters, so two escapes are enough."""
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def listed(items: Iterable[str]) -> str:
    return f"[{','.join(items)}]"


class Encoder:
    """Writes the parts of one request. Variables are numbered, so that no user's text is left unquoted."""

    def __init__(self) -> None:
        self.variables: dict[Var, str] = {}

    def argument(self, value: Argument) -> str:
        if isinstance(value, str):
            return atom(value)
        if isinstance(value, Var):
            return self.variables.setdefault(value, f"V{len(self.variables)}")
        return listed(map(self.argument, value))

    def goals(self, goal: Goal) -> str:
        """The goal as a list of conjuncts."""
        return listed(map(self._conjunct, _conjuncts(goal)))

    def names(self) -> str:
        """The option that gives the variables so far their names, for messages."""
        return f"names({listed(f'{atom(each.name)}={code}' for each, code in self.variables.items())})"

    def sentence(self, sentence: Sentence) -> str:
        if isinstance(sentence, Rule):
            rule = as_run(sentence, name := axiom_id(sentence))
            head, body = (self.goals(And(atoms)) for atoms in (rule.head, rule.body))
            return f"{'axiom' if sentence.is_axiom else 'rule'}({atom(name)},{head},{body})"
        return self._conjunct(sentence)

    def _conjunct(self, goal: Goal) -> str:
        match goal:
            case Holds(predicate, subject, value):
                return f"holds({','.join(map(self.argument, (predicate, subject, value)))})"
            case Neg(denied):
                return f"neg({self._conjunct(denied)})"
            case Builtin(name):
                return f"builtin({atom(name)},{self.argument(self_contained(goal).arguments)})"
            case Same(operator, left, right):
                functor = "same" if operator == "=" else "different"
                return f"{functor}({self.argument(left)},{self.argument(right)})"
            case Unprovable(inner):
                return f"unprovable({self.goals(inner)})"
            case Or(branches):
                return f"or({listed(map(self.goals, branches))})"
            case And():
                return f"or([{self.goals(goal)}])"
            case At():
                raise AssertionError("each level is asked on its own")


def _conjuncts(goal: Goal) -> list[Goal]:
    return [each for part in goal.goals for each in _conjuncts(part)] if isinstance(goal, And) else [goal]


def block_request(block: Block) -> tuple[str, str]:
    predicate, cls, text = block
    if cls is None and '"^^<' in text:
        return f"typed_block({atom(predicate)},{len(text)}).\n", text
    return f"block({atom(predicate)},{atom(cls or 'none')},{len(text)}).\n", text


def sentence_request(sentence: Sentence) -> str:
    return f"sentence({Encoder().sentence(sentence)}).\n"


def query_question(
    query: Query,
    *,
    limit: int | None = None,
    everything: bool | Literal["names"] = False,
    enough: int | None = None,
) -> str:
    encoder = Encoder()
    goals, shown = encoder.goals(query.goal), encoder.argument(query.variables)
    options = [encoder.names(), *(["tautologies"] if everything == "names" else ["all"] * everything)]
    if limit is not None:
        options.append(f"limit({limit:d})")
    if enough is not None:
        options.append(f"enough({enough:d})")
    return f"query({goals},{shown},{listed(options)})"


def row_question(name: str, query: Query, row: tuple[Value, ...]) -> str:
    """A question about one answer. Under `;` a variable may stay unbound, so it gets no value beforehand."""
    encoder = Encoder()
    values = [Var(f" {index}") if value is None else cast(Argument, value) for index, value in enumerate(row)]
    parts = _conjuncts(query.goal)
    if not any(isinstance(part, Or) for part in parts):
        parts[:0] = (Same("=", each, value) for each, value in zip(query.variables, values, strict=True))
    goals, wanted = encoder.goals(And(tuple(parts))), map(encoder.argument, (query.variables, tuple(values)))
    return f"{name}({goals},[row({','.join(wanted)}),{encoder.names()}])"


def decode_rows(data: bytes) -> tuple[tuple[Value, ...], ...]:
    text = data.decode()
    rows = (line.split("\t")[1:] for line in text.split("\n")[:-1])
    if "\t[" in text or "\t\t" in text or "\t\n" in text:
        return tuple(tuple(map(_cell, row)) for row in rows)
    return tuple(map(tuple, rows))


def _cell(text: str) -> Value:
    return decode_term(json.loads(text, strict=False)) if text.startswith("[") else text or None


def decode_term(value: Any) -> Any:
    """A term, a tuple for a list, or a variable."""
    if value is None:
        return Var("_")
    return tuple(map(decode_term, value)) if isinstance(value, list) else value


def decode_fact(value: dict[str, Any]) -> Holds | Neg:
    if "neg" in value:
        return Neg(Holds(*decode_term(value["neg"][0]["holds"])))
    return Holds(*decode_term(value["holds"]))


def time_limit(limit: Deadline | float | None) -> str:
    """A deadline crosses as a time of day, since a request may wait before it is read."""
    if isinstance(limit, Stoppable):
        return f"stoppable(until({time.time() + limit.for_worker:.6f},{limit.seconds:.6f}))"
    if isinstance(limit, Deadline):
        return f"until({time.time() + limit.for_reasoning:.6f},{limit.seconds:.6f})"
    return "none" if limit is None else f"cpu({limit:.6f})"
