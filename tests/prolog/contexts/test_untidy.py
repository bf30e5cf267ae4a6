"""Input outside OWL 2 DL, and size, change no answer: a large schema is put to the contexts first."""

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIX = "@prefix : <urn:e:> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .\n"
PADDING = "".join(f"<urn:f:{number}> rdfs:subClassOf <urn:f:all> .\n" for number in range(300))
GROUP = "[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ."


@pytest.fixture(scope="module", params=["", PADDING], ids=["small", "large"])
def kb(request):
    with KnowledgeBase(Text(PREFIX + request.param)) as kb:
        yield kb


def shown(kb, rows):
    return {" ".join(map(kb.show, row)) for row in rows if not any("urn:f:" in term for term in row)}


GOALS = {
    "an unsatisfiable class lies below the bottom": (
        ":A rdfs:subClassOf :B, :C . :B owl:disjointWith :C .",
        "rdfs:subClassOf(:A, C)",
        {":B", ":C", "owl:Nothing"},
    ),
    "the ends of the top property are individuals": (
        "owl:Thing rdfs:subClassOf :A . :a owl:topObjectProperty :b . :c owl:topObjectProperty :d .",
        ":A(X)",
        {":a", ":b", ":c", ":d"},
    ),
    "individuals that merge share a disjoint class": (
        f"{GROUP} :p a owl:FunctionalProperty . :x :p :a, :b . :a a :A . :b a :D .",
        ":A(X)",
        {":a", ":b"},
    ),
    "a literal identifies along an undeclared property": (
        ':p a owl:InverseFunctionalProperty . :a :p "x" ; a :A . :b :p "x" .',
        ":A(X)",
        {":a", ":b"},
    ),
    "a literal identifies along a subproperty": (
        ":p a owl:InverseFunctionalProperty . :q a owl:DatatypeProperty ; rdfs:subPropertyOf :p ."
        ' :B rdfs:subClassOf [ owl:onProperty :q ; owl:hasValue "x" ] . :a a :A, :B . :b a :B .',
        ":A(X)",
        {":a", ":b"},
    ),
    "another name for a class": (":a a :A . :A owl:sameAs :B .", "rdf:type(:a, C)", {":A", ":B"}),
    "another name for a superclass": (
        ":A rdfs:subClassOf :B . :B owl:sameAs :C .",
        "rdfs:subClassOf(:A, C)",
        {":B", ":C"},
    ),
    "a class that is the same as the bottom": (
        ":A rdfs:subClassOf :B . :B owl:sameAs owl:Nothing .",
        "rdfs:subClassOf(:A, owl:Nothing)",
        {""},
    ),
    "a class that is the same as a blank one": (
        ":a a _:k . _:k owl:sameAs :B . :B a owl:Class .",
        ":B(X)",
        {":a"},
    ),
    "the only member is a value, which is not shown": (':p rdfs:range :A . :a :p "x" .', ":A(X)", set()),
    "a class of everything": ("owl:Thing rdfs:subClassOf :A .", "owl:equivalentClass(:A, C)", {"owl:Thing"}),
    "a rule equates two classes": (
        ":A rdfs:subClassOf :B . :C rdfs:subClassOf :D . :a :p :b . :x a swrl:Variable . [] a swrl:Imp ;"
        " swrl:body ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :p ;"
        " swrl:argument1 :x ; swrl:argument2 :b ]) ;"
        " swrl:head ([ a swrl:SameIndividualAtom ; swrl:argument1 :B ; swrl:argument2 :C ]) .",
        "rdfs:subClassOf(:A, :D)",
        {""},
    ),
    "a name with no facts is in a class either way": (
        ":C rdfs:subClassOf :A . [ owl:complementOf :C ] rdfs:subClassOf :A ."
        " :p a owl:InverseFunctionalProperty . :b :p 1 .",
        ":A(:a)",
        {""},
    ),
    "a name with no facts is in the range of the top property": (
        "owl:topObjectProperty rdfs:range :A .",
        ":A(:a)",
        {""},
    ),
    "a name with no facts is in the definition of the top class": (
        "owl:Thing owl:unionOf (owl:Nothing :A) . :p a owl:InverseFunctionalProperty . :b :p 1 .",
        ":A(:a)",
        {""},
    ),
    "a name with no facts is spoken of by an individual": (
        ":b a [ owl:onProperty owl:topObjectProperty ; owl:allValuesFrom :A ] .",
        ":A(:a)",
        {""},
    ),
    "an annotation with a logic of its own": (
        ":p a owl:AnnotationProperty, owl:SymmetricProperty . :A rdfs:subClassOf :B . :C :p :B .",
        "rdfs:subClassOf(:A, C), :p(C, D)",
        {":B :C"},
    ),
}


@pytest.mark.parametrize(("text", "goal", "expected"), GOALS.values(), ids=GOALS)
def test_the_answers(kb, text, goal, expected):
    with kb.assuming(Text(PREFIX + text)):
        answers = kb.query(goal)
        assert (answers.status, shown(kb, answers.rows)) == (Status.YES, expected)


HIERARCHIES = {
    "a disjoint class that is proved by cases": (
        f"{GROUP} :U rdfs:subClassOf [ owl:unionOf (:V :W) ] . :V owl:disjointWith :U ."
        " :W rdfs:subClassOf :A . :S rdfs:subClassOf :U .",
        {":U :W", ":U :A", ":W :A", ":S :U", ":S :W", ":S :A"},
    ),
    "individuals that merge share a disjoint class": (
        f"{GROUP} :p a owl:FunctionalProperty . :x :p :a, :b . :a a :A . :b a :A . :D rdfs:subClassOf :A .",
        {":D :A"},
    ),
    "an individual speaks of everything": (
        ":a a [ owl:onProperty owl:topObjectProperty ; owl:allValuesFrom :A ] . :B a owl:Class .",
        {"owl:Thing :A", ":B :A"},
    ),
    "equal classes are properties too": (
        ":A rdfs:subClassOf :C ; rdfs:subPropertyOf :r ; owl:sameAs :B ."
        " :B a owl:Class, owl:ObjectProperty .",
        {":A :B", ":B :A", ":A :C", ":B :C", ":A :r", ":B :r"},
    ),
    "a declared property is the same as another": (
        ":p rdfs:subPropertyOf :r . :q a owl:ObjectProperty ; owl:sameAs :p .",
        {":p :r", ":q :r", ":p :q", ":q :p"},
    ),
}


@pytest.mark.parametrize(("text", "expected"), HIERARCHIES.values(), ids=HIERARCHIES)
def test_the_hierarchies(kb, text, expected):
    with kb.assuming(Text(PREFIX + text)):
        found = kb.classify()
        pairs = [*found.subclass_pairs(all=True), *found.subproperty_pairs(all=True)]
        assert (found.status, shown(kb, pairs)) == (Status.YES, expected)


def test_an_ill_typed_fact_leaves_consistency_open(kb):
    with kb.assuming(Text(PREFIX + ':a :d "x"^^xsd:integer .')):
        assert kb.consistent().status is kb.classify().status is Status.UNKNOWN


def test_a_name_is_not_two_values(kb):
    with kb.assuming(Text(PREFIX + ":a owl:sameAs 1, 2 .")):
        assert kb.consistent().status is kb.classify().status is Status.INCONSISTENT


def test_another_name_for_a_datatype_leaves_consistency_open(kb):
    with kb.assuming(Text(PREFIX + ':p rdfs:range :T . :T owl:sameAs xsd:integer . :a :p "x" .')):
        assert kb.consistent().status is Status.UNKNOWN
