"""Our profiles and modules beside the OWL API's, for many ontologies in one JVM."""

import gzip
import random
import re
from collections import defaultdict
from dataclasses import dataclass, field

from metalogic import KnowledgeBase
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.model.terms import OWL
from tests.support.owl_api import run_java

METHODS = {"bottom": "BOT", "top": "TOP", "star": "STAR"}


@dataclass
class Comparison:
    ours: object
    theirs: dict = field(default_factory=lambda: defaultdict(list))
    """For each profile, the kind and the axiom of each of the OWL API's violations."""
    modules: dict = field(default_factory=lambda: defaultdict(lambda: defaultdict(list)))
    """For each method and seed, the lines that Structure.java prints, by their marks."""


def unpacked(file, folder):
    if file.suffix != ".gz":
        return file
    (copy := folder / file.stem).write_bytes(gzip.decompress(file.read_bytes()))
    return copy


def compare(cases, folder, signatures=2):
    """A case is a file, followed by those that it imports. The signatures are seeded samples of its names."""
    found, lines = {}, []
    for name, files in cases.items():
        files = [unpacked(file, folder) for file in files]
        lines += ["\t".join(["load", *map(str, files)]), f"profile\t{name}"]
        with KnowledgeBase(*files, entailment="none") as kb:
            found[name] = Comparison(kb.profile())
            for seed in range(signatures):
                terms = _sample(kb, seed)
                for method, kind in METHODS.items() if terms else ():
                    out = folder / f"{len(lines)}.ofn"
                    kb.extract(terms, out, method=method)
                    addresses = (term[1:-1] for term in terms)
                    lines.append("\t".join(["module", f"{name}|{method} {seed}", kind, str(out), *addresses]))
    for line in run_java("Structure.java", lines):
        key, mark, *rest = line.split("\t")
        name, _, module = key.partition("|")
        if module:
            found[name].modules[module][mark].append(rest[0])
        else:
            found[name].theirs[mark].append(tuple(rest))
    return found


def _sample(kb, seed):
    with kb._session() as session:
        classes, properties = (
            sorted(
                name for name in session.ontology.members(kind) if name[0] == "<" and not is_reserved(name)
            )
            for kind in (OWL.Class, OWL.ObjectProperty)
        )
    chance = random.Random(seed)
    wanted = ((classes, 1 + 4 * seed), (properties, 2 * seed))
    return [name for names, count in wanted for name in chance.sample(names, min(count, len(names)))]


def kind_of(axiom):
    return re.match(r"\w*", axiom)[0]
