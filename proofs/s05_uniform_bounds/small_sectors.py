"""Sectors of at most C log m photons, for every state."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most
from exactgbs.formulas.envelopes import envelope, optimal_level
from exactgbs.symbolic.notation import floor, log, power, sqrt

from ..constants import ONE_CONSTANT, small_sector_constants
from ..figures import trend

SMALL = Grid(
    C=Deeper((2, 8), (1, 2, 4, 8, 16)),
    m=Deeper((2, 3, 10, 100, 1000), (*range(2, 11), 30, 100, 300, 1000)),
    K=upto(0, 3, deep=6),
    where=lambda C, m, K: floor(C * log(m)) > K,
)


@functools.cache
def _envelopes(m: int, n: int) -> list[Real]:
    return [envelope(m, n, k, optimal_level(m, n, k)) for k in range(n + 1)]


def largest_omitted(C: int, m: int, K: int) -> Real:
    """The largest optimised envelope over K < k ≤ n ≤ C log m. It bounds Λ for every state."""
    return max(
        (value for n in range(int(floor(C * log(m))) + 1) for value in _envelopes(m, n)[K + 1 :]), default=0
    )


@claim(
    "lem:small-sectors",
    "eq:small-sector-bound",
    over=SMALL,
    uses=["eq:endpoint-envelope", "eq:sublinear-envelope", "eq:multilevel-envelope"],
    part=ONE_CONSTANT,
    wrong=[("(log(m) / m) ** (K + 1)", "(log(m) / m) ** (K + 2)"), ("log(m) / m", "fmpq(1, m)")],
    measured=trend(
        "smallest a for which (aC)^(K+1) works",
        SMALL,
        lambda C, m, K: power(largest_omitted(C, m, K), fmpq(1, K + 1)) * m / (C * log(m)),
    ),
)
def small_sectors(C: int, m: int, K: int) -> Asserted:
    r"""For every state of $n \le C \log m$ photons, the envelope puts the orders above $K$ below $(2C \log
    m/m)^{K+1} \le (4C(K+1)/e)^{K+1} m^{-K-1/2}$, from $m = 2$ on. This is evidence on a finite range of $m$,
    not a proof of the asymptotic claim."""
    first, second = small_sector_constants(K, C)
    middle = first * (log(m) / m) ** (K + 1)
    return at_most([largest_omitted(C, m, K), middle], [middle, second / (m**K * sqrt(m))], trivial=1)
