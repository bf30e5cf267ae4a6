"""The lines that a worker writes."""

import subprocess

import pytest

INTERRUPTED = """
    open_wire,
    forall(between(1, 20, _),
           ( catch(call_within(cpu(0.002), ( repeat, {}, fail )), time_limit_exceeded, true),
             write_reply([])
           ))"""


@pytest.mark.parametrize(
    ("goal", "line"),
    [
        ("write_row([a, [b, c]])", '\ta\t["b","c"]'),
        ("write_triple(s, p, o)", "s p o ."),
        ("write_progress(facts, 1, 2)", '#["facts",1,2]'),
    ],
)
def test_a_time_limit_cuts_no_line_short(project, goal, line):
    files = [project / "prolog/worker" / name for name in ("wire.pl", "time_limits.pl")]
    command = ["swipl", "-g", INTERRUPTED.format(goal), "-t", "halt", *files]
    lines = subprocess.check_output(command, text=True, timeout=60).splitlines()
    assert (set(lines), lines.count("={}")) == ({line, "={}"}, 20)
