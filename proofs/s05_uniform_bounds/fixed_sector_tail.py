"""The largest omitted weight over all the sectors that the cutoff keeps."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import chosen, cutoff, q, sector_state
from exactgbs.symbolic.notation import HALF, Assertions, largest, length
from exactgbs.symbolic.sorts import Integer, RealNumber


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
    return omitted <= sector_tail_constant(K, B, x_star, z1, z0) * length(x) ** (-K - HALF)


@statement(where=are_tail_parameters)
def sector_tail_constant_is_positive(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    """The constant of the fixed-sector tail is positive."""
    return sector_tail_constant(K, B, x_star, z1, z0) > 0
