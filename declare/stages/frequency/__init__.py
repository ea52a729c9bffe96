"""How often each accident and scenario happens."""
