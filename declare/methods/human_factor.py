"""A unit's safety coefficient under human error (Kovregin, Taraduda and Shevchenko)."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

Factor = Literal["inexperience", "burnout", "work_regime"]

# Mean resistance of staff to each stressor of a factor, 0 to 1: the paper's table 2.
RESISTANCES: Mapping[Factor, tuple[float, ...]] = {
    "inexperience": (0.11, 0.21, 0.31),
    "burnout": (0.07, 0.13, 0.22),
    "work_regime": (0.46, 0.61, 0.66, 0.68),
}


@dataclass(frozen=True)
class Career:
    novice_years: float
    veteran_years: float
    resistances: Mapping[Factor, Sequence[float]]
    only_sensitive: bool

    @property
    def mean_resistances(self) -> dict[Factor, float]:
        return {factor: fmean(values) for factor, values in self.resistances.items()}

    def steadiness(self, years: float) -> float:
        """φ: rises as t² / t1² in a novice, is 1 between, and falls as t2² / t² in a veteran.

        No unit, for years of experience: formulas 2 and 3 of Kovregin, Taraduda and Shevchenko.
        """
        if years < self.novice_years:
            return (years / self.novice_years) ** 2
        return (self.veteran_years / years) ** 2 if years > self.veteran_years else 1.0

    def active(self, years: float) -> tuple[Factor, ...]:
        if years < self.novice_years:
            return "inexperience", "work_regime"
        return ("burnout", "work_regime") if years > self.veteran_years else tuple(RESISTANCES)

    def terms(self, years: float, sensitive_to: Collection[Factor]) -> dict[Factor, float]:
        """α of each factor that counts: φ times its mean resistance, or 1 if not sensitive.

        No unit: formula 1 of Kovregin, Taraduda and Shevchenko.
        """
        return {
            factor: self.steadiness(years) * self.mean_resistances[factor]
            if factor in sensitive_to
            else 1.0
            for factor in self.active(years)
            if factor in sensitive_to or not self.only_sensitive
        }

    def safety_coefficient(self, years: float, sensitive_to: Collection[Factor]) -> float:
        """The mean α, with no unit: formula 4 of Kovregin, Taraduda and Shevchenko.

        1 is safest. It ranks units, and is not a probability.
        """
        return fmean(self.terms(years, sensitive_to).values() or [1.0])
