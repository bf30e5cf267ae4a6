"""What the contexts alone make of an input, with no help from the other means."""

from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, E

from metalogic.translator.model.terms import OWL


def full(name):
    return f"<{E}{name[2:]}>"


def with_singletons(axioms):
    """A class for each individual shows its types in the hierarchy."""
    return [*axioms, *(f"EquivalentClasses({name}_ ObjectOneOf({name}))" for name in INDIVIDUALS)]


def closure(rows, names, bottom):
    above = {row[0]: set(row[1:]) for row in rows}
    for supers in above.values():
        supers |= above.get(OWL.Thing, set())
        while more := set().union(*(above.get(each, ()) for each in supers)) - supers:
            supers |= more
    empty = {name for name, supers in above.items() if bottom in supers}
    return {(a, b) for a in above for b in names if a != b and (b in above[a] or a in empty)}, empty


class Found:
    def __init__(self, kb):
        data = []
        with kb._session() as session:
            reply = session.ask("hierarchies", on_data=data.append)
        self.consistency = reply.get("consistency", "unknown")
        rows = [line.split("\t")[1:] for line in b"".join(data).decode().splitlines()]
        pairs, self.empty = closure(rows, set(map(full, CLASSES)), OWL.Nothing)
        self.open = {name for name, _ in reply.get("open_classes", ())} | {*reply.get("open_properties", ())}
        self.facts = {
            "subclass": {pair for pair in pairs if pair[0] in map(full, CLASSES)},
            "type": {(a.replace("_>", ">"), b) for a, b in pairs if a.endswith("_>")},
            "subproperty": closure(
                reply.get("properties", ()), set(map(full, PROPERTIES)), OWL.bottomObjectProperty
            )[0],
        }

    def disagreements(self, expected, kinds):
        if self.consistency != "unknown" and (self.consistency == "no_model") != ("inconsistent" in expected):
            yield f"we say {self.consistency}"
        elif "consistent" in expected:
            for kind in kinds:
                ours = {pair for pair in self.facts[kind] if pair[0] != full("e:d")}
                yield from (f"wrong {kind} {pair}" for pair in sorted(ours - expected[kind]))
                for lower, upper in sorted(expected[kind] - ours):
                    if not {lower, f"{lower[:-1]}_>"} & self.open:
                        yield f"missing {kind} {lower, upper}"
