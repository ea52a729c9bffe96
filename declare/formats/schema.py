"""The JSON Schema of a dossier file, so that editors can complete and check its keys."""

import itertools
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from declare.dossier import shape
from declare.dossier.assumptions import default_rows
from declare.dossier.base import Model
from declare.dossier.weather import ROSES
from declare.formats.load import DossierFile
from declare.formats.tables.layout import describe
from declare.messages import Language

# Looser than the reader, which takes `4,2·10⁻⁶` and says more exactly what is wrong.
_TYPED_NUMBER = {"type": "string", "pattern": r"^\s*([-+−–Ø⌀$€£₴]|[ДD][уNn])?\s*[.,]?\d"}
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


class _Generator(GenerateJsonSchema):
    # An empty table is the default of many keys, and needs no mention.
    ignored_warning_kinds = {"skipped-choice", "non-serializable-default"}  # noqa: RUF012


def json_schema(language: Language = "en") -> dict[str, Any]:
    schema = DossierFile.model_json_schema(by_alias=True, schema_generator=_Generator)
    shorthands = {
        model.__name__ for model in _models(DossierFile) if "from_shorthand" in vars(model)
    }
    schema = _as_typed(schema, language)
    for name in shorthands:
        schema["$defs"][name]["type"] = ["object", "string", "number", "array"]
    for key, field in shape.keys_of(DossierFile).items():
        if shape.is_table(shape.bare(field.annotation)):
            # Or the name of a table file.
            schema["properties"][key]["type"] = ["object", "string", "null"]
    # An accepted item may be its id alone, or have just its reason.
    schema["$defs"]["Acceptance"]["type"] = ["object", "string", "null"]
    for name, key in itertools.product(("Weather", "WeatherClass"), ROSES):
        # Or a table by compass point, or bare percentages.
        schema["$defs"][name]["properties"][key]["anyOf"].append({"type": ["object", "array"]})
    schema["properties"]["assumptions"]["properties"] = {
        key: {"description": row[f"name_{language}"]} for key, row in default_rows().items()
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": "hazard-declare dossier",
    }


def _models(model: type[Model]) -> set[type[Model]]:
    found = {model}
    for field in shape.keys_of(model).values():
        kind = shape.bare(field.annotation)
        while shape.is_table(kind) or shape.is_list(kind):
            kind = shape.item_of(kind)
        found |= _models(kind) if shape.is_model(kind) else set()
    return found


def _as_typed(node: Any, language: Language) -> Any:
    """Widen each kind of value to what people type, and give each key its title and note."""
    if isinstance(node, list):
        return [_as_typed(item, language) for item in node]
    if not isinstance(node, dict):
        return node
    node = {_BOUNDS.get(key, key): _as_typed(value, language) for key, value in node.items()}
    if (
        isinstance(description := node.get("description"), str)
        and ": " in description
        and "properties" not in node
    ):
        node["title"], node["description"] = describe(description, language)
    match node.get("type"):
        case "number" | "integer" if "const" not in node:
            return node | _TYPED_NUMBER | {"type": [node["type"], "string"]}
        case "string" if "enum" not in node:
            return node | {"type": ["string", "number", "boolean"]}  # ids such as 7 and no
        case "boolean":
            return node | {"type": ["boolean", "string"]}
    return node
