"""`metalogic serve`."""

from __future__ import annotations

from dataclasses import replace
from importlib.util import find_spec

import click

from metalogic import MetalogicError
from metalogic.cli import options
from metalogic.cli.serve.policy import Access, Limits


@click.command("serve")
@options.files
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), default=8642, help="0 takes a free one.")
@options.reasoning_by_question
def command(files: tuple[str, ...], port: int, settings: options.Settings) -> int:
    """Answer questions over HTTP.

    \b
    Example:
      metalogic serve family.ttl
    """
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise MetalogicError("serve needs its extra: `pip install 'metalogic[serve]'`")
    from metalogic.cli.serve.running import serve

    limits, settings = Limits(settings.timeout or Limits.seconds), replace(settings, timeout=None)
    serve(lambda: settings.load(files), files, ("127.0.0.1", port), limits, Access(), False)
    return 0
