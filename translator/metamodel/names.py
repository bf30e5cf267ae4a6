"""The names that O^meta adds to an ontology's own."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ..model.terms import Namespace, Term, iri

BASE = "urn:metalogic:metamodel#"
MM = Namespace(BASE)
"""`Inst`, `Class`, `type`, `subClassOf`, and `sameInst`, which is the paper's R_Inst."""

_REPRESENTING = "urn:metalogic:class:"


def representative(cls: Term) -> Term:
    """The individual that stands for a class. It depends on the class's IRI alone."""
    return iri(_representing(cls[1:-1]))


def is_added(term: Term) -> bool:
    return term in MM or term.startswith(f"<{_REPRESENTING}")


def added_prefixes(prefixes: Mapping[str, str], classes: Collection[Term]) -> dict[str, str]:
    """`mm:`, and prefixes by which `o_p:C` represents `p:C` and `o:C` represents `:C`."""
    return {"mm": BASE} | {
        f"o_{prefix}" if prefix else "o": _representing(base)
        for prefix, base in prefixes.items()
        if any(cls.startswith(base, 1) for cls in classes)
    }


def _representing(address: str) -> str:
    """An IRI may have brackets only round its host."""
    return _REPRESENTING + address.replace("[", "%5B").replace("]", "%5D")
