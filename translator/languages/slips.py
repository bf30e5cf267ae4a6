"""The warnings about names that goals, rules and SPARQL queries share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..errors import InputError, Slip
from ..model.expressions import terms_of
from ..model.roles import OTHER, Role, roles_in
from ..model.sentences import Holds
from ..model.terms import MO, Term, is_iri
from . import w3c
from .names import Names, local_name


def slips_in(patterns: Iterable[Holds], names: Names) -> tuple[Slip, ...]:
    """All that looks wrong in the atoms of a question that some other reader has read."""
    atoms = list(patterns)
    terms = dict.fromkeys(term for atom in atoms for term in terms_of(atom) if is_iri(term))
    unknown = (slip for term in terms if (slip := _unknown(term, names)))
    return tuple(dict.fromkeys((*unknown, *(slip for atom in atoms for slip in misplaced(atom, names)))))


def misplaced(atom: Holds, names: Names) -> Iterator[Slip]:
    """Each property that the atom has where a class belongs, and the reverse."""
    if usage := names.usage:
        for term, role in roles_in(atom):
            if term not in MO and usage.is_misplaced(term, role) and names.is_known(term):
                yield wrong_role(term, role, names)


def individuals_as_classes(atoms: Iterable[Holds], names: Names) -> Iterator[Slip]:
    """Each name that stands for a class, and that the input has only as an individual."""
    if not (usage := names.usage):
        return
    for term in dict.fromkeys(term for atom in atoms for term, role in roles_in(atom) if role == "class"):
        is_schema = w3c.is_reserved(term) or any(usage.has_role(term, role) for role in OTHER)
        if not is_schema and usage.is_typed(term):
            name = names.show(term)
            hint = f"Write {{{name}}} for the class of it alone, or 'value {name}' after a property."
            yield Slip(f"{name} is an individual, but is used as a class", hint)


def wrong_role(term: Term, role: Role, names: Names) -> Slip:
    """The warning for a name that stands in the `role`, and has only the other."""
    local, usage = local_name(term), names.usage
    twins = (
        other
        for spelling in {local, local[:1].swapcase() + local[1:]}
        for other in (usage.ending_in(spelling) if usage else ())
        if other != term and local_name(other) == spelling and usage and usage.has_role(other, role)
    )
    hint = f"Did you mean {names.show(twin)}?" if (twin := min(twins, default=None)) else None
    return Slip(f"{names.show(term)} is a {OTHER[role]}, but is used as a {role}", hint)


def as_variable(word: str, names: Names) -> Slip | None:
    """The warning for a capitalised word that is read as a variable, if the input has such a name.

    `Age` for the values of `:age` is usual, so in another case only an individual counts.
    """
    if not (usage := names.usage) or len(word) < 2 or word[0] == "_":
        return None

    def spelt(local: str) -> Iterator[Term]:
        for term in sorted(usage.ending_in(local)):
            if local in (local_name(term), (names.split(term) or "  ")[1]) and not w3c.is_reserved(term):
                yield term

    def is_schema(term: Term) -> bool:
        return any(usage.has_role(term, role) for role in OTHER)

    same = (term for term in spelt(word) if names.split(term) or usage.is_typed(term) or is_schema(term))
    name = next(same, None)
    if name is None and word.isalpha() and len(word) > 2:
        lower = spelt(word[0].lower() + word[1:])
        name = next((term for term in lower if usage.is_typed(term) and not is_schema(term)), None)
    return Slip(f"{word} is a variable; for the name, write {names.show(name)}") if name else None


def _unknown(term: Term, names: Names) -> Slip | None:
    try:
        notice = names.check(term)
    except InputError as error:
        return Slip(error.cause, error.hint)
    return Slip(notice.cause) if notice else None
