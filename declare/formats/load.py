"""From a file to a validated dossier, with the files that it refers to."""

import io
import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, ValidationError

from declare.dossier import shape
from declare.dossier.apply import check_measures
from declare.dossier.base import Model, Positive, Text, about, fold_key
from declare.dossier.model import Dossier
from declare.dossier.origin import Origin
from declare.dossier.validate import examine, explain
from declare.formats import limits
from declare.formats.document import Document, given_twice
from declare.formats.figures import settle_figures
from declare.formats.files import Folder, decode
from declare.formats.weather.intake import take_record
from declare.formats.yaml_reader import read_json, read_yaml
from declare.messages import DossierError, KeyPath, Notice, faults_of, notice, notice_at
from declare.methods.chance import HOURS_PER_YEAR

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
DOSSIER_SUFFIXES = (".yaml", ".yml", ".json", *WORKBOOKS)
_MODELS = (".xml", ".opsa")
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOKS)


class OpenPsaImport(Model):
    files: Annotated[tuple[Text, ...], Field(min_length=1)] = about(
        "Files: of one model, in the dossier's folder"
    )
    mission_hours: Positive = about(
        "Mission time, h: at which its expressions are taken", HOURS_PER_YEAR
    )

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        return (
            value
            if isinstance(value, dict)
            else {"files": [value] if isinstance(value, str) else value}
        )


class DossierFile(Dossier):
    """A dossier as a file may have it. What it imports is taken in before it is validated."""

    open_psa: OpenPsaImport | None = about(
        "Open-PSA: a model whose events and gates join the dossier's", None
    )


def load(path: str | os.PathLike[str]) -> Dossier:
    """Read a dossier from YAML, JSON or a workbook. Raises `DossierError` with all its faults."""
    path = Path(path)
    if path.suffix.lower() in _MODELS:
        return _load_open_psa([path])
    if path.suffix.lower() in (".xlsb", ".docx", ".pdf", ".csv"):
        raise DossierError(
            notice_at(
                str(path), "a dossier is a .yaml, .json or .xlsx file: save it as one of those"
            )
        )
    folder = Folder(path)
    content = folder.contents[path.name]
    if path.suffix.lower() in WORKBOOKS:
        from declare.formats.tables.reader import read_workbook

        document = read_workbook(content, str(path))
    else:
        warnings: list[Any] = []
        read = read_json if path.suffix.lower() == ".json" else read_yaml
        document = read(decode(content, str(path), warnings), str(path))
        document.warnings += warnings
    return _completed(document, path, folder)


def load_text(text: str, path: Path) -> Dossier:
    """YAML that is not saved yet, as if it stood at `path`."""
    return _completed(read_yaml(text, str(path)), path, Folder(path, text.encode()))


def _completed(document: Document, path: Path, folder: Folder) -> Dossier:
    document.places.setdefault((), f"{path}:1")
    if isinstance(document.data, dict):
        _take_in_files(document, folder)
        settle_figures(document)
        take_record(document, folder)
    return _validated(document, str(path), folder.contents)


def load_several(
    paths: Sequence[Path], mission_hours: float | None = None, top: str | None = None
) -> Dossier:
    """One dossier, or the files of one Open-PSA model, of which only `top` need be complete."""
    if all(path.suffix.lower() not in DOSSIER_SUFFIXES for path in paths) and (
        len(paths) > 1 or paths[0].suffix.lower() in _MODELS
    ):
        hours = HOURS_PER_YEAR if mission_hours is None else mission_hours
        return _load_open_psa(paths, hours, top)
    if len(paths) > 1:
        raise DossierError(
            notice_at(
                str(paths[1]), "only an Open-PSA model can be in several files: name one dossier"
            )
        )
    if mission_hours is not None:
        raise DossierError(
            notice(
                ("--mission-hours",),
                "this is for an Open-PSA model: a dossier has its own 'period_hours'",
            )
        )
    return load(paths[0])


def _load_open_psa(
    paths: Sequence[Path], mission_hours: float = HOURS_PER_YEAR, top: str | None = None
) -> Dossier:
    """A dossier of the model's events and gates, with an accident for each top gate."""
    from declare.formats.open_psa.incomplete import inputs_of
    from declare.formats.open_psa.reader import ModelFile, read_model

    folders = {path: Folder(path) for path in paths}
    files = [ModelFile(str(path), own.contents[path.name], own) for path, own in folders.items()]
    document = read_model(files, mission_hours, top)
    if document.faults:
        raise DossierError(*document.faults)
    gates = document.data["gates"]
    inputs = {node for gate in gates.values() for node in inputs_of(gate)}
    accidents = {
        key: {"tree": key, "period_hours": mission_hours} for key in gates if key not in inputs
    }
    document.places |= {("accidents", key): document.places["gates", key] for key in accidents}
    document.data = {
        "format": 1,
        "facility": {"name": paths[0].stem},
        **document.data,
        "accidents": accidents,
    }
    contents = {name: read for own in folders.values() for name, read in own.contents.items()}
    return _validated(document, str(paths[0]), contents)


def _validated(document: Document, file: str, contents: dict[str, bytes]) -> Dossier:
    origin = Origin(file, document.places, contents, tuple(document.warnings))
    dossier, faults = examine(document.data, origin)
    # What a reader refused makes the value at that place wrong too; once is enough.
    refused = {fault.place for fault in document.faults}
    faults = [fault for fault in origin.locate(faults) if fault.place not in refused]
    faults += document.faults + (list(check_measures(dossier)) if dossier else [])
    if dossier is None or faults:
        raise origin.error(*faults)
    return dossier


def _take_in_files(document: Document, folder: Folder) -> None:
    data, faults = document.data, list[Any]()
    takers: dict[str, Callable[[Document, Folder, str], None]] = {
        "open_psa": _take_model,
        "narrative": _take_narrative,
        "site": _take_plan,
    }
    named = {fold_key(key): name for key, name in data.items() if isinstance(name, str)}
    # Tables first, since a model adds to them.
    for key in sorted(data, key=lambda key: fold_key(key) in takers):
        is_table = shape.is_table(shape.kind_at(Dossier, (key,))) and isinstance(data[key], str)
        if take := partial(_take_table, named) if is_table else takers.get(fold_key(key)):
            try:
                take(document, folder, key)
            except DossierError as error:
                faults += faults_of(error)
    if faults:
        raise DossierError(*document.faults, *faults)


def _take_table(named: dict[str, str], document: Document, folder: Folder, key: str) -> None:
    from declare.formats.tables.reader import read_table

    name, place = document.data[key], document.places[key,]
    if not name.lower().endswith(_TABLE_SUFFIXES):
        raise DossierError(
            notice_at(
                place,
                "'{name}' is not a table: list the entries under this key, or name a .csv or "
                ".xlsx file",
                name=name,
            )
        )
    file, content = folder.read(name, place)
    table = read_table(
        content,
        file,
        fold_key(key),
        is_workbook=name.lower().endswith(WORKBOOKS),
        also_read=[section for section, other in named.items() if other == name],
        dossier=document.data,
    )
    document.data[key] = table.data.get(fold_key(key), {})
    document.places |= {path: cell for path, cell in table.places.items() if len(path) > 1}
    document.faults += table.faults
    document.warnings += table.warnings


def _take_model(document: Document, folder: Folder, key: str) -> None:
    from declare.formats.open_psa.reader import ModelFile, read_model

    try:
        wanted = OpenPsaImport.model_validate(document.data.pop(key))
    except ValidationError as error:
        raise Origin("", document.places).error(*explain(error, OpenPsaImport, (key,))) from None
    model = read_model(
        [ModelFile(*folder.read(name, document.places[key,]), folder) for name in wanted.files],
        wanted.mission_hours,
    )
    if model.faults:
        raise DossierError(*model.faults)
    for section, entries in model.data.items():
        own_key = next((name for name in document.data if fold_key(name) == section), section)
        own = document.data.get(own_key) or {}
        if isinstance(own, dict):
            for name in own.keys() & entries.keys():
                first = model.places[section, name]
                document.fault(
                    document.places.get((section, name), first),
                    Notice((section, name), given_twice(name, first)),
                )
            document.data[own_key] = entries | own
    document.places = model.places | document.places
    document.warnings += model.warnings


def _take_narrative(document: Document, folder: Folder, key: str) -> None:
    def taken(node: Any, path: KeyPath) -> Any:
        if isinstance(node, dict):
            return {name: taken(part, (*path, name)) for name, part in node.items()}
        if isinstance(node, str) and node.lower().endswith(".md") and "\n" not in node:
            file, content = folder.read(node, Origin("", document.places).place_of(path))
            return decode(content, file, document.warnings)
        return node

    document.data[key] = taken(document.data[key], (key,))


def _take_plan(document: Document, folder: Folder, key: str) -> None:
    node = document.data[key]
    for wanted in ("plan", "image"):
        node = (
            next((value for name, value in node.items() if fold_key(name) == wanted), None)
            if isinstance(node, dict)
            else None
        )
    if not isinstance(node, str):
        return
    place = Origin("", document.places).place_of((key, "plan", "image"))
    check_picture(folder.read(node.strip(), place)[1], node, place)


def check_picture(content: bytes, name: str, place: str) -> None:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > limits.IMAGE_PIXELS:
                raise Image.DecompressionBombError
            image.load()
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise DossierError(
            notice_at(
                place,
                "the image has over {limit} million pixels: scale it down",
                limit=limits.IMAGE_PIXELS // 10**6,
            )
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise DossierError(
            notice_at(place, "'{name}' is not a whole PNG or JPEG image: save it as one", name=name)
        ) from None
