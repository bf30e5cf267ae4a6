"""Prints docs/axioms.md from the table of axioms."""

from itertools import groupby

from metalogic.browse.axiom_table import rows

print("""# Axioms

AMP, the axioms that say what the OWL vocabulary means. `make docs` writes this page from `prolog/amp/`.
A name is that of the W3C's OWL 2 RL/RDF rule where there is one. Proofs and clashes cite these names.

| word | meaning |
|---|---|
| role, edge | a property read in one direction, `out` or `in`; a pair that the role relates |
| unnamed individual | one that must exist, as `p some C` says, though the input has no name for it |
| neighbour, parent, child | what an edge leads to. An unnamed one is the child of what needs it |
| kind | the roles that lead to an unnamed individual, and the classes that it must have |
| node | the one stand-in for all the individuals of a kind |
| link, state, walk | a property of a chain; a place between two links; a path as far as a state |
| carrier | a class made up to mean "in C, and so is all that this transitive role leads to" |
| `name(A, B)`, `name/2` | a relation of AMP's own, which only other axioms and proofs use |
| the paper's acip, acpc, ... | its name in the paper that the [README](../README.md) cites |""")
for (topic, file), group in groupby(rows(), lambda row: row[:2]):
    print(f"\n## {topic} (`{file}`)\n\n| axioms | meaning |\n|---|---|")
    for row in group:
        print(f"| {', '.join(row.names)} | {row.meaning} |")
