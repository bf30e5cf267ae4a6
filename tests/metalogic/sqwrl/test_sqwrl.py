"""SQWRL, as a goal and stored in the input."""

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

PREFIXES = {"": "http://e.org/#"}
STAFF = """
:ann a :Person ; :in :lab ; :pay 30 . :bob a :Person ; :in :lab ; :pay 30 .
:cat a :Person ; :in :lab ; :pay 90 . :dan a :Boss ; :in :shop ; :pay 100 . :Boss rdfs:subClassOf :Person .
"""
RULES = """
payroll: :in(?p, ?d) ^ :pay(?p, ?n) -> sqwrl:select(?d) ^ sqwrl:sum(?n) ^ sqwrl:orderBy(?n)
sets: Person(?p) ˚ sqwrl:makeSet(?s, ?p) ˚ sqwrl:size(?n, ?s) -> sqwrl:select(?n)
"""
PAY = "pay(?p, ?n) -> "
BY_PAY = f"{PAY}sqwrl:select(?p, ?n) ^ sqwrl:orderByDescending(?n) ^ sqwrl:orderBy(?p) ^ sqwrl:"


@pytest.fixture(scope="module")
def kb():
    sources = Text(STAFF, "staff.ttl", PREFIXES), Text(RULES, "staff.rules", syntax="rules")
    with KnowledgeBase(*sources, prefixes=PREFIXES) as base:
        yield base


def shown(kb, answers):
    return "; ".join(" ".join(map(kb.show, row)) for row in answers.rows)


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("Person(?p) -> sqwrl:count(?p)", "4"),
        ("Person(?p) -> <http://swrl.stanford.edu/ontologies/built-ins/3.3/query.owl#count>(?p)", "4"),
        ("Person(P) -> sqwrl:count(P)", "4"),
        ("Person(?p) ^ pay(?p, 7) -> sqwrl:count(?p)", ""),
        ("owl:Thing(?p) ^ Boss(?p) -> sqwrl:select(?p)", ":dan"),
        ("(in value lab)(?p) -> sqwrl:count(?p)", "3"),
        ('Boss(?p) -> sqwrl:select("boss", ?p)', '"boss" :dan'),
        (f"{PAY}sqwrl:select(?n) ^ sqwrl:orderBy(?n)", "30; 30; 90; 100"),
        (f"{PAY}sqwrl:selectDistinct(?n) ^ sqwrl:orderByDescending(?n)", "100; 90; 30"),
        (f"{PAY}sqwrl:count(?n) ^ sqwrl:countDistinct(?n) ^ sqwrl:sum(?n)", "4 3 250"),
        (f"{PAY}sqwrl:min(?n) ^ sqwrl:max(?n) ^ sqwrl:avg(?n)", "30 100 62.5"),
        (f":in(?p, :lab) ^ {PAY}sqwrl:median(?n)", "30"),
        (":in(?p, ?d) -> sqwrl:select(?d) ^ sqwrl:count(?p) ^ sqwrl:orderBy(?p)", ":shop 1; :lab 3"),
        (f"{BY_PAY}limit(3)", ":dan 100; :cat 90; :ann 30"),
        (f"{BY_PAY}lastN(1)", ":bob 30"),
        (f"{BY_PAY}nth(2)", ":cat 90"),
        (f"{BY_PAY}nth(9)", ""),
        (f"{BY_PAY}nthSlice(2, 2)", ":cat 90; :ann 30"),
        ("payroll", ":shop 100; :lab 150"),
        ("'payroll'.", ":shop 100; :lab 150"),
    ],
)
def test_tables(kb, query, rows):
    answers = kb.query(query)
    assert (shown(kb, answers), answers.complete, bool(answers), answers.warnings) == (
        rows,
        True,
        bool(rows),
        (),
    )


@pytest.mark.parametrize(
    ("head", "rows"),
    [
        ("countDistinct(?n) ^ sqwrl:count(?n)", "3 6"),
        ("selectDistinct(?n) ^ sqwrl:orderBy(?n)", "30; 90; 100"),
        ("select(?n) ^ sqwrl:count(?p) ^ sqwrl:orderBy(?n)", "30 3; 90 2; 100 1"),
    ],
)
def test_spellings_of_one_value_are_not_distinct(kb, head, rows):
    with kb.assuming(Text(":eve :pay 030 . :fay :pay 90.00 .", "more.ttl", PREFIXES)):
        assert shown(kb, kb.query(f"{PAY}sqwrl:{head}")) == rows


def test_column_names(kb):
    answers = kb.query(f'{PAY}sqwrl:select(?p, ?p) ^ sqwrl:count(?n) ^ sqwrl:columnNames("Who")')
    assert answers.variables == ("Who", "p", "count(n)")


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (f"{PAY}sqwrl:select(?q)", r"gives \?q a value"),
        (f"{PAY}sqwrl:selcet(?p)", "Did you mean sqwrl:select"),
        (f"{PAY}sqwrl:sum(?p)", "takes numbers"),
        (f"{PAY}sqwrl:select(?p) ^ sqwrl:orderBy(?n)", "only by what it selects"),
        (f"{PAY}sqwrl:select(?p) ^ sqwrl:limit(0)", "above 0"),
        (f"{PAY}sqwrl:limit(2)", "selects nothing"),
        ("sets", "collections are not supported"),
        ("payrol", "Did you mean payroll"),
    ],
)
def test_errors(kb, query, message):
    with pytest.raises(InputError, match=message):
        kb.query(query)


def test_stored_queries_state_nothing(kb):
    assert [(query.names, query.place.line) for query in kb.queries()] == [(("payroll",), 2), (("sets",), 3)]
    assert (kb.query("Boss(:ann)").status, kb.notices, kb.ledger().entries) == (Status.NO, [], ())


def test_bindings_and_proofs(kb):
    assert shown(kb, kb.query("payroll", {"d": kb.term(":lab")})) == ":lab 150"
    assert kb.why("payroll").answer_count == 4


def test_what_more_answers_could_change_is_withheld(kb):
    with kb.assuming():
        kb.add(":in(?p, ?d) ^ swrlx:other(?p, ?d) -> :pay(?p, 5)")
        for head in ("count(?p)", "max(?n)", "select(?n) ^ sqwrl:orderBy(?n) ^ sqwrl:limit(1)"):
            answers = kb.query(f"{PAY}sqwrl:{head}")
            assert (answers.status, answers.rows, bool(answers.gaps)) == (Status.UNKNOWN, (), True)
        answers = kb.query(f"{PAY}sqwrl:select(?p) ^ sqwrl:limit(2)")
        assert (answers.status, len(answers), answers.complete) == (Status.YES, 2, False)


@pytest.mark.parametrize("ending", ["ttl", "owl", "ofn", "owx"])
def test_a_query_survives_each_owl_syntax(kb, tmp_path, ending):
    kb.write_stated(path := tmp_path / f"staff.{ending}")
    with KnowledgeBase(path, prefixes=PREFIXES) as again:
        assert shown(again, again.query("payroll")) == ":shop 100; :lab 150"


def test_a_query_in_manchester_syntax():
    text = """Prefix: : <http://e.org/#>
    Prefix: sqwrl: <http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#>
    Ontology: Class: A Individual: a Types: A
    Rule: Annotations: rdfs:label "how many" A(?x) -> sqwrl:count(?x)"""
    with KnowledgeBase(Text(text, "a.omn", syntax="manchester")) as base:
        assert shown(base, base.query("how many")) == "1"


def test_the_published_family_queries(corpus):
    with KnowledgeBase(corpus / "ontologies/family-swrl/family.swrl.owl") as base:
        assert sorted(query.names for query in base.queries()) == [("Query-1",), ("Query-2",)]
        counts = [int(row["count(z)"]) for row in base.query("Query-2")]
        assert counts == sorted(counts, reverse=True)
        assert sum(counts) == len(base.query("hasSon(X, Z)")) > 0
