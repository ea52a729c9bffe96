"""The page: a thin layer over the same dossier and studies, for a browser on this machine."""
