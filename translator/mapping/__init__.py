"""From triples to sentences: the W3C RDF mapping and SWRL, in reverse."""
