"""Modules grow from a signature: each axiom that is not local joins, and brings its names with it."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Literal, TypeAlias

from ..errors import Notice
from ..model.blocks import Block, blocks_of
from ..model.expressions import Definitions, terms_of
from ..model.negation import negates
from ..model.sentences import Holds, Rule, Sentence
from ..model.terms import OWL, RDF, RDFS, Term, is_blank, is_iri, is_literal
from ..model.vocabulary import GROUPS
from ..store.ontology import Ontology
from .inventory import Inventory, as_unit
from .locality import EMPTY, FULL, Locality, Stranger
from .questions import Topic
from .units import (
    DESCRIBING,
    EQUATING,
    EVERYTHING,
    INDIVIDUALS,
    KINDS,
    VOCABULARY,
    Description,
    Unit,
    ranges_freely,
    relation_of,
    signature_of,
)

Method: TypeAlias = Literal["bottom", "top", "star"]

_TELLING = GROUPS | {RDFS.Datatype, OWL.DataRange}
_TOPS = frozenset({OWL.topObjectProperty, OWL.topDataProperty})


class Module:
    """Over its `signature` it entails all that the ontology does, and no more.

    If it is `whole`, nothing could be left out, not even an annotation.
    """

    def __init__(self, inventory: Inventory, units: list[Unit], signature: set[Term], whole: bool) -> None:
        self.units = units
        self.signature = signature
        self.whole = whole
        self._inventory = inventory

    @cached_property
    def size(self) -> int:
        """How many axioms it has, without declarations."""
        return sum(map(_size, self.units))

    @cached_property
    def definitions(self) -> Definitions:
        known = self._inventory.definitions
        return {
            name: known[name] for name in (known if self.whole else sorted(self.signature & known.keys()))
        }

    def axioms(self) -> Iterator[Sentence]:
        """Each of its axioms, and those declarations that change what an axiom says."""
        for kind, declared in self._inventory.declared.items():
            if self.whole or kind in _TELLING:
                names = declared if self.whole else declared & self.signature
                yield from (Holds(RDF.type, name, kind) for name in sorted(names))
        for unit in self.units:
            if isinstance(unit, Block):
                yield from (Holds(unit.predicate, *pair) for pair in unit.pairs())
            elif isinstance(unit, Description):
                yield from (Holds(*fact) for fact in unit.facts)
            else:
                yield Holds(*unit) if isinstance(unit, tuple) else unit

    def content(self) -> tuple[list[Block], list[Sentence]]:
        """Its axioms and the declarations of their names, as a part holds them."""
        blocks = [unit for unit in self.units if isinstance(unit, Block)]
        names = self.signature | self._inventory.undeclared_subjects(blocks)
        declarations = [
            Block(RDF.type, kind, "\n".join(sorted(found)))
            for kind, declared in self._inventory.declared.items()
            if (found := declared if self.whole or kind == OWL.Ontology else declared & names)
        ]
        triples = []
        sentences: list[Sentence] = []
        for unit in chain.from_iterable(
            each.facts if isinstance(each, Description) else (each,) for each in self.units
        ):
            if isinstance(unit, Block):
                continue
            if not isinstance(unit, tuple):
                sentences.append(unit)
            elif isinstance(unit[2], str):
                triples.append((unit[1], unit[0], unit[2]))
            else:
                sentences.append(Holds(*unit))
        return [*declarations, *blocks_of(triples), *blocks], list(dict.fromkeys(sentences))

    def may_need(self, item: Sentence | Notice) -> bool:
        """False only if this bottom module leaves out the sentence, or the input that the notice is about."""
        inventory, signature = self._inventory, self.signature
        if self.whole:
            return True
        if isinstance(item, Notice):
            return item not in inventory.unread or inventory.unread[item] in signature
        if isinstance(item, Holds):
            if item.predicate in inventory.annotating:
                return item.predicate in signature
            defining = {fact.predicate for fact in inventory.definitions.get(str(item.subject), ())}
            if (
                item.predicate in DESCRIBING
                and not is_blank(str(item.subject))
                and item.subject in inventory.fixed
            ):
                return True  # what could not be read of a named class may contradict itself
            if item.predicate in defining | DESCRIBING or relation_of(item) in KINDS:
                return item.subject in signature
        return _locality(inventory, True, signature).of(as_unit(item)) is None


class ModuleIndex:
    """The modules of an ontology as it stands. It is built once; then a module costs about its own size.

    With `typing_annotations`, the domain and range of an annotation property take effect.
    For speed, a module takes all that is stated of a class in it. With `least`, it tests those axioms too,
    and takes no axiom merely because it names an individual, unless rules or axioms range over all of them.
    Names that are equal have equal extensions. `stated_equality` heeds that only where owl:sameAs is stated
    of them; the Direct Semantics never does.
    """

    def __init__(
        self,
        ontology: Ontology,
        typing_annotations: bool = False,
        *,
        least: bool = False,
        stated_equality: bool = False,
    ) -> None:
        self._least = least
        self._equated = set(chain.from_iterable(ontology.pairs(OWL.sameAs))) if stated_equality else None
        self._inventory = Inventory(ontology, typing_annotations)
        self._triggers: dict[bool, _Triggers] = {}

    @cached_property
    def size(self) -> int:
        """How many axioms can have a logical effect."""
        return sum(map(_size, self._inventory.units))

    def about(self, topic: Topic) -> Module:
        """The bottom module that decides a question."""
        return self.module(topic.names | self._logical_names if topic.is_open else topic.names)

    def module(
        self, names: Iterable[Term], method: Method = "bottom", among: Iterable[Sentence] | None = None
    ) -> Module:
        """The module of these names and helper names, in the ontology or `among` some of its axioms.

        A bottom module has all that is above the names, a top module all that is below them, and a
        star module only what lies between them.
        """
        seeds, bottom = list(names), method != "top"
        if among is None:
            found = self._grown(self._triggers_for(bottom), seeds)
        else:
            units = [
                as_unit(each)
                for each in among
                if not (isinstance(each, Holds) and relation_of(each) in KINDS)
            ]
            found = self._grown(_Triggers(self._inventory, units, bottom, self._least), seeds)
            if found.whole:
                return Module(self._inventory, units, found.signature, True)
        while method == "star" and not found.whole:
            bottom = not bottom
            smaller = self._grown(_Triggers(self._inventory, found.units, bottom, self._least), seeds)
            if len(smaller.units) == len(found.units):
                break
            found = smaller
        return found

    def reached(self, names: Iterable[Term]) -> Module:
        """What the names alone bring into their bottom module. Without the facts, it may prove less."""
        return self._grown(self._triggers_for(True), list(names), alone=True)

    def without_facts(self, module: Module, expression: Term, definitions: Definitions) -> Module:
        """The bottom module of an expression, less the facts that cannot change what lies above or below it.

        That is for an input that is known to be consistent. Where no axiom or rule can tie one individual to
        all the others, a model of the facts may be laid beside any model of the axioms.
        """
        inventory = self._inventory
        facts = [fact for each in definitions.values() for fact in each]
        terms = {expression, *_defining_terms(facts)}
        values = (terms_of(fact.object) for fact in facts if fact.predicate in (OWL.hasValue, OWL.oneOf))
        if (
            module.whole
            or inventory.rules
            or self._has_nominals
            or self._puns
            or not all(map(is_literal, chain.from_iterable(values)))
            or not all(_TOPS.isdisjoint(each) for each in (terms, inventory.schema_terms))
            or any(term in block.text for term in filter(is_iri, terms) for block in inventory.assertions)
        ):
            return module
        kinds = [inventory.declared[kind] for kind in (OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty)]

        def is_fact(unit: Unit) -> bool:
            """The uses of a name that is not declared may be what shows its kind."""
            key = (unit.cls or unit.predicate) if isinstance(unit, Block) else None
            return key not in inventory.fixed and any(key in names for names in kinds)

        return Module(
            inventory, [each for each in module.units if not is_fact(each)], module.signature, False
        )

    @cached_property
    def _has_nominals(self) -> bool:
        axioms = (unit for unit in self._inventory.units if not isinstance(unit, Block))
        return not all(map(is_literal, self._inventory.nominals(axioms)))

    @property
    def is_monotonic(self) -> bool:
        """Whether all that some of the axioms entail is entailed by all of them."""
        return not any(map(negates, self._inventory.rules))

    def beneath(self, names: Iterable[Term], most: int) -> set[Term]:
        """The names, and those of up to `most` axioms that lead to them, the nearest first."""
        triggers, definitions = self._triggers_for(False), self._inventory.definitions
        found = dict.fromkeys(names)
        pending, taken = deque(found), set[int]()
        while pending and len(taken) < most:
            term = pending.popleft()
            near = list(_defining_terms(definitions.get(term, ())))
            numbers = chain(triggers.certain.get(term, ()), triggers.possible.get(term, ()))
            for number in sorted(numbers, key=lambda number: _is_plain(triggers.units[number], definitions))[
                : most // 8
            ]:
                taken.add(number)
                near += signature_of(triggers.units[number])
            pending += (name for name in near if name not in found)
            found.update(dict.fromkeys(near))
        return found.keys() - VOCABULARY

    def _triggers_for(self, bottom: bool) -> _Triggers:
        if bottom not in self._triggers:
            self._triggers[bottom] = _Triggers(self._inventory, self._inventory.units, bottom, self._least)
        return self._triggers[bottom]

    def _grown(self, triggers: _Triggers, seeds: list[Term], alone: bool = False) -> Module:
        inventory, units = self._inventory, triggers.units
        definitions = inventory.definitions
        signature: set[Term] = set()
        locality = _locality(inventory, triggers.bottom, signature)
        waiting: defaultdict[Term, list[int]] = defaultdict(list)
        taken: set[int] = set()
        pending = list(seeds)
        has_rules = False

        def take(number: int) -> None:
            nonlocal has_rules
            taken.add(number)
            pending.extend(signature_of(units[number]))
            if not has_rules and isinstance(units[number], Rule):
                has_rules = True
                pending.extend((INDIVIDUALS,) if self._is_universal else ())

        for number in () if alone else triggers.always:
            take(number)
        while pending:
            if (term := pending.pop()) in signature:
                continue
            signature.add(term)
            if term in definitions:
                inner = list(_defining_terms(definitions[term]))
                pending += inner if inventory.annotating.isdisjoint(inner) else (EVERYTHING,)
            elif term in VOCABULARY:
                return self._whole
            elif term == OWL.sameAs:
                pending += () if alone else self._puns
            elif term == INDIVIDUALS and self._nominals:
                for number, unit in enumerate(units):
                    if number not in taken and not self._nominals.isdisjoint(signature_of(unit)):
                        take(number)
            elif term in inventory.annotating:
                for axiom in inventory.annotation_axioms.get(term, ()):
                    pending += signature_of(axiom)
            for number in triggers.certain.get(term, ()):
                take(number)
            for number in chain(triggers.possible.get(term, ()), waiting.pop(term, ())):
                if number not in taken:
                    if (reason := locality.of(units[number])) is None:
                        take(number)
                    for name in reason or ():
                        waiting[name].append(number)
        found = [units[number] for number in sorted(taken)]
        if units is inventory.units:
            found += self._annotations(signature & inventory.annotating)
        return Module(inventory, found, signature, False)

    def _annotations(self, properties: set[Term]) -> list[Unit]:
        about = self._inventory.annotation_axioms
        axioms = dict.fromkeys(axiom for name in sorted(properties) for axiom in about.get(name, ()))
        return [*axioms, *self._inventory.annotation_blocks(properties)]

    @cached_property
    def _whole(self) -> Module:
        inventory = self._inventory
        units = [*inventory.units, *self._annotations(inventory.annotating)]
        return Module(inventory, units, {*self._logical_names, *inventory.annotating}, True)

    @cached_property
    def _logical_names(self) -> set[Term]:
        inventory = self._inventory
        names = inventory.schema_terms | {block.cls or block.predicate for block in inventory.assertions}
        return names - VOCABULARY

    @cached_property
    def _is_universal(self) -> bool:
        """Whether something may follow of an individual of which nothing is stated."""
        inventory = self._inventory
        always = (inventory.units[number] for number in self._triggers_for(True).always)
        stranger = Stranger(inventory.fixed, inventory.definitions, inventory.groups)
        return (
            OWL.topObjectProperty in inventory.schema_terms
            or any(map(ranges_freely, inventory.rules))
            or any(stranger.is_touched_by(unit) for unit in always)
        )

    @property
    def _is_crowded(self) -> bool:
        """Whether such an individual might have to be the same as another."""
        inventory = self._inventory
        keys = (unit for unit in inventory.units if type(unit) is tuple and unit[0] == OWL.hasKey)
        return bool(self._nominals or inventory.rules or any(keys))

    @cached_property
    def _puns(self) -> Collection[Term]:
        """Equal names have equal extensions, so where names may be equal, none of these is outside."""
        puns = self._inventory.puns(self._is_universal and self._is_crowded)
        if self._equated is not None:
            puns &= self._equated
        is_wild = not all(puns.isdisjoint(names) for names in (EMPTY, FULL, self._inventory.annotating))
        return (EVERYTHING,) if is_wild else puns

    @cached_property
    def _nominals(self) -> set[Term]:
        """The individuals that only the schema names, and the helper names in which they stand."""
        inventory = self._inventory
        if self._least and not (inventory.rules or INDIVIDUALS in inventory.schema_terms):
            return set()
        found = inventory.nominals(unit for unit in inventory.units if not isinstance(unit, Block))
        found = {term for term in found if term[0] != '"'}
        users = defaultdict(list)
        for name, facts in inventory.definitions.items() if found else ():
            for term in _defining_terms(facts):
                users[term].append(name)
        pending = list(found)
        while pending:
            fresh = set(users.get(pending.pop(), ())) - found
            found |= fresh
            pending += fresh
        return found


class _Triggers:
    """For each name, the units that may cease to be local when it joins the signature."""

    def __init__(self, inventory: Inventory, units: Sequence[Unit], bottom: bool, least: bool) -> None:
        self.units = units
        self.bottom = bottom
        self.always: list[int] = []
        self.certain: defaultdict[Term, list[int]] = defaultdict(list)
        self.possible: defaultdict[Term, list[int]] = defaultdict(list)
        locality = _locality(inventory, bottom, ())
        definitions, fixed, inclusion = inventory.definitions, inventory.fixed, RDFS.subClassOf
        for number, unit in enumerate(units):
            if type(unit) is tuple and unit[0] == inclusion:
                name, other = (unit[1], unit[2]) if bottom else (unit[2], unit[1])
                is_named = type(name) is str and name not in definitions and name not in fixed
                if is_named and other not in fixed and not (least and other in definitions):
                    self.certain[str(name)].append(number)  # at worst, a tautology joins the module
                    continue
            if (annotating := _annotated(unit)) in inventory.annotating:
                self.certain[str(annotating)].append(number)
            elif (reason := locality.of(unit)) is None:
                self.always.append(number)
            else:
                for name in reason:
                    self.possible[name].append(number)


def _locality(inventory: Inventory, bottom: bool, signature: Collection[Term]) -> Locality:
    return Locality(bottom, signature, inventory.fixed, inventory.definitions, inventory.groups)


def _annotated(unit: Unit) -> object:
    """The property that the unit would be about, if it were an annotation or an axiom about one."""
    if isinstance(unit, Block | Holds):
        return unit.predicate
    return unit[1] if type(unit) is tuple else None


def _is_plain(unit: Unit, definitions: Definitions) -> bool:
    """Whether it is an axiom between two names."""
    return type(unit) is tuple and unit[1] not in definitions and unit[2] not in definitions


def _defining_terms(facts: Iterable[Holds]) -> Iterator[Term]:
    for fact in facts:
        if fact.predicate != RDF.type:
            yield from (fact.object,) if isinstance(fact.object, str) else terms_of(fact.object)
            if fact.predicate in EQUATING:
                yield OWL.sameAs


def _size(unit: Unit) -> int:
    if isinstance(unit, Block):
        return (unit.text.count("\n") + 1) // (1 if unit.cls else 2)
    return len(unit.facts) if isinstance(unit, Description) else 1
