"""The closure, to a stream, a file or a folder of parts."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from metalogic.bulk.databases import Database
from metalogic.bulk.loading.dictionary import TERMS, spelt
from metalogic.bulk.output import destinations
from metalogic.bulk.work import Workspace
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.files import (
    SYNTAXES,
    Destination,
    checked_syntax,
    is_file,
    is_folder,
    writing_to,
)

FORMS = (*SYNTAXES, "parquet")
_BY_ENGINE = ("ntriples", "parquet")
_HAS_BLANK = "(substr(s, 1, 1) = '_' OR substr(o, 1, 1) = '_')"


def check_destination(out: Destination, syntax: str) -> None:
    """Raises what `write_closure` would about these, so that it can come before the work."""
    if syntax != "parquet":
        checked_syntax(syntax)
    name = os.fspath(out) if isinstance(out, str | os.PathLike) else ""
    if syntax == "parquet" and _is_gzipped(name):
        raise InputError(f"cannot write {name}: Parquet is compressed already", hint="Leave out the .gz.")
    if name and is_folder(name):
        if syntax not in _BY_ENGINE:
            raise InputError(f"cannot write {name}: the parts of a folder are N-Triples or Parquet")
        destinations.check_folder(name)
    elif name and is_file(name):
        destinations.check_file(name)


def write_closure(
    workspace: Workspace,
    query: str,
    out: Destination,
    syntax: str,
    ontology: Ontology,
    extra: Iterable[bytes] = (),
    declarations: bool = False,
) -> list[Notice]:
    """Writes the triples of ids in the query's `s`, `p` and `o`, and returns what the syntax could not say.

    `extra` is more of them, as N-Triples. No duplicate is taken out. `ontology` has the prefixes, and says
    what kind of thing each name is. If anything fails, a path is left as it was.
    """
    check_destination(out, syntax)
    database = workspace.database
    with _spelling(database, query) as texts:
        if more := b"".join(extra):
            texts = _with_lines(database, texts, "extra_triples", more)
        if declarations:
            from metalogic.bulk.output.declaring import missing_declarations

            texts = _with_lines(database, texts, "declared", missing_declarations(database, texts, ontology))
        return _write(workspace, texts, out, syntax, ontology)


@contextmanager
def _spelling(database: Database, query: str) -> Iterator[str]:
    """The query as text. Its ids are found first, so that the joins with the terms have all the memory."""
    database.keep("outgoing", query)
    used = "(SELECT DISTINCT p FROM outgoing) AS used"
    database.keep("outgoing_predicates", f"SELECT id, text FROM {TERMS} SEMI JOIN {used} ON id = p")
    with database.joining_as_written():
        yield spelt("SELECT * FROM outgoing", predicates="outgoing_predicates")
    database.drop("outgoing", "outgoing_predicates")


def _write(
    workspace: Workspace, texts: str, out: Destination, syntax: str, ontology: Ontology
) -> list[Notice]:
    database = workspace.database
    name = os.fspath(out) if isinstance(out, str | os.PathLike) else ""
    form = "parquet" if syntax == "parquet" else "gzip" if _is_gzipped(name) else "text"
    if name and is_folder(name):
        _write_parts(database, texts, name, form)
    elif name and is_file(name) and syntax in _BY_ENGINE:
        with destinations.file_draft(name) as (room, draft):
            [file] = database.write(_shaped(texts, form), room / "written", form, in_parts=False)
            file.replace(draft)
    else:
        return _write_stream(workspace, texts, out, syntax, ontology)
    return []


def _is_gzipped(name: str) -> bool:
    return name.lower().rstrip("/").endswith(".gz")


def _with_lines(database: Database, texts: str, table: str, lines: bytes) -> str:
    rows = (tuple(line.split(" ", 2)) for line in lines.decode().split(" .\n")[:-1])
    database.put(table, dict.fromkeys("spo", "STRING"), rows)
    return f"{texts} UNION ALL SELECT s, p, o FROM {table}"


def _shaped(texts: str, form: str, condition: str = "true") -> str:
    is_table = form == "parquet"
    columns = "s AS subject, p AS predicate, o AS object" if is_table else "concat(s, ' ', p, ' ', o, ' .')"
    return f"SELECT {columns}{'' if is_table else ' AS line'} FROM ({texts}) AS texts WHERE {condition}"


def _write_parts(database: Database, texts: str, name: str, form: str) -> None:
    """A blank node's label means nothing beyond its file, so all that have one are in the last part."""
    ending = {"parquet": ".parquet", "gzip": ".nt.gz", "text": ".nt"}[form]
    with destinations.folder_draft(name) as (room, draft):
        files = database.write(_shaped(texts, form, f"NOT {_HAS_BLANK}"), room / "named", form, in_parts=True)
        files += database.write(_shaped(texts, form, _HAS_BLANK), room / "blank", form, in_parts=False)
        for number, file in enumerate(files):
            file.rename(draft / f"part-{number:05}{ending}")


def _write_stream(
    workspace: Workspace, texts: str, out: Destination, syntax: str, ontology: Ontology
) -> list[Notice]:
    form = "parquet" if syntax == "parquet" else "text"
    with ExitStack() as stack:
        room = workspace.new_folder()
        stack.callback(shutil.rmtree, room, ignore_errors=True)
        query = _shaped(texts, form)
        chunks = _chunks(workspace.database.write(query, room / "written", form, in_parts=form == "text"))
        stream = stack.enter_context(writing_to(out))
        if syntax in _BY_ENGINE:
            stream.writelines(chunks)
            return []
        from metalogic.translator.writing.documents import write_triples

        return write_triples(chunks, stream, syntax, ontology.prefixes, ontology)


def _chunks(files: Iterable[Path]) -> Iterator[bytes]:
    for file in files:
        with file.open("rb") as stream:
            yield from iter(partial(stream.read, 1 << 20), b"")
        file.unlink()
