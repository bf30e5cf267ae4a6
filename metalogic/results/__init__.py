"""What callers get back: plain values, and their one rendering as trees and JSON."""

from metalogic.results.explanation import Explanation
from metalogic.results.verdicts import (
    Answers,
    Clash,
    Ledger,
    LedgerEntry,
    Status,
    Value,
    Verdict,
)

__all__ = ["Answers", "Clash", "Explanation", "Ledger", "LedgerEntry", "Status", "Value", "Verdict"]
