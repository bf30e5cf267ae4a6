"""Whether a knowledge base entails every axiom of a document."""

from __future__ import annotations

from dataclasses import replace

from metalogic.results import LedgerEntry, Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.languages import Parsed
from metalogic.translator.model.sentences import And, Argument, Builtin, Holds, Neg, Or, Query, Rule, Var
from metalogic.translator.model.terms import OWL
from metalogic.translator.modules import Topic
from metalogic.translator.reading import Source
from metalogic.translator.store.conclusions import Claim, Conclusion
from metalogic.translator.store.ontology import translate


def entails(session: Session, source: Source) -> Verdict:
    ontology = session.ontology
    part = translate(session.reader.alone(source), ontology.new_number(), ontology.prefixes)
    conclusion = Conclusion(part, ontology.members(OWL.AnnotationProperty))
    gaps = dict.fromkeys(LedgerEntry("ignored", "conclusion", *notice) for notice in part.ignored)
    with session.focus.on(Topic()) as focused:
        reply = focused.ask("clashes")
        if reply.get("clashes") or "spent" in reply:
            return focused.verdict(reply, Topic(), found=False)
    notes, refuted = [], False
    with session.scope(Parsed(prefixes=part.prefixes, definitions=conclusion.definitions)):
        for claim in conclusion.claims:
            verdict = _decide(session, claim)
            if verdict.status is Status.NO or verdict.status is Status.UNKNOWN:
                refuted |= verdict.status is Status.NO
                gaps |= dict.fromkeys(verdict.gaps)
                outcome = "not entailed" if verdict.status is Status.NO else "not proved"
                notes.append(f"{outcome}: {', '.join(map(session.reporter.renderer.sentence, claim.axioms))}")
    if conclusion.skipped and not conclusion.claims:
        notes.append("the conclusion has only declarations and annotations, which state nothing")
    notes = list(dict.fromkeys(notes))
    if refuted:
        return Verdict(Status.NO, True, notes=tuple(notes))
    return Verdict(Status.UNKNOWN if gaps else Status.YES, not gaps, tuple(gaps), notes=tuple(notes))


def _decide(session: Session, claim: Claim) -> Verdict:
    if isinstance(claim.goal, Rule):
        return decide_rule(session, claim.goal)
    verdict: Verdict = session.answers(Query(claim.goal, ()))
    if verdict.status is Status.NO and not claim.exact:
        return _undecided("it speaks of a class or property that has no name")
    return verdict


def decide_rule(session: Session, rule: Rule) -> Verdict:
    """A rule is entailed if its head follows from its body for new individuals."""
    if session.ontology.axioms_for([rule]):
        return Verdict(Status.YES, True)
    if rule.is_axiom:
        return _undecided("an axiom of AMP is entailed only if the input has the same axiom")
    atoms = [atom for atom in (*rule.body, *rule.head) if not isinstance(atom, Builtin)]
    if len(atoms) < len(rule.body) + len(rule.head):
        return _undecided("a rule with built-ins is entailed only if the input has the same rule")
    grounded = [_grounded(atom) for atom in atoms]
    body, head = grounded[: len(rule.body)], grounded[len(rule.body) :]
    with session.scope(Parsed(sentences=[(atom, 0) for atom in body])):
        verdict = session.answers(Query(And(tuple(head)) if head else Or(()), ()))
    used = {(atom.atom if isinstance(atom, Neg) else atom).predicate for atom in body}
    if verdict.status is Status.NO and used.intersection(session.ontology.members(OWL.DatatypeProperty)):
        return _undecided("the rule speaks of all data values, which cannot each be tried")
    return replace(verdict, status=Status.YES) if verdict.status is Status.INCONSISTENT else verdict


def _grounded(atom: Holds | Neg) -> Holds | Neg:
    def named(value: Argument) -> Argument:
        if isinstance(value, tuple):
            return tuple(map(named, value))
        return f"_:any{value.name.encode().hex()}" if isinstance(value, Var) else value

    fact = atom.atom if isinstance(atom, Neg) else atom
    ground = Holds(str(named(fact.predicate)), named(fact.subject), named(fact.object))
    return Neg(ground) if isinstance(atom, Neg) else ground


def _undecided(reason: str) -> Verdict:
    return Verdict(Status.UNKNOWN, False, (LedgerEntry("limit", "the conclusion", reason),))
