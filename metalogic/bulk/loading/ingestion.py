"""Documents into tables: files of lines by the engine, and the rest through our readers."""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from pathlib import Path

from metalogic.bulk.databases import UnreadableError
from metalogic.bulk.databases.faults import writing_in
from metalogic.bulk.loading.dictionary import TERMS, TRIPLES, Dictionary
from metalogic.bulk.loading.inputs import check_gzipped
from metalogic.bulk.loading.ntriples import Grammar
from metalogic.bulk.work import Workspace
from metalogic.translator.errors import InputError, Place
from metalogic.translator.reading import Document


class Ingestion:
    """`read` makes the tables, and `finish` adds what has been streamed since."""

    def __init__(self, workspace: Workspace) -> None:
        self._database = workspace.database
        self._grammar = Grammar(self._database.dialect)
        self._folder = workspace.new_folder()
        self._staged: list[Path] = []

    def read(self, documents: Mapping[int, Document]) -> set[int]:
        """Has the engine read files of lines. Gives the numbers of those that it read whole."""
        contents = [document.content for document in documents.values() if document.content]
        if self._database.is_embedded:
            check_gzipped(contents)
        files = {number: self._linked(number, document) for number, document in documents.items()}
        try:
            refused = self._read(list(files.values()))
        except UnreadableError:
            files = {number: file for number, file in files.items() if self._is_readable(file)}
            refused = self._read(list(files.values()))
        for content in contents:
            if content.has_changed():
                raise InputError("the file changed while it was being read", Place(content.name))
        return files.keys() - refused

    def stream(self, number: int, document: Document) -> None:
        """Has our own reader read the document."""
        file = self._folder / "streamed" / f"{number}.nt"
        with writing_in(self._folder.parents[1]):
            file.parent.mkdir(exist_ok=True)
            with file.open("w", encoding="utf-8", newline="") as out:
                out.writelines(document.chunks())
        self._staged.append(file)

    def finish(self) -> None:
        if self._staged:
            self._add(self._grammar.split(self._database.lines(self._staged)))
        shutil.rmtree(self._folder)

    def _linked(self, number: int, document: Document) -> Path:
        """Under a name of ours, which tells the engine the document's number and whether it is gzipped."""
        assert document.content and document.content.path
        link = self._folder / f"{number}.nt{'.gz' if document.content.is_gzipped() else ''}"
        with writing_in(self._folder.parents[1]):
            link.symlink_to(document.content.path)
        return link

    def _is_readable(self, file: Path) -> bool:
        try:
            self._database.rows(f"SELECT max(length(line)) FROM ({self._database.lines([file])}) AS tried")
        except UnreadableError:
            return False
        return True

    def _read(self, files: list[Path]) -> set[int]:
        """One pass finds the terms, and another numbers the triples. Gives the documents with a bad line."""
        database, grammar = self._database, self._grammar
        if not files:
            database.put(TERMS, {"id": "BIGINT", "text": "STRING"}, ())
            database.put(TRIPLES, dict.fromkeys("spo", "BIGINT") | {"document": "INTEGER"}, ())
            return set()
        cut = grammar.cut(database.lines(files))
        database.keep("found_terms", f"SELECT {database.serial} AS id, * FROM ({grammar.terms(cut)}) AS t")
        odd = database.keep("odd_terms", f"SELECT text FROM found_terms WHERE NOT {grammar.ours('text')}")
        ours = f"found_terms {'ANTI JOIN odd_terms USING (text)' if odd else ''}"
        database.keep("predicates", f"SELECT id, text FROM (SELECT * FROM {ours}) AS ours WHERE is_predicate")
        database.keep(TERMS, f"SELECT id, text FROM {ours}")
        database.drop("found_terms")
        with database.joining_as_written():
            database.keep(TRIPLES, _numbered(cut, "predicates"))
        refused = self._mend(cut) if odd else set()
        database.drop("predicates", "odd_terms")
        return refused

    def _mend(self, cut: str) -> set[int]:
        """Adds the lines that are not in our spelling. Takes out, and gives, the documents with a bad one."""
        database = self._database
        is_odd = " OR ".join(f"{each} IN (SELECT text FROM odd_terms)" for each in "spo")
        database.keep("odd_lines", f"SELECT line, document FROM ({cut}) AS cut WHERE {is_odd}")
        database.keep("mended", self._grammar.mended("SELECT * FROM odd_lines"))
        faulty = "SELECT DISTINCT document FROM mended WHERE s IS NULL"
        refused = {number for (number,) in database.rows(faulty)}
        self._add("SELECT * FROM mended WHERE s IS NOT NULL")
        if refused:
            database.keep(TRIPLES, f"SELECT * FROM {TRIPLES} WHERE document NOT IN ({faulty})")
        database.drop("odd_lines", "mended")
        return refused

    def _add(self, triples: str) -> None:
        Dictionary(self._database).add(self._grammar.terms(triples))
        with self._database.joining_as_written():
            self._database.append(TRIPLES, _numbered(triples, TERMS))


def _numbered(triples: str, predicates: str) -> str:
    return f"""
        SELECT ts.id AS s, tp.id AS p, tv.id AS o, document FROM ({triples}) AS spelt
        JOIN {predicates} AS tp ON spelt.p = tp.text
        JOIN {TERMS} AS tv ON spelt.o = tv.text
        JOIN {TERMS} AS ts ON spelt.s = ts.text"""
