"""The `metalogic` command: finds the subcommand, and turns every way of ending into an exit code."""

from __future__ import annotations

import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import click

from metalogic import MetalogicError
from metalogic.cli import terminal

COMMANDS = (
    "query",
    "dl",
    "sparql",
    "why",
    "why-not",
    "repl",
    "serve",
    "check",
    "consistent",
    "repair",
    "entails",
    "classify",
    "reason",
    "diff",
    "profile",
    "extract",
    "materialize",
    "translate",
    "ontoclean",
    "ledger",
    "doctor",
)
"""Each is the `command` of a module in `commands`, which is imported only when it is used."""

SIGNAL_EXIT = 128


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = import_module(f"metalogic.cli.commands.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            from difflib import get_close_matches

            hint = "".join(f" Did you mean {name!r}?" for name in get_close_matches(args[0], COMMANDS, 1))
            ctx.fail(f"No such command {args[0]!r}.{hint}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> NoReturn:
        # Left to click, Ctrl-C, a closed pipe and a crash would all exit with 1, which here means "no".
        try:
            code = super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except KeyboardInterrupt:
            code = SIGNAL_EXIT + signal.SIGINT
        except BrokenPipeError:
            code = SIGNAL_EXIT + signal.SIGPIPE
        except Exception as error:
            terminal.error(terminal.cause_of(error))
            code = terminal.BAD_INPUT
        ctx.exit(code)


@click.group("metalogic", cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="metalogic", message="metalogic %(version)s")
def group() -> None:
    """Reason over OWL 2 ontologies and rules.

    The question comes first and the files last. Options go after the command's name.

    \b
    Example:
      metalogic query 'f:uncleOf(X, Y)' family.ttl

    \b
    Exit codes:
      0 yes   1 no   2 bad usage or input   3 inconsistent   4 unknown

    \b
    Completion, in ~/.bashrc (or with zsh_source in ~/.zshrc):
      eval "$(_METALOGIC_COMPLETE=bash_source metalogic)"
    and for fish:
      _METALOGIC_COMPLETE=fish_source metalogic | source
    """


def run() -> None:
    # Unwinding stops the worker and removes a half-written file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(SIGNAL_EXIT + number))
    terminal.prepare()
    try:
        with terminal.writing("standard output"):  # click writes --help and --version itself
            group(prog_name="metalogic")
    except MetalogicError as error:
        terminal.error(error)
        sys.exit(terminal.BAD_INPUT)
    finally:
        _drop_unwritable_output()


def _drop_unwritable_output() -> None:
    """Keeps Python from complaining again, as it exits, of a closed pipe or a full disk."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
