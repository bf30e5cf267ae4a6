"""The commands that change the knowledge base or save it."""

from __future__ import annotations

import os
import re

from metalogic import SYNTAXES, InputError, format_of, tokens
from metalogic.cli import output, terminal
from metalogic.cli.formats import extracts, releases, verdicts
from metalogic.cli.repl import statements
from metalogic.cli.repl.state import State

_PREFIX = re.compile(r"""['"]?([^\s:,='"]*):?['"]?\s*[\s,=]\s*['"]?<?([^\s<>'"]+)>?['"]?""")


def _done(state: State, *, warn_again: bool = False) -> None:
    state.warn(again=warn_again)
    if state.form == "table":
        terminal.say(["true."])


def _path(word: str) -> str:
    if word == "-":
        raise InputError("- is no file here", hint="Standard input and output belong to the prompt.")
    return os.path.expanduser(word)  # noqa: PTH111 (a Path would respell a URL)


def load(state: State, rest: str) -> None:
    """As in Prolog, loading a file again reads it afresh."""
    sources = list(map(_path, statements.words(rest)))
    loaded = set(map(os.path.realpath, state.kb.documents))
    new = [source for source in sources if os.path.realpath(source) not in loaded]
    if len(new) < len(sources):
        state.kb.reload()
    state.kb.load(*new)
    _done(state)


def reload(state: State, _: str) -> None:
    state.kb.reload()
    _done(state, warn_again=True)


def follow(state: State, name: str) -> None:
    terminal.remark([f"% {state.kb.follow(name)} is loaded"])
    _done(state)


def add(state: State, text: str) -> None:
    state.kb.add(text)
    _done(state)


def axiom(state: State, clause: str) -> None:
    add(state, f"axiom({clause})")


def retract(state: State, text: str) -> None:
    if state.kb.retract(text):
        _done(state)
        return
    if state.form == "table":
        terminal.say(["false."])
    terminal.remark(["note: that is not stated. If it is derived, `why` shows from what."])


def create(state: State, rest: str) -> None:
    add(state, f"CREATE{rest}")


def drop(state: State, rest: str) -> None:
    found = re.fullmatch(r"(?is)(?:(?:class|property)\s+)?view\s(.*?);?", rest.strip())
    if not found:
        raise InputError("only a view can be dropped", hint="Write drop view NAME, or use retract.")
    state.kb.drop_view(*(token.text for token in tokens(found[1]) if token.text != ","))
    _done(state)


def askable(state: State, names: str) -> None:
    if not names:
        terminal.say(state.kb.show(row[0]) for row in state.kb.query("rdf:type(X, mo:Askable)").rows)
        return
    found = [token for token in tokens(names) if token.text not in ",[]"]
    if any(token.kind not in ("name", "variable") or token.text[0] == "?" for token in found):
        raise InputError("only the name of a class or property can be askable")
    quoted = (f"'{token.text}'" if token.kind == "variable" else token.text for token in found)
    add(state, ", ".join(f"rdf:type({name}, mo:Askable)" for name in quoted))


def prefix(state: State, rest: str) -> None:
    text = re.sub(r"(?s)^\((.*)\)$", r"\1", rest.strip().removesuffix(".").strip()).strip()
    if not (found := _PREFIX.fullmatch(text)):
        raise InputError("that is not a prefix and its IRI", hint="Write prefix e: <http://example.org/e#>")
    state.kb.declare(found[1], found[2])
    _done(state)


def timeout(state: State, seconds: str) -> None:
    if not seconds:
        terminal.say([f"{state.kb.timeout:g} s" if state.kb.timeout else "off"])
        return
    try:
        state.kb.timeout = None if seconds in ("off", "none") else float(seconds)
    except ValueError:
        raise InputError(f"{seconds} is not a number of seconds, or off") from None
    _done(state)


def save(state: State, rest: str) -> None:
    path, *others = map(_path, statements.words(rest))
    if others:
        raise InputError("save takes one file", hint="Put a name with spaces in quotes.")
    syntax = _syntax_of(path, "prolog", *SYNTAXES)
    if syntax == "prolog":
        with output.text_output(path) as text:
            verdicts.warn(state.kb.translate(text))
    else:
        with output.binary_output(path) as out:
            left_out = state.kb.write_stated(out, syntax=syntax)
        verdicts.warn(left_out)
        if left_out:
            terminal.remark(["note: a .pl file keeps what this syntax cannot say."])
    _done(state)


def reason(state: State, rest: str) -> None:
    word, *flags = statements.words(rest)
    path, switches = _path(word), {"annotate", "keep-redundant"}
    chosen, syntax = {flag.lstrip("-") for flag in flags} - {"add"}, _syntax_of(path, *SYNTAXES)
    with output.binary_output(path) as out:
        release = state.kb.reason(
            out,
            add=sorted(chosen - switches),
            keep_redundant="keep-redundant" in chosen,
            annotate="annotate" in chosen,
            syntax=syntax,
        )
        if not release.is_written:
            raise output.Discard
    if state.form == "json":
        verdicts.write_json(releases.data(release))
    else:
        terminal.say(releases.lines(release, state.kb, path))
    verdicts.explain(release)


def extract(state: State, rest: str) -> None:
    word, *names = statements.words(rest)
    path, method = _path(word), names.pop() if names and names[-1] in ("--top", "--star") else "bottom"
    syntax = _syntax_of(path, *SYNTAXES)
    with output.binary_output(path) as out:
        found = state.kb.extract(names, out, method=method.lstrip("-"), syntax=syntax)
    extracts.write(found, state.form, path)


def _syntax_of(path: str, *choices: str) -> str:
    if syntax := format_of(path, choices, ""):
        return syntax
    endings = ".pl, " * ("prolog" in choices) + ".ttl, .owl, .ofn, .owx, .omn, .nt or .jsonld"
    raise InputError(f"cannot tell a syntax from {path}", hint=f"End it in {endings}.")
