"""A rule as a goal: it holds if it is stated, or if its head follows from its body."""

from __future__ import annotations

from metalogic.questions.entailment import decide_rule
from metalogic.results import Answers, Explanation, Status, Verdict
from metalogic.results.proofs import Cited, Proof, Step
from metalogic.session.pasted import as_stated
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages import Parsed, parse_sentences
from metalogic.translator.model.sentences import And, Holds, Query, Rule
from metalogic.translator.store.ontology import Axiom

_FOLLOWS = "The rule is not stated, but its head follows wherever its body holds."


def rule_answers(session: Session, text: str) -> Answers:
    verdict, _ = _decided(session, text)
    return Answers(**vars(verdict), rows=((),) if verdict else ())


def rule_explanation(session: Session, text: str) -> Explanation:
    verdict, stated = _decided(session, text)
    if not verdict:
        return Explanation(**vars(verdict), goal=text.strip())
    if stated and isinstance(stated.sentence, Rule):
        shown = session.reporter.renderer.sentence(stated.sentence)
        step = Step(shown, "AMP" if stated.sentence.is_axiom else "MMP", place=stated.place)
        proof = Proof((), (step,), ((Cited(shown, stated.place),),))
    else:
        proof = Proof((), (Step(text.strip(), "AMP", "supposition", _FOLLOWS),))
    return Explanation(**vars(verdict), goal=text.strip(), proofs=(proof,), answer_count=1)


def rule_slips(session: Session, text: str) -> tuple[str, ...]:
    return _read(session, text)[2]


def _read(session: Session, text: str) -> tuple[Parsed, Rule, tuple[str, ...]]:
    parsed = parse_sentences(text, session.reporter.names, "goal")
    rules = [sentence for sentence, _ in parsed.sentences]
    if len(rules) != 1 or not isinstance(rule := rules[0], Rule):
        raise InputError("a goal with an arrow must be one rule", Place("goal"))
    return parsed, rule, session.slips([each for each in (*rule.body, *rule.head) if isinstance(each, Holds)])


def _decided(session: Session, text: str) -> tuple[Verdict, Axiom | None]:
    parsed, rule, slips = _read(session, text)
    stated = next(iter(session.ontology.axioms_for(as_stated(session.reporter, parsed)).values()), None)
    whole = session.answers(Query(And(()), ()))
    if whole.status is Status.INCONSISTENT:
        verdict: Verdict = whole
    elif stated:
        verdict = Verdict(Status.YES, True)
    else:
        with session.scope(Parsed(definitions=parsed.definitions)):
            verdict = decide_rule(session, rule)
    clashes = verdict.clashes if verdict is whole else ()
    return Verdict(verdict.status, verdict.complete, verdict.gaps, clashes, slips), stated
