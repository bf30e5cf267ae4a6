"""µ(O) as one OWL document that needs no other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TextIO

from metalogic.export.stated_triples import TripleWriter
from metalogic.export.writing import write_as_text
from metalogic.metaviews.levels import Domain
from metalogic.session.wording import Reporter
from metalogic.translator.errors import Notice
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.metaview.description import is_header
from metalogic.translator.model.blocks import Block, blocks_of
from metalogic.translator.model.terms import MO, OWL, RDF, Term, Triple, is_literal
from metalogic.translator.store.ontology import Ontology, Part


def write_metaview(domain: Domain, out: TextIO, syntax: str = "turtle") -> list[Notice]:
    """Writes mo:, the metalevel ontology and the descriptions. Returns what was not written."""
    ontology = Ontology(domain.names.prefixes)
    for part in domain.schema.parts:
        ontology.keep(part.holding((block for block in part.blocks if not is_header(block)), part.sentences))
    blocks = list(domain.description.blocks(domain.description.sections))
    header = [("<urn:metalogic:metaview>", RDF.type, OWL.Ontology), *_declarations(blocks, ontology)]
    ontology.keep(Part(0, "<metaview>", [*blocks_of(header), *blocks]))
    writer = TripleWriter(Reporter(ontology, ()))
    notices = write_as_text(writer.stated(), out, syntax, ontology.prefixes)
    return writer.notices + notices


def _declarations(blocks: Sequence[Block], schema: Ontology) -> Iterator[Triple]:
    """An annotation property becomes an object or a data property, by its values."""
    kinds: defaultdict[Term, set[Term]] = defaultdict(set)
    declared = schema.members(OWL.ObjectProperty) | schema.members(OWL.DatatypeProperty)
    for block in blocks:
        if not (is_reserved(block.predicate) or block.predicate in MO or block.predicate in declared):
            kinds[block.predicate].update(
                OWL.DatatypeProperty if is_literal(value) else OWL.ObjectProperty
                for _, value in block.pairs()
            )
    return ((name, RDF.type, found.pop()) for name, found in kinds.items() if len(found) == 1)
