"""Plain data to a dossier, or to the list of all that is wrong with it."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from declare.dossier import shape
from declare.dossier.base import FrozenTable, clean_text, fold_key
from declare.dossier.checks import cross_check
from declare.dossier.model import FORMAT, Dossier
from declare.dossier.numbers import RefusalError, read_whole_number
from declare.dossier.origin import Origin
from declare.dossier.spelling import suggestion
from declare.messages import KeyPath, Message, Notice, notice

_TABLES = [
    key
    for key, field in shape.keys_of(Dossier).items()
    if shape.is_table(shape.bare(field.annotation))
]


def examine(data: object, origin: Origin) -> tuple[Dossier | None, list[Notice]]:
    """The dossier if its values are sound, and every fault found."""
    if not isinstance(data, dict):
        return None, [
            notice(
                (),
                "this is not a dossier: start it with 'format: 1' and a 'facility' with a 'name'",
            )
        ]
    sections = {fold_key(key): value for key, value in data.items()}
    if newer := _newer_format(sections.get("format")):
        return None, [newer]
    ids = {key: _ids(sections.get(key)) for key in _TABLES}
    try:
        dossier = Dossier.model_validate(data, context=ids).read_from(origin)
    except ValidationError as error:
        faults = list(explain(error, Dossier))
        return None, faults + list(cross_check(_sound_part(sections), whole=False))
    faults = list(cross_check(dossier, whole=True))
    return None if faults else dossier, faults


def validated(data: object, origin: Origin) -> Dossier:
    dossier, faults = examine(data, origin)
    if dossier is None:
        raise origin.error(*faults)
    return dossier


def explain(error: ValidationError, model: type, above: KeyPath = ()) -> Iterator[Notice]:
    """Pydantic's findings in the user's terms."""
    details = error.errors(include_url=False)
    for detail in details:
        path = tuple(key for key in detail["loc"] if key != "[key]")
        if detail["type"] == "value_error" and isinstance(
            refusal := detail["ctx"]["error"], RefusalError
        ):
            yield Notice((*above, *path, *refusal.below), refusal.message)
        elif detail["type"] != "too_short" or not _has_faulty_item(path, details):
            yield Notice((*above, *path), _message(detail, model, path))


def _has_faulty_item(path: KeyPath, details: Iterable[ErrorDetails]) -> bool:
    """Pydantic does not count a faulty item, and so calls its list too short as well."""
    return any(
        len(other["loc"]) > len(path) and other["loc"][: len(path)] == path for other in details
    )


def _message(detail: ErrorDetails, model: type, path: KeyPath) -> Message:
    value, limit = detail["input"], next(iter(detail.get("ctx", {}).values()), None)
    match detail["type"]:
        case "missing":
            return Message("this key is required: add it")
        case "extra_forbidden":
            cure = suggestion(str(path[-1]), shape.keys_of(shape.kind_at(model, path[:-1])))
            if value is None and not cure.values.get("name"):
                cure = Message("if it is the end of a text with a comma, put that text in quotes")
            return Message("there is no key '{key}' here: {cure}", key=path[-1], cure=cure)
        case "literal_error":
            choices = list(map(str, shape.choices_of(shape.kind_at(model, path))))
            return Message(
                "'{value}' is not a choice here: {cure}",
                value=value,
                cure=suggestion(str(value), choices),
            )
        case "greater_than":
            return Message("{value} is too small: give more than {limit}", value=value, limit=limit)
        case "greater_than_equal":
            return Message("{value} is too small: give at least {limit}", value=value, limit=limit)
        case "less_than":
            return Message("{value} is too large: give less than {limit}", value=value, limit=limit)
        case "less_than_equal":
            return Message("{value} is too large: give at most {limit}", value=value, limit=limit)
        case "too_short":
            return Message(
                "too few items: give at least {limit}", limit=detail["ctx"]["min_length"]
            )
        case "too_long":
            return Message(
                "too many items: give at most {limit}", limit=detail["ctx"]["max_length"]
            )
        case "tuple_type":
            return Message("a list is needed here: write it in brackets, as [a, b]")
        case "dict_type" | "model_type" | "model_attributes_type":
            return Message(
                "keys with values are needed here: write them as 'key: value', with a space after "
                "the colon"
            )
    return Message(
        "this value does not fit ({reason}): see the dossier reference", reason=detail["msg"]
    )


def _newer_format(value: object) -> Notice | None:
    try:
        version = read_whole_number(value)
    except RefusalError:
        return None
    if version <= FORMAT:
        return None
    return notice(
        ("format",),
        "format {version} is newer than this program, which reads format {known}: upgrade "
        "hazard-declare",
        version=version,
        known=FORMAT,
    )


def _ids(section: object) -> Mapping[str, None] | None:
    """None where the section is itself faulty: references to it can then not be judged."""
    if section is None:
        return {}
    try:
        return dict.fromkeys(map(clean_text, section)) if isinstance(section, dict) else None
    except RefusalError:
        return None


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _sound_part(sections: Mapping[str, object]) -> Dossier:
    """The entries that are valid on their own, so that they can still be cross-checked."""
    tables: dict[str, Any] = {}
    for name in _TABLES:
        section, entries = sections.get(name), {}
        adapter = _adapter(shape.item_of(shape.kind_at(Dossier, (name,))))
        for key, entry in section.items() if isinstance(section, dict) else ():
            try:
                entries[key] = adapter.validate_python(entry)
            except ValidationError:
                continue
        tables[name] = FrozenTable(entries)
    return Dossier.model_construct(**tables)
