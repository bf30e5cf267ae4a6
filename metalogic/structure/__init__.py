"""What the axioms show with no reasoning: the OWL 2 profiles that they lie in, and their modules."""
