"""Random SPARQL queries of every operator, over the names of random_ontologies.py."""

import random

from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES


class Queries:
    def __init__(self, seed):
        self.choice = random.Random(seed).choice

    def triple(self):
        choice = self.choice
        near, far = choice(
            [("?x", "?y"), ("?x", "?y"), ("?y", "?x"), ("?y", "?z"), ("?x", choice(INDIVIDUALS))]
        )
        path = choice(PROPERTIES) + choice(["", "", "+"])
        return choice([f"{near} a {choice(CLASSES)} .", f"{near} {path} {far} ."])

    def pattern(self, depth=2):
        if depth == 0:
            return self.triple()
        one, other = self.pattern(depth - 1), self.pattern(self.choice([0, depth - 1]))
        return self.choice(
            [
                f"{{ {one} }} {{ {other} }}",
                f"{{ {one} }} UNION {{ {other} }}",
                f"{{ {one} }} OPTIONAL {{ {other} }}",
                f"{{ {one} }} OPTIONAL {{ {other} }} FILTER(!BOUND(?y))",
                f"{{ {one} }} MINUS {{ {other} }}",
                f"{{ {one} }} FILTER NOT EXISTS {{ {other} }}",
                f"{{ {one} }} FILTER(EXISTS {{ {other} }} || ?x = {self.choice(INDIVIDUALS)})",
                f"{{ {one} }} FILTER(?x IN ({self.choice(INDIVIDUALS)}, {self.choice(INDIVIDUALS)}))",
                f"{{ SELECT ?x {{ {one} }} GROUP BY ?x HAVING(COUNT(*) = 1) }}",
                f"{{ SELECT DISTINCT ?x {{ {one} }} ORDER BY ?x LIMIT 2 }}",
            ]
        )

    def select(self):
        shown = self.choice(["?x", "?x ?y", "DISTINCT ?x", "DISTINCT ?x ?y", "(COUNT(?y) AS ?n)"])
        return f"SELECT {shown} {{ {self.pattern()} }}"
