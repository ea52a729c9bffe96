"""The default figures, with a record of those that an assessment has used."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from declare.dossier.assumptions import default_rows
from declare.dossier.base import FrozenTable
from declare.dossier.equipment import Congestion
from declare.dossier.model import Dossier
from declare.effects.effect import Effect
from declare.messages import Message, Notice, notice
from declare.methods.sources.body import Body
from declare.methods.sources.release import Outflow, Release


class Defaults:
    def __init__(self, dossier: Dossier) -> None:
        self._dossier = dossier
        self.used: dict[str, float] = {}

    def __getitem__(self, key: str) -> float:
        own = self._dossier.assumptions.get(key)
        self.used[key] = float(default_rows()[key]["value"]) if own is None else own
        return self.used[key]

    def outflow(self) -> Outflow:
        return Outflow(**{field.name: self[field.name] for field in fields(Outflow)})

    def settings(
        self, effect: Effect[Any, Any], source: Release | Body, congestion: Congestion | None = None
    ) -> Mapping[str, float]:
        """Those that the effect reads, but for any that has no default and is not given."""
        fixed = {"blast_probit": float(self._dossier.blast == "probit")}
        if congestion:
            fixed["congested_volume"] = congestion.volume_m3
            fixed |= {"blast_strength": congestion.strength} if congestion.strength else {}
        given = {**self._dossier.assumptions, **fixed}
        keys = effect.settings(source, given)
        return FrozenTable(
            {
                key: fixed[key] if key in fixed else self[key]
                for key in keys
                if key in given or default_rows()[key]["value"]
            }
        )

    @property
    def warnings(self) -> Iterator[Notice]:
        """Of figures that were set for a model that the dossier's own choices leave out."""
        dossier = self._dossier
        for key, unit in dossier.equipment.items() if "tnt_yield" in self.used else ():
            if unit.congestion:
                yield notice(
                    ("equipment", key, "congestion"),
                    "this has no effect: {reason}",
                    reason=Message("'tnt_yield' takes the place of the multi-energy curves"),
                )
        for key in (key for key in dossier.assumptions if key not in self.used):
            if key in ("tnt_energy", "ground_burst") and "tnt_yield" not in dossier.assumptions:
                cure = Message("a blast follows the multi-energy curves unless 'tnt_yield' is set")
            elif key in ("humidity", "rural_roughness", "urban_roughness"):
                if not (dossier.weather and dossier.weather.given(key.rpartition("_")[2])):
                    continue
                cure = Message("the 'weather' gives it")
            elif "blast_strength" in key or key == "congested_share":
                if "tnt_yield" not in dossier.assumptions:
                    continue
                cure = Message("'tnt_yield' takes the place of the multi-energy curves")
            elif key == "delayed_ignition" and dossier.ignition_sources:
                cure = Message("the 'ignition_sources' set late ignition")
            elif key.startswith("ignition_" if dossier.ignition == "by_rate" else "by_rate_"):
                cure = Message("it belongs to the other rule of 'ignition'")
            else:
                continue
            yield notice(("assumptions", key), "this has no effect: {reason}", reason=cure)
