"""Virtual classes and properties."""
