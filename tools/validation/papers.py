"""The figures that the five papers print."""

import math
from collections.abc import Iterator
from typing import Any

import declare
from declare.dossier.origin import Origin
from declare.dossier.validate import validated
from declare.resources import EXAMPLES
from tools.validation.figure import Figure

_ROUNDED = "the paper rounds the top event to 1e-5"
# Table 2: the events and the probability.
_CUT_SETS = {
    "A6 A7": 4e-6,
    "A10 A11 A8 A9": 2.5e-6,
    "A2 A3 A4 A5": 1.8e-6,
    "A12 A13": 5e-7,
    "A12 A14": 5e-7,
    "A12 A15": 2e-7,
    "A1 A2 A3": 2e-7,
    "A16 A17 A18": 2e-7,
    "A19 A20": 1e-7,
}
# Table 3, in the order of _MEASURES.
_MEASURES = ("rri", "rrr", "rii", "rir", "birnbaum", "fussell_vesely")
_IMPORTANCES = {
    "A7": (4e-6, 1.67, 0.95, 95000, 0.95, 0.40),
    "A11": (2.5e-6, 1.33, 0.081, 8100, 0.081, 0.25),
    "A19": (1e-7, 1.01, 0.01, 1000, 0.01, 0.01),
    "A4": (1.8e-6, 1.22, 1.78e-4, 18.8, 1.8e-4, 0.18),
}


def electric_shock() -> Iterator[Figure]:
    dossier = declare.load(EXAMPLES / "electric-shock.yaml")
    tree = declare.assess(dossier).to_dict()["accidents"]["shock"]
    yield Figure("Top event", 1e-5, tree["probability"], 1e-6, _ROUNDED, 9.918160e-6)
    found = {" ".join(own["events"]): own["probability"] for own in tree["cut_sets"]}
    for events, probability in _CUT_SETS.items():
        yield Figure(f"Cut set {events}", probability, found[events], 0.03)
    for event, values in _IMPORTANCES.items():
        for measure, value in zip(_MEASURES, values, strict=True):
            yield Figure(f"{event}: {measure}", value, tree["importance"][event][measure], 0.03)
    misprint = "a misprint: its cut set is A12 and A13, and A12 is 0.1"
    yield Figure("A13: birnbaum", 0.01, tree["importance"]["A13"]["birnbaum"], 1e-4, misprint, 0.1)
    split = "the paper gives this repeated event two rows, of 0.18 and 0.02"
    yield Figure(
        "A2: fussell_vesely", 0.18, tree["importance"]["A2"]["fussell_vesely"], 0.03, split, 0.2
    )
    guarded = declare.assess(dossier, measures="rcd").to_dict()["accidents"]["shock"]
    with_rcd = next(own for own in guarded["cut_sets"] if "rcd" in own["events"])
    yield Figure("With an RCD: its cut set", 2.43e-10, with_rcd["probability"], 1e-3)
    yield Figure("With an RCD: that set's share, %", 3.2e-3, 100 * with_rcd["share"], 0.02)


def _probability(data: dict[str, Any], top: str) -> float:
    alone = {key: data[key] for key in ("format", "facility", "events", "gates")}
    dossier = validated(alone | {"accidents": {"only": {"tree": top}}}, Origin())
    return declare.assess(dossier).probabilities["only"]


def rescuer() -> Iterator[Figure]:
    data = declare.load(EXAMPLES / "rescuer.yaml").plain()

    def any_of(*prefixes: str, also: float = 0.0) -> float:
        """Every gate of these trees is an OR."""
        own = (event for key, event in data["events"].items() if key.startswith(prefixes))
        return 1 - (1 - also) * math.prod(1 - event["probability"] for event in own)

    slips = (
        "the paper drops two branches from its sum, takes event 15 as 3e-6 where its table has "
        "4e-4, and counts event 6 twice"
    )
    again = "the paper counts repeated events again, and has slips in its sums"
    yield Figure("Pneumatic lift", 7.22e-4, _probability(data, "lift"), 1e-9, slips, any_of("L"))
    yield Figure("Rescuer", 1.21e-2, _probability(data, "harm"), 1e-9, again, any_of("L", "R"))
    as_printed = data | {
        "events": data["events"] | {"lift": {"probability": 7.2e-4}},
        "gates": {key: gate for key, gate in data["gates"].items() if key != "lift"},
    }
    yield Figure(
        "Rescuer, with the 7.2e-4 that its table gives the lift",
        1.21e-2,
        _probability(as_printed, "harm"),
        1e-9,
        again,
        any_of("R", also=7.2e-4),
    )
