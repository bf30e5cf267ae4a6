"""From a request to a question at the desk, and back."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from typing import TypeAlias

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from metalogic import KnowledgeBase, MetalogicError
from metalogic.cli.serve import parameters
from metalogic.cli.serve.desk import Desk, Job
from metalogic.cli.serve.parameters import Parameters
from metalogic.cli.serve.replies import json_response, refusal_of

Answer: TypeAlias = Callable[[KnowledgeBase, Parameters], object]


def question_route(path: str, answer: Answer) -> Route:
    """A route, by GET or POST, that calls `answer` in its turn and under the limits.

    What that returns is sent as JSON, unless it is a Response. A MetalogicError becomes an error status.
    """

    async def endpoint(request: Request) -> Response:
        given = await parameters.read(request, desk_of(request).limits, (parameters.JSON, parameters.FORM))
        return await ask(request, given, answer)

    return Route(path, endpoint, methods=["GET", "POST"])


def desk_of(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


async def ask(request: Request, given: Parameters, answer: Answer) -> Response:
    def respond(kb: KnowledgeBase) -> Response:
        try:
            found = answer(kb, given)
        except MetalogicError as error:  # its traceback holds all that the question had worked out
            return refusal_of(error).response()
        return found if isinstance(found, Response) else json_response(found)

    desk, job = desk_of(request), Job(respond, given.seconds)
    desk.submit(job)
    outcome, departure = asyncio.wrap_future(job.outcome), asyncio.create_task(_departure(request))
    try:
        await asyncio.wait((outcome, departure), return_when=asyncio.FIRST_COMPLETED)
    finally:
        departure.cancel()
        if outcome.cancel():
            desk.withdraw(job)
    if outcome.cancelled():
        raise ClientDisconnect
    response = outcome.result()
    response.headers["Metalogic-Version"] = str(job.version)
    return response


async def _departure(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
