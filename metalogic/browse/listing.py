"""The three meta-programs, clause by clause."""

from __future__ import annotations

import re
from pathlib import Path

import metalogic.prolog
from metalogic.browse import axiom_table
from metalogic.browse.describing import mentioning
from metalogic.translator.errors import InputError
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.clauses import ClauseWriter
from metalogic.translator.writing.program import is_object_level

_FUNCTORS = {"mp": "statement", "mmp": "meta_statement"}
_AXIOM = re.compile(r"^axiom\((\w+),.*?\)\.$", re.MULTILINE | re.DOTALL)


def stated_listing(ontology: Ontology, program: str, name: Term | None) -> list[str]:
    """MP or MMP, and after MMP the definitions of the helper names that it uses."""
    if program not in _FUNCTORS:
        raise InputError(f"there is no program {program!r}", hint="Choose mp, mmp or amp.")
    stated = mentioning(ontology, name) if name else (s for part in ontology.parts for s in part.stated())
    chosen: list[Sentence] = [s for s in dict.fromkeys(stated) if is_object_level(s) == (program == "mp")]
    if program == "mmp":
        undefined = dict(ontology.definitions)
        for sentence in chosen:  # which grows, as definitions use others
            chosen += [fact for term in terms_of(sentence) for fact in undefined.pop(term, ())]
    writer = ClauseWriter(ontology.prefixes)
    return [f"{_FUNCTORS[program]}({writer.sentence(sentence)})." for sentence in dict.fromkeys(chosen)]


def amp_listing(name: str | None) -> list[str]:
    """The axioms that are called `name` or use it, each under its comment."""
    folder = Path(metalogic.prolog.__file__).with_name("amp")
    word = re.compile(rf"(?<!\w){re.escape(_plain(name))}(?![^\W_])" if name else "")
    meanings = axiom_table.meanings()
    return [
        f"% {meanings.get(found[1].replace('_', '-'), found[1])}\n{found[0]}"
        for file in dict.fromkeys(row.file for row in axiom_table.rows())
        for found in _AXIOM.finditer((folder / file).read_text("utf-8"))
        if word.search(_plain(found[0]))
    ]


def _plain(text: str) -> str:
    return text.replace("'", "").replace("-", "_")
