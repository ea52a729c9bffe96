"""Zones of injury and damage, the injured, and the level of emergency. All on demand."""
