"""Documents and spreadsheets. This package formats, and never calculates."""
