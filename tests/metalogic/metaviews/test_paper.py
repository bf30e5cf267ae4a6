"""The numbered formulas of the metaview paper. ontologies/cars has its examples and (29) to (33)."""

import pytest

from metalogic import InputError, KnowledgeBase

MAZDA = "«a:cons(a:Mazda2, 5.3)»"


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        pytest.param("a:LowConsCarModel(X)", ["a:Mazda2", "a:Polo", "a:Yaris"], id="5"),
        pytest.param("(a:LowQualityIS(L), a:HighQualityIS(H)) @ meta", ["a:Motorbox a:Newstreet"], id="6-7"),
        pytest.param(
            "(a:agent(A, a:Manual), a:origin(A, _S), a:HighQualityIS(_S)) @ meta",
            ["«a:cons(a:Yaris, 4.5)»"],
            id="8",
        ),
        pytest.param(f"mo:DataPropertyAssertion({MAZDA}) @ meta", [""], id="11"),
        pytest.param(
            f"(mo:property({MAZDA}, P), mo:source({MAZDA}, S), mo:target({MAZDA}, T)) @ meta",
            ["a:cons a:Mazda2 5.3"],
            id="12-14",
        ),
        pytest.param(
            f"(a:origin({MAZDA}, O), a:agent({MAZDA}, G), a:conf({MAZDA}, C)) @ meta",
            ["a:Motorbox a:TextAnalysis 0.8"],
            id="15-19",
        ),
        pytest.param("a:MazdaModel(X)", ["a:Mazda2"], id="20"),
        pytest.param(
            "(mo:Fact(X) ∧ a:conf(X, Y)) @ meta", [f"{MAZDA} 0.8", "«a:cons(a:Polo, 4.9)» 0.9"], id="21"
        ),
        pytest.param(
            "(mo:Axiom(X) ∧ a:origin(X, _Y) ∧ a:HighQualityIS(_Y)) @ meta",
            ["«a:cons(a:Polo, 4.9)»", "«a:cons(a:Touareg, 9.8)»", "«a:cons(a:Yaris, 4.5)»"],
            id="22-24",
        ),
        pytest.param(
            "a:LowConsCarModel(Z) @ { W | (mo:Axiom(W) ∧ a:origin(W, _Y) ∧ a:HighQualityIS(_Y)) @ meta }",
            [],
            id="25, which leaves out the schema",
        ),
        pytest.param(
            "(mo:Fact(X) ∧ mo:source(X, _Y) ∧ a:conf(X, Z)) @ meta ∧ a:MazdaModel(_Y)",
            [f"{MAZDA} 0.8"],
            id="26-28",
        ),
    ],
)
def test_the_formula(cars, ask, goal, expected):
    assert ask(cars, goal) == expected


def test_a_model_has_some_consumption_and_a_new_task_selects_other_facts(project, ask, tmp_path):
    task = tmp_path / "task.ttl"
    task.write_text(
        "@prefix po: <http://example.org/policy#> . "
        "po:Audit a po:Process ; po:instrument po:Newstreet, po:Scraper ."
    )
    with KnowledgeBase(project / "ontologies/cars/cars.ttl", meta=task) as kb:
        assert ask(
            kb, "car:consumption(car:Mazda2, _V) @ { A | \\+ mo:target(A, _) @ meta, mo:Axiom(A) @ meta }"
        )
        assert ask(
            kb,
            "(po:HighQualityAxiom(A), po:origin(A, _V), po:extractor(A, _W), "
            "po:instrument(T, _V), po:instrument(T, _W)) @ meta",
        ) == [
            "«car:consumption(car:Mazda6, 7.1)» po:Forecasting",
            "«car:consumption(car:Polo, 4.9)» po:Audit",
        ]


def test_rdf_reification_neither_states_nor_annotates(make, ask):
    kb = make(
        "e:t a rdf:Statement ; rdf:subject e:m ; rdf:predicate e:cons ; rdf:object 5.3 ; e:origin e:box ."
    )
    assert ask(kb, "e:cons(X, Y)") == ask(kb, "e:origin(A, S) @ meta") == []


GOOD = "(mo:Axiom(W) ∧ a:origin(W, _Y) ∧ a:HighQualityIS(_Y))"


@pytest.mark.parametrize(
    ("printed", "ours"),
    [
        ("a:MazdaModel(X)@[O]", "a:MazdaModel(X)"),
        ("( mo:Fact(X) ∧ a:conf(X, Y) )@[µ(O)]", "(mo:Fact(X), a:conf(X, Y)) @ meta"),
        (f"a:cons(Z, V)@[{GOOD}@[\u03bc(O)] ]", f"a:cons(Z, V) @ {{ W | {GOOD} @ meta }}"),
        ("mo:source(X, _Y)@[mu(O)] ∧ a:MazdaModel(_Y)@[O]", "mo:source(X, _Y) @ meta, a:MazdaModel(_Y)"),
        ("a:cons(X, _)@[O] ∧ ¬ a:MazdaModel(X)@[O]", "a:cons(X, _), \\+ a:MazdaModel(X)"),
    ],
)
def test_the_papers_brackets(cars, ask, printed, ours):
    assert ask(cars, printed) == ask(cars, ours) != []


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ("a:cons(X, Y)@[P]", "is called O"),
        ("a:cons(X, Y)@[a:origin(A, S)@[µ(O)]]", "but this has 2"),
        ("a:cons(X, Y)@[O]@[µ(O)]", "follows a goal with no"),
    ],
)
def test_brackets_that_are_refused(cars, goal, words):
    with pytest.raises(InputError, match=words):
        cars.query(goal)
