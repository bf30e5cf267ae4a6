"""Reads meta-programs as data: those that `translate` saves, and those written in the paper's style."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from hashlib import blake2b

from lark import Token, Tree

from ..errors import Notice, Place
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var
from ..model.short_names import long_names, renamed
from ..model.terms import OWL, RDF, RDFS, SWRLB, Term, iri, is_blank, is_helper
from ..model.vocabulary import CONSTRUCTORS, EXPRESSION_TYPES, GROUPS
from . import w3c
from .assertions import is_fact, read_rule
from .axioms import is_printed, read_axiom
from .format import CHECKSUMS, RUNTIME_END, RUNTIME_START, VERSION, checksum, variable_name
from .formulas import FormulaReader, is_variable, positive_variables
from .grammar import parse
from .names import Names
from .parsed import Parsed
from .spelling import QUOTED
from .tokens import Source

_LAYOUT = re.compile(rf"(?:[\s\ufeff]++|(?!{RUNTIME_START})(?:%|//|#)[^\n]*+|/\*(?s:.*?)\*/)*+")
_CLAUSE = re.compile(
    rf"""(?:0'(?:\\.|''|.)|\w++|<[A-Za-z]+:[^<>\s]*>|{QUOTED}|"(?:[^"\\]|\\(?s:.))*+"|%[^\n]*+|/\*(?s:.*?)\*/"""
    r"""|=\.\.|[^.'"]|\.(?![\s%]|\Z))*+\."""
)
_FUNCTOR = re.compile(r"(?::-\s*)?\w*")
_NAMED_ROW = re.compile(r"axiom\s*\(\s*\w+\s*,")
_DECLARATION = re.compile(
    r":-\s*(?:(?:encoding|op|style_check)\((?:[^()]|\([^()]*\))*\)"
    r"|(?:discontiguous|dynamic|multifile)\b(?:[^()]*|\s*\([^()]*\)))\s*\."
)
_ATOM = r"(?:[a-z]\w*+|'[^'\\\n]*+')"
_NAME = rf"{_ATOM}(?::{_ATOM})?"
_TERM = rf"""{_NAME}|-?[0-9]++|"(?:[^"\\\n]|\\.)*+"(?:@{_ATOM}|\^\^{_NAME})?"""
_PLAIN_FACT = re.compile(rf"(?:meta_)?statement\(({_NAME})\(({_TERM}), ({_TERM})\) <- true\)\.(?!\S)")
_DEFINING_TYPES = EXPRESSION_TYPES | GROUPS


class _ProgramReader(FormulaReader):
    def __init__(self, source: Source, names: Names, number: int | None) -> None:
        super().__init__(source, names)
        self.parsed = Parsed(definitions=self.definitions)
        self._number = number
        self._is_saved = self._in_axiom = False
        self._terms: dict[str, Term] = {}

    def word(self, token: Token, arity: int | None) -> Term | Var:
        if not is_variable(token):
            return self.bare(str(token), token)
        is_respelled = self._is_saved and not self._in_axiom and token != "_"
        return self.variable(variable_name(token) if is_respelled else str(token), token)

    def bare(self, local: str, token: Token) -> Term:
        if "" not in self.names.prefixes:
            advice = "Give it a prefix, or declare one for bare names: prefix('', 'http://...')."
            raise self.source.error(f"the name {local} has no prefix", token, advice)
        return self.checked(iri(self.names.prefixes[""] + local), token)

    def checked(self, term: Term, token: Token) -> Term:
        if self._number is not None and is_blank(term) and not is_helper(term):
            return f"_:b{self._number}_{term[2:]}"
        return super().checked(term, token)

    def check(self, term: Term, token: Token) -> None:
        if not self._is_saved and term not in SWRLB:
            super().check(term, token)

    def denial(self, atom: Holds) -> Holds | Neg:
        return Neg(atom) if self._is_saved else super().denial(atom)

    def read(self) -> Parsed:
        text, offset = self.source.text, 0
        while (layout := _LAYOUT.match(text, offset)) and (start := layout.end()) < len(text):
            if text.startswith(RUNTIME_START, start):
                offset = self._skip_runtime(start)
            elif (fact := _PLAIN_FACT.match(text, start)) and self._plain_fact(fact):
                offset = fact.end()
            elif clause := _CLAUSE.match(text, start):
                offset = clause.end()
                self._clause(start, offset)
            else:
                raise self.source.error(
                    "this clause has no full stop, or a quote that is never closed", start
                )
        if self._is_saved:
            self._part_definitions()
            self._restore_names()
        else:
            self._name_placeholders()
        self.parsed.notices = list(self.notices.values())
        return self.parsed

    def _skip_runtime(self, start: int) -> int:
        end = self.source.text.find(f"\n{RUNTIME_END}", start)
        return len(self.source.text) if end < 0 else end

    @cached_property
    def _our_clauses(self) -> set[str]:
        """The checksums of demo/1 and of the table, as the release that saved the program had them."""
        lines = re.findall(rf"^{CHECKSUMS}(.*)", self.source.text, re.MULTILINE)
        return {each for line in lines for each in line.split()}

    def _plain_fact(self, fact: re.Match[str]) -> bool:
        """Takes a binary fact without the parser, unless it needs more than the meaning of its terms."""
        known = self._terms
        if ":" not in fact[1]:
            return False
        predicate, subject, value = (known.get(fact[n]) or self._new_term(fact, n) for n in (1, 2, 3))
        if w3c.is_special_functor(predicate):
            return False
        self.parsed.sentences.append((Holds(predicate, subject, value), self.source.line(fact.start())))
        return True

    def _new_term(self, fact: re.Match[str], group: int) -> Term:
        tokens = list(self.source.tokens(*fact.span(group)))
        is_one = len(tokens) == 1 and tokens[0].type in ("QUOTED_NAME", "PREFIXED", "QUOTED")
        node = tokens[0] if is_one else parse(self.source, tokens, "formulas", "terms").children[0]
        term = self._terms[fact[group]] = self._constant(self.term(node), tokens[0])
        return term

    def _constant(self, value: Argument, token: Token) -> Term:
        if not isinstance(value, str):
            raise self.source.error("expected a name or a literal", token)
        return value

    def _clause(self, start: int, end: int) -> None:
        text = self.source.text[start:end]
        if _DECLARATION.fullmatch(text) or text.startswith("view_statement("):  # made anew from the views
            return
        if text.startswith(("axiom", "demo")) and checksum(text) in self._our_clauses:
            return
        functor = _FUNCTOR.match(text)
        assert functor
        read = {
            "statement": self._statement,
            "meta_statement": self._statement,
            "axiom": None if _NAMED_ROW.match(text) else self._axiom,
            "annotation": self._annotation,
            "prefix": self._prefix,
            "ignored": self._ignored,
            "metalogic_format": self._version,
        }.get(functor[0])
        tokens = list(self.source.tokens(start + functor.end(), end - 1)) if read else []
        if read and tokens and tokens[0] == "(" and not _is_prolog_rule(tokens):
            if len(tokens) < 3 or tokens[-1] != ")":
                raise self.source.error(f"{functor[0]}(...) is empty or not closed", end - 1)
            read(tokens[1:-1])
        elif not is_printed(list(self.source.tokens(start, end - 1))):
            cause = (
                f"not a statement, meta_statement or axiom, so not read: {' '.join(text[:200].split())[:60]}"
            )
            self.parsed.unread.append(Notice(cause, Place(self.source.name, self.source.line(start))))

    def _statement(self, tokens: list[Token]) -> None:
        line = self.source.line(tokens[0].start_pos or 0)
        tree = parse(self.source, tokens, "formulas", "clause")
        self.parsed.sentences += ((sentence, line) for sentence in self._sentences(tree.children[0]))

    def _axiom(self, tokens: list[Token]) -> None:
        self._in_axiom = True
        line = self.source.line(tokens[0].start_pos or 0)
        self.parsed.sentences += ((axiom, line) for axiom in read_axiom(self, tokens))
        self._in_axiom = False

    def _sentences(self, tree: Tree[Token] | Token) -> list[Sentence]:
        assert isinstance(tree, Tree)
        rule = read_rule(self, tree)
        body = [leaf for side in tree.children[1:] for leaf in _leaves(side)]
        is_unconditional = tree.data == "fact" or (tree.data == "backward" and body == ["true"])
        if is_unconditional and rule.head and not rule.body and all(map(is_fact, rule.head)):
            return [atom for atom in rule.head if not isinstance(atom, Builtin)]
        return [rule]

    def _annotation(self, tokens: list[Token]) -> None:
        key, value, about = parse(self.source, tokens, "formulas", "annotation").children
        pair = self._constant(self.term(key), tokens[0]), self._constant(self.term(value), tokens[0])
        for sentence in self._sentences(about):
            self.parsed.annotations[sentence] = (*self.parsed.annotations.get(sentence, ()), pair)

    def _prefix(self, tokens: list[Token]) -> None:
        prefix, namespace = self._texts(tokens, 2, "prefix(e, 'http://example.org/e#')")
        self.parsed.prefixes[prefix] = namespace
        self.names = self.names.with_prefix(prefix, namespace)
        self._terms.clear()

    def _ignored(self, tokens: list[Token]) -> None:
        name, line, cause = self._texts(tokens, 3, 'ignored("a.ttl", 12, "the cause")')
        place = Place(name, int(line) if re.fullmatch(r"[1-9][0-9]{0,11}", line) else None)
        self.parsed.unread.append(Notice(cause, place if name else None))

    def _version(self, tokens: list[Token]) -> None:
        (version,) = self._texts(tokens, 1, f"metalogic_format({VERSION})")
        if version not in map(str, range(1, VERSION + 1)):
            cause = f"this meta-program is in format {version}, and this release reads up to format {VERSION}"
            raise self.source.error(cause, tokens[0], "Open it with a newer release of metalogic.")
        self._is_saved = True

    def _texts(self, tokens: list[Token], count: int, example: str) -> list[str]:
        """The arguments of a fact that holds only atoms, strings and numbers."""
        values = tokens[::2]
        is_text = all(token.type in ("WORD", "QUOTED", "STRING", "NUMBER", "BOOLEAN") for token in values)
        if len(values) != count or not is_text or tokens[1::2] != [","] * (count - 1):
            raise self.source.error(f"expected a fact such as {example}", tokens[0])
        return [self.source.unquote(v, v) if v.type in ("QUOTED", "STRING") else str(v) for v in values]

    def _part_definitions(self) -> None:
        """What a saved program says of a helper name's structure defines it, and is no axiom."""
        definitions, axioms = self.parsed.definitions, []
        for entry in self.parsed.sentences:
            fact = entry[0]
            if isinstance(fact, Holds) and isinstance(fact.subject, str) and is_helper(fact.subject):
                is_kind = fact.predicate == RDF.type and fact.object in _DEFINING_TYPES
                if is_kind or fact.predicate in CONSTRUCTORS:
                    definitions[fact.subject] = (*definitions.get(fact.subject, ()), fact)
                    continue
            axioms.append(entry)
        self.parsed.sentences = axioms

    def _restore_names(self) -> None:
        """A short helper name means something only in its own file."""
        parsed = self.parsed
        if names := long_names(parsed.definitions, (sentence for sentence, _ in parsed.sentences)):
            parsed.sentences = [(renamed(sentence, names), line) for sentence, line in parsed.sentences]
            parsed.definitions = {
                renamed(name, names): tuple(renamed(fact, names) for fact in facts)
                for name, facts in parsed.definitions.items()
            }
            parsed.annotations = {
                renamed(sentence, names): tuple((key, renamed(value, names)) for key, value in pairs)
                for sentence, pairs in parsed.annotations.items()
            }

    def _name_placeholders(self) -> None:
        """A variable that links schema facts, like the paper's `PMan`, is a new name for this text alone."""
        sentences = self.parsed.sentences
        facts = {
            n: fact for n, (sentence, _) in enumerate(sentences) if (fact := _open_schema_fact(sentence))
        }
        uses = Counter(variable for fact in facts.values() for variable in set(positive_variables(fact)))
        scope = blake2b(self.source.text.encode(errors="replace"), digest_size=4).hexdigest()

        def named(value: Argument) -> Argument:
            if isinstance(value, Var):
                return f"_:n{scope}_{re.sub(r'[^A-Za-z0-9_]', lambda c: str(ord(c[0])), value.name)}"
            return value if isinstance(value, str) else tuple(map(named, value))

        for n, fact in facts.items():
            if all(uses[variable] > 1 for variable in positive_variables(fact)):
                sentences[n] = Holds(fact.predicate, named(fact.subject), named(fact.object)), sentences[n][1]


def _open_schema_fact(sentence: Sentence) -> Holds | None:
    match sentence:
        case Rule((Holds(str(predicate)) as fact,), (), False) if predicate in _SCHEMA:
            return fact
    return None


_SCHEMA = CONSTRUCTORS | {
    RDFS.subClassOf,
    RDFS.subPropertyOf,
    OWL.equivalentClass,
    OWL.equivalentProperty,
    OWL.disjointWith,
    OWL.objectHasSelf,
    OWL.propertyChainAxiom,
}


def _leaves(node: Tree[Token] | Token) -> list[Token]:
    return [node] if isinstance(node, Token) else list(node.scan_values(lambda _: True))


def _is_prolog_rule(tokens: list[Token]) -> bool:
    """Whether `:-` follows the head, so that only running Prolog could say what the clause states."""
    depth = 0
    for token in tokens:
        depth += (token == "(") - (token == ")")
        if depth == 0 and token.type in ("_IF", "_THEN"):
            return True
    return False


def read_program(name: str, text: str, prefixes: Mapping[str, str], number: int | None) -> Parsed:
    return _ProgramReader(Source(name, text), Names(prefixes), number).read()
