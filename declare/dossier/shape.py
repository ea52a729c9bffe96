"""What kind of value the models expect under each key."""

import types
import typing
from typing import Annotated, Any, Literal

from pydantic.fields import FieldInfo

from declare.dossier.base import Model, fold_key
from declare.messages import KeyPath


def bare(annotation: Any) -> Any:
    """The type without its validators, and without `| None`."""
    while typing.get_origin(annotation) in (Annotated, typing.Union, types.UnionType):
        annotation = typing.get_args(annotation)[0]
    return annotation


def is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, Model)


def is_table(kind: Any) -> bool:
    return typing.get_origin(kind) is dict


def is_list(kind: Any) -> bool:
    return typing.get_origin(kind) is tuple


def keys_of(model: type[Model]) -> dict[str, FieldInfo]:
    """By the key that a dossier uses."""
    return {field.alias or name: field for name, field in model.model_fields.items()}


def choices_of(kind: Any) -> tuple[str, ...]:
    return typing.get_args(kind) if typing.get_origin(kind) is Literal else ()


def item_of(kind: Any) -> Any:
    """The type of a table's entries or of a list's items."""
    return bare(typing.get_args(kind)[1 if is_table(kind) else 0])


def kind_at(kind: Any, path: KeyPath) -> Any:
    """The type expected at `path` below `kind`; None if no such key exists."""
    for key in path:
        if is_model(kind) and (field := keys_of(kind).get(fold_key(key))):
            kind = bare(field.annotation)
        elif is_table(kind) or is_list(kind):
            kind = item_of(kind)
        else:
            return None
    return kind
