"""The entailments that one version has and another lacks, each with the edits behind it."""

from __future__ import annotations

from collections.abc import Collection
from functools import cache
from typing import Literal, NamedTuple

from metalogic.classify.classifying import classify
from metalogic.classify.hierarchy import Hierarchy
from metalogic.diff.edits import Version, find_edits
from metalogic.diff.entailments import Entailment, Entailments
from metalogic.diff.results import Change, Difference, EditedAxiom
from metalogic.diff.wording import worded
from metalogic.explain.causes import with_causes
from metalogic.explain.why import consistency
from metalogic.results import LedgerEntry, Status
from metalogic.session.clock import Budget, current_clock
from metalogic.session.state import Session
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.sentences import Query, Sentence
from metalogic.translator.model.terms import OWL

_PATIENCE_SECONDS = 60.0
"""CPU time for settling what the hierarchies leave open, and again for finding the edits."""
_INCONSISTENT = Entailment("inconsistent", OWL.Thing, OWL.Nothing)
_KINDS = ("inconsistent", "unsatisfiable", "subclass", "subproperty", "type")


class _Found(NamedTuple):
    """The `holder` entails it. If it is `sure`, the `other` does not."""

    entailment: Entailment
    holder: Version
    other: Version
    sure: bool


@no_collection()
def diff(old_session: Session, new_session: Session, closure: bool) -> Difference:
    old, new = Version(old_session), Version(new_session)
    find_edits(old, new)
    hierarchies = zip((old, new), _classified(old_session, new_session), strict=True)
    known = {each: Entailments(each.session, hierarchy, each.idle) for each, hierarchy in hierarchies}
    gaps = [gap for each in known.values() for own in each.gaps.values() for gap in own]
    clashing = [(version, each.clash) for version, each in known.items() if each.clash is not None]
    found: list[_Found] = []
    if len(clashing) == 1:
        holder = clashing[0][0]
        other = new if holder is old else old
        is_sure = not known[other].hierarchy.gaps or bool(consistency(other.session))
        found.append(_Found(_INCONSISTENT, holder, other, is_sure))
    elif not clashing and _is_same_input(old, new):
        gaps = []
    elif not clashing:
        budget = Budget(_PATIENCE_SECONDS)
        for holder, other in ((new, old), (old, new)):
            for each in known[holder].beyond(known[other], closure):
                status = _status(other, each, known[other].gaps[each.kind], budget)
                if status not in (Status.YES, Status.INCONSISTENT):
                    found.append(_Found(each, holder, other, status is Status.NO))
    found.sort(key=lambda each: (_KINDS.index(each.entailment.kind), each.holder is old, each.entailment))
    changes, notes = _explained(found, old, new)
    status = Status.NO if any(each.sure for each in found) else Status.UNKNOWN if gaps else Status.YES
    clashes = with_causes(clashing[-1][0].session, clashing[-1][1]).clashes if clashing else ()
    if len(clashing) == 2:
        notes.append("both versions are inconsistent; the clashes are those of the new one")
    names = {name for each in found for name in each.entailment[1:]}
    return Difference(
        Status.INCONSISTENT if clashing else status,
        not gaps,
        tuple(sorted(dict.fromkeys(gaps), key=lambda gap: gap.use != "limit")),
        clashes,
        tuple(notes),
        tuple(changes),
        {
            name: label
            for name in sorted(names)
            if (label := new_session.ontology.label(name) or old_session.ontology.label(name))
        },
    )


def _classified(old: Session, new: Session) -> tuple[Hierarchy, Hierarchy]:
    """The two workers run at once. Under a time limit they take turns, so that one at least may finish."""
    second = cache(lambda: classify(new))
    at_once = old is not new and current_clock().deadline is None
    return classify(old, second if at_once else None), second()


def _is_same_input(old: Version, new: Version) -> bool:
    """Then they entail the same, whatever of it is undecided."""
    return not any(
        each.edits or each.session.reader.missing or any(part.ignored for part in each.session.ontology.parts)
        for each in (old, new)
    )


def _status(
    version: Version, entailment: Entailment, gaps: Collection[LedgerEntry], budget: Budget
) -> Status:
    """Of what the version's hierarchies lack. If they have gaps, those may not matter to this one goal."""
    if not gaps:
        return Status.NO
    if budget.is_spent or version.session.reader.missing:
        return Status.YES if version.session.ontology.stated_among([entailment.fact]) else Status.UNKNOWN
    return version.session.answers(Query(entailment.fact, ())).status


def _explained(found: list[_Found], old: Version, new: Version) -> tuple[list[Change], list[str]]:
    budget = Budget(_PATIENCE_SECONDS)
    causes = [_causes(each, budget) for each in found]
    blamed = {edit for cited, _ in causes for edit in cited or ()}
    texts = worded(blamed | {(each.holder, each.entailment.fact) for each in found})
    edits: dict[tuple[Version, Sentence], EditedAxiom] = {}
    actions: dict[Version, Literal["added", "removed"]] = {old: "removed", new: "added"}
    for version, action in actions.items():
        own = {sentence for side, sentence in blamed if side is version}
        places = version.session.reporter.places(own) if own else {}
        for sentence in own:
            edits[version, sentence] = EditedAxiom(action, texts[version, sentence], places.get(sentence))
    changes = [
        Change(
            "gained" if each.holder is new else "lost",
            *each.entailment,
            texts[each.holder, each.entailment.fact],
            each.sure,
            tuple(sorted(map(edits.__getitem__, cited or ()), key=_position)),
            exact,
        )
        for each, (cited, exact) in zip(found, causes, strict=True)
    ]
    late = sum(cited is None for cited, _ in causes)
    note = f"there was no time to find the edits behind {late:,} of the changes; --timeout allows more"
    return changes, [note] if late else []


def _causes(found: _Found, budget: Budget) -> tuple[list[tuple[Version, Sentence]] | None, bool]:
    """The edits, or None if there is no time, and whether they are exact."""
    entailment, holder, other, sure = found
    fact = None if entailment is _INCONSISTENT else entailment.fact
    if not sure:
        return [], False
    is_monotonic = holder.is_monotonic and other.is_monotonic
    if holder.sole_edit and is_monotonic and not other.has_declarations:
        return [(holder, holder.sole_edit)], True
    if budget.is_spent and fact not in holder.edits:
        return None, False
    if is_monotonic and (least := holder.behind(fact, other.has_declarations)):
        return [(holder, each) for each in least], True
    return [(side, each) for side in (holder, other) for each in side.near(fact)], False


def _position(edit: EditedAxiom) -> tuple[str, str, int, str]:
    source, line, _ = edit.place or ("", 0, 0)
    return edit.action, source, line or 0, edit.text
