"""Several facilities side by side, or two revisions of one."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from declare.assessment import run_stages
from declare.batch import Unfinished, UnfinishedError, each
from declare.dossier.base import Name
from declare.formats.load import DOSSIER_SUFFIXES, load
from declare.formats.recognise import is_result
from declare.messages import DossierError, Language, Notice, Progress, faults_of, notice, notice_at
from declare.methods.concordance import integral_index
from declare.strict_json import strict
from declare.studies.revisions import Revision, revision

_CURVE_POINTS = 60  # of an F-N curve, which is all that a chart needs


@dataclass(frozen=True)
class Profile:
    """The little that is kept of each facility."""

    file: str
    name: Name
    code: str | None
    j0: float | None
    scores: Mapping[str, float]
    weights: Mapping[str, float]
    tier: str | None
    hazard_class: int | None
    class_is_settled: bool
    individual_risk: float | None  # the highest, of staff or public
    collective_risk: float | None
    total_loss: float | None
    currency: Name | None
    criteria: str
    verdicts: Mapping[str, str | None]
    social: tuple[tuple[int, float], ...]
    warnings: int
    language: Language
    is_open: bool = False  # some harm is not assessed

    def verdict(self, whose: str) -> str | None:
        """In the terms of its own criteria."""
        return (
            self.verdicts[f"{whose}_level"]
            or self.verdicts[whose]
            or ("open" if self.is_open else None)
        )

    def to_dict(self, language: Language | None) -> dict[str, Any]:
        language = language or self.language
        return {
            "name": self.name.text(language),
            "file": self.file,
            "j0": self.j0,
            "seveso_tier": self.tier,
            "class": self.hazard_class if self.class_is_settled else None,
            "highest_individual_risk": self.individual_risk,
            "collective_risk": self.collective_risk,
            "total_loss": self.total_loss,
            "currency": self.currency and self.currency.text(language),
            "verdicts": {"criteria": self.criteria, **self.verdicts},
            "warning_count": self.warnings,
        }


@dataclass(frozen=True)
class Ranking:
    facilities: tuple[Profile, ...]  # the highest J0 first
    failures: Mapping[str, DossierError]
    weights_from: str | None
    revision: Revision | None
    warnings: tuple[Notice, ...]

    def to_dict(self, language: Language | None = None) -> dict[str, Any]:
        result = {
            "facilities": [own.to_dict(language) for own in self.facilities],
            "failed": [
                {"file": file, "errors": error.text(language or "en").splitlines()}
                for file, error in self.failures.items()
            ],
            "revision": self.revision and self.revision.to_dict(),
            "warnings": [warning.line(language or "en") for warning in self.warnings],
        }
        return dict(strict(result))


def dossier_files(paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """A folder stands for the dossiers in it, but not for our results or Excel's lock files."""
    found = []
    for path in map(Path, paths):
        inside = (
            sorted(
                p
                for p in path.iterdir()
                if p.suffix.lower() in DOSSIER_SUFFIXES
                and p.name[0] not in "~."
                and not is_result(p)
            )
            if path.is_dir()
            else [path]
        )
        if not inside:
            raise DossierError(
                notice_at(str(path), "this folder has no .yaml, .json or .xlsx file")
            )
        found += inside
    return list(dict.fromkeys(found))


def profile(path: Path) -> Profile | DossierError:
    """A bad dossier's error is returned, so that it does not stop the rest."""
    try:
        stages = run_stages(load(path))
    except DossierError as error:
        return error
    facility, risk, stock, index = (
        stages.dossier.facility,
        stages.risk,
        stages.identification,
        stages.index,
    )
    curve = risk.social() if risk.has_harm else np.zeros(0)
    deaths = (
        np.unique(np.geomspace(1, len(curve), _CURVE_POINTS).round().astype(int)).tolist()
        if len(curve)
        else []
    )
    return Profile(
        file=str(path),
        name=facility.name,
        code=facility.code,
        j0=index.j0 if index else None,
        scores=dict(index.scores) if index else {},
        weights=dict(index.weights) if index else {},
        tier=stock.tier if stock else None,
        hazard_class=stock.class_reached if stock else None,
        class_is_settled=stock.class_is_settled if stock else False,
        individual_risk=max((value for _, value in risk.most_exposed.values()), default=None),
        collective_risk=risk.collective,
        total_loss=risk.total_loss,
        currency=facility.currency,
        criteria=stages.judgement.criteria.set,
        verdicts={
            "staff": stages.judgement.grade_of("staff"),
            "public": stages.judgement.grade_of("public"),
            "staff_level": stages.judgement.level_of("staff"),
            "public_level": stages.judgement.level_of("public"),
        },
        social=tuple((count, float(curve[count - 1])) for count in deaths),
        warnings=len(stages.warnings),
        language=stages.dossier.language,
        is_open=bool(stages.judgement.unassessed),
    )


def rank(
    files: Sequence[Path],
    weights_from: Path | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Ranking:
    profiles, failures = [], dict[str, DossierError]()
    for path, found in zip(files, each(profile, files, executor, progress), strict=True):
        if isinstance(found, DossierError):
            failures[str(path)] = found
        elif isinstance(found, Unfinished):
            failures[str(path)] = UnfinishedError(found.at(path))
        else:
            profiles.append(found)
    warnings: list[Notice] = []
    if weights_from:
        profiles = list(_reweighted(profiles, weights_from, warnings))
    elif (
        len(
            {
                tuple(sorted((f, round(g, 9)) for f, g in own.weights.items()))
                for own in profiles
                if own.weights
            }
        )
        > 1
    ):
        warnings.append(
            notice(
                ("experts",),
                "the J0 values rest on different factors or weights, so their order is not a "
                "like-for-like one: --weights-from DOSSIER puts all on one set",
            )
        )
    if (
        len(
            {
                own.currency and own.currency.text("en").casefold()
                for own in profiles
                if own.total_loss is not None
            }
        )
        > 1
    ):
        warnings.append(
            notice(
                ("facility", "currency"),
                "the losses are in different currencies, and are neither converted nor added",
            )
        )
    if len({own.criteria for own in profiles}) > 1:
        warnings.append(notice(("criteria",), "the verdicts rest on different criteria"))
    if doubted := [own.file for own in profiles if own.warnings]:
        warnings.append(
            notice(
                (),
                "{files} gave warnings of their own: 'hazdeclare check' lists them",
                files=doubted,
            )
        )
    changes = None
    if len(profiles) == len(files) == 2 and (
        profiles[0].name == profiles[1].name
        or (profiles[0].code and profiles[0].code == profiles[1].code)
    ):
        changes = revision(load(files[0]), load(files[1]))
    profiles.sort(key=lambda own: (own.j0 is None, -(own.j0 or 0.0), -(own.collective_risk or 0.0)))
    return Ranking(
        tuple(profiles),
        failures,
        str(weights_from) if weights_from else None,
        changes,
        tuple(warnings),
    )


def _reweighted(
    profiles: Iterable[Profile], source: Path, warnings: list[Notice]
) -> Iterator[Profile]:
    if isinstance(model := profile(source), DossierError):
        raise DossierError(*faults_of(model))
    if not model.weights:
        raise DossierError(
            notice_at(
                str(source), "this dossier has no weights to take: name one that has 'experts'"
            )
        )
    for own in profiles:
        if own.scores.keys() == model.weights.keys():
            yield replace(
                own,
                weights=model.weights,
                j0=integral_index(
                    [own.scores[f] for f in model.weights], list(model.weights.values())
                ),
            )
        else:
            if own.scores:
                warnings.append(
                    notice_at(
                        own.file,
                        "its factors are not those of the chosen weights, {factors}, so it gets "
                        "no J0",
                        factors=list(model.weights),
                    )
                )
            yield replace(own, j0=None)
