"""One state of the input, indexed for browsing: its names, their trees, and what is said of each."""
