"""The harness measures what it says that it does."""

import subprocess
import sys

import pytest

from benchmarks import harness, measuring
from benchmarks.classification import chemical, hierarchies, published
from benchmarks.conformance import classify


def test_memory_is_that_of_the_whole_process_tree():
    child = "import time; held = b'x' * 60_000_000; time.sleep(1)"
    parent = (
        f"import subprocess, sys; held = b'x' * 60_000_000; subprocess.run([sys.executable, '-c', {child!r}])"
    )
    assert measuring.peak_bytes([sys.executable, "-c", parent]) > 120_000_000


def test_a_command_that_fails_has_no_figures():
    with pytest.raises(measuring.CommandFailed, match="broken"):
        measuring.times([sys.executable, "-c", "raise SystemExit('broken')"])


def test_contenders_alternate(tmp_path):
    log = tmp_path / "log"
    contenders = [harness.Contender(name, ["sh", "-c", f'printf {name} >> "$0"', str(log)]) for name in "ab"]
    harness.measure(contenders, runs=2, memory_runs=1)
    assert log.read_text() == "ababab"


def test_the_table_gives_ratios_of_medians():
    ours = harness.Figures(
        harness.Contender("ours", []), [measuring.Times(n, 1) for n in (1, 9, 2)], [50_000_000]
    )
    peer = harness.Figures(harness.Contender("peer", []), [measuring.Times(4, 7)], [200_000_000])
    assert (
        list(harness.table([ours, peer]))[-1] == "| peer | 4.00 | 4.00–4.00 | 7.00 | 200 | 0.50 | 0.25 |  |"
    )


def test_a_contender_past_the_cap_is_stopped_and_not_run_again(tmp_path):
    log = tmp_path / "log"
    slow = harness.Contender("slow", ["sh", "-c", 'printf a >> "$0"; sleep 600', str(log)])
    figures = harness.measure([slow], runs=2, memory_runs=0, cap=1)
    assert log.read_text() == "a"
    assert list(harness.table(figures))[-1].endswith("| stopped after 1 s |")


def pairs(text):
    names = {"T": hierarchies.THING, "N": hierarchies.NOTHING}
    return {tuple(names.get(name, f"urn:{name}") for name in pair) for pair in text.split()}


@pytest.mark.parametrize(
    ("expected", "found", "missing", "extra"),
    [
        ("ab bc", "ab bc ac cT Na", "", ""),
        ("ab ba bc", "ab ba ac", "", ""),
        ("ab bc", "ac bc", "ab", ""),
        ("ab", "aN", "", "aN"),
        ("Ta", "ba", "Ta", ""),
    ],
)
def test_hierarchies_are_compared_by_their_closures(tmp_path, expected, found, missing, extra):
    (tmp_path / "expected.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in pairs(expected)))
    outcome = hierarchies.Reference(tmp_path / "expected.tsv", exact=False).compare(pairs(found))
    assert (set(outcome.missing), set(outcome.extra)) == (pairs(missing), pairs(extra))
    assert outcome.is_right == (not missing)
    assert outcome._replace(exact=True).is_right == (not missing and not extra)


def test_the_generated_ontology_is_seeded_and_has_the_hierarchy_that_it_claims(tmp_path):
    source, again, expected = tmp_path / "a.obo", tmp_path / "b.obo", tmp_path / "expected.tsv"
    for file in (source, again):
        chemical.write(file, expected, 200)
    assert source.read_bytes() == again.read_bytes()
    ontology = published.Published(source, hierarchies.Reference(expected, exact=True))
    assert classify._compare(ontology, 20) == ("passed", "right")
    expected.write_text("".join(expected.read_text().splitlines(keepends=True)[1:]))
    assert classify._compare(ontology, 20).result == "wrong"


def test_a_benchmark_runs(project):
    command = [sys.executable, "-m", "benchmarks", "startup", "--runs", "1"]
    assert "| metalogic |" in subprocess.check_output(command, cwd=project, encoding="utf-8")
