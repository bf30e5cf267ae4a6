"""A made-up OBO ontology of ChEBI's shape, at any size. The same size and seed give the same file.

The figures are those of ChEBI's release 105: nine tenths of its bytes are annotations, and its logic is a
hierarchy with several parents to a class, with existential restrictions over nine relations.
"""

from __future__ import annotations

import base64
from collections.abc import Iterator
from pathlib import Path
from random import Random

TERMS = 41_136

_GROUP_SHARE, _ROLE_SHARE = 0.19, 0.02
"""The terms that may have subclasses, and those that are the values of has_role."""
_TRUNK = 5
"""The length of the chain of classes that all the branches hang from."""
_PARENTS_OF_LEAF = {1: 685, 2: 205, 3: 65, 4: 26, 5: 12, 6: 5, 7: 2}
_PARENTS_OF_GROUP = {1: 70, 2: 23, 3: 5, 4: 2}
_LINKS = {
    "has_role": 16_397,
    "has_functional_parent": 7_501,
    "is_conjugate_acid_of": 4_307,
    "has_part": 1_821,
    "has_parent_hydride": 931,
    "is_substituent_group_from": 936,
    "is_enantiomer_of": 738,
    "is_tautomer_of": 534,
}
_LINKS_BACK = {
    "is_conjugate_acid_of": "is_conjugate_base_of",
    "is_enantiomer_of": "is_enantiomer_of",
    "is_tautomer_of": "is_tautomer_of",
}
_TRANSITIVE = ("has_part", "is_tautomer_of")
_SYNONYMS = {"IUPAC_NAME": 70, "FORMULA": 10, "SMILES": 60, "InChI": 140, "InChIKey": 36}
"""Each type with its mean length."""
_HEADER = "format-version: 1.2\nontology: chem\ndefault-namespace: chem\n" + "".join(
    f'synonymtypedef: {name} "{name}"\n' for name in _SYNONYMS
)


def write(ontology: Path, hierarchy: Path, terms: int = TERMS, seed: int = 0) -> None:
    """Writes the ontology and, as TSV, pairs whose closure is its class hierarchy."""
    random = Random(seed)
    roles = max(1, round(terms * _ROLE_SHARE))
    parents, links = _parents(random, terms, roles), _links(random, terms, roles)
    with ontology.open("w", encoding="utf-8") as out:
        out.write(_HEADER)
        for term in random.sample(range(terms), terms):
            lines = [f"id: CHEM:{term}", *_annotations(random, terms + term)]
            lines += (f"is_a: CHEM:{parent}" for parent in parents[term])
            lines += (f"relationship: {relation} CHEM:{value}" for relation, value in links[term])
            out.write("\n[Term]\n" + "\n".join(lines) + "\n")
        for relation in _LINKS | dict.fromkeys(_LINKS_BACK.values()):
            out.write(f"\n[Typedef]\nid: {relation}\nname: {relation.replace('_', ' ')}\n")
            out.write(f"is_transitive: {str(relation in _TRANSITIVE).lower()}\n")
    iri = "http://purl.obolibrary.org/obo/CHEM_"
    with hierarchy.open("w", encoding="utf-8") as out:
        out.writelines(f"{iri}{term}\t{iri}{parent}\n" for term in range(terms) for parent in parents[term])


def _parents(random: Random, terms: int, roles: int) -> list[list[int]]:
    """The roles come first, then the trunk. Each branch is of ChEBI's size, so the depth stays as it is."""
    parents = [[random.randrange(role)] if role else [] for role in range(roles)]
    parents += [[roles + step - 1] if step else [] for step in range(_TRUNK)]
    while len(parents) < terms:
        first, size = len(parents), min(TERMS, terms - len(parents))
        parents.append([roles + _TRUNK - 1])
        parents += ([first + each for each in above] for above in _branch(random, size))
    return parents


def _branch(random: Random, size: int) -> Iterator[list[int]]:
    """The parents of each term but the first. Groups come before leaves, and early ones get many children."""
    groups = max(1, round(size * _GROUP_SHARE))
    for number in range(1, size):
        weights = _PARENTS_OF_GROUP if number < groups else _PARENTS_OF_LEAF
        (count,) = random.choices(list(weights), list(weights.values()))
        yield sorted({int(min(number, groups) * random.random() ** 1.7) for _ in range(count)})


def _links(random: Random, terms: int, roles: int) -> list[list[tuple[str, int]]]:
    links: list[list[tuple[str, int]]] = [[] for _ in range(terms)]
    for relation, count in _LINKS.items():
        for _ in range(count * terms // TERMS):
            term = random.randrange(roles + 1, terms)
            value = random.randrange(roles) if relation == "has_role" else random.randrange(roles, term)
            links[term].append((relation, value))
            if relation in _LINKS_BACK:
                links[value].append((_LINKS_BACK[relation], term))
    return links


def _annotations(random: Random, spare_id: int) -> Iterator[str]:
    def text(mean: int) -> str:
        return base64.b64encode(random.randbytes(random.randint(mean // 2, mean))).decode()

    yield f"name: {text(27)}"
    if random.random() < 0.42:
        yield f"alt_id: CHEM:{spare_id}"
    if random.random() < 0.73:
        yield f'def: "{text(53)} {text(53)}." []'
    if random.random() < 0.7:
        yield from (f'synonym: "{text(size)}" RELATED {name} [Maker:]' for name, size in _SYNONYMS.items())
    yield from (f'synonym: "{text(28)}" EXACT [Registry:]' for _ in range(round(random.expovariate(1 / 2.1))))
    for _ in range(round(random.expovariate(1 / 2.3))):
        yield f'xref: Registry:{random.randrange(10**8)} "Registry Number"'
