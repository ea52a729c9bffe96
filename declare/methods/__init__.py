"""The mathematics: numbers and arrays in and out. No dossier, no files, no words."""
