"""Warnings about the names in rules. They wait for the whole input, since any file may supply a name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from string import ascii_lowercase

from ..errors import Notice, Slip
from ..languages import w3c
from ..languages.names import Names, either, local_name
from ..languages.slips import wrong_role
from ..model.blocks import Block
from ..model.expressions import terms_of, used_definitions
from ..model.protege import is_protege
from ..model.roles import Role, roles_in
from ..model.sentences import Builtin, Holds, Neg, Rule, Sentence
from ..model.terms import MO, Term, is_iri
from .ontology import Ontology
from .usage import plain_atoms

_MOST_HINTS = 10
"""Looking for near names takes time in proportion to the input."""
_MOST_SEARCHES = 6
_SHORTEST_MISSPELT = 4


def rule_slips(ontology: Ontology, names: Names) -> list[Notice]:
    """One warning for each slip, at the first rule that has it."""
    stated = (each for part in ontology.parts if not part.generated for each in part.sentences)
    if not (rules := list(dict.fromkeys(each for each in stated if isinstance(each, Rule)))):
        return []
    found: dict[Slip, Rule] = {}
    for slip, rule in _Review(ontology, names, rules).slips():
        found.setdefault(slip, rule)
    axioms = ontology.axioms_for(found.values()) if found else {}
    return [Notice(slip, axioms[rule].place) for slip, rule in found.items()]


class _Side:
    """The body or the head of a rule, with the expressions in it."""

    def __init__(self, atoms: Sequence[Holds | Neg | Builtin], ontology: Ontology) -> None:
        self.definitions = used_definitions(Rule((), tuple(atoms)), ontology.definitions)
        whole = [*atoms, *chain.from_iterable(self.definitions.values())]
        self.roles = dict.fromkeys(pair for atom in plain_atoms(whole) for pair in roles_in(atom))
        parts = (atom.arguments if isinstance(atom, Builtin) else atom for atom in whole)
        self.names = dict.fromkeys(term for part in parts for term in terms_of(part) if _is_own(term))


class _Review:
    def __init__(self, ontology: Ontology, names: Names, rules: list[Rule]) -> None:
        self._ontology = ontology
        self._usage = ontology.usage
        self._names = names
        self._sides = {rule: (_Side(rule.body, ontology), _Side(rule.head, ontology)) for rule in rules}
        self._hints = 0
        self._by_role: dict[Role, dict[str, list[Term]]] = {}

    def slips(self) -> Iterator[tuple[Slip, Rule]]:
        sides = self._sides.values()
        supplied = {name for body, head in sides for name in head.names if name not in body.names}
        tested = {name for body, _ in sides for name in body.names}
        lacking = self._unmentioned(tested - supplied)
        warned: set[Term] = set()
        for rule, (body, head) in self._sides.items():
            for name in body.names:
                if name in lacking and name not in warned:
                    warned.add(name)
                    yield self._unknown(name, body, lacking), rule
            for side in (body, head):
                for name, role in side.roles:
                    if name not in MO and self._usage.is_misplaced(name, role, by_rules=side is body):
                        yield wrong_role(name, role, self._names), rule
                    elif side is head and name in head.names and name not in tested and name not in warned:
                        warned.add(name)
                        yield from ((slip, rule) for slip in self._misspelt(name, role, body))

    def _unknown(self, name: Term, body: _Side, lacking: set[Term]) -> Slip:
        """For a name that a rule tests, and that nothing could make true."""
        prefix, local = self._names.split(name) or (None, "")
        hints = []
        if self._hints < _MOST_HINTS and len(local) != 1:
            self._hints += 1
            hints.append(self._names.suggestion(local_name(name), without=lacking))
        if prefix == "" and local.isidentifier() and not any(name == each for each, _ in body.roles):
            hints.append(f"For a variable, write ?{local}.")
        return Slip(f"nothing else mentions {self._names.show(name)}", " ".join(filter(None, hints)))

    def _misspelt(self, name: Term, role: Role, body: _Side) -> Iterator[Slip]:
        """A rule may well conclude a new name, but hardly one that is all but the same as an old one."""
        if self._usage.has_role(name, role, by_rules=False):
            return
        local = local_name(name).casefold()
        known = self._spellings(role)
        variants = _variants(local, {*ascii_lowercase, *filter(str.isalpha, local), "_", "-"})
        near = sorted({term for each in variants for term in known.get(each, ())}.difference(body.names))
        if near and self._unmentioned({name}):
            hint = f"Did you mean {either(map(self._names.show, near[:3]))}?"
            yield Slip(f"nothing else mentions {self._names.show(name)}", hint)

    def _spellings(self, role: Role) -> dict[str, list[Term]]:
        if role not in self._by_role:
            index = self._by_role[role] = {}
            for term in filter(_is_own, self._usage.names_in(role)):
                index.setdefault(local_name(term).casefold(), []).append(term)
        return self._by_role[role]

    def _unmentioned(self, names: set[Term]) -> set[Term]:
        """Those that only rules have. The places are tried from the cheapest to the dearest."""
        parts = self._ontology.parts
        blocks = sorted((block for part in parts for block in part.at_hand), key=lambda it: len(it.text))
        waiting = [each for part in parts for each in part.deferred]
        left = names.difference(*(block.key for block in blocks), *(each.asserts for each in waiting))
        left = {name for name in self._outside_blocks(left, blocks) if not self._usage.is_elsewhere(name)}
        if left:
            left -= self._structured
        if left:
            shared = self._in_rules - self._outside_blocks(self._in_rules - self._structured, blocks)
            left -= _terms(each for helper in shared for each in self._expression(helper))
        for each in waiting:
            if left and each.has_names:
                left -= each.terms
        return left

    @staticmethod
    def _outside_blocks(terms: set[Term], blocks: Iterable[Block]) -> set[Term]:
        for block in blocks:
            if len(terms) > _MOST_SEARCHES:
                terms = terms.difference(block.key, block.text.split("\n"))
            else:
                terms = {term for term in terms if not block.mentions(term)}
        return terms

    def _expression(self, helper: Term) -> Iterator[Holds]:
        inside = used_definitions(Holds(helper, helper, helper), self._ontology.definitions)
        return chain.from_iterable(inside.values())

    @cached_property
    def _in_rules(self) -> set[Term]:
        """The helper names of the expressions that rules have."""
        return {helper for sides in self._sides.values() for side in sides for helper in side.definitions}

    @cached_property
    def _structured(self) -> set[Term]:
        """The terms of other sentences and expressions, the rules that views stand for among them."""
        ontology = self._ontology
        sentences = (each for part in ontology.parts for each in part.sentences if each not in self._sides)
        expressions = (atoms for name, atoms in ontology.definitions.items() if name not in self._in_rules)
        return _terms(chain(sentences, *expressions))


def _terms(sentences: Iterable[Sentence]) -> set[Term]:
    return {term for sentence in sentences for term in terms_of(sentence)}


def _is_own(term: Term) -> bool:
    return is_iri(term) and not w3c.is_reserved(term) and term not in MO and not is_protege(term)


def _variants(word: str, letters: set[str]) -> Iterator[str]:
    """The word, and those a letter or a swap away from it. A number in a name is taken as meant."""
    yield word
    for at in range(len(word) + 1) if len(word) >= _SHORTEST_MISSPELT else ():
        start, rest = word[:at], word[at:]
        yield from (start + letter + rest for letter in letters)
        if rest and not rest[0].isdigit():
            yield from (start + letter + rest[1:] for letter in ("", *letters))
            yield start + rest[1::-1] + rest[2:]
