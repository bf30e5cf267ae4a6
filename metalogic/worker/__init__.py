"""The process that runs Prolog, and how it is kept in step with an ontology."""

import sys

if sys.platform == "win32":
    raise ImportError("metalogic does not run on Windows itself; use it in WSL (wsl --install)")
