"""Each name's frames in Manchester syntax. They tell data from objects, and names from keywords."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress

from ..errors import InputError
from ..model.terms import XSD, Term
from .structure import ENTITIES, Argument
from .tokens import Tokens

_KEYWORDS = """Prefix Ontology Import Class Datatype ObjectProperty DataProperty AnnotationProperty Individual
    Rule Annotations SubClassOf SuperClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey Individuals
    Domain Range Characteristics SubPropertyOf SuperPropertyOf InverseOf SubPropertyChain Types Facts SameAs
    DifferentFrom EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties SameIndividual
    DifferentIndividuals"""
KEYWORDS = frozenset(f"{word}:" for word in _KEYWORDS.split())
FRAMES = {f"{entity.removeprefix('Named')}:": entity for entity in ENTITIES}
BARE_DATATYPES = ("integer", "decimal", "float", "string")
_OWL_API_PREFIXES = frozenset({"owl", "rdf", "rdfs", "xml", "xsd"})


class Frames:
    """A first pass over the tokens. Errors are left for the real reading to report in order."""

    def __init__(self, tokens: Tokens) -> None:
        self._kinds: defaultdict[Term, set[str]] = defaultdict(set)
        self._prefixes = tokens.prefixes
        self.are_complete = False
        """Whether the document begins as the OWL API's do, which have a frame for every entity in use."""
        with suppress(InputError):
            self._scan(tokens)

    def kinds(self, name: Argument) -> set[str]:
        """The entity keywords, such as "DataProperty", of a name's frames."""
        return self._kinds.get(name, set()) if isinstance(name, str) else set()

    def of_word(self, word: str) -> set[str]:
        """The same for a name that is written with no prefix."""
        return self.kinds(f"<{self._prefixes.get('')}{word}>")

    def _scan(self, tokens: Tokens) -> None:
        declared: set[str] = set()
        while token := tokens.take():
            if token == "Prefix:":
                declared.add(tokens.next[:-1])
                tokens.declare_prefix()
            elif token == "Ontology:":
                self.are_complete = declared >= _OWL_API_PREFIXES
                ontology_names(tokens)
            elif token in FRAMES:
                _skip_annotations(tokens)
                if tokens.at_iri() or (tokens.at_word() and tokens.next not in KEYWORDS):
                    self._note(FRAMES[token], tokens)

    def _note(self, entity: str, tokens: Tokens) -> None:
        following = tokens.peek()
        if following and following not in KEYWORDS:
            return
        is_own = self.are_complete or following == "EquivalentTo:"
        if entity == "Datatype" and tokens.next in BARE_DATATYPES and not is_own:
            self._kinds[XSD[tokens.take()]].add(entity)
        else:
            self._kinds[tokens.name()].add(entity)


def ontology_names(tokens: Tokens) -> list[Term]:
    names: list[Term] = []
    while len(names) < 2 and (tokens.at_iri() or (tokens.at_word() and not tokens.next.endswith(":"))):
        names.append(tokens.name())
        tokens.default_to(names[0])
    return names


def _skip_annotations(tokens: Tokens) -> None:
    due = 0
    while tokens.next and (due or tokens.next == "Annotations:"):
        if tokens.accept("Annotations:"):
            due += 1
            continue
        tokens.take()
        if tokens.at_string():
            tokens.quoted_literal()
        else:
            tokens.take()
        due -= not tokens.accept(",")
