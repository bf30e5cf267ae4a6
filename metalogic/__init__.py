"""A reasoner for OWL 2 ontologies and rules. Start from `KnowledgeBase`."""

from importlib import import_module
from pkgutil import extend_path
from typing import TYPE_CHECKING

from metalogic import moved

# Inside a checkout this folder hides the installed package, which holds the other three.
__path__ = extend_path(__path__, __name__)
moved.keep_importable()

if TYPE_CHECKING:
    from metalogic.atlas.atlas import Atlas as Atlas
    from metalogic.browse.describing import Description as Description
    from metalogic.browse.lexing import Token as Token
    from metalogic.browse.lexing import tokens as tokens
    from metalogic.browse.searching import Labelled as Labelled
    from metalogic.bulk.databases.needs import diagnose_engines as diagnose_engines
    from metalogic.bulk.output import check_destination as check_destination
    from metalogic.bulk.serving import check_served as check_served
    from metalogic.classify.dl_query import DL_PARTS as DL_PARTS
    from metalogic.classify.dl_query import Placement as Placement
    from metalogic.classify.hierarchy import INCOMPLETE as INCOMPLETE
    from metalogic.classify.hierarchy import Hierarchy as Hierarchy
    from metalogic.classify.taxonomy import Taxonomy as Taxonomy
    from metalogic.deadline import Deadline as Deadline
    from metalogic.deadline import Stoppable as Stoppable
    from metalogic.diff.results import Change as Change
    from metalogic.diff.results import Difference as Difference
    from metalogic.diff.results import EditedAxiom as EditedAxiom
    from metalogic.errors import BuiltinError as BuiltinError
    from metalogic.errors import EngineError as EngineError
    from metalogic.errors import IncompleteWarning as IncompleteWarning
    from metalogic.errors import InconsistentError as InconsistentError
    from metalogic.errors import TimeLimitError as TimeLimitError
    from metalogic.knowledge_base import KnowledgeBase as KnowledgeBase
    from metalogic.limits import LIMITS as LIMITS
    from metalogic.limits import limit_value as limit_value
    from metalogic.monitor import Monitor as Monitor
    from metalogic.monitor import Progress as Progress
    from metalogic.monitor import RuleCost as RuleCost
    from metalogic.monitor import Stage as Stage
    from metalogic.ontoclean.results import Conflict as Conflict
    from metalogic.ontoclean.results import OntoCleanReport as OntoCleanReport
    from metalogic.questions.asking import Ask as Ask
    from metalogic.questions.asking import Question as Question
    from metalogic.release.results import ADDITIONS as ADDITIONS
    from metalogic.release.results import Edit as Edit
    from metalogic.release.results import Release as Release
    from metalogic.release.results import additions as additions
    from metalogic.results.attempts import *  # noqa: F403
    from metalogic.results.html import outline_html as outline_html
    from metalogic.results.html import outline_style as outline_style
    from metalogic.results.json_data import entry_data as entry_data
    from metalogic.results.json_data import verdict_data as verdict_data
    from metalogic.results.outlines import outline as outline
    from metalogic.results.proofs import *  # noqa: F403
    from metalogic.results.repairs import Repairs as Repairs
    from metalogic.results.repairs import Root as Root
    from metalogic.results.text_trees import Item as Item
    from metalogic.results.text_trees import Outline as Outline
    from metalogic.results.text_trees import harmless as harmless
    from metalogic.results.text_trees import tree_lines as tree_lines
    from metalogic.results.verdicts import *  # noqa: F403
    from metalogic.sparql.requests import SparqlRequest as SparqlRequest
    from metalogic.sparql.results import Solutions as Solutions
    from metalogic.sparql.text import sparql_is_open as sparql_is_open
    from metalogic.sqwrl.stored import StoredQuery as StoredQuery
    from metalogic.structure.results import Extract as Extract
    from metalogic.structure.results import Profiles as Profiles
    from metalogic.structure.results import Violation as Violation
    from metalogic.structure.term_lists import read_terms as read_terms
    from metalogic.translator.errors import InputError as InputError
    from metalogic.translator.errors import MetalogicError as MetalogicError
    from metalogic.translator.errors import Notice as Notice
    from metalogic.translator.errors import Place as Place
    from metalogic.translator.reading import Source as Source
    from metalogic.translator.reading import Text as Text
    from metalogic.translator.reading import stream_lines as stream_lines
    from metalogic.translator.store.ontology import Axiom as Axiom
    from metalogic.translator.writing.files import SYNTAXES as SYNTAXES
    from metalogic.translator.writing.files import Discard as Discard
    from metalogic.translator.writing.files import as_text as as_text
    from metalogic.translator.writing.files import format_of as format_of
    from metalogic.translator.writing.files import is_file as is_file
    from metalogic.translator.writing.files import is_folder as is_folder
    from metalogic.translator.writing.files import writing_to as writing_to
    from metalogic.worker.diagnosis import diagnose as diagnose
    from metalogic.worker.handle import warm_up as warm_up

_PUBLIC = {
    "questions.asking": ["Ask", "Question"],
    "results.attempts": ["Attempt", "Attempts", "NearMiss"],
    "atlas.atlas": ["Atlas"],
    "browse.describing": ["Description"],
    "bulk.databases.needs": ["diagnose_engines"],
    "bulk.output": ["check_destination"],
    "bulk.serving": ["check_served"],
    "worker.diagnosis": ["diagnose"],
    "errors": ["BuiltinError", "EngineError", "IncompleteWarning", "InconsistentError", "TimeLimitError"],
    "diff.results": ["Change", "Difference", "EditedAxiom"],
    "structure.results": ["Extract", "Profiles", "Violation"],
    "structure.term_lists": ["read_terms"],
    "deadline": ["Deadline", "Stoppable"],
    "results.proofs": ["Cited", "Proof", "Step"],
    "classify.hierarchy": ["INCOMPLETE", "Hierarchy"],
    "classify.dl_query": ["DL_PARTS", "Placement"],
    "browse.searching": ["Labelled"],
    "knowledge_base": ["KnowledgeBase"],
    "ontoclean.results": ["Conflict", "OntoCleanReport"],
    "results.explanation": ["Explanation"],
    "results.repairs": ["Repairs", "Root"],
    "results.html": ["outline_html", "outline_style"],
    "sqwrl.stored": ["StoredQuery"],
    "results.outlines": ["outline"],
    "browse.lexing": ["Token", "tokens"],
    "limits": ["LIMITS", "limit_value"],
    "monitor": ["Monitor", "Progress", "RuleCost", "Stage"],
    "worker.handle": ["warm_up"],
    "results.json_data": ["entry_data", "verdict_data"],
    "results.verdicts": [
        "Answers",
        "Clash",
        "Ledger",
        "LedgerEntry",
        "Status",
        "Value",
        "Verdict",
    ],
    "release.results": ["ADDITIONS", "Edit", "Release", "additions"],
    "translator.writing.files": [
        "SYNTAXES",
        "Discard",
        "as_text",
        "format_of",
        "is_file",
        "is_folder",
        "writing_to",
    ],
    "classify.taxonomy": ["Taxonomy"],
    "sparql.requests": ["SparqlRequest"],
    "sparql.results": ["Solutions"],
    "sparql.text": ["sparql_is_open"],
    "translator.errors": ["InputError", "MetalogicError", "Notice", "Place"],
    "translator.store.ontology": ["Axiom"],
    "translator.reading": ["Source", "Text", "stream_lines"],
    "results.text_trees": ["Item", "Outline", "harmless", "tree_lines"],
}
"""The public names. Each is imported on first use, so that `warm_up` can come before the rest."""

if not TYPE_CHECKING:
    __all__ = sorted(name for names in _PUBLIC.values() for name in names)

    def __getattr__(name: str) -> object:
        for module, names in _PUBLIC.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
