"""A slip that lets a check pass is a warning, and in a strict suite a failure."""

import pytest

from metalogic import suites
from metalogic.suites import Outcome

SLIPS = {
    'query = "e:Dogg(e:rex)"\nholds = false': "Did you mean e:Dog?",
    'query = "owl:disjointWith(Dog, Cat)"\nholds = true': "for the name, write e:Dog",
    'query = "e:age(X)"\ncount = 0': "is a property",
    'query = "e:Dog(X)"\nexcludes = ["e:rexx"]': "Did you mean e:rex?",
    'query = "e:Dogg(X) @ meta"\nholds = false': "Did you mean e:Dog?",
    'rules = "e:Dogg(?x) -> false"\nconsistent = true': "Did you mean e:Dog?",
}
SOUND = '[[check]]\nname = "sound"\nquery = "e:Dog(Who)"\nexcludes = ["e:Cat"]\n'


def outcomes(run):
    return [result.outcome for result in run.results]


@pytest.mark.parametrize("text", SLIPS)
def test_only_the_check_with_the_slip_fails_and_only_if_strict(run, text):
    checks = f'[[check]]\nname = "slip"\n{text}\n{SOUND}'
    plain, strict = run(checks), run(f"strict = true\n{checks}")
    assert outcomes(plain) == [Outcome.PASSED, Outcome.PASSED]
    assert SLIPS[text] in plain.notices[0].cause
    assert plain.notices == plain.results[0].warnings
    assert outcomes(strict) == [Outcome.FAILED, Outcome.PASSED]
    assert SLIPS[text] in strict.results[0].messages[0]


def test_a_strict_update_records_nothing_of_a_slip(run):
    done = run('[[check]]\nname = "slip"\nquery = "e:Dogg(X)"\n', update=True, strict=True)
    assert outcomes(done) == [Outcome.FAILED]
    assert suites.updated_text(done) == done.suite.text


def test_another_warning_fails_nothing(run):
    done = run(f"{SOUND}given = 'e:rex rdfs:comment \"x\"^^xsd:integer .'\n", strict=True)
    assert done and len(done.notices) == 1


@pytest.mark.parametrize(("given", "passes"), [("e:Pup", True), ("e:Pupp", False)])
def test_a_slip_in_a_rules_file_fails_the_suite_unless_a_check_supplies_the_name(
    run, tmp_path, given, passes
):
    (tmp_path / "pets.rules").write_text("e:Pup(?x) -> e:Dog(?x)")
    suite = tmp_path / "rules.toml"
    head = 'ontologies = ["pets.ttl", "pets.rules"]\nprefixes = { e = "http://example.org/e#" }\n'
    suite.write_text(f'{head}{SOUND}{SOUND}given = "e:tiny a {given} ."\n')
    done = suites.run(suites.read(suite), strict=True)
    assert outcomes(done) == [Outcome.PASSED] * 2 + [Outcome.FAILED] * (not passes)
    assert [notice.cause for notice in done.notices] == ["nothing else mentions e:Pup"] * (not passes)
