"""The specialised table of axioms, and its one translation into SQL."""
