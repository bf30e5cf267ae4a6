"""What two versions of an ontology entail differently, and the edits behind it."""
