"""Small random ontologies in the functional syntax, over a fixed handful of names."""

import random

E = "http://example.org/e#"
CLASSES = [f"e:C{n}" for n in range(5)]
PROPERTIES = [f"e:p{n}" for n in range(4)]
INDIVIDUALS = [f"e:i{n}" for n in range(5)]
SIMPLE = PROPERTIES[:2]
"""Properties with no chain below them, which OWL 2 DL lets us count."""


def document(axioms):
    declarations = [
        *(f"Declaration(Class({name}))" for name in CLASSES),
        *(f"Declaration(ObjectProperty({name}))" for name in PROPERTIES),
        *(f"Declaration(NamedIndividual({name}))" for name in INDIVIDUALS),
        "Declaration(DataProperty(e:d))",
    ]
    return "\n".join([f"Prefix(e:=<{E}>)", "Ontology(", *declarations, *axioms, ")"])


class Generator:
    """`features` may hold "self", "rules", "data", "some" (existentials on the right) and "cases".

    "counts" adds larger counts that compete, and "lists" adds enumerations with one-to-one properties.
    With "some", every other seed keeps to fewer names, so that restrictions meet more often.
    """

    def __init__(self, seed, features=()):
        self.random = random.Random(seed)
        self.features = set(features)
        self.dense = "some" in self.features and seed % 2

    def axioms(self):
        if "counts" in self.features:
            return self.counts()
        if "lists" in self.features:
            return self.lists()
        schema = [self.schema_axiom() for _ in range(self.random.randint(3, 9))]
        if self.dense:
            schema += [
                f"SubClassOf({self.name()} ObjectSomeValuesFrom({self.role()} {self.right(1)}))" for _ in "ab"
            ]
            schema += [
                f"SubClassOf(ObjectSomeValuesFrom({self.role()} {self.left(1)}) {self.name()})" for _ in "ab"
            ]
            if "cases" in self.features:
                schema += [f"SubClassOf({self.left(1)} {self.counting()})" for _ in "abc"]
            return schema + [self.fact() for _ in range(self.random.randint(1, 4))]
        return schema + [self.fact() for _ in range(self.random.randint(3, 8))]

    def pick(self, *options):
        """Each option is (weight, maker) or (weight, maker, feature)."""
        allowed = [option for option in options if set(option[2:]) <= self.features]
        return self.random.choices(allowed, [option[0] for option in allowed])[0][1]()

    def name(self):
        return self.random.choice(CLASSES)

    def individual(self):
        return self.random.choice(INDIVIDUALS)

    def role(self, names=PROPERTIES):
        name = self.random.choice(names[::2] if self.dense else names)
        return f"ObjectInverseOf({name})" if self.random.random() < (0.4 if self.dense else 0.2) else name

    def value(self):
        return self.random.choice(
            ['"1"^^xsd:integer', '"01"^^xsd:int', '"7"^^xsd:integer', '"2.5"^^xsd:decimal']
        )

    def data_range(self):
        bound = (
            f'xsd:{self.random.choice(["min", "max"])}Inclusive "{self.random.randint(0, 8)}"^^xsd:integer'
        )
        return self.random.choice(["xsd:integer", "xsd:decimal", f"DatatypeRestriction(xsd:integer {bound})"])

    def left(self, depth=2):
        if depth == 0:
            return self.name()
        inner = lambda: self.left(depth - 1)  # noqa: E731
        return self.pick(
            (10, self.name),
            (3, lambda: f"ObjectIntersectionOf({self.name()} {inner()} {self.name()})"),
            (3, lambda: f"ObjectSomeValuesFrom({self.role()} {inner()})"),
            (1, lambda: f"ObjectSomeValuesFrom({self.role()} owl:Thing)"),
            (1, lambda: f"ObjectUnionOf({self.name()} {inner()} {self.name()})"),
            (1, lambda: f"ObjectHasValue({self.role()} {self.individual()})"),
            (0.5, lambda: f"ObjectOneOf({self.individual()} {self.individual()})"),
            (1, lambda: f"ObjectHasSelf({self.role(SIMPLE)})", "self"),
            (0.3, lambda: "owl:Thing", "self"),
            (1, lambda: f"DataSomeValuesFrom(e:d {self.data_range()})", "data"),
            (0.5, lambda: f"DataHasValue(e:d {self.value()})", "data"),
            (2, lambda: self.right(depth - 1), "cases"),
        )

    def right(self, depth=2):
        if depth == 0:
            return self.name()
        inner = lambda: self.right(depth - 1)  # noqa: E731
        count = self.random.randint(1, 3)
        return self.pick(
            (10, self.name),
            (2, lambda: f"ObjectIntersectionOf({self.name()} {inner()} {self.name()})"),
            (3, lambda: f"ObjectAllValuesFrom({self.role()} {inner()})"),
            (1, lambda: f"ObjectHasValue({self.role()} {self.individual()})"),
            (0.7, lambda: f"ObjectComplementOf({self.left(depth - 1)})"),
            (1, lambda: f"ObjectMaxCardinality(1 {self.role(SIMPLE)})"),
            (1, lambda: f"ObjectMaxCardinality({int(count > 1)} {self.role(SIMPLE)} {self.name()})"),
            (1, lambda: f"ObjectHasSelf({self.role(SIMPLE)})", "self"),
            (0.5, lambda: f"DataHasValue(e:d {self.value()})", "data"),
            (0.5, lambda: f"DataAllValuesFrom(e:d {self.data_range()})", "data"),
            (8, lambda: f"ObjectSomeValuesFrom({self.role()} {inner()})", "some"),
            (1, lambda: f"DataSomeValuesFrom(e:d {self.data_range()})", "some", "data"),
            (0.7, lambda: f"ObjectMinCardinality({count} {self.role(SIMPLE)} {inner()})", "some"),
            (4, lambda: f"ObjectUnionOf({self.name()} {inner()} {self.name()})", "cases"),
            (1, lambda: f"ObjectOneOf({self.individual()} {self.individual()})", "cases"),
            (1, lambda: f"ObjectMaxCardinality({count} {self.role(SIMPLE)} {inner()})", "cases"),
        )

    def counting(self):
        """Where counting, inverses and nominals meet, a tableau has most to get wrong."""
        role, count = self.role(SIMPLE), self.random.randint(1, 2)
        filler = self.random.choice(
            [self.name(), self.name(), "owl:Thing", f"ObjectOneOf({self.individual()})"]
        )
        bound = f"Object{self.random.choice(['Min', 'Max', 'Exact'])}Cardinality({count} {role} {filler})"
        return self.random.choice([bound, f"ObjectUnionOf({bound} {self.right(1)} {self.name()})"])

    def some_individuals(self, least, most):
        return " ".join(self.random.sample(INDIVIDUALS, self.random.randint(least, most)))

    def enumeration(self):
        return f"ObjectOneOf({self.some_individuals(2, 4)})"

    def counts(self):
        def bound(kinds):
            kind = self.random.choice(kinds)
            count = self.random.randint(2, 6) if kind == "Max" else self.random.randint(1, 4)
            if self.random.random() < 0.15:
                facets = 'xsd:minInclusive "1"^^xsd:integer xsd:maxInclusive "3"^^xsd:integer'
                small = f"DatatypeRestriction(xsd:integer {facets})"
                return f"Data{kind}Cardinality({count} e:d {self.random.choice([small, self.data_range()])})"
            filler = self.pick(
                (6, self.name),
                (3, lambda: "owl:Thing"),
                (1, lambda: f"ObjectComplementOf({self.name()})"),
                (1, self.enumeration),
                (2, lambda: self.right(1)),
            )
            role = self.random.choice([SIMPLE[0], SIMPLE[0], SIMPLE[1], self.role(SIMPLE)])
            return f"Object{kind}Cardinality({count} {role} {filler})"

        axioms = [
            f"SubObjectPropertyOf({' '.join(SIMPLE)})",
            f"ClassAssertion({CLASSES[0]} {INDIVIDUALS[0]})",
        ]
        axioms = [axiom for axiom in axioms if self.random.random() < 0.7]
        axioms += [
            f"SubClassOf({CLASSES[0]} {bound(kinds)})" for kinds in (["Min"], ["Min", "Exact"], ["Max"])
        ]
        axioms += [f"SubClassOf({self.name()} {bound(['Min', 'Max', 'Max'])})"]
        axioms += [f"EquivalentClasses({CLASSES[-1]} {bound(['Min', 'Max'])})"]
        axioms += [f"DisjointClasses({' '.join(self.random.sample(CLASSES, 2))})"]
        axioms += [f"ObjectPropertyAssertion({SIMPLE[0]} {INDIVIDUALS[0]} {self.individual()})" for _ in "ab"]
        return (
            axioms
            + [self.schema_axiom() for _ in range(self.random.randint(0, 3))]
            + [self.fact(), self.fact()]
        )

    def lists(self):
        def value():
            return f"ObjectHasValue({self.role(SIMPLE)} {self.individual()})"

        def some():
            filler = self.random.choice([self.name(), self.enumeration(), value()])
            return f"ObjectSomeValuesFrom({self.role(SIMPLE)} {filler})"

        axioms = [f"DifferentIndividuals({self.some_individuals(3, 5)})"]
        axioms += [f"EquivalentClasses({name} {self.enumeration()})" for name in CLASSES[:2]]
        for _ in range(self.random.randint(5, 10)):
            axioms.append(
                self.pick(
                    (4, lambda: f"SubClassOf({self.name()} {some()})"),
                    (2, lambda: f"FunctionalObjectProperty({self.role(SIMPLE)})"),
                    (1, lambda: f"SubClassOf({self.name()} ObjectMaxCardinality(2 {self.role(SIMPLE)}))"),
                    (1, lambda: f"ObjectPropertyRange({self.role(SIMPLE)} {self.name()})"),
                    (1, lambda: f"ClassAssertion({self.enumeration()} {self.individual()})"),
                    (2, lambda: f"SubClassOf({value()} ObjectUnionOf({value()} {some()}))"),
                    (1, lambda: f"DisjointClasses({value()} {some()})"),
                    (1, self.schema_axiom),
                    (1, self.fact),
                )
            )
        return axioms

    def schema_axiom(self):
        low, high = sorted(self.random.sample(PROPERTIES, 2))
        two = " ".join(self.random.sample(CLASSES, 2))
        return self.pick(
            (16, lambda: f"SubClassOf({self.left()} {self.right()})"),
            (1, lambda: f"EquivalentClasses({two})"),
            (1.5, lambda: f"DisjointClasses({two})"),
            (0.5, lambda: f"DisjointClasses({' '.join(self.random.sample(CLASSES, 3))})"),
            (2, lambda: f"SubObjectPropertyOf({self.role([low])} {high})"),
            (1, lambda: f"InverseObjectProperties({' '.join(SIMPLE)})"),
            (1.5, lambda: f"ObjectPropertyDomain({self.role()} {self.right(1)})"),
            (1.5, lambda: f"ObjectPropertyRange({self.role()} {self.right(1)})"),
            (1.5, lambda: f"TransitiveObjectProperty({self.random.choice(PROPERTIES[2:])})"),
            (1, lambda: f"SymmetricObjectProperty({self.random.choice(PROPERTIES)})"),
            (2, self.chain),
            (1, lambda: f"FunctionalObjectProperty({self.random.choice(SIMPLE)})"),
            (0.7, lambda: f"InverseFunctionalObjectProperty({self.random.choice(SIMPLE)})"),
            (0.4, lambda: f"IrreflexiveObjectProperty({self.random.choice(SIMPLE)})"),
            (0.4, lambda: f"AsymmetricObjectProperty({self.random.choice(SIMPLE)})"),
            (0.4, lambda: f"DisjointObjectProperties({' '.join(SIMPLE)})"),
            (0.5, lambda: f"HasKey({self.name()} ({self.random.choice(SIMPLE)}) ())"),
            (0.4, lambda: f"ReflexiveObjectProperty({self.random.choice(PROPERTIES)})", "self"),
            (0.7, lambda: "FunctionalDataProperty(e:d)", "data"),
            (0.5, lambda: f"DataPropertyRange(e:d {self.data_range()})", "data"),
            (0.5, lambda: f"DataPropertyDomain(e:d {self.name()})", "data"),
            (3, self.rule, "rules"),
        )

    def chain(self):
        """The links come before the head in a fixed order, so the chains are regular."""
        index = self.random.randint(2, 3)
        links = [self.role(PROPERTIES[:index]) for _ in range(self.random.randint(2, 3))]
        if self.random.random() < 0.3:
            links[self.random.choice([0, -1])] = PROPERTIES[index]
        return f"SubObjectPropertyOf(ObjectPropertyChain({' '.join(links)}) {PROPERTIES[index]})"

    def rule(self):
        x, y, z = (f"Variable(e:{name})" for name in "xyz")
        names = SIMPLE if "cases" in self.features else PROPERTIES  # HermiT's rules do not see chains
        first, second, head = (self.random.choice(names) for _ in range(3))
        other = self.random.choice([f"ObjectPropertyAtom({second} {y} {z})", f"ClassAtom({self.name()} {y})"])
        conclusion = self.random.choice(
            [f"ObjectPropertyAtom({head} {y} {x})", f"ClassAtom({self.name()} {x})"]
        )
        return f"DLSafeRule(Body(ObjectPropertyAtom({first} {x} {y}) {other}) Head({conclusion}))"

    def fact(self):
        pair = " ".join(self.random.sample(INDIVIDUALS, 2))
        return self.pick(
            (8, lambda: f"ClassAssertion({self.name()} {self.individual()})"),
            (1, lambda: f"ClassAssertion({self.right(1)} {self.individual()})"),
            (10, lambda: f"ObjectPropertyAssertion({self.role()} {self.individual()} {self.individual()})"),
            (0.7, lambda: f"SameIndividual({pair})"),
            (0.7, lambda: f"DifferentIndividuals({pair})"),
            (0.3, lambda: f"DifferentIndividuals({' '.join(self.random.sample(INDIVIDUALS, 3))})"),
            (0.5, lambda: f"NegativeObjectPropertyAssertion({self.random.choice(PROPERTIES)} {pair})"),
            (3, lambda: f"DataPropertyAssertion(e:d {self.individual()} {self.value()})", "data"),
        )


class Tangled(Generator):
    """Definitions over few names, where enumerations, limits, inverses and facts keep meeting."""

    def __init__(self, seed):
        super().__init__(seed, ("some", "self", "data", "cases"))
        self.dense = False

    def axioms(self):
        pick, times = self.random.choice, lambda low, high: range(self.random.randint(low, high))
        roles = [
            *(
                f"{kind}ObjectProperty({name})"
                for kind in ("Functional", "InverseFunctional")
                for name in SIMPLE
            ),
            f"SubObjectPropertyOf({self.role(SIMPLE[:1])} {SIMPLE[1]})",
            f"SubObjectPropertyOf({self.role(SIMPLE)} {PROPERTIES[2]})",
            f"TransitiveObjectProperty({PROPERTIES[2]})",
            self.chain(),
            self.schema_axiom(),
            self.schema_axiom(),
        ]
        return [
            *(f"EquivalentClasses({self.name()} {self.expression(2)})" for _ in times(1, 3)),
            *(f"SubClassOf({self.name()} {self.expression(2)})" for _ in times(2, 5)),
            *(pick(roles) for _ in times(0, 3)),
            *(self.fact() for _ in times(0, 5)),
        ]

    def role(self, names=PROPERTIES):
        name = self.random.choice(names)
        return f"ObjectInverseOf({name})" if self.random.random() < 0.3 else name

    def expression(self, depth):
        if depth == 0:
            return self.pick((8, self.name), (1, lambda: f"ObjectOneOf({self.individual()})"))
        inner = lambda: self.expression(depth - 1)  # noqa: E731
        role = self.role(self.random.choice([SIMPLE[:1], SIMPLE, PROPERTIES]))
        bound = self.random.choice(["Min", "Max", "Max", "Exact"]), self.random.choice([1, 1, 2, 3])
        filler = self.random.choice(["", "", inner()])
        values = self.random.choice(["", self.data_range(), f"DataOneOf({self.value()} {self.value()})"])
        return self.pick(
            (3, self.name),
            (4, lambda: f"ObjectIntersectionOf({inner()} {inner()} {self.name()})"),
            (2, lambda: f"ObjectUnionOf({inner()} {inner()} {self.name()})"),
            (1, lambda: f"ObjectComplementOf({inner()})"),
            (5, lambda: f"ObjectSomeValuesFrom({role} {inner()})"),
            (3, lambda: f"ObjectAllValuesFrom({role} {inner()})"),
            (2, lambda: f"ObjectHasValue({role} {self.individual()})"),
            (1.5, lambda: f"ObjectOneOf({self.individual()} {self.individual()})"),
            (4, lambda: f"Object{bound[0]}Cardinality({bound[1]} {self.role(SIMPLE)} {filler})"),
            (0.3, lambda: f"ObjectHasSelf({self.role(SIMPLE)})"),
            (1, lambda: f"Data{bound[0]}Cardinality({bound[1]} e:d {values})"),
            (0.7, lambda: f"Data{self.random.choice(['Some', 'All'])}ValuesFrom(e:d {self.data_range()})"),
        )
