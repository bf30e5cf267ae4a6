"""Which support a saved program gets: plain stand-ins where they will do, and which rows of tables."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from pathlib import Path

from ..languages import w3c
from ..model.protege import PREFIXES
from ..model.sentences import Rule, Sentence
from ..model.terms import SWRLB, Term, is_literal
from .axiom_clauses import Row
from .clauses import ClauseWriter, has_one_spelling
from .prolog_source import Clause, read_module, standard_names
from .runtime import Support

_RULE_GUARDS = {"named", "particular", "=", "builtin", "in_range", "within_budget", "resource", "local_name"}
_FEW = 100
"""With more statements or axioms than this, Prolog's own tables can be many times slower than ours."""
_BUILTIN_ROW = re.compile(r"(?:swrlb_row\(|protege_row\((\w+),\s*)(\w+),\s*(\w+),")
_BY_FAMILY = {"swrlb_family_mode", "swrlb_family_holds", "swrlb_function"}


def plain_support(
    folder: Path, rows: list[Row], terms: Collection[Term], sentences: Collection[Sentence]
) -> Support:
    """For rules that compute nothing. `terms` are all those of the input."""
    has_rules = any(isinstance(each, Rule) for each in sentences)
    guards = {guard for row in rows for guard in row.guards} | ({"named"} if has_rules else set())
    tests = Support(folder, ["plain_intake"], guards)
    tests.add("program/guards.pl", "guard")
    needs_values = tests.has("literal_lexical") or not all(map(has_one_spelling, filter(is_literal, terms)))
    vocabulary = {*map(ClauseWriter({}).term, filter(w3c.is_reserved, terms))}
    vocabulary.update(name for row in rows for name in standard_names(row.clause))

    def can_be_met(clause: Clause) -> bool:
        """A tautology need not be hidden if nothing can state or conclude it."""
        return "always" not in clause.defines or vocabulary.issuperset(standard_names(clause.text))

    stand_ins = ["plain_intake"] if needs_values else ["plain_intake", "plain_literals"]
    if len(sentences) <= _FEW and len(rows) <= _FEW:
        stand_ins.append("plain_tables")
    return _running(Support(folder, stand_ins, guards, can_be_met))


def whole_support(folder: Path, rows: list[Row], terms: Iterable[Term] | None) -> Support:
    """For any rules. It has the comparisons, and the families of the built-ins among `terms`, or else all."""
    guards = {guard for row in rows for guard in row.guards} | _RULE_GUARDS
    if terms is None:
        return _running(Support(folder, [], guards))
    return _running(Support(folder, [], guards, _for_builtins(folder, set(terms))))


def reasoner_support(folder: Path) -> Support:
    """For views with negation."""
    return _running(Support(folder, ["strata_intake"], None))


def _running(support: Support) -> Support:
    support.add("standalone/standalone.pl", "take_calls", "tabled", "statement", "meta_statement")
    return support


def _for_builtins(folder: Path, terms: set[Term]) -> Callable[[Clause], bool]:
    clauses = read_module(folder.resolve() / "values" / "builtins.pl").clauses
    rows = [row for clause in clauses if (row := _BUILTIN_ROW.match(clause.text))]
    families = {"python", "python_test", *(row[3] for row in rows)}
    libraries = {name for name, base in PREFIXES.items() if any(term.startswith(base, 1) for term in terms)}
    used = {"comparison", *(row[3] for row in rows if row[1] in libraries or SWRLB[row[2]] in terms)}
    functions = {
        word for each in clauses if "swrlb_function" in each.defines for word in each.words
    } & families

    def is_used(clause: Clause) -> bool:
        if row := _BUILTIN_ROW.match(clause.text):
            return row[3] in used
        return clause.defines.isdisjoint(_BY_FAMILY) or not used.isdisjoint(
            clause.words & families or functions
        )

    return is_used
