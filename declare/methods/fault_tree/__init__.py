"""Exact fault-tree analysis on binary decision diagrams."""
