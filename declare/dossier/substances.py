"""The hazardous substances."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from declare.data import rows
from declare.dossier.base import (
    AnyCase,
    Count,
    Distinct,
    Entry,
    Flag,
    Model,
    NonNegative,
    Number,
    Positive,
    Probability,
    Text,
    about,
)
from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import lookalike
from declare.messages import Message

Celsius = Annotated[Number, Field(gt=-273.15, le=2000)]
# The properties that no zone can be computed without.
NEEDED = (
    "molar_mass_g_mol",
    "boiling_c",
    "latent_heat_kj_kg",
    "liquid_density_kg_m3",
    "liquid_heat_capacity_kj_kg_k",
    "heat_capacity_ratio",
)


def _checked_cas(number: str) -> str:
    from stdnum import casrn

    number = re.sub("[‐‑–—−]", "-", number)
    if not casrn.is_valid(number):
        raise RefusalError(
            "'{value}' is not a CAS number, or its check digit is wrong: copy it from the safety "
            "data sheet, as 7664-41-7",
            value=number,
        )
    return str(casrn.validate(number))


def _known_category(code: str) -> str:
    codes = {row["code"].casefold(): row["code"] for row in rows("seveso3_categories")}
    if code.casefold() not in codes:
        raise RefusalError(
            "'{value}' is not a choice here: {cure}",
            value=code,
            cure=lookalike(code.upper(), codes.values())
            or Message("use one of {names}", names=" ".join(codes.values())),
        )
    return codes[code.casefold()]


class Probit(Model):
    a: Number = about("Probit a: in Y = a + b ln(Cⁿ t), with t in minutes")
    b: Positive = about("Probit b: in the same")
    n: Annotated[Positive, Field(le=10)] = about("Probit n: in the same")
    unit: Annotated[Literal["mg/m3", "ppm"], AnyCase] = about("Probit unit: of the concentration C")


class Properties(Model):
    """Each replaces the shipped one."""

    molar_mass_g_mol: Annotated[Positive, Field(ge=1, le=2000)] | None = about(
        "Molar mass, g/mol: of the substance", None
    )
    boiling_c: Celsius | None = about("Boiling point, °C: at one atmosphere", None)
    latent_heat_kj_kg: Annotated[Positive, Field(ge=10, le=10_000)] | None = about(
        "Latent heat, kJ/kg: of boiling at that point", None
    )
    liquid_density_kg_m3: Annotated[Positive, Field(ge=50, le=20_000)] | None = about(
        "Liquid density, kg/m³: as stored", None
    )
    liquid_heat_capacity_kj_kg_k: Annotated[Positive, Field(le=50)] | None = about(
        "Liquid heat capacity, kJ/(kg·K): between boiling and storage", None
    )
    heat_capacity_ratio: Annotated[Positive, Field(gt=1, le=2)] | None = about(
        "Heat capacity ratio: cp/cv of the gas", None
    )
    critical_c: Celsius | None = about(
        "Critical temperature, °C: above it there is no liquid", None
    )
    critical_bara: Annotated[Positive, Field(gt=1.1, le=1000)] | None = about(
        "Critical pressure, bar absolute: for the vapour pressure", None
    )
    combustion_heat_mj_kg: Annotated[Positive, Field(le=150)] | None = about(
        "Heat of combustion, MJ/kg: the net value", None
    )
    lower_flammable_limit: Annotated[Probability, Field(gt=0, lt=0.5)] | None = about(
        "Lower flammable limit: a share by volume", None
    )
    upper_flammable_limit: Annotated[Probability, Field(gt=0)] | None = about(
        "Upper flammable limit: a share by volume; richer gas adds nothing to a blast", None
    )
    low_reactivity: Flag | None = about(
        "Low reactivity: yes for a gas that is hard to ignite", None
    )
    burning_rate_kg_m2_s: Annotated[Positive, Field(le=1)] | None = about(
        "Burning rate, kg/(m²·s): of a very large pool", None
    )
    extinction_per_m: Positive | None = about(
        "Extinction, 1/m: kβ, which slows the burning of a small pool", None
    )
    soot_share: Probability | None = about("Soot share: of a pool flame that smoke hides", None)
    flash_point_c: Celsius | None = about("Flash point, °C: in a closed cup", None)


class Substance(Entry):
    tonnes: NonNegative | None = about(
        "Stock, t: the most that is or may be present; what the equipment holds if none is given",
        None,
    )
    cas: Annotated[Text, AfterValidator(_checked_cas)] | None = about(
        "CAS number: identifies it in the shipped tables", None
    )
    entry: Annotated[Count, Field(ge=1, le=48)] | None = about(
        "Entry: its number in Seveso's list of named substances", None
    )
    categories: (
        Annotated[tuple[Annotated[Text, AfterValidator(_known_category)], ...], Distinct] | None
    ) = about(
        "Categories: of Seveso's Annex I, such as H2 or P5c; they replace the shipped ones", None
    )
    isolated: Flag = about(
        "Isolated: yes if it cannot start an accident elsewhere, so that 2 % of a threshold or "
        "less is left out",
        False,
    )
    class_tonnes: Annotated[tuple[Positive, ...], Field(min_length=3, max_length=3)] | None = about(
        "Ukrainian thresholds, t: for classes 1, 2 and 3", None
    )
    properties: Properties | None = about(
        "Properties: physical data, for a substance that is not shipped or to replace shipped ones",
        None,
    )
    probit: Probit | None = about("Probit: of death by poisoning", None)
    concentration: Annotated[Probability, Field(ge=0.001)] | None = about(
        "Concentration: the share by mass in water", None
    )
    butane_share: Probability | None = about(
        "Butane share: of LPG, by mass; 0.4 if none is given", None
    )
    tnt_equivalent: Annotated[Positive, Field(le=3)] | None = about(
        "TNT equivalent: kg of TNT for each kg that detonates", None
    )

    @property
    def is_described(self) -> bool:
        """Whether it has all the properties that a fluid needs."""
        return bool(self.properties and self.properties.plain().keys() >= set(NEEDED))

    @model_validator(mode="after")
    def _classes_fall(self) -> Self:
        if self.class_tonnes and list(self.class_tonnes) != sorted(self.class_tonnes, reverse=True):
            raise RefusalError(
                "class 1 has the highest threshold: list them from class 1 to class 3",
                below=("class_tonnes",),
            )
        return self
