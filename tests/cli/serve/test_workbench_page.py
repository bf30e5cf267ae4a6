"""The workbench in a real browser."""

import json
import re

import pytest
from playwright.sync_api import expect
from serving import serving

expect.set_options(timeout=60_000)

HOSTILE = "<img src=x onerror=alert(1)></span><script>alert(2)</script> & \"q\" 'r' \u202e"
SHOWN = HOSTILE.replace("\u202e", "\\u202E")
CROWD = "".join(f"e:C{at:03} rdfs:subClassOf e:Crowd .\n" for at in range(450))
PETS = "e:Dog rdfs:subClassOf e:Pet .\ne:Cat a owl:Class .\ne:rex a e:Dog .\n"


@pytest.fixture(scope="module")
def farm(project):
    with serving("draft.obo", cwd=project / "ontologies/farm") as server:
        yield server


@pytest.fixture(scope="module")
def tab(browser):
    tab = browser.new_page()
    tab.set_default_timeout(60_000)
    return tab


@pytest.fixture
def visit(tab):
    """Opens a view. The page must ask for nothing but its server's, and cause no error of its own."""
    requests, complaints, homes = [], [], []
    listeners = {
        "request": lambda request: requests.append(request.url),
        "console": lambda message: complaints.append(message.text),
        "pageerror": lambda error: complaints.append(str(error)),
        "dialog": lambda dialog: (complaints.append(dialog.message), dialog.dismiss()),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def visit(server, view=""):
        homes.append(server.url)
        tab.set_viewport_size({"width": 1200, "height": 800})
        tab.goto(server.url + view)
        tab.locator("article").wait_for()
        return tab

    yield visit
    tab.goto("about:blank")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert [url for url in requests if not url.startswith(tuple(homes))] == []
    assert [text for text in complaints if not text.startswith("Failed to load resource")] == []


def node(page, label):
    return page.get_by_role("treeitem", name=label, exact=True)


def line(page, section, text):
    return page.get_by_role("region", name=section, exact=True).locator(".line", has_text=text).first


def ask(page, language, text):
    page.get_by_role("tab", name=language).click()
    page.get_by_label("Question").fill(text)
    page.keyboard.press("Control+Enter")


def test_a_search_shows_the_name_and_reveals_it_and_history_leads_back(visit, farm):
    page = visit(farm)
    expect(page.get_by_role("region", name="Unsatisfiable").locator(".name")).to_have_text(
        ["black truffle", "pig", "truffle"]
    )
    page.keyboard.type("/cow")
    expect(page.get_by_role("option")).to_have_text(["cowFARM:0008", "dairy cowFARM:0009"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("dairy cow")
    expect(page.get_by_role("treeitem", selected=True)).to_have_text("dairy cow")
    expect(line(page, "Stated", "cow").locator(".place")).to_have_text("draft.obo:50")
    assert page.url.endswith("#name=FARM:0009")

    line(page, "Stated", "cow").get_by_role("link").click()
    expect(page.locator("h1")).to_have_text("cow")
    page.go_back()
    expect(page.locator("h1")).to_have_text("dairy cow")
    page.go_forward()
    page.reload()
    expect(page).to_have_title("cow · draft.obo")


def test_the_tree_opens_by_keyboard(visit, farm):
    page = visit(farm)
    expect(node(page, "animal")).to_have_attribute("aria-expanded", "false")
    page.keyboard.press("[")
    page.keyboard.press("ArrowRight")
    expect(node(page, "pig, unsatisfiable")).to_be_visible()
    page.keyboard.press("ArrowLeft")
    expect(node(page, "pig, unsatisfiable")).to_be_hidden()
    page.keyboard.type("an")
    page.keyboard.press("ArrowRight")
    expect(node(page, "cow")).to_have_attribute("aria-level", "2")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("cow")
    expect(node(page, "cow")).to_be_focused()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowLeft")
    expect(node(page, "animal")).to_be_focused()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("treeitem")).to_contain_text(["eaten by", "eats"])


def test_a_proof_unfolds_down_to_file_and_line(visit, family):
    page = visit(family, "#name=f:tom")
    uncle = line(page, "Derived", "f:uncleOf f:kim")
    uncle.get_by_role("button", name="why").click()
    expect(uncle.locator(".stated", has_text="f:hasParent(f:kim, f:eva)")).to_contain_text("family.ttl:10")
    uncle.get_by_role("button", name="Minimal axioms").click()
    expect(uncle).to_contain_text("input axioms")
    uncle.get_by_role("link", name="Open on its own").click()
    expect(page.locator("h1")).to_have_text("Why")
    expect(page.locator(".proof summary").first).to_contain_text("f:uncleOf(f:tom, f:kim)")


def test_questions_have_their_rows_errors_and_warnings_in_place(visit, family):
    page = visit(family, "#goal")
    page.keyboard.type("uncleO")
    expect(page.get_by_role("option")).to_have_text(["f:uncleOf"])
    page.keyboard.press("Tab")
    page.keyboard.type("(f:tom, X)\n")
    expect(page.locator("tbody .name")).to_have_text(["f:kim", "f:leo"])
    page.get_by_role("button", name="why").last.click()
    expect(page.locator(".proof summary").first).to_contain_text("f:uncleOf(f:tom, f:leo)")

    ask(page, "Goal", "f:Man(f:tim)")
    expect(page.locator(".notice.warn")).to_contain_text("never mentions f:tim")
    ask(page, "SPARQL", "SELECT ?x {\n  ?x a f:Man ] }")
    expect(page.get_by_role("alert").locator("mark")).to_have_text("]")
    ask(page, "SPARQL", "SELECT ?x { ?x a f:Mother } ORDER BY ?x")
    expect(page.locator("tbody .name")).to_have_text(["f:eva", "f:ida"])


def test_an_empty_result_offers_why_not(visit, family):
    page = visit(family, "#goal=f:Adult(f:leo)")
    page.get_by_role("button", name="why not").click()
    expect(page.locator(".proof .failed").first).to_contain_text("12 >= 18")

    ask(page, "SPARQL", "SELECT ?x { f:leo f:uncleOf ?x }")
    expect(page.locator(".verdict")).to_contain_text("No answers.")
    page.get_by_role("button", name="why not").click()
    expect(page.locator(".proof")).to_contain_text("f:uncleOf(f:leo, ?x) has no answer.")

    ask(page, "DL query", "f:Man and f:Adult")
    instances = page.locator(".topic", has_text="Instances")
    expect(instances.locator(".name")).to_have_text(["f:tom"])
    instances.get_by_role("button", name="Why not").click()
    page.keyboard.type("leo\n")
    expect(instances.locator(".proof")).to_contain_text("has no answer.")


def test_a_saved_edit_a_broken_file_and_a_contradiction_show(visit, serve, turtle):
    page = visit(serve(turtle("watched.ttl", PETS), "--watch"), "#name=e:rex")
    line(page, "Derived", "e:Pet").get_by_role("button", name="why").click()
    expect(page.locator(".proof")).to_contain_text("watched.ttl:4")

    turtle("watched.ttl", "e:Pet rdfs:subClassOf e:Friend .\n" + PETS)
    expect(line(page, "Derived", "e:Friend")).to_be_visible()
    expect(page.locator(".proof")).to_contain_text("watched.ttl:5")
    page.get_by_role("link", name="Show the changes").click()
    expect(line(page, "Gained", "e:Pet SubClassOf e:Friend")).to_contain_text("watched.ttl:4")
    line(page, "Gained", "e:Pet SubClassOf e:Friend").get_by_role("button", name="why").click()
    expect(page.locator(".proof .stated")).to_contain_text("watched.ttl:4")
    page.get_by_role("tab", name="Classes").click()
    expect(node(page, "e:Friend")).to_be_visible()

    turtle("watched.ttl", PETS + "e:rex a a a .")
    expect(page.get_by_role("alert")).to_contain_text("watched.ttl:7")
    node(page, "e:Friend").click()
    expect(page.locator("h1")).to_have_text("e:Friend")

    turtle("watched.ttl", PETS + "e:Cat owl:disjointWith e:Pet . e:rex a e:Cat .")
    expect(page.locator("#pulse")).to_have_text("Inconsistent")
    expect(page.locator("#banners")).to_contain_text("The input now contradicts itself.")
    expect(page.locator("#broken")).to_have_count(0)
    page.get_by_role("link", name="Overview", exact=True).click()
    expect(page.get_by_role("region", name="The contradiction")).to_contain_text("e:Cat DisjointWith e:Pet")
    expect(node(page, "e:Pet")).to_be_visible()
    page.get_by_role("link", name="Find what to remove").click()
    expect(page.locator(".proof")).to_contain_text("To make it consistent, remove")


def test_hostile_labels_stay_text(visit, serve, turtle):
    label = json.dumps(HOSTILE)
    name = turtle(
        "<b>.ttl",
        f"e:A1 rdfs:subClassOf e:B ; rdfs:label {label} ; rdfs:comment {label} ; e:see <javascript:x> ."
        f"e:B rdfs:subClassOf e:C . e:i a e:A1 ; e:says {label} . e:o a owl:Ontology ; rdfs:label {label} .",
    )
    page = visit(serve(name))

    def assert_harmless():
        assert page.locator("body :is(img, script, iframe)").count() == 1  # the icon
        assert page.locator("a:not([href^='#'])").count() == 0

    expect(page.locator("h1")).to_have_text(SHOWN)
    page.keyboard.type("/A1")
    expect(page.get_by_role("option").locator(".label")).to_have_text([SHOWN])
    assert_harmless()
    page.keyboard.press("Enter")
    expect(page.locator(".definition")).to_have_text(SHOWN)
    expect(page.get_by_role("treeitem", selected=True)).to_have_text(SHOWN)
    line(page, "Derived", "e:C").get_by_role("button", name="why").click()
    expect(page.locator(".proof")).to_contain_text("<b>.ttl:4")
    assert_harmless()
    page.keyboard.press("?")
    ask(page, "Goal", "e:says(X, Y)")
    page.get_by_role("button", name="why").click()
    expect(page.locator(".proof")).to_contain_text("<img src=x onerror=alert(1)></span><script>")
    assert_harmless()
    ask(page, "Goal", HOSTILE)
    expect(page.get_by_role("alert")).to_contain_text("<script>")
    assert_harmless()


def test_a_crowded_node_comes_in_pages_and_a_narrow_window_has_a_drawer(visit, serve, turtle):
    gap = "<urn:example:top> a owl:Ontology ; owl:imports <urn:example:absent> ."
    page = visit(serve(turtle("crowd.ttl", CROWD + gap)), "#name=e:C321")
    expect(page.get_by_role("region", name="Derived")).to_contain_text("Incomplete.")
    expect(node(page, "e:C321")).to_be_in_viewport()
    expect(node(page, "e:C321")).to_have_attribute("aria-posinset", "322")
    children = page.locator("[role=group] > [data-id]")
    expect(children).to_have_count(200)
    page.get_by_text("50 more…").click()
    page.get_by_text("200 earlier…").click()
    expect(children).to_have_count(450)

    page.set_viewport_size({"width": 360, "height": 640})
    expect(page.locator("#sidebar")).to_be_hidden()
    page.get_by_role("button", name="Browse").click()
    page.locator("[data-id='e:Crowd'] > .node").click()
    page.get_by_role("button", name=re.compile("Show 100 more")).click()
    expect(page.locator(".line")).to_have_count(110)
    widths = "[document.body, view].map((each) => each.scrollWidth)"
    assert page.evaluate(widths) == [360, 360]
