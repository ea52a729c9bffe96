"""The public API: thin, frozen views of the results, so that the insides stay free to change."""

import datetime
import math
import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from declare.dossier.model import Dossier as Dossier
from declare.formats.load import load as load
from declare.messages import DossierError as DossierError
from declare.messages import Language
from declare.studies import comparison, portfolio
from declare.studies.what_if import Findings, study

FileName = str | os.PathLike[str]


@dataclass(frozen=True)
class Assessment:
    """What `assess` gives. A risk is None where the dossier says nothing of harm."""

    _findings: Findings = field(repr=False)

    @property
    def probabilities(self) -> Mapping[str, float]:
        """Of each accident, by id."""
        return {key: result.probability for key, result in self._findings.stages.accidents.items()}

    @property
    def frequencies(self) -> Mapping[str, float]:
        """Of each accident, a year."""
        return {key: result.frequency for key, result in self._findings.stages.accidents.items()}

    @property
    def individual_risks(self) -> Mapping[str, float | None]:
        """Of one person of each staff entry, a year."""
        stages = self._findings.stages
        return {key: stages.risk.individual("staff", key) for key in stages.dossier.staff}

    @property
    def collective_risk(self) -> float | None:
        """Expected deaths a year."""
        return self._findings.stages.risk.collective

    @property
    def j0(self) -> float | None:
        index = self._findings.stages.index
        return index.j0 if index else None

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.line() for warning in self._findings.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The whole result, as `hazdeclare assess --json` prints it."""
        return self._findings.to_dict()


@dataclass(frozen=True)
class Proposal:
    """What `optimise` gives."""

    _proposal: portfolio.Proposal = field(repr=False)

    @property
    def chosen(self) -> tuple[str, ...]:
        return tuple(self._proposal.chosen.measures)

    @property
    def cost(self) -> float:
        return self._proposal.chosen.cost or 0.0

    @property
    def collective_risk(self) -> float | None:
        """With the chosen measures in place."""
        return self._proposal.chosen.after.risk.collective

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.line() for warning in self._proposal.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The whole result, as `hazdeclare optimise --json` prints it."""
        return self._proposal.to_dict()


@dataclass(frozen=True)
class Comparison:
    """What `compare` gives."""

    _ranking: comparison.Ranking = field(repr=False)

    @property
    def failures(self) -> Mapping[str, DossierError]:
        """The dossiers that could not be assessed, by file."""
        return dict(self._ranking.failures)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.line() for warning in self._ranking.warnings)

    def to_dict(self) -> dict[str, Any]:
        """The whole result, as `hazdeclare compare --json` prints it."""
        return self._ranking.to_dict()


def assess(
    dossier: Dossier, *, measures: Iterable[str] = (), samples: int = 0, seed: int = 0
) -> Assessment:
    """Run every stage, with `measures` in place. `samples` above 0 adds the uncertainty."""
    if samples < 0 or seed < 0:
        raise ValueError("samples and seed cannot be negative")
    return Assessment(study(dossier, _several(measures), samples=samples, seed=seed))


def optimise(
    dossier: Dossier,
    *,
    budget: float | None = None,
    goal: Literal["risk", "loss", "tolerable"] = "risk",
    measures: Iterable[str] = (),
) -> Proposal:
    """The best set of the dossier's measures within the budget, on top of `measures`."""
    if goal not in ("risk", "loss", "tolerable") or (
        budget is not None and not 0 <= budget < math.inf
    ):
        raise ValueError(
            "goal is 'risk', 'loss' or 'tolerable', and budget is a finite number from 0"
        )
    return Proposal(portfolio.propose(study(dossier, _several(measures)), budget, goal))


def compare(
    paths: Iterable[FileName],
    *,
    weights_from: FileName | None = None,
    executor: Executor | None = None,
) -> Comparison:
    """Rank dossier files, or folders of them.

    An executor's workers must be able to read the files.
    """
    files = comparison.dossier_files(_several(paths))
    return Comparison(
        comparison.rank(files, Path(weights_from) if weights_from else None, executor)
    )


def write_report(
    result: Assessment | Proposal | Comparison,
    path: FileName,
    *,
    language: Language | None = None,
    outline: str | None = None,
    templates: FileName | None = None,
    date: datetime.date | None = None,
    checklist: bool = False,
) -> None:
    """Write a .pdf, .html or .docx, whole or not at all; with `checklist`, the author's beside it.

    With no `outline` it is the dossier's, or else "declaration".
    Raises `OSError` if it cannot be written, or if it would replace an input or a read-only file.
    """
    from declare.formats.outputs import check_outputs
    from declare.report.checklist.text import write_beside
    from declare.report.template_files import template_files
    from declare.report.wishes import DOCUMENTS, Wishes
    from declare.report.write import write

    if language not in (None, "en", "uk"):
        raise ValueError("language is 'en' or 'uk'")
    inner = (
        result._findings
        if isinstance(result, Assessment)
        else result._proposal
        if isinstance(result, Proposal)
        else result._ranking
    )
    wishes = Wishes(language, date, outline, Path(templates) if templates else None)
    check_outputs([Path(path)], DOCUMENTS, _dossiers(inner), read=template_files(wishes.templates))
    document = write(inner, [Path(path)], wishes)
    if checklist and document.checklist and isinstance(inner, Findings):
        origin = inner.original.origin
        write_beside(Path(path), document.checklist, origin, document.language)


def _dossiers(result: Findings | portfolio.Proposal | comparison.Ranking) -> list[Path]:
    if isinstance(result, comparison.Ranking):
        files = [*(own.file for own in result.facilities), *result.failures, result.weights_from]
    else:
        files = [(result if isinstance(result, Findings) else result.findings).original.origin.file]
    return [Path(file) for file in files if file]


def _several(items: Any) -> list[Any]:
    """One id or path stands for a list of one, not for its letters."""
    return [items] if isinstance(items, str | os.PathLike) else list(items)
