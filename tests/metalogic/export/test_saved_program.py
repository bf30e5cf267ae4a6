"""What `translate` saves: short, answered by plain SWI-Prolog as by the whole table, and read back whole."""

import io
import os
import random
import re
import subprocess

import commands
import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, Generator, document

from metalogic import KnowledgeBase, Text
from metalogic.prolog import FOLDER

PREFIXES = {"e": "http://example.org/e#"}
PAPER = {
    "'rdf':'type'('f':'M02', X)": "[f:'Human',f:'Man']",
    "¬ 'rdf':'type'('f':'F02', X)": "[f:'Man']",
    "'f':'siblingOf'('f':'M02', X)": "[f:'F02',f:'M02']",
    "'f':'brotherOf'(X, 'f':'F02')": "[f:'M02']",
    "'f':'uncleOf'('f':'M02', X)": "[f:'M03']",
}


def turtle(text):
    return Text(text, "a.ttl", PREFIXES, "turtle")


def rules(text):
    return Text(text, "a.rules", PREFIXES, "rules")


def program(text):
    return Text(text, "a.pl", PREFIXES, "prolog")


def translated(kb, **options):
    out = io.StringIO()
    notices = kb.translate(out, **options)
    return out.getvalue(), [str(notice) for notice in notices]


def saved(*sources, **options):
    with KnowledgeBase(*sources, prefixes=PREFIXES) as kb:
        return translated(kb, **options)


def sentences_of(kb):
    """Each file has blank nodes of its own."""
    return {re.sub(r"_:b\w+", "_", repr(axiom.sentence)) for axiom in kb.axioms()}


@pytest.fixture
def swipl(tmp_path):
    def ask(text, *goals):
        """For each goal, the list of its values of X."""
        (tmp_path / "saved.pl").write_text(text, encoding="utf-8")
        shows = "".join(f":- findall(X, ({goal}), Xs), writeq(Xs), nl.\n" for goal in goals)
        (tmp_path / "ask.pl").write_text(f":- encoding(utf8).\n{shows}", encoding="utf-8")
        command = ["swipl", "-q", "-g", "consult(ask)", "-t", "halt", "saved.pl"]
        done = subprocess.run(
            command,
            cwd=tmp_path,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()

    return ask


@pytest.fixture(scope="module")
def family(request):
    return saved(request.config.rootpath / "tests/cases/family.ttl")[0]


def test_the_family_is_short_and_in_the_order_of_the_paper(family):
    lines = family.splitlines()
    assert len(lines) <= 600
    assert max(map(len, lines)) <= 120
    assert len([line for line in lines[:25] if line.startswith("demo(")]) == 5
    starts = [family.index(f"\n{text}") for text in ("statement(", "meta_statement(", "axiom(", "% ====")]
    assert starts == sorted(starts)
    assert "the paper's acip).\naxiom(holds(Q, Y, X) <- owl:inverseOf(P, Q) ∧ holds(P, X, Y))." in family
    assert "TransitiveProperty'(" not in family
    assert "\n% '_:x1' is f:isMan Self\n" in family


def test_plain_swipl_answers_the_queries_of_the_paper(family, swipl):
    assert swipl(family, *(f"demo({goal})" for goal in PAPER)) == list(PAPER.values())


def test_facts_can_be_added_and_the_file_loaded_again(family, swipl):
    uncle = "demo(f:uncleOf(f:'M02', X))"
    assert swipl(
        family + "statement(f:hasParent(f:a, f:'F02') <- true).\n",
        uncle,
        f"assertz(statement(f:hasParent(f:b, f:'F02') <- true)), {uncle}",
        f"retract(statement(f:hasParent(f:b, _) <- true)), consult(saved), {uncle}",
        "demo(clash), X = yes",
        "assertz(meta_statement(f:'Man'(f:'F02') <- true)), demo(clash), X = yes",
    ) == ["[f:'M03',f:a]", "[f:'M03',f:a,f:b]", "[f:'M03',f:a]", "[]", "[yes]"]


@pytest.mark.parametrize("line", ["demo(A) :- axiom(A <- B), demo(B).", "axiom(holds(P, Y, X) <- owl:inv"])
def test_the_clauses_that_are_shown_are_those_that_run(family, swipl, line):
    edited = family.replace("axiom(owl:inverseOf(Q, P)", "%").replace(f"\n{line}", "\n%")
    assert swipl(edited, "demo(f:parentOf(f:'F02', X))") == ["[]"]


def test_a_built_in_that_was_not_saved_is_an_error(family, swipl):
    caught = "catch(demo({}), error(existence_error(X, _), _), true)"
    assert (
        swipl(family, caught.format("swrlb:lessThan(1, 2)"), caught.format("xsd:int(1)")) == ["[builtin]"] * 2
    )
    text, _ = saved(turtle("e:a e:n 2 ."), rules("e:n(?x, ?n) ^ swrlb:add(?m, ?n, 0.5) -> e:m(?x, ?m)"))
    assert "swrlb_times" not in text
    goals = (
        "demo(e:m(e:a, X))",
        "demo((e:m(X, M), swrlb:lessThan(M, 3)))",
        caught.format('swrlb:upperCase(_, "a")'),
    )
    assert swipl(text, *goals) == ['["2.5"^^xsd:decimal]', "[e:a]", "[builtin]"]


def test_all_axioms_lets_the_schema_grow(swipl, tmp_path):
    source = tmp_path / "a.ttl"
    source.write_text("@prefix e: <http://example.org/e#> . e:a e:p e:b . e:b e:p e:c .")
    text = commands.run("translate", source, "--all-axioms").stdout
    assert text == saved(source, all_axioms=True)[0]
    more = "meta_statement(owl:transitive(e:p) <- true).\n"
    assert swipl(text + more, "demo(e:p(e:a, X))") == ["[e:b,e:c]"]
    assert "--all-axioms" in commands.run("translate", source, "--all-axioms", "--to", "owl", code=2).stderr


def test_all_axioms_are_the_rows_of_the_table(swipl):
    row = "copy_term(Head-Kept, X), numbervars(X, 0, _)"
    table = f":- use_module('{FOLDER / 'amp'}').\n"
    without_hints = (
        "convlist([A, G]>>(A = guard(_, G) -> G \\= unless(_), G \\= at_leisure ; G = A), Body, Kept)"
    )
    in_table = swipl(table, f"amp_axiom(_, _, Head, Body), {without_hints}, {row}")
    copied = "ignore(demo(clash)), standalone:axiom(Head <- Both), once(standalone:body(Body, Both))"
    assert swipl(saved(all_axioms=True)[0], f"{copied}, {without_hints}, {row}") == in_table
    assert in_table[0].count("holds(") > 300


@pytest.mark.parametrize("more", ["", "e:a e:q 1.50 ."], ids=["by spelling", "by value"])
def test_literals_come_back_as_they_went_in(swipl, more):
    text, _ = saved(turtle(f'e:a e:p "say \\"é\\"\\n", "x"@en-GB, -3, true, "" . {more}'))
    assert ("in_module(plain_literals" in text) == (not more)
    values = '["say \\"é\\"\\n", "x"@\'en-gb\', -3, true, ""]'
    goals = f"member(V, {values}), demo(e:p(X, V))", f"demo(e:p(e:a, V)), memberchk(V, {values}), X = 1"
    assert swipl(text, *goals, "demo(e:q(X, 1.5))") == [
        "[e:a,e:a,e:a,e:a,e:a]",
        "[1,1,1,1,1]",
        "[e:a]" if more else "[]",
    ]


@pytest.mark.parametrize("all_axioms", [False, True])
def test_the_users_own_axioms_run_and_are_kept(swipl, all_axioms):
    own = """
        prefix(e, 'http://example.org/e#').
        statement(e:likes(e:a, e:b) <- true).  meta_statement(e:mutual(e:likes, e:likedBack) <- true).
        axiom(Q(O, S) <- e:mutual(P, Q) ∧ P(S, O)).
    """
    text, _ = saved(program(own), all_axioms=all_axioms)
    assert swipl(text, "demo(e:likedBack(e:b, X))") == ["[e:a]"]
    with KnowledgeBase(program(own)) as before, KnowledgeBase(program(text)) as after:
        assert sentences_of(after) == sentences_of(before)
        assert after.notices == []


def test_an_axiom_that_is_added_to_the_table_is_the_users(family, swipl):
    added = "axiom(f:childOf(X, Y) <- f:parentOf(Y, X)).  % prp-inv1\n"
    text = family.replace("axiom(holds(Q, Y, X)", added + "axiom(holds(Q, Y, X)")
    assert swipl(text, "demo(f:childOf(f:'M03', X))") == ["[f:'F02']"]
    with KnowledgeBase(program(text.replace("\n", "\r\n"))) as kb:
        assert kb.query("f:childOf(f:M03, f:F02)")
        assert (len(list(kb.axioms())), kb.notices) == (14, [])


def test_groups_have_short_names_in_either_spelling():
    source = turtle(
        "[] a owl:AllDifferent ; owl:distinctMembers (e:a e:b) ."
        "[] a owl:AllDifferent ; owl:members (e:c e:d) ."
    )
    text, _ = saved(source)
    assert set(re.findall(r"_:x[0-9a-f]+'", text)) == {"_:x1'", "_:x2'"}
    with KnowledgeBase(source) as before, KnowledgeBase(program(text)) as after:
        assert sentences_of(after) == sentences_of(before)


def test_short_names_of_two_programs_stay_apart():
    texts = (
        saved(turtle(f"e:{name} owl:equivalentClass [ owl:onProperty e:p ; owl:hasValue e:{name}1 ] ."))[0]
        for name in "AB"
    )
    with KnowledgeBase(*(Text(text, f"{n}.pl", {}, "prolog") for n, text in enumerate(texts))) as kb:
        kb.add("e:p(e:x, e:A1)")
        assert (bool(kb.query("e:A(e:x)")), bool(kb.query("e:B(e:x)"))) == (True, False)


SOME = "[ owl:onProperty e:has ; owl:someValuesFrom e:{} ]"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("e:A rdfs:subClassOf e:B . e:B rdfs:subClassOf e:C . e:p rdfs:domain e:A . e:a e:p e:b .", None),
        (
            f"e:Plain rdfs:subClassOf e:Pizza, {SOME.format('Cheese')} ."
            f"e:Cheesy owl:equivalentClass [ owl:intersectionOf (e:Pizza {SOME.format('Cheese')}) ] .",
            "misses an inclusion that query finds: e:Plain below e:Cheesy$",
        ),
        (
            "e:a a [ owl:unionOf (e:A e:B) ] . e:A rdfs:subClassOf e:C . e:B rdfs:subClassOf e:C .",
            r"^a\.ttl:1: .* tries no cases, and may miss answers that query draws from .*e:A or e:B",
        ),
        (f"e:a a {SOME.format('B')} .", r"unnamed individual, such as e:has\(e:a, _\)$"),
        ("e:a a e:A, e:B . e:A owl:disjointWith e:B .", "the input is inconsistent"),
    ],
    ids=["nothing", "inclusion", "cases", "unnamed", "inconsistent"],
)
def test_a_warning_says_what_plain_swipl_will_miss(text, warning):
    _, warnings = saved(turtle(text))
    assert [bool(re.search(warning, each)) for each in warnings] == [True] * bool(warning), warnings


def test_pizza_misses_a_cheesy_margherita(corpus, swipl):
    text, warnings = saved(corpus / "ontologies/pizza/pizza.owl")
    above = "demo(rdfs:subClassOf('':'Margherita', '':X))"
    assert swipl(text, above) == ["['DomainConcept','Food','NamedPizza','Pizza']"]
    assert "below :CheeseyPizza" in warnings[0]
    assert re.search(r"% Below :CheeseyPizza: .*\n%     .*:Margherita,", text)


FEATURES = [(), ("self", "rules"), ("data", "rules"), ("some",), ("some", "data", "self"), ("cases", "rules")]
EVERYTHING = (
    "setof(P-S-O, demo(holds(P, S, O)), X)",
    "setof(P-S-O, demo(¬ holds(P, S, O)), X)",
    "demo(clash), X = clash",
)


def later_facts(seed):
    pick = random.Random(seed).choice
    names = [*INDIVIDUALS, "e:new"]
    classes = [re.sub(r":(\w+)", r":'\1'", name) for name in (*CLASSES, "e:New")]
    return "".join(
        f"statement({pick([*PROPERTIES, 'e:fresh'])}({pick(names)}, {pick(names)}) <- true).\n"
        f"statement(e:d({pick(names)}, {pick([1, 7])}) <- true).\n"
        f"meta_statement({pick(classes)}({pick(names)}) <- true).\n"
        for _ in range(2)
    )


@pytest.mark.parametrize("seed", range(int(os.environ.get("METALOGIC_SEEDS", "6"))))
def test_the_short_program_answers_as_the_whole_table_and_reads_back(seed, swipl):
    source = Text(
        document(Generator(seed, FEATURES[seed % len(FEATURES)]).axioms()), "a.ofn", {}, "functional"
    )
    with KnowledgeBase(source) as kb:
        short, whole = (translated(kb, all_axioms=choice)[0] for choice in (False, True))
        sentences = sentences_of(kb)
    assert short.count("\naxiom(") < whole.count("\naxiom(")
    assert not re.search(r"_:x[0-9a-f]{24}", short)
    answers = swipl(short + later_facts(seed), *EVERYTHING)
    assert answers == swipl(whole + later_facts(seed), *EVERYTHING)
    assert "e:i" in answers[0]
    with KnowledgeBase(program(short)) as kb:
        assert sentences_of(kb) == sentences
