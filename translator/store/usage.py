"""What the input uses its names as. Nothing here reads an annotation that waits."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain

from ..model.blocks import Block
from ..model.expressions import uninverted
from ..model.roles import DECLARATIONS, OTHER, PLACES, Role, roles_in, standard_role
from ..model.sentences import Holds, Neg, Rule
from ..model.terms import RDFS, Term
from .parts import Part

_MOST_SEARCHES = 8


class Usage:
    """A snapshot of some parts. A name in its right role is settled by the first sign of that role."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self._parts = list(parts)
        self._searches = 0
        self._schema: dict[Role, set[Term]] = {}

    def is_misplaced(self, term: Term, role: Role, *, by_rules: bool = True) -> bool:
        """Whether the input has the name in the other role only. The heads of rules count `by_rules`."""
        if standard_role(term) == role or self.has_role(term, role, by_rules=by_rules):
            return False
        return standard_role(term) is not None or self.has_role(term, OTHER[role], by_rules=by_rules)

    def has_role(self, term: Term, role: Role, *, by_rules: bool = True) -> bool:
        return (
            term in self._asserted[role]
            or (by_rules and term in self._concluded[role])
            or self._is_in_schema(term, role)
            or term in self._structured[role]
        )

    def names_in(self, role: Role) -> set[Term]:
        """The terms that have the role outside rules."""
        return self._asserted[role] | self._in_schema(role) | self._structured[role]

    def ending_in(self, text: str) -> set[Term]:
        """The IRIs at hand that end so."""
        return {term for part in self._parts for term in part.ending_in(text)}

    def called_elsewhere(self, local: str) -> Collection[Term]:
        """The IRIs with this local name that no part has, where the facts are in a database."""
        return ()

    def is_elsewhere(self, term: Term) -> bool:
        """Whether a fact in such a database has it."""
        return False

    def has_namespace(self, namespace: str) -> bool:
        """Whether some IRI at hand starts so."""
        start = f"<{namespace}"
        return any(start in (text or "") for block in self._blocks for text in block)

    def is_datatype(self, term: Term) -> bool:
        """Whether it is declared to be one."""
        return any(block.cls == RDFS.Datatype and block.mentions(term) for block in self._blocks)

    def is_typed(self, term: Term) -> bool:
        """Whether it is stated to be a member of some class."""
        return any(block.cls and block.mentions(term) for block in self._blocks)

    def _is_in_schema(self, term: Term, role: Role) -> bool:
        """The declarations are searched as text until a set would pay."""
        if role not in self._schema and self._searches < _MOST_SEARCHES:
            self._searches += 1
            declarations = (block for block in self._blocks if block.cls in DECLARATIONS[role])
            if any(block.mentions(term) for block in declarations):
                return True
        return term in self._in_schema(role)

    def _in_schema(self, role: Role) -> set[Term]:
        if role not in self._schema:
            found = self._schema[role] = set()
            for predicate, cls, text in self._blocks:
                if cls in DECLARATIONS[role]:
                    found.update(text.split("\n"))
                elif not cls and role in PLACES.get(predicate, ()):
                    terms = text.split("\n")
                    found.update(*(terms[side::2] for side in (0, 1) if PLACES[predicate][side] == role))
        return self._schema[role]

    @cached_property
    def _blocks(self) -> list[Block]:
        return [block for part in self._parts for block in part.at_hand]

    @cached_property
    def _asserted(self) -> dict[Role, set[Term]]:
        waiting = (each.asserts for part in self._parts for each in part.deferred)
        return {
            "class": {block.cls for block in self._blocks if block.cls},
            "property": {block.predicate for block in self._blocks}.union(*waiting),
        }

    @cached_property
    def _concluded(self) -> dict[Role, set[Term]]:
        return _by_role(
            uninverted(atom, part.definitions)
            for part in self._parts
            for sentence in part.sentences
            if isinstance(sentence, Rule)
            for atom in plain_atoms(sentence.head)
        )

    @cached_property
    def _structured(self) -> dict[Role, set[Term]]:
        """From sentences that fit in no block, and from expressions but those that only rules have."""
        return _by_role(
            plain_atoms(each for part in self._parts for each in chain(part.sentences, *_expressions(part)))
        )


def plain_atoms(items: Iterable[object]) -> Iterator[Holds]:
    """The class and property atoms among the items, without their negation."""
    atoms = (item.atom if isinstance(item, Neg) else item for item in items)
    return (atom for atom in atoms if isinstance(atom, Holds))


def _expressions(part: Part) -> Iterable[tuple[Holds, ...]]:
    has_only_rules = not part.at_hand and all(isinstance(each, Rule) for each in part.sentences)
    return () if has_only_rules else part.definitions.values()


def _by_role(atoms: Iterable[Holds]) -> dict[Role, set[Term]]:
    found: dict[Role, set[Term]] = {"class": set(), "property": set()}
    for atom in atoms:
        for name, role in roles_in(atom):
            found[role].add(name)
    return found
