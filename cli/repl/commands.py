"""The table of commands. Whatever is no command is a goal."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from metalogic import InputError, tokens
from metalogic.cli import terminal
from metalogic.cli.repl import changing, goals, inspecting, statements
from metalogic.cli.repl.state import State


class Halt(Exception):
    """The user is done."""


class Command(NamedTuple):
    """`takes` is for help, and says whether an argument is needed: one in square brackets is not.

    A `raw` argument is not in the syntax of goals, and reaches `run` as it was typed.
    """

    run: Callable[[State, str], None]
    takes: str
    does: str
    raw: bool = False


def _halt(_state: State, _argument: str) -> None:
    raise Halt


def _help(_state: State, topic: str) -> None:
    name = _canonical(topic.replace("-", "_"))
    if topic and name not in COMMANDS:
        raise InputError(f"there is no command {topic}", hint="help. lists them.")
    for each in [name] if topic else COMMANDS:
        terminal.say([f"  {f'{each} {COMMANDS[each].takes}':<30}{COMMANDS[each].does}"])
    if not topic:
        terminal.say([_GENERAL_HELP])


COMMANDS = {
    "load": Command(changing.load, "FILE...", "add files or, with --fetch, URLs", raw=True),
    "reload": Command(changing.reload, "", "read the files again, keeping your changes"),
    "follow": Command(changing.follow, "NAME", "with --fetch, load the document behind a name"),
    "assert": Command(changing.add, "SENTENCE", "add facts or a rule"),
    "axiom": Command(changing.axiom, "(HEAD <- BODY)", "add an axiom to AMP"),
    "retract": Command(changing.retract, "SENTENCE", "remove stated facts, a rule or an axiom"),
    "create": Command(changing.create, "CLASS|PROPERTY VIEW", "define a view, up to a full stop", raw=True),
    "drop": Command(changing.drop, "VIEW NAME...", "remove views"),
    "views": Command(inspecting.views, "", "list the definitions of the views"),
    "askable": Command(changing.askable, "[NAME...]", "let goals ask you about a class or property"),
    "queries": Command(inspecting.queries, "", "list the stored SQWRL queries; type a name to run one"),
    "sparql": Command(goals.sparql, "QUERY", "answer a SPARQL query, or a .rq file", raw=True),
    "dl": Command(inspecting.dl, "EXPRESSION", "a DL query; may start with direct, subclasses, ..."),
    "why": Command(inspecting.why, "[GOAL]", "prove a goal, or the last answer"),
    "why_not": Command(inspecting.why_not, "[GOAL]", "show what a goal, or the last one, lacks"),
    "describe": Command(inspecting.describe, "NAME", "show what is stated and derived of a name"),
    "listing": Command(inspecting.listing, "[mp|mmp|amp] [NAME]", "list the meta-programs"),
    "prefix": Command(changing.prefix, "NAME: <IRI>", "set a prefix", raw=True),
    "prefixes": Command(inspecting.prefixes, "", "list the prefixes"),
    "save": Command(changing.save, "FILE", "write all that is stated, as .pl or OWL", raw=True),
    "reason": Command(changing.reason, "FILE [KIND...]", "write it with the inferred axioms", raw=True),
    "extract": Command(changing.extract, "FILE NAME...", "write the module of those names", raw=True),
    "consistent": Command(inspecting.consistent, "", "look for contradictions"),
    "repair": Command(inspecting.repair, "", "trace faults to their roots, and say what to remove"),
    "classify": Command(inspecting.classify, "", "show the class and property hierarchies"),
    "ontoclean": Command(inspecting.ontoclean, "[TABLE]", "check the hierarchy's OntoClean tags", raw=True),
    "diff": Command(inspecting.diff, "FILE...", "show what is gained and lost since that version", raw=True),
    "profile": Command(inspecting.profile, "[EL|QL|RL|DL]", "list the axioms outside OWL 2's profiles"),
    "ledger": Command(inspecting.ledger, "", "list the axioms that are not used in full"),
    "timeout": Command(changing.timeout, "[SECONDS|off]", "show or set the time limit"),
    "help": Command(_help, "[COMMAND]", "show this"),
    "halt": Command(_halt, "", "leave, as Ctrl-D does"),
}
_ALIASES = {
    "CREATE": "create",
    "DROP": "drop",
    "consult": "load",
    "make": "reload",
    "assertz": "assert",
    "whynot": "why_not",
    "list": "listing",
    "quit": "halt",
    "exit": "halt",
}
_ARROWS = ("<-", "←", ":-", "->", "→")
_GENERAL_HELP = """
Write load('a.ttl'). or load a.ttl. Anything else is a goal, such as rdf:type(X, C).
After an answer, ; or space gives the next, a gives all, and Enter stops.
Tab completes. Ctrl-C stops a goal, and loses nothing."""


def _canonical(word: str) -> str:
    return _ALIASES.get(word, word)


def split(text: str) -> tuple[str | None, str]:
    """The command that a statement names, if any, and the rest of it."""
    word, rest = statements.first_word(text)
    if word == "axiom" and not any(token.text in _ARROWS for token in tokens(rest)):
        return None, text  # a goal about a class or property of that name
    if word in ("reason", "diff", "extract") and re.match(r"""\s*\((?!\s*['"][^'"]*\.\w+['"])""", rest):
        return None, text  # likewise, since it names no file
    if word == "profile" and re.match(r"(?i)\s*\((?!\s*'?(EL|QL|RL|DL)?'?\s*\))", rest):
        return None, text
    return (_canonical(word), rest) if _canonical(word) in COMMANDS else (None, text)


def is_unfinished(text: str) -> bool:
    name, rest = split(text)
    if name == "sparql":
        return is_unfinished_query(rest)
    if name == "create":
        return statements.is_unfinished_view(rest)
    if name and COMMANDS[name].raw:
        unclosed = rest.lstrip().startswith("(") and ")" not in rest
        return unclosed and not rest.endswith((".", "\n"))
    return statements.is_unfinished(text)


def is_unfinished_query(text: str) -> bool:
    """A query runs on until its braces close, or to an empty line."""
    from metalogic import sparql_is_open

    return not text.endswith("\n") and sparql_is_open(text)


def run(state: State, text: str) -> None:
    name, rest = split(text)
    if name is None:
        if tokens(text):
            goals.answer(state, text)
        return
    command = COMMANDS[name]
    argument = rest if command.raw else statements.argument(rest)
    takes_words = command.raw and name not in ("sparql", "create")
    given = bool(statements.words(rest) if takes_words else argument.strip(" ."))
    if given and not command.takes:
        raise InputError(f"{name} takes no argument")
    if not given and command.takes and not command.takes.startswith("["):
        raise InputError(f"{name} needs an argument", hint=f"Write {name} {command.takes}")
    command.run(state, argument)
