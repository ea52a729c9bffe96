"""The Open-PSA Model Exchange Format 2.0, as far as fault trees go."""
