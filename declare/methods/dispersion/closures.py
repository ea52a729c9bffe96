"""The laws by which a cloud draws in air, spreads and rises. Each gives m/s unless it says so.

None of the sources was opened. "Recalled" marks a law as it is remembered from the model named,
"quoted" one that was read in an open port of that model, and "ours" one that has no source and was
not fitted. `contact` is 1 for a cloud on the ground, and 0 for one clear of it.
"""

import math

import numpy as np

from declare.methods.atmosphere import AIR_HEAT_CAPACITY, SurfaceLayer
from declare.methods.chance import Floats
from declare.methods.dispersion import tuned
from declare.methods.fluids import GRAVITY

ROOT_TWO_PI = math.sqrt(2 * math.pi)  # the width of a Gaussian, over its σ
_TINY = 1e-30


def ground_contact(height: Floats, depth: Floats) -> Floats:
    """f = 2 (1 - z/H), held to 0 to 1, for the centre's height z and the depth H in m. Ours."""
    return np.clip(2 * (1 - height / depth), 0, 1)


def aimed_share(seconds: Floats, volume: Floats) -> Floats:
    """k = T² / (T² + (V^⅓ / 3 m/s)²): the share of the momentum that keeps its direction.

    For s and m³. A release too short to form a jet bursts to all sides. Ours, with a tuned speed.
    """
    run = (tuned.BURST_SPEED.value * seconds) ** 2
    return np.asarray(run / (run + np.cbrt(volume) ** 2))


def ground_heat_flux(
    contact: Floats, chill: Floats, density: Floats, friction: Floats, wind: Floats
) -> Floats:
    """q = f ΔT max(1.52 ΔT^⅓, 1.22 ρ cp u*²/u), W/m², for K, kg/m³ and m/s.

    Free or forced convection, for a cloud ΔT colder than the ground. Recalled from DEGADIS.
    """
    forced = 1.22 * density * AIR_HEAT_CAPACITY * friction**2 / np.maximum(wind, 3 * friction)
    return contact * chill * np.maximum(1.52 * np.cbrt(chill), forced)


def turbulent_speed(
    friction: Floats, heat_flux: Floats, depth: Floats, density: Floats, temperature: Floats
) -> Floats:
    """v² = u*² + w*², with w* = (g q H / ρ cp T)^⅓ from the ground. Recalled from DEGADIS.

    m/s, for m/s, W/m², m, kg/m³ and K.
    """
    convective = np.cbrt(GRAVITY * heat_flux * depth / (density * AIR_HEAT_CAPACITY * temperature))
    return np.hypot(friction, tuned.CONVECTION.value * convective)


def density_damping(buoyancy: Floats, turbulence: Floats) -> Floats:
    """Φ = √(1 + 0.8 Ri), with Ri = g′H / v² in m²/s² and m/s. No unit. Recalled from HEGADAS."""
    return np.sqrt(1 + 0.8 * buoyancy / turbulence**2)


def added_damping(own: Floats, ambient: Floats) -> Floats:
    """√(1 + (Φ² - 1)/φ²): what a dense cloud adds to the damping φ of stable air. No unit.

    Both act on the same eddies, so together they give √(φ² + Φ² - 1), and not their product. Ours.
    """
    return np.asarray(np.sqrt(1 + (own**2 - 1) / np.maximum(ambient, 1) ** 2))


def stability_damping(scaled_height: Floats) -> Floats:
    """φ = 1 + 5 z/L in stable air, and (1 - 9 z/L)^-½ in unstable. No unit.

    Recalled from Businger and Dyer. The 9 is tuned.
    """
    unstable = 1 / np.sqrt(1 - tuned.UNSTABLE_MIXING.value * np.minimum(scaled_height, 0))
    return np.where(scaled_height > 0, 1 + 5 * scaled_height, unstable)


def ambient_entrainment(
    layer: SurfaceLayer,
    contact: Floats,
    stable: Floats,
    depth: Floats,
    turbulence: Floats,
    aloft: Floats,
) -> Floats:
    """[f · 0.45 v/φ + (1 - f) √(π/2) dσz/dt] (1 - H/lid), m/s: how fast a passive cloud deepens.

    On the ground it follows the surface layer, whose φ at z + 0.63 H is `stable` (recalled from van
    Ulden; the 0.45 is tuned). Clear of it, it follows Briggs's σz, which grows at `aloft` m/s.
    """
    grounded = tuned.TOP_ENTRAINMENT.value * turbulence / stable
    mixed = contact * grounded + (1 - contact) * ROOT_TWO_PI / 2 * aloft
    return mixed * np.maximum(1 - depth / layer.lid, 0)


def held_to_briggs(deepening: Floats, aloft: Floats, windier: Floats, distance: Floats) -> Floats:
    """Far downwind, at most √(π/2) dσz/dt (u10/u)²: no faster than Briggs's plume deepens.

    No trial of a passive cloud goes past 800 m, and the surface layer alone would give half of
    Briggs's concentration there, as a deep cloud meets a wind `windier` than that at 10 m. Ours.
    """
    most = ROOT_TWO_PI / 2 * aloft / np.maximum(windier, 1) ** 2
    far = distance**2 / (distance**2 + tuned.FAR_FIELD.value**2)
    return np.asarray(deepening - far * np.maximum(deepening - most, 0))


def shear_entrainment(slip: Floats, density_ratio: Floats) -> Floats:
    """0.05 Δu √(ρ/ρa), m/s, for a jet that is Δu m/s faster than the wind.

    Ooms's 0.057, as quoted in a port of DEGADIS, times 0.886 for a square section.
    """
    return 0.05 * slip * np.sqrt(density_ratio)


def shear_damping(buoyancy: Floats, slip: Floats) -> Floats:
    """1 + 5 g′H/Δu²: a dense jet on the ground mixes less at its top. No unit.

    Ours, after Ellison and Turner.
    """
    return 1 + 5 * buoyancy / (slip**2 + 1e-12)


def crosswind_entrainment(contact: Floats, wind: Floats, along: Floats, up: Floats) -> Floats:
    """0.5 (1 - f) u |sin θ cos θ|, m/s, for a jet at θ to the wind, with all speeds in m/s.

    Ooms's, as quoted in a port of DEGADIS.
    """
    return 0.5 * (1 - contact) * wind * np.abs(along * up) / (along**2 + up**2 + _TINY)


def burst_entrainment(burst: Floats, buoyancy: Floats, wind: Floats) -> Floats:
    """q³ / (q² + g′H + u²): a burst at speed q mixes until gravity or the wind outruns it. Ours."""
    return burst**3 / (burst**2 + buoyancy + wind**2)


def front_speed(buoyancy: Floats) -> Floats:
    """1.15 √(g′H), m/s, of a gravity current, for m²/s². DEGADIS's, as quoted in open code."""
    return 1.15 * np.sqrt(buoyancy)


def spreading_speed(buoyancy: Floats, friction: Floats, depth: Floats, width: Floats) -> Floats:
    """The front's speed a, until the wind's turbulence breaks the front up: ab / √(a² + b²).

    m/s, for m²/s², m/s and m. b = 4 u* Ri Φ(Ri) H / 3W is the collapse of gravity spreading,
    recalled from HEGADAS-5. The 4 is tuned.
    """
    front, richardson = front_speed(buoyancy), buoyancy / friction**2
    collapsed = friction * richardson * density_damping(buoyancy, friction) * depth / (3 * width)
    collapsed *= tuned.COLLAPSE.value
    return front * collapsed / (np.hypot(front, collapsed) + _TINY)


def edge_entrainment(spreading: Floats, puff: Floats) -> Floats:
    """m/s: a tuned 0.7 of the front's speed, as in box models of a puff. A plume has none."""
    return tuned.EDGE_ENTRAINMENT.value * puff * spreading


def passive_spread(across: Floats, friction: Floats, damping: Floats) -> tuple[Floats, Floats]:
    """dσy/dt and dσx/dt, m/s, which a dense cloud has less of.

    Without its meander a cloud has half of Briggs's σy, which grows at `across` m/s (recalled from
    the Yellow Book). Shear stretches it at 2 u* (recalled from Hanna and Franzese).
    """
    slowed = damping**-tuned.SPREAD_DAMPING.value
    return 0.5 * across * slowed, 2 * friction * slowed


def lift(
    reduced_gravity: Floats, density_ratio: Floats, freedom: Floats, aspect: Floats, puff: Floats
) -> Floats:
    """-g′ (ρa/ρ) γ · 2H / ((H + W)(1 + p)), m/s², upwards.

    A wide cloud must move much air aside, and so rises slowly. `aspect` is H / (H + W). Ours.
    """
    return -reduced_gravity / density_ratio * freedom * 2 * aspect / (1 + puff)


def freedom_to_move(
    reduced_gravity: Floats, contact: Floats, depth: Floats, turbulence: Floats, stratified: Floats
) -> Floats:
    """γ: 1 - f for a dense cloud, and [1 - f / (1 + (g′H / 30 v²)⁴)] / (1 + N²t²) for a light one.

    No unit, for m/s², m and m/s. 30 is Briggs's number for lift-off, as quoted in a port of
    DEGADIS. Stable air, with `stratified` as Nt, ends a rise. The form is ours.
    """
    held_down = contact / (1 + (reduced_gravity * depth / (30 * turbulence**2)) ** 4)
    return np.where(reduced_gravity < 0, (1 - held_down) / (1 + stratified**2), 1 - contact)


def ground_drag(
    contact: Floats, friction: Floats, wind: Floats, along: Floats, depth: Floats
) -> Floats:
    """f (u*/ua)² (u + ua) / H, 1/s: how fast the ground takes a jet's lead on the wind. Ours."""
    return contact * (friction / wind) ** 2 * (along + wind) / depth
