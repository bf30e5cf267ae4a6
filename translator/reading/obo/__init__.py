"""OBO files: `axioms` reads every clause, and `scan` reads the common stanzas quickly."""
