"""The user's rules, with both engines."""

# ruff: noqa: E501 (one case to a line)

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}

# Facts, rules, a goal, and all of its answers.
CASES = {
    "join": (":a :p :b . :b :q :c .", ":p(?x, ?y) ^ :q(?y, ?z) -> :r(?x, ?z)", ":r(X, Y)", [":a :c"]),
    "two heads": (":a :p :b .", ":p(?x, ?y) -> :A(?x) ^ :A(?y)", ":A(X)", [":a", ":b"]),
    "repeated variable": (":a :p :a, :b . :b :p :a .", ":p(?x, ?x) -> :A(?x)", ":A(X)", [":a"]),
    "cycle": (":a :p :b . :b :p :a .", ":p(?x, ?y) ^ :p(?y, ?z) -> :p(?x, ?z)", ":p(:a, Y)", [":a", ":b"]),
    "with axioms": (":a a :A . :A rdfs:subClassOf :B . :C rdfs:subClassOf :D .", ":B(?x) -> :C(?x)", ":D(X)", [":a"]),
    "comparison first": (":a :n 17 . :b :n 18.0 .", "swrlb:greaterThan(?v, 17) ^ :n(?x, ?v) -> :A(?x)", ":A(X)", [":b"]),
    "computed value": (":a :n 2 .", ":n(?x, ?v) ^ swrlb:add(?w, ?v, 1.0) -> :m(?x, ?w)", ":m(X, 3)", [":a"]),
    "bounded count": (":a :n 1 .", ":n(?x, ?v) ^ swrlb:lessThan(?v, 3) ^ swrlb:add(?w, ?v, 1) -> :n(?x, ?w)", ":n(:a, N)", ["1", "2", "3"]),
    "data range": (':a :n 1 . :b :n "1" .', ":n(?x, ?v) ^ xsd:integer(?v) -> :A(?x)", ":A(X)", [":a"]),
    "equality in head": (":a :n 1 ; a :A . :b :n 1 .", ":n(?x, ?v) ^ :n(?y, ?v) -> owl:sameAs(?x, ?y)", ":A(X)", [":a", ":b"]),
    "equal constant": (":a :p :b . :b owl:sameAs :c .", ":p(?x, :c) -> :A(?x)", ":A(X)", [":a"]),
    "equal predicate": (":a :p :b . :p owl:sameAs :q .", ":q(?x, ?y) -> :A(?x)", ":A(X)", [":a"]),
    "equal values": (":a :n 1 . :b :m 1.0 .", ":n(?x, ?u) ^ :m(?y, ?v) ^ owl:sameAs(?u, ?v) -> :r(?x, ?y)", ":r(X, Y)", [":a :b"]),
    "different": (":a :p :b, :c . :b owl:differentFrom :c . :d :p :b .", ":p(?x, ?y) ^ :p(?x, ?z) ^ owl:differentFrom(?y, ?z) -> :A(?x)", ":A(X)", [":a"]),
    "negative head": (":a a :A . :C rdfs:subClassOf :B .", ":A(?x) -> neg :B(?x)", "neg :C(X)", [":a"]),
    "negative body": (":a a :A . :A owl:disjointWith :B .", ":A(?x) ^ neg :B(?x) -> :C(?x)", ":C(X)", [":a"]),
    "constraint": (":a :p :b ; :q :c .", ":p(?x, ?y) ^ :q(?x, ?y) ->", "owl:differentFrom(:b, X)", [":c"]),
    "variable property": (":p a :S . :a :p :b .", ":S(?p) ^ ?p(?x, ?y) -> ?p(?y, ?x)", ":p(:b, X)", [":a"]),
    "variable class": (":A :next :B . :a a :A .", ":next(?c, ?d) ^ ?c(?x) -> ?d(?x)", ":B(X)", [":a"]),
    "variable is rdf:type": (":a :by rdf:type ; :to :C .", ":by(?x, ?p) ^ :to(?x, ?y) -> ?p(?x, ?y)", ":C(X)", [":a"]),
    "derived subclass": (":A :under :B . :a a :A .", ":under(?c, ?d) -> rdfs:subClassOf(?c, ?d)", ":B(X)", [":a"]),
    "derived transitivity": (":p a :T . :a :p :b . :b :p :c .", ":T(?p) -> owl:TransitiveProperty(?p)", ":p(:a, X)", [":b", ":c"]),
    "schema in body": (":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C a :M .", "rdfs:subClassOf(?c, ?d) ^ :M(?d) -> :N(?c)", ":N(X), X \\= owl:Nothing", [":A", ":B", ":C"]),
}  # fmt: skip


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes=PREFIXES) as kb:
        yield kb


def turtle(text):
    return Text(text, prefixes=PREFIXES, syntax="turtle")


def rows(kb, goal):
    return [" ".join(map(kb.show, row)) for row in kb.query(goal).rows]


@pytest.mark.parametrize("name", CASES)
def test_a_rule_gives_the_same_answers_whenever_it_arrives(kb, name):
    facts, rule, goal, expected = CASES[name]
    sources = [turtle(facts), Text(rule, prefixes=PREFIXES, syntax="rules")]
    for first, second in (sources, reversed(sources)):
        with kb.assuming(first):
            kb.query(goal)
            kb.load(second)
            assert rows(kb, goal) == expected
    assert rows(kb, goal) == []


@pytest.mark.parametrize(
    ("facts", "rule"),
    [
        (":a a :A, :B .", ":A(?x) ^ :B(?x) ->"),
        (":a a :A, :B .", ":A(?x) -> neg :B(?x)"),
        (":a :n 1 .", ":n(?x, ?v) -> xsd:string(?v)"),
        (':a :n "one" . :n :takes xsd:integer .', ":takes(?p, ?d) -> rdfs:range(?p, ?d)"),
    ],
)
def test_a_rule_can_contradict_the_facts(kb, facts, rule):
    with kb.assuming(turtle(facts)):
        kb.add(rule)
        assert kb.consistent().status is Status.INCONSISTENT


def test_a_rule_is_no_axiom_about_things_without_names(kb):
    with kb.assuming(turtle(":a a :A .")):
        kb.add(":A(?x) -> :B(?x)")
        assert kb.query("rdfs:subClassOf(:A, :B)").status is Status.NO


@pytest.mark.parametrize(
    ("facts", "rule", "goal"),
    [
        (":A owl:disjointWith :B .", "owl:disjointWith(?c, ?d) -> :r(?c, ?d)", ":r(:B, :A)"),
        (
            ":p owl:inverseOf :q ; a owl:TransitiveProperty .",
            "owl:TransitiveProperty(?p) -> :T(?p)",
            ":T(:q)",
        ),
        (":a :p :b .", "owl:topObjectProperty(?x, ?y) -> :q(?x, ?y)", ":q(:a, :b)"),
        (":p a :R .", ":R(?p) -> owl:ReflexiveProperty(?p)", ":p(:new, :new)"),
    ],
    ids=["disjoint", "transitive", "top", "reflexive"],
)
def test_what_follows_by_a_rule_is_never_denied(kb, facts, rule, goal):
    with kb.assuming(turtle(facts)):
        kb.add(rule)
        assert kb.query(goal).status in (Status.YES, Status.UNKNOWN)
