"""Results as strict JSON has them."""

import math
from collections.abc import Mapping
from typing import Any


def strict(value: Any) -> Any:
    """With lists for tuples, and null for what is infinite or undefined."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    return value
