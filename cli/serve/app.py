"""The routes, joined into one application."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from metalogic import MetalogicError
from metalogic.cli.serve import protocol, questions, workbench
from metalogic.cli.serve.desk import Desk
from metalogic.cli.serve.guard import Guard
from metalogic.cli.serve.policy import Access
from metalogic.cli.serve.replies import Refusal, json_response, refusal_of


def application(desk: Desk, access: Access, files: Sequence[str], is_watching: bool) -> ASGIApp:
    async def state(_: Request) -> Response:
        fixed = {"files": files, "watching": is_watching, "limits": asdict(desk.limits)}
        return json_response(fixed | desk.load() | desk.state.data())

    app = Starlette(
        routes=[Route("/api/state", state), *protocol.ROUTES, *questions.ROUTES, *workbench.ROUTES],
        exception_handlers=dict.fromkeys((MetalogicError, HTTPException, ClientDisconnect, 500), _error),
    )
    app.router.redirect_slashes = False
    app.state.desk = desk
    return Guard(app, access)


async def _error(request: Request, error: Exception) -> Response:
    match error:
        case MetalogicError():
            refusal = refusal_of(error)
        case HTTPException(status_code=405):
            cause = f"the method {request.method} is not allowed here"
            refusal = Refusal(405, "method", cause, headers=error.headers)
        case HTTPException():
            refusal = Refusal(error.status_code, "not-found", "there is nothing at this address")
        case ClientDisconnect():
            refusal = Refusal(400, "gone", "the client went away")
        case _:
            refusal = Refusal(500, "fault", "this is a fault in metalogic, not in your request")
    return refusal.response()
