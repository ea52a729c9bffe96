"""A list or a mapping in one cell.

Items are parted by semicolons or line breaks, since the comma is a decimal mark: `a; b`,
`0: 1; 25: 0,5` for pairs, `pump = 1; bellows = 4` for a mapping. YAML in brackets serves for the
rest.
"""

import re
from typing import Any

from declare.dossier import shape
from declare.dossier.numbers import DecimalComma, RefusalError
from declare.formats.yaml_reader import read_yaml
from declare.formats.yaml_writer import to_flow
from declare.messages import DossierError, faults_of

_NEEDS_BRACKETS = re.compile(r"[;=,\n]|^[\[{]|^$")


def from_cell(text: str, kind: Any) -> Any:
    if not (shape.is_list(kind) or shape.is_table(kind)):
        return text
    if text.startswith(("[", "{")):
        return _from_flow(text)
    typed = DecimalComma if isinstance(text, DecimalComma) else str
    items = [typed(item.strip()) for item in re.split("[;\n]", text) if item.strip()]
    inner = shape.item_of(kind)
    if shape.is_list(kind) and shape.is_list(inner):
        return [[typed(part.strip()) for part in item.split(":")] for item in items]
    if shape.is_list(kind):
        # Words have no decimal comma, so a comma may part them too.
        return (
            items
            if inner is float or len(items) > 1
            else [item.strip() for item in re.split(",", text.strip("; "))]
        )
    mapping = {}
    for item in items:
        key, equals, value = (part.strip() for part in item.partition("="))
        if not equals:
            raise RefusalError(
                "'{item}' lacks its value: write 'name = value', with semicolons between", item=item
            )
        if key in mapping:
            raise RefusalError("'{item}' is listed twice: delete one", item=key)
        mapping[key] = _from_flow(value) if value.startswith(("[", "{")) else typed(value)
    return mapping


def to_cell(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list) and value:
        pairs = all(isinstance(item, list) for item in value)
        if pairs or all(map(_is_simple, value)):
            return "; ".join(
                ": ".join(map(_word, item)) if pairs else _word(item) for item in value
            )
    if isinstance(value, dict) and value and all(map(_is_simple, [*value, *value.values()])):
        return "; ".join(f"{key} = {_word(item)}" for key, item in value.items())
    return to_flow(value) if isinstance(value, list | dict) else value


def _is_simple(item: Any) -> bool:
    return (
        not _NEEDS_BRACKETS.search(item) if isinstance(item, str) else isinstance(item, int | float)
    )


def _word(item: Any) -> str:
    return repr(item).removesuffix(".0") if isinstance(item, float) else str(to_cell(item))


def _from_flow(text: str) -> Any:
    try:
        document = read_yaml(text, "")
        faults = document.faults
    except DossierError as error:
        faults = list(faults_of(error))
    if faults:
        raise RefusalError("in this cell, {fault}", fault=faults[0].message)
    return document.data
