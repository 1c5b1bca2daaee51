"""Benchmarks, validation, and the builders of the bundled data. Run as ``python -m tools.NAME``."""
