"""A release file: the input with its direct inferred axioms, and without the redundant ones."""
