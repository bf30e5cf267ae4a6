"""Writing each kind of result, for people and for programs."""
