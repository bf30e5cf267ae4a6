"""How an expression has no value."""


class NoValue(Exception):
    """What the specification calls an error: FILTER drops the row, and BIND leaves its variable unbound."""
