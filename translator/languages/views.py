"""Reads CREATE CLASS VIEW and CREATE PROPERTY VIEW.

What a definition states is one triple, `view mo:viewDefinition "text"`. The text is in this same language,
and declares its prefixes, so it means the same wherever the triple goes.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from lark import Token

from ..errors import InputError
from ..model.sentences import Holds, Query
from ..model.terms import MO, STANDARD_PREFIXES, Term, is_iri, literal
from ..model.views import Base, Combination, View, head_among
from . import w3c
from .goals import GoalReader, read_query
from .grammar import parse, with_keywords
from .names import Names
from .parsed import DefiningQuery, Parsed
from .rql import RqlReader, schema_name
from .rules import declares_prefix, read_prefix
from .tokens import CLOSING, OPENING, Source

VERSION = 1
"""Raise it only when older releases could misread a definition. Every earlier version must stay readable."""

_KEYWORDS = "CREATE CLASS PROPERTY VIEW SUBCLASSOF SUBPROPERTYOF SET DOMAIN RANGE ON UNION INTERSECT MINUS"
_CLAUSES = {1: ("SUBCLASSOF", "ON"), 2: ("SUBPROPERTYOF", "DOMAIN", "RANGE", "ON")}


class _ViewReader(GoalReader):
    """Reads one definition, and notes what its bare names, labels and OBO ids stand for."""

    def __init__(self, source: Source, names: Names) -> None:
        super().__init__(source, names)
        self._bare_names: dict[tuple[int, int], Term] = {}
        self._glosses: set[tuple[int, int]] = set()

    def bare(self, local: str, token: Token) -> Term:
        prefixes = self.names.prefixes
        is_new = "" in prefixes and " " not in local and not self.names.known(local)
        name = self.checked(f"<{prefixes['']}{local}>", token) if is_new else super().bare(local, token)
        self._bare_names[token.start_pos or 0, token.end_pos or 0] = name
        return name

    def prefixed(self, token: Token) -> Term:
        name = super().prefixed(token)
        prefix = token.partition(":")[0]
        if prefix not in self.names.prefixes or not name.startswith(f"<{self.names.prefixes[prefix]}"):
            self._bare_names[token.start_pos or 0, token.end_pos or 0] = name
        return name

    def plain(self, tokens: Iterable[Token]) -> list[Token]:
        written = list(tokens)
        kept = super().plain(written)
        starts = {token.start_pos for token in kept}
        self._glosses.update(
            (each.start_pos or 0, each.end_pos or 0) for each in written if each.start_pos not in starts
        )
        return kept

    def view(self, tokens: list[Token]) -> View:
        use = next((index for index, token in enumerate(tokens) if _is(token, "USE")), len(tokens))
        tree: Any = parse(self.source, with_keywords(tokens[:use], _KEYWORDS.split()), "views", "view")
        _, kind, _, title, *clauses = tree.children
        arity = 1 if kind.upper() == "CLASS" else 2
        name = self._own_name(title)
        names: dict[str, tuple[Term, ...]] = {}
        base = None
        for clause in clauses:
            keyword, *parts = clause.children[1:] if clause.children[0].type == "K_SET" else clause.children
            word = keyword.upper()
            if word not in _CLAUSES[arity]:
                raise self.source.error(f"a {kind.lower()} view has no {word}", keyword)
            if word != "ON":
                names[word] = (*names.get(word, ()), *(schema_name(self, part) for part in parts))
            elif base:
                raise self.source.error("a view has one ON", keyword, "Join the names with INTERSECT.")
            else:
                base = self._base(parts[0])
        if use == len(tokens) and not base:
            raise self.source.error("a view needs ON or USE, to say what it holds", title)
        query = self._query(tokens[use], tokens[use + 1 :], arity) if use < len(tokens) else None
        parents = names.get(_CLAUSES[arity][0], ())
        return View(name, arity, parents, names.get("DOMAIN", ()), names.get("RANGE", ()), base, query)

    def text(self, tokens: Sequence[Token]) -> str:
        """What was read, so written that it needs no other prefixes and no vocabulary."""
        pieces, at = [self._prefix_lines(tokens)], tokens[0].start_pos
        shown = {span: Names({}).show(name) for span, name in self._bare_names.items()}
        for (start, end), name in sorted((shown | dict.fromkeys(self._glosses, "")).items()):
            pieces += self.source.text[at:start], name
            at = end
        return "".join(pieces) + self.source.text[at : tokens[-1].end_pos]

    def _prefix_lines(self, tokens: Sequence[Token]) -> str:
        named = (token for token in tokens if token.type in ("PREFIXED", "LABEL", "QUOTED_NAME"))
        used = {token.partition(":")[0].strip("'\u2018’ ") for token in named}
        return "".join(
            f"PREFIX {prefix}: <{namespace}>\n"
            for prefix, namespace in sorted(self.names.prefixes.items())
            if prefix in used and STANDARD_PREFIXES.get(prefix) != namespace
        )

    def _own_name(self, token: Token) -> Term:
        name = self.name(token)
        self.notices.clear()  # it is meant to be new
        if not is_iri(name) or w3c.is_reserved(name) or name in MO:
            raise self.source.error("a view needs a new IRI of your own as its name", token)
        return name

    def _base(self, node: Any) -> Base:
        if isinstance(node, Token):
            return schema_name(self, node)
        left, operator, right = node.children
        return Combination(operator.upper(), self._base(left), self._base(right))

    def _query(self, use: Token, tokens: list[Token], arity: int) -> Query | str:
        first = next((token for token in tokens if token != "("), None)
        if first is None:
            raise self.source.error("USE needs a query: RQL, a goal or a SPARQL pattern", use)
        mark = next((token for token in tokens if token == "{" or _is(token, "FROM")), None)
        if tokens[0] == "{" or (_is(tokens[0], "SELECT") and mark == "{"):
            text = self.source.text[tokens[0].start_pos : tokens[-1].end_pos]
            return self._prefix_lines(tokens) + ("SELECT * " if tokens[0] == "{" else "") + text
        if _is(first, "SELECT"):
            return RqlReader(self).read(tokens, arity)
        query = read_query(self, tokens)
        with self.pointing_at(tokens[0]):
            return DefiningQuery(query.goal, head_among(query.variables, arity), self.definitions)


def defines_views(text: str) -> bool:
    tokens = list(Source("", text).tokens())
    return any(_starts_view(tokens, index) for index in range(len(tokens)))


def read_views(name: str, text: str, names: Names) -> Parsed:
    """The triples of the definitions in a text."""
    parsed, source = Parsed(), Source(name, text)
    created = []
    for reader, tokens in _definitions(source, names, parsed):
        view = reader.view(tokens)
        triple = Holds(MO.viewDefinition, view.name, literal(reader.text(tokens)))
        parsed.sentences.append((triple, source.line(tokens[0].start_pos or 0)))
        parsed.notices += reader.notices.values()
        created.append(f"mentions {reader.names.show(view.name)}. ")
        parsed.created_views.append(view.name)
    parsed.notices = [each for each in parsed.notices if not any(own in f"{each.cause}. " for own in created)]
    return parsed


def read_definition(text: str) -> View:
    """The view that the text of a triple defines."""
    source = Source("definition", text)
    views = [reader.view(tokens) for reader, tokens in _definitions(source, Names({}), Parsed())]
    if len(views) != 1:
        raise InputError("mo:viewDefinition takes the text of one CREATE ... VIEW")
    return views[0]


def _definitions(source: Source, names: Names, parsed: Parsed) -> Iterator[tuple[_ViewReader, list[Token]]]:
    """Each definition, with a reader that knows the prefixes before it. Those go to `parsed`."""
    for tokens in _statements(list(source.tokens())):
        if declares_prefix(tokens[0]):
            prefix, namespace = read_prefix(source, tokens)
            parsed.prefixes[prefix] = namespace
            names = names.with_prefix(prefix, namespace)
        elif _is(tokens[0], "VERSION"):
            version = " ".join(tokens[1:2])
            if len(tokens) != 2 or version not in map(str, range(1, VERSION + 1)):
                cause = (
                    f"these views are in version {version}, and this release reads up to version {VERSION}"
                )
                raise source.error(cause, tokens[0], "Open them with a newer release of metalogic.")
        else:
            yield _ViewReader(source, names), tokens


def _statements(tokens: list[Token]) -> Iterator[list[Token]]:
    """Cuts before each CREATE and PREFIX, and after a prefix. A closing `.` or `;` is dropped."""
    runs: list[list[Token]] = []
    depth = 0
    for index, token in enumerate(tokens):
        is_prefix = depth == 0 and declares_prefix(token) and _type_at(tokens, index + 1) == "LABEL"
        follows_prefix = (
            runs and declares_prefix(runs[-1][0]) and len(runs[-1]) > 2 and token not in (".", ";")
        )
        if not runs or is_prefix or follows_prefix or _starts_view(tokens, index):
            runs.append([])
            depth = 0
        runs[-1].append(token)
        depth += (token.type in OPENING) - (token.type in CLOSING)
    return filter(None, (run[:-1] if run[-1] in (".", ";") else run for run in runs))


def _starts_view(tokens: Sequence[Token], index: int) -> bool:
    return _is(tokens[index], "CREATE") and _type_at(tokens, index + 1) == "WORD"


def _type_at(tokens: Sequence[Token], index: int) -> str | None:
    return tokens[index].type if index < len(tokens) else None


def _is(token: Token, keyword: str) -> bool:
    return token.type == "WORD" and token.upper() == keyword
