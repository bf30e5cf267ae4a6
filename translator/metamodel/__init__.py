"""An ontology whose classes are also individuals, encoded in OWL 2 DL."""
