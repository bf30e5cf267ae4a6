"""Each engine as storage."""

import pytest

from metalogic.bulk.work import Workspace


@pytest.fixture(
    scope="module", params=["duckdb", pytest.param("spark", marks=[pytest.mark.spark, pytest.mark.slow])]
)
def workspace(request):
    with Workspace(request.param) as opened:
        yield opened
