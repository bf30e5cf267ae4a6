"""Terms, sentences and expressions: what every other folder speaks of."""
