"""The declarations that a closure lacks, found from a sample of it that shows every name's use."""

from __future__ import annotations

from metalogic.bulk.databases import Database
from metalogic.export.declarations import NOTED_PREDICATES, NOTED_TYPES, Declarations
from metalogic.translator.model.terms import RDF
from metalogic.translator.store.ontology import Ontology


def missing_declarations(database: Database, texts: str, ontology: Ontology) -> bytes:
    """The sample has the whole schema, and one triple for each class, and each property and datatype."""
    is_schema = f"p IN {tuple(NOTED_PREDICATES)} OR p = '{RDF.type}' AND o IN {tuple(NOTED_TYPES)}"
    use = f"""
        CASE WHEN {is_schema} THEN concat(s, ' ', o)
            WHEN p = '{RDF.type}' THEN o
            WHEN substr(o, 1, 1) = '"' THEN regexp_extract(o, '"[^"]*$', 0) END"""
    sample = f"SELECT min(concat(s, ' ', p, ' ', o, ' .')) FROM ({texts}) AS texts GROUP BY p, {use}"
    declarations = Declarations(ontology)
    for batch in database.batches(sample):
        declarations.note("".join(f"{line}\n" for (line,) in batch).encode())
    return declarations.missing()
