"""Each unit's safety coefficient under its operator's errors."""

from collections.abc import Mapping
from dataclasses import dataclass

from declare.dossier.experts import HumanFactor, Resistances
from declare.dossier.model import Dossier
from declare.messages import Notice, notice
from declare.methods.human_factor import RESISTANCES, Career, Factor


@dataclass(frozen=True)
class UnitSafety:
    operator: str
    years: float
    sensitive_to: tuple[Factor, ...]
    coefficient: float


@dataclass(frozen=True)
class HumanFactorResult:
    career: Career
    units: Mapping[str, UnitSafety]  # the least safe first
    warnings: tuple[Notice, ...]


def assess_human_factor(dossier: Dossier) -> HumanFactorResult:
    settings = dossier.human_factor or HumanFactor.model_validate({})
    resistances = settings.resistances or Resistances.model_validate({})
    career = Career(
        settings.novice_years,
        settings.veteran_years,
        {factor: getattr(resistances, factor) for factor in RESISTANCES},
        only_sensitive=settings.average_over == "sensitive",
    )
    units, warnings = {}, []
    for key, unit in dossier.equipment.items():
        if unit.sensitive_to is None:
            continue
        if unit.operator is None:
            warnings.append(
                notice(
                    ("equipment", key), "this unit gets no safety coefficient: name its 'operator'"
                )
            )
            continue
        years = dossier.staff[unit.operator].experience_years or 0.0
        units[key] = UnitSafety(
            unit.operator,
            years,
            unit.sensitive_to,
            career.safety_coefficient(years, unit.sensitive_to),
        )
    return HumanFactorResult(
        career, dict(sorted(units.items(), key=lambda entry: entry[1].coefficient)), tuple(warnings)
    )
