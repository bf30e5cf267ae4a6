"""`why` and `why-not` for goals with `@`: each level explains its own part."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, product

from metalogic.explain.causes import with_causes
from metalogic.explain.why import check_limits, explained_clashes, proofs_of
from metalogic.explain.why_not import attempts_at
from metalogic.metaviews.evaluation import Evaluation, equations
from metalogic.metaviews.levels import Domain, Level
from metalogic.metaviews.plans import Ask, Either, Move, Plan, Test, Within, Without
from metalogic.metaviews.relations import UNIT, Relation
from metalogic.results import Explanation, Status
from metalogic.results.attempts import Attempt, Attempts
from metalogic.results.proofs import Proof, Step
from metalogic.translator.errors import InputError
from metalogic.translator.languages.levels import variables
from metalogic.translator.model.sentences import And, Goal
from metalogic.translator.writing.manchester import Renderer


def why(domain: Domain, goal: str, limit: int, justifications: int) -> Explanation:
    check_limits(limit, justifications)
    evaluation = Evaluation(domain, goal)
    answers = evaluation.answers()
    explainer = _Explainer(evaluation, justifications)
    proofs = []
    for row in answers.rows[:limit]:
        given = Relation(evaluation.query.variables, [row])
        if (found := explainer.proofs(evaluation.plan, domain, given)) is None:
            evaluation.notes["the time limit was reached before a proof was rebuilt"] = None
            break
        proofs.append(replace(explainer.combined(found), bindings=explainer.bindings(given)))
    clashes = explained_clashes(evaluation.inconsistent).clashes if evaluation.inconsistent else ()
    verdict = answers.status, answers.complete, answers.gaps, clashes or answers.clashes
    return Explanation(*verdict, tuple(evaluation.notes), goal.strip(), tuple(proofs), len(answers))


def why_not(domain: Domain, goal: str, limit: int) -> Attempts:
    """The attempts at the first part of the goal that leaves no answer, at that part's level."""
    if limit < 1:
        raise InputError("the limit must be at least 1")
    evaluation = Evaluation(domain, goal)
    answers = evaluation.answers(1)
    answers = with_causes(evaluation.inconsistent or domain.session, answers)
    explainer = _Explainer(evaluation, 0)
    found = []
    if answers.status in (Status.NO, Status.UNKNOWN):
        found = list(explainer.failures(evaluation.plan, domain, UNIT, limit))
    return Attempts(
        *(answers.status, answers.complete, answers.gaps, answers.clashes, tuple(evaluation.notes)),
        goal=explainer.text(evaluation.query.goal),
        attempts=tuple(islice(chain(*(each.attempts for each in found)), limit)),
        near_misses=tuple(chain(*(each.near_misses for each in found))),
    )


class _Explainer:
    def __init__(self, evaluation: Evaluation, justifications: int) -> None:
        self._evaluation = evaluation
        self._wanted = justifications
        domain = evaluation.domain
        self._definitions = domain.session.ontology.definitions | evaluation.query.definitions

    def text(self, goal: Goal) -> str:
        return self._renderer.goal(goal)

    def bindings(self, rows: Relation) -> tuple[tuple[str, str], ...]:
        """The values in the first row."""
        pairs = zip(rows.columns, rows.rows[0], strict=True)
        return tuple((each.name, self._renderer.term(value)) for each, value in pairs if value is not None)

    @property
    def _renderer(self) -> Renderer:
        return Renderer(self._definitions, self._evaluation.domain.names.show)

    # Why

    def proofs(self, moves: Plan, level: Level, given: Relation) -> list[Proof] | None:
        """A proof for each move, for one way in which the plan holds of the row. None if there is no way."""
        ways = self._evaluation.run(moves, level, given)
        if not ways.rows:
            return None
        way = Relation(ways.columns, ways.rows[:1])
        found = [self._proof(move, level, way) for move in moves]
        return None if None in found else list(filter(None, found))

    def combined(self, proofs: list[Proof]) -> Proof:
        """A justification of the whole has one from each part."""
        choices = [proof.justifications for proof in proofs if proof.justifications]
        sets = list(islice(product(*choices), self._wanted + 1)) if choices else []
        return Proof(
            (),
            tuple(step for proof in proofs for step in proof.steps),
            tuple(tuple(dict.fromkeys(chain(*each))) for each in sets[: self._wanted]),
            len(sets) > self._wanted or any(proof.more_justifications for proof in proofs),
        )

    def _proof(self, move: Move, level: Level, way: Relation) -> Proof | None:
        evaluation = self._evaluation
        match move:
            case Ask(goal, _) | Test(goal, _):
                known = way.projected(way.shared(variables(goal)))
                query = evaluation.query_for(goal, known.columns)
                session = evaluation.session_for(level, query)
                wanted = self._wanted if session is level.session else 0
                with session.defining(query):
                    return next(iter(proofs_of(session, query, known.rows, wanted, evaluation.notes)), None)
            case Without(goal, _):
                return Proof((), (Step(self.text(goal), "unproved"),))
            case Either(_, branches, _):
                ways = (self.proofs(branch, level, way) for branch in branches)
                return next((self.combined(each) for each in ways if each is not None), None)
            case Within(goal, moves, _):
                inner, _, _ = next(evaluation.levels(move, level, way))
                if (found := self.proofs(moves, inner, way)) is None:
                    return None
                proof = self.combined(found)
                name, note = ("filter", _selected(inner)) if goal.selection else ("metaview", _IN_METAVIEW)
                return replace(proof, steps=(Step(self.text(goal), "AMP", name, note, premises=proof.steps),))

    # Why not

    def failures(self, moves: Plan, level: Level, rows: Relation, limit: int) -> Iterator[Attempts]:
        for move in moves:
            after = self._evaluation.move(move, level, rows)
            if not after.rows:
                yield from self._failure(move, level, Relation(rows.columns, rows.rows[:1]), limit)
                return
            rows = after

    def _failure(self, move: Move, level: Level, row: Relation, limit: int) -> Iterator[Attempts]:
        evaluation = self._evaluation
        known = row.projected(row.shared(variables(move.goal)))
        match move:
            case Ask(goal, columns) | Test(goal, columns):
                bound = And((*equations(known.columns, known.rows[0]).goals, goal)) if known.columns else goal
                query = evaluation.query_for(bound, columns)
                yield attempts_at(evaluation.session_for(level, query), query, limit)
            case Without(goal, _):
                attempt = Attempt(self.text(goal), (), (), self.text(goal), self.bindings(known))
                yield Attempts(Status.NO, True, attempts=(attempt,))
            case Either(_, branches, _):
                for branch in branches:
                    yield from self.failures(branch, level, row, limit)
            case Within(goal, moves, _):
                if not goal.selection:
                    note = "the attempts are in the metaview: add annotations or metalevel axioms"
                elif evaluation.unfiltered(moves, level.domain, row):
                    note = f"{self.text(goal.goal)} holds without the filter, which leaves out what it needs"
                else:
                    note = "the attempts use only the axioms that the filter selects"
                evaluation.notes[note] = None
                inner, _, _ = next(evaluation.levels(move, level, row))
                yield from self.failures(moves, inner, row, limit)


_IN_METAVIEW = "It holds in the metaview."


def _selected(level: Level) -> str:
    count = len(set(level.domain.description.ids()))
    return f"It follows from the {count:,} axiom{'s' * (count != 1)} that the filter selects."
