"""The checklist as text, the block that accepts it, and its file beside a document."""

import json
import os
import zlib
from collections.abc import Iterator
from itertools import count, groupby
from pathlib import Path

from declare.dossier.base import Name
from declare.dossier.origin import Origin
from declare.formats.files import write_whole
from declare.messages import Language, Message, dotted_path, in_language
from declare.report.checklist.items import Checklist, Item

HEADINGS = {
    "gap": Message("Gaps"),
    "warning": Message("Warnings"),
    "study": Message("Warnings of the further studies"),
    "name": Message("Names"),
    "criteria": Message("Criteria and thresholds"),
    "substance": Message("Substances"),
    "model": Message("Models"),
    "default": Message("Default figures"),
}
_MOST_PATHS = 30
_REMINDER = 70  # characters of an item that its acceptance repeats
_MARK = b"\nhazard-declare-checklist-"


def listing(checklist: Checklist, origin: Origin, language: Language) -> str:
    if not (left := checklist.open):
        return Message("The author's checklist has no open item.").text(language)
    lines = [
        Message(
            "The author's checklist. Open items: {count} of {total}. The document is a draft "
            "until each is settled.",
            count=len(left),
            total=len(checklist.items),
        ).text(language)
    ]
    for kind, items in groupby(left, lambda item: item.kind):
        lines += ["", HEADINGS[kind].text(language).upper()]
        for action, alike in groupby(items, lambda item: item.action):
            lines.append(Message("What to do: {action}.", action=action).text(language))
            lines += [line for item in alike for line in _lines(item, origin, language)]
    return "\n".join(lines)


def _lines(item: Item, origin: Origin, language: Language) -> Iterator[str]:
    yield f"  {item.id}  {item.what.text(language)}"
    several = isinstance(item.value, list) and isinstance(item.value[0], Message)
    if several and isinstance(item.value, list):
        yield from (f"      {in_language(own, language)}" for own in item.value)
    facts = []
    if item.value is not None and not several:
        facts.append(Message("now {value}", value=item.value).text(language))
    if item.paths:
        paths = ", ".join(map(dotted_path, item.paths[:_MOST_PATHS]))
        facts.append(paths + (", …" if item.paths[_MOST_PATHS:] else ""))
        if (place := origin.place_of(item.paths[0])) != origin.place_of(()):
            facts.append(place)
    if facts:
        yield "      " + "; ".join(facts)


def block(checklist: Checklist, origin: Origin, language: Language) -> str:
    """All of `accepted`, with the open items added: YAML, or rows for a workbook's sheet.

    A gap is left for the author to add, since it needs a reason.
    """
    void = {warning.path[1] for warning in checklist.warnings}
    entries = {key: (own.item, own.reason) for key, own in checklist.given.items()}
    entries = {key: own for key, own in entries.items() if key not in void}
    for item in checklist.open:
        if item.kind != "gap":
            entries[item.id] = (reminder_of(item, language), None)
    if Path(origin.file).suffix.lower() not in (".yaml", ".yml", ".json"):
        rows = [
            ("id", "item", "reason"),
            *(
                (key, reminder or "", reason.text(language) if reason else "")
                for key, (reminder, reason) in entries.items()
            ),
        ]
        return "\n".join("\t".join(" ".join(cell.split()) for cell in row) for row in rows)
    plain = {key: _plain(*own) for key, own in entries.items()}
    if origin.file.lower().endswith(".json"):
        return f'"accepted": {json.dumps(plain, ensure_ascii=False, indent=1)}'
    lines = (f"  {key}: {json.dumps(own, ensure_ascii=False)}" for key, own in plain.items())
    return "\n".join(["accepted:", *lines])


def reminder_of(item: Item, language: Language) -> str:
    what = item.what.text(language)
    return what[:_REMINDER] + "…" * (len(what) > _REMINDER)


def _plain(reminder: str | None, reason: Name | None) -> dict[str, object]:
    both = {"item": reminder, "reason": reason and reason.model_dump()}
    return {key: own for key, own in both.items() if own}


def write_beside(document: Path, checklist: Checklist, origin: Origin, language: Language) -> Path:
    """It replaces only a checklist that is just as we wrote it, and else takes another name."""
    parts = [document.stem, listing(checklist, origin, language)]
    if checklist.open:
        how = Message(
            "To accept items, put this in place of the dossier's 'accepted' (in a workbook, on "
            "the sheet of that name), less the lines that you do not accept. Add a gap by its "
            "id, with a 'reason'."
        )
        parts += [how.text(language), block(checklist, origin, language)]
    body = ("\n\n".join(parts) + "\n").encode(errors="replace")
    names = (f"{document.stem}.checklist{f'-{n}' if n > 1 else ''}.txt" for n in count(1))
    path = next(own for own in map(document.with_name, names) if _is_free(own))
    write_whole(path, body + _seal(body))
    return path


def _seal(body: bytes) -> bytes:
    return _MARK + f"{zlib.crc32(body):08x}\n".encode()


def _is_free(path: Path) -> bool:
    if not os.path.lexists(path):
        return True
    try:
        if path.is_symlink() or not path.is_file() or not path.stat().st_mode & 0o200:
            return False
        content = path.read_bytes()
    except OSError:
        return False
    body = content.rpartition(_MARK)[0]
    return content == body + _seal(body)
