"""The life of the server: its socket, its threads and its end."""

from __future__ import annotations

import errno
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from functools import partial

import uvicorn
from starlette.types import ASGIApp

from metalogic import Deadline, InputError, Monitor, Status
from metalogic.cli import terminal
from metalogic.cli.formats import verdicts
from metalogic.cli.options import Settings
from metalogic.cli.serve import workbench
from metalogic.cli.serve.app import application
from metalogic.cli.serve.desk import Desk
from metalogic.cli.serve.policy import Access, Limits
from metalogic.cli.serve.served import State, Version
from metalogic.cli.serve.watching import Watcher

_HEADER_BYTES = 1 << 16


def serve(files: Sequence[str], settings: Settings, limits: Limits, access: Access, watch: bool) -> None:
    """Returns on Ctrl-C or SIGTERM."""
    settings = replace(settings, timeout=None)

    def load_again(number: int, deadline: Deadline) -> Version:
        quiet = replace(settings, monitor=Monitor(), deadline=deadline)
        return Version.of(number, partial(quiet.load, files), workbench.prepare)

    with ExitStack() as stack:
        listener = stack.enter_context(_listener(access.host, access.port))
        watcher = Watcher([*files, *settings.meta, *settings.imports.values()], load_again) if watch else None
        desk = Desk(State(Version.of(1, partial(settings.load, files), workbench.prepare)), limits)
        stack.callback(lambda: desk.state.version.kb.close())
        desk.sweeper.after_loading()
        verdicts.warn(desk.state.version.notices)
        stack.enter_context(_serving(application(desk, access, files, watch), listener, limits))
        if watcher:
            watcher.start(desk)
            stack.callback(watcher.stop)
        with suppress(KeyboardInterrupt, SystemExit):
            terminal.remark(_greeting(_url(listener), desk, access))
            terminal.say([_url(listener)])
            desk.run()


def _greeting(url: str, desk: Desk, access: Access) -> Iterator[str]:
    limits = desk.limits
    if desk.state.version.status is Status.INCONSISTENT:
        yield "warning: the input is inconsistent; `metalogic consistent FILE...` explains that"
    yield f"The workbench is at {url}{'?token=TOKEN' if access.token else ''}, and SPARQL at {url}sparql."
    yield f"Each question has {limits.seconds:g} s and {limits.rows:,} rows. Ctrl-C stops the server."


def _listener(host: str, port: int) -> socket.socket:
    """It is opened before the files are read, so that a port in use is reported at once."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=512)
        # Its connections inherit this. Without it a body waits 40 ms until its headers are acknowledged.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener
    except (OSError, UnicodeError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            hint = "Choose another with --port N, or any free one with --port 0."
            raise InputError(f"the port {port} of {host} is in use", hint=hint) from None
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise InputError(f"cannot listen on the port {port} of {host}: {cause}") from None


def _url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


@contextmanager
def _serving(app: ASGIApp, listener: socket.socket, limits: Limits) -> Iterator[None]:
    config = uvicorn.Config(
        app,
        loop="asyncio",
        http="h11",
        ws="none",
        lifespan="off",
        interface="asgi3",
        log_config=None,
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        h11_max_incomplete_event_size=limits.request_bytes + _HEADER_BYTES,
    )
    server = uvicorn.Server(config)
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    thread.start()
    try:
        yield
    finally:
        server.should_exit = True
        thread.join(1)
