"""What a request says: its parameters and its body, within the limit on size."""

from __future__ import annotations

import asyncio
import json
from collections.abc import Iterable, Sequence
from urllib.parse import parse_qsl

from starlette.requests import Request

from metalogic import InputError
from metalogic.cli.serve.policy import Limits
from metalogic.cli.serve.replies import Refusal

FORM = "application/x-www-form-urlencoded"
JSON = "application/json"

_MOST_PARAMETERS = 200
_TRUTHS = {"true": True, "1": True, "": True, "false": False, "0": False}


class Parameters:
    """Each method raises an InputError, and so gives a 400, if the request does not have what it asks for."""

    def __init__(self, pairs: Iterable[tuple[str, str]], limits: Limits) -> None:
        self.limits = limits
        self._pairs = list(pairs)

    def many(self, name: str) -> list[str]:
        return [value for key, value in self._pairs if key == name]

    def text(self, name: str, default: str | None = None) -> str:
        """With no default the parameter is required."""
        values = self.many(name)
        if len(values) > 1:
            raise InputError(f"the parameter {name} is given more than once")
        if values:
            return values[0]
        if default is None:
            raise InputError(f"the parameter {name} is missing")
        return default

    def choice(self, name: str, choices: Sequence[str], default: str) -> str:
        if (value := self.text(name, default)) not in choices:
            raise InputError(f"the parameter {name} must be one of {', '.join(choices)}")
        return value

    def number(self, name: str, default: int, least: int = 1) -> int:
        """A count. One above the cap on rows is taken as that cap."""
        value = self.text(name, str(default))
        if not (value.isascii() and value.isdigit() and len(value) < 20 and int(value) >= least):
            raise InputError(f"the parameter {name} must be a whole number, at least {least}")
        return min(int(value), self.limits.rows)

    def flag(self, name: str) -> bool:
        if (truth := _TRUTHS.get(self.text(name, "false").lower())) is None:
            raise InputError(f"the parameter {name} must be true or false")
        return truth

    @property
    def seconds(self) -> float:
        """The time limit. The parameter `timeout` can lower it."""
        try:
            given = float(self.text("timeout", "") or self.limits.seconds)
        except ValueError:
            given = 0
        if not given > 0:
            raise InputError("the parameter timeout must be a number of seconds above 0")
        return min(given, self.limits.seconds)


async def read(request: Request, limits: Limits, bodies: Sequence[str], whole: str = "") -> Parameters:
    """Those of the address and, in a POST, of a body of one of those media types.

    A body that is neither a form nor JSON is the value of the parameter `whole`.
    """
    address: bytes = request.scope["query_string"]
    if len(address) > limits.request_bytes:
        raise _too_large(414, limits)
    pairs = _form(address)
    if request.method == "POST":
        kind = _media_type(request, bodies)
        body = await _body(request, limits)
        pairs += _form(body) if kind == FORM else _object(body) if kind == JSON else [(whole, _decoded(body))]
    return Parameters(pairs, limits)


def _media_type(request: Request, bodies: Sequence[str]) -> str:
    kind, *rest = (part.strip() for part in request.headers.get("content-type", "").lower().split(";"))
    if kind == "application/sparql-update":
        raise read_only()
    if kind not in bodies:
        cause = f"a body of the type {kind} is not read here" if kind else "the body has no Content-Type"
        raise Refusal(415, "media-type", cause, f"Send {' or '.join(bodies)}.")
    charsets = {part.partition("=")[2].strip(' "') for part in rest if part.startswith("charset")}
    if not charsets <= {"utf-8", "utf8", "us-ascii"}:
        raise Refusal(415, "media-type", "the body must be in UTF-8")
    return kind


def read_only() -> Refusal:
    hint = "Edit the files; with --watch the server follows them."
    return Refusal(403, "read-only", "this server changes nothing, so it takes no update", hint)


async def _body(request: Request, limits: Limits) -> bytes:
    if int(request.headers.get("content-length", 0)) > limits.request_bytes:
        raise _too_large(413, limits)
    body = bytearray()
    try:
        async with asyncio.timeout(max(limits.seconds, 5)):
            async for piece in request.stream():
                body += piece
                if len(body) > limits.request_bytes:
                    raise _too_large(413, limits)
    except TimeoutError:
        raise Refusal(408, "slow-request", "the body did not arrive within the time limit") from None
    return bytes(body)


def _too_large(status: int, limits: Limits) -> Refusal:
    cause = f"the request is larger than the limit of {limits.request_bytes:,} bytes"
    return Refusal(status, "too-large", cause, "The server's --max-request raises it.")


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeError:
        raise InputError("the request is not in UTF-8") from None


def _form(data: bytes) -> list[tuple[str, str]]:
    try:
        return parse_qsl(_decoded(data), True, errors="strict", max_num_fields=_MOST_PARAMETERS)
    except UnicodeError:
        raise InputError("the request is not in UTF-8") from None
    except ValueError:
        raise InputError(f"the request has more than {_MOST_PARAMETERS} parameters") from None


def _object(data: bytes) -> list[tuple[str, str]]:
    try:
        given = json.loads(_decoded(data))
    except (ValueError, RecursionError) as error:
        raise InputError(f"the body is not JSON: {error}") from None
    if not isinstance(given, dict):
        raise InputError("the body must be a JSON object of parameters")
    return [
        (name, _spelling(name, each))
        for name, value in given.items()
        for each in (value if isinstance(value, list) else [value])
        if each is not None
    ]


def _spelling(name: str, value: object) -> str:
    if isinstance(value, list | dict):
        raise InputError(f"the parameter {name} must be a string, a number or a truth value")
    return _decoded(value.encode(errors="surrogatepass")) if isinstance(value, str) else json.dumps(value)
