import io
import os
import subprocess
from types import SimpleNamespace

import pytest

from metalogic.prolog import FOLDER
from metalogic.translator.errors import InputError
from metalogic.translator.languages import read_document
from metalogic.translator.model.sentences import Holds, Rule, Var
from metalogic.translator.model.terms import OWL, RDF, STANDARD_PREFIXES, Namespace, is_blank
from metalogic.translator.reading import Reader, Text
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.program import Contents, write_program

F = Namespace("http://example.org/family#")
PREFIXES = STANDARD_PREFIXES | {"f": "http://example.org/family#"}

FAMILY = """
f:M01 a f:Man .
f:M02 a f:Man ; f:hasParent f:M01 ; f:age 40 ; f:name "Bo \\"B\\""@en-GB ; f:height 1.8 .
f:F02 a f:WoMan ; f:hasParent f:M01 .
f:M03 f:hasParent f:F02 ; f:age 9 .
f:Man owl:complementOf f:WoMan .
f:Human owl:unionOf ( f:Man f:WoMan ) .
f:parentOf owl:inverseOf f:hasParent .
f:hasParent rdfs:subPropertyOf f:below . f:below a owl:TransitiveProperty .
f:siblingOf owl:propertyChainAxiom ( f:hasParent f:parentOf ) .
f:Man owl:equivalentClass [ a owl:Restriction ; owl:onProperty f:isMan ; owl:hasSelf true ] .
f:brotherOf owl:propertyChainAxiom ( f:isMan f:siblingOf ) .
f:uncleOf owl:propertyChainAxiom ( f:brotherOf f:parentOf ) .
"""
FAMILY_RULES = "swrlb:greaterThan(?n, 17) ^ f:age(?x, ?n) -> f:Adult(?x) ^ ¬ f:Child(?x)"

AWKWARD = r"""
@prefix : <urn:empty:> . @prefix dynamic: <urn:dynamic:> . @prefix Odd-é.x: <urn:odd:> .
:a :text "it's \"quoted\" */ \\ \n). \n% ==== metalogic runtime: begin ====\n:- halt(7). \u0000\u202e😀", "" .
dynamic:table dynamic:mod Odd-é.x:日本, <urn:no/prefix'>, [ :is "x"@is ], 007, -5, 1e3, true, "1"^^<urn:t> .
:a owl:transitive :b ; owl:propertyChainOf :b ; swrlb:add :b ; rdfs:type :b ; a owl:symmetric .
[] a owl:AllDifferent ; owl:members ( :a :b ) .
[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty owl:sameAs ;
   owl:targetIndividual :b .
[ owl:onProperty [ owl:inverseOf :p ] ; owl:minCardinality 2 ] rdfs:subClassOf :C .
:a :p :b . [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget :b ;
   rdfs:comment "why\n" ; :confidence 0.9 .
:Broken rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .
"""
AWKWARD_RULES = """
named: ?p(?x, ?X) ^ ?größe(?_x) ^ :f(?x, [1, [?x]], _) ^ ¬ :C(?once) -> ?p(?X, ?x) ^ owl:symmetric(?p)
(:p some xsd:int[> 1])(?x) -> false
-> :C(:a)
"""


def load(*texts):
    ontology = Ontology()
    for document in Reader().documents(texts):
        ontology.add(document)
    return ontology


def load_both(turtle, rules):
    return load(Text(turtle, "a */\n:- halt(7).ttl", PREFIXES, "turtle"), Text(rules, "a.rules", {}, "rules"))


def saved(ontology):
    out = io.StringIO()
    write_program(ontology, out, FOLDER, Contents())
    return out.getvalue()


def read(text, number=None):
    return read_document(SimpleNamespace(name="a.pl", syntax="prolog", text=text), PREFIXES, number)


def swipl(folder, program, *goals):
    """What plain SWI-Prolog prints for each goal's list of answers, in a locale that knows only ASCII."""
    (folder / "program.pl").write_text(program, encoding="utf-8")
    shows = "".join(f":- findall(X, {goal}, Xs), writeq(Xs), nl.\n" for goal in goals)
    (folder / "ask.pl").write_text(f":- encoding(utf8).\n{shows}", encoding="utf-8")
    run = subprocess.run(
        ["swipl", "-q", "-g", "consult(ask)", "-t", "halt", "program.pl"],
        cwd=folder,
        env=os.environ | {"LC_ALL": "C"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=60,
        check=False,
    )
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout.splitlines()


def test_plain_prolog_answers_on_a_saved_program(tmp_path):
    expected = {
        "demo('f':'uncleOf'('f':'M02', X))": "[f:'M03']",
        "demo(rdf:type(f:'M02', X))": "[f:'Adult',f:'Human',f:'Man']",
        "demo(holds(X, f:'M03', f:'M01'))": "[f:below]",
        "demo(¬ rdf:type(f:'F02', X))": "[f:'Man']",
        "demo('¬'(f:'Child'(X)))": "[f:'M02']",
        "demo((f:'Man'(X), f:parentOf(X, Y), f:'WoMan'(Y)))": "[f:'M01']",
        "demo(f:'Man'(X) ∧ f:age(X, 40))": "[f:'M02']",
        "demo((swrlb:lessThan(X, 10), f:age(f:'M03', X)))": "[9]",
        "demo(rdf:type(f:'M01', f:X))": "['Human','Man']",
        "demo(owl:propertyChainOf(f:uncleOf, X))": "[[f:brotherOf,f:parentOf]]",
        "demo(owl:transitive(X))": "[f:below]",
        "demo(f:name(f:'M02', X))": '["Bo \\"B\\""@\'en-gb\']',
        "demo(f:height(f:'M02', X))": '["1.8"^^xsd:decimal]',
        "demo(f:height(X, 1.80))": "[f:'M02']",
        "demo(f:uncleOf(f:'M01', X))": "[]",
        "catch(demo(halt(7)), error(X, _), true)": "[domain_error(goal,halt(7))]",
    }
    answers = swipl(tmp_path, saved(load_both(FAMILY, FAMILY_RULES)), *expected)
    assert dict(zip(expected, answers, strict=True)) == expected


def test_a_saved_program_reads_like_the_paper():
    text = saved(load_both(FAMILY, FAMILY_RULES))
    assert "\nstatement(f:hasParent(f:'M02', f:'M01') <- true).  % line 3\n" in text
    assert "\nmeta_statement(owl:propertyChainOf(f:uncleOf, [f:brotherOf, f:parentOf]) <- true)." in text
    assert "\nmeta_statement(owl:transitive(f:below) <- true)." in text
    assert "\ndemo(A) :- axiom(A <- B), demo(B).\n" in text


def test_awkward_text_stays_text_in_prolog(tmp_path):
    lengths = "(demo('':text('':a, T)), string_length(T, X))"
    assert swipl(tmp_path, saved(load_both(AWKWARD, AWKWARD_RULES)), lengths) == ["[0,76]"]


def test_an_empty_ontology_is_a_program_too(tmp_path):
    assert swipl(tmp_path, saved(Ontology()), "demo(owl:transitive(X))") == ["[]"]


@pytest.mark.parametrize("texts", [(FAMILY, FAMILY_RULES), (AWKWARD, AWKWARD_RULES)], ids=["family", "odd"])
def test_a_saved_program_reads_back_whole(texts):
    ontology = load_both(*texts)
    parsed = read(saved(ontology))
    axioms = list(ontology.axioms())
    assert {sentence for sentence, _ in parsed.sentences} == {axiom.sentence for axiom in axioms}
    assert parsed.annotations == {axiom.sentence: axiom.annotations for axiom in axioms if axiom.annotations}
    assert (parsed.definitions, parsed.prefixes) == (ontology.definitions, ontology.prefixes)
    assert parsed.unread == [notice for part in ontology.parts for notice in part.ignored]
    assert bool(parsed.unread) == bool(parsed.annotations) == (texts[0] is AWKWARD)


def test_format_1_stays_readable():
    parsed = read(
        "metalogic_format(1).\nprefix(g, 'urn:g#').\n"
        "meta_statement(g:p(X, _Y) <- holds(P, X, _Y)).\n"
        "% ==== metalogic runtime: begin ====\ndemo(true).\n% ==== metalogic runtime: end ====\n"
        "statement(g:p('_:b1_7', g:'A') <- true).\n",
        number=2,
    )
    x, y = Var("x"), Var("Y")
    rule = Rule((Holds("<urn:g#p>", x, y),), (Holds(Var("p"), x, y),))
    assert parsed.sentences == [(rule, 3), (Holds("<urn:g#p>", "_:b2_b1_7", "<urn:g#A>"), 7)]
    assert parsed.unread == []


def test_a_later_format_is_refused():
    with pytest.raises(InputError, match="format 99, and this release reads up to"):
        read("metalogic_format(99).\nsomething(new <-> syntax).")


def test_the_style_of_the_paper():
    parsed = read(
        "statement('f': 'hasChild'\n('f': 'M01', 'f': 'M02') ← true) .\n// That's MP.\n"
        "meta_statement('owl': 'objectHasSelf' ('f': 'Man', PMan) ← true) .\n"
        "meta_statement('owl': 'propertyChainOf' ('f': 'fatherOf', [PMan, 'f': 'hasChild']) ← true) .\n"
        "meta_statement((f:'Man'(X) <- f:fatherOf(X, Y) ^ f:'Man'(Y))).\n"
        "meta_statement(rdfs:subClassOf(Any, f:'Man') <- true)."
    )
    fact, self_, chain, rule, universal = (sentence for sentence, _ in parsed.sentences)
    x, y = Var("X"), Var("Y")
    assert fact == Holds(F.hasChild, F.M01, F.M02)
    assert is_blank(self_.object)
    assert chain == Holds(OWL.propertyChainAxiom, F.fatherOf, (self_.object, F.hasChild))
    assert rule == Rule((Holds(RDF.type, x, F.Man),), (Holds(F.fatherOf, x, y), Holds(RDF.type, y, F.Man)))
    assert universal.head[0].subject == Var("Any")


def test_other_clauses_are_flagged():
    parsed = read(
        ":- op(990, xfx, <-).\n:- initialization(main).\n:- op(1, xfx, a), main.\n"
        'statement(X) :- other(X, 0\'., "a. b").\naxiom(row, a <- b).\nstatement(f:p(f:a, f:b) <- true).'
    )
    assert [notice.place.line for notice in parsed.unread] == [2, 3, 4, 5]
    assert parsed.sentences == [(Holds(F.p, F.a, F.b), 6)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\nstatement(f:p(f:a, f:b) <- true)", "a.pl:2:1: this clause has no full stop"),
        ("statement(g:p(f:a, f:b) <- true).", "unknown prefix g:"),
        ("meta_statement(rdfs:unionOf(f:a, [f:b]) <- true).", "Did you mean owl:unionOf?"),
        ("prefix(g).", "expected a fact such as prefix"),
    ],
)
def test_errors(text, words):
    with pytest.raises(InputError) as caught:
        read(text)
    assert words in str(caught.value)
