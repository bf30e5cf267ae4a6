"""An ontology as the axioms of OWL 2's structural specification."""
