"""Small random ontologies in which keys and rules meet data values that are not given."""

from random_ontologies import INDIVIDUALS, SIMPLE, Generator

TOP = "owl:topObjectProperty"
DATA = ["e:d", "e:e"]
X, Y, V, W = (f"Variable(e:{name})" for name in "xyvw")


class Valued(Generator):
    """Few names and small data ranges, so that values are often forced or must coincide."""

    def __init__(self, seed):
        super().__init__(seed, ("some", "data", "cases"))
        self.dense = False
        self.kind = self.random.choice(["boolean", "integer", "integer"])

    def axioms(self):
        def times(low, high):
            return range(self.random.randint(low, high))

        return [
            "Declaration(DataProperty(e:e))",
            *(f"SubClassOf({self.name()} {self.needing()})" for _ in times(1, 2)),
            *(f"ClassAssertion({self.name()} {self.individual()})" for _ in times(2, 5)),
            *(self.reader() for _ in times(1, 3)),
            *(self.constraint() for _ in times(1, 5)),
            *(self.about_everything() for _ in times(0, 3) if self.random.random() < 0.15),
        ]

    def name(self):
        return f"e:C{self.random.choice([0, 0, 1, 1, 2, 3])}"

    def individual(self):
        return self.random.choice(INDIVIDUALS[:3])

    def data(self):
        return self.random.choice([DATA[0], *DATA])

    def value(self):
        if self.kind == "boolean":
            return f'"{self.random.choice(["true", "false"])}"^^xsd:boolean'
        return f'"{self.random.randint(1, 3)}"^^xsd:integer'

    def data_range(self):
        def between(low, high):
            facets = f'xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer'
            return f"DatatypeRestriction(xsd:integer {facets})"

        if self.kind == "boolean":
            return self.pick((5, lambda: "xsd:boolean"), (1, lambda: f"DataOneOf({self.value()})"))
        return self.pick(
            (5, lambda: between(*self.random.choice([(1, 2), (2, 3), (1, 3), (1, 2)]))),
            (1, lambda: f"DataOneOf({self.value()} {self.value()})"),
            (1, lambda: f"DatatypeRestriction(xsd:integer xsd:minInclusive {self.value()})"),
            (1, lambda: "xsd:integer"),
            (0.5, lambda: f"DataIntersectionOf({between(1, 3)} DataComplementOf(DataOneOf({self.value()})))"),
            (0.5, lambda: f"DataUnionOf({between(1, 2)} xsd:boolean)"),
        )

    def needing(self):
        return self.pick(
            (6, lambda: f"DataSomeValuesFrom({self.data()} {self.data_range()})"),
            (
                1,
                lambda: (
                    f"DataMinCardinality({self.random.choice([2, 2, 4])} {self.data()} {self.data_range()})"
                ),
            ),
            (1, lambda: f"DataExactCardinality(1 {self.data()})"),
            (1, lambda: f"ObjectUnionOf({self.name()} {self.needing()})"),
        )

    def key(self):
        objects = self.random.choice(["", "", "", SIMPLE[0]])
        values = self.random.choice([self.data(), self.data(), " ".join(DATA)])
        return f"HasKey({self.random.choice([self.name(), self.name(), 'owl:Thing'])} ({objects}) ({values}))"

    def reader(self):
        def has(subject, value):
            return f"DataPropertyAtom({self.data()} {subject} {value})"

        link, member = f"ObjectPropertyAtom({SIMPLE[0]} {X} {Y})", f"ClassAtom({self.name()} {X})"
        rules = [
            (has(X, V), member),
            (has(X, self.value()), member),
            (f"{has(X, V)} DataRangeAtom({self.data_range()} {V})", member),
            (f"DataPropertyAtom(e:d {X} {V}) DataPropertyAtom(e:e {X} {V})", member),
            (f"{has(X, V)} {has(Y, V)}", link),
            (f"{link} {has(X, V)} {has(Y, V)}", member),
            (f"{link} {has(X, V)}", has(Y, V)),
            (f"{member} DataPropertyAtom(e:d {X} {V})", f"DataPropertyAtom(e:e {X} {V})"),
            (f"{link} {has(Y, W)}", has(X, self.value())),
        ]
        body, head = self.random.choice(rules)
        return self.key() if self.random.random() < 0.4 else f"DLSafeRule(Body({body}) Head({head}))"

    def constraint(self):
        def two():
            return " ".join(self.random.sample(INDIVIDUALS[:3], 2))

        def fact():
            return f"DataPropertyAssertion({self.data()} {self.individual()} {self.value()})"

        return self.pick(
            (3, lambda: f"DifferentIndividuals({' '.join(INDIVIDUALS[:3])})"),
            (1, lambda: f"DifferentIndividuals({two()})"),
            (3, lambda: f"ObjectPropertyAssertion({SIMPLE[0]} {two()})"),
            (3, fact),
            (2, lambda: f"Negative{fact()}"),
            (2, lambda: f"FunctionalDataProperty({self.data()})"),
            (1, lambda: f"DataPropertyRange({self.data()} {self.data_range()})"),
            (1, lambda: f"SubDataPropertyOf({' '.join(self.random.sample(DATA, 2))})"),
            (1, lambda: f"DisjointDataProperties({' '.join(DATA)})"),
            (1, lambda: f"SubClassOf({self.name()} DataAllValuesFrom({self.data()} {self.data_range()}))"),
            (1, lambda: f"SubClassOf({self.name()} DataMaxCardinality(2 {self.data()}))"),
            (1, lambda: f"SubClassOf(DataSomeValuesFrom({self.data()} {self.data_range()}) {self.name()})"),
            (1, lambda: f"ClassAssertion({self.needing()} {self.individual()})"),
            (1, lambda: f"DisjointClasses({self.name()} e:C4) ClassAssertion(e:C4 {self.individual()})"),
            (0.7, lambda: f"ClassAssertion(ObjectOneOf({two()}) {self.individual()})"),
            (
                0.5,
                lambda: f"SubClassOf(owl:Thing {self.random.choice([self.name(), f'ObjectOneOf({two()})'])})",
            ),
            (1.5, lambda: f"SubClassOf({self.left(1)} {self.right(1)})"),
        )

    def about_everything(self):
        return self.pick(
            (1, lambda: f"SubClassOf({self.name()} ObjectAllValuesFrom({TOP} {self.right(1)}))"),
            (1, lambda: f"SubClassOf({self.name()} ObjectSomeValuesFrom({TOP} {self.right(1)}))"),
            (1, lambda: f"SubClassOf(ObjectSomeValuesFrom({TOP} {self.name()}) {self.name()})"),
            (0.5, lambda: f"ObjectPropertyRange({TOP} {self.right(1)})"),
        )

    def questions(self):
        """Each is an axiom, and axioms that are inconsistent with just the ontologies that entail it."""
        c, d, x, p = self.name(), self.name(), self.individual(), self.data()
        value, values = self.value(), self.data_range()
        outsider, nobody = f"ClassAssertion(ObjectComplementOf({c}) _:a)", f"SubClassOf({c} owl:Nothing)"
        marked, unmarked = "ClassAssertion(e:Mark _:b)", "ObjectComplementOf(e:Mark)"
        fact, some = f"DataPropertyAssertion({p} {x} {value})", f"DataSomeValuesFrom({p} {values})"
        sharing = (
            f"ClassAssertion({c} e:k) ClassAssertion({c} e:l) DifferentIndividuals(e:k e:l)"
            " ClassAssertion(DataSomeValuesFrom(e:f rdfs:Literal) e:k)"
            " ObjectPropertyAssertion(e:with e:k e:l)"
            f" DLSafeRule(Body(ObjectPropertyAtom(e:with {X} {Y}) DataPropertyAtom(e:f {X} {V}))"
            f" Head(DataPropertyAtom({p} {X} {V}) DataPropertyAtom({p} {Y} {V})))"
        )
        about_top = [
            (f"ObjectPropertyDomain({TOP} {c})", outsider),
            (f"ObjectPropertyRange({TOP} {c})", outsider),
            (f"DataPropertyDomain(owl:topDataProperty {c})", outsider),
            (f"ClassAssertion(ObjectAllValuesFrom({TOP} {c}) {x})", outsider),
            (f"ClassAssertion(ObjectSomeValuesFrom({TOP} {c}) {x})", nobody),
            (f"SubClassOf({d} ObjectSomeValuesFrom({TOP} {c}))", f"{nobody} ClassAssertion({d} _:a)"),
            (f"FunctionalObjectProperty({TOP})", f"{marked} ClassAssertion({unmarked} _:a)"),
            (
                f"SubObjectPropertyOf({TOP} {SIMPLE[0]})",
                f"{marked} ClassAssertion(ObjectAllValuesFrom({SIMPLE[0]} {unmarked}) _:a)",
            ),
        ]
        about_values = [
            (fact, f"Negative{fact}"),
            (f"Negative{fact}", fact),
            (f"ClassAssertion({some} {x})", f"ClassAssertion(ObjectComplementOf({some}) {x})"),
            (f"HasKey({c} () ({p}))", sharing),
        ]
        return [self.random.choice(about_top), *self.random.sample(about_values, 2)]
