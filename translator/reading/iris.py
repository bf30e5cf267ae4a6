"""Resolving and comparing IRIs."""

from __future__ import annotations

import re
from pathlib import Path
from urllib.parse import unquote

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_PARTS = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)


def is_absolute(address: str) -> bool:
    return _SCHEME.match(address) is not None


def is_url(address: str) -> bool:
    return address.lower().startswith(("http://", "https://"))


def ontology_key(address: str) -> str:
    """What the spellings of one ontology's IRI share: no http(s) scheme, no final `#` or `/`."""
    return (address.partition("://")[2] if is_url(address) else address).rstrip("#/")


def local_file(address: str) -> Path | None:
    """The regular file that a `file:` IRI names, if there is one."""
    scheme, host, path, _, _ = _split(address)
    if scheme.lower() != "file:" or host not in ("", "//", "//localhost"):
        return None
    file = Path(unquote(path, errors="surrogateescape"))
    try:
        return file if file.is_file() else None
    except OSError:
        return None


def resolve(base: str, reference: str) -> str:
    """RFC 3986, section 5.2. Unlike `urljoin`, it takes any scheme and keeps an empty fragment."""
    if _SCHEME.match(reference):
        return reference
    if reference[:1] in ("", "#"):
        return base.partition("#")[0] + reference
    scheme, base_host, base_path, _, _ = _split(base)
    _, host, path, query, fragment = _split(reference)
    if not host and not path:
        return scheme + base_host + base_path + query + fragment
    if not host and not path.startswith("/"):
        path = (base_path[: base_path.rfind("/") + 1] or ("/" if base_host else "")) + path
    return scheme + (host or base_host) + _without_dots(path) + query + fragment


def _split(address: str) -> tuple[str, ...]:
    found = _PARTS.match(address)
    assert found is not None  # Every part is optional.
    return found.groups("")


def _without_dots(path: str) -> str:
    kept: list[str] = []
    segments = path.split("/")
    for segment in segments:
        if segment == ".." and kept and kept != [""]:
            kept.pop()
        elif segment not in (".", ".."):
            kept.append(segment)
    return "/".join([*kept, ""] if segments[-1] in (".", "..") else kept)
