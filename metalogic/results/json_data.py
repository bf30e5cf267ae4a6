"""Verdicts, proofs and attempts as data for JSON."""

from __future__ import annotations

from typing import TypeAlias

from metalogic.results.attempts import Attempt, Attempts, NearMiss
from metalogic.results.explanation import Explanation
from metalogic.results.proofs import Cited, Proof, Step, proof_steps
from metalogic.results.repairs import Repairs, Root
from metalogic.results.verdicts import Clash, LedgerEntry, Verdict
from metalogic.translator.errors import Place

Record: TypeAlias = dict[str, object]


def verdict_data(verdict: Verdict) -> Record:
    """An outcome, with its proofs, attempts or repairs if it has them."""
    data: Record = {"status": verdict.status, "complete": verdict.complete}
    if isinstance(verdict, Explanation):
        proofs = [_proof(proof) for proof in verdict.proofs]
        data |= {"goal": verdict.goal, "answer_count": verdict.answer_count, "proofs": proofs}
    elif isinstance(verdict, Attempts):
        data |= {
            "goal": verdict.goal,
            "attempts": [_attempt(attempt) for attempt in verdict.attempts],
            "near_misses": [_near_miss(miss) for miss in verdict.near_misses],
        }
    elif isinstance(verdict, Repairs):
        data |= {
            "roots": [_root(root) for root in verdict.roots],
            "unsatisfiable": list(verdict.unsatisfiable),
            "unexplained": list(verdict.unexplained),
        }
    return data | {
        "gaps": [entry_data(gap) for gap in verdict.gaps],
        "clashes": [_clash(clash) for clash in verdict.clashes],
        "notes": list(verdict.notes),
    }


def entry_data(entry: LedgerEntry) -> Record:
    return {"use": entry.use, "text": entry.text, "reason": entry.reason, **_place(entry.place)}


def _clash(clash: Clash) -> Record:
    return {
        "axiom": clash.axiom,
        "description": clash.description,
        "facts": list(clash.facts),
        "root": clash.root,
        "proof": _proof(clash.proof) if clash.proof else None,
    }


def _proof(proof: Proof) -> Record:
    """Steps are listed once each and refer to one another by position, so a deep proof is not nested."""
    positions = {step: position for position, step in enumerate(proof_steps(proof))}
    return {
        "bindings": dict(proof.bindings),
        "roots": [positions[step] for step in proof.steps],
        "steps": [_step(step, positions) for step in positions],
        "justifications": [[_cited(axiom) for axiom in axioms] for axioms in proof.justifications],
        "more_justifications": proof.more_justifications,
    }


def _step(step: Step, positions: dict[Step, int]) -> Record:
    return {
        "id": positions[step],
        "fact": step.fact,
        "origin": step.origin,
        "axiom": step.axiom,
        "note": step.note,
        **_place(step.place),
        "annotations": [list(pair) for pair in step.annotations],
        "premises": [positions[premise] for premise in step.premises],
    }


def _attempt(attempt: Attempt) -> Record:
    return {
        "goal": attempt.goal,
        "through": [_cited(axiom) for axiom in attempt.through],
        "held": list(attempt.held),
        "failed": attempt.failed,
        "bindings": dict(attempt.bindings),
        "suggestion": list(attempt.suggestion),
        "caveat": attempt.caveat,
        "near_misses": [_near_miss(miss) for miss in attempt.near_misses],
        "deeper": [_attempt(inner) for inner in attempt.deeper],
    }


def _root(root: Root) -> Record:
    return {
        "name": root.name,
        "text": root.text,
        "inherited": list(root.inherited),
        "justifications": [[_cited(axiom) for axiom in axioms] for axioms in root.justifications],
        "more_justifications": root.more_justifications,
        "removals": [[_cited(axiom) for axiom in axioms] for axioms in root.removals],
        "more_removals": root.more_removals,
    }


def _near_miss(miss: NearMiss) -> Record:
    return {"kind": miss.kind, "text": miss.text, **_place(miss.place)}


def _cited(axiom: Cited) -> Record:
    return {"text": axiom.text, **_place(axiom.place)}


def _place(place: Place | None) -> Record:
    source, line, _ = place or (None, None, None)
    return {"source": source, "line": line}
