"""What a SPARQL query answers with."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias, cast

from metalogic.results import Answers, Status
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.model.terms import Triple
from metalogic.translator.writing.files import SYNTAXES, ByEnding, Destination, syntax_for, writing_to

if TYPE_CHECKING:
    from rdflib import Graph

Form: TypeAlias = Literal["select", "ask", "construct", "describe"]


@dataclass(frozen=True)
class Solutions(Answers):
    """The rows of a SELECT, in its order and with its repetitions. A true ASK has one empty row.

    The rows of CONSTRUCT and DESCRIBE are triples. Every row is proved. The result is not `certain` if
    others were left out because they rest on the absence of something undecided.
    """

    form: Form = "select"
    certain: bool = True
    prefixes: dict[str, str] = field(default_factory=dict, repr=False, compare=False)

    @property
    def is_graph(self) -> bool:
        return self.form in ("construct", "describe")

    @property
    def is_writable(self) -> bool:
        """The W3C formats have no way to say "inconsistent", nor "unknown" of an ASK."""
        undecided = self.form == "ask" and self.status is Status.UNKNOWN
        return not undecided and self.status is not Status.INCONSISTENT

    def graph(self) -> Graph:
        """The triples of a CONSTRUCT or DESCRIBE."""
        from rdflib import Graph

        from metalogic.translator.model.rdflib_terms import to_rdflib

        if not self.is_graph:
            raise InputError(f"{self.form.upper()} gives no graph")
        graph = Graph(bind_namespaces="none")
        for prefix, namespace in self.prefixes.items():
            graph.bind(prefix, namespace)
        for subject, predicate, value in cast(tuple[Triple, ...], self.rows):
            graph.add((to_rdflib(subject), to_rdflib(predicate), to_rdflib(value)))
        return graph

    def write(self, out: Destination, syntax: str | None = None) -> list[Notice]:
        """Writes rows as "json", "xml" or "tsv", and triples in a syntax of `materialize`.

        The default follows a path's ending, or else is "json" or "turtle". Returns what was not written.
        """
        from metalogic.sparql import formats

        fitting = SYNTAXES if self.is_graph else tuple(formats.ROW_WRITERS)
        syntax = syntax or syntax_for(out, ByEnding("turtle" if self.is_graph else "json"), fitting)
        if syntax not in fitting:
            cause = f"the result of {self.form.upper()} cannot be written as {syntax}"
            raise InputError(cause, hint=f"Choose one of {', '.join(fitting)}.")
        if not self.is_writable:
            raise InputError(f"the result is {self.status}, which {syntax} cannot say")
        with writing_to(out) as stream:
            if self.is_graph:
                return formats.write_graph(self, stream, syntax, self.prefixes)
            formats.write_rows(self, stream, syntax, is_ask=self.form == "ask")
        return []
