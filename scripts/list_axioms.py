"""Prints docs/axioms.md from the table of axioms."""

from itertools import groupby

from metalogic.browse.axiom_table import rows

print("""# Axioms

AMP, the axioms that say what the OWL vocabulary means. `make docs` writes this page from `prolog/amp/`.
A name is that of the W3C's OWL 2 RL/RDF rule where there is one. Proofs and clashes cite these names.""")
for (topic, file), group in groupby(rows(), lambda row: row[:2]):
    print(f"\n## {topic} (`{file}`)\n\n| axioms | meaning |\n|---|---|")
    for row in group:
        print(f"| {', '.join(row.names)} | {row.meaning} |")
