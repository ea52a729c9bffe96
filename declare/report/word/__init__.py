"""The report's HTML as a Word document, so that the text has one source."""

import datetime

import tinyhtml5

from declare.messages import Language
from declare.report.language import Voice
from declare.report.word import fields, package, pagination, reader


def to_docx(html: str, language: Language, date: datetime.date) -> bytes:
    page = tinyhtml5.parse(html, namespace_html_elements=False)
    text = reader.read(page, Voice(language))
    fields.number_and_link(text)
    fields.fill_contents(text, pagination.pages(text))
    return package.saved(text, language, date)
