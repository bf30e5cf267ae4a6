"""Annotations give no types, individuals or clashes, unless the semantics is rdf."""

import io
import subprocess

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text, suites

PREFIXES = {"": "http://example.org/e#"}
NOTE = ":note a owl:AnnotationProperty ."
TYPED = ':note rdfs:domain :C . :a :note "x" .'


def turtle(text):
    return Text(text, "in.ttl", PREFIXES, "turtle")


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def bases(request):
    with (
        KnowledgeBase(prefixes=PREFIXES, engine=request.param) as direct,
        KnowledgeBase(prefixes=PREFIXES, engine=request.param, semantics="rdf") as rdf,
    ):
        yield direct, rdf


# The input, a goal, and its status under direct and under rdf.
CASES = {
    "domain": (f"{NOTE} {TYPED}", ":C(:a)", "no", "yes"),
    "range": (f"{NOTE} :note rdfs:range :C . :a :note :b .", ":C(:b)", "no", "yes"),
    "data range": (
        f'{NOTE} :note rdfs:range xsd:string . :a :note "x"@de .',
        ":note(:a, _)",
        "yes",
        "inconsistent",
    ),
    "built in": ('rdfs:label rdfs:domain :C . :a rdfs:label "x" .', ":C(:a)", "no", "yes"),
    "no individual": (":A a owl:Class ; :text 1 .", "owl:Thing(X)", "no", "yes"),
    "subproperty": (f'{NOTE} :sub rdfs:subPropertyOf :note . :a :sub "x" .', ':note(:a, "x")', "yes", "yes"),
    "undeclared superproperty": (
        f"{NOTE} :note rdfs:subPropertyOf :up . :a :note 1 .",
        ":up(:a, 1)",
        "yes",
        "yes",
    ),
    "undeclared subproperty": (f"{TYPED} :note rdfs:subPropertyOf rdfs:comment .", ":C(:a)", "no", "yes"),
    "inherited by a data property": (
        f"{NOTE} :note rdfs:domain :C . :d a owl:DatatypeProperty ; rdfs:subPropertyOf :note . :a :d 1 .",
        ":C(:a)",
        "no",
        "yes",
    ),
    "inherited from an object property": (
        f"{NOTE} :p a owl:ObjectProperty ; rdfs:domain :C . :note rdfs:subPropertyOf :p . :a :note :b .",
        ":C(:a)",
        "no",
        "yes",
    ),
    "declared as both": (f"{NOTE} :note a owl:DatatypeProperty . {TYPED}", ":C(:a)", "yes", "yes"),
    "undeclared": (TYPED, ":C(:a)", "yes", "yes"),
    "only on the header": (f":a a owl:Ontology . {TYPED}", ":C(:a)", "no", "yes"),
    "only on classes": (
        ':A a owl:Class ; :text "x"@de . :text rdfs:range xsd:string .',
        ":text(:A, _)",
        "yes",
        "inconsistent",
    ),
    "classes as individuals": (f":a a owl:Class . {TYPED}", ":C(:a)", "yes", "yes"),
    "by cases": (
        f"{NOTE} :note rdfs:domain :C . :p a owl:ObjectProperty ; rdfs:subPropertyOf :note ."
        ":a a [ owl:unionOf ([ owl:onProperty :p ; owl:someValuesFrom :A ] :C) ] .",
        ":C(:a)",
        "no",
        "yes",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_each_semantics_has_its_reading(bases, case):
    text, goal, *expected = CASES[case]
    for kb, status in zip(bases, expected, strict=True):
        with kb.assuming(turtle(text)):
            assert kb.query(goal).status == status


def test_a_later_declaration_changes_the_reading():
    with KnowledgeBase(turtle(TYPED), prefixes=PREFIXES) as kb:
        assert kb.query(":C(:a)")
        with kb.assuming(turtle(NOTE)):
            assert kb.query(":C(:a)").status is Status.NO
            with kb.assuming(turtle(":note a owl:DatatypeProperty .")):
                assert kb.query(":C(:a)")
            assert kb.query(":C(:a)").status is Status.NO
        assert kb.query(":C(:a)")
        kb.add("owl:AnnotationProperty(:note)")
        assert kb.query(":C(:a)").status is Status.NO


def test_a_justification_is_found_under_the_same_semantics():
    with KnowledgeBase(turtle(f"{NOTE} {TYPED}"), prefixes=PREFIXES, semantics="rdf") as kb:
        (axioms,) = kb.why(":C(:a)").proofs[0].justifications
    assert len(axioms) == 2


def test_an_unknown_semantics_is_refused():
    with pytest.raises(InputError, match="no semantics 'owl'"):
        KnowledgeBase(semantics="owl")


@pytest.mark.parametrize(("semantics", "code"), [("direct", 1), ("rdf", 0)])
def test_a_saved_program_keeps_its_semantics(tmp_path, semantics, code):
    text, path = io.StringIO(), tmp_path / "saved.pl"
    with KnowledgeBase(turtle(f"{NOTE} {TYPED}"), prefixes={"e": PREFIXES[""]}, semantics=semantics) as kb:
        kb.translate(text)
    path.write_text(text.getvalue(), encoding="utf-8")
    run = subprocess.run(["swipl", "-q", "-g", "demo(e:'C'(e:a))", "-t", "halt", path], capture_output=True)
    assert run.returncode == code
    with KnowledgeBase(path, semantics=semantics) as kb:
        assert kb.query("e:C(e:a)").status.exit_code == code


def test_a_suite_chooses_its_semantics(tmp_path):
    path = tmp_path / "suite.toml"
    path.write_text(
        f'semantics = "rdf"\nprefixes = {{ "" = "{PREFIXES[""]}" }}\n'
        f"[[check]]\nname = 'typed'\ngiven = '{NOTE} {TYPED}'\nquery = ':C(:a)'\nholds = true\n"
    )
    (result,) = suites.run(suites.read(path), semantics="direct").results
    assert result.outcome is suites.Outcome.PASSED
