"""Commands and methods on DuckDB and Spark, where most facts are known only to the database."""

import io

import pytest
from commands import run

from metalogic import InputError, KnowledgeBase, Monitor, Status, Text
from metalogic.bulk.closure.rounds import Rounds
from metalogic.cli.main import group

pytest.importorskip("duckdb")

PREFIXES = """@prefix : <http://e/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
SCHEMA = f"""{PREFIXES}:ancestor a owl:TransitiveProperty . :mail a owl:InverseFunctionalProperty .
:parent rdfs:subPropertyOf :ancestor ; rdfs:domain :Person . :Person owl:disjointWith :Place .
:age rdfs:subPropertyOf :number .
"""
XSD, SIZE = "http://www.w3.org/2001/XMLSchema#", 40
DATA = "".join(
    f"""<http://e/p{n}> <http://e/parent> <http://e/p{n + 1}> .
<http://e/p{n}> <http://www.w3.org/2000/01/rdf-schema#label> "Person  {n} O'Neil" .
<http://e/p{n}> <http://e/age> "{n:03}"^^<{XSD}int> .
<http://e/p{n}> <http://e/mail> "{n}@e" .
<http://e/alias{n}> <http://e/mail> "{n}@e" .
"""
    for n in range(SIZE)
)
RULES = """age(?x, ?a) ^ swrlb:greaterThan(?a, 36) -> :Senior(?x)
parent(?x, 'Person 17 O\\'Neil') ^ parent(p15, ?x) -> :Chosen(?x)
"""
ENGINES = ["duckdb", pytest.param("spark", marks=[pytest.mark.spark, pytest.mark.slow])]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder, texts = (
        tmp_path_factory.mktemp("input"),
        {"schema.ttl": SCHEMA, "data.nt": DATA, "own.rules": RULES},
    )
    for name, text in texts.items():
        (folder / name).write_text(text)
    return [folder / name for name in texts]


@pytest.fixture(scope="module")
def reference(files):
    with KnowledgeBase(*files) as opened:
        yield opened


def shown(kb, found):
    labels = [kb.label(value) for row in sorted(found.rows) for value in row]
    return found.status, found.complete, sorted(found.rows), found.notes, labels


class TestOneKnowledgeBase:
    @pytest.fixture(scope="class", params=ENGINES)
    @classmethod
    def kb(cls, request, files):
        with KnowledgeBase(*files, engine=request.param) as opened:
            yield opened

    @pytest.mark.parametrize(
        "goal",
        [
            ":Senior(X)",
            ":Chosen(X)",
            "ancestor(alias20, p31)",
            "ancestor(:p31, :p20)",
            "ancestor('Person 37 O\\'Neil', X)",
            "age(p21, A) ; age(p22, A)",
            'mail(Alias7, M), M = "7@e"',
            "parent(?x, ?y) ^ parent(?y, ?z) -> ancestor(?x, ?z)",
            "parent(p9, ?y) ^ age(?y, ?a) -> sqwrl:select(?y, ?a)",
        ],
    )
    def test_a_goal_is_read_and_answered_as_by_the_default_engine(self, kb, reference, goal):
        assert shown(kb, kb.query(goal)) == shown(reference, reference.query(goal))

    @pytest.mark.parametrize(
        "query",
        [
            "SELECT ?x { :alias19 :knows* ?x }",
            "SELECT (DATATYPE(?a) AS ?d) (COUNT(*) AS ?n) { ?x :age ?a } GROUP BY DATATYPE(?a) ?a",
            "SELECT ?x { ?x a :Person FILTER NOT EXISTS { ?y :parent ?x } }",
        ],
    )
    def test_so_is_a_query(self, kb, reference, query):
        assert shown(kb, kb.sparql(query)) == shown(reference, reference.sparql(query))

    def test_only_a_name_that_no_fact_has_gets_a_warning(self, kb):
        assert not kb.notices
        assert "never mentions :nobody" in kb.query(":parent(:nobody, X)").warnings[0]
        assert "never mentions :nobody" in kb.warnings(":parent(X, :nobody)")[0]

    def test_a_proof_cites_the_lines_of_its_facts(self, kb):
        [proof] = kb.why("ancestor(alias20, p23)").proofs
        lines = {each.place.line for each in proof.justifications[0] if each.place.source.endswith(".nt")}
        assert lines == {101, 104, 105, 106, 111}

    def test_the_ledger_counts_every_fact_once(self, kb, reference):
        kb.why("ancestor(p4, p6)")
        assert kb.ledger() == reference.ledger()

    def test_an_assumption_holds_only_inside_its_block(self, kb):
        with kb.assuming(Text(f"{PREFIXES}:alias12 a :Place .", "turtle")):
            assert {clash.axiom for clash in kb.consistent().clashes} == {"cax-dw"}
        assert kb.consistent().status is Status.YES

    def test_entails(self, kb):
        assert kb.entails(Text(f"{PREFIXES}:p3 :ancestor :alias30 .", "turtle")).status is Status.YES
        assert kb.entails(Text(f"{PREFIXES}:p30 :ancestor :p3 .", "turtle")).status is Status.NO


@pytest.mark.parametrize(
    ("axiom", "syntax", "reason"),
    [
        (":Person rdfs:subClassOf [ owl:unionOf (:Man :Woman) ] .", "turtle", "by cases"),
        (
            ":Person rdfs:subClassOf [ owl:onProperty :ancestor ; owl:someValuesFrom :Man ] .",
            "turtle",
            "no name",
        ),
        ("CREATE CLASS VIEW :Man ON :Person MINUS :Senior", "views", "negation"),
    ],
)
def test_what_is_not_followed_is_in_the_ledger_and_never_gives_no(files, axiom, syntax, reason):
    with KnowledgeBase(*files, Text(PREFIXES * (syntax == "turtle") + axiom, syntax), engine="duckdb") as kb:
        assert any(reason in entry.reason for entry in kb.ledger().entries)
        assert kb.query(":Man(:p20)").status is Status.UNKNOWN


def test_a_rule_that_never_ends_is_stopped(files):
    rule = Text(":number(?x, ?n) ^ swrlb:add(?m, ?n, 1) -> :number(?x, ?m)", "rules")
    with KnowledgeBase(*files[:2], rule, engine="duckdb", limits={"computed_values": 10}) as kb:
        verdict = kb.materialize(io.BytesIO())
    assert verdict.status is Status.UNKNOWN
    assert "computed_values" in verdict.gaps[0].reason


def test_every_other_command_and_method_is_refused_in_one_line(files):
    served = {"materialize", "consistent", "query", "sparql", "why", "check", "entails", "ledger", "repl"}
    for name in set(group.list_commands(None)) - served - {"doctor"}:
        extra = {"extract": ["--term", ":p1"], "reason": ["-o", "-"]}.get(name, [])
        done = run(
            name, *extra, *([":p1"] * (name in ("dl", "why-not"))), *files[:2], "--engine", "duckdb", code=2
        )
        assert f"the engine duckdb does not serve {name}" in done.stderr
    with KnowledgeBase(*files, engine="duckdb") as kb:
        for method in (kb.classify, kb.axioms, kb.repair, kb.names):
            with pytest.raises(InputError, match="does not serve"):
                method()
        with pytest.raises(InputError, match="does not serve metaviews"):
            kb.query(":Person(X) @ mv:Class(X)")


def test_check_runs_a_suite(files, tmp_path):
    (tmp_path / "suite.toml").write_text(
        f"""ontologies = {[str(each) for each in files]!r}
        prefixes = {{ "" = "http://e/" }}
        [[check]]
        name = "chosen"
        query = ":Chosen(X), parent(p15, X)"
        answers = [":p16", ":alias16"]
        [[check]]
        name = "a place is no person"
        given = ":p9 a :Place ."
        consistent = false
        """
    )
    assert "2 passed" in run("check", tmp_path / "suite.toml", "--strict", "--engine", "duckdb").stdout


def test_the_repl_answers_goals(files):
    done = run("repl", *files, "--engine", "duckdb", input="assert age(p3, 99).\nSenior(p3).\n")
    assert (done.stdout.split(), done.stderr) == (["true.", "true."], "")


def test_axioms_of_the_users_own_apply(project):
    done = run("check", project / "ontologies/machines/machines.toml", "-k", "part", "--engine", "duckdb")
    assert "3 passed" in done.stdout


def lines_of(files, **options):
    with KnowledgeBase(*files, engine="duckdb", **options) as kb:
        out = io.BytesIO()
        assert kb.materialize(out).complete
        assert kb.why(":Senior(:alias38)").proofs[0].justifications[0]
    return sorted(line for line in out.getvalue().splitlines() if b"_:" not in line)


def test_a_run_that_was_stopped_resumes_and_a_finished_one_is_reused(files, tmp_path, monkeypatch):
    step, steps, most = Rounds.step, [], [1000]

    def counted(rounds):
        if len(steps) == most[0]:
            raise KeyboardInterrupt
        steps.append(rounds)
        return step(rounds)

    monkeypatch.setattr(Rounds, "step", counted)
    monkeypatch.setattr("metalogic.bulk.work.checkpoints._PATIENCE", 0)
    wanted, needed = lines_of(files), len(steps)
    steps.clear()
    most[0] = 1
    with pytest.raises(KeyboardInterrupt):
        lines_of(files, workdir=tmp_path)
    most[0] = 1000
    assert (lines_of(files, workdir=tmp_path), len(steps)) == (wanted, needed)
    assert (lines_of(files, workdir=tmp_path), len(steps)) == (wanted, needed)


def test_progress_shows_rounds_and_facts(files):
    counts = {}

    class Watching(Monitor):
        def advance(self, what, done, total=None):
            counts[what] = done

    lines_of(files, monitor=Watching())
    assert min(counts["round 1, facts"], counts["round 2, facts"]) > SIZE * SIZE / 2
