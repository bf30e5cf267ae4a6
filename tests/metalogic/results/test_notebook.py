"""Results and bindings, as a notebook uses them."""

import datetime
import pickle
import sys

import pytest
from rdflib import Literal, URIRef

from metalogic import InputError, KnowledgeBase, Status, Text

E = "http://e.org/#"
TRICKY = '"), :Man(X) ; <script>alert(1)</script> \\ \n'
FACTS = """
:Man rdfs:subClassOf :Person ; rdfs:label "male <b>person</b>" . :Boy rdfs:subClassOf :Man .
:Odd rdfs:subClassOf owl:Nothing . :age a owl:DatatypeProperty .
:tom a :Man ; :age 45 ; :height 1.8 ; :born "1980-01-02"^^xsd:date ; :ok true ; :name "Tom"@en .
:leo a :Boy ; :age 12 .
"""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(
        Text(f"{FACTS} :tom :says {Literal(TRICKY).n3()} .", "e.ttl", {"": E}), prefixes={"": E}
    ) as it:
        yield it


def test_indexing(kb):
    answers = kb.query(":age(X, N)")
    assert answers[-1] == list(answers)[1] == {"X": URIRef(f"{E}tom"), "N": Literal(45)}
    assert answers["N"] == [Literal(12), Literal(45)]
    assert answers[:1].rows == answers.rows[:1]
    with pytest.raises(IndexError):
        answers[2]
    with pytest.raises(KeyError, match="X, N"):
        answers["Y"]


def test_pandas_has_native_values(kb):
    pytest.importorskip("pandas")
    answers = kb.query(":age(X, N), :height(X, H), :born(X, B), :ok(X, K), :name(X, S)")
    (row,) = answers.to_pandas().to_dict("records")
    assert list(row.values()) == [f"{E}tom", 45, 1.8, datetime.date(1980, 1, 2), True, "Tom"]
    assert list(map(type, row.values())) == [str, int, float, datetime.date, bool, str]
    assert answers.to_pandas(prefixed=True)["X"][0] == ":tom"
    assert list(kb.query(":Odd(X)").to_pandas().columns) == ["X"]


def test_without_pandas(kb, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"^to_pandas needs pandas: pip install pandas$"):
        kb.query(":Man(X)").to_pandas()


def test_reprs_are_short_and_displays_keep_text_as_text(kb):
    assert repr(kb.query(":age(X, N)")) == "<Answers: yes, 2 rows of (X, N)>"
    assert repr(kb.classify()) == "<Hierarchy: yes, 4 classes, 6 properties, 1 unsatisfiable>"
    says = ":says(:tom, S)"
    results = [kb.query(says), kb.why(says), kb.sparql("SELECT * { ?x :says ?s }"), kb.describe(":tom")]
    assert all("&lt;script&gt;" in result._repr_html_() for result in results)
    assert "male &lt;b&gt;person" in kb.classify()._repr_html_()
    for result in (
        *results,
        kb.why_not(":Boy(:tom)"),
        kb.consistent(),
        kb.ledger(),
        kb.repair(),
        kb.reason(),
        kb.dl(":Man"),
        kb.ontoclean(),
    ):
        assert len(repr(result)) < 160
        assert "<script" not in result._repr_html_()


def test_hierarchies_take_names_as_people_give_them(kb):
    classes = pickle.loads(pickle.dumps(kb.classify())).classes
    for name in (
        ":Man",
        "Man",
        f"<{E}Man>",
        f"{E}Man",
        URIRef(f"{E}Man"),
        "male <b>person</b>",
        kb.term(":Man"),
    ):
        assert (
            classes.parents[name] == classes.parents.get(name) == classes.ancestors(name) == (f"<{E}Person>",)
        )
        assert classes.children[name] == classes.descendants(name) == (f"<{E}Boy>",)
        assert name in classes.parents[":Boy"]
    assert URIRef(f"{E}Odd") in classes.unsatisfiable
    assert ":Mann" not in classes.parents
    with pytest.raises(KeyError, match="Did you mean Man"):
        classes.ancestors(":Mann")


def test_bindings(kb):
    tom = URIRef(f"{E}tom")
    assert kb.query(":age(X, N)", {"X": tom})["N"] == [Literal(45)]
    assert kb.query("C(?x), :age(?x, _N), _N<M", {"C": kb.term(":Person"), "M": 20})["x"] == [
        URIRef(f"{E}leo")
    ]
    assert kb.query(":born(X, D)", bindings={"?D": datetime.date(1980, 1, 2)})["X"] == [tom]
    assert kb.query("swrlb:member(N, L), :age(X, N)", {"L": [45, 3]})["X"] == [tom]
    assert kb.why(":Person(X)", {"X": tom}).goal == ":Person(:tom)"
    assert kb.why_not(":Boy(X)", {"X": tom}).goal == ":Boy(:tom)"
    assert kb.sparql("SELECT ?n { ?x :age ?n }", {"x": tom})["n"] == [Literal(45)]


def test_a_bound_value_is_never_read_as_a_goal(kb):
    assert kb.query(":says(X, S)", {"S": TRICKY})["X"] == [URIRef(f"{E}tom")]
    assert kb.sparql("ASK { ?x :says ?s }", {"s": TRICKY})
    assert kb.query(":Boy(X)", {"X": URIRef(f"{E}a>) ; :Man(<{E}tom")}).status is Status.NO
    assert "kb.term(':tom')" in kb.query(":Man(X)", {"X": ":tom"}).warnings[0]
    with pytest.raises(InputError, match="no variable Y"):
        kb.query(":Man(X)", {"Y": 1})
    with pytest.raises(InputError, match="X cannot be bound"):
        kb.query(":Man(X)", {"X": None})
