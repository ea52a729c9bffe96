"""The levels at which zones of injury and damage are drawn."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    Entry,
    Flag,
    Model,
    Positive,
    SubstanceId,
    Table,
    about,
)


class HarmLevel(Entry):
    overpressure_kpa: Positive | None = about("Overpressure, kPa: of a blast", None)
    heat_kw_m2: Positive | None = about("Heat flux, kW/m²: of a fire", None)
    heat_dose_kj_m2: Positive | None = about("Heat dose, kJ/m²: of a fireball", None)
    toxic: Annotated[Literal["aegl-1", "aegl-2", "aegl-3", "idlh"], AnyCase] | None = about(
        "Toxic level: a shipped one, which each substance has its own figure for", None
    )
    ppm: Annotated[Positive, Field(le=1e6)] | None = about(
        "Concentration, ppm: of one substance", None
    )
    substance: SubstanceId | None = about(
        "Substance: the id of the one that the level is for", None
    )
    minutes: Annotated[Positive, Field(le=30)] = about(
        "Averaging time, min: of that concentration", 30.0
    )
    injures: Flag = about(
        "Injures: yes counts all who survive in a zone of blast or poison as injured", False
    )

    @model_validator(mode="after")
    def _one_quantity(self) -> Self:
        self.one_of("overpressure_kpa", "heat_kw_m2", "heat_dose_kj_m2", "toxic", "ppm")
        self.only_with("ppm", "substance")
        self.only_with("substance", "ppm", "toxic")
        self.only_with("minutes", "ppm")
        if self.injures:
            self.only_with("injures", "overpressure_kpa", "toxic", "ppm")
        return self


class Harm(Model):
    set: Annotated[Literal["ukraine", "general"], AnyCase] | None = about(
        "Set: the shipped levels; Ukraine's with its criteria, and otherwise the general ones", None
    )
    minimum_wage: Positive | None = about(
        "Minimum wage: a month's, in the money of the losses, for the level of emergency", None
    )
    levels: Table[HarmLevel] = about(
        "Levels of harm: each kind that is given replaces the set's levels of that kind", EMPTY
    )
