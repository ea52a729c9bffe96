"""Recompute a declaration from what is attached to it, and compare."""

import contextlib
import datetime
import io
import json
import logging
import math
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from html import unescape
from pathlib import Path, PureWindowsPath
from typing import Any

from pydantic import BaseModel, Field

from declare.formats import limits
from declare.formats.files import read_bytes
from declare.formats.load import load
from declare.messages import DossierError, Language, OutputError, notice_at
from declare.report.documents import RESULT, RUN, Options, declaration, fingerprint
from declare.report.html import render
from declare.report.pdf import to_pdf
from declare.studies.what_if import Findings, study
from declare.version import __version__

_TOLERANCE = 1e-6  # relative; another machine's libraries may round differently
_LONG_PARTS = ("accidents.", "measures.", "social_risk", "loss_curve.", "points.", "uncertainty.")
_NOISE = 1e-25
_LARGEST_PDF = 20 * limits.FILE_BYTES
_FIGURE = re.compile(r"\d+(?:[.,]\d+)?(?:\s?·\s?10\s?−\s?\d+)?")


class _Run(BaseModel):
    version: str
    files: list[str] = Field(min_length=1)
    measures: list[str]
    samples: int = Field(ge=0)
    seed: int = Field(ge=0)
    language: Language
    date: datetime.date
    outline: str | None  # None if the user's own templates made it


@dataclass(frozen=True)
class Verification:
    version: str  # that wrote the document
    compared: int
    differences: list[tuple[str, Any, Any]]  # the path, the attached value and ours
    hash_is_printed: bool
    # The figures on the pages that the dossier does not give; None where the pages cannot be made
    # again.
    strange_figures: list[str] | None

    @property
    def is_of_another_version(self) -> bool:
        return self.version != __version__

    @property
    def matches(self) -> bool:
        return self.hash_is_printed and not self.differences and not self.strange_figures


def verify(path: Path) -> Verification:
    content = read_bytes(path, _LARGEST_PDF)
    try:
        text, attached = _read(content)
        run, result = _Run.model_validate_json(attached[RUN]), json.loads(attached[RESULT])
        files = {name: attached[name] for name in run.files}
    except Exception:  # noqa: BLE001 - a damaged PDF makes pypdf raise nearly anything
        raise DossierError(
            notice_at(
                str(path),
                "this is not a declaration with its dossier attached: a public summary has none, "
                "and printing to PDF drops it",
            )
        ) from None
    with tempfile.TemporaryDirectory() as folder:
        for name, attachment in files.items():
            relative = PureWindowsPath(name)
            if relative.anchor or ".." in relative.parts or not relative.parts:
                raise DossierError(
                    notice_at(
                        str(path),
                        "'{name}' lies outside the dossier's folder: put the file there or below, "
                        "and name it from there",
                        name=name,
                    )
                )
            target = Path(folder, *relative.parts)
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(attachment)
        dossier = load(Path(folder, *PureWindowsPath(run.files[0]).parts))
    findings = study(dossier, run.measures, samples=run.samples, seed=run.seed)
    ours, theirs = dict(_leaves(findings.to_dict())), dict(_leaves(result))
    # A later version may give more figures; only this one must give just the same.
    keys = list(theirs | ours if run.version == __version__ else theirs)
    differences = [
        (key, theirs.get(key), ours.get(key))
        for key in keys
        if not _same(theirs.get(key), ours.get(key))
    ]
    # The headline figures first, and then each accident's.
    differences.sort(key=lambda own: (own[0].startswith(_LONG_PARTS), own[0].count(".")))
    printed = fingerprint(files) in re.sub(r"\s", "", text)
    return Verification(
        run.version, len(keys), differences, printed, _strange_figures(text, findings, run)
    )


def _read(content: bytes) -> tuple[str, dict[str, bytes]]:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    reader = pypdf.PdfReader(io.BytesIO(content))
    return "\n".join(page.extract_text() for page in reader.pages), {
        name: found[0] for name, found in reader.attachments.items()
    }


def _leaves(node: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(node, dict | list):
        for key, item in node.items() if isinstance(node, dict) else enumerate(node):
            if path or key != "warnings":
                yield from _leaves(item, f"{path}.{key}" if path else str(key))
    else:
        yield path, node


def _same(theirs: Any, ours: Any) -> bool:
    if isinstance(theirs, float) and isinstance(ours, float):
        return math.isclose(theirs, ours, rel_tol=_TOLERANCE, abs_tol=_NOISE)
    return bool(theirs == ours)


def _strange_figures(text: str, findings: Findings, run: _Run) -> list[str] | None:
    if run.version != __version__ or run.outline is None:
        return None
    html = render(declaration(findings, Options(run.language, run.date, run.outline)).page)
    strange = _figures(text) - _figures(_text_of(html))
    if strange:
        # Reading a PDF can split or join figures, as it will again if the pages are laid out.
        with contextlib.suppress(OutputError):
            strange -= _figures(_read(to_pdf(html, {}, run.date))[0])
    return sorted(strange)


def _figures(text: str) -> set[str]:
    """Whole numbers are left out: page numbers may differ between machines."""
    return {re.sub(r"\s", "", found) for found in _FIGURE.findall(text) if not found.isdecimal()}


def _text_of(html: str) -> str:
    in_line = re.sub(r"(?s)<style\b.*?</style>|</?(?:su[bp]|t?span|[abi])\b[^>]*>", "", html)
    return unescape(re.sub(r"<[^>]*>", "|", in_line))
