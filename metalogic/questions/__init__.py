"""Questions that take several goals: an interview, and the entailment of a document."""
