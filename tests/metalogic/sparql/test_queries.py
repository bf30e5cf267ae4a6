import gzip

import pytest

from benchmarks import lubm
from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.session.state import Session


def rows(kb, query, **options):
    return [" ".join(kb.show(value) or "-" for value in row) for row in kb.sparql(query, **options).rows]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("SELECT ?x { ?x a :Person }", [":ann", ":bob"]),
        ("SELECT ?x { ?x :friend [] }", [":ann", ":ann"]),
        ("SELECT DISTINCT ?x { ?x :friend ?y }", [":ann"]),
        ("SELECT * { ?y :friend ?x FILTER(!BOUND(?z)) }", [":ann :bob", ":ann :cy"]),
        ("SELECT * { ?x a :Person OPTIONAL { ?x :friend ?y FILTER(?y != :cy) } }", [":ann :bob", ":bob -"]),
        ("SELECT ?x { ?x a :Person MINUS { ?x a :Student } }", [":bob"]),
        ("SELECT ?x { ?x a :Person MINUS { ?y a :Student } }", [":ann", ":bob"]),
        ("SELECT ?x { ?x :age ?n FILTER NOT EXISTS { ?y :age ?m FILTER(?m > ?n) } }", [":ann"]),
        ("SELECT (EXISTS { ?x :friend+ :cy } AS ?f) { ?x a :Person }", ["false", "true"]),
        ("SELECT ?x { ?x a :Person FILTER(false) }", []),
        ("SELECT ?x { ?x a :Person FILTER(REGEX(STR(?x), '(') || ?x = :bob) }", [":bob"]),
        ("SELECT ?x { { ?x a :Student } UNION { ?x a :Person } }", [":ann", ":ann", ":bob"]),
        ("SELECT ?x { VALUES ?x {} }", []),
        ("SELECT (COUNT(*) AS ?n) { VALUES () { () () } }", ["2"]),
        ("SELECT DISTINCT ?y { :cy !() ?y FILTER(?y = :dee) }", [":dee"]),
        ("SELECT * { VALUES (?x ?y) { (:ann UNDEF) (:bob :dee) } ?x :knows ?y }", [":ann :bob", ":ann :cy"]),
        ("SELECT (STR(?n) AS ?s) { :ann :age ?n }", ['"030"']),
        ("SELECT (STR('01'^^xsd:integer) AS ?s) (STRLEN('\t') AS ?n) {}", ['"01" 1']),
        ("SELECT ?x { ?x :age 30 }", [":ann"]),
        ("SELECT ?x ?y { { ?x :age ?n } { ?y :lucky ?n } }", [":ann :cy"]),
        ("SELECT ?x (COUNT(*) AS ?n) { ?x :knows ?y } GROUP BY ?x HAVING (COUNT(*) > 1)", [":ann 2"]),
        ("SELECT (SUM(?n) AS ?s) (AVG(?n) AS ?a) (MIN(?n) AS ?m) { ?x :age ?n }", ["55 27.5 25"]),
        ("SELECT (COUNT(*) AS ?n) (SUM(?x) AS ?s) (MAX(?x) AS ?m) { ?x a :Cat }", ["0 0 -"]),
        ("SELECT (COUNT(*) AS ?n) { ?x a :Cat } GROUP BY ?x", []),
        ("SELECT (COUNT(*) AS ?n) { ?x :knows ?y } GROUP BY (STRLEN(STR(?x)))", ["1", "3"]),
        ("SELECT ?x { { SELECT ?x { ?x :age ?n } ORDER BY DESC(?n) LIMIT 1 } ?x a :Person }", [":ann"]),
        ("SELECT ?y { :bob :knows+ ?y }", [":cy", ":dee"]),
        ("SELECT ?y { ?y :knows* :cy }", [":ann", ":bob", ":cy"]),
        ("SELECT ?y { :bob :knows? ?y }", [":bob", ":cy"]),
        ("SELECT ?y { :ann :friend/:knows ?y }", [":cy", ":dee"]),
        ("SELECT ?y { :bob ^(:friend|:knows) ?y }", [":ann", ":ann"]),
        ("SELECT ?y { :dee !(^owl:sameAs) ?y }", [":cy"]),
        ("SELECT ?x { ?x a [ owl:unionOf ( :Student :Dog ) ] }", [":ann", ":rex"]),
        (
            "SELECT ?p ?c { :Person rdfs:subClassOf [ owl:onProperty ?p ; owl:someValuesFrom ?c ] }",
            [":parent :Human"],
        ),
        ("SELECT ?c { [] owl:unionOf ( :Dog ?c ) }", [":Cat"]),
        ("SELECT ?c { :Pet owl:equivalentClass/owl:unionOf/rdf:rest*/rdf:first ?c }", [":Cat", ":Dog"]),
        ("SELECT ?c { ?c rdfs:subClassOf :Person }", [":Person", ":Student", "owl:Nothing"]),
        ("SELECT ?c { :rex a ?c }", [":Dog", ":Pet", "owl:Thing"]),
        ("SELECT ?v { ?v a xsd:integer }", []),
        (
            "PREFIX a: <http://example.org/> PREFIX b: <http://example.org/> SELECT * { a:cy b:knows ?y }",
            [":dee"],
        ),
        ("CONSTRUCT { ?y :liked ?x . 1 :p ?x } { ?x :friend ?y }", [":bob :liked :ann", ":cy :liked :ann"]),
        ("CONSTRUCT WHERE { :cy :knows ?y }", [":cy :knows :dee"]),
    ],
)
def test_rows(kb, query, expected):
    assert sorted(rows(kb, query)) == expected


def test_order_is_by_value(kb):
    assert rows(kb, "SELECT ?n { VALUES ?n { 10 :a 9.5 UNDEF } } ORDER BY ?n") == ["-", ":a", "9.5", "10"]


def test_describe_gives_what_is_entailed(kb):
    assert {":ann :knows :bob", ":ann rdf:type :Person"} <= set(rows(kb, "DESCRIBE :ann"))
    assert rows(kb, "DESCRIBE * { ?x a :Student }") == rows(kb, "DESCRIBE :ann")


def test_existential_variables_need_no_name(kb):
    query = "SELECT ?x { ?x :parent ?y . ?y a :Human }"
    assert rows(kb, query) == []
    assert rows(kb, query, existential=True) == [":ann", ":bob"]
    assert rows(kb, "SELECT ?x { ?x :parent ?y FILTER(BOUND(?y)) }", existential=True) == []
    assert kb.sparql("ASK { :ann :parent ?y }", existential=True).status is Status.YES


def test_each_pattern_is_one_request(kb, monkeypatch):
    asked, answers = [], Session.answers
    monkeypatch.setattr(
        Session, "answers", lambda *given, **options: asked.append(1) or answers(*given, **options)
    )
    query = "SELECT * { ?x :knows ?y . ?x a :Person OPTIONAL { ?y :age ?n } FILTER EXISTS { ?y :knows ?z } }"
    assert len(kb.sparql(query)) == len(asked) == 3


def test_a_literal_has_the_spelling_of_its_own_triple():
    text = """@prefix : <urn:e:> . :low rdfs:subPropertyOf :least . :high rdfs:subPropertyOf :most .
    :a :low 3 ; :high 3.0 ; :odd "03"^^xsd:byte ; :lon -1.50 ; owl:sameAs :b .
    :c :low 3.00 ; a [ owl:onProperty :high ; owl:hasValue 4.0 ] ."""
    with KnowledgeBase(Text(text)) as kb:
        assert rows(kb, "SELECT * { :a :low ?l ; :high ?h ; :odd ?o }") == ['3 3.0 "03"^^xsd:byte']
        assert rows(kb, "SELECT * { :a :least ?l ; :most ?h }") == ["3 3.0"]
        assert rows(kb, "SELECT * { :b :low ?l ; :most ?h }") == ["3 3.0"]
        assert rows(kb, "SELECT * { :c :most ?h }") == ["4.0"]
        assert {":a :low 3", ":c :low 3.00"} <= set(rows(kb, "DESCRIBE :a :c"))
        assert rows(kb, "SELECT ?v { ?x :lon -1.5 , ?v } LIMIT 1") == ["-1.50"]


@pytest.mark.parametrize(
    ("query", "warning"),
    [
        ("SELECT * { ?x a :Persn }", "never mentions :Persn. Did you mean :Person?"),
        ("SELECT * { ?x :knows/:frend+ ?y }", "Did you mean :friend?"),
        ("SELECT * { ?x a :Person FILTER NOT EXISTS { ?x a :Studnt } }", "Did you mean :Student?"),
        ("SELECT * { ?x :knows ?y FILTER(?y = :bobb) }", "Did you mean :bob?"),
        ("SELECT * { ?x rdfs:subclassOf ?y }", "Did you mean rdfs:subClassOf?"),
        ("SELECT * { ?x a :friend }", ":friend is a property, but is used as a class"),
        ("SELECT * { ?x :Student ?y }", ":Student is a class, but is used as a property"),
        ("SELECT ?x { ?x :age ?age FILTER(?agee > 1) }", "gives ?agee a value"),
        ("SELECT * { ?x a/rdfs:subClassOf* :friend }", ":friend is a property, but is used as a class"),
        ("SELECT * { ?x a ?c VALUES ?c { :friend } }", ":friend is a property, but is used as a class"),
        ("SELECT * { BIND(:anne AS ?x) ?x :age ?age }", "Did you mean :ann"),
        ("SELECT * { ?x :age ?age FILTER(?age > '3'^^xsd:integr) }", "Did you mean xsd:integer"),
        ("SELECT * { ?x :age ?age { FILTER(?age > 1) } }", "?age is used outside the group"),
        ("SELECT ?age { { SELECT ?x { ?x :age ?age } } }", "?age is used outside the group"),
        ("SELECT * { ?x a :Person MINUS { ?y a :Student } }", "MINUS shares no variable"),
        ("SELECT * { GRAPH :g { ?x a :Person } }", "has no graph :g"),
        (r'SELECT * { ?x :name ?n FILTER(REGEX(?n, "\\bAnn")) }', r"XPath has no escape \b"),
    ],
)
def test_a_slip_is_warned_of(kb, query, warning):
    (note,) = kb.sparql(query).notes
    assert warning in note


@pytest.mark.parametrize(
    "query",
    [
        "CONSTRUCT { ?x :new ?k } { ?x a :Person VALUES ?k { :kind } }",
        "SELECT ?x { ?x :age ?n FILTER NOT EXISTS { ?y :age ?m FILTER(?m > ?n) } }",
        "SELECT ?x { ?x :age ?n OPTIONAL { ?y :age ?m FILTER(?m > ?n) } } ORDER BY ?m",
        "SELECT ?k (SUM(?n) AS ?s) (?s + 1 AS ?t) { ?x :age ?n } GROUP BY (STR(?x) AS ?k) ORDER BY ?t",
        "SELECT ?x { ?x :age ?n } GROUP BY ?x (?n + 1) HAVING (COUNT(*) > 0) ORDER BY ?n",
    ],
)
def test_a_sound_query_has_no_warning(kb, query):
    assert not kb.sparql(query).notes


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_a_query_file_takes_the_encodings_of_ontologies(kb, tmp_path, encoding):
    (tmp_path / "q.rq").write_text('SELECT ("é" AS ?é) {}', encoding=encoding)
    assert rows(kb, tmp_path / "q.rq") == ['"é"']


def test_inconsistency_gives_no_rows():
    with KnowledgeBase(Text("<urn:a> a owl:Nothing .")) as kb:
        for query in (
            "SELECT (COUNT(*) AS ?n) { ?x a ?c }",
            "ASK { ?x a xsd:int }",
            "ASK { VALUES ?x { 1 } }",
        ):
            found = kb.sparql(query)
            assert (found.status, found.rows) == (Status.INCONSISTENT, ())


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT * {\n ?x :p ?y .\n ?x ] ?z }", "query:3:5: ']' was not expected"),
        ("SELECT * { ?x :p ?y", "query:1:20: the query ends too soon"),
        ("SELECT * {\n ?x rfds:label ?y }", "query:2:5: unknown prefix rfds:"),
        ("INSERT DATA { :a :b :c }", "query:1:1: SPARQL Update"),
        ("SELECT ?x (COUNT(*) AS ?n) { ?x :p ?y }", "query:1:8: ?x is selected but not grouped"),
        ("SELECT * { ?x :p ?y BIND(1 AS ?y) }", "?y has a value already"),
        ("ASK { FILTER(:f(1)) }", "query:1:14: there is no function"),
        ("ASK { FILTER(COUNT(?x) > 1) }", "query:1:14: an aggregate"),
        ("SELECT (?n + 1 AS ?m) { ?x :p ?n } GROUP BY ?x", "?n is selected but not grouped"),
        ("SELECT * { x a :Person }", "query:1:12: 'x' was not expected here\nA variable is ?x"),
        ("ASK { FILTER(STRLENN('a')) }", "Did you mean STRLEN?"),
        ("ASK { FILTER(STRLEN('a', 1)) }", "query:1:14: STRLEN takes 1 argument"),
        ("ASK { _:b :p 1 OPTIONAL { _:b :p 2 } }", "query:1:27: _:b stands in two"),
        ("ASK { VALUES (?x ?y) { (1) } }", "query:1:24: this row of VALUES has 1 values"),
        (r"ASK { ?x :p '\d' }", r"query:1:14: \d is not an escape"),
        ("ASK " + "{" * 500 + "}" * 500, "nests too deeply"),
    ],
    ids=range(16),
)
def test_a_bad_query_says_where(kb, query, message):
    with pytest.raises(InputError) as error:
        kb.sparql(query)
    assert message in str(error.value)


def test_a_long_pattern_is_read(kb):
    assert kb.sparql("ASK { " + ":ann a :Person # again\n . # and\n" * 200 + "}")


def test_lubm_gives_the_published_rows(corpus):
    with KnowledgeBase(*lubm.files(corpus)) as kb:
        for number in range(1, 15):
            (file,) = (corpus / "ontologies/lubm/expected").glob(f"q{number:02}.tsv*")
            content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
            header, *expected = (line.split("\t") for line in content.decode().splitlines())
            found = kb.sparql(corpus / f"ontologies/lubm/queries/q{number:02}.rq")
            assert list(found.variables) == header
            assert sorted([term[1:-1] for term in row] for row in found.rows) == sorted(expected)
