"""Some axioms, or some triples, as a document in any syntax."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import BinaryIO

from ..axioms.header import header_of, is_heading
from ..axioms.kinds import ENTITIES
from ..axioms.view import AxiomView, OwlAxiom
from ..errors import Notice
from ..languages.w3c import is_reserved
from ..model.annotations import no_collection
from ..model.sentences import Holds, Sentence
from ..model.terms import RDF, Term
from ..reading.document import Document
from ..store.ontology import Ontology, axiom_id
from .files import OWL_SYNTAXES, checked_syntax
from .manchester import Renderer
from .rdf import triples
from .rdf_syntaxes import serialize, whole_lines, write_graph, write_text
from .syntaxes.outline import Outline, Remark
from .syntaxes.spelling import Spelling

Remarks = list[tuple[Sentence, str]]
"""Sentences, each with what became of it, as in "was left out: ..."."""

_DECLARING = {kind: cls for cls, kind in ENTITIES.items()}


@no_collection()
def write_axioms(
    out: BinaryIO,
    syntax: str,
    view: AxiomView,
    sentences: Iterable[Sentence] | None = None,
    *,
    declare: bool = False,
    prefixes: Mapping[str, str] | None = None,
) -> Remarks:
    """Writes the sentences, by default all of the view's, with their annotations and in a stable order.

    The header is whatever they say of an ontology. With `declare`, each entity in use is declared.
    Returns what the syntax could not say.
    """
    checked_syntax(syntax)
    chosen = list(view.sentences() if sentences is None else sentences)
    prefixes = view.ontology.prefixes if prefixes is None else prefixes
    remarks: Remarks = []

    def remark(sentence: Sentence, what: str) -> None:
        remarks.append((sentence, what))

    def omit(sentence: Sentence, reason: str) -> None:
        remark(sentence, f"was left out: {reason}")

    if syntax in OWL_SYNTAXES:
        axioms = [_sayable(axiom, view, remark) for axiom in view.axioms(chosen, omit)]
        axioms += view.axioms(missing_declarations(axioms)) if declare else ()
        header = header_of(chosen)
        for sentence in header.others:
            omit(sentence, "a document in this syntax has one header")
        text = import_module(f"{__package__}.syntaxes.{syntax}").text
        write_text(text(Outline(header, axioms), Spelling(prefixes), remark), out)
    else:
        chosen += missing_declarations(view.axioms(chosen)) if declare else ()
        write_graph(
            triples(_in_order(chosen), view.definitions, view.annotations, omit), out, syntax, prefixes
        )
    return remarks


def write_triples(
    chunks: Iterable[bytes],
    out: BinaryIO,
    syntax: str,
    prefixes: Mapping[str, str],
    context: Ontology | None = None,
) -> list[Notice]:
    """Writes canonical N-Triples text, cut anywhere, and returns what the syntax could not say.

    `context` tells what kind of entity each name is, where the triples do not.
    """
    if checked_syntax(syntax) not in OWL_SYNTAXES:
        serialize(chunks, out, syntax, prefixes)
        return []
    ontology = Ontology(prefixes)
    part = ontology.add(_Triples(chunks))
    for other in context.parts if context else ():
        ontology.keep(other)
    view = AxiomView(ontology, annotated=[part])
    remarks = write_axioms(out, syntax, view, part.stated(), prefixes=prefixes)
    show = Renderer(view.definitions, Spelling(prefixes).in_owl).sentence
    unread = [Notice(f"left out of the output: {each.cause}") for each in part.ignored]
    return unread + [Notice(f"{show(sentence)} {what}") for sentence, what in remarks]


def missing_declarations(axioms: Iterable[OwlAxiom]) -> list[Holds]:
    """Of the entities that the axioms use and do not declare."""
    used: set[tuple[str, Term]] = set()
    declared: set[tuple[str, Term]] = set()
    for axiom in axioms:
        if axiom.kind == "AnnotationAssertion" and not axiom.annotations and axiom.operands[2][-1] != ">":  # type: ignore[index]
            used.add(("AnnotationProperty", str(axiom.operands[0])))
        else:
            used.update(found := list(axiom.entities()))
            if axiom.kind == "Declaration":
                declared.add(found[0])
    own = ((kind, name) for kind, name in sorted(used - declared) if not is_reserved(name))
    return [Holds(RDF.type, name, _DECLARING[kind]) for kind, name in own]


def _sayable(axiom: OwlAxiom, view: AxiomView, remark: Remark) -> OwlAxiom:
    if not axiom.annotations or not any(value in view.definitions for _, value in axiom.annotations):
        return axiom
    remark(axiom.sentence, "lost an annotation: OWL 2 has none whose value is an expression")
    return axiom._replace(
        annotations=tuple(pair for pair in axiom.annotations if pair[1] not in view.definitions)
    )


def _in_order(sentences: list[Sentence]) -> list[Sentence]:
    """The header first. Those that need blank nodes go by their content, not by where they stood."""
    heading: list[Holds] = []
    plain: list[Holds] = []
    others: list[Sentence] = []
    for each in sentences:
        if not (isinstance(each, Holds) and isinstance(each.object, str)):
            others.append(each)
        elif is_heading(each):
            heading.append(each)
        else:
            (others if "_" in (each.object[0], str(each.subject)[0]) else plain).append(each)
    return [*heading, *plain, *sorted(others, key=axiom_id)]


class _Triples(Document):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        super().__init__("<output>", "ntriples")
        self._chunks = chunks

    def _read(self) -> Iterator[str]:
        return (lines.decode() for lines in whole_lines(self._chunks))
