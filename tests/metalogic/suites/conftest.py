import pytest

from metalogic import suites

HEAD = 'ontologies = ["pets.ttl"]\nprefixes = { e = "http://example.org/e#" }\n'
PETS = """\
@prefix e: <http://example.org/e#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
e:Dog owl:disjointWith e:Cat . e:rex a e:Dog ; e:age 7 ; e:name "Rex" . e:fido a e:Dog .
"""


@pytest.fixture
def run(tmp_path):
    """Runs checks, whose text starts on line 3 of a suite about two dogs."""
    (tmp_path / "pets.ttl").write_text(PETS)

    def run(text, update=False, **options):
        (tmp_path / "suite.toml").write_bytes((HEAD + text).encode())
        return suites.run(suites.read(tmp_path / "suite.toml", allow_blank=update), update=update, **options)

    return run
