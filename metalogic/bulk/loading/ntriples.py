"""The grammar of N-Triples and N-Quads, as SQL for both engines.

Nearly all lines are in our own spelling already. They are cut at their spaces, and each distinct term is
checked once. The other lines are taken apart by the full grammar, and respelt. What fits neither way is left
to our own reader, which reads it or says what is wrong with it.
"""

from __future__ import annotations

from typing import NamedTuple

from metalogic.translator.model.terms import XSD, literal

_SCHEME = r"[A-Za-z][-+.A-Za-z0-9]*:"
_IN_IRI = r'[^\x00-\x20<>"{}|^`\\\x7f]'
_IRI = rf"<{_SCHEME}{_IN_IRI}*>"
_PLAIN_LABEL = r"_:[A-Za-z0-9_]+"
_CONTROL = r"\x00-\x1f\x7f\x{FFFE}\x{FFFF}"
_PLAIN = rf'[^{_CONTROL}"\\]'
_KEPT = rf"[^{_CONTROL}\\]"

_CODE = (
    r"\\(?:u|U0000)(?:[0-9A-CEFa-cef][0-9A-Fa-f]|[Dd][0-7])[0-9A-Fa-f]{2}"
    r"|\\U00(?:0[1-9A-Fa-f]|10)[0-9A-Fa-f]{4}"
)
"""The escape of a character: not of a surrogate, nor beyond the last."""
_LETTER = (
    r"A-Za-z0-9_\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}"
    r"\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}"
)
_IN_LABEL = rf"{_LETTER}\-\x{{B7}}\x{{300}}-\x{{36F}}\x{{203F}}\x{{2040}}"
_LABEL = rf"_:[{_LETTER}](?:\.?[{_IN_LABEL}])*"
_SPACE = r"[ \t]*"
_AS_STRING = f"^^{XSD.string}"
_RESPELT = {code: literal(chr(code))[1:-1] for code in (*range(32), 0x22, 0x5C, 0x7F, 0xFFFE, 0xFFFF)}


class _Dialect(NamedTuple):
    """Templates for what the engines spell differently."""

    pattern: str
    matches: str
    many: str
    """Java needs a possessive repeat, or a long literal overflows its stack."""
    mapped: str
    number: str
    character: str
    starts: str
    ends: str
    pieces: str
    size: str
    piece: str
    """Counted from 1, and null beyond the last."""
    joined: str
    """The pieces from the third on, less some at the end."""


_DIALECTS = {
    "duckdb": _Dialect(
        pattern="'{}'",
        matches="regexp_full_match({}, '{}')",
        many="*",
        mapped="array_to_string(list_transform({}, lambda piece: {}), '')",
        number="CAST('0x' || {} AS INTEGER)",
        character="chr({})",
        starts="starts_with",
        ends="ends_with",
        pieces="string_split({}, ' ')",
        size="len(pieces)",
        piece="pieces[{}]",
        joined="array_to_string(pieces[3 : len(pieces) - {}], ' ')",
    ),
    "spark": _Dialect(
        pattern="r'{}'",
        matches=r"regexp_like({}, r'\A(?:{})\z')",
        many="*+",
        mapped="array_join(transform({}, piece -> {}), '')",
        number="CAST(conv({}, 16, 10) AS INTEGER)",
        character="decode(unhex(lpad(hex({}), 8, '0')), 'UTF-32')",
        starts="startswith",
        ends="endswith",
        pieces="split({}, ' ')",
        size="size(pieces)",
        piece="try_element_at(pieces, {})",
        joined="array_join(slice(pieces, 3, size(pieces) - 2 - {}), ' ')",
    ),
}


class Grammar:
    def __init__(self, dialect: str) -> None:
        self._sql = _DIALECTS[dialect]

    def cut(self, lines: str) -> str:
        """`s`, `p` and `o` for each `line` that is not empty, with its `document`.

        They are right if all three are `ours`, and otherwise the line needs mending.
        """
        sql = self._sql
        first, second, third, fourth, last, before_last = map(sql.piece.format, (1, 2, 3, 4, -1, -2))
        size = sql.size
        is_graph = self._matches(before_last, f"{_IRI}|{_PLAIN_LABEL}")
        value = f"""
            CASE WHEN {size} = 4 AND {fourth} = '.' THEN {third}
                WHEN {size} <= 4 OR {last} <> '.' THEN ''
                WHEN {is_graph} THEN {sql.joined.format(2)}
                ELSE {sql.joined.format(1)} END"""
        return f"""
            SELECT CASE WHEN {sql.starts}(s, '<') THEN s ELSE {self._plainly_relabelled("s")} END AS s,
                CASE WHEN {sql.starts}(p, '<') THEN p ELSE '' END AS p,
                CASE WHEN {sql.starts}(o, '<') THEN o
                    WHEN NOT {sql.starts}(o, '"') THEN {self._plainly_relabelled("o")}
                    WHEN {sql.ends}(o, '"{_AS_STRING}') THEN left(o, length(o) - {len(_AS_STRING)})
                    ELSE o END AS o,
                document, line
            FROM (
                SELECT {first} AS s, {second} AS p, {value} AS o, document, line
                FROM {self._pieced(lines)} WHERE line <> ''
            ) AS parted"""

    def split(self, lines: str) -> str:
        """`s`, `p`, `o` and `document` for lines that our own readers wrote, which need no check."""
        first, second = map(self._sql.piece.format, (1, 2))
        return f"""
            SELECT {first} AS s, {second} AS p, {self._sql.joined.format(1)} AS o, document
            FROM {self._pieced(lines)}"""

    def terms(self, triples: str) -> str:
        """The `text` of each distinct term, and whether it `is_predicate` anywhere."""
        spread = f"""SELECT coalesce(s, p, o) AS text, p IS NOT NULL AS is_predicate
            FROM ({triples}) AS whole GROUP BY GROUPING SETS ((s), (p), (o))"""
        return f"SELECT text, bool_or(is_predicate) AS is_predicate FROM ({spread}) AS spread GROUP BY text"

    def ours(self, term: str) -> str:
        """Whether it is a term in our own spelling."""
        text = rf'"{_PLAIN}*(?:\\["\\nrtbf]{_PLAIN}*){self._sql.many}"'
        return self._matches(term, rf"{_IRI}|{_PLAIN_LABEL}|{text}(?:@[a-z]+(?:-[a-z0-9]+)*|\^\^{_IRI})?")

    def mended(self, lines: str) -> str:
        """The same for lines with any spacing and escapes. `s` is null where one is not of the grammar."""
        many = self._sql.many
        iri = rf"<{_IN_IRI}*(?:(?:{_CODE}){_IN_IRI}*){many}>"
        node = f"{iri}|{_LABEL}"
        text = rf'"[^"\\]*(?:(?:\\["\x27\\nrtbf]|{_CODE})[^"\\]*){many}"'
        tag = rf"{_SPACE}@([A-Za-z]+(?:-[A-Za-z0-9]+)*)(?:--ltr|--rtl)?"
        value = rf"({node}|{text})(?:{tag}|{_SPACE}\^\^{_SPACE}({iri}))?"
        comment = r"(?:#[^\n]*)?"
        line = _SPACE.join(("", f"({node})", f"({iri})", value, f"({node})?", r"\.", comment))
        pattern = self._sql.pattern.format(rf"\A{line}\z")
        names = ("s", "p", "o", "tag", "kind", "graph")
        parts = ", ".join(
            f"regexp_extract(line, {pattern}, {group}) AS {name}" for group, name in enumerate(names, 1)
        )
        decoded = ", ".join(f"{self._decoded(name)} AS {name}" for name in names)
        is_node = {name: self._matches(name, f"{_IRI}|_[^ ]*") for name in names}
        is_one_label = "substr(o, 1, 1) = '_' AND substr(graph, 1, 1) = '_' AND contains(line, o || graph)"
        return f"""
            SELECT
                CASE WHEN {is_node["s"]} AND {is_node["p"]} AND (graph = '' OR {is_node["graph"]})
                    AND NOT ({is_one_label})
                    AND CASE WHEN substr(o, 1, 1) = '"' THEN kind = '' OR {is_node["kind"]}
                        ELSE {is_node["o"]} AND tag = '' AND kind = '' END
                THEN {self._relabelled("s")} END AS s,
                p,
                CASE WHEN tag <> '' THEN o || '@' || lower(tag)
                    WHEN kind IN ('', '{XSD.string}') THEN {self._relabelled("o")}
                    ELSE o || '^^' || kind END AS o,
                document
            FROM (
                SELECT {decoded}, document, line FROM (
                    SELECT {parts}, document, line FROM ({lines}) AS odd
                    WHERE NOT {self._matches("line", _SPACE + comment)}
                ) AS parted
            ) AS decoded"""

    def _pieced(self, lines: str) -> str:
        return f"(SELECT {self._sql.pieces.format('line')} AS pieces, * FROM ({lines}) AS numbered) AS pieced"

    def _plainly_relabelled(self, term: str, otherwise: str = "''") -> str:
        own = f"'_:bl' || CAST(document AS STRING) || '_' || substr({term}, 3)"
        return f"CASE WHEN {self._matches(term, _PLAIN_LABEL)} THEN {own} ELSE {otherwise} END"

    def _relabelled(self, term: str) -> str:
        """The term, with a label of its document's own if it is blank. `blank_label` does the same."""
        coded = f"'_:bm' || CAST(document AS STRING) || '_' || hex(substr({term}, 3))"
        blank = self._plainly_relabelled(term, coded)
        return f"CASE WHEN {self._sql.starts}({term}, '_') THEN {blank} ELSE {term} END"

    def _matches(self, text: str, pattern: str) -> str:
        return self._sql.matches.format(text, pattern)

    def _decoded(self, term: str) -> str:
        """The term with each character as we spell it. Its own quotes are the only bare ones in it."""
        sql = self._sql
        pieces = sql.pattern.format(rf"(?s)\\u.{{4}}|\\U.{{8}}|\\.|{_KEPT}+|.")

        def spelling(code: str) -> str:
            cases = " ".join(f"WHEN {key} THEN {sql.pattern.format(text)}" for key, text in _RESPELT.items())
            return f"CASE {code} {cases} ELSE {sql.character.format(code)} END"

        is_code, is_control = self._matches("piece", r"\\[uU].*"), self._matches("piece", f"[{_CONTROL}]")
        piece = f"""
            CASE WHEN {is_code} THEN {spelling(sql.number.format("substr(piece, 3)"))}
                WHEN {is_control} THEN {spelling("ascii(piece)")}
                WHEN piece = chr(92) || chr(39) THEN chr(39)
                ELSE piece END"""
        respelt = sql.mapped.format(f"regexp_extract_all({term}, {pieces}, 0)", piece)
        return f"CASE WHEN {self._matches(term, f'{_KEPT}*')} THEN {term} ELSE {respelt} END"


def blank_label(document: int, label: str) -> str:
    """The term for a label, as that document has it after `_:`."""
    if label.isascii() and label.replace("_", "a").isalnum():
        return f"_:bl{document}_{label}"
    return f"_:bm{document}_{label.encode().hex().upper()}"
