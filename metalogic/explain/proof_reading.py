"""A worker's proofs as people read them: with labels and places, and without AMP's own bookkeeping."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from metalogic.browse.axiom_table import meanings
from metalogic.results.proofs import Cited, Step
from metalogic.session.wording import Reporter
from metalogic.translator.errors import Place
from metalogic.translator.model.sentences import Argument, Builtin, Holds, Neg, Sentence, Var, is_user_axiom
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, XSD, Term
from metalogic.translator.store.ontology import Axiom
from metalogic.translator.writing.manchester import Renderer
from metalogic.worker import wire

_SHOWN = {"holds", "neg", "reach", "far"}
_BOOKKEEPING = {"node", "filler", "unnamed", "valued"}
"""Relations that only say that an axiom is worth trying. Their reasons are beside the point."""


class ProofReader:
    """Reads the `proofs` of one reply, as prolog/why/proofs.pl describes them."""

    def __init__(self, reporter: Reporter, proofs: Iterable[dict[str, Any]]) -> None:
        self._reporter = reporter
        reporter.forget_made_up()
        self.renderer = Renderer(reporter.ontology.definitions, self.name)
        self._axioms: dict[Sentence, Axiom] = {}
        self.locate(sentence for proof in proofs for sentence in self.leaves(proof))

    def locate(self, sentences: Iterable[Sentence]) -> None:
        """Finds the places of many axioms at once, since that may mean reading a file again."""
        self._axioms |= self._reporter.ontology.axioms_for(set(sentences) - self._axioms.keys())

    def leaves(self, proof: dict[str, Any]) -> Iterator[Sentence]:
        """The input axioms that the proof uses."""
        match proof:
            case {"both": [_, there, back]}:
                yield from (*self.leaves(there), *self.leaves(back))
            case {"derivation": [steps]} | {"supposing": [_, _, steps]}:
                supposed = proof["supposing"][1] if "supposing" in proof else ()
                for _, atom, reason, _ in (step["step"] for step in steps):
                    if reason == "stated" and atom not in supposed:
                        if not self._reporter.is_definition(fact := wire.decode_fact(atom)):
                            yield fact
                    elif (
                        isinstance(reason, dict)
                        and "rule" in reason
                        and (rule := self._reporter.sentence(reason))
                    ):
                        yield rule

    def conclusions(self, proof: dict[str, Any]) -> Iterator[Holds | Neg]:
        """The fact that the proof is of, unless it is a test."""
        kind, parts = next(iter(proof.items()))
        if kind == "decided":
            yield from map(_as_fact, parts[0])
        elif kind not in ("computed", "unproved"):
            yield _as_fact(parts[0][-1]["step"][1] if kind == "derivation" else parts[0])

    def cited(self, sentences: Iterable[Sentence]) -> tuple[Cited, ...]:
        """In the order of the input."""
        found = {Cited(self.renderer.sentence(each), self._place(each)) for each in sentences}
        return tuple(sorted(found, key=_input_order))

    def leaf(self, sentence: Sentence) -> Step:
        axiom = self._axioms.get(sentence)
        notes = tuple((self.name(key), self.name(value)) for key, value in axiom.annotations) if axiom else ()
        fact = sentence.atom if isinstance(sentence, Neg) else sentence
        is_relation = isinstance(fact, Holds) and not _is_standard(str(fact.predicate))
        text = self.renderer.sentence(sentence)
        if is_user_axiom(sentence):
            return Step(text, "AMP", place=self._place(sentence), annotations=notes)
        return Step(text, "MP" if is_relation else "MMP", place=self._place(sentence), annotations=notes)

    def steps(self, proof: dict[str, Any]) -> list[Step]:
        """The top step, or none for a proof that there is no point in showing."""
        match proof:
            case {"derivation": [steps]}:
                return self._derivation(steps, [])
            case {"supposing": [atom, supposed, steps]}:
                premises = tuple(self._derivation(steps, supposed))
                refuted = steps[-1]["step"][1] == "clash"
                note = (
                    "Supposing otherwise leads to a clash."
                    if refuted
                    else "It holds of arbitrary individuals."
                )
                return [Step(self._fact(atom), "AMP", "supposition", note, premises=premises)]
            case {"cases": [atom, supposed, tree]}:
                note = "It holds in every case, or the case leads to a clash."
                return [
                    Step(self._fact(atom), "AMP", "cases", note, premises=tuple(self._tree(tree, supposed)))
                ]
            case {"both": [atom, there, back]}:
                premises = (*self.steps(there), *self.steps(back))
                return [
                    Step(self._fact(atom), "AMP", "both-ways", "Each includes the other.", premises=premises)
                ]
            case {"tautology": [atom]}:
                return [Step(self._fact(atom), "AMP", "tautology", "It holds whatever the input says.")]
            case {"decided": [atoms]}:
                facts = ", ".join(map(self._fact, atoms))
                return [
                    Step(facts, "AMP", "tableau", "Its negation fails in every case that these axioms allow.")
                ]
            case {"unproved": [atoms]}:
                return [Step(f"\\+ ({', '.join(map(self._fact, atoms))})", "unproved")]
            case _:
                return self._computed(proof["computed"][0])

    def _tree(self, tree: dict[str, Any], supposed: list[Any]) -> list[Step]:
        if "settled" in tree:
            return self._derivation(tree["settled"][0], supposed)
        premise, steps, branches = tree["fork"]
        shown = [] if premise["holds"][2] == OWL.Thing else self._derivation(steps, supposed)
        for case, below in (branch["-"] for branch in branches):
            outcome = tuple(self._tree(below, [*supposed, case]))
            shown.append(Step(f"in the case that {self._fact(case)}", "AMP", "case", premises=outcome))
        return shown

    def _derivation(self, steps: list[dict[str, Any]], supposed: list[Any]) -> list[Step]:
        """A step about a relation of AMP's own gives way to its premises."""
        shown: dict[int, list[Step]] = {}
        reasons: dict[int, Any] = {}
        for number, atom, reason, ids in (step["step"] for step in steps):
            premises = list(dict.fromkeys(premise for each in ids for premise in shown[each]))
            reasons[number] = reason = reasons[ids[-1]] if reason == {"axiom": ["ext_type"]} else reason
            if isinstance(atom, dict) and "unproved" in atom:
                shown[number] = [Step(self.renderer.goal(_as_negation(atom["unproved"][0])), "unproved")]
            elif reason == "computed":
                shown[number] = self._computed(atom["guard"][1])
            elif atom != "clash" and not _SHOWN.intersection(atom):
                shown[number] = [] if atom == "anchored" or _BOOKKEEPING.intersection(atom) else premises
            elif "far" in atom and len(premises) == 1:
                shown[number] = premises
            elif reason == "stated":
                fact = wire.decode_fact(atom)
                leaf = Step(self._fact(atom), "supposed") if atom in supposed else self.leaf(fact)
                shown[number] = [] if self._reporter.is_definition(fact) else [leaf]
            elif not premises and "holds" in atom and atom["holds"][1] in self._reporter.ontology.definitions:
                shown[number] = []  # it only restates what an expression is
            else:
                shown[number] = [replace(self._derived(self._fact(atom), reason), premises=tuple(premises))]
        return shown[steps[-1]["step"][0]]

    def _derived(self, fact: str, reason: dict[str, Any]) -> Step:
        if "rule" in reason and (rule := self._reporter.sentence(reason)):
            stated = self.leaf(rule)
            of_view = any(key == self.name(MO.view) for key, _ in stated.annotations)
            kind = "axiom" if is_user_axiom(rule) else "view" if of_view else "rule"
            return replace(stated, fact=fact, axiom=kind, note=stated.fact)
        name = reason["axiom"][0].replace("_", "-")
        return Step(fact, "AMP", name, meanings().get(name))

    def _computed(self, guard: dict[str, Any]) -> list[Step]:
        match guard:
            case {"builtin": [name, arguments]}:
                text = self.renderer.goal(Builtin(name, wire.decode_term(arguments)))
            case {"in_range": [value, _]}:
                text = f"{self.name(value)} is in the data range"
            case {"out_of_range": [value, _]}:
                text = f"{self.name(value)} is not in the data range"
            case {"different_values": [one, other]}:
                text = f"{self.name(one)} and {self.name(other)} are different values"
            case _:
                return []
        return [Step(text, "computed")]

    def _fact(self, atom: Any) -> str:
        if atom == "clash":
            return "a contradiction"
        if "reversed_in" in atom:
            return "inverse {} SubPropertyOf {}".format(*map(self.renderer.term, atom["reversed_in"]))
        return self.renderer.sentence(_as_fact(atom))

    def _place(self, sentence: Sentence) -> Place | None:
        return axiom.place if (axiom := self._axioms.get(sentence)) else None

    def name(self, term: Term) -> str:
        """The label, where there is one that says more than the name."""
        return self._reporter.names.title(term) or self._reporter.show(term)


def _as_fact(atom: dict[str, Any]) -> Holds | Neg:
    """An edge to an unnamed individual reads like any other."""
    if edge := atom.get("reach") or atom.get("far"):
        predicate, direction, start, end = edge
        return Holds(predicate, start, end) if direction == "out" else Holds(predicate, end, start)
    return wire.decode_fact(atom)


def _as_negation(arguments: list[Any]) -> Builtin:
    def decoded(value: Any) -> Argument:
        if isinstance(value, list):
            return tuple(map(decoded, value))
        return Var(f"v{value[1:]}") if value.startswith("?") else str(value)

    return Builtin(MO.unprovable, tuple(map(decoded, arguments)))


def _is_standard(term: Term) -> bool:
    return any(term in namespace for namespace in (RDF, RDFS, OWL, XSD))


def _input_order(cited: Cited) -> tuple[str, int, str]:
    return (cited.place.source, cited.place.line or 0, cited.text) if cited.place else ("", 0, cited.text)
