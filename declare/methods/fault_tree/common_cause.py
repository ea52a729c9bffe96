"""Common-cause failure: the chance that exactly a given k of a group's n members fail together.

The four parametric models of the Open-PSA Model Exchange Format.
"""

import math
from collections.abc import Sequence
from typing import Literal

Scheme = Literal["beta", "mgl", "alpha", "phi"]


def subset_shares(scheme: Scheme, factors: Sequence[float], members: int) -> dict[int, float]:
    """Q_k / Q for each size k of subset that the model has, Q being one member's total probability.

    beta:  Q_1 = (1 - β) Q and Q_n = β Q
    mgl:   Q_k = ρ_1…ρ_k (1 - ρ_k+1) Q / C(n-1, k-1), with ρ_1 = 1 and ρ_n+1 = 0
    alpha: Q_k = k α_k Q / (C(n-1, k-1) Σ i α_i), for testing that is not staggered
    phi:   Q_k = φ_k Q
    """
    if scheme == "beta":
        return {1: 1 - factors[0], members: factors[0]}
    sizes = range(1, members + 1)
    if scheme == "phi":
        return {k: factors[k - 1] for k in sizes}
    if scheme == "alpha":
        total = math.fsum(k * factors[k - 1] for k in sizes)
        shares = {k: k * factors[k - 1] / total for k in sizes}
    else:
        rho = [1.0, *factors, 0.0]
        shares = {k: math.prod(rho[:k]) * (1 - rho[k]) for k in sizes}
    return {k: share / math.comb(members - 1, k - 1) for k, share in shares.items()}
