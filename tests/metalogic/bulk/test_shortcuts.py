"""What the databases compute by themselves, held to Prolog."""

import re

import pytest

from metalogic import KnowledgeBase, Text
from metalogic.bulk.rules import shortcuts
from metalogic.bulk.work import Workspace
from metalogic.translator.model.terms import XSD, literal

pytest.importorskip("duckdb")

TYPED = {
    "integer": ["0", "-0", "7", "+7", "007", "-12", "999999999", "1000000000", "9" * 19, "9" * 20, "1.5"],
    "decimal": ["0.5", "-0.5", "7.0", "7.25", "7.250", ".5", "0.000000000000000001", "0.0000000000000000011"],
    "double": ["7.0", "NaN"],
    "boolean": ["true", "1"],
    "anyURI": ["http://e/a?b=c", "a b"],
    "date": ["2020-02-29", "2021-02-29", "2021-04-31", "2021-12-31", "1999-01-01", "2021-12-31Z"],
    "dateTime": [
        *("2021-12-31T23:59:59", "2021-12-31T24:00:00", "2021-12-31T23:59:59Z", "2022-01-01T00:00:00Z"),
        *("2022-01-01T00:00:00+01:00", "2021-02-30T00:00:00", "2020-01-01T00:00:00"),
    ],
}
STRINGS = ["", "a", "ab", "ab ", "ab!", "B", "é", "\U0001f600", "\uff5e", "it's", "%_", 'a"b', "a\\", "a\nb"]
LITERALS = [
    *(f'"{text}"^^{XSD[name]}' for name, texts in TYPED.items() for text in texts),
    *map(literal, STRINGS),
    '"ab"@en',
]
TESTS = [
    *("equal", "notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual"),
    *("contains", "startsWith", "endsWith"),
]
FUNCTIONS = ["add", "subtract", "multiply", "stringConcat"]
GOALS = [
    *(f"e:v(X, A), e:v(Y, B), swrlb:{name}(A, B)" for name in TESTS),
    *(f"e:v(X, A), e:v(Y, B), swrlb:{name}(C, A, B)" for name in FUNCTIONS),
    "e:v(X, A), swrlb:stringLength(N, A)",
    """e:v(X, A), swrlb:stringConcat(C, "'); --", A, A)""",
    "e:v(X, A), swrlb:greaterThan(A, -0.5)",
    *(f"e:v(X, A), xsd:{name}(A)" for name in ("decimal", "integer", "string", "dateTimeStamp", "anyURI")),
]
DATA = "".join(f"e:i{at} e:v {each} .\n" for at, each in enumerate(LITERALS))


def test_a_built_in_gives_what_prolog_gives():
    source = Text(f"@prefix e: <http://e/> .\n{DATA}", "turtle")
    with KnowledgeBase(source, engine="duckdb") as own, KnowledgeBase(source) as other:
        for goal in GOALS:
            assert set(own.query(goal).rows) == set(other.query(goal).rows) != set(), goal


def test_what_is_taken_for_canonical_is_so():
    with Workspace("duckdb") as workspace:
        workspace.database.put("texts", {"text": "STRING"}, [(each,) for each in LITERALS])
        rows = workspace.database.rows(f"SELECT text FROM texts WHERE {shortcuts.is_canonical('text')}")
    taken = [text for (text,) in rows]
    assert {re.split("[#>]", text)[-2] for text in taken} == TYPED.keys() - {"double"}
    with KnowledgeBase(Text("".join(f"<e:a> <e:v> {each} .\n" for each in taken), "ntriples")) as kb:
        assert kb.same_value(taken) == taken
        assert not kb.notices


@pytest.mark.spark
@pytest.mark.slow
def test_spark_reads_the_shortcuts_as_duckdb_does():
    texts = ["x.text", "y.text"]
    ways = [way for name in TESTS for way in shortcuts.tests(name, texts)]
    ways += (way for name in FUNCTIONS for way in shortcuts.results(name, texts))
    ways += shortcuts.results("stringLength", texts[:1])
    cells = [shortcuts.by_form("x.text"), shortcuts.is_canonical("x.text"), *texts]
    cells += (f"CASE WHEN {way.applies} THEN {way.outcome} END" for way in ways)
    found = []
    for engine in ("duckdb", "spark"):
        with Workspace(engine) as workspace:
            workspace.database.put("texts", {"text": "STRING"}, [(each,) for each in LITERALS])
            query = f"SELECT {', '.join(cells)} FROM texts AS x CROSS JOIN texts AS y"
            found.append(set(workspace.database.rows(query)))
    assert found[0] == found[1]
