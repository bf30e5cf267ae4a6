"""The subclass axioms that `materialize` writes. Prolog finds them, given the facts that bear on them."""

from __future__ import annotations

from itertools import chain

from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.rules.planner import Gap
from metalogic.bulk.rules.steps import MEMBERS

_FEW_FACTS = 5000
_IN_PART = (
    "a subclass axiom may rest on the facts around a name in a class expression, and those are too many"
)


def subsumptions(closure: Closure) -> tuple[list[list[int]], list[Gap]]:
    """Each as predicate, subject and object. Only through a name in a class expression can a fact matter."""
    plan, gaps = closure.plan, []
    triples: list[tuple[int, ...]] = []
    if plan.nominals and closure.facts.size <= _FEW_FACTS:
        triples = closure.database.rows(closure.stated())
    elif plan.nominals:
        with closure.bench() as bench:
            members = closure.groups.expanded(closure.facts.view(MEMBERS).query(), "ka", "ka")
            wanted = bench.listed("a", [(each,) for each in plan.nominals])
            rows = closure.database.rows(
                f"SELECT a, k FROM ({members}) AS x SEMI JOIN ({wanted}) AS y USING (a)"
            )
        triples = [(member, closure.lexicon.type, cls) for member, cls in rows]
        gaps = [{"gap": ["goal", "partly", {"-": [_IN_PART, []]}]}] * plan.looks_past_nominals
    texts = closure.lexicon.texts(chain(*triples))
    facts = {(texts[s], texts[p], texts[o]) for s, p, o in triples if s > 0 and o > 0}
    found, limits = closure.store.planner.subsumptions(closure.late | facts, plan.seconds)
    return found, limits + gaps
