"""Benchmarks. They drive the real binary, as a user would."""
