"""Replies in JSON, and the one shape that every error has."""

from __future__ import annotations

import json
from collections.abc import Mapping

from starlette.responses import Response

from metalogic import EngineError, InputError, MetalogicError, Place, Status, Verdict, harmless, verdict_data


class Refusal(MetalogicError):
    """A request that gets an error status. `code` names the kind for programs, and `more` joins the JSON."""

    def __init__(
        self,
        status: int,
        code: str,
        cause: str,
        hint: str | None = None,
        *,
        place: Place | None = None,
        headers: Mapping[str, str] | None = None,
        more: Mapping[str, object] | None = None,
    ) -> None:
        super().__init__(cause, place, hint)
        self.status, self.code, self.headers, self.more = status, code, headers or {}, more or {}

    def response(self) -> Response:
        data = {"error": {"code": self.code, **error_data(self)}, **self.more}
        return json_response(data, self.status, self.headers)


def refusal_of(error: MetalogicError) -> Refusal:
    if isinstance(error, Refusal):
        return error
    if isinstance(error, EngineError):
        return Refusal(503, "engine", error.cause, error.hint, headers={"Retry-After": "1"})
    if isinstance(error, InputError):
        return Refusal(400, "bad-question", error.cause, error.hint, place=error.place)
    return Refusal(422, "undecided", error.cause, error.hint, place=error.place)


def no_result(verdict: Verdict) -> Refusal:
    """For an inconsistent or undecided verdict, where the format asked for could not say so."""
    more, headers = verdict_data(verdict), verdict_headers(verdict)
    if verdict.status is Status.INCONSISTENT:
        cause = "; ".join(["the input is inconsistent", *(each.description for each in verdict.clashes[:1])])
        hint = "`metalogic repair FILE...` finds what to remove."
        return Refusal(409, "inconsistent", cause, hint, headers=headers, more=more)
    cause = ": ".join(["the question is not decided", *filter(None, [_first_reason(verdict)])])
    return Refusal(422, "undecided", cause, headers=headers, more=more)


def error_data(error: MetalogicError) -> dict[str, object]:
    return {"message": error.cause, "place": error.place and error.place._asdict(), "hint": error.hint}


def verdict_headers(verdict: Verdict) -> dict[str, str]:
    headers = {"Metalogic-Status": str(verdict.status), "Metalogic-Complete": json.dumps(verdict.complete)}
    if not verdict.complete and (reason := _first_reason(verdict)):
        headers["Metalogic-Reason"] = _header_text(reason)
    if verdict.warnings:
        headers["Metalogic-Warning"] = _header_text("; ".join(verdict.warnings))
    return headers


def _first_reason(verdict: Verdict) -> str:
    gap = min(verdict.gaps, key=lambda gap: gap.use != "limit", default=None)
    if gap is None:
        return ""
    return gap.reason if gap.use == "limit" else f"{gap.place or gap.text}: {gap.reason}"


def _header_text(text: str) -> str:
    return harmless(" ".join(text.split())).encode("ascii", "backslashreplace").decode()[:500].strip()


def json_response(data: object, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    body = json.dumps(data, ensure_ascii=False).encode("utf-8", "backslashreplace")
    return Response(body + b"\n", status, headers, "application/json")
