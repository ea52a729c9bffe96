"""A dossier's `weather.record`, replaced by the classes that it gives."""

from typing import Any

from pydantic import ValidationError

from declare.dossier.base import fold_key
from declare.dossier.facility import Site
from declare.dossier.origin import Origin
from declare.dossier.validate import explain
from declare.dossier.weather import ROSES, Record, Weather
from declare.formats.document import Document
from declare.formats.files import Folder
from declare.messages import DossierError, faults_of, notice


def take_record(document: Document, folder: Folder) -> None:
    weather = _under(document.data, "weather")
    if _under(weather, "record") is None:
        return
    from declare.formats.weather.record import weather_from

    origin, path = Origin("", document.places), ("weather", "record")
    named = weather.pop(next(key for key in weather if fold_key(key) == "record"))
    try:
        if rivals := [key for key in ("classes", "observed", *ROSES) if _under(weather, key)]:
            raise origin.error(
                notice(
                    path, "{keys} exclude each other: keep one of them", keys=["record", *rivals]
                )
            )
        try:
            record = Record.model_validate(named)
        except ValidationError as error:
            raise origin.error(*explain(error, Record, path)) from None
        place = origin.place_of(path)
        file, content = folder.read(record.file, place)
        keys, warnings = weather_from(
            content, file, record, _wind_height(weather), _site_position(document.data)
        )
    except DossierError as error:
        document.faults += faults_of(error)
        return
    for key, value in keys.items():
        if not _under(weather, key) and _under(weather, key) != 0:
            for spelt in [own for own in weather if fold_key(own) == key]:
                del weather[spelt]
            weather[key], document.places["weather", key] = value, place
    document.warnings += warnings


def _under(node: Any, key: str) -> Any:
    entries = node.items() if isinstance(node, dict) else ()
    return next((value for name, value in entries if fold_key(name) == key), None)


def _wind_height(weather: Any) -> float:
    """A faulty one is told of with the dossier's other faults."""
    try:
        return Weather.model_validate({"wind_height": _under(weather, "wind_height")}).wind_height
    except ValidationError:
        return Weather.model_validate({}).wind_height


def _site_position(data: Any) -> tuple[float, float] | None:
    try:
        site = Site.model_validate(_under(data, "site"))
    except ValidationError:
        return None
    if site.latitude is None or site.longitude is None:
        return None
    return site.latitude, site.longitude
