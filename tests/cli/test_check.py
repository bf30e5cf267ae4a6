import json
from xml.etree import ElementTree

import pytest

SUITE = r"""ontologies = ["pets.ttl"]

[[check]]
name = "dogs"
query = "e:Dog(X)"
answers = ["e:rex"]

[[check]]
name = "Pets <&> \u001b"
query = "e:Pet(X)"
answers = ["e:rex", "e:Dog"]  # wrong
"""


@pytest.fixture(autouse=True)
def suite(folder):
    (folder / "pets.toml").write_text(SUITE)
    return folder / "pets.toml"


def test_a_failure_shows_what_is_missing_and_unexpected(run):
    lines = run("check", "pets.toml", code=1).stdout.splitlines()
    assert lines[:8] == [
        "pets.toml",
        "  ok      dogs",
        r"  FAIL    Pets <&> \u001B",
        "          at pets.toml:8",
        "          missing: e:Dog",
        "          unexpected: e:tib",
        "          why not:",
        "            e:Pet(e:Dog) has no answer.",
    ]
    assert lines[-3:] == [
        "          why:",
        "            e:Pet(e:tib)  [MMP, pets.ttl:4]",
        "1 passed, 1 failed",
    ]


def test_the_filter(run):
    assert run("check", "pets.toml", "family.toml", "-k", "DOG").stdout.endswith("\n1 passed\n")
    assert "no check has 'cat'" in run("check", "pets.toml", "-k", "cat", code=2).stderr


def test_the_reports(run):
    report = json.loads(run("check", "pets.toml", "--format", "json", "--junit", "out.xml", code=1).stdout)
    assert report["counts"] == {"passed": 1, "updated": 0, "failed": 1, "error": 0}
    failed = report["suites"][0]["checks"][1]
    assert (failed["line"], failed["missing"], failed["unexpected"]) == (8, [["e:Dog"]], [["e:tib"]])
    root = ElementTree.parse("out.xml").getroot()
    assert (root.get("tests"), root.get("failures"), root.get("errors")) == ("2", "1", "0")
    text = root.find("testsuite/testcase/failure").text
    assert text.startswith("missing: e:Dog\nunexpected: e:tib\nwhy not:\n")
    assert "\nwhy:\n" in text
    assert failed["why_not"]["attempts"][0]["failed"] == "e:Pet(e:Dog)"
    assert failed["why"]["proofs"][0]["steps"][0]["fact"] == "e:Pet(e:tib)"


def test_update(run, suite):
    assert run("check", "pets.toml", "--update").stdout.endswith("1 passed, 1 updated\n")
    assert suite.read_text() == SUITE.replace('"e:Dog"]', '"e:tib"]')


@pytest.mark.parametrize(
    ("mark", "encoding"), [("\ufeff", "utf-16-be"), ("", "utf-16-le"), ("\ufeff", "utf-8")]
)
def test_a_suite_keeps_its_encoding(run, suite, mark, encoding):
    suite.write_bytes((mark + SUITE).encode(encoding))
    assert run("check", "pets.toml", "--update").stdout.endswith("1 passed, 1 updated\n")
    assert suite.read_bytes() == (mark + SUITE.replace('"e:Dog"]', '"e:tib"]')).encode(encoding)


def test_a_suite_that_cannot_load_is_an_error_and_the_others_run(run, suite):
    suite.write_text(SUITE.replace("pets.ttl", "broken.ttl"))
    out = run("check", "pets.toml", "family.toml", code=2).stdout
    assert "broken.ttl:4" in out
    assert "15 passed, 1 error" in out
