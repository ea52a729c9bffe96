"""How a model that several effects share can be out of its range."""

from collections.abc import Iterator

from declare.messages import Message
from declare.methods.atmosphere import Air
from declare.methods.dispersion.cloud import Cloud
from declare.methods.fields import HEAD_HEIGHT
from declare.methods.sources.release import Release

_WIDEST_FREE_POOL = 100.0  # m; a plausibility bound, not a published one
_NEAR_CRITICAL = 0.9  # of the critical temperature
_HIGH_PRESSURE = 200e5  # Pa; real gases depart from the ideal by over a tenth about here
_LONG_RANGE = 5000.0  # m, past which the trials have one reading
_VERY_LIGHT = 0.01  # kg/mol
_ROUGH = 0.1  # m; five times the roughest ground of any trial
_HYDROCARBON_HEAT = (40e6, 51e6)  # J/kg, from benzene to methane

NO_BUND = Message(
    "with no bund the pool spreads over 100 m wide: give its 'bund' or 'bund_area_m2' if "
    "anything would hold it"
)


def of_release(release: Release) -> Iterator[Message]:
    held, critical = release.contents, release.contents.fluid.critical_temperature
    if not (held.bund_area or release.room) and release.pool_diameter > _WIDEST_FREE_POOL:
        yield NO_BUND
    near_critical = critical is not None and held.temperature > _NEAR_CRITICAL * critical
    if near_critical if held.liquid else held.pressure > _HIGH_PRESSURE:
        yield Message(
            "the contents are near their critical point or above 200 bar, where the simple "
            "property model is rough"
        )


def of_cloud(cloud: Cloud, air: Air, harmful: float, reach: float) -> Iterator[Message]:
    """`harmful` is the least volume fraction that counts, and `reach` the zone's length."""
    if reach > _LONG_RANGE:
        yield Message(
            "the cloud is dangerous past 5 km, where few trials test the model. It keeps the "
            "weather unchanged and loses no gas to the ground, so such a distance is rough, and "
            "none is followed past 30 km"
        )
    if air.roughness > _ROUGH:
        yield Message(
            "the cloud model was tested only on smooth ground, and rough ground shortens its "
            "zones: a 'roughness' of 0.03 m is the cautious choice"
        )
    for vapour, track in cloud.parts:
        if not vapour.may_rise and vapour.fluid.molar_mass < _VERY_LIGHT:
            yield Message(
                "the pool's vapour is far lighter than air once it warms, but is kept on the "
                "ground, which overstates its zone"
            )
        if ((track.height - track.depth / 2 > HEAD_HEIGHT) & (track.fraction > harmful)).any():
            yield Message(
                "the cloud passes overhead while it is still dangerous, which no trial tests. A "
                "roof or a building's wake could keep it low, and people above 2 m are not counted"
            )


def of_fuel(release: Release) -> Iterator[Message]:
    lowest, highest = _HYDROCARBON_HEAT
    if not lowest <= release.contents.fluid.combustion_heat <= highest:
        yield Message(
            "the flame's size comes from correlations for hydrocarbons, which this fuel is not"
        )
