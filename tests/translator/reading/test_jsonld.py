"""JSON-LD's bases, undefined keys and links."""

import json

import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.reading import Reader

NAME = {"name": "urn:name"}
JSON_LD = {"Content-Type": "application/ld+json"}


def saved(tree):
    return json.dumps(tree).encode()


@pytest.mark.parametrize(
    ("reference", "subject"),
    [
        ("c.json", "right"),
        (["list.json"], "right"),
        ({"@import": "c.json"}, "other"),
        ("imports.json", "right"),
    ],
)
def test_only_an_imported_context_sets_the_base(read, tmp_path, reference, subject):
    context = {"@base": "http://e/other/", **NAME}
    for name, value in {"c": context, "list": [context], "imports": {"@import": "c.json"}}.items():
        (tmp_path / f"{name}.json").write_bytes(saved({"@context": value}))
    tree = {"@context": [{"@base": "http://e/right/"}, reference], "@id": "a", "name": "A"}
    assert read(saved(tree)).triples == [(f"<http://e/{subject}/a>", "<urn:name>", '"A"')]


@pytest.mark.parametrize(
    ("base", "reference", "expected"),
    [
        ("http://a/b/c/d", "../g", "http://a/b/g"),
        ("http://a/b/c/./d?q", "g", "http://a/b/c/g"),
        ("http://a/b/c/./d?q", "../g", "http://a/b/g"),
        ("http://a/b/c/../d?q", ".", "http://a/b/"),
        ("http://a/b/c/../d?q", "", "http://a/b/c/../d?q"),
        ("http://a/b/c/../d?q", "#s", "http://a/b/c/../d?q#s"),
        ("http://a/b/c/./d?q", "?y", "http://a/b/c/./d?y"),
        ("http://a/b/", "//g/h/../x", "http://g/x"),
        ("http://a/b/./", "http://g/../x", "http://g/../x"),
    ],
)
def test_dot_segments_go_as_in_rfc_3986(read, base, reference, expected):
    tree = {"@context": {"@base": base}, "@id": "urn:a", "urn:p": {"@id": reference}}
    assert read(saved(tree)).triples == [("<urn:a>", "<urn:p>", f"<{expected}>")]


HIDDEN = {"@id": "urn:hidden", "name": "H"}


@pytest.mark.parametrize(
    "extra",
    [
        {"draft": HIDDEN},
        {"draft": [1, [HIDDEN]]},
        {"draft": {"@list": [HIDDEN]}},
        {"draft": {"@graph": [HIDDEN]}},
        {"draft": {"draft": HIDDEN, "other": HIDDEN}},
        {"@reverse": {"draft": HIDDEN}},
    ],
)
def test_the_value_of_an_undefined_key_goes_whole(read, extra):
    reading = read(saved({"@context": NAME, "@id": "urn:a", "name": "A", **extra}))
    assert reading.triples == [("<urn:a>", "<urn:name>", '"A"')]
    assert "'draft'" in reading.document.unread[0].cause


def test_a_key_is_kept_where_it_is_defined(read):
    inner = {"@context": {"draft": "urn:draft"}, "@id": "urn:b"}
    inner["draft"] = {"@context": None, "@id": "urn:c", "draft": {"@id": "urn:hidden", "urn:p": 1}}
    assert sorted(read(saved({"@id": "urn:a", "draft": {"urn:p": 1}, "urn:p": inner})).triples) == [
        ("<urn:a>", "<urn:p>", "<urn:b>"),
        ("<urn:b>", "<urn:draft>", "<urn:c>"),
    ]


def test_a_json_literal_is_not_searched_for_contexts(read):
    value = {"@value": {"@context": "absent.json"}, "@type": "@json"}
    assert "absent.json" in read(saved({"@id": "urn:a", "urn:p": value})).triples[0][2]


def test_a_page_gives_way_to_its_alternate(server):
    def page(link):
        return 200, {"Content-Type": "text/html", "Link": link}, "<html></html>"

    alternate = '<{}>; title="a, b"; rel="alternate"; type="application/ld+json"'.format
    server.pages["/c"] = page(f"<s.css>; rel=alternate; type=text/css, {alternate('docs/c.jsonld')}")
    server.pages["/docs/c.jsonld"] = (200, JSON_LD | {"Link": alternate("absent")}, saved({"@context": NAME}))
    server.pages["/d"] = page(alternate("docs/d.jsonld"))
    server.pages["/docs/d.jsonld"] = (200, JSON_LD, saved({"@context": "/c", "@id": "a", "name": "A"}))
    document = Reader(fetch=True).alone(f"{server.url}/d")
    assert list(document.chunks()) == [f'<{server.url}/docs/a> <urn:name> "A" .\n']


def test_a_link_is_followed_once_and_to_the_web_only(server, tmp_path):
    (tmp_path / "local.jsonld").write_bytes(saved({"@id": "urn:a", "urn:p": 1}))
    for path, target in (("/loop", "loop"), ("/local", (tmp_path / "local.jsonld").as_uri())):
        link = f'<{target}>; rel="alternate"; type="application/ld+json"'
        server.pages[path] = (200, {"Content-Type": "text/html", "Link": link}, "<html></html>")
        with pytest.raises(InputError, match="web page"):
            Reader(fetch=True).alone(server.url + path)
    assert [path for path, _ in server.requests] == ["/loop", "/loop", "/local"]


def test_plain_json_takes_the_context_that_it_is_linked_to(server):
    link = '<c>; rel="http://www.w3.org/ns/json-ld#context"; type="application/ld+json"'
    server.pages["/c"] = (200, JSON_LD, saved({"@context": NAME}))
    server.pages["/d"] = (
        200,
        {"Content-Type": "application/json", "Link": link},
        '[{"@id": "urn:a", "name": "A"}]',
    )
    assert list(Reader(fetch=True).alone(f"{server.url}/d").chunks()) == ['<urn:a> <urn:name> "A" .\n']
