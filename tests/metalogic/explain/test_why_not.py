"""Why a goal has no answer: where each attempt stops, what is almost right, and what would mend it."""

import os
import random
import re
from contextlib import contextmanager

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, E, Generator, document

from metalogic import InputError, KnowledgeBase, Status, Text

PREFIXES = f"""@prefix e: <{E}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
ADULT = "e:Person(?p) ^ e:age(?p, ?a) ^ swrlb:greaterThanOrEqual(?a, 18) -> e:Adult(?p)"
UNCLE = "e:hasParent(?x, ?y) ^ e:hasBrother(?y, ?z) -> e:hasUncle(?x, ?z)"
PARENT = """e:Parent owl:equivalentClass
    [owl:intersectionOf (e:Person [owl:onProperty e:hasChild; owl:someValuesFrom e:Person])] ."""
TEEN = """[owl:onProperty e:age; owl:someValuesFrom [a rdfs:Datatype; owl:onDatatype xsd:integer;
    owl:withRestrictions ([xsd:minExclusive 12] [xsd:maxExclusive 20])]] rdfs:subClassOf e:Teen ."""
SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")))


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes={"e": E}) as kb:
        yield kb


@pytest.fixture
def why_not(kb):
    """Asks of some Turtle and rules, and checks every suggestion."""

    def ask(goal, turtle, *rules, limit=3):
        with given(kb, PREFIXES + turtle, rules):
            result = kb.why_not(goal, limit=limit)
            check_suggestions(kb, goal, result)
            return result

    return ask


@contextmanager
def given(kb, text, rules=()):
    with kb.assuming(Text(text)):
        for rule in rules:
            kb.add(rule)
        yield


def every(attempts):
    for attempt in attempts:
        yield attempt
        yield from every(attempt.deeper)


def check_suggestions(kb, goal, result):
    suggested = {
        attempt.suggestion: attempt.caveat for attempt in every(result.attempts) if attempt.suggestion
    }
    for facts, caveat in suggested.items():
        assert status_with(kb, goal, facts) is (Status.INCONSISTENT if caveat else Status.YES), (goal, facts)
        for spared in facts if len(facts) > 1 else ():
            others = [fact for fact in facts if fact != spared]
            assert status_with(kb, goal, others) is not Status.YES, (goal, facts, spared)
    return len(suggested)


def status_with(kb, goal, facts):
    with kb.assuming():
        for fact in facts:
            kb.add(fact)
        return kb.query(goal).status


def misses(result):
    found = [
        *result.near_misses,
        *(miss for attempt in every(result.attempts) for miss in attempt.near_misses),
    ]
    return {(miss.kind, miss.text) for miss in found}


def test_a_rule_stops_at_its_first_failing_atom(why_not):
    result = why_not("e:hasUncle(e:ann, e:carl)", "e:ann e:hasParent e:bob .", UNCLE)
    rule, plain = result.attempts
    assert result.status is Status.NO
    assert [cited.text for cited in rule.through] == [UNCLE]
    assert rule.held == ("e:hasParent(e:ann, e:bob)",)
    assert rule.failed == "e:hasBrother(e:bob, e:carl)"
    assert dict(rule.bindings) == {"?x": "e:ann", "?y": "e:bob", "?z": "e:carl"}
    assert rule.suggestion == ("e:hasBrother(e:bob, e:carl)",)
    assert (plain.through, plain.suggestion) == ((), ("e:hasUncle(e:ann, e:carl)",))
    assert rule.failed in str(result)


def test_a_goal_that_holds_or_an_inconsistent_input_has_no_attempts(why_not):
    assert (result := why_not("e:A(e:a)", "e:a a e:A .")) and not result.attempts
    result = why_not("e:B(e:a)", "e:a a owl:Nothing .")
    assert result.status is Status.INCONSISTENT
    assert result.clashes and not result.attempts


def test_the_limit_is_kept_and_checked(why_not):
    turtle = " ".join(f"e:Sub{n} rdfs:subClassOf e:A ." for n in range(9))
    attempts = why_not("e:A(e:a)", turtle, limit=4).attempts
    assert len(attempts) == 4
    assert attempts[-1].suggestion == ("e:A(e:a)",)
    with pytest.raises(InputError, match="at least 1"):
        why_not("e:A(e:a)", turtle, limit=0)


def test_the_rule_that_came_nearest_is_first(why_not):
    far, near = "e:A(?x) ^ e:B(?x) ^ e:C(?x) -> e:Goal(?x)", "e:A(?x) ^ e:D(?x) ^ e:E(?x) -> e:Goal(?x)"
    attempts = why_not("e:Goal(e:a)", "e:a a e:A, e:D .", far, near).attempts
    assert [attempt.suggestion for attempt in attempts] == [
        ("e:E(e:a)",),
        ("e:B(e:a)", "e:C(e:a)"),
        ("e:Goal(e:a)",),
    ]


def test_a_rule_is_reached_through_the_hierarchy_and_each_axiom_has_its_place(why_not):
    turtle = "e:bob a e:Person; e:age 17 .\ne:Adult rdfs:subClassOf e:Voter ."
    best = why_not("e:Voter(e:bob)", turtle, ADULT).attempts[0]
    assert [cited.text for cited in best.through] == ["e:Adult SubClassOf e:Voter", ADULT]
    assert best.through[0].place.line == 4
    assert (best.failed, best.suggestion, best.caveat) == ("17 >= 18", ("e:age(e:bob, 18)",), None)


def test_an_inverse_leads_to_a_chain(why_not):
    turtle = "e:grand owl:propertyChainAxiom (e:p e:q); owl:inverseOf e:back . e:a e:p e:b ."
    best = why_not("e:back(e:c, e:a)", turtle).attempts[0]
    assert (best.held, best.failed, len(best.through)) == (("e:p(e:a, e:b)",), "e:q(e:b, e:c)", 2)


def test_a_definition_is_taken_apart(why_not):
    best = why_not("e:Parent(e:bob)", PARENT + "e:bob a e:Person; e:hasChild e:carl .").attempts[0]
    assert best.failed == "(e:hasChild some e:Person)(e:bob)"
    assert best.suggestion == ("e:Person(e:carl)",)
    assert [(each.held, each.failed) for each in best.deeper] == [
        (("e:hasChild(e:bob, e:carl)",), "e:Person(e:carl)")
    ]


def test_a_deeper_suggestion_completes_the_whole_goal(why_not):
    rule = "e:Adult(?v) ^ e:Citizen(?v) -> e:Voter(?v)"
    best = why_not("e:Voter(e:bob)", "e:bob a e:Person .", ADULT, rule).attempts[0]
    assert best.deeper[0].failed == "e:age(e:bob, ?a)"
    assert set(best.deeper[0].suggestion) == {"e:age(e:bob, 18)", "e:Citizen(e:bob)"}


def test_a_fact_that_follows_from_another_is_not_suggested(why_not):
    rule = "e:owns(?x, ?y) ^ e:Pet(?y) -> e:Owner(?x)"
    best = why_not("e:Owner(e:a)", "e:owns rdfs:range e:Pet . e:new1 a e:Other .", rule).attempts[0]
    assert best.suggestion == ("e:owns(e:a, e:new2)",)


@pytest.mark.parametrize(
    "tests",
    [
        "swrlb:greaterThan(?v, 3) ^ swrlb:lessThan(?v, 4)",
        "swrlb:add(?w, ?v, 10) ^ swrlb:greaterThan(?w, 100)",
        'swrlb:startsWith(?v, "Dr")',
        'swrlb:lessThan(?v, "2020-01-01"^^xsd:date)',
        'swrlb:greaterThan(?v, "2020-01-01T00:00:00Z"^^xsd:dateTime)',
        "swrlb:greaterThan(?v, 1.5e0)",
        "swrlb:notEqual(?v, true)",
        "xsd:negativeInteger(?v)",
    ],
)
def test_a_value_is_made_up_to_pass_the_tests(why_not, tests):
    best = why_not(
        "e:Goal(e:a)", "e:a a e:A .", f"e:A(?x) ^ e:value(?x, ?v) ^ {tests} -> e:Goal(?x)"
    ).attempts[0]
    assert [fact.partition(",")[0] for fact in best.suggestion] == ["e:value(e:a"]


def test_a_value_is_made_up_to_lie_in_a_data_range(why_not):
    (fact,) = why_not("e:Teen(e:a)", TEEN).attempts[0].suggestion
    assert 12 < int(re.fullmatch(r"e:age\(e:a, (\d+)\)", fact)[1]) < 20


def test_a_suggestion_that_clashes_says_so(why_not):
    turtle = "e:bob a e:Person; e:age 17 . e:age a owl:FunctionalProperty ."
    assert "inconsistent" in why_not("e:Adult(e:bob)", turtle, ADULT).attempts[0].caveat


def test_an_open_conjunction_shows_the_binding_that_got_furthest(why_not):
    turtle = "e:a a e:A . e:b a e:A; e:p e:c ."
    (attempt,) = why_not("e:A(X), e:B(Y), e:p(X, Y)", turtle).attempts
    assert (attempt.held, attempt.failed) == (("e:A(e:b)", "e:p(e:b, e:c)"), "e:B(e:c)")
    assert (attempt.bindings, attempt.suggestion) == ((("X", "e:b"), ("Y", "e:c")), ("e:B(e:c)",))


def test_each_branch_of_a_disjunction_is_tried(why_not):
    attempts = why_not("e:B(e:a) ; e:A(X), e:C(X)", "e:a a e:A .").attempts
    assert [attempt.suggestion for attempt in attempts] == [("e:C(e:a)",), ("e:B(e:a)",)]


def test_a_negative_goal_needs_a_disjoint_class(why_not):
    attempts = why_not("neg e:Woman(e:a)", "e:Man owl:disjointWith e:Woman .").attempts
    assert [attempt.suggestion for attempt in attempts] == [("e:Man(e:a)",), ("¬ e:Woman(e:a)",)]


def test_a_negative_goal_looks_above_its_class(why_not):
    turtle = "e:Man owl:disjointWith e:Woman . e:Aunt rdfs:subClassOf e:Woman ."
    assert why_not("neg e:Aunt(e:a)", turtle).attempts[0].suggestion == ("e:Man(e:a)",)


def test_negation_as_failure_says_what_proves_the_goal(why_not):
    result = why_not(r"e:Man(X), \+ e:Person(X)", "e:bob a e:Man . e:Man rdfs:subClassOf e:Person .")
    assert result.attempts[0].failed == r"\+ e:Person(e:bob)"
    assert misses(result) == {
        ("opposite", "e:Person(e:bob) follows from e:Man(e:bob), by e:Man SubClassOf e:Person")
    }


def test_a_failing_inclusion_says_what_a_member_would_lack(why_not):
    turtle = "[owl:intersectionOf (e:A e:B)] rdfs:subClassOf e:D . e:C rdfs:subClassOf e:A ."
    best = why_not("rdfs:subClassOf(e:C, e:D)", turtle).attempts[0]
    assert (best.held, best.failed) == (("e:C(_A) (supposed)", "e:A(_A)"), "e:B(_A)")
    assert best.suggestion == ("rdfs:subClassOf(e:C, e:B)",)


def test_a_rule_does_not_apply_to_an_arbitrary_member(why_not):
    best = why_not("rdfs:subClassOf(e:A, e:B)", "e:a a e:A .", "e:A(?x) -> e:B(?x)").attempts[0]
    assert best.failed == "_A has a name, as all that a rule applies to must"


def test_an_anonymous_individual_can_be_in_a_suggestion(why_not):
    best = why_not("e:hasUncle(e:ann, e:carl)", "e:ann e:hasParent [] .", UNCLE).attempts[0]
    assert best.failed.startswith("e:hasBrother(_:b")
    assert best.suggestion


@pytest.mark.parametrize(
    ("goal", "turtle", "kind", "text"),
    [
        ("e:age(X, 21)", 'e:a e:age "21" .', "datatype", '"21" is xsd:string and 21 is xsd:integer'),
        ("e:age(e:a, 21)", "e:a e:age 2.1e1 .", "datatype", "is xsd:double and 21 is xsd:integer"),
        (
            "e:Adult(e:a)",
            'e:a a e:Person; e:age "17" .',
            "datatype",
            '"17" is xsd:string and 18 is xsd:integer',
        ),
        ("e:age(e:a, X), swrlb:add(Y, X, 1)", 'e:a e:age "17" .', "datatype", "where a number is needed"),
        ("e:Teen(e:a)", TEEN + 'e:a e:age "15" .', "datatype", "where xsd:integer is needed"),
        ('e:name(e:a, "Ann")', 'e:a e:name "Ann"@en .', "language", '"Ann" has no language tag'),
        ('e:name(e:a, X), X = "Ann"@de', 'e:a e:name "Ann"@en .', "language", "the language tag de"),
        (
            "e:hasUncle(e:a, X)",
            "e:a e:hasParent e:b . e:c e:hasBrother e:b .",
            "reversed",
            "e:hasBrother(e:c, e:b)",
        ),
        ("e:Adult(e:a)", "e:a a e:Persno; e:age 30 .", "similar name", "e:Persno where e:Person"),
        ("e:Adult(e:a)", "e:a a <urn:other#Person>; e:age 30 .", "similar name", "<urn:other#Person> where"),
        (
            "e:hasUncle(e:a, X)",
            "e:a e:has_parent e:b . e:b e:hasBrother e:c .",
            "similar name",
            "e:has_parent",
        ),
        ("e:knows(e:a, e:Robert)", "e:a e:knows e:robert .", "similar name", "e:robert where e:Robert"),
        ("e:Woman(e:a)", "e:a a e:Man . e:Man owl:disjointWith e:Woman .", "opposite", "¬ e:Woman(e:a)"),
        ("neg e:Man(e:a)", "e:a a e:Man .", "opposite", "provable: e:Man(e:a)"),
        ("owl:sameAs(e:a, e:b)", "e:a owl:differentFrom e:b .", "opposite", "owl:differentFrom(e:a, e:b)"),
    ],
)
def test_near_misses(why_not, goal, turtle, kind, text):
    found = misses(why_not(goal, turtle, ADULT, UNCLE))
    assert [each for each in found if each[0] == kind and text in each[1]], found


@pytest.mark.parametrize(
    ("goal", "turtle"),
    [
        ("e:Student(e:person12)", "e:person13 a e:Student ."),
        ("e:hasFather(e:a, e:b)", "e:a e:hasMother e:b ."),
        ("e:Person(e:a)", "e:zed a e:Persno ."),
        ("e:boss(X, Y), e:boss(Y, Z)", "e:a e:boss e:b ."),
        ("e:age(e:a, 21)", "e:a e:age 22 ."),
    ],
)
def test_what_is_no_near_miss(why_not, goal, turtle):
    assert misses(why_not(goal, turtle)) == set()


def test_an_ignored_rule_is_named_only_where_it_bears_on_the_goal(why_not):
    unsafe = "e:Person(?x) -> e:likes(?x, ?z)"
    result = why_not("e:likes(e:a, e:b)", "e:a a e:Person .", unsafe)
    assert result.status is Status.UNKNOWN
    assert [(miss.kind, miss.text.startswith(unsafe)) for miss in result.near_misses] == [
        ("ignored axiom", True)
    ]
    assert not why_not("e:hates(e:a, e:b)", "e:a a e:Person .", unsafe).near_misses


def test_asking_leaves_nothing_behind(kb):
    with given(kb, PREFIXES + PARENT + "e:bob a e:Person; e:hasChild e:carl ."):
        before = kb.query("P(X, Y)").rows
        assert kb.why_not("e:Parent(X)") == kb.why_not("e:Parent(X)")
        assert kb.query("P(X, Y)").rows == before


def random_goals(seed):
    pick = random.Random(seed).choice
    c, p, i = (lambda names=names: pick(names) for names in (CLASSES, PROPERTIES, INDIVIDUALS))
    return [
        *(f"{c()}({i()})" for _ in range(3)),
        f"{p()}({i()}, {i()})",
        f"{c()}(X), {p()}(X, Y), {c()}(Y)",
        rf"{p()}({i()}, X), \+ {c()}(X) ; e:d({i()}, V), V > 7",
        f"neg {c()}({i()})",
        f"owl:sameAs({i()}, {i()})",
        f"rdfs:subClassOf({c()}, {c()})",
    ]


def test_adding_any_suggestion_makes_the_goal_hold(kb, request):
    slow = "vanilla" in request.node.name
    checked = 0
    for seed in SEEDS[:: 10 if slow else 1]:
        with given(kb, document(Generator(seed, ("self", "rules", "data", "some")).axioms())):
            for goal in random_goals(seed):
                result = kb.why_not(goal)
                assert result.attempts or result.status in (Status.YES, Status.INCONSISTENT), (seed, goal)
                assert "_:x" not in repr(result.attempts), (seed, goal)
                checked += check_suggestions(kb, goal, result)
    assert checked > (5 if slow else 100)


def restriction(kind, value, on="e:p"):
    return f"[owl:onProperty {on}; owl:{kind} {value}]"


def defined(kind, value):
    return f"e:G owl:equivalentClass {restriction(kind, value)} . "


def test_a_value_with_no_name_is_held_and_not_failed(why_not):
    turtle = defined("someValuesFrom", "e:Chili") + f"e:a a {restriction('someValuesFrom', 'e:Cheese')} ."
    best = why_not("e:G(e:a)", turtle).attempts[0]
    assert (best.held, best.failed) == (("(e:p some e:Cheese)(e:a)",), "e:p(e:a, _Y1), e:Chili(_Y1)")


def test_a_rule_needs_a_value_with_a_name(why_not):
    turtle = f"e:a a {restriction('someValuesFrom', 'e:B')} ."
    found = misses(why_not("e:G(e:a)", turtle, "e:p(?x, ?y) -> e:G(?x)"))
    assert ("no name", "(e:p some e:B)(e:a) holds, but here the value must have a name") in found


def test_what_holds_by_cases_is_held(why_not):
    turtle = """e:a a [owl:unionOf (e:U e:W)] . e:U rdfs:subClassOf e:A . e:W rdfs:subClassOf e:A .
        e:G owl:equivalentClass [owl:intersectionOf (e:A e:B)] ."""
    best = why_not("e:G(e:a)", turtle).attempts[0]
    assert (best.held, best.failed, best.suggestion) == (("e:A(e:a)",), "e:B(e:a)", ("e:B(e:a)",))


@pytest.mark.parametrize(
    ("definition", "facts", "said", "suggestion"),
    [
        (("allValuesFrom", "e:F"), "e:a e:p e:b . e:b a e:F .", "missing is e:p only {e:b}", 1),
        (("allValuesFrom", "e:F"), "e:a e:p e:b .", "e:b, not known to be in e:F", 2),
        (("allValuesFrom", "e:F"), "e:a a e:A .", "missing is e:p max 0", 1),
        (("allValuesFrom", "e:F"), f"e:a a {restriction('someValuesFrom', 'e:F')} .", "e:p only e:F", 1),
        (("allValuesFrom", "e:F"), f"e:a a {restriction('allValuesFrom', 'e:B')} .", "allows e:B", 1),
        (("maxCardinality", 2), "e:a e:p e:b, e:c .", "missing is e:p only {e:b, e:c}", 1),
        (("maxCardinality", 1), "e:a e:p e:b, e:c .", "has 2 named e:p values", 1),
        (("minCardinality", 2), "e:a e:p e:b, e:c .", "e:b, e:c are different", 1),
        (("cardinality", 2), "e:a e:p e:b, e:c .", "e:b, e:c are different", 2),
    ],
)
def test_the_open_world_is_explained(why_not, definition, facts, said, suggestion):
    best = why_not("e:G(e:a)", defined(*definition) + facts).attempts[0]
    assert [miss for miss in best.near_misses if miss.kind == "open world" and said in miss.text], best
    assert (len(best.suggestion), best.caveat) == (suggestion, None)


def test_a_class_lacks_its_closure_axiom(kb):
    turtle = defined("allValuesFrom", "e:F") + "e:B rdfs:subClassOf e:F . e:C rdfs:subClassOf e:F ."
    fillers = ", ".join(restriction("someValuesFrom", each) for each in ("e:B", "e:C"))
    with given(kb, f"{PREFIXES}{turtle} e:A rdfs:subClassOf {fillers} ."):
        best = kb.why_not("rdfs:subClassOf(e:A, e:G)").attempts[0]
    assert best.suggestion == ("rdfs:subClassOf(e:A, (e:p only (e:B or e:C)))",)


def test_the_goal_itself_is_not_the_only_suggestion(why_not):
    (attempt,) = why_not("e:G(e:a)", "e:a a e:A . e:b a e:G .").attempts
    assert not attempt.suggestion and "no axiom or rule comes near" in attempt.caveat


def test_a_suggestion_that_clashes_by_cases_says_so(why_not):
    barred = restriction("allValuesFrom", "owl:Nothing")
    turtle = f"""e:p rdfs:domain e:G . e:a a [owl:unionOf (e:U e:W)] .
        e:U rdfs:subClassOf {barred} . e:W rdfs:subClassOf {barred} ."""
    best = why_not("e:G(e:a)", turtle).attempts[0]
    assert best.suggestion == ("e:p(e:a, e:new1)",) and "every case" in best.caveat


def test_an_inclusion_that_would_empty_the_class_is_no_suggestion(why_not):
    result = why_not("rdfs:subClassOf(e:A, e:G)", "e:A owl:disjointWith e:G .")
    assert not any(attempt.suggestion for attempt in result.attempts)
    assert "would make e:A unsatisfiable" in str(result)


@pytest.mark.parametrize(
    "apart",
    ["e:Red owl:differentFrom e:White .", "[] a owl:AllDifferent; owl:members (e:Red e:White e:Rose) ."],
)
def test_a_clash_names_the_two_things(why_not, kb, apart):
    turtle = f"e:colour a owl:FunctionalProperty . e:a e:colour e:Red . {apart}"
    said = str(why_not("e:colour(e:a, e:White)", turtle))
    with given(kb, f"{PREFIXES}{turtle} e:a e:colour e:White ."):
        said += repr([clash.facts for clash in kb.consistent().clashes])
    assert re.search(r"sameAs\(e:(Red, e:White|White, e:Red)\)", said)
    assert not re.search(r"\((e:\w+), \1\)", said)


def test_nothing_that_holds_is_listed_as_failed():
    checked = 0
    with KnowledgeBase(prefixes={"e": E}) as kb:
        for seed in SEEDS:
            generator = Generator(seed, ("some", "cases", "rules")[: 1 + seed % 3])
            name, right = generator.name, generator.right
            axioms = [
                *generator.axioms(),
                *(f"EquivalentClasses({name()} ObjectIntersectionOf({name()} {right(1)}))" for _ in "ab"),
                f"ClassAssertion({right(1)} e:i0)",
            ]
            with given(kb, document(axioms)):
                for goal in (*(f"{each}(e:i0)" for each in CLASSES[:3]), *random_goals(seed)[2:5]):
                    for attempt in every(kb.why_not(goal).attempts):
                        if "has a name" not in attempt.failed and " is an individual" not in attempt.failed:
                            assert kb.query(attempt.failed).status is not Status.YES, (seed, goal, attempt)
                            checked += 1
    assert checked > 100
