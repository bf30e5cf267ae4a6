"""HermiT's verdicts on small ontologies. Its jar ships in the owlready2 package."""

import re
import shutil
import subprocess
from collections import defaultdict
from importlib.util import find_spec
from pathlib import Path

from random_ontologies import E

from metalogic import Status

GOALS = {
    "type": "rdf:type(X, C)",
    "negative": "neg rdf:type(X, C)",
    "relation": "P(X, Y), owl:ObjectProperty(P)",
    "same": "owl:sameAs(X, Y)",
    "subclass": "rdfs:subClassOf(C, D)",
}


def is_available():
    return bool(find_spec("owlready2") and shutil.which("javac"))


def with_intervals_listed(text):
    """HermiT finds 2 in the integers of [1, 2] that are outside [2, 3]. It gets lists right."""

    def listed(match):
        numbers = range(int(match[1]), int(match[2]) + 1)
        return "DataOneOf({})".format(" ".join(f'"{number}"^^xsd:integer' for number in numbers))

    low, high = (rf'xsd:{end}Inclusive "(\d)"\^\^xsd:integer' for end in ("min", "max"))
    return re.sub(rf"DatatypeRestriction\(xsd:integer {low} {high}\)", listed, text)


def verdicts(documents, folder, tests=()):
    """For each text, a map from kind of fact to its rows. It has the key "failed" if HermiT gave up.

    The `tests` come last, and are only checked for consistency.
    """
    home = Path(find_spec("owlready2").origin).with_name("hermit")
    files = [folder / f"{number}.ofn" for number in range(len(documents))]
    files += [folder / f"{number}.test.ofn" for number in range(len(tests))]
    for file, text in zip(files, [*documents, *tests], strict=True):
        file.write_text(with_intervals_listed(text))
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]  # short runs do not repay more
    command = [*java, "-cp", str(home / "HermiT.jar"), str(Path(__file__).with_name("Hermit.java")), *files]
    found = {str(file): defaultdict(set) for file in files}
    for line in subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).splitlines():
        file, kind, *names = line.split("\t")
        found[file][kind].add(tuple(names))
    return list(found.values())


def of_the_input(rows):
    return {row for row in rows if all(name.startswith(f"<{E}") for name in row)}


def disagreements(kb, expected):
    """Yields each answer of ours that HermiT denies, and each of its answers that we deny."""
    status = kb.consistent().status
    if status is not Status.UNKNOWN and (status is Status.INCONSISTENT) != ("inconsistent" in expected):
        yield f"we say {status}"
    for kind, goal in GOALS.items() if "consistent" in expected and status is not Status.INCONSISTENT else ():
        answers = kb.query(goal)
        rows = of_the_input(answers.rows)
        yield from (f"wrong {kind} {row}" for row in sorted(rows - expected[kind]))
        if answers.complete:
            yield from (f"missing {kind} {row}" for row in sorted(of_the_input(expected[kind]) - rows))
