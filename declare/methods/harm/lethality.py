"""The chance of death in a hazard field, by the Purple Book's rules."""

from dataclasses import dataclass

import numpy as np

from declare.methods.chance import Floats
from declare.methods.fields import HazardField, heat_dose
from declare.methods.fluids import ToxicProbit
from declare.methods.harm import probits

LETHALITY_LEVELS = {"lethality_99": 0.99, "lethality_50": 0.5, "lethality_1": 0.01}
CERTAIN_HEAT = 35_000.0  # W/m² (PB)
CERTAIN_BLAST = 30_000.0  # Pa (PB)
INDOOR_BLAST = 10_000.0  # Pa, from which buildings kill (PB)
INDOOR_BLAST_LETHALITY = 0.025  # (PB)


@dataclass(frozen=True)
class Poison:
    probit: ToxicProbit
    vapour_density: float  # kg/m³, of the pure gas in the ambient air
    indoor_share: float  # of the lethality outdoors


@dataclass(frozen=True, eq=False)
class Lethality:
    """For a person in three states: unprotected, clothed, and indoors.

    A zone keeps as few `layers` as it can, and `mixing` turns them into the three states.
    """

    field: HazardField
    least: float  # below which a zone ends
    poison: Poison | None = None  # for a cloud that is breathed
    clothed_share: float = 1.0  # of the heat deaths that clothes do not prevent
    blast_probit: bool = False

    def toxic_load(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """Cⁿ t in the probit's units, at points in m."""
        if not (self.poison and self.field.gas):
            return np.zeros(x.shape)
        dose = self.field.gas.dose(x, y, z, self.poison.probit.n)
        return probits.toxic_load(self.poison.probit, dose, self.poison.vapour_density)

    def unprotected(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """The chance of death at points in m, with no end at the least lethality.

        By the Purple Book's rules, as quoted in open sources.
        """
        return self._harms(x, y, z)[0]

    def _harms(self, x: Floats, y: Floats, z: Floats | None) -> list[Floats]:
        """The unprotected lethality; the part that nothing prevents; and that indoors."""
        field = self.field
        if self.poison:
            probit = self.poison.probit
            return [probits.lethality(probit.a, probit.b, self.toxic_load(x, y, z))]
        certain, burns = np.zeros(x.shape), np.zeros(x.shape)
        if field.gas and field.burns_from:
            certain[field.gas.peak(x, y, z) >= field.burns_from] = 1.0
        if field.flame:
            flux = field.flame.flux(x, y, z)
            certain[flux >= CERTAIN_HEAT] = 1.0
            burns = probits.heat_lethality(heat_dose(field.flame, np.minimum(flux, CERTAIN_HEAT)))
        if not field.blast:
            return [np.maximum(burns, certain), certain]
        pressure = field.blast.overpressure(x, y, z)
        if self.blast_probit:
            crushed = probits.blast_lethality(pressure)
            certain = indoors = np.maximum(certain, np.where(crushed < self.least, 0.0, crushed))
        else:
            certain[pressure > CERTAIN_BLAST] = 1.0
            indoors = np.maximum(certain, INDOOR_BLAST_LETHALITY * (pressure > INDOOR_BLAST))
        return [np.maximum(burns, certain), certain, indoors]

    def layers(self, x: Floats, y: Floats) -> Floats:
        unprotected, *others = self._harms(x, y, None)
        ended = np.where(unprotected >= self.least, unprotected, others[0] if others else 0.0)
        return np.stack([ended, *others])

    @property
    def mixing(self) -> Floats:
        if self.poison:
            return np.array([[1.0], [1.0], [self.poison.indoor_share]])
        clothed = self.clothed_share
        if self.field.blast:
            return np.array([[1.0, 0.0, 0.0], [clothed, 1 - clothed, 0.0], [0.0, 0.0, 1.0]])
        return np.array([[1.0, 0.0], [clothed, 1 - clothed], [0.0, 1.0]])

    def by_state(self, x: Floats, y: Floats) -> Floats:
        return np.asarray(self.mixing @ self.layers(x, y))
