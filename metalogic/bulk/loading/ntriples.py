"""The grammar of N-Triples and N-Quads, as SQL for both engines.

Nearly all lines are in our own spelling already, and are only checked and cut. The others are taken apart and
respelt. What fits neither is left to our own reader, which reads it or says what is wrong with it.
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
_REST = "substr(line, length(s) + length(p) + 3, length(line) - length(s) - length(p) - 4)"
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
    ),
}


class Grammar:
    def __init__(self, dialect: str) -> None:
        self._sql = _DIALECTS[dialect]

    def cut(self, lines: str) -> str:
        """`s`, `p`, `o` and `document` for each of the lines. One that needs mending is all in `o`."""
        node = f"(?:{_IRI}|{_PLAIN_LABEL})"
        text = rf'"{_PLAIN}*(?:\\["\\nrtbf]{_PLAIN}*){self._sql.many}"'
        value = rf"(?:{node}|{text}(?:@[a-z]+(?:-[a-z0-9]+)*|\^\^{_IRI})?)"
        is_ours = self._matches("line", rf"{node} {_IRI} {value}(?: {node})? \.")
        whole = """regexp_extract(line, '(?s)".*"[^ ]*', 0)"""
        return f"""
            SELECT s, p,
                CASE WHEN s IS NULL THEN line
                    WHEN NOT {self._sql.starts}(o, '"') THEN o
                    WHEN {self._sql.ends}(line, '" .') THEN {_REST}
                    ELSE {self._unless_string(whole)}
                END AS o, document
            FROM (
                SELECT CASE WHEN {is_ours} THEN split_part(line, ' ', 1) END AS s,
                    split_part(line, ' ', 2) AS p, split_part(line, ' ', 3) AS o, line, document
                FROM ({lines}) AS numbered WHERE line <> ''
            ) AS checked"""

    def split(self, lines: str) -> str:
        """The same for lines that our own readers wrote, which need no check."""
        return f"""
            SELECT s, p, {_REST} AS o, document FROM (
                SELECT split_part(line, ' ', 1) AS s, split_part(line, ' ', 2) AS p, line, document
                FROM ({lines}) AS numbered
            ) AS started"""

    def mended(self, lines: str) -> str:
        """The same for lines with any spacing and escapes. `s` is null where a line is not of the grammar."""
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
        return f"""
            SELECT
                CASE WHEN {is_node["s"]} AND {is_node["p"]} AND (graph = '' OR {is_node["graph"]})
                    AND CASE WHEN substr(o, 1, 1) = '"' THEN kind = '' OR {is_node["kind"]}
                        ELSE {is_node["o"]} AND tag = '' AND kind = '' END
                THEN s END AS s,
                p,
                CASE WHEN tag <> '' THEN o || '@' || lower(tag)
                    WHEN kind IN ('', '{XSD.string}') THEN o ELSE o || '^^' || kind END AS o,
                document
            FROM (
                SELECT {decoded}, document FROM (
                    SELECT {parts}, document FROM ({lines}) AS odd
                    WHERE NOT {self._matches("line", _SPACE + comment)}
                ) AS parted
            ) AS decoded"""

    def relabelled(self, term: str) -> str:
        """The term, with a label of its document's own if it is blank. `blank_label` does the same."""
        label, number = f"substr({term}, 3)", "CAST(document AS STRING)"
        return f"""
            CASE WHEN NOT {self._sql.starts}({term}, '_') THEN {term}
                WHEN {self._matches(term, _PLAIN_LABEL)} THEN '_:bl' || {number} || '_' || {label}
                ELSE '_:bm' || {number} || '_' || hex({label}) END"""

    def _matches(self, text: str, pattern: str) -> str:
        return self._sql.matches.format(text, pattern)

    def _unless_string(self, term: str) -> str:
        pattern = self._sql.pattern.format(rf"\^\^{XSD.string.replace('.', '[.]')}\z")
        return f"regexp_replace({term}, {pattern}, '')"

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
