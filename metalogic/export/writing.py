"""Writing a knowledge base out."""

from __future__ import annotations

import io
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TextIO

from metalogic.export.stated_triples import TripleWriter
from metalogic.results import Status, Verdict
from metalogic.session.state import Session
from metalogic.session.wording import Reporter
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.model.sentences import Sentence
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.files import Destination, Discard, checked_syntax, writing_to


def materialize(
    session: Session, out: Destination, syntax: str, inferred_only: bool, declarations: bool = False
) -> Verdict:
    checked_syntax(syntax)
    reply = session.ask("clashes")
    if reply.get("clashes") or "spent" in reply:
        return session.reporter.verdict(reply, found=False)
    write_all = _write_declared if declarations else _write_closure
    with writing_to(out) as stream:
        if syntax == "ntriples":
            verdict = write_all(session, stream.write, inferred_only)
        else:
            from metalogic.translator.writing.documents import write_triples

            with tempfile.TemporaryFile() as lines:
                verdict = write_all(session, lines.write, inferred_only)
                lines.seek(0)
                chunks, ontology = iter(partial(lines.read, 1 << 20), b""), session.ontology
                notices = write_triples(chunks, stream, syntax, ontology.prefixes, ontology)
            verdict = replace(verdict, notes=(*verdict.notes, *map(str, notices)))
        if verdict.status is not Status.YES:
            raise Discard
    return verdict


def write_stated(session: Session, out: Destination, syntax: str) -> list[Notice]:
    from metalogic.translator.axioms.view import AxiomView
    from metalogic.translator.writing.documents import write_axioms

    view = AxiomView.for_copying(
        session.ontology, [part for part in session.ontology.parts if not part.generated]
    )
    with writing_to(out) as stream:
        remarks = write_axioms(stream, syntax, view, view.copied())
    return remarked(session.reporter, remarks)


def remarked(reporter: Reporter, remarks: Sequence[tuple[Sentence, str]]) -> list[Notice]:
    """What became of each sentence, with its place."""
    places = reporter.places([sentence for sentence, _ in remarks]) if remarks else {}
    return [Notice(f"{reporter.renderer.sentence(each)} {what}", places.get(each)) for each, what in remarks]


def _write_declared(session: Session, write: Callable[[bytes], object], inferred_only: bool) -> Verdict:
    from metalogic.export.declarations import Declarations

    declarations = Declarations(session.ontology)

    def noting(chunk: bytes) -> None:
        declarations.note(chunk)
        write(chunk)

    verdict = _write_closure(session, noting, inferred_only)
    write(declarations.missing())
    return verdict


def _write_closure(session: Session, write: Callable[[bytes], object], inferred_only: bool) -> Verdict:
    """The stated triples are written here while the worker derives the others."""
    writer = TripleWriter(session.reporter, materialized=True)

    def write_input() -> None:
        for chunk in () if inferred_only else writer.stated():
            write(chunk)

    reply = session.ask("derived", None, write, write_input)
    verdict = session.reporter.verdict(reply, found=True)
    # When only reasoning by cases runs out of its budget, the rules' closure is whole and worth having.
    stopped_rule = any(
        use == "limit" and cause != "goal" for cause, use, _ in (gap["gap"] for gap in reply["gaps"])
    )
    cut_short = "spent" in reply or stopped_rule
    status = Status.UNKNOWN if cut_short else verdict.status
    return replace(verdict, status=status, notes=tuple(map(str, writer.notices)))


def translate(
    session: Session, out: TextIO, target: str, all_axioms: bool = False, syntax: str = "turtle"
) -> list[Notice]:
    session.need_all_facts(f"translate --to {target}")
    if target == "prolog":
        from metalogic.export.saved_program import save_program

        return save_program(session, out, all_axioms)
    if target == "owl":
        writer, ontology = TripleWriter(session.reporter), session.ontology
        notices = write_as_text(writer.with_rules_as_axioms(), out, syntax, ontology.prefixes, ontology)
        return writer.notices + notices
    if target == "metamodel":
        return _write_metamodel(session, out, syntax)
    raise InputError(
        f"cannot translate to {target!r}", hint="Choose prolog, owl, metaview, metamodel or sql."
    )


def write_as_text(
    chunks: Iterable[bytes],
    out: TextIO,
    syntax: str,
    prefixes: Mapping[str, str],
    context: Ontology | None = None,
) -> list[Notice]:
    """As `write_triples`, to a text stream."""
    from metalogic.translator.writing.documents import write_triples

    data = io.BytesIO()
    notices = write_triples(chunks, data, syntax, prefixes, context)
    out.write(data.getvalue().decode())
    return notices


def _write_metamodel(session: Session, out: TextIO, syntax: str) -> list[Notice]:
    from metalogic.translator.metamodel.encoding import Metamodel

    metamodel = Metamodel(session.ontology)
    return [
        *write_as_text([metamodel.text().encode()], out, syntax, metamodel.prefixes),
        *remarked(session.reporter, list(metamodel.omitted.items())),
        *(Notice(f"like the input, the metamodel is not OWL 2 DL: {why}") for why in metamodel.breaches()),
    ]
