"""The constants of lem:physical-cutoff."""

from exactgbs.symbolic.notation import log
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber


@quantity(
    "eq:physical-cutoff",
    "C_cutoff",
    r"C_{L}",
    where=lambda x_star, z1, B: (x_star > 0, z1 > 1, z1 * x_star < 1, B > 0),
)
def linear_cutoff_constant(x_star: RealNumber, z1: RealNumber, B: RealNumber) -> RealNumber:
    """The witness for L_m(B) = O(m): the cutoff is at most m times this."""
    return z1 * x_star / (2 * (1 - z1 * x_star)) + B / log(z1) + 1


@quantity("eq:fugacity-gap", "C_short", r"C_{\log}", where=lambda z1, z0, B: (z1 > 1, z1 < z0, B > 0))
def short_cutoff_constant(z1: RealNumber, z0: RealNumber, B: RealNumber) -> RealNumber:
    """The witness for L_m(B) = O_B(log m): a cutoff above 1 + log m times this leaves a gap."""
    return (1 + B / log(z1)) * z0 / (z0 - z1)
