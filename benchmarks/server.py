"""`metalogic serve` on a free port of the loopback address, and a plain client for it."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from benchmarks.harness import metalogic
from metalogic import MetalogicError


class Request(NamedTuple):
    method: str
    path: str
    body: bytes | None = None
    headers: Mapping[str, str] = {}


class Reply(NamedTuple):
    status: int
    headers: Mapping[str, str]
    body: bytes


class Server(NamedTuple):
    pid: int
    port: int

    def connection(self) -> HTTPConnection:
        return HTTPConnection("127.0.0.1", self.port, timeout=600)

    def ask(self, request: Request) -> Reply:
        with closing(self.connection()) as connection:
            connection.request(*request)
            reply = connection.getresponse()
            headers = {name.lower(): value for name, value in reply.getheaders()}
            return Reply(reply.status, headers, reply.read())


@contextmanager
def serving(*arguments: str | Path) -> Iterator[Server]:
    command = metalogic("serve", *arguments, "--port", "0")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            if not (port := urlsplit(process.stdout.readline().strip()).port):
                raise MetalogicError(f"the server did not start: {' '.join(command)}")
            yield Server(process.pid, port)
        finally:
            process.terminate()
