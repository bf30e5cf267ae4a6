"""The Prolog sources, as package data."""

from pathlib import Path


def runtime_files(negation: bool = False) -> list[Path]:
    """The modules that a saved meta-program needs, together with all that they import.

    Only one whose views use `negation` needs the strata.
    """
    names = ["standalone.pl", *(["standalone_strata.pl"] if negation else [])]
    return [Path(__file__).parent / "standalone" / name for name in names]
