"""Documents into tables: files of lines by the engine, and the rest through our readers."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from metalogic.bulk.databases import UnreadableError
from metalogic.bulk.databases.faults import writing_in
from metalogic.bulk.loading.dictionary import TERMS, TRIPLES, Dictionary
from metalogic.bulk.loading.ntriples import Grammar
from metalogic.bulk.work import Workspace
from metalogic.translator.reading import Document

_COLUMNS = "s, p, o, document"


class Ingestion:
    """Triples gather as text in the table `spelt`, until `finish` numbers their terms."""

    def __init__(self, workspace: Workspace) -> None:
        self._database = workspace.database
        self._grammar = Grammar(self._database.dialect)
        self._folder = workspace.new_folder()
        self._staged: list[Path] = []
        self._database.drop(TERMS, TRIPLES)

    def read(self, documents: Mapping[int, Document]) -> set[int]:
        """Has the engine read files of lines. Gives the numbers of those that it read whole."""
        files = {number: self._linked(number, document) for number, document in documents.items()}
        try:
            self._cut(list(files.values()))
        except UnreadableError:
            files = {number: file for number, file in files.items() if self._is_readable(file)}
            self._cut(list(files.values()))
        return files.keys() - self._mend()

    def stream(self, number: int, document: Document) -> None:
        """Has our own reader read the document."""
        file = self._folder / "streamed" / f"{number}.nt"
        with writing_in(self._folder.parents[1]):
            file.parent.mkdir(exist_ok=True)
            with file.open("w", encoding="utf-8", newline="") as out:
                out.writelines(document.chunks())
        self._staged.append(file)

    def texts(self, condition: str) -> list[tuple[str, str, str, int]]:
        """Those of the triples so far that meet the condition, each with its document."""
        return self._database.rows(f"SELECT {_COLUMNS} FROM spelt WHERE s IS NOT NULL AND ({condition})")

    def finish(self) -> None:
        database = self._database
        if self._staged:
            database.append("spelt", self._grammar.split(database.lines(self._staged)))
        Dictionary(database).add(
            " UNION ALL ".join(f"SELECT {each} AS text FROM spelt WHERE s IS NOT NULL" for each in "spo")
        )
        database.keep(
            TRIPLES,
            f"""SELECT ts.id AS s, tp.id AS p, tv.id AS o, document FROM spelt
                JOIN {TERMS} AS tp ON spelt.p = tp.text
                JOIN {TERMS} AS tv ON spelt.o = tv.text
                JOIN {TERMS} AS ts ON spelt.s = ts.text""",
        )
        database.drop("spelt")
        for file in self._staged:
            file.unlink()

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

    def _cut(self, files: list[Path]) -> None:
        if files:
            self._database.keep("spelt", self._relabelled(self._grammar.cut(self._database.lines(files))))
        else:
            self._database.put("spelt", dict.fromkeys("spo", "STRING") | {"document": "INTEGER"}, ())

    def _mend(self) -> set[int]:
        """Adds the lines that are not in our spelling. Takes out, and gives, the documents with a bad one."""
        database, odd = self._database, "SELECT o AS line, document FROM spelt WHERE s IS NULL"
        if not database.rows(f"{odd} LIMIT 1"):
            return set()
        database.keep("mended", self._grammar.mended(odd))
        faulty = "SELECT DISTINCT document FROM mended WHERE s IS NULL"
        refused = {number for (number,) in database.rows(faulty)}
        database.append("spelt", self._relabelled("SELECT * FROM mended"))
        if refused:
            database.keep("spelt", f"SELECT * FROM spelt WHERE document NOT IN ({faulty})")
        database.drop("mended")
        return refused

    def _relabelled(self, query: str) -> str:
        subject, value = self._grammar.relabelled("s"), self._grammar.relabelled("o")
        return f"""
            SELECT {subject} AS s, p, CASE WHEN s IS NULL THEN o ELSE {value} END AS o, document
            FROM ({query}) AS labelled"""
