"""The operators, functions and aggregates of SPARQL 1.1 Query, sections 17 and 18.5, over terms."""
