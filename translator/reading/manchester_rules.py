"""The OWL API's rules in Manchester syntax, where atoms of every kind look alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..languages import w3c
from ..model.terms import SWRLB, is_literal
from .manchester_expressions import Expressions
from .manchester_frames import KEYWORDS, Frames
from .structure import Argument, Construct
from .tokens import Tokens

_VARIABLES = "urn:swrl:var#"
_IDENTITY_ATOMS = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}
_FIRST_VALUE = {"BuiltInAtom": 1, "DataRangeAtom": 1, "DataPropertyAtom": 2}
"""For each kind of atom, the index from which its arguments are data values."""
_ON_INDIVIDUALS = ("ClassAtom", "ObjectPropertyAtom", "DataPropertyAtom")


class Rules:
    def __init__(self, tokens: Tokens, frames: Frames, expressions: Expressions) -> None:
        self._tokens = tokens
        self._frames = frames
        self._expressions = expressions

    def read(self, annotations: Callable[[], list[Construct]]) -> Iterator[Construct]:
        """The rules of one `Rule:`. Only a line break after a comma tells where the next starts."""
        tokens = self._tokens
        line = tokens.construct("").line
        notes, (body, _) = annotations(), self._atoms()
        while True:
            tokens.expect("->")
            head, last_break = self._atoms()
            if tokens.next == "Annotations:" and last_break == len(head) > 0:
                yield self._rule(notes, body, head, line)
                line = tokens.construct("").line
                notes, (body, _) = annotations(), self._atoms()
            elif tokens.next != "->":
                yield self._rule(notes, body, head, line)
                return
            elif last_break:
                yield self._rule(notes, body, head[:last_break], line)
                notes, body = [], head[last_break:]
                line = (body[0] if body else tokens.construct("")).line
            else:
                raise tokens.unexpected("a new frame", "Give each rule its own 'Rule:'.")

    def _rule(
        self, notes: list[Construct], body: list[Construct], head: list[Construct], line: int
    ) -> Construct:
        atoms = self._with_builtins([*body, *head])
        parts = Construct("Body", atoms[: len(body)], line), Construct("Head", atoms[len(body) :], line)
        return Construct("DLSafeRule", [*notes, *parts], line)

    def _atoms(self) -> tuple[list[Construct], int]:
        """Some atoms, and how many of them stand before the last comma that ends a line."""
        tokens = self._tokens
        if tokens.next in ("", "->") or tokens.next in KEYWORDS:
            return [], 0
        atoms, last_break = [self._atom()], 0
        while tokens.accept(",", "^"):
            if tokens.starts_line():
                last_break = len(atoms)
                if tokens.next in ("->", "Annotations:"):
                    break
            atoms.append(self._atom())
        return atoms, last_break

    def _atom(self) -> Construct:
        tokens, expressions = self._tokens, self._expressions
        word, atom, is_iri = tokens.next, tokens.construct(""), tokens.at_iri()
        is_free_word = word.isalpha() and not self._frames.of_word(word) - {"NamedIndividual"}
        if is_free_word and word.lower() in _IDENTITY_ATOMS:
            tokens.take()
            return atom._replace(name=_IDENTITY_ATOMS[word.lower()], arguments=self._arguments(2))
        if is_free_word and w3c.exists(SWRLB[word]) and tokens.peek() == "(":
            predicate: Argument = SWRLB[tokens.take()]
        else:
            predicate = expressions.predicate()
        kinds = self._frames.kinds(predicate)
        is_builtin = isinstance(predicate, str) and (
            w3c.is_builtin(predicate)
            or (is_iri and self._frames.are_complete and not kinds and not w3c.is_reserved(predicate))
        )
        is_data, is_range = expressions.is_data_property(predicate), expressions.is_data_range(predicate)
        arguments = self._arguments(0 if is_builtin or is_range else 1 if is_data else 2)
        if is_builtin or len(arguments) not in (1, 2):
            name = "BuiltInAtom"
        elif len(arguments) == 1:
            name = "DataRangeAtom" if is_range else "ClassAtom"
        else:
            name = "DataPropertyAtom" if is_data or _is_literal(arguments[1]) else "ObjectPropertyAtom"
        return atom._replace(name=name, arguments=[predicate, *arguments])

    def _arguments(self, individuals: int) -> list[Argument]:
        """The first few are expected to be individuals."""
        tokens = self._tokens
        tokens.expect("(")
        arguments: list[Argument] = []
        while tokens.accept(",") if arguments else tokens.next != ")":
            if not tokens.accept("?"):
                arguments.append(self._expressions.value(is_individual=len(arguments) < individuals))
            elif tokens.at_word() and ":" not in tokens.next:
                variable = tokens.output.iri(_VARIABLES + tokens.take(), "")
                arguments.append(tokens.construct("Variable", variable))
            else:
                arguments.append(tokens.construct("Variable", tokens.name()))
        tokens.expect(")")
        return arguments

    def _with_builtins(self, atoms: list[Construct]) -> list[Argument]:
        """A name with no frame that is applied to a data value can only be a built-in."""
        while True:
            values = {
                _variable(argument)
                for atom in atoms
                for argument in atom.arguments[_FIRST_VALUE.get(atom.name, len(atom.arguments)) :]
            } - {None}
            found = [index for index, atom in enumerate(atoms) if self._is_misread(atom, values)]
            if not found:
                return [*atoms]
            for index in found:
                atoms[index] = atoms[index]._replace(name="BuiltInAtom")

    def _is_misread(self, atom: Construct, values: set[str | None]) -> bool:
        if atom.name not in _ON_INDIVIDUALS:
            return False
        predicate, first, *_ = atom.arguments
        if not isinstance(predicate, str) or self._frames.kinds(predicate) or w3c.is_reserved(predicate):
            return False
        return _is_literal(first) or _variable(first) in values


def _is_literal(argument: Argument) -> bool:
    return isinstance(argument, str) and is_literal(argument)


def _variable(argument: Argument) -> str | None:
    return str(argument.arguments[0]) if isinstance(argument, Construct) else None
