"""Jinja's sandbox, narrowed: a template may come from a user's folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from declare.resources import TEMPLATES


class Sandbox(ImmutableSandboxedEnvironment):
    def __init__(self, own_templates: Path | None) -> None:
        loader = FileSystemLoader([*filter(None, [own_templates]), TEMPLATES], encoding="utf-8-sig")
        super().__init__(
            loader=loader,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Only plain values and our own classes: an array or a model could write a file."""
        if not super().is_safe_attribute(obj, attr, value):
            return False
        if isinstance(obj, str | tuple | list | Mapping) or attr == "tolist":
            return True
        owner = next((kind for kind in type(obj).__mro__ if attr in vars(kind)), type(obj))
        return not isinstance(obj, type) and owner.__module__.startswith(("declare.", "jinja2."))
