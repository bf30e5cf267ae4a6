"""Seeded N-Triples and N-Quads, in all the spellings that the standard allows."""

import random

from metalogic.translator.reading import Reader

XSD = "http://www.w3.org/2001/XMLSchema#"
_IN_TEXT = [
    *"ab .#<>_:@^'%é€😀\t\x7f\x0b\x00\x85\u2028\uffff",
    *(f"\\{each}" for each in "tbnrf\"'\\"),
    "\\\\u0041",
]
_CODES = [0, 9, 10, 0x1F, 0x22, 0x27, 0x41, 0x5C, 0x7F, 0xE9, 0xFFFE, 0x1F600]
_LABELS = ["b1", "B1", "1", "a.b", "a-b", "é", "a_b", "x9f"]


def random_text(seed, count, quads=False):
    draw = random.Random(seed)

    def escape(code):
        return draw.choice([f"\\U{code:08X}", *[f"\\u{code:04x}", f"\\u{code:04X}"] * (code < 0x10000)])

    def iri():
        pieces = ["a", "b", "é", "/", "%20", "'", "_:", escape(0x61), escape(0xE9), escape(0x1F600)]
        return f"<http://example.org/{''.join(draw.choices(pieces, k=draw.randrange(3)))}>"

    def node():
        return iri() if draw.random() < 0.7 else f"_:{draw.choice(_LABELS)}"

    def literal():
        text = "".join(draw.choices([*_IN_TEXT, escape(draw.choice(_CODES))], k=draw.randrange(5)))
        suffixes = ["", "", "@en", "@en-GB", "@EN", f"^^<{XSD}string>", f"^^<{XSD}int>", f"^^{iri()}"]
        return f'"{text}"{draw.choice(suffixes)}'

    def line():
        terms = [
            node(),
            iri(),
            draw.choice([node, literal])(),
            *[node()] * (quads and draw.random() < 0.8),
            ".",
        ]
        if draw.random() < 0.5:
            return " ".join(terms)
        gaps = [draw.choice([" ", "\t", "  ", *[""] * (term[0] != "_")]) for term in terms]
        end = draw.choice(["", "", '# a "comment" .', "\n", "\n# alone", "\n \t"])
        return (
            "".join(gap + term for gap, term in zip(gaps, terms, strict=True)) + " " * draw.randrange(2) + end
        )

    named = [f'_:{label} <urn:label> "{label}" {"<urn:g> " * quads}.' for label in _LABELS]
    text = "\n".join([*named, *(line() for _ in range(count))]) + draw.choice(["", "\n"])
    return text.replace("\n", "\r\n") if seed % 3 == 1 else text


def own_triples(file):
    text = "".join(Reader().alone(file).chunks())
    return {tuple(line.split(" ", 2)) for line in text.split(" .\n")[:-1]}


def loaded_triples(loaded):
    return set(loaded.dictionary.triples("SELECT * FROM triples"))


def canonical(triples):
    """With each blank node called by the label that the text gave it."""
    names = {subject: f"_:{value}" for subject, predicate, value in triples if predicate == "<urn:label>"}
    return {tuple(names.get(term, term) for term in triple) for triple in triples}
