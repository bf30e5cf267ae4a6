"""The closure: its tables, and the rounds that make it."""
