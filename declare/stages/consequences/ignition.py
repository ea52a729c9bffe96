"""How likely a release is to ignite, at once or later, and to explode."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.messages import Notice, notice
from declare.methods.fluids import ZERO_CELSIUS
from declare.methods.sources.release import Release
from declare.stages.consequences.contents import air_temperature
from declare.stages.defaults import Defaults

# kg/s if it lasts, kg if it is instant (PB)
_SMALL_RELEASE, _LARGE_RELEASE = ((10.0, 1e3), (100.0, 1e4))
_SMALL_RATE, _LARGE_RATE = 1.0, 50.0  # kg/s (order 404)
_LOW_FLASH_POINT = ZERO_CELSIUS + 28  # K, under which a liquid ignites as a gas does (order 404)


@dataclass(frozen=True)
class Ignition:
    """A figure is looked up only when it is asked for, so that the document lists no other.

    A poison is not let off by a fire that may never come: it has no late ignition, and one
    that is hard to ignite, like ammonia, has none at all.
    """

    release: Release
    unit: Unit
    dossier: Dossier
    defaults: Defaults
    derived_probit: bool = False  # the substance is a fuel first, and a poison only by estimate
    in_fire: bool = False  # a fire has destroyed the unit

    @property
    def direct(self) -> float:
        release, held, fluid = self.release, self.release.contents, self.release.contents.fluid
        if not fluid.flammable_limit:
            return 0.0
        if self.in_fire and not (fluid.probit and fluid.low_reactivity):
            return 1.0
        if self.unit.direct_ignition is not None:
            return self.unit.direct_ignition
        if fluid.probit and fluid.low_reactivity:
            return 0.0
        if self.dossier.ignition == "by_rate":
            return self.by_rate("direct")
        if held.liquid and fluid.boiling >= air_temperature(self.dossier) and not held.flash:
            return self.defaults["ignition_liquid"]
        size, index = (release.first_rate, 0) if release.seconds else (release.mass, 1)
        band = _band(size, _SMALL_RELEASE[index], _LARGE_RELEASE[index])
        return self.defaults[f"ignition_{'low' if fluid.low_reactivity else 'gas'}_{band}"]

    @property
    def _warmest(self) -> float:
        return max(air_temperature(self.dossier), self.release.contents.temperature)

    @property
    def follows_rule(self) -> bool:
        """Whether its cloud can burn, and the unit leaves the chance of that to the dossier."""
        fluid = self.release.contents.fluid
        return (
            self.unit.delayed_ignition is None and not fluid.probit and self._flashes(self._warmest)
        )

    @property
    def late(self) -> float:
        """Where the dossier has no sources of ignition."""
        fluid = self.release.contents.fluid
        if fluid.flammable_limit and self.unit.delayed_ignition is not None:
            return self.unit.delayed_ignition
        if self.derived_probit and not fluid.low_reactivity and self._flashes(self._warmest):
            return self.by_rate("late")  # which leaves most of its clouds to poison
        return self._by_rule("delayed_ignition", "late") if self.follows_rule else 0.0

    @property
    def fireball(self) -> float:
        """A tanker that burns at once always has one (PB), and so has a vessel in a fire."""
        return 1.0 if self.unit.is_tanker or self.in_fire else self.defaults["fireball_share"]

    @property
    def bursts(self) -> bool:
        """Whether a vessel of gas that fails at once harms by its blast, if by nothing else."""
        stated = self.unit.type == "cylinder" or self.unit.burst_barg
        held = self.release.contents
        return bool(
            stated and held.pressure > held.ambient and held.flash and not self.release.seconds
        )

    @property
    def explosion(self) -> float:
        return self._by_rule("explosion_share", "explosion")

    def _by_rule(self, general: str, column: str) -> float:
        by_rate = self.dossier.ignition == "by_rate" and general not in self.dossier.assumptions
        return self.by_rate(column) if by_rate else self.defaults[general]

    def by_rate(self, column: str) -> float:
        release, held = self.release, self.release.contents
        as_gas = held.flash or self._flashes(max(_LOW_FLASH_POINT, held.temperature))
        band = _band(release.first_rate, _SMALL_RATE, _LARGE_RATE) if release.seconds else "instant"
        return self.defaults[f"by_rate_{'gas' if as_gas else 'liquid'}_{band}_{column}"]

    def _flashes(self, temperature: float) -> bool:
        """Whether it is above its flash point, where its vapour reaches the flammable limit."""
        held, limit = self.release.contents, self.release.contents.fluid.flammable_limit
        if limit and held.fluid.flash_point and temperature >= held.fluid.flash_point:
            return True
        return bool(limit and held.fluid.vapour_pressure(temperature) >= limit * held.ambient)


def _band(size: float, small: float, large: float) -> str:
    return "small" if size < small else "medium" if size <= large else "large"


def rule_warnings(
    dossier: Dossier,
    ignitions: Mapping[str, Ignition],
    by_sources: Mapping[str, float],
    defaults: Defaults,
) -> Iterator[Notice]:
    """`by_sources` has the chances of late ignition that the site's sources give."""
    unlisted = Defaults(dossier)  # so that a figure that is only compared is not listed as used
    if rarely := [
        key
        for key, chance in by_sources.items()
        if 0 < chance < replace(ignitions[key], defaults=unlisted).by_rate("late")
    ]:
        yield notice(
            ("ignition_sources",),
            "the listed sources light these clouds more rarely than a leak of that rate usually "
            "is. Staff and population are not counted as sources: list all that can light them. "
            "This concerns: {accidents}",
            accidents=[dossier.accidents[key].name or key for key in rarely],
        )
    if defaults.used.get("delayed_ignition") and not (
        dossier.given("ignition") or "delayed_ignition" in dossier.assumptions
    ):
        yield notice(
            ("ignition",),
            "no rule of ignition is named, so every flammable cloud is taken to ignite, at its "
            "largest (Purple Book). That is cautious, most of all for small leaks: write "
            "'ignition: by_rate' or 'ignition: purple_book', or list 'ignition_sources'",
        )
