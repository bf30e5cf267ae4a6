"""From the text of a query to its algebra, by sections 18.2 and 19 of SPARQL 1.1 Query."""
