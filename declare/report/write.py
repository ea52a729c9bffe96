"""A result to documents, in the formats that the files' suffixes name."""

import ctypes
import datetime
import gc
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from declare.formats.files import recorded_reads, require_suffix, write_whole
from declare.formats.outputs import check_outputs
from declare.messages import Language
from declare.report import documents
from declare.report.checklist.items import Checklist
from declare.report.html import render
from declare.report.outline import chosen_outline
from declare.report.pdf import to_pdf
from declare.report.wishes import DOCUMENTS, USUAL_OUTLINE, Step, Wishes, today
from declare.studies.comparison import Ranking
from declare.studies.portfolio import Proposal
from declare.studies.what_if import Findings


@dataclass(frozen=True)
class Rendered:
    """All that the files are made from. It holds no result, so results can be freed meanwhile."""

    html: Mapping[bool, str]  # by whether it is for Word
    attachments: Mapping[str, bytes]
    language: Language
    date: datetime.date
    is_draft: bool
    checklist: Checklist | None


def write(
    result: Findings | Proposal | Ranking,
    paths: Sequence[Path],
    wishes: Wishes,
    step: Step | None = None,
) -> Rendered:
    document = rendered(result, paths, wishes, step)
    save(document, paths, step=step)
    return document


def rendered(
    result: Findings | Proposal | Ranking,
    paths: Sequence[Path],
    wishes: Wishes,
    step: Step | None = None,
) -> Rendered:
    for path in paths:
        require_suffix(path, DOCUMENTS)
    step = step or (lambda _: None)
    step("studies")
    document = _document(result, wishes)
    page = document.page
    step("charts")
    with recorded_reads() as read:
        html = {
            for_word: render(page, for_word=for_word)
            for for_word in {path.suffix.lower() == ".docx" for path in paths}
        }
    # A template may work out the name of another, which only rendering shows.
    check_outputs(paths, DOCUMENTS, read=read)
    language = page.voice.language
    return Rendered(
        html, document.attachments, language, page.date, page.is_draft, document.checklist
    )


def save(
    document: Rendered,
    paths: Sequence[Path],
    wrote: Callable[[Path], None] | None = None,
    step: Step | None = None,
) -> None:
    """A PDF goes last, so that the other formats are written where nothing can print it."""
    if step:
        step("pages")
    for path in sorted(paths, key=lambda own: own.suffix.lower() == ".pdf"):
        if path.suffix.lower() == ".docx":
            from declare.report.word import to_docx

            content = to_docx(document.html[True], document.language, document.date)
        elif path.suffix.lower() == ".pdf":
            _free_memory()
            content = to_pdf(document.html[False], document.attachments, document.date)
        else:
            content = document.html[False].encode()
        write_whole(path, content)
        if wrote:
            wrote(path)


def _free_memory() -> None:
    """The layout needs the room of the figures and results, which refer to themselves."""
    gc.collect()
    # glibc keeps what arrays leave, and the layout's small objects cannot use it.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _document(result: Findings | Proposal | Ranking, wishes: Wishes) -> documents.Document:
    def options(usual: Language, outline: str = USUAL_OUTLINE) -> documents.Options:
        return documents.Options(
            wishes.language or usual, wishes.date or today(), outline, wishes.templates
        )

    if isinstance(result, Ranking):
        return documents.comparison_document(result, options("en"))
    if isinstance(result, Proposal):
        return documents.proposal_document(result, options(result.findings.original.language))
    name, _ = chosen_outline(wishes, result.original)
    return documents.declaration(
        result.with_usual_uncertainty(), options(result.original.language, name)
    )
