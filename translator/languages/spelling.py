"""How names and numbers are spelt. The tokenizer reads by these patterns and `Names.show` writes by them."""

from ..model.terms import XSD

_LETTER = r"\w\u00b7\u0300-\u0eff"
_ESCAPE = r"%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]"

PREFIX = rf"[^\W\d_](?:[{_LETTER}.-]{{0,100}}[\w-])?"
LOCAL = rf"(?:[\w:]|{_ESCAPE})(?:\.*+(?:[{_LETTER}:]|-(?!>)|{_ESCAPE}))*+"
WORD = rf"[^\W\d](?:-?[{_LETTER}])*+"
QUOTED = r"(?:'(?:[^'\\\n]|\\.|'')*+'|\u2018[^’\n]*’)"

NUMBERS = {
    XSD.double: r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]+)[eE][+-]?[0-9]+",
    XSD.decimal: r"[+-]?[0-9]*\.[0-9]+",
    XSD.integer: r"[+-]?[0-9]+",
}
"""The literals that Turtle writes as bare numbers, longest form first."""
