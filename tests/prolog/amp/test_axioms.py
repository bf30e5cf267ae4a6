"""A case for each OWL 2 RL/RDF rule, by its W3C name, and for each other axiom of AMP."""

# ruff: noqa: E501 (one case to a line)

import re

import pytest

from metalogic import KnowledgeBase, Status, Text

CLASH = "false"


def on(constraint, name=":p"):
    return f"[ a owl:Restriction ; owl:onProperty {name} ; {constraint} ]"


def named(name, constraint, on_property=":p"):
    return f"{name} a owl:Restriction ; owl:onProperty {on_property} ; {constraint}"


def at_most(count, kind):
    return on(f"owl:maxQualifiedCardinality {count} ; {kind}")


def denial(target):
    return (
        f"[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; {target}"
    )


SOME_A, SOME_B = "owl:someValuesFrom :A", "owl:someValuesFrom :B"
ONLY_A, ONLY_B = "owl:allValuesFrom :A", "owl:allValuesFrom :B"
IN_A, IN_THING, IN_INTEGER = "owl:onClass :A", "owl:onClass owl:Thing", "owl:onDataRange xsd:integer"
SUB, SUBPROPERTY = ":A rdfs:subClassOf :B", ":p rdfs:subPropertyOf :q"
CLASSES = "[] a owl:AllDisjointClasses ; owl:members (:A :B :C)"
PROPERTIES = "[] a owl:AllDisjointProperties ; owl:members (:p :q :r)"
DIFFERENT = "[] a owl:AllDifferent ; owl:members (:a :b :c)"

# The axioms shown, the premise without which the goal fails, the other premises, and the goal.
W3C = [
    ("eq-ref", "", ":a :p :b", ":p(X, _), owl:sameAs(X, Y), Y = :a"),
    ("eq-sym", ":a owl:sameAs :b", "", "owl:sameAs(:b, :a)"),
    ("eq-trans", ":a owl:sameAs :b", ":b owl:sameAs :c", "owl:sameAs(:a, :c)"),
    ("eq-rep-s eq-alias", ":a owl:sameAs :b", ":a :p :c", ":p(:b, :c)"),
    ("eq-rep-p", ":p owl:sameAs :q", ":a :p :b", ":q(:a, :b)"),
    ("eq-rep-o", ":b owl:sameAs :c", ":a :p :b", ":p(:a, :c)"),
    ("eq-diff1", ":a owl:sameAs :b", ":a owl:differentFrom :b", CLASH),
    ("eq-diff2 scm-adi", ":a owl:sameAs :c", DIFFERENT, CLASH),
    ("eq-diff3", ":a owl:sameAs :c", "[] a owl:AllDifferent ; owl:distinctMembers (:a :b :c)", CLASH),
    ("prp-ap", "", "", "owl:AnnotationProperty(rdfs:label), owl:AnnotationProperty(owl:incompatibleWith)"),
    ("prp-dom", ":p rdfs:domain :A", ":a :p :b", ":A(:a)"),
    ("prp-rng", ":p rdfs:range :A", ":a :p :b", ":A(:b)"),
    ("prp-fp", ":p a owl:FunctionalProperty", ":a :p :b, :c", "owl:sameAs(:b, :c)"),
    ("prp-ifp", ":p a owl:InverseFunctionalProperty", ":a :p :c . :b :p :c", "owl:sameAs(:a, :b)"),
    ("prp-irp", ":a :p :a", ":p a owl:IrreflexiveProperty . :a :p :b", CLASH),
    ("prp-symp", ":p a owl:SymmetricProperty", ":a :p :b", ":p(:b, :a)"),
    ("prp-asyp", ":b :p :a", ":p a owl:AsymmetricProperty . :a :p :b", CLASH),
    ("prp-trp", ":p a owl:TransitiveProperty", ":a :p :b . :b :p :c . :c :p :d", ":p(:a, :d)"),
    ("prp-spo1", SUBPROPERTY, ":a :p :b", ":q(:a, :b)"),
    ("prp-spo2 lst-path", ":b :q :c", ":r owl:propertyChainAxiom (:p :q :p) . :a :p :b . :c :p :d", ":r(:a, :d)"),
    ("prp-eqp1", ":p owl:equivalentProperty :q", ":a :p :b", ":q(:a, :b)"),
    ("prp-eqp2", ":p owl:equivalentProperty :q", ":a :q :b", ":p(:a, :b)"),
    ("prp-pdw", ":a :q :b", ":p owl:propertyDisjointWith :q . :a :p :b ; :q :c", CLASH),
    ("prp-adp prp-adp-member scm-adp", ":a :r :b", f"{PROPERTIES} . :a :p :b", CLASH),
    ("prp-inv1", ":p owl:inverseOf :q", ":a :p :b", ":q(:b, :a)"),
    ("prp-inv2", ":p owl:inverseOf :q", ":a :q :b", ":p(:b, :a)"),
    ("prp-key lst-agree", ":b :q 01", ":A owl:hasKey (:p :q) . :a a :A ; :p :c ; :q 1 . :b a :A ; :p :c", "owl:sameAs(:a, :b)"),
    ("prp-npa1 prp-npa", ":a :p :b", denial("owl:targetIndividual :b"), CLASH),
    ("prp-npa2", ":a :p 1.0", denial("owl:targetValue 1"), CLASH),
    ("cls-thing", "", "", "owl:Class(owl:Thing)"),
    ("cls-nothing1", "", "", "owl:Class(owl:Nothing)"),
    ("cls-nothing2", ":a a owl:Nothing", "", CLASH),
    ("cls-int1 lst-in-all", ":a a :B", ":C owl:intersectionOf (:A :B) . :a a :A", ":C(:a)"),
    ("cls-int2", ":a a :C", ":C owl:intersectionOf (:A :B)", ":A(:a), :B(:a)"),
    ("cls-uni", ":a a :B", ":C owl:unionOf (:A :B)", ":C(:a)"),
    ("cls-com", ":a a :B", ":A owl:complementOf :B . :a a :A", CLASH),
    ("cls-svf1 scm-some", ":b a :A", f"{named(':R', SOME_A)} . :a :p :b", ":R(:a)"),
    ("cls-svf2", ":a :p :b", named(":R", "owl:someValuesFrom owl:Thing"), ":R(:a)"),
    ("cls-avf", ":a :p :b", f":a a {on(ONLY_A)}", ":A(:b)"),
    ("cls-hv1", ":a a :R", named(":R", "owl:hasValue :b"), ":p(:a, :b)"),
    ("cls-hv2", ":a :p :b", named(":R", "owl:hasValue :b"), ":R(:a)"),
    ("cls-maxc1 scm-max", ":a :p :b", f":a a {on('owl:maxCardinality 0')}", CLASH),
    ("cls-maxc2", f":a a {on('owl:maxCardinality 1')}", ":a :p :b, :c", "owl:sameAs(:b, :c)"),
    ("cls-maxqc1 scm-counted", ":b a :A", f":a a {at_most(0, IN_A)} ; :p :b", CLASH),
    ("cls-maxqc2", ":a :p :b", f":a a {at_most(0, IN_THING)}", CLASH),
    ("cls-maxqc3", ":c a :A", f":a a {at_most(1, IN_A)} ; :p :b, :c . :b a :A", "owl:sameAs(:b, :c)"),
    ("cls-maxqc4", f":a a {at_most(1, IN_THING)}", ":a :p :b, :c", "owl:sameAs(:b, :c)"),
    ("cls-oo", ":A owl:oneOf (:a :b)", "", ":A(:a), :A(:b)"),
    ("cax-sco", SUB, ":a a :A", ":B(:a)"),
    ("cax-eqc1", ":A owl:equivalentClass :B", ":a a :A", ":B(:a)"),
    ("cax-eqc2", ":A owl:equivalentClass :B", ":a a :B", ":A(:a)"),
    ("cax-dw", ":a a :B", ":A owl:disjointWith :B . :a a :A", CLASH),
    ("cax-adc cax-adc-member scm-adc", ":a a :C", f"{CLASSES} . :a a :A", CLASH),
    ("dt-type1", "", "", "rdfs:Datatype(xsd:integer), rdfs:Datatype(rdf:PlainLiteral)"),
    ("dt-type2", ":a :p 1.0", f"{named(':R', 'owl:someValuesFrom xsd:byte')} . :a :p 300", ":R(:a)"),
    ("dt-eq", ':a :p "01"^^xsd:int', ":a :p 1e0", ":p(:a, 1.0)"),
    ("dt-diff", ":a :p 2", ":p a owl:FunctionalProperty . :a :p 1, 1.0", CLASH),
    ("dt-not-type", ":a :p 1.5", ":p rdfs:range xsd:integer . :a :p 1.0", CLASH),
    ("scm-cls", "", ":A a owl:Class", "rdfs:subClassOf(X, owl:Thing), owl:equivalentClass(X, Y), Y = :A"),
    ("scm-sco", SUB, ":B rdfs:subClassOf :C", "rdfs:subClassOf(:A, :C)"),
    ("scm-eqc1", ":A owl:equivalentClass :B", "", "rdfs:subClassOf(:A, :B), rdfs:subClassOf(:B, :A)"),
    ("scm-eqc2", SUB, ":B rdfs:subClassOf :A", "owl:equivalentClass(:A, :B)"),
    ("scm-op", "", ":p a owl:ObjectProperty", "rdfs:subPropertyOf(X, Y), owl:equivalentProperty(Y, :p)"),
    ("scm-dp", "", ":p a owl:DatatypeProperty", "rdfs:subPropertyOf(X, Y), owl:equivalentProperty(Y, :p)"),
    ("scm-spo", SUBPROPERTY, ":q rdfs:subPropertyOf :r", "rdfs:subPropertyOf(:p, :r)"),
    ("scm-eqp1", ":p owl:equivalentProperty :q", "", "rdfs:subPropertyOf(:p, :q), rdfs:subPropertyOf(:q, :p)"),
    ("scm-eqp2", SUBPROPERTY, ":q rdfs:subPropertyOf :p", "owl:equivalentProperty(:p, :q)"),
    ("scm-dom1", SUB, ":p rdfs:domain :A", "rdfs:domain(:p, :B)"),
    ("scm-dom2", SUBPROPERTY, ":q rdfs:domain :A", "rdfs:domain(:p, :A)"),
    ("scm-rng1", SUB, ":p rdfs:range :A", "rdfs:range(:p, :B)"),
    ("scm-rng2", SUBPROPERTY, ":q rdfs:range :A", "rdfs:range(:p, :A)"),
    ("scm-hv", SUBPROPERTY, f"{named(':R', 'owl:hasValue :a')} . {named(':S', 'owl:hasValue :a', ':q')}", "rdfs:subClassOf(:R, :S)"),
    ("scm-svf1", SUB, f"{named(':R', SOME_A)} . {named(':S', SOME_B)}", "rdfs:subClassOf(:R, :S)"),
    ("scm-svf2", SUBPROPERTY, f"{named(':R', SOME_A)} . {named(':S', SOME_A, ':q')}", "rdfs:subClassOf(:R, :S)"),
    ("scm-avf1", SUB, f"{named(':R', ONLY_A)} . {named(':S', ONLY_B)}", "rdfs:subClassOf(:R, :S)"),
    ("scm-avf2", SUBPROPERTY, f"{named(':R', ONLY_A)} . {named(':S', ONLY_A, ':q')}", "rdfs:subClassOf(:S, :R)"),
    ("scm-int", ":C owl:intersectionOf (:A :B)", "", "rdfs:subClassOf(:C, :B)"),
    ("scm-uni", ":C owl:unionOf (:A :B)", "", "rdfs:subClassOf(:B, :C)"),
]  # fmt: skip

OURS = [
    ("cls-self1 scm-self", ":a a :R", named(":R", "owl:hasSelf true"), ":p(:a, :a)"),
    ("cls-self2", ":a :p :a", f"{named(':R', 'owl:hasSelf true')} . :a :p :b", ":R(:a)"),
    ("cls-oo1", ":b a :A", ":A owl:oneOf (:a)", "owl:sameAs(:a, :b)"),
    ("prp-refl", ":p a owl:ReflexiveProperty", ":a a :A", ":p(:a, :a)"),
    ("prp-bottom", ":a :p :b", ":p rdfs:subPropertyOf owl:bottomObjectProperty", CLASH),
    ("prp-bottom", ":a :p 1", ":p rdfs:subPropertyOf owl:bottomDataProperty", CLASH),
    ("dt-maxqc1", ":a :p 1", f':a a {at_most(0, IN_INTEGER)} ; :p "one"', CLASH),
    ("dt-maxqc3", ":a :p 2", f':a a {at_most(1, IN_INTEGER)} ; :p 1, "one"', CLASH),
    ("ind-some", "owl:Thing rdfs:subClassOf owl:Nothing", "", CLASH),
    ("ind-member", ":a a :A", "", "owl:Thing(X), \\+ X \\= :a"),
    ("ind-subject", ":a :p 1", "", "owl:Thing(X), \\+ X \\= :a"),
    ("ind-object", ":b :p :a", "", "owl:Thing(X), \\+ X \\= :a"),
    ("ind-mentioned", ":a owl:differentFrom :b", "", "owl:Thing(X), \\+ X \\= :a"),
    ("scm-uni1", ":A owl:unionOf (:B)", ":a a :A", ":B(:a)"),
    ("scm-uni0", ":a a :A", ":A owl:unionOf ()", CLASH),
    ("scm-oo0", ":a a :A", ":A owl:oneOf ()", CLASH),
    ("scm-uni-eq scm-uni-key", ":a a :C", ":C owl:unionOf (:A :B) . :D owl:unionOf (:B :A)", ":D(:a)"),
    ("scm-sym", ":A owl:disjointWith :B", "", "P(:B, X), X = :A"),
    ("by-cases", ":B rdfs:subClassOf :C", ":U owl:unionOf (:A :B) . :A rdfs:subClassOf :C . :a a :U", ":C(:a)"),
    ("scm-du1", ":a a :B", ":C owl:disjointUnionOf (:A :B)", ":C(:a)"),
    ("scm-du2", ":a a :B", ":C owl:disjointUnionOf (:A :B) . :a a :A", CLASH),
    ("scm-min", ":a :p :b", named(":R", "owl:minCardinality 1"), ":R(:a)"),
    ("scm-min0", named(":R", "owl:minCardinality 0"), ":a a :A", ":R(:a)"),
    ("scm-exact", f":a a {on('owl:cardinality 1')}", ":a :p :b, :c", "owl:sameAs(:b, :c)"),
    ("scm-com-sub scm-dw", ":B owl:disjointWith :A", ":C owl:complementOf :A . :a a :B", ":C(:a)"),
    ("neg-cls neg-opposed scm-com", ":a a :B", ":A owl:complementOf :B", "neg :A(:a)"),
    ("neg-adc", ":a a :C", CLASSES, "neg :A(:a)"),
    ("neg-sco", SUB, ":B owl:disjointWith :C . :a a :C", "neg :A(:a)"),
    ("neg-nothing", "", ":a a :A", "neg owl:Nothing(X), X = :a"),
    ("neg-prp neg-pdw", ":a :q :b", ":p owl:propertyDisjointWith :q", "neg :p(:a, :b)"),
    ("neg-adp", ":a :r :b", PROPERTIES, "neg :p(:a, :b)"),
    ("neg-irp", ":p a owl:IrreflexiveProperty", ":a a :A", "neg :p(:a, :a)"),
    ("neg-asyp", ":p a owl:AsymmetricProperty", ":a :p :b", "neg :p(:b, :a)"),
    ("dif-sym", ":a owl:differentFrom :b", "", "owl:differentFrom(:b, :a)"),
    ("dif-list", DIFFERENT, "", "owl:differentFrom(:c, :a)"),
    ("dif-cls", ":A owl:disjointWith :B", ":a a :A . :b a :B", "owl:differentFrom(:a, :b)"),
    ("dif-irp", ":p a owl:IrreflexiveProperty", ":a :p :b", "owl:differentFrom(:b, :a)"),
    ("dif-asyp", ":p a owl:AsymmetricProperty", ":a :p :b", "owl:differentFrom(:b, :a)"),
    ("dif-pdw", ":p owl:propertyDisjointWith :q", ":c :p :a ; :q :b", "owl:differentFrom(:a, :b)"),
    ("dif-fp", ":p a owl:FunctionalProperty", ":a :p 1 . :b :p 2", "owl:differentFrom(:a, :b)"),
]  # fmt: skip

BACK, FUNCTIONAL, TRANSITIVE = (
    "[ owl:inverseOf :p ]",
    ":p a owl:FunctionalProperty",
    ":p a owl:TransitiveProperty",
)
HAS_A, HAS_B = f":a a {on(SOME_A)}", f":a a {on(SOME_B)}"
HAS_INTEGER = f":a a {on('owl:someValuesFrom xsd:integer')}"
JUST_B, CHAIN = "owl:hasValue :b", ":r owl:propertyChainAxiom (:p :q)"
P_TO_A, P_TO_BOTH = ":p(:a, _Y), :A(_Y)", ":p(:a, _Y), :A(_Y), :B(_Y)"


def each_a(constraint, name=":p"):
    return f":A rdfs:subClassOf {on(constraint, name)}"


UNNAMED = [
    ("ext-some ext-seed ext-node ext-core ext-type rol-needs rol-unnamed rol-filler", HAS_A, "", P_TO_A),
    ("ext-some", f":a a {on(f'owl:minQualifiedCardinality 2 ; {IN_A}')}", "", P_TO_A),
    ("ext-role rol-implies", SUBPROPERTY, HAS_A, ":q(:a, _)"),
    ("ext-thing", "owl:Thing rdfs:subClassOf :B", HAS_A, P_TO_BOTH),
    ("ext-range rol-only", ":p rdfs:range :B", HAS_A, P_TO_BOTH),
    ("ext-domain ext-reach", ":p rdfs:domain :B", HAS_A, ":B(:a)"),
    ("ext-up ext-passes", SUB, f"{HAS_A} . {named(':R', SOME_B)}", ":R(:a)"),
    ("ext-down ext-offers ext-due ext-owed ext-draft ext-grown", f":a a {on(ONLY_B)}", HAS_A, P_TO_BOTH),
    ("ext-just rol-value", SUBPROPERTY, f":b a {on(SOME_A, BACK)} . {named(':R', JUST_B, ':q')}", ":R(_)"),
    ("ext-carried rol-carried rol-above", TRANSITIVE, f"{HAS_A} . {each_a(SOME_B)} . {named(':R', SOME_B)}", ":R(:a)"),
    ("ext-spread lst-edge", TRANSITIVE, f":b a {on(ONLY_B)} ; :p :a . {HAS_A}", P_TO_BOTH),
    ("ext-data-some rol-valued", HAS_INTEGER, named(":R", "owl:someValuesFrom xsd:decimal"), ":R(:a)"),
    ("ext-data-value", f":a a {on('owl:someValuesFrom [ a rdfs:Datatype ; owl:oneOf (1) ]')}", "", ":p(:a, 1)"),
    ("ext-no-value ext-data-range", ":p rdfs:range xsd:string", HAS_INTEGER, CLASH),
    ("ext-bottom", ":p rdfs:subPropertyOf owl:bottomObjectProperty", HAS_A, CLASH),
    ("ext-asyp", HAS_A, ":p a owl:AsymmetricProperty, owl:SymmetricProperty", CLASH),
    ("ext-pdw", HAS_A, f"{SUBPROPERTY} ; owl:propertyDisjointWith :q", CLASH),
    ("ext-pdw", HAS_A, f"{SUBPROPERTY} . {PROPERTIES}", CLASH),
    ("ext-max0", SUB, f"{HAS_A}, {at_most(0, 'owl:onClass :B')}", CLASH),
    ("one-children one-sole lst-member one-seed rol-one", FUNCTIONAL, f"{HAS_A} . {HAS_B}", P_TO_BOTH),
    ("one-neighbour one-classes", FUNCTIONAL, f"{HAS_A} ; :p :b", ":A(:b)"),
    ("one-roles rol-anchored", ":q a owl:FunctionalProperty", f"{HAS_A} ; :q :b . {SUBPROPERTY}", ":p(:a, :b)"),
    ("one-parent one-parent-classes", ":p a owl:InverseFunctionalProperty", f"{HAS_A} . {each_a(SOME_B, BACK)}", ":B(:a)"),
    ("one-parent-roles", ":p a owl:InverseFunctionalProperty", f"{HAS_A} . :q rdfs:subPropertyOf :p . {each_a(SOME_B, '[ owl:inverseOf :q ]')}", ":q(:a, _Y), :A(_Y)"),
    ("one-other one-same", ":p a owl:InverseFunctionalProperty", f"{HAS_A} . {each_a(JUST_B, BACK)}", "owl:sameAs(:a, :b)"),
    ("one-self", ":p a owl:InverseFunctionalProperty", f"{HAS_A} . {each_a('owl:hasSelf true')}", ":A(:a)"),
    ("pth-start lst-route pth-unnamed pth-hop pth-ends pth-reach rol-chain", CHAIN, f"{HAS_A} . {each_a(SOME_B, ':q')}", ":r(:a, _Y), :B(_Y)"),
    ("pth-named pth-holds", CHAIN, f"{HAS_A} . {each_a(JUST_B, ':q')}", ":r(:a, :b)"),
    ("pth-loop", ":q owl:inverseOf :p", f"{CHAIN} . {HAS_A}", ":r(:a, :a)"),
    ("pth-same", ":A owl:oneOf (:b)", HAS_A, ":p(:a, :b)"),
    ("pth-through", TRANSITIVE, f"{HAS_A} . {each_a(JUST_B)}", ":p(:a, :b)"),
    ("pth-back", TRANSITIVE, f"{HAS_A} . :p a owl:SymmetricProperty", ":p(:a, :a)"),
    ("pth-far", TRANSITIVE, f"{HAS_A} . {each_a(SOME_B)}", ":p(:a, _Y), :B(_Y)"),
    ("rol-transitive rol-link", TRANSITIVE, f"{CHAIN} . {HAS_A} . {each_a(SOME_B)} . :B rdfs:subClassOf {on(JUST_B, ':q')}", ":r(:a, :b)"),
]  # fmt: skip


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes={"": "http://example.org/e#"}) as kb:
        yield kb


def status(kb, goal, *premises):
    text = "".join(f"{premise} .\n" for premise in premises if premise)
    with kb.assuming(Text(text, prefixes=kb.prefixes, syntax="turtle")):
        return kb.query(goal, all=True).status


@pytest.mark.parametrize("case", W3C + OURS + UNNAMED, ids=lambda case: case[0].split()[0])
def test_axiom(kb, case):
    _, needed, others, goal = case
    assert status(kb, goal, needed, others) is (Status.INCONSISTENT if goal == CLASH else Status.YES)
    if needed:
        assert status(kb, goal, others) in (Status.NO, Status.UNKNOWN)


def test_each_axiom_has_a_case(project):
    source = "".join(file.read_text(encoding="utf-8") for file in (project / "prolog/amp").glob("*.pl"))
    axioms = {name.replace("_", "-") for name in re.findall(r"^axiom\((\w+),", source, re.MULTILINE)}
    assert axioms
    assert axioms - {name for case in W3C + OURS + UNNAMED for name in case[0].split()} == set()
