"""Telling a result that we wrote from a user's dossier or table, by what the file holds."""

import json
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from declare.dossier.base import fold_key
from declare.dossier.model import Dossier
from declare.formats import limits
from declare.formats.files import decode
from declare.messages import DossierError

_DATA = (".yaml", ".yml", ".xml", ".opsa", ".md", ".csv", ".tsv", ".txt", ".xlsm", ".xls", ".ods")
# Of the JSON from assess, compare, optimise, tree, simulate and weather. No dossier may have one.
_RESULT_KEYS = {"measures_taken", "facilities", "chosen", "top", "trials"}
_MARK = "hazard-declare-result-"
# A workbook of release 0.1.0 has no mark, and only these sheets.
_UNMARKED_SHEETS = {
    *("Summary", "Accidents", "Individual risk", "Social risk", "Verdicts", "Scenarios"),
    *("Danger zones", "Named points", "Loss", "Reliability", "Identification", "Integral index J0"),
    *("Human factor", "Measures", "Uncertainty", "Minimal cut sets", "Importance", "Warnings"),
    *("Facilities", "Changed inputs", "Changed results"),
    *("Підсумок", "Аварії", "Індивідуальний ризик", "Соціальний ризик", "Сценарії", "Збиток"),
    *("Оцінка прийнятності ризику", "Небезпечні зони", "Контрольні точки", "Надійність"),
    *("Ідентифікація", "Інтегральний показник J0", "Людський фактор", "Заходи", "Невизначеність"),
    *("Мінімальні перетини", "Значимість", "Попередження", "Об’єкти", "Змінені вихідні дані"),
    "Змінені результати",
}
_UNMARKED_FIRST = ("Summary", "Facilities", "Підсумок", "Об’єкти")


def result_mark(sheets: Iterable[str]) -> str:
    """For a result workbook's keywords. It no longer fits once the user adds a sheet."""
    return f"{_MARK}{zlib.crc32('/'.join(sorted(sheets)).encode()):08x}"


def is_result(path: Path) -> bool:
    """Whether it is a workbook or a JSON file that a command wrote as its result."""
    if path.suffix.lower() == ".xlsx":
        return _is_result_workbook(path)
    try:
        data = _parsed(_text(path)) if path.suffix.lower() == ".json" else None
    except OSError:
        return False
    return isinstance(data, dict) and (
        bool(_RESULT_KEYS & data.keys()) or data.keys() == {"weather", "warnings"}
    )


def is_users_data(path: Path) -> bool:
    """Whether it is a dossier or a table, sound or broken, and not a result."""
    try:
        match path.suffix.lower():
            case ".xlsx":
                return not is_result(path) and not is_blank(path)
            case ".json":
                return not is_result(path) and _has_dossier_keys(_text(path))
            case ".geojson":
                return _has_other_features(_parsed(_text(path)))
            case suffix:
                return suffix in _DATA and not is_blank(path)
    except OSError:
        return True  # what cannot be looked at is not known to be ours


def is_blank(path: Path) -> bool:
    """Such as the temporary file that a script makes for the output."""
    return path.stat().st_size < 100 and not path.read_bytes().strip()


def _text(path: Path) -> str:
    content = path.read_bytes()
    try:
        return decode(content, "", [])
    except DossierError:
        return content.replace(b"\0", b"").decode(errors="replace")


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _has_dossier_keys(text: str) -> bool:
    data = _parsed(text)
    keys = data if isinstance(data, dict) else re.findall(r"""\b(\w+)["']?\s*:""", text)
    return any(fold_key(key) in Dossier.model_fields for key in keys)


def _has_other_features(data: Any) -> bool:
    """A map layer is a table too."""
    features = data.get("features", [data]) if isinstance(data, dict) else None
    return isinstance(features, list) and any(
        isinstance(own, dict)
        and "geometry" in own
        and "location_risk_per_year" not in str(own.get("properties"))
        for own in features
    )


def _is_result_workbook(path: Path) -> bool:
    from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped]

    try:
        with zipfile.ZipFile(path) as archive:
            about, book = (
                fromstring(archive.open(name).read(limits.MEGABYTE))
                for name in ("docProps/core.xml", "xl/workbook.xml")
            )
    except Exception:  # noqa: BLE001 - a damaged archive raises nearly anything
        return False
    sheets = [sheet.get("name", "") for sheet in book.findall("{*}sheets/{*}sheet")]
    if _MARK in (keywords := about.findtext("{*}keywords") or ""):
        return result_mark(sheets) in keywords
    return (
        about.findtext("{*}creator") == "hazard-declare"
        and any(name in _UNMARKED_FIRST for name in sheets)
        and _UNMARKED_SHEETS.issuperset(sheets)
    )
