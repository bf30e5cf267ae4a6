"""Who may ask, and the headers that keep a browser from misusing a reply."""

from __future__ import annotations

import hmac
import re
from base64 import b64decode
from contextlib import suppress
from urllib.parse import parse_qsl, urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from metalogic.cli.serve.policy import Access, is_loopback
from metalogic.cli.serve.replies import Refusal

_SAFETY = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_EXPOSED = ", ".join(
    ["Retry-After", *(f"Metalogic-{name}" for name in ("Status", "Complete", "Reason", "Warning", "Version"))]
)
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type",
    "Access-Control-Max-Age": "600",
}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d{1,5})?", re.ASCII)


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope)
        origin = request.headers.get("origin", "")
        is_invited = origin.lower() in self._access.origins or bool(origin and "*" in self._access.origins)

        async def send_safely(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_SAFETY)
                if self._access.origins:
                    headers.add_vary_header("Origin")
                if is_invited:
                    headers["Access-Control-Allow-Origin"] = origin
                    headers["Access-Control-Expose-Headers"] = _EXPOSED
            await send(message)

        try:
            own_reply = self._checked(request, is_invited)
        except Refusal as refusal:
            own_reply = refusal.response()
        await (own_reply or self._app)(scope, receive, send_safely)

    def _checked(self, request: Request, is_invited: bool) -> Response | None:
        """Raises a Refusal, or gives the reply to a preflight or a sign-in, or else None."""
        host = request.headers.get("host", "").lower()
        named = _HOST.fullmatch(host)
        if not (named and (self._access.token or is_loopback(named[1] or named[2]))):
            hint = "Use 127.0.0.1 or localhost. A server with a token answers to any name."
            raise Refusal(403, "host", "the Host of the request is not this server", hint)
        if not is_invited and _is_from_elsewhere(request, host):
            hint = "The server's --cors ORIGIN allows one."
            raise Refusal(403, "origin", "the request comes from a page of another origin", hint)
        if is_invited and request.method == "OPTIONS":
            return Response(status_code=204, headers=_PREFLIGHT)
        return _with_token(request, self._access.token) if self._access.token else None


def _is_from_elsewhere(request: Request, host: str) -> bool:
    """A browser sends no Origin for an image or a link, but says whose it is. A link may open the page."""
    if (origin := request.headers.get("origin")) is not None:
        return origin.lower() not in (f"http://{host}", f"https://{host}")
    is_link = request.headers.get("sec-fetch-dest") == "document" and request.scope["path"] == "/"
    return request.headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link


def _with_token(request: Request, token: str) -> Response | None:
    """The page's address may hold the token. It then moves into a cookie, out of the address bar."""

    def is_right(given: str) -> bool:
        return hmac.compare_digest(given.encode(errors="replace"), token.encode())

    cookie = f"metalogic-{request.scope['server'][1]}"  # browsers share cookies between ports
    if request.scope["path"] == "/" and request.method == "GET":
        pairs = parse_qsl(request.scope["query_string"].decode("latin-1"), True)
        if any(name == "token" and is_right(value) for name, value in pairs):
            rest = urlencode([pair for pair in pairs if pair[0] != "token"])
            response = Response(status_code=303, headers={"Location": f"./?{rest}" if rest else "./"})
            response.set_cookie(cookie, token, httponly=True, samesite="lax")
            return response
    if is_right(_credential(request)) or is_right(request.cookies.get(cookie, "")):
        return None
    hint = "Send it as `Authorization: Bearer TOKEN` or as a password, or open /?token=TOKEN."
    challenge = {"WWW-Authenticate": 'Basic realm="metalogic", Bearer realm="metalogic"'}
    raise Refusal(401, "token", "this server needs its token", hint, headers=challenge)


def _credential(request: Request) -> str:
    scheme, _, value = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "basic":
        with suppress(ValueError):
            return b64decode(value).decode().partition(":")[2]
    return value.strip() if scheme.lower() == "bearer" else ""
