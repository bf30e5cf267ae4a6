"""The triples that `materialize` writes."""

from __future__ import annotations

from collections.abc import Sequence

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.closure.facts import View, columns
from metalogic.bulk.closure.outline import PLAIN
from metalogic.bulk.closure.spellings import RESPELT, as_written
from metalogic.bulk.loading import TERMS
from metalogic.bulk.rules.steps import LINKS, MEMBERS, Scan
from metalogic.translator.languages import w3c
from metalogic.translator.model.terms import OWL, is_iri


def stated_triples(closure: Closure, bench: Bench, held: str) -> str:
    """Each once and as it was written, but for those that Python has `held`."""
    are_respelt = closure.database.has(RESPELT)
    triples = (
        bench.hold(f"SELECT DISTINCT s, p, o FROM ({PLAIN}) AS plain") if are_respelt else closure.stated()
    )
    return f"SELECT * FROM ({triples}) AS stated ANTI JOIN ({held}) AS held USING (s, p, o)"


def written_triples(held: str) -> str:
    return f"SELECT s, p, o FROM ({PLAIN}) AS plain UNION ALL {held}"


def derived_triples(closure: Closure, bench: Bench, held: str, subsumptions: Sequence[Sequence[int]]) -> str:
    """As prolog/goals/derived.pl has them. `subsumptions` has more, each as predicate, subject and object."""
    facts, groups, fit = closure.facts, closure.groups, closure.plan.fit
    are_apart = not groups.table and all(each in facts.segments for each in facts.stated)
    views = [
        View(relation, (each for each in facts.segments if not (are_apart and each in facts.stated)))
        for relation in (LINKS, MEMBERS)
    ]
    keys = {*views[0].sizes, *views[1].sizes}
    texts = closure.lexicon.texts(keys)
    ordinary = {key for key in keys if is_iri(texts[key]) and not w3c.is_reserved(texts[key])}
    ordinary -= groups.with_others(ordinary)

    def triples(wanted: set[int]) -> str:
        query = closure.as_triples(
            *(
                groups.expanded(bench.only(view, wanted), columns(view.relation), columns(view.relation))
                for view in views
            )
        )
        return f"SELECT * FROM ({query}) AS triples WHERE s > 0 AND o > 0"

    def unstated(query: str) -> str:
        """In steps, since all the joins of one statement need memory at once."""
        whole, stated = bench.hold(query), closure.stated()
        return bench.hold(
            f"SELECT * FROM ({whole}) AS triples ANTI JOIN ({stated}) AS stated USING (s, p, o)"
        )

    literals = f"""SELECT id FROM {TERMS} WHERE text LIKE '"%'"""
    plain = f"SELECT * FROM ({triples(ordinary)}) AS triples ANTI JOIN ({literals}) AS literals ON s = id"
    others = triples({key for key in keys - ordinary if key > 0})
    others = f"{others if are_apart else unstated(others)} UNION SELECT s, p, o FROM "
    others += f"({bench.listed('pso', subsumptions)}) AS subsumptions"
    legal = f"SELECT id FROM {TERMS} WHERE text LIKE '<%' AND text <> '{OWL.objectHasSelf}'"
    others = bench.hold(f"SELECT * FROM ({others}) AS others SEMI JOIN ({legal}) AS legal ON p = id")
    informative = bench.select(
        (Scan(fit.values, others, ("p", "s", "o"), 0), *fit.steps), fit.values, "pso", closure.scan
    )
    query = f"{plain if are_apart else unstated(plain)} UNION ALL SELECT s, p, o FROM ({informative}) AS fit"
    return as_written(bench, query, written_triples(held)) if closure.database.has(RESPELT) else query
