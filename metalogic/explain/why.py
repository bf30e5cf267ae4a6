"""Why an answer holds, and why the input contradicts itself."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from metalogic.explain.instances import answer_goal, proved_goal
from metalogic.explain.justifications import Justifier, OutOfTimeError, holding_only, once_each
from metalogic.explain.proof_reading import ProofReader
from metalogic.results import Clash, Explanation, Status, Value, Verdict
from metalogic.results.proofs import Proof, Step
from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import Goal, Holds, Query, Sentence
from metalogic.translator.model.terms import OWL, RDFS
from metalogic.translator.modules import Topic, topic_of
from metalogic.translator.store.force import goal_terms
from metalogic.worker import wire

_MOST_CLASHES = 50

_FEW_AXIOMS = 300
"""Among no more than these, it is cheap to see whether a justification is the only one."""
_MOST_SEARCHED = 2000
"""In a larger module, further justifications are sought only among the axioms of some proof."""


def why(whole: Session, goal: str, limit: int, justifications: int) -> Explanation:
    check_limits(limit, justifications)
    query, warnings = whole.parse(goal)

    def explained(session: Session) -> Explanation:
        if justifications:
            session.scratch()  # it starts while the goal is answered
        notes = dict.fromkeys(warnings)
        with session.defining(query):
            answers = session.own_answers(query)
            notes.update(dict.fromkeys(answers.notes))
            found = proofs_of(session, query, answers.rows[:limit], justifications, notes)
        clashes = explained_clashes(session).clashes if answers.status is Status.INCONSISTENT else ()
        return Explanation(
            answers.status,
            answers.complete,
            answers.gaps,
            clashes or answers.clashes,
            tuple(notes),
            goal.strip(),
            found,
            len(answers),
        )

    with whole.defining(query):
        topic = topic_of(query)
        if justifications <= 1 and _is_axiom(query.goal) and (near := whole.focus.shortcut(topic)):
            with whole.module(near) as small:
                found = explained(small)
            if found.status is Status.YES:
                proofs = (replace(proof, more_justifications=bool(justifications)) for proof in found.proofs)
                return replace(found, proofs=tuple(proofs))
        return whole.focus.decide(topic, explained, thrifty=False)


def _is_axiom(goal: Goal) -> bool:
    """Whether it asks for one inclusion or equivalence between given classes."""
    match goal:
        case Holds(RDFS.subClassOf | OWL.equivalentClass, str(), str()):
            return True
    return False


def consistency(whole: Session) -> Verdict:
    """Yes, inconsistent with a proof of each clash, or unknown."""

    def explained(session: Session) -> Verdict:
        verdict = session.verdict(session.ask("consistent"), Topic(), found=None)
        if not verdict.clashes:
            return verdict
        clashes, notes = explained_clashes(session)
        return replace(verdict, clashes=clashes or verdict.clashes, notes=notes)

    return whole.focus.decide(Topic(), explained)


def check_limits(limit: int, justifications: int) -> None:
    if limit < 1 or justifications < 0:
        raise InputError("the limit must be at least 1, and the number of justifications at least 0")


def proofs_of(
    session: Session,
    query: Query,
    rows: Iterable[tuple[Value, ...]],
    justifications: int,
    notes: dict[str, None],
) -> tuple[Proof, ...]:
    """A proof of each answer, as far as time allows. The query's class expressions must be defined."""
    instances, rows = [], list(rows)
    session.gather(query, rows)
    for row in rows:
        reply = session.ask(wire.row_question("proofs", query, row), reads=goal_terms(query.goal))
        if "proofs" not in reply:
            notes["the time limit was reached before a proof was rebuilt"] = None
            break
        instances.append((row, reply["proofs"] or _by_axioms(query, row)))
    reader = ProofReader(session.reporter, (proof for _, proofs in instances for proof in proofs))
    return tuple(
        replace(
            _proof(session, reader, query, row, proofs, justifications, notes),
            bindings=tuple(
                (each.name, reader.renderer.term(value))
                for each, value in zip(query.variables, row, strict=True)
                if value is not None
            ),
        )
        for row, proofs in instances
    )


def _by_axioms(query: Query, row: tuple[Value, ...]) -> list[dict[str, Any]]:
    """An atom that the worker has decided, but cannot derive again, is shown by its justification."""
    if not isinstance(atom := query.goal, Holds):
        return []
    values: dict[object, Value] = dict(zip(query.variables, row, strict=True))
    terms = [values.get(each, each) for each in (atom.predicate, atom.subject, atom.object)]
    return [{"decided": [[{"holds": terms}]]}] if all(isinstance(each, str) for each in terms) else []


def _proof(
    session: Session,
    reader: ProofReader,
    query: Query,
    row: tuple[Value, ...],
    proofs: list[dict[str, Any]],
    wanted: int,
    notes: dict[str, None],
) -> Proof:
    facts = [fact for proof in proofs for fact in reader.conclusions(proof)]
    goal, proved = answer_goal(query, row, facts), proved_goal(facts)
    support = wire.row_question("support", query, row)
    sets: list[list[Sentence]] = []
    own: list[list[Sentence]] = []  # of what the proof shows, which may be just one way to the goal
    more = False
    try:
        if wanted:
            sets, more = _justifications(session, reader, goal, goal == proved, support, proofs, wanted)
        if any("decided" in proof for proof in proofs):
            own = sets if goal == proved else []
            own = own or _justifications(session, reader, proved, True, support, proofs, 0)[0]
    except OutOfTimeError:
        more = True
        notes["there was no time to find a minimal set of axioms; --timeout allows more"] = None
    reader.locate(sentence for axioms in (*sets, *own) for sentence in axioms)
    steps = [step for proof in proofs for step in _steps(session, reader, proof, own[0] if own else [])]
    return Proof((), tuple(steps), tuple(map(reader.cited, sets[:wanted])), more)


def _steps(
    session: Session, reader: ProofReader, proof: dict[str, Any], axioms: list[Sentence]
) -> list[Step]:
    """What the tableau decided is shown by its cases where they are few, and otherwise by its axioms."""
    if "decided" not in proof or not axioms:
        return reader.steps(proof)
    facts = None if proof["decided"][0] == ["clash"] else list(reader.conclusions(proof))
    if facts is None or len(facts) == 1:
        atom = wire.Encoder().sentence(facts[0]) if facts else "clash"
        for analysis in Justifier(session, proved_goal(facts) if facts else None).case_analysis(axioms, atom):
            return reader.steps(analysis)
    return [replace(step, premises=tuple(map(reader.leaf, axioms))) for step in reader.steps(proof)]


def _justifications(
    session: Session,
    reader: ProofReader,
    goal: Goal,
    is_proved: bool,
    support: str,
    proofs: list[dict[str, Any]],
    wanted: int,
) -> tuple[list[list[Sentence]], bool]:
    """Unless the goal is just what `is_proved`, the `support` of the proofs misses some ways to it."""
    justifier = Justifier(session, goal)
    leaves = list(dict.fromkeys(sentence for proof in proofs for sentence in reader.leaves(proof)))
    if any(map(negates, leaves)):  # it rests on what the whole input does not prove
        return [leaves], True
    pool = next((axioms for axioms in _pools(justifier, leaves) if justifier.suffices(axioms)), None)
    if pool is None:
        return [], True
    first = justifier.minimal(pool)
    if not wanted or (wanted == 1 and session.ontology.has_more_than(_FEW_AXIOMS)):
        return [first], True
    module = justifier.module("star")
    if module.size <= _MOST_SEARCHED:
        candidates, whole = list(module.axioms()), True
    else:
        reply = session.ask(support)
        mentioned = filter(None, map(session.reporter.sentence, reply.get("sentences", ())))
        candidates, whole = (
            session.ontology.stated_among(mentioned),
            is_proved and reply.get("whole") == "true",
        )
    sets, more = justifier.others([first], once_each((*first, *pool, *candidates)), wanted)
    return sets, more or not (whole and session.has_all_facts)


def _pools(justifier: Justifier, leaves: list[Sentence]) -> Iterator[list[Sentence]]:
    """A proof's leaves suffice, unless the tableau or the signature had a part in it."""
    yield leaves
    yield list(dict.fromkeys((*leaves, *justifier.module("star").axioms())))
    yield list(dict.fromkeys((*leaves, *justifier.module("bottom").axioms())))


def _clash_by_axioms(session: Session, is_horn: bool) -> tuple[Clash, ...]:
    """One clash, from a minimal set of axioms. Among so few, one that needs no cases is soon proved."""
    justifier = Justifier(session, None)
    try:
        axioms = justifier.minimal(justifier.pool())
    except OutOfTimeError:
        return ()
    if is_horn:
        with holding_only(session, axioms) as scratch:
            found = scratch.ask("clash_proofs(1)").get("clashes")
        if found:
            return _clashes(session, found)
    reader = ProofReader(session.reporter, ())
    reader.locate(axioms)
    proof = Proof(
        (), tuple(_steps(session, reader, {"decided": [["clash"]]}, axioms)), (reader.cited(axioms),)
    )
    facts = tuple(cited.text for cited in proof.justifications[0])
    return (replace(session.reporter.clash({"axiom": ["by_cases"]}, []), facts=facts, proof=proof),)


class Causes(NamedTuple):
    clashes: tuple[Clash, ...] = ()
    notes: tuple[str, ...] = ()


def explained_clashes(session: Session) -> Causes:
    reply = session.ask(f"clash_proofs({_MOST_CLASHES})")
    if (found := reply.get("clashes")) is None:
        return Causes()
    is_cut = reply["whole"] != "true"
    clashes = _clashes(session, found) if found else _clash_by_axioms(session, is_horn=is_cut)
    has_more = clashes and (is_cut or len(clashes) == _MOST_CLASHES)
    return Causes(clashes, ("there may be more clashes than these",) if has_more else ())


def _clashes(session: Session, found: list[Any]) -> tuple[Clash, ...]:
    """Root causes come first: a clash that needs all the axioms of another goes when that one is mended."""
    reader = ProofReader(session.reporter, (proof for _, _, proof in found))
    justifier = Justifier(session, None)
    causes = [(_needed(justifier, reader, each[2]), each) for each in found]
    causes.sort(key=lambda pair: len(pair[0]))
    clashes = []
    for index, (axioms, (reason, facts, proof)) in enumerate(causes):
        explanation = Proof((), tuple(reader.steps(proof)), (reader.cited(axioms),))
        root = not any(earlier <= axioms for earlier, _ in causes[:index])
        clashes.append(replace(session.reporter.clash(reason, facts), proof=explanation, root=root))
    return tuple(sorted(clashes, key=lambda clash: not clash.root))


def _needed(justifier: Justifier, reader: ProofReader, proof: dict[str, Any]) -> set[Sentence]:
    """The leaves of a clash's proof, less those that only made a step worth trying."""
    leaves = set(reader.leaves(proof))
    steps = (step for top in reader.steps(proof) for step in top.walk())
    texts = {text for step in steps if step.place for text in (step.fact, step.note)}
    shown = {each for each in leaves if reader.renderer.sentence(each) in texts}
    with suppress(OutOfTimeError):
        if shown and shown != leaves and justifier.suffices(shown):
            return shown
    return leaves
