"""Fixtures for every test."""

import os
import signal
from pathlib import Path

import pytest

from metalogic.bulk.databases.needs import lack


def pytest_configure():
    """A shell's background job ignores Ctrl-C, and so would each command that a test starts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_runtest_setup(item):
    if item.get_closest_marker("spark"):
        if line := lack("spark"):
            pytest.skip(f"the Spark tests are skipped: {line}")
        # On input this small, Java's optimising compiler costs more than it saves.
        os.environ.setdefault("SPARK_SUBMIT_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")


@pytest.fixture(scope="session")
def corpus():
    """The folder of public test suites and real ontologies, which is not part of the project."""
    folder = os.environ.get("METALOGIC_CORPUS")
    if not folder:
        pytest.skip("METALOGIC_CORPUS is not set, so the corpus tests are skipped")
    if not Path(folder).is_dir():
        pytest.fail(f"METALOGIC_CORPUS is {folder}, which is not a folder")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def project():
    """The root of the checkout."""
    return Path(__file__).resolve().parent.parent
