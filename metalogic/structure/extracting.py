"""A locality module as an ontology of its own, with the declarations and annotations of its names."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import cast, get_args

from metalogic.results import LedgerEntry, Status
from metalogic.session.state import Session
from metalogic.structure.results import Extract
from metalogic.structure.term_lists import Listed
from metalogic.translator.axioms.expressions import NotOwlError
from metalogic.translator.axioms.header import is_heading
from metalogic.translator.axioms.kinds import ANNOTATION
from metalogic.translator.axioms.view import AxiomView
from metalogic.translator.errors import InputError, Slip
from metalogic.translator.languages.names import local_name, quoted
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.expressions import terms_of, used_definitions
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import MO, OWL, RDF, Term, iri, is_blank, is_iri
from metalogic.translator.modules import Method, Module, ModuleIndex
from metalogic.translator.modules.units import KINDS
from metalogic.translator.writing.documents import write_axioms
from metalogic.translator.writing.files import Destination, checked_syntax, syntax_for, writing_to

_DECLARING = (KINDS | {OWL.NamedIndividual}) - {OWL.Ontology}
_MOST_HINTS = 10
_NAME = re.compile(r"'.*'|(<\S*>|[\w.-]*:(\\.|[\w.%:-])*)( +'.*')?")
_ABSOLUTE = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]+')


@no_collection()
def extract(
    session: Session,
    seeds: list[Term],
    warnings: list[str],
    out: Destination | None,
    method: str,
    syntax: str,
    ontology_iri: str | None,
) -> Extract:
    if method not in get_args(Method):
        raise InputError(f"there is no method {method!r}", hint="Choose bottom, top or star.")
    if ontology_iri is not None and not _ABSOLUTE.fullmatch(ontology_iri):
        raise InputError(f"{ontology_iri!r} is not an absolute IRI")
    syntax = checked_syntax(syntax_for(out, syntax))
    notes = list(warnings)
    is_direct = session.semantics == "direct"
    index = ModuleIndex(session.ontology, not is_direct, least=True, stated_equality=is_direct)
    module, view = index.module(seeds, cast("Method", method)), AxiomView(session.ontology)
    logical = _logical(session, view, module)
    names = {*seeds, *_names(logical, view), *filter(is_iri, module.signature)}
    show = session.reporter.renderer.sentence
    if out is not None:
        header = [Holds(RDF.type, iri(ontology_iri) if ontology_iri else "_:module", OWL.Ontology)]
        sentences = dict.fromkeys(chain(header, logical, _descriptions(view, names)))
        with writing_to(out) as stream:
            remarks = write_axioms(stream, syntax, view, sentences, declare=True)
        notes += (f"{show(sentence)} {what}" for sentence, what in remarks)
    unread = (each for part in session.ontology.parts for each in part.ignored)
    missing = chain(
        session.reporter.missing_imports, filter(module.may_need, unread) if method == "bottom" else unread
    )
    gaps = tuple(LedgerEntry("ignored", "a part of the input", *notice) for notice in missing)
    return Extract(
        Status.UNKNOWN if gaps else Status.YES,
        not gaps,
        gaps,
        notes=tuple(notes),
        method=method,
        terms=tuple(seeds),
        names=tuple(sorted(name for name in names if is_iri(name) and not is_reserved(name))),
        axioms=tuple(sorted(map(show, logical))),
    )


def seeds_of(
    session: Session, texts: Iterable[str], name_of: Callable[[str], Term]
) -> tuple[list[Term], list[str]]:
    """The names, and warnings. A list often serves several ontologies, so the input may lack all but one."""
    found: dict[Term, None] = {}
    errors: list[InputError] = []
    for text in texts:
        try:
            found[_seed(session, str(text), name_of, len(errors) < _MOST_HINTS)] = None
        except InputError as error:
            hint = (error.hint or "").rpartition("^")[2].strip() or None  # without the excerpt of a goal
            errors.append(InputError(error.cause, text.place if isinstance(text, Listed) else None, hint))
    if not found:
        raise errors[0] if errors else InputError("a module needs at least one name")
    return list(found), [
        Slip(f"{each.place}: {each.cause}" if each.place else each.cause, each.hint) for each in errors
    ]


def _seed(session: Session, text: str, name_of: Callable[[str], Term], with_hints: bool) -> Term:
    """The text is a whole name, so an IRI needs no brackets and a label no quotes."""
    names = session.reporter.names
    if _ABSOLUTE.fullmatch(text) and ("://" in text or session.ontology.mentions(iri(text))):
        term = iri(text)
    elif _NAME.fullmatch(text):
        term = name_of(text)
    elif names.known(text, is_quoted=True):
        term = names.bare(text, is_quoted=True)
    else:
        hint = (names.suggestion(text) or names.label_suggestion(text)) if with_hints else None
        raise InputError(f"nothing has the name or label {quoted(text)}", hint=hint)
    if not session.ontology.mentions(term):
        hint = names.suggestion(local_name(term)) if with_hints else None
        raise InputError(f"the input never mentions {names.show(term)}", hint=hint)
    return term


def _logical(session: Session, view: AxiomView, module: Module) -> list[Sentence]:
    """The reasoner keeps all values of an undeclared property. Here those that only annotate are left out."""
    generated = {each for part in session.ontology.parts if part.generated for each in part.stated()}
    generated.difference_update(view.sentences() if generated else ())
    kept, annotations = list[Sentence](), list[Holds]()
    for sentence in dict.fromkeys(module.axioms()):
        if sentence in generated or is_heading(sentence):
            continue
        try:
            kind = axiom.kind if (axiom := view.axiom(sentence)) else ""
        except NotOwlError:
            kind = ""
        if kind == "AnnotationAssertion" and isinstance(sentence, Holds):
            annotations.append(sentence)
        elif kind != "Declaration":
            kept.append(sentence)
    read = _names(kept, view) if annotations else ()
    return kept + [each for each in annotations if each.predicate in read]


def _names(sentences: Iterable[Sentence], view: AxiomView) -> set[Term]:
    found: set[Term] = set()
    for sentence in sentences:
        for each in chain([sentence], *used_definitions(sentence, view.definitions).values()):
            found.update(terms_of(each))
    return {term for term in found if term[0] != '"'}


def _descriptions(view: AxiomView, names: set[Term]) -> Iterator[Holds]:
    """The declarations and annotations of the names, and of the blank nodes that annotate those."""
    blocks = [block for part in view.ontology.parts if not part.generated for block in part.blocks]
    for block in blocks:
        if block.cls in _DECLARING:
            yield from (Holds(RDF.type, *pair) for pair in block.pairs() if pair[0] in names)
    notes = [
        block
        for block in blocks
        if block.predicate == MO.viewDefinition or view.signature.known(block.predicate) == ANNOTATION
    ]
    seen = set(names)
    while names:
        found = [Holds(each.predicate, *pair) for each in notes for pair in each.pairs() if pair[0] in names]
        yield from found
        names = {str(each.object) for each in found if is_blank(str(each.object))} - seen
        seen |= names
