"""The default figures, with a record of those that an assessment has used."""

from dataclasses import fields

from declare.dossier.assumptions import default_rows
from declare.dossier.model import Dossier
from declare.methods.consequences.settings import Settings


class Defaults:
    def __init__(self, dossier: Dossier) -> None:
        self._dossier = dossier
        self.used: dict[str, float] = {}

    def __getitem__(self, key: str) -> float:
        self.used[key] = self._dossier.assumptions.get(key, float(default_rows()[key]["value"]))
        return self.used[key]

    def settings(self) -> Settings:
        figures = {
            field.name: self[field.name]
            for field in fields(Settings)
            if field.name != "blast_probit"
        }
        return Settings(**figures, blast_probit=self._dossier.blast == "probit")
