"""Servers on the loopback address."""

from contextlib import ExitStack

import pytest
from serving import serving


@pytest.fixture
def serve(folder):
    """Starts a server in the test's folder, with those files and options."""
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(serving(*arguments, cwd=folder, **options))


@pytest.fixture(scope="session")
def family(project):
    """One server of the family example, for the tests that leave it as it is."""
    with serving("family.ttl", "family.rules", cwd=project / "ontologies/family") as server:
        yield server
