from metalogic import suites
from metalogic.suites import Outcome

CLASH = 'given = "e:rex a e:Cat ."'
GAP = 'given = "e:top a owl:Ontology ; owl:imports <urn:example:absent> ."'
DOGS = 'query = "e:Dog(X)"'

CASES = [
    ("passed", DOGS, 'answers = ["e:rex", "<http://example.org/e#fido>"]'),
    ("failed", DOGS, 'answers = ["e:rex"]'),
    ("failed", DOGS, "answers = []"),
    ("passed", DOGS, 'includes = ["e:rex"]', 'excludes = ["e:tib"]', "count = 2", "holds = true"),
    ("failed", DOGS, 'includes = ["e:rex", "e:tib"]'),
    ("failed", DOGS, 'includes = ["e:rex"]', 'excludes = ["e:fido"]'),
    ("failed", DOGS, "count = 0"),
    ("failed", DOGS, "holds = false"),
    ("passed", 'query = "e:age(e:rex, N)"', "answers = ['\"07\"^^xsd:byte']"),
    ("passed", 'query = "e:age(e:rex, N)"', "answers = [7.0]"),
    ("failed", 'query = "e:age(e:rex, N)"', "answers = ['\"7\"']"),
    ("passed", 'query = "e:age(e:rex, N) ; e:name(e:rex, S)"', """answers = [[7, "_"], ["_", '"Rex"']]"""),
    ("passed", 'given = "e:tib a e:Dog ."', DOGS, "count = 3"),
    ("passed", 'rules = "e:age(?x, ?n) -> e:Dog(e:other)"', DOGS, "count = 3"),
    ("passed", DOGS, "count = 2"),
    ("passed", CLASH, "consistent = false"),
    ("failed", CLASH, "consistent = true"),
    ("failed", CLASH, DOGS, "answers = []"),
    ("failed", CLASH, DOGS, "holds = true"),
    ("failed", CLASH, DOGS, "holds = false"),
    ("passed", "consistent = true"),
    ("failed", "consistent = false"),
    ("failed", GAP, 'query = "e:Cat(e:rex)"', "holds = false"),
    ("failed", GAP, "consistent = true"),
    ("failed", GAP, "consistent = false"),
    ("passed", 'query = "e:Cat(e:rex)"', "holds = false"),
    ("error", 'query = "e:Dog("', "count = 0"),
    ("error", DOGS, 'excludes = [["e:rex", "e:rex"]]'),
    ("error", DOGS, 'excludes = ["zz:rex"]'),
    ("error", 'given = "e:tib a e:Dog . oops"', DOGS, "count = 3"),
    ("passed", DOGS, "count = 2"),
]


def check(*lines):
    return "\n".join(["[[check]]", 'name = "n"', *lines, ""])


def test_each_check_gets_its_outcome_whatever_ran_before(run):
    results = run("".join(check(*lines) for _, *lines in CASES)).results
    assert [(result.outcome.value, *case[1:]) for result, case in zip(results, CASES, strict=True)] == CASES


def test_the_ontologies_are_loaded_once(run, monkeypatch):
    real, made = suites.running.KnowledgeBase, []
    monkeypatch.setattr(suites.running, "KnowledgeBase", lambda *a, **k: made.append(a) or real(*a, **k))
    assert run(check(CLASH, "consistent = false") + check(DOGS, "count = 2"))
    assert len(made) == 1


def test_answers_that_may_be_incomplete_are_marked(run):
    exact, enough = run(check(GAP, DOGS, "count = 2") + check(GAP, DOGS, 'includes = ["e:rex"]')).results
    assert (exact.outcome, exact.complete) == (Outcome.PASSED, False)
    assert (enough.outcome, enough.complete) == (Outcome.PASSED, True)


def test_a_strict_suite_fails_on_a_count_that_may_be_incomplete(run):
    checks = check(GAP, DOGS, "count = 2") + check(GAP, DOGS, 'includes = ["e:rex"]')
    exact, enough = run(f"strict = true\n{checks}").results
    assert (exact.outcome, enough.outcome) == (Outcome.FAILED, Outcome.PASSED)
    assert "not decided" in exact.messages[0]


def test_a_time_out_does_not_pass_as_no_answers(run):
    endless = 'rules = "e:age(?x, ?i) ^ swrlb:add(?j, ?i, 1) -> e:age(?x, ?j)"'
    (result,) = run(check(endless, 'query = "e:age(e:rex, -1)"', "answers = []"), timeout=0.5).results
    assert (result.outcome, result.complete) == (Outcome.FAILED, False)


def test_an_error_in_given_has_its_line_in_the_suite(run):
    (result,) = run(check('given = """', "e:a e:b e:c .", 'e:a a a ."""', "consistent = true")).results
    assert "suite.toml:7" in result.messages[0]


def test_a_misspelt_name_is_warned_of(run):
    (notice,) = run(check('query = "e:Dogg(X)"', "answers = []")).notices
    assert notice.place.line == 5
    assert "e:Dogg" in notice.cause


def test_a_missing_metalevel_ontology_is_an_error(run):
    (result,) = run('meta = ["m.ttl"]\n' + check(DOGS, "count = 2")).results
    assert result.outcome is Outcome.ERROR
    assert "m.ttl: no such file" in result.messages[0]
