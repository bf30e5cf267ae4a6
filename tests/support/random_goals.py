"""Random goals of every connective, over the names of random_ontologies.py."""

import random

from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES

RELATING_CLASSES = ["rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith"]
RELATING_PROPERTIES = ["rdfs:subPropertyOf", "owl:inverseOf", "owl:propertyDisjointWith"]
RELATING_INDIVIDUALS = ["owl:sameAs", "owl:differentFrom"]
CHARACTERISTICS = [f"owl:{kind}Property" for kind in ("Transitive", "Functional", "Irreflexive", "Symmetric")]


class Goals:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def one(self, *lists):
        return self.random.choice(self.random.choice(lists))

    def about(self, subject, depth=2):
        """A goal about one individual. If that is a variable, something else must give it its values."""
        if depth == 0 or self.random.random() < 0.25:
            return self.fact(subject)
        one, other = self.about(subject, depth - 1), self.about(subject, depth - 1)
        return self.one([f"({one}, {other})", f"({one} ; {other})", f"\\+ {one}", f"(\\+ {one} ; {other})"])

    def fact(self, subject):
        name, relation, other = self.one(CLASSES), self.one(PROPERTIES), self.one(INDIVIDUALS)
        hidden = f"_Y{self.random.randrange(10**6)}"
        return self.one(
            [f"{name}({subject})"],
            [f"{name}({subject})", f"neg {name}({subject})"],
            [f"{relation}({subject}, {other})", f"neg {relation}({subject}, {other})"],
            [f"{relation}({subject}, _)", f"({relation}({subject}, {hidden}), {name}({hidden}))"],
            [f"{self.one(RELATING_INDIVIDUALS)}({subject}, {other})", f"{subject} \\= {other}"],
            [f"({relation} some {name})({subject})", f"({name} or {self.one(CLASSES)})({subject})"],
            [f"e:d({subject}, 1)", f"(e:d({subject}, {hidden}), {hidden} > 2)"],
            [self.axiom()],
        )

    def axiom(self):
        return self.one(
            [f"{self.one(RELATING_CLASSES)}({self.one(CLASSES)}, {self.one(CLASSES)})"],
            [f"{self.one(RELATING_PROPERTIES)}({self.one(PROPERTIES)}, {self.one(PROPERTIES)})"],
            [f"{self.one(CHARACTERISTICS)}({self.one(PROPERTIES)})"],
        )

    def closed(self):
        return self.about(self.one(INDIVIDUALS))

    def open(self):
        """A goal whose one shown variable is X, and values that X may have."""
        name, relation, thing = self.one(CLASSES), self.one(PROPERTIES), self.one(INDIVIDUALS)
        return self.one(
            [(f"owl:Thing(X), {self.about('X')}", INDIVIDUALS)],
            [(f"{name}(X), {self.about('X')}", INDIVIDUALS)],
            [(f"{relation}({thing}, X), {self.about('X', 1)}", INDIVIDUALS)],
            [
                (f"holds(X, {thing}, {self.one(INDIVIDUALS)})", PROPERTIES + RELATING_INDIVIDUALS),
                (f"holds(X, {name}, {self.one(CLASSES)})", RELATING_CLASSES),
                (f"holds(X, {relation}, {self.one(PROPERTIES)})", RELATING_PROPERTIES),
                (f"holds(X, {thing}, _)", PROPERTIES + RELATING_INDIVIDUALS),
            ],
            [(f"rdf:type({thing}, X)", CLASSES), (f"rdf:type({relation}, X)", CHARACTERISTICS)],
            [
                (f"{self.one(RELATING_CLASSES)}({name}, X)", CLASSES),
                (f"{self.one(RELATING_CLASSES)}(X, {name})", CLASSES),
                (f"{self.one(RELATING_PROPERTIES)}(X, {relation})", PROPERTIES),
            ],
        )
