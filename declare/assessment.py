"""The stages in order."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from declare.dossier.base import FrozenTable
from declare.dossier.model import FORMAT, Dossier
from declare.messages import Language, Notice, Progress, distinct
from declare.stages.causes.destruction import Destruction, assess_destruction
from declare.stages.causes.unrated import Unrated, assess_unrated, check_ids, rated_part
from declare.stages.consequences.domino import Domino, assess_domino
from declare.stages.consequences.domino_accidents import (
    KnockOn,
    domino_warnings,
    knock_ons,
    own_frequency,
)
from declare.stages.consequences.standard_leaks import Leaks, with_standard_leaks
from declare.stages.consequences.unassessed import unassessed
from declare.stages.consequences.zones import Consequences, assess_consequences
from declare.stages.defaults import Defaults
from declare.stages.frequency.accidents import AccidentResult, assess_accidents
from declare.stages.frequency.reliability import ReliabilityResult, assess_reliability
from declare.stages.harm.leading import HarmResult, assess_harm
from declare.stages.human_factor import HumanFactorResult, assess_human_factor
from declare.stages.identification.tiers import Identification, identify
from declare.stages.index import IndexResult, assess_index
from declare.stages.plausibility import doubts
from declare.stages.risk.map import RiskMap
from declare.stages.risk.outcomes import RiskResult, assess_risk
from declare.stages.risk.verdicts import Judgement, judge
from declare.stages.ukraine.forecast import Forecast, forecast


def run_stages(
    dossier: Dossier,
    cut_sets: int | None = None,
    progress: Progress | None = None,
    *,
    curves: bool = True,
) -> "Stages":
    """`cut_sets` is how many to list for each tree; None leaves the trees unanalysed.

    Without `curves` a large dossier is quicker, unless its F-N curves are asked for after all.
    """
    defaults = Defaults(dossier)
    identification = identify(dossier)
    leaks = with_standard_leaks(rated_part(dossier), defaults)
    accidents = assess_accidents(leaks.dossier, cut_sets)
    consequences = assess_consequences(leaks, defaults)
    domino = assess_domino(leaks, accidents, consequences) if dossier.domino else None
    added = knock_ons(domino) if domino else {}
    if added:
        in_fire = {key for key, own in added.items() if own.by == "fire"}
        more = {key: own.accident for key, own in added.items()}
        leaks = with_standard_leaks(rated_part(dossier), defaults, more, in_fire, leaks)
        followed = FrozenTable({key: leaks.dossier.accidents[key] for key in added})
        accidents |= assess_accidents(dossier.changed(accidents=followed), None)
        consequences = assess_consequences(leaks, defaults)
    check_ids(dossier, leaks)
    return Stages(
        written=dossier,
        identification=identification,
        leaks=leaks,
        accidents=accidents,
        consequences=consequences,
        risk=assess_risk(leaks.dossier, accidents, consequences, defaults, progress, curves=curves),
        index=assess_index(dossier.experts) if dossier.experts else None,
        human_factor=assess_human_factor(dossier),
        unrated=assess_unrated(dossier, defaults),
        defaults=defaults.used,
        idle_assumptions=tuple(defaults.warnings),
        counted_domino=domino,
        knock_ons=added,
    )


@dataclass(frozen=True)
class Stages:
    """The result of each stage for one dossier.

    What few callers need is worked out on first use.
    """

    written: Dossier
    identification: Identification | None
    leaks: Leaks
    accidents: Mapping[str, AccidentResult]
    consequences: Consequences
    risk: RiskResult
    index: IndexResult | None
    human_factor: HumanFactorResult
    unrated: Unrated | None
    defaults: Mapping[str, float]
    idle_assumptions: tuple[Notice, ...]
    counted_domino: Domino | None  # where the dossier adds it to the risk
    knock_ons: Mapping[str, KnockOn]  # the accidents that it adds

    @property
    def dossier(self) -> Dossier:
        """With the standard leaks, and without the accidents that have no frequency."""
        return self.leaks.dossier

    @property
    def total_frequency(self) -> float:
        return sum(result.frequency for result in self.accidents.values())

    @cached_property
    def reliability(self) -> ReliabilityResult:
        return assess_reliability(self.dossier, self.accidents)

    @cached_property
    def unassessed(self) -> tuple[Notice, ...]:
        # A domino accident does not make up for one of the unit's own that is missing.
        own = self.counted_domino or self
        return tuple(unassessed(own.leaks, own.consequences))

    @cached_property
    def judgement(self) -> Judgement:
        return judge(self.risk, self.unassessed)

    @cached_property
    def domino(self) -> Domino:
        return self.counted_domino or assess_domino(self.leaks, self.accidents, self.consequences)

    def own_failures(self, unit: str) -> float:
        """A year, of the kind that a domino effect would cause."""
        return own_frequency(self.domino.leaks, self.accidents, unit)

    @cached_property
    def destruction(self) -> Destruction:
        apart = self.unrated
        return assess_destruction(
            self.risk,
            [(str(apart.dossier.accidents[own.accident].equipment), own) for own in apart.outcomes]
            if apart
            else [],
        )

    @cached_property
    def risk_map(self) -> RiskMap:
        return RiskMap(self.risk)

    @cached_property
    def forecast(self) -> Forecast:
        return forecast(self.written)

    @cached_property
    def harm(self) -> HarmResult:
        """Its warnings are its own, so that an assessment does not wait for it."""
        return assess_harm(self.leaks, self.risk)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        written = [
            result for key, result in self.accidents.items() if key not in self.leaks.generated
        ]
        parts = [
            self.identification,
            self.leaks,
            *written,
            self.reliability,
            self.consequences,
            self.unrated,
            self.risk,
            self.judgement,
            self.index,
            self.human_factor,
            self.forecast,
        ]
        found = [warning for part in parts if part for warning in part.warnings]
        found += domino_warnings(self.domino, self.accidents)
        return distinct(
            [*self.written.origin.warnings, *doubts(self.written), *found, *self.idle_assumptions]
        )

    def headline(self) -> dict[str, Any]:
        """What a what-if reports."""
        accidents = {
            key: {"probability": own.probability, "frequency": own.frequency}
            for key, own in self.accidents.items()
        }
        return {"accidents": accidents, **self.risk.headline()}

    def to_dict(self, language: Language) -> dict[str, Any]:
        facility = self.dossier.facility
        accidents: dict[str, Any] = {
            key: result.to_dict() | {"cause": result.accident.cause, "scenarios": {}}
            for key, result in self.accidents.items()
        }
        for outcome in self.risk.outcomes:
            share = self.accidents[outcome.accident].shares[outcome.scenario]
            accidents[outcome.accident]["scenarios"][outcome.scenario] = {
                "share": share,
                **outcome.to_dict(),
            }
        for key, line in self.reliability.lines.items():
            accidents[key]["line"] = line.to_dict()
        for key in self.leaks.releases:
            accidents[key]["release"] = self.leaks.release_figures(key)
        coefficients = {key: unit.coefficient for key, unit in self.human_factor.units.items()}
        return {
            "format": FORMAT,
            "facility": {"name": facility.name.text(language), "code": facility.code},
            "identification": self.identification and self.identification.to_dict(),
            "events": {key: unit.to_dict() for key, unit in self.reliability.units.items()},
            "accidents": (self.unrated.to_dict() if self.unrated else {}) | accidents,
            **self.risk.to_dict(),
            "verdicts": self.judgement.to_dict(),
            "domino": self.domino.to_dict(),
            "equipment": {
                key: {"safety_coefficient": coefficients.get(key)} for key in self.dossier.equipment
            },
            "index": self.index and self.index.to_dict(),
            "chemical_forecast": self.forecast.to_dict(),
        }
