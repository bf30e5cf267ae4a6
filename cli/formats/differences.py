"""Writing what two versions entail differently: for people, for a pull request, or as JSON or TSV."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from metalogic import Change, Difference, Item, Status, verdict_data
from metalogic import outline as clash_outline
from metalogic.cli import output
from metalogic.cli.formats import explanations, verdicts

FORMATS = ("tree", "table", "json", "tsv", "markdown", "html")

_NOUNS = {
    "inconsistent": "Inconsistency",
    "unsatisfiable": "Unsatisfiable classes",
    "subclass": "Subsumptions",
    "subproperty": "Subproperties",
    "type": "Types",
}
_VERDICTS = {
    Status.YES: "The versions have the same subsumptions, types and unsatisfiable classes",
    Status.UNKNOWN: "No sure difference was found",
}


def write(difference: Difference, title: str, form: str, name: str = output.STANDARD_OUTPUT) -> None:
    """Also says on standard error what else there is to know."""
    if form == "json":
        verdicts.write_json(data(difference), name)
    elif form == "tsv":
        rows = [(each.verb, each.kind, each.subject, each.object) for each in difference.changes]
        output.write_lines(map("\t".join, [("change", "kind", "subject", "object"), *rows]), name)
    else:
        trees = (*_outline(difference), *clash_outline(difference.clashes))
        explanations.write(difference, Item("heading", title, label="diff"), trees, form, name)
        return
    verdicts.explain(difference)


def data(difference: Difference) -> dict[str, object]:
    changes = {key: list(map(_data, getattr(difference, key))) for key in ("gained", "lost", "undecided")}
    return verdict_data(difference) | changes | {"labels": dict(difference.labels)}


def _data(change: Change) -> dict[str, object]:
    edits = [
        {"action": each.action, "text": each.text, **verdicts.place_data(each.place)} for each in change.edits
    ]
    return {**vars(change), "edits": edits}


def _outline(difference: Difference) -> Iterator[Item]:
    yield Item("summary", summary(difference))
    ordered = sorted(difference.changes, key=lambda each: not each.sure)
    for (sure, kind, direction), group in groupby(
        ordered, lambda each: (each.sure, each.kind, each.direction)
    ):
        items = tuple(map(_item, group))
        lacking = "old" if direction == "gained" else "new"
        remarks = () if sure else (f"It is not decided whether the {lacking} version has these too.",)
        heading = f"{_NOUNS[kind]} {'' if sure else 'perhaps '}{direction}"
        yield Item("heading", heading, remarks=remarks, children=items)


def summary(difference: Difference) -> str:
    counts = [f"{len(difference.gained):,} gained", f"{len(difference.lost):,} lost"]
    undecided = [f"{len(difference.undecided):,} undecided"] if difference.undecided else []
    if difference.status is not Status.INCONSISTENT:
        return ", ".join(
            [*([_VERDICTS[difference.status]] if difference.status in _VERDICTS else counts), *undecided]
        )
    if not difference.changes:
        return "Both versions are inconsistent"
    return f"The {'new' if difference.changes[0].direction == 'gained' else 'old'} version is inconsistent"


def _item(change: Change) -> Item:
    edits = (
        Item("cited", each.text, label=each.action, source=str(each.place or "")) for each in change.edits
    )
    remarks = ("These edits may bear on it.",) if change.edits and not change.exact else ()
    return Item("derived", change.text, remarks=remarks, children=tuple(edits))
