"""The process that runs Prolog, and how it is kept in step with an ontology."""
