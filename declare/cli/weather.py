"""The weather of a record: a summary, and the block to paste into a dossier."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from declare.cli.console import console
from declare.dossier.validate import explain
from declare.dossier.weather import Observed, Record, Weather
from declare.formats import limits
from declare.formats.files import read_bytes, write_whole
from declare.formats.outputs import check_outputs
from declare.formats.weather.record import weather_from
from declare.formats.yaml_writer import to_yaml
from declare.messages import DossierError, Message, Notice
from declare.stages.consequences.climate import record_warnings


def give_weather(
    file: Path, typed: Mapping[str, str | None], outputs: Sequence[Path], *, as_json: bool
) -> None:
    """`typed` has the options, by the names of their keys."""
    check_outputs(outputs, (".yaml", ".yml", ".json"), read=[file])
    given = {key: text for key, text in typed.items() if text is not None}
    height = {"wind_height": given.pop("wind_height")} if "wind_height" in given else {}
    record = _checked(Record, {"file": file.name, **given})
    mast = _checked(Weather, height)
    keys, warnings = weather_from(
        read_bytes(file, limits.UNPACKED_BYTES), str(file), record, mast.wind_height, None
    )
    try:
        weather = Weather.model_validate(mast.plain() | keys)
    except ValidationError as error:
        faults = explain(error, Weather, ("weather",))
        raise DossierError(*(Notice(own.path, own.message, str(file)) for own in faults)) from None
    observed = Observed.model_validate(keys["observed"])
    warnings += [Notice((), own.message, str(file)) for own in record_warnings(observed)]
    console.warn(warnings)
    block = {"weather": mast.plain() | keys}
    result = block | {"warnings": [own.line(console.language) for own in warnings]}
    # As comments, so that all that is printed can be pasted.
    text = "".join(f"# {line}\n" for line in _summary(weather, observed)) + to_yaml(block)
    for path in outputs:
        as_text = json.dumps(result, ensure_ascii=False, indent=1)
        write_whole(path, (as_text if path.suffix.lower() == ".json" else text).encode())
        console.tell(Message("Wrote {file}", file=path))
    if as_json:
        console.print_json(result)
    else:
        print(text, end="")


def _checked(model: Any, keys: Mapping[str, str]) -> Any:
    try:
        return model.model_validate(keys)
    except ValidationError as error:
        raise DossierError(
            *(
                Notice(tuple(f"--{key}".replace("_", "-") for key in own.path), own.message)
                for own in explain(error, model)
            )
        ) from None


def _summary(weather: Weather, observed: Observed) -> list[str]:
    def percent(share: float) -> float:
        return round(100 * share, 1)

    lines = [
        Message(
            "{file}: {first} to {last}; hours used: {hours}; missing: {missing} %; calms: "
            "{calms} %",
            file=observed.file,
            first=observed.first,
            last=observed.last,
            hours=observed.hours,
            missing=percent(observed.missing),
            calms=percent(observed.calms),
        ),
        *(
            Message(
                "{stability} at {speed} m/s: {day} % of days, {night} % of nights",
                stability=own.stability,
                speed=own.speed_m_s,
                day=percent(own.day),
                night=percent(own.night),
            )
            for own in weather.classes.values()
        ),
    ]
    return [line.text(console.language) for line in lines]
