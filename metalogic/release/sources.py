"""Which documents a release is made of, and which it only imports."""

from __future__ import annotations

from collections.abc import Iterable

from metalogic.translator.reading.iris import ontology_key
from metalogic.translator.store.parts import Part


def own_parts(parts: Iterable[Part]) -> list[Part]:
    """The parts to merge, in the order in which they were given.

    A file that was given only because another imports it is not among them.
    """
    stated = [part for part in parts if not part.generated]
    suppliers: dict[str, Part] = {}
    for part in stated:
        if document := part.document:
            names = (*document.header.iris, *([document.content.base] if document.content else []))
            for name in (*names, *document.imported_as):
                suppliers.setdefault(ontology_key(name), part)

    def imported_by(part: Part) -> list[Part]:
        keys = map(ontology_key, part.document.header.imports if part.document else ())
        return [suppliers[key] for key in keys if suppliers.get(key, part) is not part]

    wanted = {other for part in stated for other in imported_by(part)}
    given = [part for part in stated if not (part.document and part.document.imported_as)]
    own: list[Part] = []
    reached: list[Part] = []
    for part in sorted(given, key=wanted.__contains__):
        if part not in reached:
            own.append(part)
            reached.append(part)
            for each in reached:
                reached += (other for other in imported_by(each) if other not in reached)
    return own
