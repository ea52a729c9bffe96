"""Who is exposed to the zones, what risk that makes, and how it is judged."""
