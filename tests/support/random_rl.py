"""Random OWL 2 RL ontologies with rules, rich in equality, values and late schema facts."""

from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, SIMPLE, Generator, document

from metalogic import Text

VALUES = [
    *(f'"{n}"^^xsd:integer' for n in (1, 2, 3, 7, -4, 12345678901234567890)),
    *('"01"^^xsd:int', '"2.0"^^xsd:decimal', '"2.5"^^xsd:decimal', '"2.5"^^xsd:double'),
]
STRINGS = ['"ab"', '"b"', '"it\'s \\"a\\" \\\\ %_"', '"ab"@en', '"ab"^^xsd:token']


class Rl(Generator):
    def __init__(self, seed, features=()):
        super().__init__(seed, ("rules", "data", "self", *features))

    def value(self):
        return self.random.choice(VALUES)

    def sources(self):
        axioms = self.axioms() + [self.fact() for _ in range(self.random.randint(2, 8))]
        axioms += [self.extra() for _ in range(self.random.randint(1, 5))]
        rules = [self.own_rule() for _ in range(self.random.randint(0, 3))]
        text = document(["Declaration(DataProperty(e:s))", "Declaration(DataProperty(e:r))", *axioms])
        return [Text(text, "functional"), *([Text("\n".join(rules), "rules")] if rules else [])]

    def extra(self):
        one = self.random.choice
        pair = " ".join(self.random.sample(INDIVIDUALS, 2))
        return self.pick(
            (4, lambda: f"DataPropertyAssertion(e:d {self.individual()} {self.value()})"),
            (4, lambda: f"DataPropertyAssertion(e:s {self.individual()} {one(STRINGS)})"),
            (1, lambda: f"SameIndividual({pair})"),
            (1, lambda: f"HasKey({self.name()} () ({one(['e:d', 'e:s'])}))"),
            (0.5, lambda: f"HasKey({self.name()} ({one(SIMPLE)}) (e:d))"),
            (1, lambda: f"FunctionalObjectProperty({one(SIMPLE)})"),
            (1, lambda: "SubDataPropertyOf(e:d e:r)"),
            (1, self.chain),
            (1, lambda: f"ObjectPropertyAssertion({one(PROPERTIES)} {self.individual()} _:n)"),
            (0.3, lambda: f"SameIndividual({' '.join(self.random.sample(one([CLASSES, PROPERTIES]), 2))})"),
        )

    def own_rule(self):
        one, name = self.random.choice, self.name
        p, q, r = (one(PROPERTIES) for _ in "pqr")
        test, sum_ = (
            one(["lessThan", "greaterThanOrEqual", "equal", "notEqual"]),
            one(["add", "multiply", "divide"]),
        )
        return one(
            [
                f"e:d(?x, ?v) ^ swrlb:{test}(?v, 2) -> {name()}(?x)",
                f"e:d(?x, ?v) ^ e:d(?y, ?w) ^ swrlb:{test}(?v, ?w) -> {p}(?x, ?y)",
                f"e:d(?x, ?v) ^ {p}(?x, ?y) ^ e:d(?y, ?w) ^ swrlb:{sum_}(?u, ?v, ?w) -> e:r(?x, ?u)",
                "e:d(?x, ?v) ^ swrlb:lessThan(?v, 5) ^ swrlb:add(?u, ?v, 2) -> e:d(?x, ?u)",
                'e:s(?x, ?v) ^ swrlb:stringConcat(?u, ?v, "\'") -> e:r(?x, ?u)',
                f'e:s(?x, ?v) ^ swrlb:startsWith(?v, "a") -> {name()}(?x)',
                "e:s(?x, ?v) ^ swrlb:stringLength(?n, ?v) -> e:d(?x, ?n)",
                f"{p}(?x, ?y) ^ {q}(?y, ?z) ^ {r}(?z, ?x) -> {one(PROPERTIES)}(?x, ?z)",
                f"{p}(?x, ?y) ^ {q}(?x, ?z) -> sameAs(?y, ?z)",
                f"{p}(?x, ?y) ^ sameAs(?x, ?y) -> {name()}(?x)",
                f"{p}(?x, ?y) ^ differentFrom(?x, ?y) -> {name()}(?x)",
                f"{p}(?x, {self.individual()}) -> {q}({self.individual()}, ?x)",
                f"{name()}(?x) ^ {name()}(?y) -> {p}(?x, ?y)",
                f"{name()}(?x) -> rdfs:subClassOf({name()}, {name()})",
                f"{name()}(?x) -> rdfs:subPropertyOf({p}, {q})",
                f"{p}(?x, ?y) -> owl:{one(['Transitive', 'Symmetric', 'Functional'])}Property({q})",
                f"{p}(?x, ?y) -> rdfs:{one(['domain', 'range'])}({q}, {name()})",
                f"{p}(?x, ?y) -> owl:{one(['disjointWith', 'equivalentClass'])}({name()}, {name()})",
                f"rdfs:subClassOf(?c, {name()}) ^ rdf:type(?x, ?c) -> {p}(?x, ?x)",
            ]
        )
