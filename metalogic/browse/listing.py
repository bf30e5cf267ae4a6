"""The three meta-programs, clause by clause."""

from __future__ import annotations

import re
from pathlib import Path

import metalogic.prolog
from metalogic.browse import axiom_table
from metalogic.browse.describing import mentioning
from metalogic.translator.errors import InputError
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Sentence, is_user_axiom
from metalogic.translator.model.terms import Term
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.clauses import ClauseWriter, one_line
from metalogic.translator.writing.program import is_object_level

_FUNCTORS = {"mp": "statement", "mmp": "meta_statement"}
_PAPER_NAME = re.compile(r"the paper's (\w+)")
_AXIOM = re.compile(r"^axiom\((\w+),.*?\)\.$", re.MULTILINE | re.DOTALL)


def stated_listing(ontology: Ontology, program: str, name: Term | None) -> list[str]:
    """MP or MMP, and after MMP the definitions of the helper names that it uses."""
    if program not in _FUNCTORS:
        raise InputError(f"there is no program {program!r}", hint="Choose mp, mmp or amp.")
    stated = mentioning(ontology, name) if name else (s for part in ontology.parts for s in part.stated())
    chosen: list[Sentence] = [
        s for s in dict.fromkeys(stated) if is_object_level(s) == (program == "mp") and not is_user_axiom(s)
    ]
    if program == "mmp":
        undefined = dict(ontology.definitions)
        for sentence in chosen:  # which grows, as definitions use others
            chosen += [fact for term in terms_of(sentence) for fact in undefined.pop(term, ())]
    writer = ClauseWriter(ontology.prefixes)
    return [f"{_FUNCTORS[program]}({writer.sentence(sentence)})." for sentence in dict.fromkeys(chosen)]


def amp_listing(ontology: Ontology, name: str | None) -> list[str]:
    """The axioms that are called `name`, by us or by the paper, or use it. The user's own come last."""
    folder = Path(metalogic.prolog.__file__).with_name("amp")
    word = re.compile(rf"(?<!\w){re.escape(_plain(name))}(?![^\W_])" if name else "")
    comments = {key.replace("-", "_"): meaning for key, meaning in axiom_table.meanings().items()}
    built_in = [
        f"% {comment}\n{found[0]}"
        for file in dict.fromkeys(row.file for row in axiom_table.rows())
        for found in _AXIOM.finditer((folder / file).read_text("utf-8"))
        for comment in [comments.get(found[1], found[1])]
        if word.search(_plain(found[0])) or name in _PAPER_NAME.findall(comment)
    ]
    own = ontology.axioms_for(filter(is_user_axiom, (s for part in ontology.parts for s in part.sentences)))
    writer = ClauseWriter(ontology.prefixes)
    clauses = ((axiom.place, f"axiom({writer.sentence(each)}).") for each, axiom in own.items())
    return built_in + [
        f"% From {one_line(str(place))}\n{text}" for place, text in clauses if word.search(_plain(text))
    ]


def _plain(text: str) -> str:
    return text.replace("'", "").replace("-", "_")
