"""Finding names by their labels."""

from __future__ import annotations

from itertools import chain, islice
from typing import NamedTuple

from metalogic.session.wording import Reporter
from metalogic.translator.languages.names import quoted
from metalogic.translator.model.terms import Term


class Labelled(NamedTuple):
    """A name and one of its labels. `typed` is the label for a goal, after the name if it is shared."""

    term: Term
    label: str
    typed: str


def search(reporter: Reporter, text: str, limit: int) -> list[Labelled]:
    """Labels that start with the text come first, then those with a word that does; short ones first."""
    index, wanted = reporter.ontology.label_index, text.casefold()
    having = [(folded, label) for folded, label in index.folded if wanted in folded]
    first = (label for folded, label in having if folded.startswith(wanted))
    later = (label for folded, label in having if f" {wanted}" in folded and not folded.startswith(wanted))
    found = ((term, label) for label in chain(first, later) for term in sorted(index.owners[label]))
    return [
        Labelled(
            term, label, f"{reporter.names.show(term)} " * (len(index.owners[label]) > 1) + quoted(label)
        )
        for term, label in islice(found, limit)
    ]
