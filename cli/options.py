"""The options and arguments that commands share."""

from __future__ import annotations

import math
import os
import re
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, fields
from functools import partial, wraps
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeVar

import click

from metalogic import (
    LIMITS,
    SYNTAXES,
    Deadline,
    InputError,
    KnowledgeBase,
    LedgerEntry,
    Monitor,
    Status,
    TimeLimitError,
    Verdict,
    format_of,
    limit_value,
)
from metalogic.cli import alarm, progress, terminal
from metalogic.cli.formats import explanations, stats, verdicts
from metalogic.cli.output import Discard

Callback: TypeAlias = Callable[..., int]
"""The body of a command. It returns the exit code."""

_Found = TypeVar("_Found", bound=Verdict)


@dataclass(frozen=True)
class Settings:
    """How to load files and reason over them."""

    prefixes: dict[str, str]
    imports: dict[str, str]
    meta: tuple[str, ...]
    fetch: bool
    timeout: float | None
    """For each question."""
    deadline: Deadline | None
    """For the whole command."""
    engine: Literal["compiled", "vanilla", "duckdb", "spark"]
    limits: dict[str, float]
    monitor: Monitor
    semantics: Literal["direct", "rdf"] = "direct"
    entailment: Literal["owl", "none"] = "owl"
    workdir: str | None = None
    spark: str | None = None

    @property
    def is_bulk(self) -> bool:
        """Whether the engine is one that reads and writes files by itself."""
        return self.engine in ("duckdb", "spark")

    @property
    def is_out_of_time(self) -> bool:
        return self.deadline is not None and self.deadline.has_passed

    def load(self, files: Sequence[str]) -> KnowledgeBase:
        with alarm.after(self.deadline.for_reading, self.monitor) if self.deadline else nullcontext():
            return KnowledgeBase(*files, **vars(self))

    @contextmanager
    def open(self, files: Sequence[str]) -> Iterator[KnowledgeBase]:
        """A knowledge base for one question. Its warnings are shown as it closes."""
        with self.load(files) as kb, _warning_after(kb):
            yield kb

    @contextmanager
    def ask(
        self, files: Sequence[str], question: Callable[[KnowledgeBase], _Found]
    ) -> Iterator[tuple[KnowledgeBase, _Found]]:
        """An open knowledge base and its reply, once the warnings about both have been shown."""
        with self.load(files) as kb:
            with _warning_after(kb):
                found = question(kb)
            verdicts.warn_of_question(found)
            yield kb, found


@contextmanager
def _warning_after(kb: KnowledgeBase) -> Iterator[None]:
    try:
        yield
    except (InputError, Discard):  # after any other, they would cost a new worker and a new load
        verdicts.warn(kb.notices)
        raise
    verdicts.warn(kb.notices)


def _prefixes(_context: click.Context, _option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
    prefixes = {}
    for pair in pairs:
        prefix, equals, address = pair.partition("=")
        if not (equals and address):
            raise click.BadParameter(f"{pair!r} is not NAME=IRI, as in e=http://example.org/e#")
        prefixes[prefix.removesuffix(":")] = _without_brackets(address)
    return prefixes


def _imports(_context: click.Context, _option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
    imports = {}
    for pair in pairs:
        # Either side may hold "=" too, so prefer the split that names a file.
        splits = [(pair[:at], pair[at + 1 :]) for at in range(1, len(pair) - 1) if pair[at] == "="]
        if not splits:
            raise click.BadParameter(f"{pair!r} is not IRI=FILE, as in http://example.org/core=core.ttl")
        address, file = next((split for split in splits if os.access(split[1], os.F_OK)), splits[-1])
        imports[_without_brackets(address)] = file
    return imports


def _limits(_context: click.Context, _option: click.Parameter, pairs: Sequence[str]) -> dict[str, float]:
    limits = {}
    for pair in pairs:
        written, equals, value = pair.partition("=")
        name = written.replace("-", "_")
        if not equals:
            raise click.BadParameter(f"{pair!r} is not NAME=VALUE, as in memory=2G")
        try:
            limits[name] = limit_value(name, value)
        except InputError as error:
            raise click.BadParameter(str(error)) from None
    return limits


def _limit_names(_context: click.Context, _option: click.Parameter, start: str) -> list[str]:
    return [f"{name}=" for name in LIMITS if name.startswith(start)]


def _without_brackets(address: str) -> str:
    return address.removeprefix("<").removesuffix(">")


def seconds(_context: click.Context, _option: click.Parameter, given: float | None) -> float | None:
    if given is not None and not 0 < given < math.inf:
        raise click.BadParameter("give a number of seconds above 0")
    return given


def text(_context: click.Context, _option: click.Parameter, given: str) -> str:
    """Reads as UTF-8 the bytes that the locale could not decode."""
    try:
        return given.encode("utf-8", "surrogateescape").decode("utf-8")
    except UnicodeError:
        raise click.BadParameter("it is neither UTF-8 nor in the encoding of the locale") from None


def question(context: click.Context, argument: click.Parameter, given: str) -> str:
    """As `text`, but refuses the name of a file, which belongs after it."""
    if "." in given.rstrip(".") and "(" not in given and os.path.isfile(given):  # noqa: PTH113 (any length)
        usage = f"{context.command_path} {argument.human_readable_name} {given}"
        context.fail(f"{given} is a file. The {argument.name} comes first and the files last: {usage}")
    return text(context, argument, given)


_SETTINGS = (
    click.option(
        "--prefix",
        "prefixes",
        metavar="NAME=IRI",
        multiple=True,
        callback=_prefixes,
        help="Declare a prefix. May be repeated.",
    ),
    click.option(
        "--import",
        "imports",
        metavar="IRI=FILE",
        multiple=True,
        callback=_imports,
        help="Read an imported ontology from a file. May be repeated.",
    ),
    click.option(
        "--meta",
        metavar="FILE",
        multiple=True,
        type=click.Path(readable=False, allow_dash=True),
        help="A metalevel ontology, for goals with @. May be repeated.",
    ),
    click.option("--fetch", is_flag=True, help="Allow the network, for imports, FROM and SERVICE."),
    click.option(
        "--timeout",
        metavar="SECONDS",
        type=float,
        callback=seconds,
        help="End the command (in repl and serve, each question) after this long, and say what is undecided.",
    ),
    click.option(
        "--engine",
        type=click.Choice(["compiled", "vanilla", "duckdb", "spark"]),
        default="compiled",
        help="The fast evaluator (default), the meta-interpreter, or DuckDB or Spark for large data.",
    ),
    click.option(
        "--workdir",
        metavar="DIR",
        type=click.Path(file_okay=False),
        help="Where DuckDB or Spark spills data, and keeps checkpoints for later runs.",
    ),
    click.option(
        "--spark", metavar="URL", help="The master of a Spark cluster. The default is this machine."
    ),
    click.option(
        "--semantics",
        type=click.Choice(["direct", "rdf"]),
        default="direct",
        help="With direct (the default), annotations give no types or clashes. With rdf, they do.",
    ),
    click.option(
        "--max",
        "limits",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_limits,
        shell_complete=_limit_names,
        help=f"Set a limit, as in memory=2G. May be repeated. The names are {', '.join(LIMITS)}.",
    ),
    click.option("--stats", "profile", is_flag=True, help="Show where the time went, by stage and by rule."),
)


def reasoning(callback: Callback) -> Callback:
    """Adds the options of `Settings`, and passes them to the command as `settings`."""
    return _with_options(callback, by_question=False)


def reasoning_by_question(callback: Callback) -> Callback:
    """The same for a command that waits for its user, where `--timeout` is for each question."""
    return _with_options(callback, by_question=True)


def _with_options(callback: Callback, by_question: bool) -> Callback:
    @wraps(callback)
    def with_settings(profile: bool, timeout: float | None, **values: Any) -> int:
        start, values["monitor"] = time.perf_counter(), progress.monitor(profile)
        values["timeout"] = timeout if by_question else None
        values["deadline"] = Deadline(timeout) if timeout and not by_question else None
        values.setdefault("entailment", "owl")
        settings = Settings(**{field.name: values.pop(field.name) for field in fields(Settings)})
        if settings.is_bulk:
            from metalogic import check_served

            check_served(settings.engine, str(click.get_current_context().command.name))
        try:
            return _in_time(partial(callback, settings=settings, **values), settings, values)
        finally:
            if profile:
                terminal.remark(stats.lines(settings.monitor, time.perf_counter() - start))

    decorated: Callback = with_settings
    for option in reversed(_SETTINGS):
        decorated = option(decorated)
    return decorated


def _in_time(command: Callback, settings: Settings, values: dict[str, Any]) -> int:
    """Runs the command. If it cannot even give what it has found in time, the result is a bare unknown."""
    deadline, monitor = settings.deadline, settings.monitor
    if deadline is None:
        return command()
    try:
        with alarm.after(deadline.for_results, monitor):
            return command()
    except (alarm.Rang, TimeLimitError):
        gap = LedgerEntry("limit", "the command", deadline.error(monitor.stopped or "reading").cause)
    verdicts.give_up(Verdict(Status.UNKNOWN, False, (gap,)), values.get("form"), values.get("output", "-"))
    return Status.UNKNOWN.exit_code


def formats(*names: str) -> Callable[[Callback], Callback]:
    """The option `--format`, passed as `form`. It takes `table`, the default, or one of `names`."""
    return click.option(
        "--format",
        "form",
        type=click.Choice(["table", *names]),
        default="table",
        help="How to write the result. The default, table, is for people.",
    )


def tree_formats(*others: str) -> Callable[[Callback], Callback]:
    """The option `--format`, passed as `form`. It is None unless it was given or OUT's ending names one."""
    choices = ("tree", "table", "json", *explanations.DOCUMENTS, *others)
    option = click.option(
        "--format",
        "form",
        type=click.Choice(choices),
        help="How to write the result. The default follows OUT's name, or else is tree (also called table).",
    )

    def decorate(callback: Callback) -> Callback:
        @wraps(callback)
        def with_form(form: str | None, **values: Any) -> int:
            return callback(form=form or format_of(values.get("output", "-"), choices, "") or None, **values)

        return option(with_form)

    return decorate


def syntax(default: str, flag: str = "--syntax", *others: str) -> Callable[[Callback], Callback]:
    """The option that overrides OUT's ending, passed as `syntax`, which is None if it was not given."""
    return click.option(
        flag,
        "syntax",
        type=click.Choice((*SYNTAXES, *others)),
        help=f"The syntax to write. The default follows OUT's ending, or else is {default}.",
    )


def text_or_path(query: str) -> str | Path:
    """A query has a brace or starts with its keyword, which a path seldom does."""
    is_text = "{" in query or re.match(
        r"(?i)\s*(#|(select|ask|construct|describe|prefix|base)[\s<*?$])", query
    )
    return query if is_text or not query.strip() else Path(query)


FILE = click.Path(readable=False, allow_dash=True)
"""Completes as a path. Whoever opens it reports what is wrong with it."""

goal = click.argument("goal", callback=question)
files = click.argument("files", metavar="FILE...", nargs=-1, required=True, type=FILE)
output = click.option(
    "-o",
    "--output",
    metavar="OUT",
    type=FILE,
    default="-",
    help="Write to this file, gzipped if it ends in .gz, instead of standard output.",
)
