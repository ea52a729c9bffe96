"""One model of a cloud, from a jet or a pool to the far field. SI units at every interface.

One box holds the whole mass, and is followed in time. It is W wide, H deep and X long. A lasting
release makes X the speed times the duration, which is a plume; a short one leaves only the box's
own length, which is a puff. So nothing is switched between jet, dense, buoyant and passive.

`closures` has each law, `tuned` the constants fitted to field trials, `mixture` the temperature
and density, `march` the steps, and `cloud` the concentration and dose at a point.
"""
