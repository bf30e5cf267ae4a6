"""owl:imports, from the disk and from a web server on the loopback address."""

import gzip
import threading
from pathlib import Path

import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.reading import Reader, ReadLimits, Text


def ontology(name, *imports):
    return f"<{name}> a owl:Ontology .\n" + "".join(f"<{name}> owl:imports <{each}> .\n" for each in imports)


def names(reader, *sources):
    return [document.name.rpartition("/")[2] for document in reader.documents(sources)]


@pytest.fixture
def save(tmp_path):
    def saved(name, text):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path

    return saved


def test_files_given_together_supply_each_other_in_any_order(save):
    first = save("1/a.ttl", ontology("urn:a", "urn:b/2", "http://www.w3.org/2002/07/owl#"))
    second = save("2/b.ofn", "Ontology(<urn:b> <urn:b/2> Import(<urn:a#>))")
    for files in ([first, second], [second, first, second]):
        reader = Reader()
        assert sorted(names(reader, *files)) == ["a.ttl", "b.ofn"]
        assert reader.missing == []


def test_a_missing_import_is_listed_until_it_is_supplied(save):
    reader = Reader()
    path = save("a.ttl", ontology("urn:a", "urn:b") + "<urn:b> a owl:Ontology .")
    assert names(reader, path) == ["a.ttl"]
    (notice,) = reader.missing
    assert "--import urn:b=FILE" in notice.cause
    assert notice.place[:2] == (str(path), 2)
    names(reader, Text(ontology("urn:b")))
    assert reader.missing == []


def test_the_map_is_followed_and_each_import_is_read_once(save):
    files = {
        "urn:b": save("x/b.ttl", ontology("urn:other", "urn:c")),
        "urn:c": save("y/c.ttl", "<a> <b> <c> ."),
    }
    reader = Reader(files)
    assert names(reader, Text(ontology("urn:a", "urn:b", "urn:c"))) == ["<text>", "b.ttl", "c.ttl"]
    assert names(reader, Text(ontology("urn:d", "urn:b"))) == ["<text>"]
    assert reader.missing == []


def test_a_failed_call_is_forgotten(save):
    reader = Reader({"urn:b": save("b.ttl", ontology("urn:b", "urn:c")), "urn:c": save("c.ttl", "<a> <b>")})
    with pytest.raises(InputError, match=r"c\.ttl"):
        names(reader, Text(ontology("urn:a", "urn:b")))
    save("c.ttl", "<a> <b> <c> .")
    assert names(reader, Text(ontology("urn:a", "urn:b"))) == ["<text>", "b.ttl", "c.ttl"]


def test_catalogs_and_relative_imports(save):
    save(
        "catalog-v001.xml",
        """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <group xml:base="lib/"><uri name="urn:b" uri="b%20b.ttl"/></group>
        <uri name="urn:gone" uri="gone.ttl"/>
        <nextCatalog catalog="lib/more.xml"/></catalog>""",
    )
    save("lib/more.xml", '<catalog><rewriteURI uriStartString="urn:lib:" rewritePrefix="./"/></catalog>')
    save("lib/b b.ttl", ontology("urn:x", "urn:lib:c.ttl"))
    save("lib/c.ttl", ontology("urn:y", "d.ttl"))
    save("lib/d.ttl", ontology("urn:z", "../a.ttl"))
    reader = Reader()
    assert names(reader, save("a.ttl", ontology("urn:a", "urn:b", "urn:gone"))) == [
        "a.ttl",
        "b b.ttl",
        "c.ttl",
        "d.ttl",
    ]
    assert len(reader.missing) == 1


@pytest.mark.parametrize(
    "entries",
    [
        '<uriSuffix uriSuffix="b.owl" uri="lib/other.ttl"/><uriSuffix uriSuffix="/b.owl" uri="lib/b.owl"/>',
        '<systemSuffix systemIdSuffix="/b.owl" uri="lib/b.owl"/>',
        '<rewriteSystem systemIdStartString="http://e.example/" rewritePrefix="lib/"/>',
        '<uri name="duplicate:http://e.example/b.owl" uri="gone.ttl"/>'
        '<uri name="duplicate:http://e.example/b.owl" uri="lib/b.owl"/>',
        '<uri name="duplicate:http://e.example/b.owl" uri="lib/other.ttl"/>'
        '<uri name="http://e.example/b.owl" uri="lib/b.owl"/>',
    ],
    ids=range(5),
)
def test_other_catalog_entries(save, entries):
    save("catalog-v001.xml", f"<catalog>{entries}</catalog>")
    save("lib/b.owl", ontology("urn:b"))
    save("lib/other.ttl", ontology("urn:other"))
    _, imported = Reader().documents([save("a.ttl", ontology("urn:a", "http://e.example/b.owl"))])
    assert imported.name.endswith("b.owl")
    assert imported.notices == []


def test_of_several_duplicates_the_first_is_read_with_a_warning(save):
    entries = (f'<uri name="duplicate:urn:b" uri="lib/{name}.ttl"/>' for name in ("one", "two"))
    save("catalog-v001.xml", f"<catalog>{''.join(entries)}</catalog>")
    save("lib/one.ttl", ontology("urn:b"))
    save("lib/two.ttl", ontology("urn:b"))
    _, imported = Reader().documents([save("a.ttl", ontology("urn:a", "urn:b"))])
    assert imported.name.endswith("one.ttl")
    assert "two.ttl" in imported.notices[0].cause


def test_siblings_are_found_by_their_ontology_iri(save):
    save("catalog-v001.xml", "<catalog")
    save("b.ttl", ontology("urn:another:b"))
    save("b.owl", ontology("urn:x:b") + "broken")
    save("user.ttl", ontology("urn:user", "urn:x:b") + "<urn:x:b> a owl:Ontology .")
    save("whatever.omn", "Ontology: <urn:x:b>")
    reader = Reader()
    documents = list(reader.documents([save("a.ttl", ontology("urn:a", "urn:x:b"))]))
    assert [Path(document.name).name for document in documents] == ["a.ttl", "whatever.omn"]
    assert "catalog" in documents[0].notices[0].cause
    assert reader.missing == []


def test_the_network_is_off_by_default(server):
    reader = Reader()
    names(reader, Text(ontology("urn:a", f"{server.url}/b")))
    assert "--fetch" in reader.missing[0].cause
    with pytest.raises(InputError, match="--fetch"):
        names(reader, f"{server.url}/b")
    assert server.requests == []


def test_fetching_negotiates_and_follows_redirects(server):
    server.pages["/a"] = (303, {"Location": "/files/a.ttl"}, "")
    server.pages["/files/a.ttl"] = (200, {}, ontology("urn:a", "b", "gone", "broken"))
    latin = {"Content-Type": "text/turtle; charset=iso-8859-1", "Content-Encoding": "gzip"}
    server.pages["/files/b"] = (200, latin, gzip.compress((ontology("urn:é", "/a")).encode("latin-1")))
    server.pages["/files/broken"] = (200, {}, "<html><body>Sorry</body></html>")
    reader = Reader(fetch=True)
    first, second = reader.documents([f"{server.url}/a"])
    assert (first.name, second.name) == (f"{server.url}/a", f"{server.url}/files/b")
    assert "<urn:é>" in "".join(second.chunks())
    assert all("text/turtle" in headers["Accept"] for _, headers in server.requests)
    gone, broken = reader.missing
    assert "404" in gone.cause
    assert "web page" in broken.cause


def test_fetched_documents_cannot_reach_local_files(server, save):
    local = save("local.ttl", ontology("urn:local")).as_uri()
    server.pages["/a"] = (200, {}, ontology("urn:a", local, "urn:local", "/file", "/ftp"))
    server.pages["/file"] = (302, {"Location": local}, "")
    server.pages["/ftp"] = (302, {"Location": server.url.replace("http", "ftp")}, "")
    reader = Reader(fetch=True)
    assert names(reader, save("given.ttl", ontology("urn:given", f"{server.url}/a"))) == ["given.ttl", "a"]
    assert len(reader.missing) == 4
    assert "not http or https" in reader.missing[3].cause


def test_downloads_are_capped(server):
    finished = threading.Event()
    server.pages["/large"] = (200, {}, "#" * 2000)
    server.pages["/short"] = (200, {"Content-Length": "900"}, ontology("urn:a"))
    server.pages["/slow"] = lambda: finished.wait(10) and (200, {}, "")
    for page, cause, seconds in (
        ("large", "download_size", 9),
        ("short", "cut short", 9),
        ("slow", "download_seconds", 0.1),
    ):
        with pytest.raises(InputError, match=cause):
            names(
                Reader(fetch=True, limits=ReadLimits(download_size=1000, download_seconds=seconds)),
                f"{server.url}/{page}",
            )
    finished.set()
