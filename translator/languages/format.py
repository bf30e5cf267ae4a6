"""What the writer and the reader of saved meta-programs agree on."""

from __future__ import annotations

import re
from hashlib import blake2b

VERSION = 2
"""Raise it only when older releases could misread a program. Every earlier version must stay readable."""

RUNTIME_START = "% ==== metalogic runtime: begin ===="
RUNTIME_END = "% ==== metalogic runtime: end ===="
CHECKSUMS = "% ours: "
"""Starts each line that has the checksums of the clauses of demo/1 and of the table, which are no input."""


def checksum(clause: str) -> str:
    """Layout does not count."""
    return blake2b("".join(clause.split()).encode(errors="replace"), digest_size=4).hexdigest()


def prolog_variable(name: str) -> str:
    """`x` is written `X`. Any other name follows an underscore, with its odd characters in hexadecimal."""
    if re.fullmatch(r"[a-z][A-Za-z0-9_]*", name):
        return name[0].upper() + name[1:]
    return "_" + re.sub(r"[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", name)


def variable_name(variable: str) -> str:
    """The inverse of `prolog_variable`. A variable that it cannot have written keeps its name."""
    if variable[0] == "_":
        name = re.sub(r"_([0-9a-f]{1,5})_", lambda found: chr(int(found[1], 16)), variable[1:])
    else:
        name = variable[0].lower() + variable[1:]
    return name if prolog_variable(name) == variable else variable
