"""The IRIs of an OBO file's identifiers and tags."""

from __future__ import annotations

import re

from ...model.terms import OBO_BASE, OWL, RDFS, Namespace, Term
from ..numbered import Output
from .stanzas import Stanza

_IN_OWL_BASE = "http://www.geneontology.org/formats/oboInOwl#"
OBO, IN_OWL = Namespace(OBO_BASE), Namespace(_IN_OWL_BASE)

_TAGS = {
    "name": RDFS.label,
    "comment": RDFS.comment,
    "remark": RDFS.comment,
    "is_obsolete": OWL.deprecated,
    "def": OBO.IAO_0000115,
    "expand_expression_to": OBO.IAO_0000424,
    "expand_assertion_to": OBO.IAO_0000425,
    "is_anti_symmetric": OBO.IAO_0000427,
    "replaced_by": OBO.IAO_0100001,
    "format-version": IN_OWL.hasOBOFormatVersion,
    "namespace": IN_OWL.hasOBONamespace,
    "namespace-id-rule": IN_OWL.NamespaceIdRule,
    "xref": IN_OWL.hasDbXref,
    "alt_id": IN_OWL.hasAlternativeId,
    "subset": IN_OWL.inSubset,
    "scope": IN_OWL.hasScope,
    "has_synonym_type": IN_OWL.hasSynonymType,
    "subsetdef": IN_OWL.SubsetProperty,
    "synonymtypedef": IN_OWL.SynonymTypeProperty,
}
SCOPES = {scope.upper(): IN_OWL[f"has{scope}Synonym"] for scope in ("Exact", "Narrow", "Broad", "Related")}
_IRI = re.compile(r"(?:https?|ftp|urn|file|mailto):")


class OboNames:
    """Each ID space that is used becomes a prefix of the document, so that GO:0008150 works in goals."""

    def __init__(self, header: Stanza, typedefs: list[Stanza], output: Output) -> None:
        self._output = output
        self._prefixes = output.document.prefixes
        self.ontology = next(iter(header.values("ontology")), None)
        own = self.ontology or "TEMP"
        self._local = f"{own}#" if _IRI.match(own) else f"{OBO_BASE}{own}#"
        spaces = (value.split() for value in header.values("idspace"))
        declared = {words[0]: words[1] for words in spaces if len(words) > 1}
        self._prefixes.update({"": self._local, "obo": OBO_BASE, "oboInOwl": _IN_OWL_BASE} | declared)
        self._spaces = output.document.predeclared | {"oboInOwl": _IN_OWL_BASE} | declared
        self._terms: dict[str, Term] = {}
        self._starts: dict[str, str] = {}
        """How the terms of each ID space begin."""
        self._tags = dict(_TAGS)
        self.shorthands: dict[str, str] = {}
        """The prefixed identifier that each unprefixed relation stands for."""
        for typedef in typedefs:
            others = [value.split()[0] for value in typedef.values("xref") if ":" in value.split(" ")[0]]
            for name in typedef.values("id"):
                if others and ":" not in name:
                    self.shorthands[name] = min(
                        others, key=lambda other: not other.startswith(("BFO:", "RO:"))
                    )

    def term(self, identifier: str) -> Term:
        space, _, local = identifier.partition(":")
        is_plain = local.isalnum()
        if is_plain and space in self._starts:
            return f"{self._starts[space]}{local}>"
        if identifier not in self._terms:
            address = self._address(self.shorthands.get(identifier, identifier))
            term = self._terms[identifier] = self._output.iri(address, OBO_BASE)
            if is_plain:
                self._starts[space] = term[: -len(local) - 1]
        return self._terms[identifier]

    def stems(self) -> list[str]:
        """All that is added to identifiers to make IRIs of them."""
        return [self._local, *self._spaces.values(), *self.shorthands.values()]

    def tag(self, tag: str) -> Term:
        """The annotation property of a tag or qualifier."""
        if tag not in self._tags:
            self._tags[tag] = self.term(tag) if ":" in tag else self._output.iri(_IN_OWL_BASE + tag, "")
        return self._tags[tag]

    def ontology_iris(self, version: str | None) -> list[Term]:
        name = self.ontology
        if name is None:
            return []
        if _IRI.match(name):
            return [self._output.iri(name, "")]
        addresses = [f"{name}.owl", *([f"{name}/{version}/{name}.owl"] if version else [])]
        return [self._output.iri(OBO_BASE + address, "") for address in addresses]

    def imported(self, name: str) -> Term:
        """An import is an IRI, a file, or the short name of an OBO ontology."""
        is_short = re.fullmatch(r"[\w-]+", name)
        return self._output.iri(
            f"{OBO_BASE}{name}.owl" if is_short else name, self._output.document.content.base
        )

    def _address(self, identifier: str) -> str:
        if _IRI.match(identifier):
            return identifier
        space, colon, local = identifier.partition(":")
        if not colon:
            return self._local + identifier
        if space in self._spaces:
            return self._spaces[space] + local
        if "_" in local:
            return f"{OBO_BASE}{space}#_{local}"
        if re.fullmatch(r"[A-Za-z][\w-]*", space):
            self._prefixes.setdefault(space, f"{OBO_BASE}{space}_")
        return f"{OBO_BASE}{space}_{local}"
