"""Limits on input, far above real use. They keep a faulty file from exhausting the machine."""

MEGABYTE = 1_000_000
FILE_BYTES = 10 * MEGABYTE  # any one file, a plan image too
UNPACKED_BYTES = 50 * MEGABYTE  # a workbook
VALUES = 500_000  # keys, values, cells or XML elements in a file, with aliases expanded
NESTING = 40  # levels of YAML, or of included files
INCLUDES = 2_000  # in an Open-PSA file and all that it includes
COLUMNS = 200
IMAGE_PIXELS = 40_000_000
REPORTED_FAULTS = 200  # after which a reader stops
LAYER_SHAPES = 100_000  # in a map layer or a drawing, with blocks expanded
LAYER_POINTS = 1_000_000  # likewise, with arcs made into sides
IMPORTED_SHAPES = 2_000  # taken into a dossier at once
HOLES = 200  # in one area
