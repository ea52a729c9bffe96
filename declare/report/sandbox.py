"""Jinja's sandbox, narrowed: a template may come from a user's folder."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from jinja2 import BytecodeCache, Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.bccache import Bucket
from jinja2.sandbox import ImmutableSandboxedEnvironment

from declare.formats.files import record_read
from declare.resources import TEMPLATES


class _Loader(FileSystemLoader):
    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        found = super().get_source(environment, template)
        record_read(Path(found[1]))
        return found


class _Compiled(BytecodeCache):
    """For the next document of this process. Jinja compiles anew a template whose text changed."""

    def __init__(self) -> None:
        self._codes: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if code := self._codes.get(bucket.key):
            bucket.bytecode_from_string(code)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._codes[bucket.key] = bucket.bytecode_to_string()


_compiled = _Compiled()


class Sandbox(ImmutableSandboxedEnvironment):
    def __init__(self, own_templates: Path | None, printed: Callable[[Any], Any]) -> None:
        """`printed` makes text of each value."""
        loader = _Loader([*filter(None, [own_templates]), TEMPLATES], encoding="utf-8-sig")
        super().__init__(
            loader=loader,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            bytecode_cache=_compiled,
            # Either would else work out constants while compiling, in the first document's words.
            optimized=False,
            finalize=pass_context(lambda _, value: printed(value)),
        )

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Only plain values and our own classes: an array or a model could write a file."""
        if not super().is_safe_attribute(obj, attr, value):
            return False
        if isinstance(obj, str | tuple | list | Mapping) or attr == "tolist":
            return True
        owner = next((kind for kind in type(obj).__mro__ if attr in vars(kind)), type(obj))
        return not isinstance(obj, type) and owner.__module__.startswith(("declare.", "jinja2."))
