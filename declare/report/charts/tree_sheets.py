"""How a fault tree falls into sheets, joined by transfer marks."""

from collections import deque
from dataclasses import dataclass, field

from declare.dossier.model import Dossier

MOST_SHEETS = 12
_ROWS = 21  # ends of branches that a page holds
_DEPTH = 3  # levels under a sheet's top


@dataclass
class Box:
    key: str
    inputs: list["Box"] = field(default_factory=list)
    transfer: int | None = None  # the sheet on which it goes on; 0 if that is not drawn
    rest: int = 0  # the box stands for so many more inputs of its gate


def tree_sheets(dossier: Dossier, top: str) -> tuple[list[Box], bool]:
    """The top box of each sheet, and whether they show the whole tree. A gate is drawn once."""
    sheets: list[Box] = []
    starts = [(top, 0)]
    drawn_on = {top: 1}

    def sheet_for(key: str, first_input: int) -> int:
        starts.append((key, first_input))
        return len(starts) if len(starts) <= MOST_SHEETS else 0

    for key, first_input in starts:
        if len(sheets) == MOST_SHEETS:
            break
        inputs = dossier.logic[key].inputs[first_input:] if key in dossier.logic else ()
        shown = inputs if len(inputs) <= _ROWS else inputs[: _ROWS - 1]
        sheets.append(Box(key, [Box(node) for node in shown]))
        waiting, rows = deque((box, 1) for box in sheets[-1].inputs), min(len(inputs), _ROWS)
        if len(shown) < len(inputs):
            sheets[-1].inputs.append(
                Box(
                    key,
                    transfer=sheet_for(key, first_input + len(shown)),
                    rest=len(inputs) - len(shown),
                )
            )
        while waiting:
            box, depth = waiting.popleft()
            if (gate := dossier.logic.get(box.key)) is None:
                continue
            if box.key not in drawn_on and depth < _DEPTH and rows + len(gate.inputs) - 1 <= _ROWS:
                drawn_on[box.key], rows = len(sheets), rows + len(gate.inputs) - 1
                box.inputs = [Box(node) for node in gate.inputs]
                waiting += [(inner, depth + 1) for inner in box.inputs]
            else:
                if box.key not in drawn_on:
                    drawn_on[box.key] = sheet_for(box.key, 0)
                box.transfer = drawn_on[box.key]
    return sheets, len(starts) <= MOST_SHEETS
