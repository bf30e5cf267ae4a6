"""What is written out of a database: the closure, and the SQL that makes it."""

from __future__ import annotations

from dataclasses import replace

from metalogic.bulk.output import check_destination, write_closure
from metalogic.bulk.questions.subclasses import subsumptions
from metalogic.bulk.questions.triples import derived_triples, stated_triples
from metalogic.bulk.rules.planner import CutShortError
from metalogic.bulk.session import BulkSession
from metalogic.export.stated_triples import TripleWriter
from metalogic.results import Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.writing.files import Destination


def materialize(
    session: Session, out: Destination, syntax: str, inferred_only: bool, declarations: bool = False
) -> Verdict:
    assert isinstance(session, BulkSession)
    check_destination(out, syntax)
    try:
        with session.reasoning() as closure:
            if clash := session.clash(closure):
                return session.reporter.verdict(clash, found=False)
            axioms, own = subsumptions(closure)
            gaps = closure.gaps() + own
            verdict = session.reporter.verdict({"gaps": gaps}, found=True)
            if any(use == "limit" and cause != "goal" for cause, use, _ in (gap["gap"] for gap in gaps)):
                return replace(verdict, status=Status.UNKNOWN)
            with session.monitor.stage("writing"), closure.bench() as bench:
                writer, ontology = TripleWriter(session.reporter, materialized=True), session.ontology
                held = closure.store.triples_of(ontology.parts, bench)
                query = derived_triples(closure, bench, held, axioms)
                if not inferred_only:
                    query = f"{query} UNION ALL {stated_triples(closure, bench, held)}"
                extra = () if inferred_only else writer.stated()
                notices = write_closure(
                    closure.store.workspace, query, out, syntax, ontology, extra, declarations
                )
    except CutShortError as cut:
        return session.reporter.verdict(cut.reply, found=False)
    return replace(verdict, notes=tuple(map(str, (*writer.notices, *notices))))
