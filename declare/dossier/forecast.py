"""The conditions of the forecast by order 1000."""

from typing import Annotated

from pydantic import Field

from declare.dossier.base import EMPTY, AnyCase, Flag, Model, Number, Positive, Table, about
from declare.methods.order_1000.formulas import Stability


class Toxicity(Model):
    limit_mg_m3: Annotated[Positive, Field(ge=1e-6, le=1e5)] = about(
        "Permitted concentration, mg/m³: the highest in the air of a workplace (ГДК)"
    )
    irritant: Flag = about("Irritant: yes for an irritant, no for any other poison", True)


class ChemicalForecast(Model):
    """The defaults are the order's long-term case."""

    terrain_index: Annotated[Number, Field(ge=0.05, le=1.6)] = about(
        "Terrain index: Кр of annex 6 to order 1000; 0.05 is open flat ground", 0.05
    )
    stability: Annotated[Stability, AnyCase] = about(
        "Vertical stability: of the air near the ground", "inversion"
    )
    speed_m_s: Annotated[Number, Field(ge=0, le=40)] = about(
        "Wind speed, m/s: at a height of 1 to 10 m", 1.0
    )
    temperature_c: Annotated[Number, Field(ge=-60, le=60)] = about(
        "Air temperature, °C: for the forecast", 20.0
    )
    chemicals: Table[Toxicity] = about(
        "Forecast substances: those that order 1000 does not list, by their ids", EMPTY
    )
