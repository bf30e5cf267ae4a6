"""Writes an ontology as one meta-program that plain SWI-Prolog loads and that we read back."""

from __future__ import annotations

import textwrap
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from ..errors import Place
from ..languages import w3c
from ..languages.format import CHECKSUMS, RUNTIME_END, RUNTIME_START, VERSION, checksum
from ..languages.names import Names
from ..model.expressions import terms_of
from ..model.sentences import Neg, Rule, Sentence, is_user_axiom
from ..model.short_names import short_names
from ..model.terms import Term
from .axiom_clauses import WIDTH, axiom_lines, table_rows
from .clauses import ClauseWriter, atom, one_line, string
from .manchester import Renderer
from .runtime import Support, wrapped
from .support_choice import plain_support, reasoner_support, whole_support

if TYPE_CHECKING:
    from ..store.ontology import Axiom, Ontology

_DEMO = (
    "demo(true).",
    "demo(A ∧ B) :- tabled(A), demo(B).",
    "demo(A) :- statement(A <- B), demo(B).",
    "demo(A) :- meta_statement(A <- B), demo(B).",
    "demo(A) :- axiom(A <- B), demo(B).",
)
_PREAMBLE = f"""\
:- encoding(utf8).

%   A meta-program written by metalogic. Any metalogic command reads it as data. Or load it with swipl
%   and ask, for instance, demo(rdf:type(X, C)).

metalogic_format({VERSION}).

:- op(990, xfx, <-).
:- op(950, xfy, ∧).
:- op(700, fy, ¬).
:- op(650, xfx, [^^, @]).
:- style_check(-singleton).
:- dynamic prefix/2, statement/1, meta_statement/1, axiom/1, view_statement/1.
:- multifile prefix/2, statement/1, meta_statement/1, axiom/1, view_statement/1, annotation/3, ignored/3.

%   The meta-interpreter of Hirankitti and Mai Xuan. A goal follows from the statements of MP, the
%   meta-statements of MMP or the axioms of AMP. tabled(A) is demo(A) with a table, so that cycles end.

{chr(10).join(_DEMO)}
"""
_SOME_AXIOMS = """\
AMP: what the vocabulary of OWL means. These are the axioms that can fire under the schema above, whatever
%   classes and properties individuals are given. After any other change, translate again or use --all-axioms.
%   holds(P, S, O) is the paper's P(S, O), and what stands in {braces} is computed."""
_ALL_AXIOMS = """\
AMP: what the vocabulary of OWL means.
%   holds(P, S, O) is the paper's P(S, O), and what stands in {braces} is computed."""


@dataclass(frozen=True)
class Contents:
    """What the reasoner has found that a program needs. By default that is everything.

    `axioms` has the name and number of each row of AMP. If the rules compute nothing, `given` has by
    relation what the schema shows of each name, and the program need not work that out.
    `missed` has inclusions between classes that the program will not prove.
    """

    axioms: Collection[tuple[str, int]] | None = None
    given: Mapping[str, Sequence[Term]] | None = None
    has_negation: bool = False
    semantics: str = "direct"
    missed: Sequence[tuple[Term, Term]] = ()


def write_program(ontology: Ontology, out: TextIO, folder: Path, contents: Contents) -> None:
    """Writes demo/1, MP, MMP and AMP, and then their support from the `folder` of our Prolog sources.

    `out` must encode as UTF-8.
    """
    _ProgramWriter(ontology, out, folder, contents).write()


def is_object_level(sentence: Sentence) -> bool:
    if isinstance(sentence, Rule):
        return False
    predicate = (sentence.atom if isinstance(sentence, Neg) else sentence).predicate
    return isinstance(predicate, str) and not w3c.is_reserved(predicate)


class _ProgramWriter:
    def __init__(self, ontology: Ontology, out: TextIO, folder: Path, contents: Contents) -> None:
        self._ontology, self._out, self._folder, self._contents = ontology, out, folder, contents
        self._stated = _in_order(ontology.axioms(generated=False))
        self._generated = _in_order(ontology.axioms(generated=True))
        self._sentences = [axiom.sentence for axiom in (*self._stated, *self._generated)]
        self._own_axioms = [axiom for axiom in self._stated if is_user_axiom(axiom.sentence)]
        self._rows = table_rows(folder, contents.axioms)
        self._short = short_names(ontology.definitions, self._sentences)
        self._writer = ClauseWriter(ontology.prefixes, self._short)
        self._renderer = Renderer(ontology.definitions, Names(ontology.prefixes).show)

    def write(self) -> None:
        section, stated = self._section, [each for each in self._stated if not is_user_axiom(each.sentence)]
        self._out.write(_PREAMBLE)
        prefixes = self._ontology.prefixes.items()
        section("Prefixes", (f"prefix({atom(name)}, {atom(base)})." for name, base in prefixes))
        section(
            "MP: how individuals are related",
            self._statements("statement", (each for each in stated if is_object_level(each.sentence))),
        )
        section(
            "MMP: class membership, the schema and the rules",
            self._statements(
                "meta_statement", (each for each in stated if not is_object_level(each.sentence))
            ),
        )
        section("MMP: the helper names, which stand for expressions", self._definitions())
        section(
            "MMP: the rules and axioms that the views stand for",
            self._statements("view_statement", self._generated),
        )
        section("AMP: the input's own axioms", self._statements("axiom", self._own_axioms))
        section(_ALL_AXIOMS if self._contents.axioms is None else _SOME_AXIOMS, axiom_lines(self._rows))
        section("annotation(Property, Value, Axiom)", self._annotations())
        section(
            "ignored(Source, Line, Cause): input that is missing, so a goal that fails may still be true",
            (
                _ignored(notice.place, notice.cause)
                for part in self._ontology.parts
                for notice in part.ignored
            ),
        )
        section("Inclusions that metalogic finds, and that these axioms do not give", self._missed())
        self._out.write(f"\n{RUNTIME_START}\n{self._checksums()}\n\n{self._support()}{RUNTIME_END}\n")

    def _section(self, title: str, lines: Iterable[str]) -> None:
        heading = f"\n%   {title}\n"
        for line in lines:
            self._out.write(f"{heading}{line}\n")
            heading = ""

    def _statements(self, functor: str, chosen: Iterable[Axiom]) -> Iterator[str]:
        definitions = self._ontology.definitions
        for source, group in groupby(chosen, lambda axiom: axiom.place.source):
            yield f"% From {one_line(source)}"
            for axiom in group:
                notes = [f"line {axiom.place.line}"] if axiom.place.line else []
                if definitions and any(term in definitions for term in terms_of(axiom.sentence)):
                    notes.append(_brief(self._renderer.sentence(axiom.sentence)))
                comment = f"  % {': '.join(notes)}" if notes else ""
                yield f"{functor}({self._writer.sentence(axiom.sentence)}).{comment}"

    def _definitions(self) -> Iterator[str]:
        definitions, writer = self._ontology.definitions, self._writer
        for at, name in enumerate({**self._short, **definitions}):
            yield from [""] * (at > 0)
            if (expression := self._renderer.term(name)) != name:
                yield f"% {writer.term(name)} is {_brief(expression)}"
            yield from (f"meta_statement({writer.sentence(fact)})." for fact in definitions[name])

    def _annotations(self) -> Iterator[str]:
        writer = self._writer
        annotated = {
            each.sentence: each.annotations for each in self._stated if not is_user_axiom(each.sentence)
        }
        for sentence, pairs in annotated.items():
            for key, value in pairs:
                yield f"annotation({writer.term(key)}, {writer.term(value)}, {writer.sentence(sentence)})."

    def _missed(self) -> Iterator[str]:
        below: dict[Term, list[str]] = defaultdict(list)
        for lower, upper in self._contents.missed:
            below[upper].append(self._renderer.term(lower))
        for upper, lowers in sorted(below.items()):
            text = one_line(f"Below {self._renderer.term(upper)}: {', '.join(sorted(lowers))}")
            yield from (f"% {line}" for line in wrapped(text).split("\n"))

    def _checksums(self) -> str:
        sums = " ".join(map(checksum, (*_DEMO, *(row.clause for row in self._rows))))
        return "\n".join(
            [
                "%   metalogic reads neither this part nor the clauses above that have these checksums.",
                *textwrap.wrap(sums, WIDTH, initial_indent=CHECKSUMS, subsequent_indent=CHECKSUMS),
            ]
        )

    def _support(self) -> str:
        contents, spell = self._contents, self._writer
        helpers = dict.fromkeys(row.head.partition("(")[0] for row in self._rows if row.is_list_helper)
        listed = {"list_helper": list(helpers)}
        if contents.given is None:
            listed["semantics"] = [atom(contents.semantics)]
        else:
            listed |= {relation: list(map(spell.term, names)) for relation, names in contents.given.items()}
        facts = [_listed(relation, terms) for relation, terms in listed.items() if terms]
        if contents.given is None:
            facts += (f"given(own_axiom, [{spell.sentence(each.sentence)}]).\n" for each in self._own_axioms)
        return self._modules().text({"given": "".join(facts)})

    def _modules(self) -> Support:
        contents, folder, rows = self._contents, self._folder, self._rows
        if contents.has_negation:
            return reasoner_support(folder)
        if contents.axioms is None:
            return whole_support(folder, rows, None)
        definitions = (fact for facts in self._ontology.definitions.values() for fact in facts)
        terms = {term for each in (*self._sentences, *definitions) for term in terms_of(each)}
        if contents.given is None:
            return whole_support(folder, rows, terms)
        return plain_support(folder, rows, terms, self._sentences)


def _in_order(axioms: Iterable[Axiom]) -> list[Axiom]:
    groups = groupby(axioms, lambda axiom: axiom.place.source)
    return [axiom for _, group in groups for axiom in sorted(group, key=lambda axiom: axiom.place.line or 0)]


def _listed(relation: str, terms: Iterable[str]) -> str:
    lines = [f"given({relation}, ["]
    for at, term in enumerate(terms):
        lines[-1] += ", " * (at > 0)
        if at and len(lines[-1]) + len(term) + 3 > WIDTH:
            lines[-1:] = lines[-1].rstrip(), "    "
        lines[-1] += term
    return "\n".join(lines) + "]).\n"


def _brief(text: str) -> str:
    return one_line(text if len(text) <= 200 else f"{text[:197]}...")


def _ignored(place: Place | None, cause: str) -> str:
    source, line, _ = place or Place("")
    return f"ignored({string(source)}, {line or 0}, {string(cause)})."
