"""The whole dossier."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, PrivateAttr

from declare.dossier.acceptance import Accepted
from declare.dossier.accidents import Accident
from declare.dossier.assumptions import Assumptions
from declare.dossier.base import EMPTY, AnyCase, Flag, Model, Table, Text, about
from declare.dossier.criteria import Criteria
from declare.dossier.enclosures import Building, Bund
from declare.dossier.equipment import Unit
from declare.dossier.events import CommonCause, Event
from declare.dossier.experts import Experts, HumanFactor
from declare.dossier.facility import Facility, NeighbouringSite, Site
from declare.dossier.forecast import ChemicalForecast
from declare.dossier.gates import Gate
from declare.dossier.harm import Harm
from declare.dossier.ignition import IgnitionRule, IgnitionSource
from declare.dossier.measures import Measure
from declare.dossier.narrative import Narrative
from declare.dossier.numbers import read_whole_number
from declare.dossier.origin import Origin
from declare.dossier.people import NamedPoint, Neighbours, Shift, Staff
from declare.dossier.substances import Substance
from declare.dossier.weather import Weather
from declare.messages import Language
from declare.methods.fault_tree import logic

FORMAT = 1


class Dossier(Model):
    """A facility's validated description. Get one from `load`; it cannot be changed."""

    format: Annotated[Literal[1], BeforeValidator(read_whole_number)] = about(
        "Format: the version of the dossier format"
    )
    language: Annotated[Language, AnyCase] = about("Language: of the report", "en")
    outline: Text | None = about(
        "Outline: the document to write, such as ukraine-report; declaration if none is given", None
    )
    facility: Facility = about("Facility: what is declared, and by whom")
    site: Site | None = about("Site: its size and plan", None)
    substances: Table[Substance] = about("Substances: the hazardous stock", EMPTY)
    equipment: Table[Unit] = about("Equipment: the units of the plant", EMPTY)
    bunds: Table[Bund] = about("Bunds: walls that hold the spills of one or more units", EMPTY)
    buildings: Table[Building] = about("Buildings: that hold units or shelter people", EMPTY)
    staff: Table[Staff] = about("Staff: who works where", EMPTY)
    shifts: Table[Shift] = about("Shifts: crews that are never there together", EMPTY)
    population: Table[Neighbours] = about("Population: the people beyond the fence", EMPTY)
    neighbouring_sites: Table[NeighbouringSite] = about(
        "Neighbouring sites: that could start or worsen an accident here", EMPTY
    )
    points: Table[NamedPoint] = about(
        "Points: places at which to give the location risk and its sources", EMPTY
    )
    weather: Weather | None = about("Weather: for the computed zones", None)
    ignition: Annotated[IgnitionRule, AnyCase] = about(
        "Ignition: by the Purple Book, where every cloud ignites, or by the rate of the leak",
        "purple_book",
    )
    ignition_sources: Table[IgnitionSource] = about(
        "Ignition sources: what can light a cloud; if any is given, they set late ignition", EMPTY
    )
    domino: Flag = about(
        "Domino effects: yes to add the units that fires and blasts destroy to the risk", False
    )
    events: Table[Event] = about("Events: the basic events of the fault trees", EMPTY)
    gates: Table[Gate] = about("Gates: the logic of the fault trees", EMPTY)
    common_causes: Table[CommonCause] = about(
        "Common causes: groups of events that can fail together", EMPTY
    )
    accidents: Table[Accident] = about("Accidents: what can happen, and how often", EMPTY)
    experts: Experts | None = about("Experts: scores and weights for the index J0", None)
    human_factor: HumanFactor | None = about(
        "Human factor: settings of the safety coefficients", None
    )
    measures: Table[Measure] = about("Measures: what could lower the risk", EMPTY)
    criteria: Criteria | None = about(
        "Criteria: that the risk is judged by; Ukraine's if none are given", None
    )
    probits: Annotated[Literal["purple_book", "lees"], AnyCase] = about(
        "Toxic probits: the Purple Book's or Lees's", "purple_book"
    )
    blast: Annotated[Literal["purple_book", "probit"], AnyCase] = about(
        "Blast harm: the Purple Book's thresholds or HSE's probit", "purple_book"
    )
    chemical_forecast: ChemicalForecast | None = about(
        "Chemical forecast: its conditions, by order 1000; the long-term case if none are given",
        None,
    )
    harm: Harm | None = about("Harm: the levels of the zones of injury and damage", None)
    assumptions: Assumptions = about("Assumptions: figures in place of the shipped defaults", EMPTY)
    narrative: Narrative | None = about(
        "Narrative: the text that only the operator can write", None
    )
    accepted: Accepted = about("Accepted: items of the author's checklist, by their ids", EMPTY)

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def origin(self) -> Origin:
        return self._origin

    @cached_property
    def logic(self) -> Mapping[str, logic.Gate]:
        return {key: gate.logic for key, gate in self.gates.items()}

    def changed(self, **sections: Any) -> "Dossier":
        """The same dossier with some sections replaced by ones that are already valid."""
        kept = {key: getattr(self, key) for key in self.model_fields_set}
        other = Dossier.model_construct(**kept | sections)
        other._origin = self._origin
        return other

    def read_from(self, origin: Origin) -> "Dossier":
        other = self.changed()
        other._origin = origin
        return other
