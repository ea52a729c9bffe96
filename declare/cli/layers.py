"""`hazdeclare import`: a layer's shapes into a dossier."""

import codecs
import contextlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from declare.cli import options
from declare.cli.console import console
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError, read_number
from declare.formats.convert import dossier_content
from declare.formats.files import decode, read_bytes, real_path, recorded_reads, write_whole
from declare.formats.layers.existing import as_typed
from declare.formats.layers.place import changes_for
from declare.formats.layers.read import read_layer
from declare.formats.load import load, load_text
from declare.formats.outputs import check_outputs
from declare.formats.recognise import is_blank
from declare.formats.yaml_edit import edited
from declare.formats.yaml_reader import read_yaml
from declare.formats.yaml_writer import to_yaml
from declare.messages import (
    DossierError,
    Language,
    Message,
    Notice,
    dotted_path,
    faults_of,
    notice,
    notice_at,
)

_YAML = (".yaml", ".yml")
_WRITTEN = (*_YAML, ".json", ".xlsx")


def import_layer(
    file: Path,
    dossier: Path,
    output: Path | None,
    language: Language | None,
    *,
    into: str,
    crs: str | None,
    only: Sequence[str],
    origin: str | None,
    typed: Mapping[str, str | None],
) -> None:
    """`typed` has the figures for shapes that lack them, by key."""
    given = {
        key: text if key == "kind" else options.amount(f"--{key}", text)
        for key, text in typed.items()
        if text is not None
    }
    corner = None if origin is None else _point(origin)
    target, warnings = output or dossier, list[Notice]()
    is_yaml = dossier.suffix.lower() in _YAML
    if output is None and not is_yaml:
        raise DossierError(
            notice_at(
                str(dossier),
                "only YAML is edited in place, since a workbook would lose its formulas and "
                "notes: name a new .xlsx, .yaml or .json file with -o",
            )
        )
    with recorded_reads() as read:
        layer = read_layer(_layer_bytes(file), str(file), crs=crs)
        content = read_bytes(dossier)
        # Elsewhere, or in another format, the files that it names must be taken in.
        keeps_text = output is None or (
            is_yaml
            and output.suffix.lower() in _YAML
            and real_path(output.parent) == real_path(dossier.parent)
            and not _is_in_a_file(decode(content, str(dossier), []), dossier, into)
        )
        if keeps_text:
            text = decode(content, str(dossier), warnings)
        else:
            whole = load(dossier)
            text = to_yaml(whole.plain())
            warnings += whole.origin.locate(whole.origin.warnings)
        data = read_yaml(text, str(dossier)).data
        placed = changes_for(layer, data, into=into, only=only, origin=corner, given=given)
        console.warn([*warnings, *placed.warnings])
        text = edited(text, placed.changes)
        result = _checked(text, dossier)
    check_outputs([target], _WRITTEN, read=read if output else (), backed_up=True)
    if keeps_text:
        new = _saved_like(text, content)
    else:
        new = dossier_content(result, target.suffix.lower(), language)
        console.warn(_conversion_warnings(result, target))
    backup = write_whole(target, new, back_up=True)
    for path, _ in placed.changes:
        print(dotted_path(path))
    console.tell(Message("Wrote {file}", file=target))
    if backup:
        console.tell(Message("The old file is kept as {file}", file=backup))


def _layer_bytes(file: Path) -> bytes:
    """An empty one is left to its reader, since `init` is no cure for it."""
    with contextlib.suppress(OSError, ValueError):
        if file.is_file() and is_blank(file):
            return b""
    return read_bytes(file)


def _point(text: str) -> tuple[float, float]:
    """A semicolon or a space parts the two where the comma is decimal."""
    bare = text.strip("[]() ")
    parts = next(
        (own for mark in (";", r",\s+", r"\s+", ",") if len(own := re.split(mark, bare)) > 1), []
    )
    try:
        x, y = (read_number(own.strip().replace(",", ".")) for own in parts)
    except (RefusalError, ValueError):
        raise DossierError(
            notice(("--origin",), "give two numbers, as 6320150.5,5590200")
        ) from None
    return x, y


def _is_in_a_file(text: str, dossier: Path, into: str) -> bool:
    return isinstance(as_typed(read_yaml(text, str(dossier)).data, into)[1], str)


def _checked(text: str, dossier: Path) -> Dossier:
    try:
        return load_text(text, dossier)
    except DossierError as error:
        # Its lines are those of a text that was never written.
        faults = [
            replace(own, place="") if own.path and own.place.startswith(f"{dossier}:") else own
            for own in faults_of(error)
        ]
        raise DossierError(
            *faults,
            notice_at(
                str(dossier),
                "nothing was written, since the dossier would have the faults above: mend them, "
                "or give --height, --count or --kind for the shapes that lack one",
            ),
        ) from None


def _saved_like(text: str, old: bytes) -> bytes:
    """In UTF-8, with the old file's line ends and mark."""
    new = (text.replace("\n", "\r\n") if b"\r\n" in old else text).encode()
    return codecs.BOM_UTF8 + new if old.startswith(codecs.BOM_UTF8) else new


def _conversion_warnings(result: Dossier, target: Path) -> list[Notice]:
    warnings = [
        notice_at(
            str(target),
            "this file has the dossier's values, without its comments, formulas or formatting: "
            "work on in it, or copy its new entries to your own",
        )
    ]
    plan = result.site and result.site.plan
    if plan and not target.parent.joinpath(*PureWindowsPath(plan.image).parts).is_file():
        warnings.append(
            notice(
                ("site", "plan", "image"),
                "the plan stays a file of its own: copy '{name}' to the new dossier's folder",
                name=plan.image,
            )
        )
    return warnings
