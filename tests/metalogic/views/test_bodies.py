"""RQL, goals and SPARQL as the body of a view."""

import pytest
from engines import compiled_only

from metalogic import InputError, KnowledgeBase

AGED = "SELECT X FROM {X} x:age {A} WHERE"
BODIES = {
    f"{AGED} A > 21 AND A <= 27": "ben",
    f"{AGED} A = 21.0 OR NOT (A < 50)": "ana cy",
    f"{AGED} A <> 21": "ana ben",
    f"{AGED} A IN (21, 52)": "ana cy",
    f"{AGED} X NOT IN x:Student": "ana",
    f"{AGED} X = x:cy": "cy",
    f"{AGED} X != x:cy": "ana ben",
    f"{AGED} X NOT IN (SELECT Y FROM {{Y}} x:age {{B}}, {{Z}} x:age {{C}} WHERE C > A)": "ana",
    f"{AGED} X NOT IN (SELECT X FROM x:Person{{X}} MINUS SELECT X FROM x:Student{{X}})": "ben cy",
    "select X from {X} x:email {M} where M like '*@example.org'": "ana ben",
    'SELECT X FROM {X} x:email {M} WHERE M NOT LIKE "b*"': "ana cy",
    'SELECT X FROM {X} x:email {M} WHERE M LIKE "cy.example*"': "",
    "SELECT X FROM {X} x:responsible_for {Y; x:Employee}": "ana",
    "SELECT X FROM {x:ana} x:supervises . x:advises {X}": "cy",
    "SELECT M FROM {X} x:email {M}": "",
    "SELECT X FROM x:Person{X} MINUS SELECT X FROM {X} x:responsible_for": "cy",
    "x:Professor(X) ; x:advises(_, X)": "ana cy",
    "Student(INSTANCE), age(INSTANCE, A), swrlb:add(B, A, 5), B > 30": "ben",
    r"x:Person(X), \+ (x:responsible_for(X, _Y), \+ x:Employee(_Y))": "ana cy",
    "{ ?s a x:Student }": "ben cy",
    "SELECT ?s WHERE { ?s x:age ?a FILTER (?a > 21 && !(?a >= 52)) }": "ben",
    "SELECT ?s { ?s a x:Person MINUS { ?s x:supervises|x:advises [] } }": "cy",
    "SELECT ?s { { ?s a x:Person FILTER NOT EXISTS { ?s ^x:responsible_for ?o } } ?o x:age 21 }": "ana",
    "SELECT ?s { ?s a x:Person FILTER NOT EXISTS { ?o x:advises ?s } ?o x:age 27 }": "ana ben",
    "SELECT ?s { { ?s a x:Professor } UNION { ?s x:email ?m FILTER regex(?m, 'COM$', 'i') } }": "ana cy",
    "SELECT ?s { VALUES ?a { 21 27 } ?s x:age ?a FILTER (?s NOT IN (x:cy)) }": "ben",
    "SELECT ?s { ?s a x:Person MINUS { ?t a x:Student } }": "ana ben cy",
}
FAULTS = {
    "CLASS VIEW x:V": "needs ON or USE",
    "CLASS VIEW x:V ON": "expected a name",
    "TABLE VIEW x:V ON x:Student": "expected CLASS or PROPERTY",
    "CLASS VIEW owl:Thing ON x:Student": "new IRI of your own",
    "CLASS VIEW x:Student ON x:Person": "class or property of .*campus.ttl already",
    "CLASS VIEW x:V SET DOMAIN x:Student ON x:Person": "has no DOMAIN",
    "CLASS VIEW x:V USE": "USE needs a query",
    "CLASS VIEW x:V USE SELECT X, Y FROM {X} x:age {Y}": "selects 2 where 1 is needed",
    "CLASS VIEW x:V USE SELECT Z FROM {X} x:age": "FROM does not give it a value",
    f"CLASS VIEW x:V USE {AGED} B > 1": "FROM does not give B a value",
    "CLASS VIEW x:V USE x:age(X, Y)": "selects one variable",
    "CLASS VIEW x:V USE x:Student(X) ; x:Person(_Y)": r"unsafe.*\?X",
    r"CLASS VIEW x:V USE x:Student(X), \+ _A > 3": r"unsafe.*\?_A",
    "CLASS VIEW x:V USE x:Student(X) @ meta": "not supported here",
    "CLASS VIEW x:V USE SELECT ?s { ?s x:age ?a OPTIONAL { ?s x:email ?m } }": "cannot use OPTIONAL",
    "CLASS VIEW x:V USE SELECT ?s { ?s x:advises+ ?a }": "cannot use a path",
    "CLASS VIEW x:V USE SELECT ?s { ?s x:age }": "not expected",
    "PROPERTY VIEW x:v SET DOMAIN x:Student ON x:supervises": "x:Student is not compatible with x:Employee",
    "PROPERTY VIEW x:v SET RANGE x:Student SUBPROPERTYOF x:email ON x:advises": "with rdfs:Literal",
}


def test_bodies(kb, found):
    kb.add("\n".join(f"CREATE CLASS VIEW x:V{n} USE {body}" for n, body in enumerate(BODIES)))
    assert {body: " ".join(found(kb, f"x:V{n}(X)")) for n, body in enumerate(BODIES)} == BODIES


def test_a_refused_definition_has_a_place_and_loses_nothing(campus, found):
    with KnowledgeBase(campus / "campus.ttl", campus / "campus.views") as kb:
        before = kb.axioms()
        for text, cause in FAULTS.items():
            with pytest.raises(InputError, match=cause) as raised:
                kb.add(f"CREATE CLASS VIEW x:Fine ON x:Student\nCREATE {text}")
            assert raised.value.place[:2] == ("<added>", 2), text
            assert kb.axioms() == before
        assert found(kb, "x:Junior-Scientists(X)") == ["ben"]


@compiled_only
def test_domains_and_ranges_above_or_below_are_compatible(kb, found):
    kb.add("CREATE PROPERTY VIEW x:a SET DOMAIN x:Professor ON x:supervises")
    kb.add("CREATE PROPERTY VIEW x:b SET DOMAIN x:Person ON x:supervises")
    kb.add("CREATE PROPERTY VIEW x:c SET RANGE xsd:string ON x:email")
    kb.add("rdfs:range(x:age, xsd:integer)")
    kb.add("CREATE PROPERTY VIEW x:d SET RANGE xsd:byte ON x:age")
    assert found(kb, "x:a(X, _), x:b(X, _), x:c(X, _), x:d(X, _)") == ["ana"]
    with pytest.raises(InputError, match="xsd:string is not compatible"):
        kb.add("CREATE PROPERTY VIEW x:e SET RANGE xsd:string ON x:age")


def test_a_view_may_be_defined_over_itself(kb, found):
    kb.add("CREATE PROPERTY VIEW x:over USE x:responsible_for(X, Y) ; x:over(X, _Z), x:over(_Z, Y)")
    assert found(kb, "x:over(x:ana, Y)") == ["ben", "cy"]


def test_what_is_not_selected_may_have_no_name(kb, found, turtle):
    kb.add(
        "CREATE CLASS VIEW x:V USE SELECT X FROM {X} x:advises {Y; x:Student} MINUS SELECT X FROM x:Rich{X}"
    )
    kb.add("CREATE CLASS VIEW x:W USE x:responsible_for(_, X)")
    kb.add("CREATE CLASS VIEW x:Mailed USE x:email(X, _)")
    some = "a [ owl:onProperty {} ; owl:someValuesFrom x:PhD-Student ] ."
    kb.load(turtle(f"x:di {some.format('x:advises')} x:ed {some.format('[ owl:inverseOf x:advises ]')}"))
    assert found(kb, "x:V(X)") == ["ben", "di"]
    assert found(kb, "x:W(X)") == ["ben", "cy", "ed"]
    assert found(kb, "x:Mailed(X)") == ["ana", "ben", "cy"]
