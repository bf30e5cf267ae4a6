"""`metalogic serve`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

import click

from metalogic import InputError, MetalogicError, limit_value
from metalogic.cli import options
from metalogic.cli.serve.policy import Access, Limits, is_loopback

_TOKEN_VARIABLE = "METALOGIC_TOKEN"


def _token(_context: click.Context, _option: click.Parameter, given: str | None) -> str | None:
    if given is not None and not re.fullmatch(r"[\w.~+/=-]+", given, re.ASCII):
        raise click.BadParameter("a token is made of letters, digits and the signs . _ ~ + / = -")
    return given


def _origins(_context: click.Context, _option: click.Parameter, given: Sequence[str]) -> tuple[str, ...]:
    origins = tuple(each.lower().removesuffix("/") for each in given)
    for origin in origins:
        if not re.fullmatch(r"\*|[a-z][\w+.-]*://[\w.:\[\]-]+", origin, re.ASCII):
            raise click.BadParameter(f"{origin!r} is not an origin, such as https://example.org, or *")
    return origins


def _size(_context: click.Context, _option: click.Parameter, given: str) -> int:
    try:
        return int(limit_value("input_size", given))
    except InputError:
        raise click.BadParameter(f"{given!r} is not a size, such as 200K or 4M") from None


@click.command("serve")
@options.files
@click.option(
    "--port", metavar="N", type=click.IntRange(0, 65535), default=8642, help="8642, or 0 for any free one."
)
@click.option(
    "--host", metavar="H", default="127.0.0.1", help="127.0.0.1. One that others can reach needs a token."
)
@click.option("--watch", is_flag=True, help="Reload when a file is saved, and show what changed.")
@click.option(
    "--token",
    metavar="SECRET",
    envvar=_TOKEN_VARIABLE,
    callback=_token,
    help=f"Answer only requests that bear it. {_TOKEN_VARIABLE} keeps it out of the list of processes.",
)
@click.option(
    "--cors",
    "origins",
    metavar="ORIGIN",
    multiple=True,
    callback=_origins,
    help="Let pages of this origin ask. May be repeated.",
)
@click.option(
    "--max-rows",
    metavar="N",
    type=click.IntRange(min=1),
    default=Limits.rows,
    help=f"Cut a result after N rows ({Limits.rows:,}).",
)
@click.option(
    "--max-request", metavar="SIZE", default="1M", callback=_size, help="Refuse a larger request (1M)."
)
@click.option(
    "--queue",
    metavar="N",
    type=click.IntRange(min=0),
    default=Limits.queue,
    help=f"Answer 503 while N questions wait ({Limits.queue}).",
)
@options.reasoning_by_question
def command(
    files: tuple[str, ...],
    port: int,
    host: str,
    watch: bool,
    token: str | None,
    origins: tuple[str, ...],
    max_rows: int,
    max_request: int,
    queue: int,
    settings: options.Settings,
) -> int:
    """Answer SPARQL over HTTP, and show a workbench.

    The files are loaded once. The workbench is at /, and the SPARQL endpoint at /sparql. Each question has
    30 seconds, or --timeout. Ctrl-C stops the server.

    \b
    Examples:
      metalogic serve family.ttl --watch
      metalogic serve go.obo --port 8000 --timeout 10
    """
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise MetalogicError("serve needs its extra: `pip install 'metalogic[serve]'`")
    host = host.removeprefix("[").removesuffix("]")
    if not (token or is_loopback(host)):
        hint = f"Set {_TOKEN_VARIABLE} or --token to a secret, such as the output of `openssl rand -hex 16`."
        raise InputError(f"--host {host} lets other machines ask, so it needs a token", hint=hint)
    if watch and (stream := next(filter(_is_stream, (*files, *settings.meta)), None)):
        raise InputError(f"--watch needs files that can be read again, and {stream} is a stream")
    from metalogic.cli.serve.running import serve

    memory = settings.limits.get("memory", Limits.memory)
    limits = Limits(settings.timeout or Limits.seconds, max_request, max_rows, queue, memory)
    serve(files, settings, limits, Access(host, port, token, origins), watch)
    return 0


def _is_stream(name: str) -> bool:
    try:
        return name == "-" or Path(name).is_fifo() or Path(name).is_char_device()
    except OSError:
        return False
