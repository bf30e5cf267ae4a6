"""What is read off the closure: gaps, answers, the facts behind a proof, and the triples to write."""
