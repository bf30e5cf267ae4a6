"""What a basic graph pattern is matched against: the entailments, or the stated triples."""
