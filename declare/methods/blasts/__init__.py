"""The overpressure of explosions. SI units."""
