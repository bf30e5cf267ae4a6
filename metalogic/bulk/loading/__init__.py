"""Any input, as tables of numbered terms.

    terms(id BIGINT, text STRING)    each term once, in our N-Triples spelling; ids are above 0
    triples(s, p, o BIGINT, document INTEGER)    every triple as stated, so one may stand twice

Ids are serial numbers, not hashes, so no two terms share one. A term need not be in any triple.
Literals are as written, not by value, and class expressions, lists and SWRL rules are still triples.
"""

from metalogic.bulk.loading.dictionary import TERMS, TRIPLES, Dictionary
from metalogic.bulk.loading.loader import Loaded, load

__all__ = ["TERMS", "TRIPLES", "Dictionary", "Loaded", "load"]
