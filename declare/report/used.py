"""The defaults and substance figures that an assessment used, and where each is from."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from declare.assessment import Stages
from declare.dossier.assumptions import default_rows
from declare.dossier.base import Name
from declare.dossier.substances import Properties
from declare.formats.tables.layout import describe
from declare.messages import KeyPath, Message
from declare.methods.fluids import ZERO_CELSIUS
from declare.report.words import WORDS
from declare.stages.consequences.materials import Material

_LIBRARIES = ("CoolProp", "chemicals")


class Default(NamedTuple):
    key: str
    value: float
    is_own: bool


class SubstanceFigure(NamedTuple):
    path: KeyPath  # below the substance
    title: Message | Name
    value: Any
    source: tuple[str, ...]  # where it is from, and how it was got
    is_sure: bool  # it is verified, or the dossier's own


def used_defaults(stages: Stages) -> list[Default]:
    """Less those that were read only because they come in a set."""
    releases, own = stages.leaks.releases.values(), stages.dossier.assumptions
    flows = [release.contents.liquid for release in releases if release.seconds]
    pools = any(release.pool_mass for release in releases)
    matters = {
        "liquid_discharge": any(flows),
        "gas_discharge": not all(flows),
        "pool_depth": pools,
        "longest_release": pools or bool(flows),
        "leak_error_factor": "leak_error_factor" in own,
        "day_share": stages.risk.has_zones or any(s.period for s in stages.dossier.shifts.values()),
    }
    return [
        Default(key, value, key in own or value != float(row["value"]))
        for key, row in default_rows().items()
        if (value := stages.defaults.get(key)) is not None and matters.get(key, True)
    ]


def used_materials(stages: Stages) -> list[Material]:
    return list({own.material.key: own.material for own in stages.leaks.holdings.values()}.values())


def substance_figures(material: Material) -> Iterator[SubstanceFigure]:
    def figure(path: KeyPath, title: Message | Name, value: Any, key: str = "") -> SubstanceFigure:
        source = material.source_of(key or str(path[-1]))
        checked = material.shipped is not None and material.shipped["status"] == "verified"
        is_sure = source[-1] in ("own", "verified") or (checked and source[-1] in _LIBRARIES)
        return SubstanceFigure(path, title, value, source, is_sure)

    if material.concentration:
        yield figure(("concentration",), Message("Share by mass in water"), material.concentration)
    if material.concentration and (residue := material.fluid.residue):
        yield figure(
            ("concentration",),
            Message("Partial pressure over the solution at 20 °C, kPa"),
            float(f"{residue.first_pressure(ZERO_CELSIUS + 20) / 1000:.3g}"),
            "partial_pressure",
        )
    elif material.butane_share is not None:
        yield figure(("butane_share",), Message("Share of butane by mass"), material.butane_share)
    for key, value in material.properties.items():
        if key == "low_reactivity" and not material.fluid.flammable_limit:
            continue
        about = str(Properties.model_fields[key].description)
        title = Name(en=describe(about, "en")[0], uk=describe(about, "uk")[0])
        yield figure(("properties", key), title, value)
    if probit := material.fluid.probit:
        unit = "ppm" if probit.in_ppm else WORDS["mg/m3"]
        yield figure(
            ("probit",),
            Message("Probit a; b; n, for C in {unit}", unit=unit),
            [probit.a, probit.b, probit.n],
        )
