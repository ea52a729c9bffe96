"""A flow that changes with time, and the steady ones that stand for it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import LONGEST_HEAT_EXPOSURE

# The root of the share that is left. Its steps are finest at the start, for a leak that is soon
# shut off, and at the end, where the flow dies as that root.
_ROOT = (1 + np.cos(np.linspace(0, math.pi, 301))) / 2


class SteadyRates(NamedTuple):
    """kg/s: the mean rates of the two fifths of the mass that come fastest.

    The first stands for the whole in a fire, and the second in a poison's dose (PB 4.3; recalled).
    """

    fire: float
    dose: float


def steady_rates(masses: Floats, seconds: Floats) -> SteadyRates:
    """kg/s, from the kg that come in each span of seconds (PB 4.3; recalled)."""
    order = np.argsort(-masses / seconds, kind="stable")[: np.count_nonzero(masses)]
    mass, time = (np.append(0, np.cumsum(own[order])) for own in (masses, seconds))
    first, second = np.interp(np.array([0.2, 0.4]) * mass[-1], mass, time).tolist()
    return SteadyRates(0.2 * float(mass[-1]) / first, 0.2 * float(mass[-1]) / (second - first))


def emptied(
    contents: float, rate: Callable[[Floats], Floats], longest: float
) -> tuple[float, float, SteadyRates]:
    """The kg that escape, the seconds that they take, and the steady rates.

    `rate` gives kg/s for the share of the contents that is left, and t = ∫ dm / rate.
    """
    masses = -contents * np.diff(_ROOT**2)
    rates = rate(((_ROOT[1:] + _ROOT[:-1]) / 2) ** 2)
    flowing = rates > 0
    masses, spans = masses[flowing], masses[flowing] / rates[flowing]
    open_for = np.clip(longest - (np.cumsum(spans) - spans), 0, spans)
    masses = masses * open_for / spans
    whole = spans.sum() <= longest
    steady = steady_rates(masses[open_for > 0], open_for[open_for > 0])
    # A fire has the first fifth of the contents, however soon the leak is shut off after that.
    times, gone = (np.append(0, own.cumsum()) for own in (open_for, masses))
    early = min(LONGEST_HEAT_EXPOSURE, times[-1], float(np.interp(0.2 * contents, gone, times)))
    fire = float(np.interp(early, times, gone) / early)
    return (
        contents if whole else float(masses.sum()),
        float(spans.sum()) if whole else longest,
        steady._replace(fire=fire),
    )
