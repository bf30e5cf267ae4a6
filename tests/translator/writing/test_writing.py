"""Sentences as text for people, and as RDF again."""

import io
import re

import pyoxigraph as ox
import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.model.sentences import And, Builtin, Holds, Neg, Or, Rule, Same, Unprovable, Var
from metalogic.translator.model.terms import OWL, RDF, SWRL, SWRLB, Namespace, literal
from metalogic.translator.writing.rdf import SYNTAXES, serialize, triples

E = Namespace("urn:e#")
X, Y = Var("X"), Var("y")

AXIOMS = {
    ":A SubClassOf :B and (inverse :p only (not :C))": """:A rdfs:subClassOf [ owl:intersectionOf (:B
        [ owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom [ owl:complementOf :C ] ]) ] .""",
    ":p max 2 {:a, :b} DisjointWith :q Self": """[ owl:onProperty :p ; owl:maxQualifiedCardinality 2 ;
        owl:onClass [ owl:oneOf (:a :b) ] ] owl:disjointWith [ owl:onProperty :q ; owl:hasSelf true ] .""",
    ":d Range xsd:integer[>= 18]": """:d rdfs:range
        [ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ] .""",
    "(:p value :b)(:a)": ":a a [ owl:onProperty :p ; owl:hasValue :b ] .",
    ":A EquivalentTo :B or :C": ":A owl:unionOf (:B :C) .",
    ":A DisjointUnionOf :B, :C": ":A owl:disjointUnionOf (:B :C) .",
    "DisjointClasses: :A, :B": "[] a owl:AllDisjointClasses ; owl:members (:A :B) .",
    "Transitive: :p": ":p a owl:TransitiveProperty .",
    ":q o inverse :r SubPropertyOf :p": ":p owl:propertyChainAxiom (:q [ owl:inverseOf :r ]) .",
    "¬ :p(:a, :b)": "[] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b .",
    ":d(?v, 1) ^ swrlb:empty([]) -> false": """:v a swrl:Variable . [] swrl:head () ; swrl:body (
        [ swrl:propertyPredicate :d ; swrl:argument1 :v ; swrl:argument2 1 ]
        [ swrl:builtin swrlb:empty ; swrl:arguments (()) ]) .""",
}


def ntriples(written):
    return "".join(f"{s} {p} {o} .\n" for s, p, o in written)


def rewritten(ontology):
    (part,) = ontology.parts
    return ntriples(triples(part.stated(), part.definitions, part.annotations))


@pytest.mark.parametrize("text", AXIOMS)
def test_an_axiom_is_shown_and_survives_rdf_with_its_annotations(load, axioms, text):
    ontology = load(AXIOMS[text])
    assert axioms(ontology) == [text]
    (part,) = ontology.parts
    part.annotations[next(part.stated())] = ((E.by, E.me),)
    again = load(rewritten(ontology))
    assert [(a.id, a.annotations) for a in again.axioms()] == [
        (a.id, a.annotations) for a in ontology.axioms()
    ]


@pytest.mark.parametrize(
    "text",
    [
        "(:p some (:A or :B))(?x) ^ ¬ :q(?x, ?y) -> false",
        "({:a, :b})(?x) ^ (xsd:integer[> 1])(?v) ^ :d(?x, ?v) -> ?c(?x)",
    ],
)
def test_a_rule_is_shown_as_it_is_read(load, axioms, text):
    shown = axioms(load(f"@prefix : <urn:e#> .\n{text}\n", syntax="rules"))
    assert shown == [text]


def test_goals(renderer):
    goal = And(
        (
            Or((Holds(RDF.type, X, Var("C")), Neg(Holds(Var("P"), X, (E.a, Y))))),
            Unprovable(And((Same("=", X, Y), Builtin(SWRLB.lessThan, (X, Y))))),
        )
    )
    assert renderer({}).goal(goal) == "(C(X) ; ¬ P(X, [:a, ?y])), \\+ (X = ?y, X < ?y)"


def test_each_use_of_an_expression_has_its_own_node(load):
    text = rewritten(load(":A rdfs:subClassOf _:n . :B rdfs:subClassOf _:n . _:n owl:complementOf :C ."))
    assert len(set(re.findall(r"_:\w+", text))) == 2
    assert "_:x" not in text


def test_shared_parts_do_not_explode(load, axioms):
    levels = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} [ owl:complementOf _:n{n + 1} ]) ." for n in range(60))
    ontology = load(f":A rdfs:subClassOf _:n0 . {levels} _:n60 owl:complementOf :B .")
    assert axioms(ontology)[0].endswith("…")
    assert load(rewritten(ontology)).definitions == ontology.definitions


def test_what_rdf_cannot_say_is_reported():
    unwritable = [
        Holds(E.p, '"a"', E.b),
        Rule((Holds(E.p, X, Y),), (Holds(Var("P"), X, Y),)),
        Rule((Neg(Holds(E.p, X, Y)),), (Holds(E.q, X, Y),)),
    ]
    omitted = []
    written = triples(
        [*unwritable, Holds(E.p, E.a, E.b)], {}, {}, lambda sentence, _: omitted.append(sentence)
    )
    assert list(written) == [(E.a, E.p, E.b)]
    assert omitted == unwritable


def test_a_negated_class_is_its_complement(load, axioms):
    denial = Neg(Holds(RDF.type, E.a, E.C))
    assert axioms(load(ntriples(triples([denial], {}, {})))) == ["(not :C)(:a)"]


def test_the_kind_of_an_atom_follows_a_later_declaration():
    rule = Rule((Holds(E.e, X, Y),), (Holds(E.d, X, Y),))
    kinds = [value for _, _, value in triples([rule, Holds(RDF.type, E.d, OWL.DatatypeProperty)], {}, {})]
    assert (kinds.count(SWRL.DatavaluedPropertyAtom), kinds.count(SWRL.Variable)) == (2, 2)


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_serialize_keeps_every_triple(syntax):
    values = [literal(' é <&> "\n\t\r\\b '), literal("x", language="en"), literal("01", E.int), '""', '" "']
    facts = [(E.a, RDF.type, "<urn:e#1>"), (E.b, RDF.type, RDF.Description), ("<e:a>", E.p, "<urn:e#a.>")]
    data = ntriples(facts + [(E.a, E.p, value) for value in values]).encode()
    out = io.BytesIO()
    prefixes = {"": "urn:e#", "e": "urn:e#", "1 bad": "urn:x#", "relative": "no", "xml": "urn:y#"}
    serialize((data[at : at + 7] for at in range(0, len(data), 7)), out, syntax, prefixes)
    extension = {"ntriples": "nt", "turtle": "ttl", "rdfxml": "rdf", "jsonld": "jsonld"}[syntax]
    read = ox.parse(out.getvalue(), ox.RdfFormat.from_extension(extension))
    assert set(read) == set(ox.parse(data, ox.RdfFormat.N_TRIPLES))
    assert b"\r" not in out.getvalue()


@pytest.mark.parametrize("fact", [(E.a, "<urn:e#1>", E.b), (E.a, E.p, literal("\x01")), (E.a, RDF.li, E.b)])
def test_what_xml_cannot_hold_is_refused(fact):
    with pytest.raises(InputError, match="RDF/XML cannot write"):
        serialize([ntriples([fact]).encode()], io.BytesIO(), "rdfxml", {})


@pytest.mark.parametrize(
    "pattern",
    [
        "ontologies/ro/ro.owl.gz",
        "ontologies/family-swrl/*.owl",
        "ontologies/wine/*.owl",
        "swrl/*/*/*premise*",
    ],
)
def test_the_corpus_survives_a_round_trip(corpus, load, renderer, pattern):
    def content(ontology):
        show = renderer(ontology.definitions).sentence
        return sorted((show(a.sentence), len(a.annotations)) for a in ontology.axioms(lines=False))

    paths = sorted(corpus.glob(pattern))
    assert paths
    for path in paths:
        ontology = load(path)
        assert ontology.parts[0].ignored == []
        assert content(load(rewritten(ontology), syntax="ntriples")) == content(ontology)
