"""The files that a document is made from, apart from its dossier."""

import contextlib
import re
from collections.abc import Iterator
from pathlib import Path

from declare.resources import TEMPLATES

_OWN = ("logo.png", "logo.jpg", "chapters/**/*", "outlines/*")
_NAMED = re.compile(rb"""{%[-+]?\s*(?:include|extends|import|from)\s+["']([^"']+)["']""")


def template_files(own_templates: Path | None) -> Iterator[Path]:
    """Not all of the user's folder, which may hold the last run's documents too."""
    shipped = [path for path in TEMPLATES.rglob("*") if path.is_file()]
    yield from shipped
    if own_templates is None:
        return
    found = [own_templates / path.relative_to(TEMPLATES) for path in shipped]
    found += [path for pattern in _OWN for path in own_templates.glob(pattern)]
    for path in found:
        yield path
        with contextlib.suppress(OSError, ValueError):
            names = _NAMED.findall(path.read_bytes()) if path.is_file() else []
            named = [own_templates / name.decode() for name in names]
            found += [own for own in named if own not in found]
