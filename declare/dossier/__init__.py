"""The dossier: frozen models of its sections, their cross-checks, and applying a measure."""
