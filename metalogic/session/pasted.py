"""Finds the stated axiom that a typed one means, where OWL has several ways to state what reads the same."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterator

from metalogic.session.wording import Reporter
from metalogic.translator.languages import Parsed
from metalogic.translator.model.roles import PLACES
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import OWL, RDF, is_helper
from metalogic.translator.model.vocabulary import BAG_VALUED, SET_VALUED
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.manchester import Renderer

_ALIKE = {
    OWL.equivalentClass: (OWL.equivalentProperty, OWL.complementOf, OWL.datatypeComplementOf),
    OWL.equivalentProperty: (OWL.equivalentClass,),
    OWL.disjointWith: (OWL.propertyDisjointWith,),
    OWL.propertyDisjointWith: (OWL.disjointWith,),
}
_SYMMETRIC = {*_ALIKE, OWL.inverseOf, OWL.sameAs, OWL.differentFrom}


def as_stated(reporter: Reporter, parsed: Parsed) -> list[Sentence]:
    """Each sentence or, if it is not stated, those that are and read like it or like its mirror image."""
    ontology = reporter.ontology
    typed = [sentence for sentence, _ in parsed.sentences]
    stated = ontology.stated_among(typed)
    renderer = Renderer(ChainMap(ontology.definitions, parsed.definitions), reporter.names.show)

    def spell(sentence: Sentence) -> str:
        match sentence:
            case Holds(str(predicate), subject, tuple(members)) if predicate in SET_VALUED | BAG_VALUED:
                sentence = Holds(predicate, subject, tuple(sorted(members, key=str)))
        return renderer.sentence(sentence)

    for sentence in dict.fromkeys(typed).keys() - set(stated):
        forms = [sentence]
        if isinstance(sentence, Holds) and sentence.predicate in _SYMMETRIC:
            forms.append(Holds(sentence.predicate, sentence.object, sentence.subject))
        texts = set(map(spell, forms))
        stated += (each for form in forms for each in _candidates(ontology, form) if spell(each) in texts)
    return stated


def _candidates(ontology: Ontology, typed: Sentence) -> Iterator[Sentence]:
    others = (each for part in ontology.parts for each in part.sentences if type(each) is type(typed))
    if not isinstance(typed, Holds):
        yield from others
        return
    subject, predicate = typed.subject, str(typed.predicate)

    def is_near(term: object) -> bool:
        return term == subject or (isinstance(term, str) and is_helper(term))

    yield from (each for each in others if isinstance(each, Holds) and is_near(each.subject))
    if predicate in _SYMMETRIC or (predicate in PLACES and (predicate != RDF.type or is_near(typed.object))):
        for each in (predicate, *_ALIKE.get(predicate, ())):
            yield from (Holds(each, *pair) for pair in ontology.pairs(each) if is_near(pair[0]))
