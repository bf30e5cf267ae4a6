"""Which axioms lie outside OWL 2 DL, and outside its profiles EL, QL and RL."""
