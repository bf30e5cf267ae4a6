"""`metalogic serve` in a process of its own, on a free port of the loopback address."""

import os
import subprocess
import tempfile
import time
from contextlib import contextmanager

import httpx
from commands import SCRIPT


class Server:
    """`url` ends in a slash, and `client` takes paths."""

    def __init__(self, process, url, errors):
        self.process, self.url, self._errors = process, url, errors
        self.client = httpx.Client(base_url=url, timeout=120, trust_env=False)

    def get(self, path, status=200, **parameters):
        """The JSON of a reply, once its status has been checked."""
        reply = self.client.get(path, params=parameters)
        assert reply.status_code == status, reply.text
        return reply.json()

    def state_when(self, condition):
        """The first /api/state of which the condition holds."""
        end = time.monotonic() + 120
        while not condition(state := self.get("/api/state")):
            assert time.monotonic() < end, state
            time.sleep(0.02)
        return state

    @property
    def stderr(self):
        return os.pread(self._errors.fileno(), 1 << 20, 0).decode()


@contextmanager
def serving(*arguments, cwd=None, env=None):
    """A server with those files and options. It must print no traceback."""
    command = [SCRIPT, "serve", *map(str, arguments), "--port", "0"]
    options = {"cwd": cwd, "env": os.environ | (env or {}), "stdout": subprocess.PIPE, "text": True}
    with tempfile.TemporaryFile() as errors, subprocess.Popen(command, stderr=errors, **options) as process:
        try:
            server = Server(process, process.stdout.readline().strip(), errors)
            with server.client:
                assert server.url, server.stderr
                yield server
        finally:
            process.terminate()
            try:
                process.wait(60)
            finally:
                process.kill()
        assert "Traceback" not in server.stderr, server.stderr
