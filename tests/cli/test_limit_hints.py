"""The hint under a limit names the option that would help."""

import pytest

from metalogic import LedgerEntry
from metalogic.cli.formats.verdicts import entry_lines


@pytest.mark.parametrize(("limit", "is_replaced"), [("case_seconds", True), ("trials", False)])
def test_only_the_time_for_cases_gives_way_to_timeout(limit, is_replaced):
    *_, hint = entry_lines([LedgerEntry("limit", "the question", f"it reached the limit {limit}")])
    assert f"--max {limit}=VALUE" in hint
    assert ("--timeout" in hint) is is_replaced
