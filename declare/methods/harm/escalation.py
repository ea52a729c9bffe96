"""From heat or blast to the chance that a piece of equipment is destroyed."""

from typing import Literal

import numpy as np

from declare.methods.chance import Flags, Floats
from declare.methods.harm.probits import lethality

Build = Literal["atmospheric", "pressurised", "elongated", "small"]

# Under these nothing is destroyed (Spain's Royal Decree 1196/2003, section 2.3.3.3). They are
# lower than Cozzani's 15 kW/m² and 22 kPa.
HEAT_THRESHOLD = 8e3  # W/m²
BLAST_THRESHOLD = 16e3  # Pa
ENGULFED = 100e3  # W/m², the mean over a shell within a flame; recalled

# a and b of Y = a + b ln(P), P in Pa (Cozzani and Salzano 2004); recalled.
BLAST_PROBITS: dict[Build, tuple[float, float]] = {
    "atmospheric": (-18.96, 2.44),
    "pressurised": (-42.44, 4.33),
    "elongated": (-28.07, 3.16),
    "small": (-17.79, 2.18),
}


def time_to_failure(flux: Floats, volume: Floats, pressurised: Flags) -> Floats:
    """Seconds, for W/m² and m³ (Landucci et al. 2009). With I in kW/m²:

    ln t = 9.877 - 1.13 ln I - 2.667e-5 V for an atmospheric tank (as quoted in open code), and
    ln t = 8.845 V^0.032 - 0.95 ln I for a vessel under pressure (recalled).
    """
    heat = np.log(np.clip(flux, 1.0, ENGULFED) / 1e3)
    closed, open_ = 8.845 * volume**0.032 - 0.95 * heat, 9.877 - 1.13 * heat - 2.667e-5 * volume
    return np.asarray(np.exp(np.where(pressurised, closed, open_)))


def fire_damage(flux: Floats, failure: Floats, burning: float) -> Floats:
    """Y = 9.25 - 1.847 ln(t / min), where the fire outlasts the time t to failure.

    A probability, for W/m² and seconds. Landucci et al. 2009, as quoted in open code. The other
    form in print, 12.54 - 1.847 ln(t / s), is 4.27 lower.
    """
    fails = (flux >= HEAT_THRESHOLD) & (failure <= burning)
    return np.where(fails, lethality(9.25, -1.847, failure / 60), 0.0)


def blast_damage(overpressure: Floats, build: Build) -> Floats:
    """Y = a + b ln P as a probability, for a peak in Pa (Cozzani and Salzano 2004; recalled)."""
    chance = lethality(*BLAST_PROBITS[build], overpressure)
    return np.where(overpressure >= BLAST_THRESHOLD, chance, 0.0)
