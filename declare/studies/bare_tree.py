"""The probability of a plain Open-PSA tree, without a dossier.

Loading the dossier's model takes longer than solving most trees, and a model of bare probabilities
has no use for it. Whatever could earn a fault or a warning there is left to `single_tree`.
"""

import graphlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from declare.formats.files import Folder
from declare.formats.open_psa.incomplete import inputs_of
from declare.formats.open_psa.reader import ModelFile, read_model
from declare.messages import DossierError
from declare.methods.chance import HOURS_PER_YEAR, Chance
from declare.methods.fault_tree.compiled import compile_tree
from declare.methods.fault_tree.engine import TooLargeError
from declare.methods.fault_tree.logic import Connective, Gate
from declare.methods.occurrences import COUNTED_ACCIDENTS, HORIZON, count_chances
from declare.stages.frequency.budget import unsolved

_CONNECTIVES: tuple[Connective, ...] = ("and", "or", "atleast", "not", "xor")


def solve(path: Path) -> dict[str, Any] | None:
    """What `tree --json --probability-only` prints, or None if the model is not so plain."""
    folder = Folder(path)
    model = read_model([ModelFile(str(path), folder.contents[path.name], folder)], HOURS_PER_YEAR)
    events = model.data["events"]
    gates = {key: _gate(entry) for key, entry in model.data["gates"].items()}
    tops = gates.keys() - {node for gate in gates.values() for node in gate.inputs}
    if (
        model.faults
        or model.warnings
        or model.data["common_causes"]
        or len(tops) != 1
        or not all(map(_is_bare, events.values()))
        or not all(key.isascii() and key.isprintable() for key in (*events, *gates))
        or not _is_sound(gates)
    ):
        return None
    top = tops.pop()
    try:
        tree = compile_tree(top, gates)
    except (TooLargeError, MemoryError) as error:
        model.fault(model.places["gates", top], unsolved(("gates", top), error))
        raise DossierError(*model.faults) from None
    chance = tree.chance({key: Chance.of(event["probability"]) for key, event in events.items()})
    if not (chance.yes and chance.no):
        return None
    frequency = chance.hazard * HOURS_PER_YEAR / HOURS_PER_YEAR  # rounded as for any period
    return {
        "top": top,
        "probability": chance.yes,
        "frequency": frequency,
        "certainty": None,
        "count_probabilities": count_chances(frequency * HORIZON, COUNTED_ACCIDENTS),
        "warnings": [],
    }


def _gate(entry: dict[str, Any]) -> Gate:
    connective = next(own for own in _CONNECTIVES if own in entry)
    return Gate(connective, tuple(inputs_of(entry)), entry.get("atleast", 0))


def _is_bare(event: Mapping[str, Any]) -> bool:
    return event.keys() <= {"name", "probability"} and 0 <= event["probability"] <= 1


def _is_sound(gates: Mapping[str, Gate]) -> bool:
    """No cycle, and no input that is listed twice."""
    try:
        graphlib.TopologicalSorter({key: gate.inputs for key, gate in gates.items()}).prepare()
    except graphlib.CycleError:
        return False
    return all(len(set(gate.inputs)) == len(gate.inputs) for gate in gates.values())
