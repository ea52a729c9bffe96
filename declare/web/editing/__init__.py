"""A dossier's plain data as fields, rows and shapes, and what an edit of one changes."""
