"""The OWL 2 RL closure by reasonable. It has no writer for RDF, so OUT gets the number of triples."""

import sys
from pathlib import Path
from types import ModuleType

import reasonable

# It returns each term through rdflib's constructors, which would take as long as all of its own work.
plain_terms = sys.modules["rdflib"] = ModuleType("rdflib")
vars(plain_terms).update(URIRef=str, BNode=str, Literal=lambda text, *_, **__: text)

# It opens only .ttl and .n3 files, and N-Triples is Turtle.
source = Path(sys.argv[1]).with_suffix(".ttl")
if not source.exists():
    source.symlink_to(sys.argv[1])

reasoner = reasonable.PyReasoner()
reasoner.load_file(str(source))
Path(sys.argv[2]).write_text(f"{len(reasoner.reason()):,} triples, not written", encoding="utf-8")
