"""What the user may choose about a document."""

import datetime
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from declare.messages import Language

DOCUMENTS = (".pdf", ".html", ".docx")
USUAL_OUTLINE = "declaration"
Step = Callable[[Literal["studies", "charts", "pages"]], None]  # is told what begins


@dataclass(frozen=True)
class Wishes:
    language: Language | None = None  # the dossier's, if none is given
    date: datetime.date | None = None  # today
    outline: str | None = None  # the dossier's, or else the usual one
    templates: Path | None = None

    def outline_for(self, in_dossier: str | None) -> str:
        return (in_dossier or USUAL_OUTLINE) if self.outline is None else self.outline


def today() -> datetime.date:
    if (epoch := os.environ.get("SOURCE_DATE_EPOCH", "")).isdecimal():
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    return datetime.date.today()
