"""Witnesses for the bounds on the omitted orders (sec:uniform-correlation-bounds, app:Stirling-envelope)."""

from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import exp, log
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def are_tail_parameters(K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    return K >= 0, B > 0, x_star > 0, z1 > 1, z1 < z0, z0 * x_star < 1


@quantity("eq:fixed-sector-tail", "C_tail", r"C_{#1,#2,r_{\max}}", where=are_tail_parameters)
def sector_tail_constant(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """A witness for C_{K,B,r_max}. The last three arguments stand for r_max."""
    return exp(8 * (K + 1) * (1 + B) * z0 / (z0 - z1)) * exp(8 / log(z1)) / (1 - z0 * x_star)
