"""The largest omitted weight over all the sectors that the cutoff keeps."""

from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term
from exactgbs.quantities.constants.tails import (
    are_tail_parameters,
    density_threshold,
    middle_fraction,
    middle_rate,
    range_one_constant,
    sector_density,
    sector_tail_constant,
)
from exactgbs.quantities.objects import Squeezers, State
from exactgbs.quantities.orders import Lambda, is_order
from exactgbs.quantities.sectors import chosen, cutoff, q, sector_state
from exactgbs.quantities.tilting import under_gap
from exactgbs.symbolic.notation import HALF, Assertions, ceil, exp, largest, length, log, modes, photons, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ..s02_photon_sectors.cutoff import bounded_by


@statement(
    "eq:fixed-sector-tail",
    "thm:fixed-sector-tail",
    where=lambda x, N, K, B, x_star, z1, z0: (
        *chosen(x, x_star, z1, z0),
        length(x) >= 2,
        K >= 0,
        B > 0,
        N >= 0,
        cutoff(x, z1, B) >= N,
        q(x, N) > 0,
    ),
)
def fixed_sector_tail(
    x: Squeezers, N: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""In every occupied sector up to the cutoff, each order above $K$ weighs at most $C m^{-K-1/2}$."""
    omitted = largest(lambda k: Lambda(sector_state(x, N), k), K + 1, 2 * N)
    bound: Term = sector_tail_constant(K, B, x_star, z1, z0) * length(x) ** (-K - HALF)
    return omitted <= bound


@statement(
    "eq:fixed-sector-density-constant",
    where=lambda x, B, x_star, z1: (bounded_by(x, x_star, z1), B > 0, length(x) >= density_threshold(B, z1)),
)
def density_of_the_kept_sectors(
    x: Squeezers, B: RealNumber, x_star: RealNumber, z1: RealNumber
) -> Assertions:
    r"""For large $m$, no sector up to the cutoff has more than $\rho_0 m$ photons."""
    return 2 * cutoff(x, z1, B) <= sector_density(x_star, z1) * length(x)


@statement(
    "eq:range-one",
    where=lambda x, N, k, s, delta, A, rho0: (
        (length(x) >= 2, A > 0, rho0 > 0, under_gap(x, N, s, delta), rho0 * length(x) >= 2 * N),
        (k >= 1, k < ceil(A * log(length(x))), 4 * ceil(A * log(length(x))) < 2 * N),
    ),
)
def first_range(
    x: Squeezers, N: Integer, k: Integer, s: RealNumber, delta: RealNumber, A: RealNumber, rho0: RealNumber
) -> Assertions:
    r"""In a sector with the gap and $4k_0 < 2N \le \rho_0 m$, where $k_0 = \lceil A\log m\rceil$, each order
    below $k_0$ weighs at most $C\sqrt m\,(Ck/m)^k$."""
    m, C = length(x), range_one_constant(A, rho0, delta)
    return Lambda(sector_state(x, N), k) <= C * sqrt(m) * (C * k / m) ** k


@statement(
    "eq:middle-range-tail",
    where=lambda rho, k, A, rho0: (
        (is_order(rho, k), A > 0, rho0 > 0, photons(rho) <= rho0 * modes(rho)),
        (ceil(A * log(modes(rho))) <= k, k <= middle_fraction(rho0) * modes(rho)),
    ),
)
def middle_range_tail(rho: State, k: Integer, A: RealNumber, rho0: RealNumber) -> Assertions:
    r"""From $k_0$ to $\vartheta m$ the weights are below a power of $m$, for every state of density at most
    $\rho_0$."""
    m, c = modes(rho), middle_rate(rho0)
    return Lambda(rho, k) <= exp(-c * k), exp(-c * k) <= m ** (-c * A)


@statement(where=are_tail_parameters)
def sector_tail_constant_is_positive(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    """The constant of the fixed-sector tail is positive."""
    return sector_tail_constant(K, B, x_star, z1, z0) > 0
