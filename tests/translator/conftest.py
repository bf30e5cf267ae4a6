"""Small ontologies from Turtle, in which `:` is `urn:e#`."""

import pytest

from metalogic.translator.languages.names import Names
from metalogic.translator.model.terms import STANDARD_PREFIXES
from metalogic.translator.reading import Reader, Text
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.manchester import Renderer

PREFIXES = {
    **STANDARD_PREFIXES,
    "": "urn:e#",
    "swrl": "http://www.w3.org/2003/11/swrl#",
    "swrla": "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#",
}


@pytest.fixture(scope="session")
def load():
    """An ontology with a part for each text or path. Imports are not followed."""

    def load(*sources, syntax="turtle", on_block=None):
        ontology = Ontology()
        for number, source in enumerate(sources, 1):
            given = Text(source, f"file{number}", PREFIXES, syntax) if isinstance(source, str) else source
            ontology.add(next(Reader().documents([given])), on_block)
        return ontology

    return load


@pytest.fixture(scope="session")
def renderer():
    """Shows every anonymous individual as `[]`."""
    names = Names(PREFIXES)
    return lambda definitions: Renderer(
        definitions, lambda term: "[]" if term[0] == "_" else names.show(term)
    )


@pytest.fixture(scope="session")
def axioms(renderer):
    """The axioms of an ontology as sorted text."""
    return lambda ontology: sorted(
        renderer(ontology.definitions).sentence(axiom.sentence) for axiom in ontology.axioms(lines=False)
    )
