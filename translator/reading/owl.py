"""The syntaxes that state OWL axioms rather than triples."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Place
from ..model.terms import OWL
from .mapping import Mapping
from .numbered import NumberedDocument, Output
from .skim import Plain
from .structure import Construct


class OwlDocument(NumberedDocument):
    def _parse(self, output: Output) -> Iterator[None]:
        mapping = Mapping(output)
        try:
            for construct in self._constructs(output):
                if isinstance(construct, Plain):
                    mapping.plain(construct)
                else:
                    mapping.axiom(construct)
                yield
        except RecursionError:
            place = Place(self.name, output.line)
            raise self.content.limits.refusal("nesting", "expressions are nested too deeply", place) from None
        # In Manchester syntax a property is only taken for an object property for want of other signs.
        mapping.declare_used(except_types=[OWL.ObjectProperty] if self.syntax == "manchester" else [])

    def _constructs(self, output: Output) -> Iterator[Construct | Plain]:
        if self.syntax == "functional":
            from .functional import read_functional, skim_functional

            if output.skim:
                return skim_functional(self.text, output, output.skim)
            return read_functional(self.text, output)
        if self.syntax == "owlxml":
            from .owlxml import OwlXmlReader

            return OwlXmlReader(output).constructs()
        if self.syntax == "manchester":
            from .manchester import ManchesterReader

            return ManchesterReader(self.text, output).constructs()
        from .obo.axioms import read_obo
        from .obo.scan import OboScan

        return OboScan(output, output.skim).constructs() if output.skim else read_obo(self.text, output)
