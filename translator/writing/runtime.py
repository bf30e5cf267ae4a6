"""The support of a saved program: just the clauses of our Prolog modules that it can come to call.

A clause is taken to call every predicate that it names, so this errs on the side of too much. Each module
stays a module, so no names clash.
"""

from __future__ import annotations

import re
import textwrap
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from .axiom_clauses import WIDTH, guard_name
from .prolog_source import Clause, name_of, read_module, standard_names

_OPENING = """\
%   The clauses after this directive belong to Module, which has the Imports of the others.
in_module(Module, Imports) :-
    '$set_source_module'(Module),
    forall(( member(From:Names, Imports), member(P, Names) ), ( From:export(P), Module:import(From:P) )).
"""
_CLOSING = """
:- in_module(user, [standalone:[tabled/1]]).
:- standalone:take_calls, initialization(standalone:take_calls).    % reloading the file undoes the first
"""
_GUARD_TABLES = ("guard", "kind_guard")
_GUARD_CLAUSE = re.compile(r"(?:kind_)?guard\((.*)")
_GUARD_CALL = re.compile(r"(?<=\W)(?:kind_)?guard\(([a-z]\w*)")


class Support:
    """`guards` are those that the axioms and rules ask for; None keeps every module whole.

    `is_wanted` can leave out rows of the other tables.
    What one of the `stand_ins` exports takes the place of the exported predicate of that name.
    """

    def __init__(
        self,
        folder: Path,
        stand_ins: Iterable[str],
        guards: Collection[str] | None,
        is_wanted: Callable[[Clause], bool] = lambda _: True,
    ) -> None:
        self._is_wanted = is_wanted
        self._folder = folder.resolve()
        files = (self._folder / "standalone" / f"{name}.pl" for name in stand_ins)
        self._stand_ins = {each: file for file in files for each in read_module(file).exports}
        self._guards = None if guards is None else set(guards)
        self._names: dict[Path, set[str]] = {}
        self._imports: dict[Path, dict[Path, set[str]]] = defaultdict(lambda: defaultdict(set))

    def add(self, file: str, *names: str) -> None:
        """Takes in these predicates of the file, and all that they need."""
        pending = [(self._folder / file, name) for name in names]
        while pending:
            while pending:
                path, name = pending.pop()
                if path not in self._names:
                    self._names[path] = set()
                    pending += self._opened(path)
                if name not in self._names[path]:
                    self._names[path].add(name)
                    for clause in _definitions(path).get(name, ()):
                        pending += self._calls(path, clause) if self._is_kept(path, clause) else ()
            pending = self._more_guards()

    def has(self, name: str) -> bool:
        """Whether a predicate of that name is in it."""
        return any(name in names and name in _definitions(path) for path, names in self._names.items())

    def text(self, more: Mapping[str, str]) -> str:
        """`more` has further clauses for some modules, by name."""
        parts = [_OPENING]
        for path in self._in_order():
            module = read_module(path)
            lines = [f"\n%   ---- {module.title or module.name}", self._heading(path), *self._lines(path)]
            parts.append("\n".join(lines) + "\n" + more.get(module.name, ""))
        return "".join(parts) + _CLOSING

    def _opened(self, path: Path) -> Iterator[tuple[Path, str]]:
        """What a module needs, whichever of its predicates are called."""
        module = read_module(path)
        for clause in module.clauses:
            if not clause.defines:
                yield from self._calls(path, clause)
        if self._guards is None:  # it may call by a name that is put together, or through a module's name
            yield from ((path, name) for name in _definitions(path))
            yield from self._resolved(path, _sources(path))
            yield from ((sibling, "") for sibling, _ in module.imports)

    def _calls(self, path: Path, clause: Clause) -> Iterator[tuple[Path, str]]:
        yield from self._resolved(path, clause.words)
        yield from ((path, word) for word in clause.words if word in _definitions(path))
        if "¬" in clause.text or standard_names(clause.text):
            yield path, "term_expansion"

    def _resolved(self, path: Path, words: Iterable[str]) -> Iterator[tuple[Path, str]]:
        for word in words:
            for indicator, source in _sources(path).get(word, ()):
                if (home := self._stand_ins.get(indicator, source)) != path:
                    self._imports[path][home].add(indicator)
                    yield home, word

    def _more_guards(self) -> list[tuple[Path, str]]:
        """The support may ask for guards itself. Their tables are then looked at again."""
        kept = (clause for path in self._names for clause in self._kept(path))
        asked = {name for clause in kept for name in _GUARD_CALL.findall(clause.text)}
        if self._guards is None or asked <= self._guards:
            return []
        self._guards |= asked
        tables = [
            (path, name) for path, names in self._names.items() for name in _GUARD_TABLES if name in names
        ]
        for path, name in tables:
            self._names[path].remove(name)
        return tables

    def _is_kept(self, path: Path, clause: Clause) -> bool:
        exports = read_module(path).exports
        replaced = (name_of(each) for each in exports if self._stand_ins.get(each, path) != path)
        if not clause.text.startswith(":-") and not clause.defines.isdisjoint(replaced):
            return False
        if not self._is_wanted(clause):
            return False
        if self._guards is None or (guard := _guard_of(clause)) is None:
            return True
        if guard:
            return guard in self._guards
        return not self._guards <= {_guard_of(other) for other in read_module(path).clauses}

    def _kept(self, path: Path) -> Iterator[Clause]:
        names = self._names[path]
        for clause in read_module(path).clauses:
            if (not clause.defines or not names.isdisjoint(clause.defines)) and self._is_kept(path, clause):
                yield clause

    def _in_order(self) -> list[Path]:
        """Each after those that it imports, as far as circles allow."""
        done: dict[Path, None] = {}
        started: set[Path] = set()

        def visit(path: Path) -> None:
            if path in self._names and path not in started:
                started.add(path)
                for other in (*(each for each, _ in read_module(path).imports), *sorted(self._imports[path])):
                    if self._guards is None or other in self._imports[path]:
                        visit(other)
                done[path] = None

        for path in self._names:
            visit(path)
        return list(done)

    def _heading(self, path: Path) -> str:
        imports = ", ".join(
            f"{read_module(other).name}:[{', '.join(sorted(indicators))}]"
            for other, indicators in sorted(self._imports[path].items())
        )
        return wrapped(f":- in_module({read_module(path).name}, [{imports}]).")

    def _lines(self, path: Path) -> Iterator[str]:
        for at, clause in enumerate(self._kept(path)):
            yield from [""] * (at > 0 and clause.is_apart)
            yield from (*clause.comment, clause.text)


def wrapped(text: str, indent: str = "    ") -> str:
    """Code with no spaces in its quotes, over as many lines as it needs."""
    return textwrap.fill(
        text, WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _guard_of(clause: Clause) -> str | None:
    """The guard that a clause of a guard table computes, or "" for the clause that passes on all others."""
    found = _GUARD_CLAUSE.match(clause.text)
    return found and ("" if re.match(r"[A-Z]\w*\)", found[1]) else guard_name(found[1]))


@cache
def _definitions(path: Path) -> dict[str, list[Clause]]:
    definitions: dict[str, list[Clause]] = {}
    for clause in read_module(path).clauses:
        for name in clause.defines:
            definitions.setdefault(name, []).append(clause)
    return definitions


@cache
def _sources(path: Path) -> dict[str, list[tuple[str, Path]]]:
    """By name, the predicates that a module imports or exports, each with its file."""
    module, sources = read_module(path), defaultdict(list)
    for file, wanted in ((path, module.exports), *module.imports):
        for indicator in read_module(file).exports if wanted is None else wanted:
            sources[name_of(indicator)].append((indicator, file))
    return dict(sources)
