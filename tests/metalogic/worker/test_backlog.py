"""The worker gets annotation assertions only for a question that can see them, and answers are the same."""

import pytest

from metalogic import KnowledgeBase, Status, Text
from metalogic.translator.model.annotations import SURE_FORMS, is_doubtful
from metalogic.translator.model.terms import literal
from metalogic.worker import backlog, wire

NOTES = 60
BASE = """
:note a owl:AnnotationProperty . :aside a owl:AnnotationProperty ; rdfs:subPropertyOf :note .
:A a owl:Class ; rdfs:subClassOf :B . :p a owl:ObjectProperty . :a a :A ; :p :b .
""" + "".join(
    f':n{n} :note :v{n} ; :aside "x{n}" ; rdfs:label "l{n}", "{n}"^^xsd:integer .\n' for n in range(NOTES)
)


def text(more="", base=BASE):
    return Text(base + more, prefixes={"": "urn:e#"}, syntax="turtle")


@pytest.fixture
def sent(monkeypatch):
    """How many triples of a property have gone to the worker."""
    blocks, request = [], wire.block_request
    monkeypatch.setattr(backlog, "SMALL_BLOCK", 0)
    monkeypatch.setattr(wire, "block_request", lambda block: blocks.append(block) or request(block))
    return lambda name: sum(
        len(list(each.pairs())) for each in blocks if each.predicate.endswith(f"#{name}>")
    )


def test_each_question_gets_what_it_can_see(sent):
    with KnowledgeBase(text()) as kb:
        assert kb.consistent().status is Status.YES
        kb.classify()
        assert len(kb.query(":B(X), :p(X, Y)")) == 1
        assert not kb.notices
        assert kb.why(":B(:a)").status is Status.YES
        assert [sent(name) for name in ("note", "aside", "label")] == [1, 1, 1]
        assert len(kb.query(":note(X, Y)")) == 2 * NOTES
        assert [sent(name) for name in ("note", "aside", "label")] == [NOTES, NOTES, 1]
        assert len(kb.query("holds(P, :n7, 7)")) == 1


def test_rdf_semantics_sends_everything(sent):
    with KnowledgeBase(text(":note rdfs:range :C ."), semantics="rdf") as kb:
        assert kb.query(":C(:v7)").status is Status.YES


@pytest.mark.parametrize(
    "force",
    [
        ":note a owl:ObjectProperty ; rdfs:domain :C .",
        "[ owl:onProperty :note ; owl:hasValue :v7 ] rdfs:subClassOf :C .",
        "[ owl:onProperty :note ; owl:hasValue 'x7' ] rdfs:subClassOf :C .",
        ":note owl:equivalentProperty :p . :p rdfs:domain :C .",
        ":note owl:inverseOf :p . :p rdfs:range :C .",
        ":p owl:propertyChainAxiom (:note :q) ; rdfs:domain :C . :v7 :q :w .",
        ":f a owl:FunctionalProperty . :k :f :note, :p . :p rdfs:domain :C .",
        ":aside a owl:FunctionalProperty, owl:ObjectProperty . :k :aside rdfs:label, :p .:p rdfs:domain :C .",
    ],
)
def test_an_annotation_with_logical_force_is_sent(sent, force):
    with KnowledgeBase(text(force)) as kb:
        before = kb.query(":C(:n7)").status
        kb.query("holds(P, :n7, V)")
        assert before is kb.query(":C(:n7)").status is Status.YES


def test_force_that_comes_later_or_in_a_scope(sent):
    with KnowledgeBase(text()) as kb:
        assert kb.query(":A(:n7)").status is Status.NO
        for _ in range(3):
            with kb.assuming(Text(":note(?x, :v7) -> :A(?x)")):
                assert kb.query(":A(:n7)").status is Status.YES
            assert kb.query(":A(:n7)").status is Status.NO
        assert sent("note") < 2 * NOTES
        with kb.assuming(text(base=":z a :A .")):
            assert len(kb.query("rdfs:label(X, Y)")) == 2 * NOTES
        assert len(kb.query("rdfs:label(X, Y)")) == 2 * NOTES


def test_retraction_reaches_what_was_not_sent(sent):
    with KnowledgeBase(text()) as kb:
        assert kb.consistent().status is Status.YES
        assert kb.retract(":note(:n7, :v7)") == kb.retract(":note(:n0, :v0)") == 1
        assert len(kb.query(":note(X, Y)")) == 2 * NOTES - 2


def test_a_property_that_loses_its_declaration_is_sent(sent):
    with KnowledgeBase(text(":note rdfs:range :C .", BASE.replace("; rdfs:subPropertyOf :note", ""))) as kb:
        assert kb.query(":C(:v7)").status is Status.NO
        assert kb.retract("owl:AnnotationProperty(:note)") == 1
        assert kb.query(":C(:v7)").status is Status.YES


def test_an_ill_typed_value_still_gets_its_warning(sent):
    with KnowledgeBase(text(':z rdfs:label "many"^^xsd:integer .')) as kb:
        (notice,) = kb.notices
        assert "ill-typed" in notice.cause and notice.place.line == BASE.count("\n") + 1
        assert sent("label") == 2


def test_the_sure_forms_are_well_typed():
    days = (
        f"{year}-{month:02}-{day:02}" for year in (1000, 2023) for month in range(14) for day in range(33)
    )
    texts = [*days, "true", "1", "-0", "+1.50", "1.", "a b", "", "9" * 18]
    texts += (f"2024-02-28T{time}" for time in ("23:59:59Z", "00:00:00", "25:00:00", "10:60:00"))
    sure = [value for kind in SURE_FORMS for each in texts if not is_doubtful(value := literal(each, kind))]
    with KnowledgeBase(text(base=f":p a owl:DatatypeProperty . :a :p {', '.join(sure)} .")) as kb:
        assert len(sure) > 2 * 365 and not kb.notices


def test_goals_about_the_vocabulary_get_the_same_answers_without_annotations(sent):
    goals = [
        *("owl:Thing(X)", "owl:Thing(:n7)", "rdf:type(:n7, C)", "rdf:Property(P)", "owl:NamedIndividual(X)"),
        *("rdfs:subPropertyOf(P, Q)", "rdfs:subClassOf(C, D)", "rdfs:domain(P, C)", "rdfs:Class(C)"),
    ]
    with KnowledgeBase(text()) as kb:

        def outcomes():
            found = (kb.query(goal, all=everything) for goal in goals for everything in (False, True))
            return [(each.status, set(each.rows)) for each in found]

        before = outcomes()
        assert sent("note") == 1
        kb.query("holds(P, :n7, V)")
        assert sent("note") == NOTES and outcomes() == before


def test_an_obo_file_is_classified_without_its_annotations(sent):
    stanza = '[Term]\nid: Z:{0}\nname: n{0}\ndef: "d{0}" [A:{0}]\nis_a: Z:{1}\nis_obsolete: false\n'
    with KnowledgeBase(Text("".join(stanza.format(n, n + 1) for n in range(40)), syntax="obo")) as kb:
        assert len(kb.classify().labels) == 40 and not kb.notices
        assert kb.query("rdfs:subClassOf(Z:30, Parent)").status is Status.YES
        (part,) = kb._open.ontology.parts
        assert part.deferred and not any(each.is_read for each in part.deferred)
        assert kb.query("obo:IAO_0000115(Z:30, D)").rows == (('"d30"',),)
        assert sum(each.is_read for each in part.deferred) == 1
