import pytest

from metalogic import suites
from metalogic.suites import Outcome

BEFORE = """
# Dogs.
[[check]]
name = "rows"
query = "e:Dog(X)"  # all of them
answers = [
    "e:gone",
    "e:rex",  # the first
]

[[check]]
name = "blank"
query = "e:name(X, N)"

# Counting.
[[check]]
name = "count"
query = "e:Dog(X)"
count = 9  # or so

[[check]]
name = "ground"
query = "e:Cat(e:rex)"
"""
AFTER = (
    BEFORE.replace('    "e:gone",\n', "")
    .replace("# the first\n", '# the first\n    "e:fido",\n')
    .replace('N)"\n', """N)"\nanswers = [["e:rex", '"Rex"']]\n""")
    .replace("count = 9", "count = 2")
    + "holds = false\n"
)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_update_changes_only_the_expectations(run, newline):
    updated = run(BEFORE.replace("\n", newline), update=True)
    assert {result.outcome for result in updated.results} == {Outcome.UPDATED}
    assert suites.updated_text(updated).endswith(AFTER.replace("\n", newline))
    assert run(AFTER)


def test_a_blank_check_on_the_last_line_is_filled_in(run):
    updated = run('[[check]]\nname = "n"\nquery = "e:Cat(X)"', update=True)
    assert suites.updated_text(updated).endswith('query = "e:Cat(X)"\nanswers = []\n')


def test_what_is_not_known_for_a_fact_is_never_recorded(run):
    clash = 'given = "e:rex a e:Cat ."\n'
    gap = 'given = "e:top a owl:Ontology ; owl:imports <urn:example:absent> ."\n'
    bodies = [
        clash + "consistent = true",
        clash + 'query = "e:Dog(X)"\ncount = 2',
        gap + "consistent = false",
        gap + 'query = "e:Cat(e:rex)"\nholds = true',
        gap + 'query = "e:Dog(X)"\nanswers = []',
        gap + 'query = "e:Dog(X)"\ncount = 9',
        'given = "[] a e:Cat ."\nquery = "e:Cat(X)"\nanswers = []',
        'query = "e:Dog(X)"\nexcludes = ["e:rex"]\ncount = 9',
    ]
    updated = run("".join(f'[[check]]\nname = "n"\n{body}\n' for body in bodies), update=True)
    assert [result.outcome for result in updated.results] == [Outcome.FAILED] * len(bodies)
    assert suites.updated_text(updated) == updated.suite.text
