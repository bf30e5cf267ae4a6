"""Triples of ids, written out: by the engine where it can, and otherwise through our writers."""

from metalogic.bulk.output.triples import FORMS, check_destination, write_closure

__all__ = ["FORMS", "check_destination", "write_closure"]
