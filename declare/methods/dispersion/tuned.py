"""The cloud's constants that were fitted. None changes with the trial or the substance."""

from declare.methods.tuning import Tuned

TOP_ENTRAINMENT = Tuned(
    0.45, "Air drawn in at the top, over the turbulent speed", "0.41 to 0.65", "All clouds"
)
UNSTABLE_MIXING = Tuned(
    9.0, "Factor of z/L in the mixing of unstable air", "9 to 16", "Prairie Grass, LNG"
)
CONVECTION = Tuned(1.0, "Share of the convective speed that adds to turbulence", "0.5 to 1", "LNG")
EDGE_ENTRAINMENT = Tuned(
    0.7, "Air drawn in at a puff's edge, over its speed", "0.6 to 0.9", "Thorney Island, instant"
)
COLLAPSE = Tuned(
    4.0,
    "Factor on the collapsed rate of gravity spreading",
    "1 after it, 46 at its onset",
    "All dense clouds",
)
SPREAD_DAMPING = Tuned(
    1.25, "Power of Φ(Ri) that slows a dense cloud's passive spread", "", "Goldfish, Jack Rabbit II"
)
IMPINGED_SPEED = Tuned(
    0.1, "Share of its speed that a jet keeps when it hits the ground", "", "Jack Rabbit II"
)
BURST_SHARE = Tuned(
    0.2, "Share of the jet's speed at which a burst mixes", "", "No trial: judgement"
)
BURST_SPEED = Tuned(
    3.0, "Size over duration, m/s, at which a jet becomes a burst", "", "No trial: smoothness"
)
FAR_FIELD = Tuned(
    500.0,
    "Distance, m, from which a cloud deepens no faster than Briggs's plume",
    "",
    "Briggs's curves",
)
