"""Which inputs changed between two revisions of a dossier, and what that did."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from declare.assessment import Stages, run_stages
from declare.dossier.model import Dossier
from declare.dossier.paths import replaced
from declare.dossier.validate import validated
from declare.messages import DossierError, KeyPath, dotted_path

_TRIED_ALONE = 30  # changes, each of which costs an assessment
_WORDS = ("name", "source", "narrative", "measures", "language")  # that no figure depends on


class Change(NamedTuple):
    path: KeyPath
    before: Any
    after: Any
    alone: float | None  # what it alone adds to the collective risk; None if it cannot stand alone


@dataclass(frozen=True)
class Revision:
    dossiers: tuple[Dossier, Dossier]
    changes: tuple[Change, ...]
    results: Mapping[KeyPath, tuple[Any, Any]]  # the figures that differ, before and after

    def to_dict(self) -> dict[str, Any]:
        return {
            "before": self.dossiers[0].origin.file,
            "after": self.dossiers[1].origin.file,
            "inputs": [
                {
                    "path": dotted_path(c.path),
                    "before": c.before,
                    "after": c.after,
                    "collective_risk_change": c.alone,
                }
                for c in self.changes
            ],
            "results": [
                {"path": dotted_path(path), "before": old, "after": new}
                for path, (old, new) in self.results.items()
            ],
        }


def revision(old: Dossier, new: Dossier) -> Revision:
    before, after, data = run_stages(old), run_stages(new), old.plain()
    changes, tried = [], 0
    for path, was, now in differences(data, new.plain()):
        if path[0] == "accepted":
            continue
        alone = None
        if path[0] in _WORDS or set(path[1:]) & {"name", "source"}:
            alone = 0.0
        elif (tried := tried + 1) <= _TRIED_ALONE and before.risk.collective is not None:
            try:
                alone = (
                    run_stages(validated(replaced(data, path, now), old.origin)).risk.collective
                    or 0.0
                ) - before.risk.collective
            except DossierError:
                alone = None
        changes.append(Change(path, was, now, alone))
    changes.sort(key=lambda change: -abs(change.alone or 0.0))
    results = {
        path: (was, now)
        for path, was, now in differences(_figures(before), _figures(after), into_new=True)
    }
    return Revision((before.dossier, after.dossier), tuple(changes), results)


def differences(
    old: Any, new: Any, path: KeyPath = (), *, into_new: bool = False
) -> Iterator[tuple[KeyPath, Any, Any]]:
    """An entry that one side lacks is one difference, unless it is gone `into_new`."""
    both: list[Any] = [{} if side is None and into_new else side for side in (old, new)]
    if all(isinstance(side, dict) for side in both):
        for key in dict.fromkeys([*both[0], *both[1]]):
            yield from differences(
                both[0].get(key), both[1].get(key), (*path, key), into_new=into_new
            )
    elif all(
        isinstance(side, list) and side and isinstance(side[0], dict) for side in both
    ) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, (*path, place), into_new=into_new)
    elif old != new:
        yield path, old, new


def _figures(stages: Stages) -> dict[str, Any]:
    figures = stages.headline()
    return {
        "collective_risk": figures["collective_risk"],
        "total_loss": figures["total_loss"],
        "index": {"j0": stages.index.j0 if stages.index else None},
        **{
            section: {
                key: {"individual_risk": own["individual_risk"]}
                for key, own in figures[section].items()
            }
            for section in ("staff", "population")
        },
        "accidents": {
            key: {"frequency": own["frequency"]} for key, own in figures["accidents"].items()
        },
    }
