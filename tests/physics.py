"""Releases, weathers and impacts for the tests of the physical models."""

import numpy as np

from declare.effects import EFFECTS
from declare.effects.effect import Conditions
from declare.methods.atmosphere import Air
from declare.methods.sources.release import release
from declare.stages.consequences.contents import holding_of
from declare.stages.consequences.impact import impacts_of
from declare.stages.defaults import Defaults
from tests.support import dossier

OUTFLOW = Defaults(dossier()).outflow()
D5, F2 = Air("D", 5, 288.15, 0.03, 0.7), Air("F", 2, 288.15, 0.03, 0.7)


def escape(substance, tonnes, opening, **unit):
    plant = dossier(equipment={"u": {"substance": substance, "tonnes": tonnes, **unit}})
    return release(holding_of(plant, "u").contents, opening, OUTFLOW)


def impacts(kind, releases, air, congestion=None, **assumptions):
    defaults = Defaults(dossier(assumptions=assumptions))
    return impacts_of(
        [
            (kind, Conditions(own, air, defaults.settings(EFFECTS[kind], own, congestion)))
            for own in releases
        ]
    )


def impact(kind, escaped, air, **more):
    return impacts(kind, [escaped], air, **more)[0]


def at(*values):
    return np.array(values, dtype=float)
