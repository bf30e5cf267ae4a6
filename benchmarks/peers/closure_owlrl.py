"""The OWL 2 RL closure by owlrl. As for the other peers, OUT gets the number of triples."""

import sys
from pathlib import Path

import owlrl
import rdflib

graph = rdflib.Graph().parse(sys.argv[1], format="nt")
owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
Path(sys.argv[2]).write_text(f"{len(graph):,} triples, not written", encoding="utf-8")
