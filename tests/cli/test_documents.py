"""Each format shows the whole outline, and ontology text stays text in all of them."""

import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from metalogic import (
    Attempt,
    Attempts,
    Cited,
    Clash,
    Explanation,
    Item,
    LedgerEntry,
    NearMiss,
    Place,
    Proof,
    Status,
    Step,
    outline,
)
from metalogic.cli.formats import explanations
from metalogic.results.outlines import outline_text

HOSTILE = [
    "<script>document.title='run'</script>",
    '</title></code><img src=x onerror="alert(1)">',
    "`a` ``b`` *c* _d_ [e](http://example.org) ![f](g) ~~h~~ | $i$",
    "`",
    '"]; evil -> node [label="\\N \\G \\l \\',
    "&lt; &amp; &#60; <b>{a|b}",
    "=HYPERLINK(A1) @cmd",
    "# heading",
    "1. list",
    "www.example.org",
    "\x1b]0;title\x07\x1b[31m\x9b\x00\u202e\r\n- item\n\n# top\t\ud800\uffff",
]
CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")


def proved(*steps, **more):
    return Explanation(Status.YES, True, goal="g", proofs=(Proof((), steps, **more),), answer_count=1)


def chain(length):
    """Each step uses the one before it twice, so that as a tree it would have 2 ** length leaves."""
    step = Step("p(0)", "MP", place=Place("a.ttl", 3))
    for number in range(1, length + 1):
        step = Step(f"p({number})", "AMP", "next", premises=(step, step))
    return proved(step)


def filled_with(text):
    """Results with the text in every field that an input can reach."""
    place = Place(text, 1)
    leaf = Step(text, "MP", place=place, annotations=((text, text),))
    cited, miss = Cited(text, place), NearMiss("reversed", text, place)
    proof = Proof((("X", text),), (Step(text, "MMP", "rule", text, place, (), (leaf, leaf)),), ((cited,),))
    inner = Attempt(text, (cited,), (text,), text, (("X", text),), (text,), text, (miss,))
    gaps = (LedgerEntry("ignored", text, text, place),)
    return [
        Explanation(Status.YES, False, gaps, notes=(text,), goal=text, proofs=(proof,), answer_count=1),
        Attempts(Status.NO, True, goal=text, attempts=(Attempt(text, (), (), text, deeper=(inner,)), inner)),
        Explanation(Status.INCONSISTENT, True, clashes=(Clash("a", text, (text,), proof),), goal=text),
    ]


@pytest.fixture
def write(folder):
    def write(result, form):
        path = folder / f"out.{form}"
        explanations.write(
            result, Item("heading", result.goal, label="Why"), outline(result), form, str(path)
        )
        text = path.read_text(encoding="utf-8")
        assert not CONTROLS.search(text)
        return text

    return write


def shown(text):
    return Item("stated", text).text


def test_a_shared_step_is_proved_once():
    leaf = Step("A(x)", "MP", place=Place("a.ttl", 3, 9), annotations=(("by", "me"),))
    shared = Step("B(x)", "AMP", "up", "Goes up.", premises=(leaf,))
    top = Step(
        "D(x)", "AMP", "both", premises=(shared, Step("C(x)", "AMP", "up", "Goes up.", premises=(shared,)))
    )
    result = proved(top, justifications=((Cited("A(x)", leaf.place),),), more_justifications=True)
    assert outline_text(result, ascii_only=True).splitlines() == [
        "D(x)  [AMP both]",
        "|- (1) B(x)  [AMP up]",
        "|  |  Goes up.",
        "|  `- A(x)  [MP, a.ttl:3]",
        "|        by: me",
        "`- C(x)  [AMP up]",
        "   `- B(x)  [see (1)]",
        "",
        "Justification: 1 input axiom",
        "`- A(x)  [a.ttl:3]",
        "",
        "The list of justifications was cut; --justifications N asks for up to N.",
    ]


def test_an_attempt():
    inner = Attempt("q(a)", (Cited("r -> q"),), (), "r(a)")
    miss = NearMiss("reversed", "it runs the other way", Place("a.ttl", 2))
    attempt = Attempt(
        "p(a)", (), ("s(a)",), "q(a)", (("X", "a"),), ("q(a)",), "It clashes.", (miss,), (inner,)
    )
    assert outline_text(Attempts(Status.NO, True, goal="p(a)", attempts=(attempt,))).splitlines() == [
        "p(a) has no answer.",
        "",
        "Attempt 1: p(a)",
        "├─ held: s(a)",
        "├─ failed: q(a)",
        "│  │  with X = a",
        "│  └─ tried: q(a)",
        "│     ├─ through: r -> q",
        "│     └─ failed: r(a)",
        "├─ near miss (reversed): it runs the other way  [a.ttl:2]",
        "└─ would hold with: q(a)",
        "      It clashes.",
    ]


def test_root_causes_come_first():
    later, root = Clash("a", "later", ("p",), root=False), Clash("b", "root", ("q",))
    assert [item.text for item in outline([later, root])] == ["root", "later"]
    assert outline_text(root) == "Clash: root  [b]\n└─ q"


def test_a_deep_proof_stays_narrow_and_whole(write):
    result = chain(3000)
    text = str(result)
    assert max(map(len, text.splitlines())) < 70
    assert text.count("[AMP next]") == 3000
    assert set(re.findall(r"see \((\d+)\)", text)) == set(re.findall(r"(?m)(?:^|─ )\((\d+)\) ", text))
    (proof,) = json.loads(write(result, "json"))["proofs"]
    assert [step["premises"] for step in proof["steps"]] == [[n, n] for n in range(1, 3001)] + [[]]
    assert write(result, "dot").count(" -> ") == 6000
    assert write(result, "html").count("<details") == 3000
    assert MarkdownIt().render(write(chain(30), "markdown")).count("AMP next") == 30


@pytest.mark.parametrize("text", HOSTILE)
def test_trees_and_json_keep_text_as_text(write, text):
    for result, tame in zip(filled_with(text), filled_with("TAME"), strict=True):
        assert write(result, "tree") == f"{result}\n" == write(tame, "tree").replace("TAME", shown(text))
        assert json.loads(write(result, "json"))["goal"] == text


@pytest.mark.parametrize("text", HOSTILE)
def test_markdown_keeps_text_as_text(write, text):
    reader = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    for result, tame in zip(filled_with(text), filled_with("TAME?"), strict=True):
        page, model = (
            ElementTree.fromstring(f"<r>{reader.render(write(each, 'markdown'))}</r>")
            for each in (result, tame)
        )
        blocks = [[node.tag for node in each.iter() if node.tag != "code"] for each in (page, model)]
        assert blocks[0] == blocks[1]
        assert "".join(page.itertext()) == "".join(model.itertext()).replace("TAME?", shown(text))


def drawn(source):
    if not shutil.which("dot"):
        pytest.skip("Graphviz's dot is not on PATH")
    done = subprocess.run(["dot", "-Tsvg"], input=source.encode(), capture_output=True, check=True)
    assert done.stderr == b""
    picture = ElementTree.fromstring(done.stdout)
    kinds = sorted(group.get("class") for group in picture.findall(".//{*}g"))
    return kinds, "".join("".join(node.text for node in picture.findall(".//{*}text")).split())


@pytest.mark.parametrize("text", [*HOSTILE, pytest.param("long" * 5000, id="long")])
def test_dot_keeps_text_as_text(write, text):
    for result, tame in zip(filled_with(text), filled_with("TAME"), strict=True):
        kinds, words = drawn(write(tame, "dot"))
        assert drawn(write(result, "dot")) == (kinds, words.replace("TAME", "".join(shown(text).split())))


@pytest.fixture
def visit(browser, write, folder):
    """Opens a result's page. It must ask for nothing else, and cause no error."""
    page = browser.new_page(offline=True)
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))

    def visit(result):
        write(result, "html")
        page.goto((folder / "out.html").as_uri())
        return page

    yield visit
    page.close()
    assert set(requests) == {(folder / "out.html").as_uri()}
    assert complaints == []


def test_the_page_folds(visit):
    page = visit(chain(12))
    leaf = page.locator("p.stated")
    assert leaf.is_visible()
    page.locator("summary", has_text="p(2)").click()
    assert not leaf.is_visible()
    page.get_by_role("button", name="Unfold all").click()
    assert leaf.is_visible()
    page.get_by_role("button", name="Fold all", exact=True).click()
    assert page.locator("details[open]").count() == 0


def test_a_link_unfolds_the_step_that_it_names(visit):
    shared = Step("shared", "MP")
    page = visit(proved(Step("first", "AMP", "a", premises=(shared,)), shared))
    page.get_by_role("button", name="Fold all", exact=True).click()
    assert not page.locator("#step1").is_visible()
    page.get_by_role("link", name="see (1)").click()
    assert page.locator("#step1").is_visible()


def test_the_page_keeps_text_as_text(visit):
    read = (
        "[document.title + document.querySelector('main').textContent, [...document.all].map(e => e.tagName)]"
    )
    text = " ".join(HOSTILE)
    for result, tame in zip(filled_with(text), filled_with("TAME"), strict=True):
        words, tags = visit(tame).evaluate(read)
        found_words, found_tags = visit(result).evaluate(read)
        assert found_words.split() == words.replace("TAME", shown(text)).split()
        assert found_tags == tags


def luminance(colour):
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_page_is_readable(visit, scheme):
    for result in filled_with("text"):
        page = visit(result)
        page.emulate_media(color_scheme=scheme)
        ground = luminance(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        assert (ground > 0.5) == (scheme == "light")
        for colour in page.evaluate(
            "[...document.querySelectorAll('body *')].map(e => getComputedStyle(e).color)"
        ):
            darker, lighter = sorted([ground, luminance(colour)])
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5, colour
