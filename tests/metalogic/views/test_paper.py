"""Every example of Volz, Oberle and Studer, "Views for light-weight web ontologies"."""

import pytest

from metalogic import KnowledgeBase

BEN, CY = 'ben "ben@example.org"', 'cy "cy@example.com"'
MAILS = "SELECT DOMAIN, RANGE\nFROM x:PhD-Student{DOMAIN}.\n x:advises{Y}. x:email{RANGE}"
ADVISED = f"SET DOMAIN x:PhD-Student SET RANGE rdf:Literal SUBPROPERTYOF x:email USE {MAILS}"
SUPERVISING = "USE SELECT INSTANCE FROM {INSTANCE} x:supervises"
SETS = "USE (SELECT X FROM x:Student{{X}}) {} (SELECT X FROM x:Employee{{X}})"

CLASS_VIEWS = [
    ("USE SELECT Y FROM Student{X}.x:advises{Y}", "cy", ""),
    (
        """SUBCLASSOF x:Employee USE (SELECT X FROM x:Employee{X}) INTERSECT
           (SELECT X FROM x:PhD-Student{X}, {Y} x:advises {Z} WHERE X = Y)""",
        "ben",
        "Employee Person PhD-Student Student",
    ),
    (f"ON x:Employee {SUPERVISING}", "ana", "Employee Person"),
    (
        f"SUBCLASSOF x:Employee {SUPERVISING} WHERE INSTANCE IN (SELECT M FROM x:Employee{{M}})",
        "ana",
        "Employee Person",
    ),
    ("ON x:Student MINUS x:Employee", "cy", "Person Student"),
    ("ON x:Professor UNION x:PhD-Student", "ana ben", "Employee Person"),
    ("ON x:Student INTERSECT x:Employee", "ben", "Employee Person Student"),
    (SETS.format("MINUS"), "cy", "Person Student"),
    (SETS.format("UNION"), "ana ben cy", "Person"),
    (SETS.format("INTERSECT"), "ben", "Employee Person Student"),
]
PROPERTY_VIEWS = [
    ("USE SELECT X,Y FROM {X} x:email {Y}", ['ana "ana@example.org"', BEN, CY], "email"),
    (ADVISED, ['ben "cy@example.com"'], "email"),
    (f"{ADVISED} WHERE DOMAIN IN (SELECT M FROM x:PhD-Student{{M}} )", ['ben "cy@example.com"'], "email"),
    ("ON x:advises", ["ben cy"], "advises responsible_for"),
    ("SET DOMAIN x:Student ON x:email", [BEN, CY], "email"),
    (
        """SET DOMAIN x:Student SET RANGE rdf:Literal SUBPROPERTYOF x:email USE SELECT DOMAIN, RANGE
           FROM {DOMAIN} x:email {RANGE} WHERE DOMAIN IN (SELECT M FROM x:Student{M} )""",
        [BEN, CY],
        "email",
    ),
    ("ON x:advises UNION x:supervises", ["ana ben", "ben cy"], "responsible_for"),
    ("ON x:responsible_for MINUS x:advises", ["ana ben"], "responsible_for"),
    ("ON x:responsible_for INTERSECT x:advises", ["ben cy"], "advises responsible_for"),
    ("ON x:email USE SELECT DOMAIN, RANGE FROM {DOMAIN} x:advises, {Z} x:email {RANGE}", [BEN], "email"),
]


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def shared(request, campus):
    with KnowledgeBase(campus / "campus.ttl", engine=request.param) as opened:
        yield opened


@pytest.fixture
def kb(shared):
    with shared.assuming():
        yield shared


@pytest.mark.parametrize(("definition", "members", "above"), CLASS_VIEWS)
def test_class_views(kb, found, definition, members, above):
    kb.add(f"CREATE CLASS VIEW x:V {definition}")
    assert found(kb, "x:V(X)") == members.split()
    assert found(kb, "rdfs:subClassOf(x:V, C)") == above.split()


@pytest.mark.parametrize(("definition", "pairs", "above"), PROPERTY_VIEWS)
def test_property_views(kb, found, definition, pairs, above):
    kb.add(f"CREATE PROPERTY VIEW x:v {definition}")
    assert found(kb, "x:v(X, Y)") == pairs
    assert found(kb, "rdfs:subPropertyOf(x:v, P)") == above.split()


def test_a_union_with_no_common_superclass_lies_only_above_its_parts(kb, found):
    kb.add("x:Robot(x:r2)")
    kb.add("CREATE CLASS VIEW x:V ON x:Professor UNION x:Robot")
    assert found(kb, "rdfs:subClassOf(x:V, C)") == []
    assert found(kb, "rdfs:subClassOf(C, x:V)") == ["Professor", "Robot"]


def test_an_intersection_lies_above_what_is_in_both(kb, found):
    kb.add("CREATE CLASS VIEW x:V ON x:Student INTERSECT x:Employee")
    assert found(kb, "rdfs:subClassOf(C, x:V)") == ["PhD-Student"]


def test_a_renaming_has_the_domain_of_its_base(kb, found):
    kb.add("CREATE PROPERTY VIEW x:v ON x:supervises")
    assert found(kb, "rdfs:domain(x:v, C)") == ["Employee", "Person"]
    assert found(kb, "owl:equivalentProperty(x:v, P)") == ["supervises"]


def test_subpropertyof_is_a_real_axiom(kb, found):
    kb.add(f"CREATE PROPERTY VIEW x:mails_of_advised {ADVISED}")
    assert found(kb, "x:email(x:ben, M)") == ['"ben@example.org"', '"cy@example.com"']
