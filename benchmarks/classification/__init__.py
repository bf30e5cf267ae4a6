"""What the benchmarks and the conformance checks of classification share."""
