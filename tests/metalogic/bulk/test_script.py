"""`translate --to sql`: what it shows can be run, and gives the closure."""

import io
import re

import pytest
from commands import run

from metalogic import KnowledgeBase, Text
from metalogic.bulk.closure.facts import WIDTHS, columns

duckdb = pytest.importorskip("duckdb")

SCHEMA = """@prefix : <http://e/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:ancestor a owl:TransitiveProperty . :Man rdfs:subClassOf :Person ; owl:disjointWith :Woman .
:parent rdfs:subPropertyOf :ancestor ; owl:inverseOf :child ; rdfs:domain :Person .
:uncle owl:propertyChainAxiom (:parent :brother) ; rdfs:range :Man .
"""
LINKS = [("parent", "a", "b"), ("parent", "b", "c"), ("parent", "c", "d"), ("brother", "b", "e")]
FAMILY = SCHEMA + "".join(f":{s} :{p} :{o} .\n" for p, s, o in LINKS)
RULE = ":child(?x, ?y) ^ :uncle(?y, ?z) -> :Linked(?x)"


def sql(*sources, **options):
    with KnowledgeBase(*sources, **options) as kb:
        kb.translate(out := io.StringIO(), to="sql")
    return out.getvalue()


def closed(script, ids):
    database = duckdb.connect()
    database.execute("CREATE TABLE terms (id BIGINT, text STRING)")
    database.execute("CREATE TABLE computed_1 (x0 BIGINT, x1 BIGINT)")
    for relation in WIDTHS:
        cells = ", ".join(f"{name} BIGINT" for name in (*columns(relation), "r"))
        for age in ("old", "new", "found"):
            database.execute(f"CREATE TABLE {age}_{relation} ({cells})")
        database.execute(f"CREATE VIEW {relation} AS FROM old_{relation} UNION ALL FROM new_{relation}")
    database.executemany(
        "INSERT INTO new_links VALUES (?, ?, ?, 0)", [[ids[it] for it in row] for row in LINKS]
    )
    for _ in range(6):
        database.execute(script)
        for relation in WIDTHS:
            database.execute(f"INSERT INTO old_{relation} FROM new_{relation}; DELETE FROM new_{relation}")
            database.execute(f"INSERT INTO new_{relation} FROM found_{relation} EXCEPT FROM old_{relation}")
    return {
        *database.sql("SELECT k, a, b FROM links").fetchall(),
        *database.sql("SELECT k, a FROM members").fetchall(),
    }


@pytest.mark.parametrize("engine", ["duckdb", "compiled"])
def test_rounds_of_the_statements_give_the_closure(engine):
    sources = Text(FAMILY, "turtle"), Text(RULE, "rules")
    script = sql(*sources, engine=engine)
    assert f"-- {RULE}\n" in script
    assert "-- prp-spo2\n" in script
    ids = {name: int(number) for number, name in re.findall(r"(?m)^-- +(\d+)  :(\w+)$", script)}
    with KnowledgeBase(*sources) as kb:
        goals = {name: f":{name}(X, Y)" if name.islower() else f":{name}(X)" for name in ids}
        wanted = {(name, *(it[10:-1] for it in row)) for name in goals for row in kb.query(goals[name]).rows}
    ids |= {name: 10_000 + at for at, name in enumerate("abcde")}
    names = {number: name for name, number in ids.items()}
    assert {tuple(map(names.get, row)) for row in closed(script, ids) if row[0] in names} == wanted
    assert {("Linked", "b"), ("ancestor", "a", "d"), ("Person", "e")} <= wanted


def test_the_users_text_stands_only_in_comments():
    text = r'''"MARK'); DROP TABLE links; --\nMARK\u2028MARK"'''
    rules = f":name(?x, {text}) -> :A(?x)\n:name(?x, ?n) ^ swrlb:contains(?n, {text}) -> :B(?x)"
    script = sql(Text(FAMILY, "turtle"), Text(rules, "rules"), engine="duckdb")
    assert "computed_1" in script
    assert {line[:2] for line in script.splitlines() if "MARK" in line} == {"--"}


def test_the_ending_chooses_sql_and_what_is_left_out_gets_a_warning(tmp_path):
    (tmp_path / "family.ttl").write_text(f"{FAMILY}:Person rdfs:subClassOf [ owl:unionOf (:Man :Woman) ] .")
    done = run("translate", tmp_path / "family.ttl", "-o", tmp_path / "family.sql")
    assert "INSERT INTO found_links" in (tmp_path / "family.sql").read_text()
    assert "family.ttl:10: :Person SubClassOf :Man or :Woman is partly used" in done.stderr
