"""What can go wrong on the reasoner's side."""

from metalogic.translator.errors import MetalogicError

INSTALL_HINT = (
    "Install SWI-Prolog 9.0.4 or later: `sudo apt-get install swi-prolog-nox` on Debian and Ubuntu, "
    "`brew install swi-prolog` on macOS. `metalogic doctor` checks the result."
)


class EngineError(MetalogicError):
    """SWI-Prolog is missing, or its process ended. A knowledge base starts a new one when next asked."""


class BuiltinError(MetalogicError):
    """A registered built-in raised an exception, which is the `__cause__`, or gave what is no value."""


class MissingPackageError(MetalogicError, ImportError):
    """An optional package is not installed."""

    def __str__(self) -> str:
        return self.cause


class TimeLimitError(MetalogicError):
    """A deadline passed while sources were being read, so there is no result that could say so."""


class InconsistentError(MetalogicError):
    """The input contradicts itself, and the caller has no status to say so with."""


class IncompleteWarning(UserWarning):
    """More may be entailed than a graph gave."""
