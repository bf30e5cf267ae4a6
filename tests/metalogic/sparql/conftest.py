import pytest

from metalogic import KnowledgeBase, Text

PEOPLE = """
@prefix : <http://example.org/> .
:Student rdfs:subClassOf :Person .
:Person rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :parent ; owl:someValuesFrom :Human ] .
:Pet owl:equivalentClass [ owl:unionOf ( :Cat :Dog ) ] .
:friend rdfs:subPropertyOf :knows .
:ann a :Student ; :friend :bob , :cy ; :age "030"^^xsd:integer ; :name "Ann"@en .
:bob a :Person ; :knows :cy ; :age 25 .
:cy :knows :dee ; :lucky 30.0 ; :note "=1+1" , "a\\tb\\u001B[2J" .
:rex a :Dog .
"""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(PEOPLE)) as people:
        yield people


@pytest.fixture
def people(tmp_path):
    (tmp_path / "people.ttl").write_text(PEOPLE)
    return tmp_path / "people.ttl"


@pytest.fixture
def partial(tmp_path):
    """An ontology that can never be known in full, since its import is missing."""
    text = "@prefix : <http://example.org/> . <urn:o> owl:imports <urn:missing> . :a a :A ."
    (tmp_path / "partial.ttl").write_text(text)
    return tmp_path / "partial.ttl"
