"""The roots of unsatisfiable classes and of an inconsistency, and the removals that mend them."""
