"""Looking at names, clauses and tokens."""
