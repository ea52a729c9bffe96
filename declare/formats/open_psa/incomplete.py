"""Gates that rest on a name which the model never defines, and so cannot be solved."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from declare.formats.document import Document
from declare.messages import DossierError, Notice, notice_at
from declare.methods.fault_tree.logic import inputs_first


def inputs_of(gate: Mapping[str, Any]) -> Iterator[str]:
    for key, value in gate.items():
        if key not in ("name", "atleast"):
            yield from value if isinstance(value, list) else [value]


def leave_aside(document: Document, undefined: Mapping[str, list[Notice]], top: str) -> None:
    """Takes them out with a warning, unless `top` needs one. `undefined` has each gate's faults."""
    gates, users = document.data["gates"], defaultdict[str, list[str]](list)
    for key, gate in gates.items():
        for node in inputs_of(gate):
            users[node].append(key)
    spoilt = inputs_first(undefined, users.__getitem__)
    faults = [fault for own in undefined.values() for fault in own]
    # A short name must not come to mean another tree's gate because its own is gone.
    is_whole = top not in spoilt and (top in gates or top in document.data["events"])
    if not is_whole and any(
        key == top or key.endswith(f".{top}") or top.endswith(f".{key}") for key in spoilt
    ):
        raise DossierError(*faults)
    gone = set(spoilt)
    # A nested formula's gates are named GATE#1 and so on, and go with it.
    document.data["gates"] = {
        key: gate for key, gate in gates.items() if not gone & {key, key.rpartition("#")[0]}
    }
    document.warnings.append(
        notice_at(
            faults[0].place,
            "the model never defines {names}, so these trees are left aside: {tops}",
            names=list(dict.fromkeys(fault.message.values["name"] for fault in faults)),
            tops=[key for key in spoilt if not users[key]],
        )
    )
