"""Each risk figure against the chosen criteria. Workers and the public are judged apart."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np

from declare.data import rows
from declare.dossier.criteria import Criteria, CriteriaSet, Levels, SocialLevels
from declare.messages import Notice, dotted_path, notice, rounded
from declare.methods.chance import Floats
from declare.stages.risk.outcomes import SMALLEST_FREQUENCY, RiskResult

Measure = Literal["worker", "workplace", "public", "location", "societal"]
Grade = Literal["negligible", "tolerable", "intolerable"]
GRADES: tuple[Grade, ...] = ("negligible", "tolerable", "intolerable")
# Order 627, item 10.
Level = Literal["absolutely_acceptable", "acceptable", "conditionally_acceptable", "unacceptable"]
LEVELS: tuple[Level, ...] = get_args(Level)
Side = Literal["staff", "public"]
_MEASURES: tuple[Measure, ...] = ("worker", "workplace", "public", "location", "societal")
# Beside a person's own risk: the location risk where they are, and what else judges their side.
_SIDES: Mapping[Measure, tuple[Measure, ...]] = {
    "worker": ("workplace",),
    "public": ("location", "societal"),
}
_ON_THE_LIMIT = 1 + 1e-12  # a figure that equals its limit on paper does not pass it


@dataclass(frozen=True)
class Rule:
    levels: Levels
    status: str  # of the shipped row, or "own"
    source: str
    binding: bool = True  # False where it is shown only for information
    borrowed: bool = False  # the criteria have no level for this figure, so another stands in

    @property
    def unverified(self) -> bool:
        return self.status not in ("verified", "own")

    def social_line(self, deaths: Floats, level: float) -> Floats:
        """The limit of F(N) at each N; infinite where the rule says nothing."""
        levels = self.levels
        if not isinstance(levels, SocialLevels):
            raise TypeError("only a social rule has a line")
        if levels.slope is None:
            line = np.where(deaths == levels.deaths, level, np.inf)
        else:
            line = np.where(
                deaths >= levels.deaths, level * (deaths / levels.deaths) ** levels.slope, np.inf
            )
        return np.where(deaths > levels.cutoff, SMALLEST_FREQUENCY, line) if levels.cutoff else line


@dataclass(frozen=True)
class Verdict:
    measure: Measure
    subject: str  # an id; for social risk, "staff" or "public"
    rule: Rule
    binding: bool
    value: float
    limit: float
    negligible: float | None
    deaths: int | None  # the N at which the F-N curve comes nearest to its limit
    grade: Grade
    per_limit: Floats  # frequencies times this, where it passes 1, are intolerable
    level: Level  # finer than the grade only where the rule has four levels
    is_open: bool = False  # some harm is not assessed, and the figure is only its least

    @property
    def settled(self) -> Grade | None:
        return None if self.is_open and self.grade != "intolerable" else self.grade

    @property
    def conditional(self) -> float | None:
        """The middle level; for social risk, at the same N as the limit."""
        levels = self.rule.levels
        return levels.conditional and levels.conditional * (self.limit / levels.intolerable)

    @property
    def settled_level(self) -> Level | None:
        return self.level if self.settled and self.rule.levels.conditional else None

    @property
    def word(self) -> str:
        """In the terms of its own rule."""
        return self.settled_level or self.settled or "open"

    def ratio(self, frequencies: Floats) -> Floats:
        """The figure over its limit, for each row of outcome frequencies."""
        return np.asarray((frequencies @ self.per_limit).max(axis=-1, initial=0.0) / _ON_THE_LIMIT)

    def to_dict(self) -> dict[str, Any]:
        keys = ("measure", "subject", "value", "limit", "deaths", "binding")
        return {key: getattr(self, key) for key in keys} | {
            "verdict": self.settled,
            "level": self.settled_level,
            "status": self.rule.status,
        }


@dataclass(frozen=True)
class Judgement:
    criteria: Criteria
    rules: Mapping[Measure, Rule]
    verdicts: tuple[Verdict, ...]
    unassessed: tuple[Notice, ...] = ()  # harm that no figure holds, which leaves verdicts open

    @property
    def binding(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.binding]

    @property
    def fails(self) -> bool:
        return any(verdict.grade == "intolerable" for verdict in self.binding)

    def leading(self, most: int) -> list[Verdict]:
        """In their order; where there are too many, the binding ones nearest to their limits."""
        kept = sorted(self.verdicts, key=lambda own: (not own.binding, -own.value / own.limit))[
            :most
        ]
        return [verdict for verdict in self.verdicts if any(verdict is own for own in kept)]

    def _binding_on(self, whose: Side) -> list[Verdict]:
        staff = whose == "staff"
        return [own for own in self.binding if (own.measure in ("worker", "workplace")) == staff]

    def grade_of(self, whose: Side) -> Grade | None:
        """The worst of the binding verdicts; None where there is none, or it is open."""
        grades = [own.grade for own in self._binding_on(whose)]
        worst = max(grades, key=GRADES.index, default=None)
        return None if self.unassessed and worst != "intolerable" else worst

    def level_of(self, whose: Side) -> Level | None:
        """The same in four levels; None too where no rule of that side has four."""
        verdicts = self._binding_on(whose)
        if not (self.grade_of(whose) and any(own.rule.levels.conditional for own in verdicts)):
            return None
        return max((own.level for own in verdicts), key=LEVELS.index)

    def word_for(self, whose: Side) -> str | None:
        """The verdict in the criteria's own terms."""
        return self.level_of(whose) or self.grade_of(whose)

    @property
    def warnings(self) -> Iterator[Notice]:
        for gap in self.unassessed:
            yield notice(
                gap.path, "{fault}. Until then the verdict is left open", fault=gap.message
            )
        for own in self.verdicts:
            if own.rule.borrowed and not own.binding and own.grade == "intolerable":
                yield notice(
                    ("staff" if own.measure == "worker" else "population", own.subject),
                    "the criteria give no verdict on this person, but their risk of {risk} a year "
                    "is above the British limit of {limit}: give a level for '{measure}' under "
                    "'criteria'",
                    risk=rounded(own.value),
                    limit=own.limit,
                    measure=own.measure,
                )

    def to_dict(self) -> dict[str, Any]:
        return {
            "criteria": self.criteria.set,
            "staff": self.grade_of("staff"),
            "public": self.grade_of("public"),
            "staff_level": self.level_of("staff"),
            "public_level": self.level_of("public"),
            "open": [dotted_path(own.path) for own in self.unassessed],
            "figures": [verdict.to_dict() for verdict in self.verdicts],
        }


def judge(risk: RiskResult, unassessed: tuple[Notice, ...] = ()) -> Judgement:
    criteria = risk.dossier.criteria or Criteria(set="ukraine")
    rules = _shipped_rules(criteria.set)
    rules |= {
        measure: Rule(levels, "own", "")
        for measure in _MEASURES
        if (levels := getattr(criteria, measure))
    }
    for person, (place, *others) in _SIDES.items():
        if person not in rules:
            # A verdict on a side must answer for each person's own risk too.
            judged = any(measure in rules for measure in (place, *others))
            rule = rules.get(place) or _shipped_rules("uk")[person]
            rules[person] = replace(rule, binding=judged, borrowed=True)
    found = _verdicts(risk, rules) if risk.has_harm else ()
    verdicts = tuple(replace(own, is_open=bool(unassessed)) for own in found)
    return Judgement(criteria, rules, verdicts, unassessed)


def _shipped_rules(name: CriteriaSet) -> dict[Measure, Rule]:
    rules = {}
    for measure in _MEASURES:
        if found := [
            row for row in rows("risk_criteria") if (row["set"], row["measure"]) == (name, measure)
        ]:
            levels = {row["level"]: row["frequency"] for row in found}
            line = {key: found[0][key] for key in ("deaths", "slope", "cutoff") if found[0][key]}
            rules[measure] = Rule(
                (SocialLevels if line else Levels).model_validate(levels | line),
                found[0]["status"],
                found[0]["source"],
            )
    return rules


def _verdicts(risk: RiskResult, rules: Mapping[Measure, Rule]) -> Iterator[Verdict]:
    staff = [key for key, person in risk.dossier.staff.items() if person.count]
    public = (
        [key for key, people in risk.dossier.population.items() if people.count]
        if risk.has_zones
        else []
    )
    tables: dict[Measure, dict[str, Floats]] = {
        "worker": {key: risk.table("death", "staff", key) for key in staff},
        "workplace": {
            key: risk.table("unprotected", "workplace", key) for key in staff if risk.has_zones
        },
        "public": {key: risk.table("death", "dwelling", key) for key in public},
        "location": {key: risk.table("unprotected", "dwelling", key) for key in public},
        "societal": {
            whose: getattr(risk.death_counts, whose)
            for whose, keys in (("public", public), ("staff", staff))
            if keys
        },
    }
    for measure, subjects in tables.items():
        for subject, table in subjects.items() if measure in rules else ():
            yield _verdict(measure, subject, rules[measure], table, risk.frequencies)


def _verdict(
    measure: Measure, subject: str, rule: Rule, table: Floats, frequencies: Floats
) -> Verdict:
    levels = rule.levels
    if isinstance(levels, SocialLevels):
        table = np.pad(table, ((0, 0), (0, max(0, levels.deaths - table.shape[1]))))
    deaths = np.arange(1.0, table.shape[1] + 1)

    def line(level: float) -> Floats:
        return (
            rule.social_line(deaths, level)
            if measure == "societal"
            else np.full(len(deaths), level)
        )

    values, limits = frequencies @ table, line(levels.intolerable)
    judged = np.flatnonzero(np.isfinite(limits))
    nearest = int(judged[(values / limits)[judged].argmax()])
    grade: Grade = "tolerable"
    level: Level = "acceptable"
    if values[nearest] > limits[nearest] * _ON_THE_LIMIT:
        grade, level = "intolerable", "unacceptable"
    elif levels.negligible and (values <= line(levels.negligible) * _ON_THE_LIMIT).all():
        grade, level = "negligible", "absolutely_acceptable"
    elif levels.conditional and (values > line(levels.conditional) * _ON_THE_LIMIT).any():
        level = "conditionally_acceptable"
    # The social criteria are for people who did not choose the hazard.
    binding = rule.binding and (measure, subject) != ("societal", "staff")
    count = nearest + 1 if measure == "societal" else None
    return Verdict(
        measure,
        subject,
        rule,
        binding,
        float(values[nearest]),
        float(limits[nearest]),
        levels.negligible and float(line(levels.negligible)[nearest]),
        count,
        grade,
        table[:, judged] / limits[judged],
        level,
    )
