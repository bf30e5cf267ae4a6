"""The axioms of an ontology, described as individuals."""
