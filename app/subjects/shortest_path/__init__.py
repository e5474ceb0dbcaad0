"""Shortest paths, by labels or by growing potentials."""
