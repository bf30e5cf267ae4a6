"""The class and property hierarchies."""
