"""Locality modules: the axioms that can matter to some names.

Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular Reuse of Ontologies: Theory and Practice".
"""

from .excerpt import Excerpt
from .extraction import Method, Module, ModuleIndex
from .questions import Topic, topic_of

__all__ = ["Excerpt", "Method", "Module", "ModuleIndex", "Topic", "topic_of"]
