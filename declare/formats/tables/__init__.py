"""The dossier as tables: CSV files, and workbooks with a sheet to a section."""
