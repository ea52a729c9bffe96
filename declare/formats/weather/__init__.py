"""A weather station's record to the dossier's weather classes."""
