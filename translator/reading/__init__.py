"""From whatever users bring to canonical N-Triples text."""

from .content import read_text, stream_lines
from .detection import SYNTAXES
from .document import Document
from .reader import Reader
from .sources import ReadLimits, Source, Text

__all__ = ["SYNTAXES", "Document", "ReadLimits", "Reader", "Source", "Text", "read_text", "stream_lines"]
