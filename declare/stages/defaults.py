"""The default figures, with a record of those that an assessment has used."""

from collections.abc import Mapping
from dataclasses import fields

from declare.dossier.assumptions import default_rows
from declare.dossier.base import FrozenTable
from declare.dossier.model import Dossier
from declare.effects.effect import Effect
from declare.methods.consequences.release import Release
from declare.methods.consequences.settings import Outflow


class Defaults:
    def __init__(self, dossier: Dossier) -> None:
        self._dossier = dossier
        self.used: dict[str, float] = {}

    def __getitem__(self, key: str) -> float:
        self.used[key] = self._dossier.assumptions.get(key, float(default_rows()[key]["value"]))
        return self.used[key]

    def outflow(self) -> Outflow:
        return Outflow(**{field.name: self[field.name] for field in fields(Outflow)})

    def settings(self, effect: Effect, release: Release) -> Mapping[str, float]:
        """Those that the effect reads."""
        own = {**self._dossier.assumptions, "blast_probit": float(self._dossier.blast == "probit")}
        keys = effect.settings(release, own)
        return FrozenTable({key: self[key] if key in default_rows() else own[key] for key in keys})
