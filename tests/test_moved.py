"""Each public name stays importable from the module that first defined it."""

from importlib import import_module

import pytest

import metalogic
from metalogic.moved import MOVED

FIRST_HOMES = {
    "asking": "Ask Question",
    "attempts": "Attempt Attempts NearMiss",
    "describing": "Description",
    "diagnosis": "diagnose",
    "errors": "EngineError IncompleteWarning InconsistentError",
    "explanations": "Cited Proof Step",
    "hierarchy": "INCOMPLETE Hierarchy",
    "knowledge_base": "KnowledgeBase",
    "lexing": "Token tokens",
    "limits": "LIMITS limit_value",
    "monitor": "Monitor RuleCost Stage",
    "ontoclean.results": "Conflict OntoCleanReport",
    "outlines": "outline",
    "process": "warm_up",
    "records": "entry_data verdict_data",
    "results": "Answers Clash Explanation Ledger LedgerEntry Status Value Verdict",
    "sparql.results": "Solutions",
    "sparql.text": "sparql_is_open",
    "taxonomy": "Taxonomy",
    "translator.errors": "InputError MetalogicError Notice Place",
    "translator.ontology": "Axiom",
    "translator.reading": "Source Text",
    "translator.reading.sources": "Source Text",
    "trees": "Item Outline harmless tree_lines",
}


@pytest.mark.parametrize("home", FIRST_HOMES)
def test_a_public_name_is_still_at_its_first_home(home):
    module = import_module(f"metalogic.{home}")
    for name in FIRST_HOMES[home].split():
        assert getattr(module, name) is getattr(metalogic, name)


def test_only_homes_of_public_names_are_forwarded():
    assert set(MOVED) <= {f"metalogic.{home}" for home in FIRST_HOMES}
