"""Map layers and drawings: reading their shapes, and placing them on the site."""
