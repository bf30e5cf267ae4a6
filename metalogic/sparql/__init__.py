"""SPARQL 1.1: `syntax` reads a query, `graphs` match its triples, and `functions` compute its expressions."""
