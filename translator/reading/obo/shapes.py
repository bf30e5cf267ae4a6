"""The shapes of line that an OBO file has used so far, as one pattern.

The general reader meets each shape first: it declares the properties, and notes the ID spaces. A later
line of that shape is well formed and brings nothing new, so an annotation can be passed over unread.
"""

from __future__ import annotations

import re

from ...model.annotations import SURE_FORMS, can_wait
from ...model.terms import XSD, Term
from ..runs import any_of
from .axioms import LOGICAL_QUALIFIERS, NAMING_TAGS, QUOTING_TAGS, OboReader
from .stanzas import Clause, Stanza

IDENTIFIER = r"[A-Za-z0-9_:./#-]++"
_WORD = re.compile(IDENTIFIER)
_LOCAL = r"[A-Za-z0-9_.-]++"
_URL = r"https?://[#-;=?-\[\]_a-z~]++"
_QUOTED = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'
_LISTED = r'[^\]"\\\n{!]*+'
_TEXT = r"[^\n{]*+(?:\{(?![^\n=]*+=)[^\n{]*+)*+"
"""It ends where qualifiers may begin."""
_FILLED = r"(?= *+[^\s!{])"
"""An empty clause is left to the general reader, which warns of it."""
_LINKS = ("is_a", "equivalent_to", "disjoint_from", "intersection_of")
_MOST_SHAPES = 1000


class Shapes:
    def __init__(self, reader: OboReader) -> None:
        self._reader = reader
        self.links: dict[str, tuple[str, Term | None]] = {}
        """For the start of each logical line, its tag and its relation."""
        self.sections: dict[str, set[Term]] = {}
        """For the start of each annotation line, the properties that it gives values."""
        self.naming: set[str] = set()
        """The sections that may have IRIs as values."""
        self._texts: set[str] = set()
        self._quoting: dict[str, set[str]] = {}
        """For each tag with a quoted text, the words that have followed the text."""
        self._datatypes: dict[str, Term] = {}
        self._spaces: set[str] = set()
        self._keys: set[str] = set()
        self._has_references = False

    def __len__(self) -> int:
        tables = len(self.links) + len(self.sections) + len(self._datatypes)
        sets = (self.naming, self._spaces, self._keys, *self._quoting.values())
        return tables + sum(map(len, sets)) + self._has_references

    def learn(self, term: Stanza) -> None:
        """Takes note of a [Term] that the general reader has read."""
        if len(self) > _MOST_SHAPES:
            return
        names = self._reader.names
        subject = names.term(term.values("id")[0])
        for clause in term.clauses:
            keys = {key for key, _ in clause.qualifiers if key not in LOGICAL_QUALIFIERS}
            self._keys.update(key for key in keys if _WORD.fullmatch(key) and can_wait(names.tag(key)))
            if clause.tag in _LINKS or clause.tag == "relationship":
                self._learn_link(clause)
            elif clause.tag not in ("name", "union_of") and _WORD.fullmatch(clause.tag):
                self._learn_annotation(subject, clause)
        if self._reader.default_namespaces:
            self.sections.setdefault("namespace:", set()).add(names.tag("namespace"))

    def _learn_link(self, clause: Clause) -> None:
        *first, value = clause.words
        start = " ".join([f"{clause.tag}:", *first])
        if not first:
            self.links[start] = clause.tag, None
        elif _WORD.fullmatch(first[0]):
            relation = self._reader.names.term(first[0])
            if clause.tag == "relationship" and relation in self._reader.annotation_properties:
                if can_wait(relation):
                    self.sections[f"{start} "] = {relation}
                    self._learn_name(f"{start} ", value)
            elif relation not in self._reader.class_level:
                self.links[start] = clause.tag, relation

    def _learn_annotation(self, subject: Term, clause: Clause) -> None:
        tag, words, start = clause.tag, clause.words, f"{clause.tag}:"
        constructs = self._reader.clause("Class", subject, clause)
        properties = {str(each.arguments[-3]) for each in constructs if each.name == "AnnotationAssertion"}
        if not all(map(can_wait, properties)):
            return
        if tag == "property_value":
            if not _WORD.fullmatch(words[0]):
                return
            start = f"{start} {words[0]} "
            if len(words) == 3 and _WORD.fullmatch(words[2]):
                self._datatypes[words[2]] = self._reader.names.term(words[2])
            elif len(words) == 2 and not words[1].startswith('"'):
                self._learn_name(start, words[1])
        elif tag in QUOTING_TAGS:
            middle = [word for word in words[1:] if not word.startswith("[")]
            if words[1 : len(middle) + 1] != middle or not all(map(_WORD.fullmatch, middle)):
                return
            self._quoting.setdefault(start, set()).add("".join(f" {word}" for word in middle))
            self._has_references |= any(re.match(r"\[\w", word) for word in words[1:])
        elif tag in NAMING_TAGS:
            self._learn_name(start, clause.text)
        elif tag == "alt_id":
            self.links[start] = tag, None
        elif tag != "id":
            self._texts.add(start)
        self.sections.setdefault(start, set()).update(properties)

    def _learn_name(self, start: str, value: str) -> None:
        self.naming.add(start)
        if named := re.fullmatch(r"([A-Za-z][A-Za-z0-9_-]*):[A-Za-z0-9.-]+", value):
            self._spaces.add(named[1])

    def pattern(self) -> re.Pattern[str]:
        """Each match passes over some annotations, and takes the next line.

        Its groups are the start, identifier and qualifiers of a link; a name; or all that is left of a
        stanza that has a line of no known shape.
        """
        qualifier = rf'{any_of(self._keys)}="[^"\\\n{{]*+(?:\\[^\n{{][^"\\\n{{]*+)*+"'
        qualifiers = rf"\{{{qualifier}(?:, ?{qualifier})*+\}}"
        comment = r"(?: ++(?:![^\n{]*+)?)?"
        references = rf"{_LISTED}(?:(?:\\.|(?<= ){_QUOTED}){_LISTED})*+" if self._has_references else ""
        name = rf"(?:{any_of(self._spaces)}:{_LOCAL}|{_URL}|{_LOCAL})"
        forms = SURE_FORMS | {XSD.string: _QUOTED[1:-1]}
        typed = (
            f'"{forms[kind]}" {re.escape(word)}' for word, kind in self._datatypes.items() if kind in forms
        )
        valued = [start for start in self.sections if start.startswith("property_value: ")]
        structured = (
            *(
                rf"{re.escape(start)} {_QUOTED}{any_of(middles)}(?: \[{references}\])?"
                for start, middles in self._quoting.items()
            ),
            rf"{any_of(valued)}(?:{'|'.join([*typed, _QUOTED])})",
            rf"{any_of([start.rstrip() for start in self.naming])} {name}",
        )
        annotation = (
            rf"(?:{'|'.join(structured)})(?: {qualifiers})?{comment}"
            rf"|{any_of(self._texts)}{_FILLED}{_TEXT}(?:{qualifiers}{comment})?|![^\n]*+|"
        )
        link = rf"({any_of(self.links)}) ({IDENTIFIER})(?: ({qualifiers}))?(?: ++(?:![^\n]*+)?)?"
        return re.compile(
            rf"(?:\n(?:{annotation})(?![^\n]))*+(?:\n(?:{link}|name:( {_FILLED}{_TEXT}))(?![^\n])"
            r"|\Z|((?s:.++)))"
        )
