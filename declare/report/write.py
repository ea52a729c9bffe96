"""A result to documents, in the formats that the files' suffixes name."""

from collections.abc import Callable, Sequence
from pathlib import Path

from declare.formats.files import recorded_reads, require_suffix, write_whole
from declare.formats.outputs import check_outputs
from declare.messages import Language
from declare.report import documents
from declare.report.html import render
from declare.report.outline import chosen_outline
from declare.report.pdf import to_pdf
from declare.report.wishes import DOCUMENTS, USUAL_OUTLINE, Step, Wishes, today
from declare.studies.comparison import Ranking
from declare.studies.portfolio import Proposal
from declare.studies.what_if import Findings


def write(
    result: Findings | Proposal | Ranking,
    paths: Sequence[Path],
    wishes: Wishes,
    wrote: Callable[[Path], None] | None = None,
    step: Step | None = None,
) -> documents.Document:
    """A PDF goes last, so that the other formats are written where nothing can print it."""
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
    step("pages")
    for path in sorted(paths, key=lambda own: own.suffix.lower() == ".pdf"):
        if path.suffix.lower() == ".docx":
            from declare.report.word import to_docx

            content = to_docx(html[True], page.voice.language, page.date)
        elif path.suffix.lower() == ".pdf":
            content = to_pdf(html[False], document.attachments, page.date)
        else:
            content = html[False].encode()
        write_whole(path, content)
        if wrote:
            wrote(path)
    return document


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
