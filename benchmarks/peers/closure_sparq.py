"""The OWL 2 RL closure by sparq-rdf. OUT gets the number of triples.

It has no writer for RDF. With a third argument, that file gets them from its own writer of SPARQL JSON.
"""

import sys
from pathlib import Path

import sparq

graph, writes = sparq.Graph.load(Path(sys.argv[1])), len(sys.argv) > 3
graph.reason("owl")
if writes:
    with Path(sys.argv[3]).open("w", encoding="utf-8") as out:
        # One property at a time takes much less memory than one query for every triple.
        for row in graph.query("SELECT DISTINCT ?p WHERE { ?s ?p ?o }"):
            print(graph.query_json(f"SELECT * WHERE {{ ?s <{row['p'].value}> ?o }}"), file=out)
fate = "written as JSON" if writes else "not written"
Path(sys.argv[2]).write_text(f"{len(graph):,} triples, {fate}", encoding="utf-8")
