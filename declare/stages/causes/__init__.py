"""Consequences by the kind of cause, with those that have no frequency."""
