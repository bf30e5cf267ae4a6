"""What `repair` answers with. All text is ready to show, and none of it is markup."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from metalogic.results.proof_trees import cited_item, justification_trees
from metalogic.results.proofs import Cited
from metalogic.results.text_trees import Item, Outline, tree_lines
from metalogic.results.verdicts import Status, Verdict
from metalogic.translator.model.terms import Term

_MOST_HEIRS = 10


@dataclass(frozen=True)
class Root:
    """A class that is unsatisfiable by a fault of its own or, with no `name`, the input's inconsistency.

    `inherited` are the classes that are unsatisfiable because it is. Each of `removals` was seen to mend it,
    and has no axiom to spare; the smallest come first. `more_...` say that a list may have been cut.
    """

    name: Term | None
    text: str
    inherited: tuple[str, ...] = ()
    justifications: tuple[tuple[Cited, ...], ...] = ()
    more_justifications: bool = False
    removals: tuple[tuple[Cited, ...], ...] = ()
    more_removals: bool = False


@dataclass(frozen=True)
class Repairs(Verdict):
    """Yes if there is nothing to mend, no if some classes are `unsatisfiable`, or else inconsistent.

    The roots that most classes inherit from come first. `unexplained` has the classes not traced to any.
    """

    roots: tuple[Root, ...] = ()
    unsatisfiable: tuple[Term, ...] = ()
    unexplained: tuple[str, ...] = ()

    def outline(self) -> Outline:
        return tuple(_repairs(self))

    def __str__(self) -> str:
        return "\n".join(tree_lines(self.outline()))


def _repairs(result: Repairs) -> Iterator[Item]:
    yield Item("summary", _summary(result))
    blamed = Counter(axiom for root in result.roots for axiom in set().union(*root.justifications))
    for position, root in enumerate(result.roots, 1):
        if root.name:
            label = f"Root {position:,} of {len(result.roots):,}" if len(result.roots) > 1 else "Root"
            yield Item("heading", root.text, label=label)
        if root.inherited:
            yield _classes(root.inherited, "inherits the fault", "inherit the fault")
        yield from justification_trees(root.justifications, root.more_justifications)
        yield from _removals(root, blamed)
    if result.unexplained:
        yield _classes(result.unexplained, "was not traced to a root", "were not traced to a root")


def _summary(result: Repairs) -> str:
    if result.status is Status.INCONSISTENT:
        return "The input contradicts itself."
    if result.status is Status.YES:
        return "There is nothing to mend: the input is consistent, and every class is satisfiable."
    if not (count := len(result.unsatisfiable)):
        return "No fault was found, but it is not decided that there is none."
    roots = "1 root" if len(result.roots) == 1 else f"{len(result.roots):,} roots"
    return f"{'1 class is' if count == 1 else f'{count:,} classes are'} unsatisfiable, from {roots}."


def _classes(names: tuple[str, ...], one: str, several: str) -> Item:
    shown = [Item("failed", name) for name in names[:_MOST_HEIRS]]
    if rest := len(names[_MOST_HEIRS:]):
        shown.append(Item("hint", f"and {rest:,} more, which --format json lists"))
    text = f"1 class {one}" if len(names) == 1 else f"{len(names):,} classes {several}"
    return Item("group", text, children=tuple(shown))


def _removals(root: Root, blamed: Counter[Cited]) -> Iterator[Item]:
    def cited(axiom: Cited) -> Item:
        others = blamed[axiom] - 1
        remark = f"It also has a part in {others:,} other root{'s' * (others > 1)}."
        return replace(cited_item(axiom), remarks=(remark,) if others > 0 else ())

    if not root.removals:
        yield Item("summary", "No removal was shown to mend it.")
        return
    choices = tuple(
        cited(axioms[0])
        if len(axioms) == 1
        else Item("group", f"these {len(axioms):,} together", children=tuple(map(cited, axioms)))
        for axioms in root.removals
    )
    aim = "satisfiable" if root.name else "consistent"
    yield Item("group", f"To make it {aim}, remove{' any one of' * (len(choices) > 1)}", children=choices)
    if root.more_removals:
        yield Item("summary", "There may be other removals; --removals N asks for up to N.")
