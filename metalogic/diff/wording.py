"""Sentences of two versions as text, with labels for names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from functools import partial

from metalogic.diff.edits import Version
from metalogic.translator.model.sentences import Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.writing.manchester import Renderer


def worded(sentences: Collection[tuple[Version, Sentence]]) -> dict[tuple[Version, Sentence], str]:
    """A label that stands for one name here and another there, as after a change of id, follows its name."""
    owners: defaultdict[str, set[Term]] = defaultdict(set)

    def name(version: Version, term: Term) -> str:
        reporter = version.session.reporter
        if (title := reporter.names.title(term)) is None:
            return reporter.show(term)
        owners[title].add(term)
        return title if len(owners[title]) == 1 else f"{reporter.show(term)} {title}"

    renderers = {
        version: Renderer(version.session.ontology.definitions, partial(name, version))
        for version in {version for version, _ in sentences}
    }

    def texts() -> dict[tuple[Version, Sentence], str]:
        return {(version, each): renderers[version].sentence(each) for version, each in sentences}

    first = texts()
    return texts() if any(len(terms) > 1 for terms in owners.values()) else first
