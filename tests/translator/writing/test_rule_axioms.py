"""Rules as OWL 2 axioms."""

import itertools
import random

import pytest

from metalogic.translator.model.sentences import Holds, Rule, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Namespace
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.rule_axioms import Kept, rewrite

E = Namespace("urn:e#")
SCHEMA = """:age a owl:DatatypeProperty ; rdfs:range xsd:int . :size a owl:DatatypeProperty .
:name a owl:DatatypeProperty . :note a owl:AnnotationProperty . :P_Taken a owl:Class .
:mother a owl:FunctionalProperty . :above a owl:TransitiveProperty . :son rdfs:subPropertyOf :child ."""


@pytest.fixture
def rewritten(load):
    def rewritten(text):
        (rule,) = load(f"@prefix : <urn:e#> .\n{text}\n", syntax="rules").parts[0].sentences
        return rewrite(rule, load(SCHEMA))

    return rewritten


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (":p(?x, ?y) ^ :q(?y, ?z) -> :r(?x, ?z)", [":p o :q SubPropertyOf :r"]),
        (
            ":Man(?x) ^ :p(?x, ?y) -> :r(?x, ?y)",
            ["ObjectProperty: :P_Man", ":Man EquivalentTo :P_Man Self", ":P_Man o :p SubPropertyOf :r"],
        ),
        (
            ":p(?x, ?y) ^ :C(?y) -> :A(?x) ^ :B(?y)",
            [":p some :C SubClassOf :A", ":C and (inverse :p some owl:Thing) SubClassOf :B"],
        ),
        (":p(?x, :a) -> :size(?x, 3)", [":p value :a SubClassOf :size value 3"]),
        (":p(?x, ?y) -> :p(?y, ?x)", ["Symmetric: :p"]),
        (":p(?x, ?y) ^ :p(?y, ?z) -> :p(?x, ?z)", ["Transitive: :p"]),
        (":p(?x, ?y) ^ :p(?x, ?z) -> owl:sameAs(?y, ?z)", ["Functional: :p"]),
        (":A(?x) ^ :p(?y, ?x) ^ :p(?z, ?x) -> owl:sameAs(?y, ?z)", [":A SubClassOf inverse :p max 1"]),
        (":A(?x) ^ owl:sameAs(?x, ?y) -> :B(?y)", [":A SubClassOf :B"]),
        (":A(?x) ^ ¬ :B(?x) -> :C(?x)", [":A and (not :B) SubClassOf :C"]),
        (":age(?x, ?v) -> :size(?x, ?v)", [":age SubPropertyOf :size"]),
        (":age(?x, ?v) -> :A(?x)", [":age some rdfs:Literal SubClassOf :A"]),
        (":age(?x, ?v) ^ swrlb:lessThan(17, ?v) -> :A(?x)", [":age some xsd:integer[> 17] SubClassOf :A"]),
        (':name(?x, ?v) ^ swrlb:equal(?v, "Al") -> :A(?x)', [':name some {"Al"} SubClassOf :A']),
    ],
)
def test_rewritten(rewritten, renderer, rule, expected):
    result = rewritten(rule)
    assert list(map(renderer(result.definitions).sentence, result.sentences)) == expected
    assert result.caveats == ()


def test_a_comparison_of_unknown_type_covers_every_kind_of_number(rewritten, renderer):
    result = rewritten(":size(?x, ?v) ^ swrlb:greaterThan(?v, 2.5) -> :A(?x)")
    text = renderer(result.definitions).sentence(*result.sentences)
    for part in ("owl:real[> 2.5]", 'xsd:float[> "2.5"^^xsd:float]', 'xsd:double[> "2.5"^^xsd:double]'):
        assert part in text


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        (":p(?x, ?y) ^ :q(?x, ?y) -> :A(?x)", "cycle"),
        (":age(?x, ?v) ^ swrlb:add(?w, ?v, 1) -> :size(?x, ?w)", "built-in swrlb:add"),
        (":size(?x, ?v) ^ swrlb:greaterThan(?v, 0.1) -> :A(?x)", "no facet"),
        ("?p(?x, ?y) -> :q(?x, ?y)", "variable ?p"),
        (":A(?x) ^ :B(?y) -> :p(?x, ?y)", "disconnected"),
        (":A(?x) -> :B(:a)", "disconnected"),
        (":p(?x, ?y) ^ :age(?y, ?v) -> :size(?x, ?v)", "data property"),
        (":age(?x, ?v) ^ :age(?y, ?v) -> :p(?x, ?y)", "joins two atoms"),
        (":A(?x) -> :p(?x, ?y)", "not in its body"),
        (":p(?x, ?y) ^ owl:differentFrom(?x, ?y) -> :A(?x)", "differ"),
        ("rdfs:subClassOf(?x, ?y) -> :A(?x)", "vocabulary of OWL"),
        (":note(?x, ?y) -> :A(?x)", "annotation property"),
    ],
)
def test_kept(rewritten, rule, reason):
    assert reason in rewritten(rule).reason


@pytest.mark.parametrize(
    ("rule", "caveat"),
    [
        (":child(?x, ?y) ^ :Man(?y) -> :son(?x, ?y)", "not regular"),
        (":p(?x, ?y) ^ :q(?y, ?z) -> :mother(?x, ?z)", "simple"),
        (":above(?x, ?x) -> :A(?x)", "simple"),
    ],
)
def test_leaving_owl_2_dl_is_said(rewritten, rule, caveat):
    (said,) = rewritten(rule).caveats
    assert caveat in said


def test_a_fresh_property_is_fresh(rewritten):
    declaration, *_ = rewritten(":Taken(?x) ^ :p(?x, ?y) -> :q(?x, ?y)").sentences
    assert declaration.subject.startswith("<urn:e#P_Taken_")


THINGS, CLASSES, PROPERTIES = [E.a, E.b, E.c], [E.A, E.B], [E.p, E.q, E.r]
VARIABLES = [Var(name) for name in "xyzw"]


def by_rule(rule, facts):
    for values in itertools.product(THINGS, repeat=len(VARIABLES)):
        bound = dict(zip(VARIABLES, values, strict=True))
        body, head = (
            {(a.predicate, bound.get(a.subject, a.subject), bound.get(a.object, a.object)) for a in atoms}
            for atoms in (rule.body, rule.head)
        )
        if body <= facts:
            yield from head


def by_axioms(result, facts):
    """One step of each axiom, read straight from the Direct Semantics."""

    def parts(name):
        return {part.predicate: part.object for part in result.definitions.get(name, ())}

    def pairs(role):
        if inverse := parts(role).get(OWL.inverseOf):
            return {(o, s) for s, o in pairs(inverse)}
        return {(s, o) for p, s, o in facts if p == role}

    def has(x, cls):
        match parts(cls):
            case {OWL.intersectionOf: members}:
                return all(has(x, member) for member in members)
            case {OWL.oneOf: members}:
                return x in members
            case {OWL.onProperty: role, OWL.someValuesFrom: filler}:
                return any(s == x and has(o, filler) for s, o in pairs(role))
            case {OWL.onProperty: role} as restriction:
                return (x, restriction.get(OWL.hasValue, x)) in pairs(role)
        return cls == OWL.Thing or (RDF.type, x, cls) in facts

    def making(x, cls):
        role, y = parts(cls).get(OWL.onProperty), parts(cls).get(OWL.hasValue, x)
        if not role:
            return RDF.type, x, cls
        return (parts(role)[OWL.inverseOf], y, x) if parts(role) else (role, x, y)

    def along(head, links):
        found = {(x, x) for x in THINGS}
        for link in links:
            found = {(x, z) for x, y in found for s, z in pairs(link) if s == y}
        return [(head, x, y) for x, y in found]

    for axiom in result.sentences:
        match axiom:
            case Holds(RDFS.subClassOf | OWL.equivalentClass, lower, upper):
                yield from (making(x, upper) for x in THINGS if has(x, lower))
            case Holds(RDFS.subPropertyOf, lower, upper):
                yield from along(upper, [lower])
            case Holds(OWL.propertyChainAxiom, head, links):
                yield from along(head, links)
            case Holds(RDF.type, head, OWL.TransitiveProperty):
                yield from along(head, [head, head])
            case Holds(RDF.type, head, OWL.SymmetricProperty):
                yield from ((head, o, s) for s, o in pairs(head))


def closure(step, source, facts):
    while not (new := set(step(source, facts))) <= facts:
        facts = facts | new
    return {fact for fact in facts if fact[0] in (RDF.type, *PROPERTIES)}


def test_both_forms_give_the_same_answers():
    chance = random.Random(1)

    def atom(terms):
        if chance.random() < 0.3:
            return Holds(RDF.type, chance.choice(terms), chance.choice(CLASSES))
        return Holds(chance.choice(PROPERTIES), chance.choice(terms), chance.choice(terms))

    productive = 0
    for _ in range(3000):
        terms = VARIABLES[: chance.randint(2, 4)] * 2 + THINGS[:2]
        rule = Rule(*(tuple(atom(terms) for _ in range(chance.randint(1, most))) for most in (2, 4)))
        result = rewrite(rule, Ontology())
        if not isinstance(result, Kept):
            facts = {(a.predicate, a.subject, a.object) for a in (atom(THINGS) for _ in range(16))}
            expected = closure(by_rule, rule, facts)
            assert closure(by_axioms, result, facts) == expected, rule
            productive += expected != facts
    assert productive > 100
