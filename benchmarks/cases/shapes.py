"""Hostile shapes, each with a question that has about as many answers as the shape has parts."""

from benchmarks.harness import Contender, Setting, metalogic

_PREFIXES = """@prefix e: <http://example.org/e#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


def contenders(setting: Setting) -> list[Contender]:
    links, many = 5_000 * setting.scale, 10_000 * setting.scale
    names = " ".join(f"e:n{number}" for number in range(many))
    deep = _path("rdfs:subClassOf", links)
    shapes = {
        "no shape": ("e:n0 a e:C .", "e:C(X)"),
        "transitive chain": (f"e:p a owl:TransitiveProperty . {_path('e:p', links)}", "e:p(e:n0, X)"),
        "sameAs group": (f"e:n0 a e:C . {_path('owl:sameAs', many)}", "e:C(X)"),
        "values of a functional property": (
            f"e:n0 a e:C . e:p a owl:FunctionalProperty . e:x e:p {names.replace(' ', ', ')} .",
            "e:C(X)",
        ),
        "deep hierarchy, a member's classes": (f"e:x a e:n0 . {deep}", "rdf:type(e:x, C)"),
        "deep hierarchy, classified": (deep, None),
        "long enumeration": (f"e:C owl:equivalentClass [ owl:oneOf ({names}) ] .", "e:C(X)"),
        "long intersection": (
            f"e:x a e:C . e:C owl:equivalentClass [ owl:intersectionOf ({names}) ] .",
            "rdf:type(e:x, C)",
        ),
    }
    found = []
    for number, (name, (text, goal)) in enumerate(shapes.items()):
        path = setting.scratch / f"shape{number}.ttl"
        path.write_text(_PREFIXES + text, encoding="utf-8")
        question = ("query", goal) if goal else ("classify",)
        found.append(Contender(name, metalogic(*question, path, "--format", "tsv")))
    return found


def _path(predicate: str, length: int) -> str:
    return "\n".join(f"e:n{number} {predicate} e:n{number + 1} ." for number in range(length))
