"""The units that a document prints in place of the dossier's."""

import re

# The unit in either language, what takes its place, and the factor to that.
_PRINTED = (
    ("bar", "MPa", 0.1),
    ("бар", "МПа", 0.1),
    ("Pa", "kPa", 1e-3),
    ("Па", "кПа", 1e-3),
    ("J/kg", "MJ/kg", 1e-6),
    ("Дж/кг", "МДж/кг", 1e-6),
)


def printed_unit(title: str) -> tuple[str, float]:
    """ "Title, unit" as it is printed, and the factor on its figures."""
    for unit, printed, factor in _PRINTED:
        changed, found = re.subn(rf"(?<=, ){unit}\b", printed, title)
        if found:
            return changed, factor
    return title, 1.0
