"""Downloading a document. Nothing here runs unless the user has allowed the network."""

from __future__ import annotations

import http.client
import io
import re
import time
import urllib.error
import urllib.parse
import urllib.request
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from ..errors import InputError, Place
from .content import BLOCK_SIZE, Content
from .iris import is_url, resolve
from .sources import ReadLimits

ONTOLOGIES = (
    "text/turtle, application/rdf+xml;q=0.9, application/n-triples;q=0.9, application/owl+xml;q=0.8, "
    "text/owl-functional;q=0.8, text/owl-manchester;q=0.7, application/ld+json;q=0.6, */*;q=0.1"
)
_LONGEST_SILENCE = 30
_CONTEXT = "http://www.w3.org/ns/json-ld#context"
_PARAMETER = r"""\s*;\s*([\w*-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*+)"|([^\s;,]*+)))?"""
_MOST_OF_REFUSAL = 1 << 14


class Refusal(InputError):
    """The server answered with an error."""

    status = 0
    body = ""
    """The start of what it said."""


class _WebRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(
        self,
        req: urllib.request.Request,
        fp: IO[bytes],
        code: int,
        msg: str,
        headers: http.client.HTTPMessage,
        newurl: str,
    ) -> urllib.request.Request | None:
        fp.close()  # Otherwise the redirection's own body would be read, with no cap.
        if not is_url(newurl):
            raise urllib.error.URLError(f"it redirects to {newurl!r}, which is not http or https")
        if req.data is not None and code != http.HTTPStatus.SEE_OTHER:
            return urllib.request.Request(newurl, req.data, req.headers)
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def download(url: str, limits: ReadLimits, accept: str = ONTOLOGIES, form: bytes | None = None) -> Content:
    """The content at an http(s) URL. Its base is the URL that redirects lead to. A `form` is sent by POST.

    An answer of a type that was not asked for gives way to a `Link` to an alternate of one that was.
    """
    deadline = time.monotonic() + limits.download_seconds
    return _download(url, Place(url), limits, accept, deadline, form, may_follow=form is None)


def _download(
    url: str,
    place: Place,
    limits: ReadLimits,
    accept: str,
    deadline: float,
    form: bytes | None,
    may_follow: bool,
) -> Content:
    too_slow = limits.refusal("download_seconds", "the download takes too long", place)
    too_large = limits.refusal("download_size", "the download is too large", place)
    body = io.BytesIO()
    try:
        request = urllib.request.Request(
            _ascii(url),
            form,
            headers={"Accept": accept, "Accept-Encoding": "gzip", "User-Agent": "metalogic"},
        )
        timeout = min(limits.download_seconds, _LONGEST_SILENCE)
        with urllib.request.build_opener(_WebRedirects).open(request, timeout=timeout) as response:
            if may_follow and (alternate := _alternate(response.headers, response.url, accept)):
                response.close()
                return _download(alternate, place, limits, accept, deadline, None, may_follow=False)
            if (response.length or 0) > limits.download_size:
                raise too_large
            while block := response.read1(BLOCK_SIZE):
                body.write(block)
                if body.tell() > limits.download_size:
                    raise too_large
                if time.monotonic() > deadline:
                    raise too_slow
            if response.length:
                raise InputError("the download was cut short", place)
            headers = response.headers
            content = Content(
                place.source, body.getvalue(), response.url, limits, headers.get_content_charset()
            )
            if headers.get_content_type() != "application/ld+json":
                content.contexts = [target for target, _ in _links(headers, response.url, _CONTEXT)]
            return content
    except urllib.error.HTTPError as error:
        raise _refusal(error, place) from None
    except (OSError, ValueError, http.client.HTTPException) as error:
        if time.monotonic() > deadline:
            raise too_slow from None
        raise InputError(f"the download failed: {getattr(error, 'reason', error)}", place) from None


def _refusal(error: urllib.error.HTTPError, place: Place) -> Refusal:
    refusal = Refusal(f"the server answered {error.code} {str(error.reason)[:200]!r}", place)
    refusal.status = error.code
    with error, suppress(OSError, ValueError, http.client.HTTPException, zlib.error):
        said = error.read1(_MOST_OF_REFUSAL)
        if said.startswith(b"\x1f\x8b"):
            said = zlib.decompressobj(wbits=31).decompress(said, _MOST_OF_REFUSAL)
        refusal.body = said.decode(errors="replace")
    return refusal


def _alternate(headers: http.client.HTTPMessage, base: str, accept: str) -> str | None:
    wanted = [each.partition(";")[0].strip() for each in accept.split(",")]
    given = headers.get_content_type()
    if given in wanted or given.endswith(("/json", "+json")):
        return None
    offered = {kind: target for target, kind in _links(headers, base, "alternate") if is_url(target)}
    return next((offered[kind] for kind in wanted if kind in offered), None)


def _links(headers: http.client.HTTPMessage, base: str, relation: str) -> Iterator[tuple[str, str]]:
    """The target and media type of each link with that relation, as in RFC 8288."""
    for link in re.finditer(rf"<([^<>]*)>((?:{_PARAMETER})*+)", ", ".join(headers.get_all("Link", []))):
        parameters = {key.lower(): quoted or bare for key, quoted, bare in re.findall(_PARAMETER, link[2])}
        if relation in parameters.get("rel", "").lower().split():
            yield resolve(base, link[1]), parameters.get("type", "").partition(";")[0].strip().lower()


def _ascii(url: str) -> str:
    parts = urllib.parse.urlsplit(url)
    path, query = (urllib.parse.quote(part, safe="%/?:@!$&'()*+,;=") for part in (parts.path, parts.query))
    return urllib.parse.urlunsplit((parts.scheme, parts.netloc.encode("idna").decode(), path, query, ""))
