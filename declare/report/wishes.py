"""What the user may choose about a document."""

import datetime
from dataclasses import dataclass
from pathlib import Path

from declare.messages import Language

DOCUMENTS = (".pdf", ".html", ".docx")
USUAL_OUTLINE = "declaration"


@dataclass(frozen=True)
class Wishes:
    language: Language | None = None  # the dossier's, if none is given
    date: datetime.date | None = None  # today
    outline: str = USUAL_OUTLINE
    templates: Path | None = None
