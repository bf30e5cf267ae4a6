"""What the papers print: axioms, alternatives in a head, and RQL on its own."""

import pytest

from metalogic import InputError, KnowledgeBase, Text

PREFIXES = {"": "http://example.org/e#"}
PRINTED = """\
axiom('owl': 'propertyDisjointWith' (P, DP) ← 'owl': 'propertyDisjointWith' (DP, P)) .
axiom('rdf': 'type' (I, C) ← 'owl': 'subClassOf' (SC, C) ^ 'rdfs': 'type' (I, SC)) .
// A comment.
axiom(P(S, O) ← 'rdfs': 'subPropertyOf' (SP, P) ^ SP(S, O)) .
axiom(P(S,O) ← (actp) 'owl': 'transitive'(P) ∧ P(S,O1) ∧ P(O1,O)).
axiom(P(S,O) ← 'owl': 'functional'(P) ∧ P(S,O1) ∧ 'owl': 'sameAs'(O,O1)).
axiom(holds(Q, X, Y) <- (owl:inverseOf(Q, R), holds(R, Y, X))).
axiom(P(S,O) ← 'owl': 'propertyChainOf'(P,[P1,P2]) ∧ P1(S,O1) ∧ P2(O1,O)).
axiom(P(S,S) ← 'owl': 'objectHasSelf'(C,P) ∧ 'rdf': 'type'(S,C)).
axiom('rdf': 'type'(I,C) ← 'owl': 'intersectionOf'(C,Cs) ∧ 'intertype'(I,Cs)).
'intertype'(I,[H|T]) ← 'rdf': 'type'(I,H) ∧ 'intertype'(I,T).
intertype(_, []).
axiom('rdf': 'type'(I,C) ← 'owl': 'unionOf'(C,Cs) ∧ 'unionType'(I,Cs)).
'unionType'(I,[H|T]) ← 'rdf': 'type'(I,H).
axiom('unionType'(I,[_|T]) ← 'unionType'(I,T)).
axiom('¬' 'rdf': 'type'(I,C) ← 'owl': 'complementOf'(C,Cc) ∧ 'rdf': 'type'(I,Cc)).
"""


def text(content, syntax):
    return Text(content, f"a.{syntax}", PREFIXES, syntax)


def test_the_printed_axioms_load_and_change_nothing(project):
    with KnowledgeBase(project / "tests/cases/family.ttl") as kb:
        before = kb.ledger(), kb.query("rdf:type(X, C)").rows
        kb.load(Text(PRINTED, "paper.pl"))
        assert (kb.ledger(), kb.query("rdf:type(X, C)").rows) == before
        assert kb.query("f:uncleOf(f:M01, f:M02)").status == "no"
        assert [notice.cause for notice in kb.notices] == [
            "owl:subClassOf is read as rdfs:subClassOf",
            "rdfs:type is read as rdf:type",
        ]


def test_an_axiom_that_differs_from_the_papers_is_the_users_own():
    axiom = text("axiom(P(S, O) <- owl:inverseOf(P, IP), IP(S, O)).", "prolog")
    with KnowledgeBase(text(":p owl:inverseOf :q . :a :q :b .", "turtle"), axiom) as kb:
        assert kb.query(":p(:a, :b)").status == "yes"


@pytest.mark.parametrize(
    ("content", "syntax", "words"),
    [
        ("axiom(C(I) <- :allOf(C, Cs), intertype(I, Cs)).", "prolog", "1:30: intertype is known only"),
        ("axiom(:p(X, H) <- :q(X, [H|_])).", "prolog", "cannot take a list apart"),
        ("axiom(:A(X) <- \\+ :B(X)).", "prolog", "cannot hold"),
        ("A(?x) -> (p(?x, ?x) ^ B(?x)) ∨ (q(?x, ?x) ^ C(?x))", "rules", "too involved"),
        ("A(?x) -> B(?x) ∨ p(?x, ?y)", "rules", "nothing in the body gives it a value"),
        ("A(a) ∨ B(b)", "rules", "a fact is"),
    ],
)
def test_what_is_refused(content, syntax, words):
    with pytest.raises(InputError) as caught:
        KnowledgeBase(text(":a a :A .", "turtle"), text(content, syntax))
    assert words in str(caught.value)


@pytest.fixture(scope="module")
def choices():
    data = """
        :a a :C, :N ; :p :b . :c a :C . :N owl:disjointWith :D .
        :E rdfs:subClassOf :G . :F rdfs:subClassOf :G . :q rdfs:domain :K . :H rdfs:subClassOf :K .
    """
    rules = """
        C(?x) ∧ ¬ D(?x) → E(?x) ∨ F(?x)
        p(?x, ?y) -> H(?x) ; q(?x, ?y)
        N(?x) -> L(?x), (D(?x) ∨ (M(?x) ^ ¬ O(?x)))
        E(d) ∨ F(d)
    """
    saved = "meta_statement((:'D'(X) ; :'P'(X)) <- :'N'(X))."
    with KnowledgeBase(text(data, "turtle"), text(rules, "rules"), text(saved, "prolog")) as kb:
        yield kb


@pytest.mark.parametrize(
    ("goal", "status"),
    [
        *((goal, "yes") for goal in (":G(:a)", ":K(:a)", ":L(:a), :M(:a), ¬ :O(:a)", ":G(:d)", ":P(:a)")),
        *((goal, "no") for goal in (":E(:a)", ":F(:a)", ":G(:c)", ":H(:a)", ":q(:a, :b)")),
    ],
)
def test_alternatives_in_a_head(choices, goal, status):
    assert choices.query(goal).status == status


def test_the_alternatives_are_the_union(choices):
    assert choices.retract(":C(?x) ^ ¬ :D(?x) -> (:E or :F)(?x)") == 1
    choices.add(":C(?x) ^ ¬ :D(?x) -> :F(?x) ; :E(?x)")
    assert choices.query(":G(:a)").status == "yes"


@pytest.fixture(scope="module")
def campus(project):
    with KnowledgeBase(project / "ontologies/campus/campus.ttl") as kb:
        yield kb


@pytest.mark.parametrize(
    ("query", "variables", "rows"),
    [
        ("SELECT Y FROM Student{X}.x:advises{Y}", "Y", ["x:cy"]),
        ('select X, Y from {X} x:email {Y} where Y like "*@example.com";', "X Y", ['x:cy "cy@example.com"']),
        (
            "?- SELECT A, C, N FROM {A} x:supervises {B}. x:advises {C}. x:age {N}.",
            "A C N",
            ["x:ana x:cy 21"],
        ),
        ("(SELECT X FROM x:Student{X}) MINUS (SELECT Y FROM x:Employee{Y})", "X", ["x:cy"]),
        ("SELECT X FROM {X} x:age {N} WHERE N > 60", "X", []),
    ],
)
def test_rql_is_a_goal(campus, query, variables, rows):
    answers = campus.query(query)
    assert (answers.complete, list(answers.variables)) == (True, variables.split())
    assert [" ".join(map(campus.show, row)) for row in answers.rows] == rows


def test_rql_has_errors_of_its_own_and_sparql_keeps_its_hint(campus):
    with pytest.raises(InputError, match="Y is selected, but FROM"):
        campus.query("SELECT Y FROM x:Student{X}")
    with pytest.raises(InputError, match="looks like SPARQL"):
        campus.query("SELECT ?x WHERE { ?x a x:Student }")
