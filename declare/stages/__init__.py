"""The stages of an assessment. Each reads the dossier and returns a frozen result."""
