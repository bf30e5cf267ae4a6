"""Writing a knowledge base out."""

from __future__ import annotations

import io
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import BinaryIO, TextIO

from metalogic.export.stated_triples import TripleWriter
from metalogic.results import Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.writing.rdf import serialize

SYNTAXES = ("ntriples", "turtle", "rdfxml", "jsonld")


def materialize(
    session: Session, out: BinaryIO, syntax: str, inferred_only: bool, declarations: bool = False
) -> Verdict:
    if syntax not in SYNTAXES:
        raise InputError(f"cannot write the syntax {syntax!r}", hint=f"Choose one of {', '.join(SYNTAXES)}.")
    reply = session.ask("clashes")
    if reply.get("clashes") or "spent" in reply:
        return session.reporter.verdict(reply, found=False)
    write_all = _write_declared if declarations else _write_closure
    if syntax == "ntriples":
        return write_all(session, out.write, inferred_only)
    with tempfile.TemporaryFile() as lines:
        verdict = write_all(session, lines.write, inferred_only)
        lines.seek(0)
        serialize(iter(partial(lines.read, 1 << 20), b""), out, syntax, session.ontology.prefixes)
    return verdict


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

    def write_stated() -> None:
        for chunk in () if inferred_only else writer.stated():
            write(chunk)

    reply = session.ask("derived", None, write, write_stated)
    verdict = session.reporter.verdict(reply, found=True)
    # When only reasoning by cases runs out of its budget, the rules' closure is whole and worth having.
    stopped_rule = any(
        use == "limit" and cause != "goal" for cause, use, _ in (gap["gap"] for gap in reply["gaps"])
    )
    cut_short = "spent" in reply or stopped_rule
    status = Status.UNKNOWN if cut_short else verdict.status
    return replace(verdict, status=status, notes=tuple(map(str, writer.notices)))


def translate(session: Session, out: TextIO, target: str, all_axioms: bool = False) -> list[Notice]:
    if target == "prolog":
        from metalogic.export.saved_program import save_program

        return save_program(session, out, all_axioms)
    if target == "owl":
        writer, turtle = TripleWriter(session.reporter), io.BytesIO()
        serialize(writer.with_rules_as_axioms(), turtle, "turtle", session.ontology.prefixes)
        out.write(turtle.getvalue().decode())
        return writer.notices
    if target == "metamodel":
        return _write_metamodel(session, out)
    raise InputError(f"cannot translate to {target!r}", hint="Choose prolog, owl, metaview or metamodel.")


def _write_metamodel(session: Session, out: TextIO) -> list[Notice]:
    from metalogic.translator.metamodel.encoding import Metamodel

    metamodel, turtle = Metamodel(session.ontology), io.BytesIO()
    serialize([metamodel.text().encode()], turtle, "turtle", metamodel.prefixes)
    out.write(turtle.getvalue().decode())
    places, show = session.reporter.places(list(metamodel.omitted)), session.reporter.renderer.sentence
    return [
        *(Notice(f"{show(axiom)} {what}", places.get(axiom)) for axiom, what in metamodel.omitted.items()),
        *(Notice(f"like the input, the metamodel is not OWL 2 DL: {why}") for why in metamodel.breaches()),
    ]
