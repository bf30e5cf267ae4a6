"""Files that list names, as ROBOT's --term-file does."""

from __future__ import annotations

import os
import re

from metalogic.translator.errors import InputError, Place
from metalogic.translator.reading import ReadLimits
from metalogic.translator.reading.content import Content

_ENTRY = re.compile(r"""('(?:[^'\\]|\\.)*'(?!\w))|"((?:[^"]|"")+)"|([^#!].*?)(?=\t|\s[#!]|$)""")


class Listed(str):
    """A name as it is written in a list, at its `place`."""

    place: Place | None = None


def read_terms(path: str | os.PathLike[str]) -> list[str]:
    """The name on each line of a file, or of standard input for "-".

    A tab ends the name, and so does a # or ! after a space.
    """
    limits = ReadLimits()
    content = Content.of_stdin(limits) if path == "-" else Content.of_file(os.fspath(path), limits)
    names: list[str] = []
    for number, line in enumerate(map(str.strip, content.lines().split("\n")), 1):
        if found := _ENTRY.match(line):
            name = Listed(found[1] or (found[2] or found[3]).strip())
            name.place = Place(content.name, number)
            if (rest := line[found.end() :].lstrip(" ")) and rest[0] not in "\t#!":
                raise InputError(f"{rest} follows the name", name.place, "Put one name on each line.")
            names.append(name)
    return names
