"""The life of the server: its socket, its threads and its end."""

from __future__ import annotations

import errno
import socket
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager

import uvicorn
from starlette.types import ASGIApp

from metalogic import InputError, KnowledgeBase
from metalogic.cli import terminal
from metalogic.cli.formats import verdicts
from metalogic.cli.serve import workbench
from metalogic.cli.serve.app import application
from metalogic.cli.serve.desk import Desk
from metalogic.cli.serve.policy import Access, Limits
from metalogic.cli.serve.served import State, Version

_HEADER_BYTES = 1 << 16


def serve(
    load: Callable[[], KnowledgeBase],
    files: Sequence[str],
    address: tuple[str, int],
    limits: Limits,
    access: Access,
    is_watching: bool,
) -> None:
    """Runs until a signal ends it."""
    with closing(_listener(*address)) as listener, load() as kb:
        verdicts.warn(kb.notices)
        workbench.prepare(kb)
        desk = Desk(State(Version.of(kb, 1)), limits)
        with _serving(application(desk, access, files, is_watching), listener, limits):
            terminal.say([_url(listener)])
            desk.run()


def _listener(host: str, port: int) -> socket.socket:
    """It is opened before the files are read, so that a port in use is reported at once."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=512)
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
