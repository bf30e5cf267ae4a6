"""All that a knowledge base holds about one name."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from metalogic.results import Status, Verdict
from metalogic.translator.errors import Place
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Holds, Query, Sentence, Var
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, Term
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.manchester import Renderer
from metalogic.worker import wire

if TYPE_CHECKING:
    from metalogic.session.state import Session

_DECLARED = {RDFS.Datatype: "datatype", OWL.Ontology: "ontology", MO.Askable: "askable"}


@dataclass(frozen=True)
class Description(Verdict):
    """`types` and `relations` are derived and not stated. The status is no if the name is never used."""

    name: str = ""
    iri: str = ""
    label: str | None = None
    kinds: tuple[str, ...] = ()
    stated: tuple[tuple[str, Place], ...] = ()
    types: tuple[str, ...] = ()
    relations: tuple[str, ...] = ()


def mentioning(ontology: Ontology, name: Term) -> list[Sentence]:
    """The axioms that use the name, if only inside a class expression."""
    names = {name}
    inside = {
        helper: {term for fact in facts for term in terms_of(fact)}
        for helper, facts in ontology.definitions.items()
    }
    while new := {helper for helper, terms in inside.items() if helper not in names and terms & names}:
        names |= new
    stated = (sentence for part in ontology.parts for sentence in part.stated())
    return list(dict.fromkeys(sentence for sentence in stated if not names.isdisjoint(terms_of(sentence))))


def describe(session: Session, name: Term) -> Description:
    reporter, ontology = session.reporter, session.ontology
    renderer = Renderer(ontology.definitions, lambda term: reporter.names.title(term) or reporter.show(term))
    places = session.reporter.places(mentioning(ontology, name))
    relation, other = Var("P"), Var("X")
    outward = session.answers(Query(Holds(relation, name, other), (relation, other)))
    inward = session.answers(Query(Holds(relation, other, name), (relation, other)))
    facts = [
        *(Holds(row[0], name, row[1]) for row in outward.rows),  # type: ignore[arg-type]
        *(Holds(row[0], row[1], name) for row in inward.rows),  # type: ignore[arg-type]
    ]
    derived = [fact for fact in dict.fromkeys(facts) if fact not in places]
    types = [fact for fact in derived if (fact.predicate, fact.subject) == (RDF.type, name)]

    def position(sentence: Sentence) -> tuple[bool, str, int]:
        """What is said of the name comes before its uses."""
        is_use = isinstance(sentence, Holds) and sentence.subject != name
        return is_use, places[sentence].source, places[sentence].line or 0

    return Description(
        outward.status if outward.clashes or not places else Status.YES,
        outward.complete and inward.complete,
        tuple(dict.fromkeys(outward.gaps + inward.gaps)),
        outward.clashes,
        name=reporter.renderer.term(name),
        iri=name,
        label=ontology.label(name),
        kinds=_kinds(session, name, facts),
        stated=tuple((renderer.sentence(each), places[each]) for each in sorted(places, key=position)),
        types=tuple(renderer.term(fact.object) for fact in types),
        relations=tuple(renderer.sentence(fact) for fact in derived if fact not in types),
    )


def _kinds(session: Session, name: Term, facts: list[Holds]) -> tuple[str, ...]:
    """What the name is used as, or declared to be."""
    classes = {fact.object for fact in facts if (fact.predicate, fact.subject) == (RDF.type, name)}
    used = session.ask(f"kinds({wire.atom(name)})").get("kinds", ())
    return (*used, *(kind for cls, kind in _DECLARED.items() if cls in classes))
