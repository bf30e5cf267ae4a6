"""The OWL 2 profiles that the input lies in, with the place of each violation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import partial

from metalogic.explain.proof_reading import ProofReader
from metalogic.results import LedgerEntry, Status
from metalogic.session.state import Session
from metalogic.structure.results import Profiles, Violation
from metalogic.translator.axioms.view import AxiomView
from metalogic.translator.errors import InputError, Place
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.sentences import Rule, Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.profiles.checking import findings
from metalogic.translator.profiles.findings import PROFILES, Finding
from metalogic.worker import wire

_PART = "a part of the input"
_RULES = "rules are no part of OWL 2; as in the OWL API, they count against EL, QL and RL, but not against DL"


@no_collection()
def profile(session: Session, require: str | None, assume_declared: bool) -> Profiles:
    required = require and require.upper()
    if required is not None and required not in PROFILES:
        raise InputError(f"there is no profile {require!r}", hint="Choose EL, QL, RL or DL.")
    reporter, parts = session.reporter, session.ontology.parts
    gaps = [LedgerEntry("ignored", _PART, *notice) for notice in reporter.missing_imports]
    found = findings(AxiomView(session.ontology), reporter.show, partial(_ill_typed, session, gaps))
    if reporter.missing_imports:
        found = [each for each in found if not each.is_undeclared]
    elif assume_declared:
        found = [each for each in found if not (each.is_undeclared and each.profile == "DL")]
    violations = [Violation(PROFILES, _PART, *notice) for part in parts for notice in part.ignored]
    violations += _placed(session, ProofReader(reporter, ()).renderer.sentence, found)
    outside = {name for each in violations for name in each.profiles}
    otherwise = Status.UNKNOWN if gaps else Status.YES
    within = {name: Status.NO if name in outside else otherwise for name in PROFILES}
    has_rules = any(isinstance(each.sentence, Rule) and each.profile != "DL" for each in found)
    return Profiles(
        within[required] if required else Status.UNKNOWN if Status.UNKNOWN in within.values() else Status.YES,
        not gaps,
        tuple(gaps),
        notes=(_RULES,) if has_rules else (),
        within=within,
        violations=tuple(sorted(violations, key=_position)),
        required=required,
    )


def _ill_typed(session: Session, gaps: list[LedgerEntry], literals: Collection[Term]) -> Iterable[Term]:
    """The datatypes are the worker's. An empty one knows them, so the input need not be loaded."""
    if not literals:
        return ()
    scratch = session.scratch()
    reply = scratch.ask(f"ill_typed({wire.listed(map(wire.atom, literals))})")
    gaps += scratch.reporter.gaps(reply)
    return list(reply.get("values", ()))


def _placed(session: Session, show: Callable[[Sentence], str], found: Iterable[Finding]) -> list[Violation]:
    profiles: defaultdict[tuple[Sentence, str], list[str]] = defaultdict(list)
    for each in found:
        profiles[each.sentence, each.reason] += PROFILES if each.profile == "DL" else (each.profile,)
    places = session.reporter.places(sentence for sentence, _ in profiles)
    return [
        Violation(tuple(sorted(set(names))), show(axiom), reason, places.get(axiom))
        for (axiom, reason), names in profiles.items()
    ]


def _position(violation: Violation) -> tuple[str, int, str, tuple[str, ...], str]:
    source, line, _ = violation.place or Place("")
    return source, line or 0, violation.text, violation.profiles, violation.reason
