"""`materialize` with the declarations that OWL tools need."""

import io
import re

from commands import run

from metalogic import KnowledgeBase, Text


def lines(turtle, *others, **options):
    out = io.BytesIO()
    with KnowledgeBase(Text(turtle, prefixes={"": "urn:e#"}), *others) as kb:
        kb.materialize(out, **options)
    return out.getvalue().decode().splitlines()


def added(turtle, *others, **options):
    """The lines that the option adds, each once, as "name Kind"."""
    plain, declared = (lines(turtle, *others, declarations=flag, **options) for flag in (False, True))
    assert len(set(declared[len(plain) :])) == len(declared) - len(plain)
    assert not set(plain) & set(declared[len(plain) :])
    return {" ".join(re.findall(r"#(\w+)>", line)[::2]) for line in declared[len(plain) :]}


def test_inferred_triples_get_the_declarations_of_the_names_that_they_use():
    turtle = """:p a owl:ObjectProperty ; rdfs:subPropertyOf :q ; rdfs:domain :A . :q a owl:ObjectProperty .
        :d rdfs:subPropertyOf :e . :e a owl:DatatypeProperty . :Unused a owl:Class .
        :note rdfs:subPropertyOf :remark . :note a owl:AnnotationProperty . :remark a owl:AnnotationProperty .
        :a :p :b ; :d "1"^^:T ; :note "n" ."""
    assert added(turtle, inferred_only=True) == {
        "q ObjectProperty",
        "e DatatypeProperty",
        "remark AnnotationProperty",
        "A Class",
        "T Datatype",
    }


def test_undeclared_names_get_the_kind_that_their_use_shows():
    turtle = """:A a owl:Class ; :note "n" ; rdfs:label "l" ; owl:hasKey (:key) ; rdfs:subClassOf
        [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom [ owl:unionOf (:B :C) ] ] ,
        [ a owl:Restriction ; owl:onProperty :d ; owl:allValuesFrom :T ] .
        :d a owl:DatatypeProperty . :key rdfs:range xsd:int . :a :age 3 ; :knows :b .
        [ a owl:AllDisjointClasses ; owl:members (:D :E :B) ] .
        [ a owl:AllDifferent ; owl:members (:a :b) ] ."""
    assert added(turtle) == {
        *(f"{name} Class" for name in "BCDE"),
        *("p ObjectProperty", "knows ObjectProperty", "key DatatypeProperty", "age DatatypeProperty"),
        *("note AnnotationProperty", "T Datatype"),
    }


def test_a_property_that_only_a_rule_derives_is_told_by_its_values():
    rule = Text("@prefix : <urn:e#> .\n:age(?x, ?n) -> :years(?x, ?n)")
    assert added(":a :age 3 .", rule, inferred_only=True) == {"years DatatypeProperty"}


def test_the_command_writes_them_in_any_syntax(tmp_path):
    (tmp_path / "a.ttl").write_text("@prefix : <urn:e#> . :p rdfs:subPropertyOf :q . :a :p :b .")
    out = run(
        "materialize", tmp_path / "a.ttl", "--inferred-only", "--declarations", "--format", "turtle"
    ).stdout
    assert ":q a owl:ObjectProperty" in out
