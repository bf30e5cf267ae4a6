"""Writes an ontology as one meta-program that plain SWI-Prolog loads and that we read back."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from ..errors import Place
from ..languages import w3c
from ..languages.format import RUNTIME_END, RUNTIME_START, VERSION
from ..model.sentences import Neg, Rule, Sentence, is_user_axiom
from .clauses import ClauseWriter, atom, one_line, string
from .runtime import runtime_text

if TYPE_CHECKING:
    from ..store.ontology import Axiom, Ontology

_PREAMBLE = f"""\
:- encoding(utf8).

%   A meta-program written by metalogic. Load it with swipl and ask, for instance,
%
%       ?- demo(rdf:type(X, C)).
%
%   or give it to any metalogic command, which reads it as data.

metalogic_format({VERSION}).

:- op(990, xfx, <-).
:- op(950, xfy, ∧).
:- op(700, fy, ¬).
:- op(650, xfx, [^^, @]).
:- style_check(-singleton).
:- multifile prefix/2, statement/1, meta_statement/1, axiom/1, view_statement/1, annotation/3, ignored/3.
"""


def write_program(
    ontology: Ontology, out: TextIO, runtime: Iterable[Path], semantics: str = "direct"
) -> None:
    """Writes MP and MMP, then the Prolog modules in `runtime`. `out` must encode as UTF-8."""
    writer = ClauseWriter(ontology.prefixes)
    stated = list(ontology.axioms(generated=False))
    axioms = [axiom for axiom in stated if not is_user_axiom(axiom.sentence)]

    def section(title: str, lines: Iterable[str]) -> None:
        heading = f"\n\n%   {title}\n\n"
        for line in lines:
            out.write(f"{heading}{line}\n")
            heading = ""

    def statements(functor: str, chosen: Iterable[Axiom]) -> Iterable[str]:
        for source, group in groupby(chosen, lambda axiom: axiom.place.source):
            yield f"% From {one_line(source)}"
            for axiom in sorted(group, key=lambda axiom: axiom.place.line or 0):
                line = f"  % line {axiom.place.line}" if axiom.place.line else ""
                yield f"{functor}({writer.sentence(axiom.sentence)}).{line}"

    out.write(_PREAMBLE)
    section("Prefixes", (f"prefix({atom(name)}, {atom(base)})." for name, base in ontology.prefixes.items()))
    section(
        "MP: how individuals are related",
        statements("statement", (axiom for axiom in axioms if is_object_level(axiom.sentence))),
    )
    section(
        "MMP: class membership, the schema and the rules",
        statements("meta_statement", (axiom for axiom in axioms if not is_object_level(axiom.sentence))),
    )
    section(
        "MMP: the definitions of the helper names, which stand for expressions",
        (f"meta_statement({writer.sentence(f)})." for facts in ontology.definitions.values() for f in facts),
    )
    section(
        "MMP: the rules and axioms that the views stand for",
        statements("view_statement", ontology.axioms(generated=True)),
    )
    section(
        "AMP: the input's own axioms",
        statements("axiom", (axiom for axiom in stated if is_user_axiom(axiom.sentence))),
    )
    annotated = {axiom.sentence: axiom.annotations for axiom in axioms if axiom.annotations}
    section(
        "annotation(Property, Value, Axiom)",
        (
            f"annotation({writer.term(key)}, {writer.term(value)}, {writer.sentence(sentence)})."
            for sentence, pairs in annotated.items()
            for key, value in pairs
        ),
    )
    section(
        "ignored(Source, Line, Cause): input that is missing here, so a goal that fails may still be true",
        (_ignored(notice.place, notice.cause) for part in ontology.parts for notice in part.ignored),
    )
    choice = "" if semantics == "direct" else f":- annotations:use_semantics({atom(semantics)}).\n"
    out.write(f"\n\n{RUNTIME_START}\n{runtime_text(runtime)}\n{choice}{RUNTIME_END}\n")


def is_object_level(sentence: Sentence) -> bool:
    if isinstance(sentence, Rule):
        return False
    predicate = (sentence.atom if isinstance(sentence, Neg) else sentence).predicate
    return isinstance(predicate, str) and not w3c.is_reserved(predicate)


def _ignored(place: Place | None, cause: str) -> str:
    source, line, _ = place or Place("")
    return f"ignored({string(source)}, {line or 0}, {string(cause)})."
