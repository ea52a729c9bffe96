"""The assessment of a dossier, and of each of its measures."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from declare.assessment import Stages, run_stages
from declare.dossier.apply import with_measures, with_needed
from declare.dossier.measures import Measure
from declare.dossier.model import Dossier
from declare.messages import (
    DossierError,
    KeyPath,
    Language,
    Notice,
    Progress,
    distinct,
    faults_of,
    notice,
)
from declare.stages.frequency.tree_analysis import LISTED_CUT_SETS
from declare.stages.harm.leading import HarmResult
from declare.stages.plausibility import perfect_scrubbers
from declare.strict_json import strict
from declare.studies.uncertainty import USUAL_SAMPLES, Uncertainty, has_error_factors, propagate

_COMPARED_CUT_SETS = 9
_VISIBLE_SHARE = 0.005


@dataclass(frozen=True)
class Effect:
    """What some measures, taken together, change."""

    measures: Mapping[str, Measure]
    before: Stages
    after: Stages

    @property
    def cost(self) -> float | None:
        costs = [measure.cost for measure in self.measures.values() if measure.cost is not None]
        return math.fsum(costs) if costs else None

    @property
    def cost_per_year(self) -> float:
        return math.fsum(measure.cost_per_year for measure in self.measures.values())

    @property
    def yearly_cost(self) -> float | None:
        """The running cost, and the cost now as equal payments over each measure's life."""
        facility = self.before.dossier.facility
        if self.cost is None and not self.cost_per_year:
            return None
        spread = (
            (m.cost or 0.0)
            / annuity(facility.discount_rate, m.life_years or facility.horizon_years)
            for m in self.measures.values()
        )
        return self.cost_per_year + math.fsum(spread)

    @property
    def deaths_averted(self) -> float | None:
        """A year."""
        return _gain(self.before.risk.collective, self.after.risk.collective)

    @property
    def reduction(self) -> float | None:
        """The share of the collective risk that goes; with none, of the accidents' frequency."""
        before, after = self.headlines
        return (_gain(before, after) or 0.0) / before if before else None

    @property
    def headlines(self) -> tuple[float, float]:
        """The collective risk before and after; with none, the frequency of all accidents."""
        if self.before.risk.collective:
            return self.before.risk.collective, self.after.risk.collective or 0.0
        return self.before.total_frequency, self.after.total_frequency

    def cut_set_shares(self, accident: str) -> list[tuple[tuple[str, ...], float, float]]:
        """The likeliest cut sets before, each with its share then and, with its barriers, after."""
        before, after = (own.accidents[accident].analysis for own in (self.before, self.after))
        shares: dict[tuple[str, ...], float] = defaultdict(float)
        for cut_set in after.cut_sets if after else ():
            shares[tuple(event for event in cut_set.events if event not in self.measures)] += (
                cut_set.share
            )
        return [
            (own.events, own.share, shares[own.events])
            for own in (before.cut_sets if before else ())[:_COMPARED_CUT_SETS]
        ]

    @property
    def avoided_loss(self) -> float | None:
        """A year."""
        return _gain(self.before.risk.total_loss, self.after.risk.total_loss)

    @property
    def payback_years(self) -> float | None:
        """Discounted. Infinite if the avoided loss never repays the cost."""
        if self.cost is None or self.avoided_loss is None:
            return None
        rate, saving = (
            self.before.dossier.facility.discount_rate,
            self.avoided_loss - self.cost_per_year,
        )
        if saving <= self.cost * rate or saving <= 0:
            return math.inf
        return (
            -math.log1p(-self.cost * rate / saving) / math.log1p(rate)
            if rate
            else self.cost / saving
        )

    @property
    def never_pays_back(self) -> bool:
        """Within the life of the measures."""
        usual = self.before.dossier.facility.horizon_years
        life = max((own.life_years or usual for own in self.measures.values()), default=usual)
        return (self.payback_years or 0.0) > life

    @property
    def changed_trees(self) -> list[str]:
        """The accidents whose cut sets come to share the probability differently."""
        return [
            key
            for key, own in self.before.accidents.items()
            if own.analysis
            and len(own.analysis.cut_sets) > 1
            and key in self.after.accidents
            and any(abs(old - new) > _VISIBLE_SHARE for _, old, new in self.cut_set_shares(key))
        ]

    @property
    def cost_per_death_averted(self) -> float | None:
        """Net of the avoided loss, so it is negative for a measure that pays for itself."""
        if self.yearly_cost is None or not self.deaths_averted or self.deaths_averted < 0:
            return None
        return (self.yearly_cost - (self.avoided_loss or 0.0)) / self.deaths_averted

    @property
    def worse_off(self) -> list[tuple[str, str]]:
        """The section and id of each entry whose individual risk goes up."""
        before, after = self.before.risk.headline(), self.after.risk.headline()
        return [
            (section, key)
            for section in ("staff", "population")
            for key, own in before[section].items()
            if key in after[section]
            and (_gain(own["individual_risk"], after[section][key]["individual_risk"]) or 0) < 0
        ]

    def gap_warnings(self, path: KeyPath) -> list[Notice]:
        """Harm that only drops out of the figures would pass for harm averted."""
        before, after = (
            (*own.unassessed, *perfect_scrubbers(own.written)) for own in (self.before, self.after)
        )
        known = {(own.path, own.message) for own in before}
        return [
            notice(
                path,
                "with {measures} in place some harm is not assessed, so the gain is overstated: "
                "{fault}",
                measures=list(self.measures),
                fault=own,
            )
            for own in after
            if (own.path, own.message) not in known
        ]

    def to_dict(self) -> dict[str, Any]:
        keys = ("cost", "deaths_averted", "avoided_loss", "payback_years", "cost_per_death_averted")
        return (
            self.after.headline()
            | {key: getattr(self, key) for key in keys}
            | {"raises_risk_of": [".".join(place) for place in self.worse_off]}
        )


def annuity(rate: float, years: float) -> float:
    """What 1 a year for so many years is worth now."""
    return -math.expm1(-years * math.log1p(rate)) / rate if rate else years


def _gain(before: float | None, after: float | None) -> float | None:
    if before is None:
        return None
    return 0.0 if math.isclose(before, after or 0.0, rel_tol=1e-13) else before - (after or 0.0)


@dataclass(frozen=True)
class Findings:
    """A dossier's stages, with the measures that were taken and what each other one would do."""

    original: Dossier
    taken: tuple[str, ...]
    stages: Stages
    effects: Mapping[str, Effect]
    uncertainty: Uncertainty | None
    warnings: tuple[Notice, ...]
    harm: HarmResult | None = None  # only where it is asked for

    def with_harm(self) -> "Findings":
        harm = self.stages.harm
        warnings = (*self.warnings, *self.original.origin.locate(harm.warnings))
        return replace(self, harm=harm, warnings=distinct(warnings))

    def with_also(self, keys: Iterable[str]) -> Effect:
        return _effect(self.original, self.taken, self.stages, keys, 10 * LISTED_CUT_SETS)

    def with_usual_uncertainty(self, seed: int = 0) -> "Findings":
        """A document gives the uncertainty whenever the dossier has error factors."""
        if self.uncertainty or not has_error_factors(self.stages):
            return self
        uncertainty = propagate(self.stages, USUAL_SAMPLES, seed)
        return replace(
            self,
            uncertainty=uncertainty,
            warnings=(*self.warnings, *self.original.origin.locate(uncertainty.warnings)),
        )

    def to_dict(self, language: Language | None = None) -> dict[str, Any]:
        language = language or self.original.language
        result = self.stages.to_dict(language)
        result["measures_taken"] = self.taken
        # A measure that is in place already changes nothing more.
        unchanged = {key: Effect({}, self.stages, self.stages) for key in self.taken}
        result["measures"] = {
            key: effect.to_dict() for key, effect in (unchanged | dict(self.effects)).items()
        }
        result["warnings"] = [warning.text(language) for warning in self.warnings]
        if self.harm:
            result["harm"] = self.harm.to_list(language)
        if self.uncertainty:
            self.uncertainty.add_to(result)
        return dict(strict(result))


def study(
    dossier: Dossier,
    measures: Iterable[str] = (),
    *,
    samples: int = 0,
    seed: int = 0,
    cut_sets: int | None = LISTED_CUT_SETS,
    what_ifs: bool = True,
    progress: Progress | None = None,
) -> Findings:
    named = list(measures)
    taken = tuple(sorted(with_needed(dossier, named)))
    stages = run_stages(with_measures(dossier, taken), cut_sets, progress)
    warnings, effects = list(stages.warnings), {}
    if added := sorted(set(taken) - set(named)):
        warnings.append(
            notice(
                ("measures",),
                "{measures} is taken too, since a measure that was named needs it",
                measures=added,
            )
        )
    others = [key for key in dossier.measures if key not in taken] if what_ifs else []
    for done, key in enumerate(others, 1):
        try:
            effects[key] = _effect(dossier, taken, stages, [key])
        except DossierError as error:
            if not taken:
                raise dossier.origin.error(
                    *(
                        notice(
                            ("measures", key),
                            "with {measures} in place, {fault}",
                            measures=[key],
                            fault=fault,
                        )
                        for fault in faults_of(error)
                    )
                ) from None
            warnings.append(
                notice(
                    ("measures", key),
                    "this measure is not assessed on top of those taken: {fault}",
                    fault=faults_of(error)[0].message,
                )
            )
        else:
            warnings += effects[key].gap_warnings(("measures", key))
            warnings += _effect_warnings(key, effects[key])
        if progress:
            progress(done, len(others))
    uncertainty = propagate(stages, samples, seed, progress) if samples else None
    warnings += uncertainty.warnings if uncertainty else ()
    return Findings(
        dossier, taken, stages, effects, uncertainty, distinct(dossier.origin.locate(warnings))
    )


def _effect(
    dossier: Dossier,
    taken: tuple[str, ...],
    before: Stages,
    keys: Iterable[str],
    cut_sets: int | None = None,
) -> Effect:
    added = [key for key in with_needed(dossier, keys) if key not in taken]
    after = before
    if added:
        after = run_stages(with_measures(dossier, [*taken, *added]), cut_sets, curves=False)
    return Effect({key: dossier.measures[key] for key in added}, before, after)


def _effect_warnings(key: str, effect: Effect) -> list[Notice]:
    path, dossier = ("measures", key), effect.before.dossier
    if worse := effect.worse_off:
        names = [getattr(dossier, section)[own].name or own for section, own in worse]
        return [notice(path, "this measure raises the individual risk of {people}", people=names)]
    others = [
        (
            s.index and s.index.j0,
            s.human_factor.units,
            s.identification and s.identification.to_dict(),
        )
        for s in (effect.before, effect.after)
    ]
    if effect.before.headline() == effect.after.headline() and others[0] == others[1]:
        return [notice(path, "this measure changes no result: check what it guards or sets")]
    return []
