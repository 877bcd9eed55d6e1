"""Witnesses for the global truncation and for the estimator's second moment."""

from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.symbolic.notation import sqrt, summation
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


@quantity("eq:global-RMS", "C_rms", r"C^{\mathrm{rms}}_{#1,#2,r_{\max}}", where=are_tail_parameters)
def rms_constant(K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber) -> RealNumber:
    """A witness for C_{K,B,r_max} of eq:global-RMS: the root of the fixed-sector tail's constant."""
    return sqrt(sector_tail_constant(K, B, x_star, z1, z0))


@quantity("eq:bounded-cutoffs", "m0_safe", r"m_0(#1,#2,r_{\max})", where=are_tail_parameters)
def safe_size(K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber) -> RealNumber:
    """A witness for the m₀ from which the choices eq:bounded-cutoffs of K and B are safe."""
    return 16 * (1 + sector_tail_constant(K, B, x_star, z1, z0))


@quantity("eq:Sigma-polynomial-bound", "C_Sigma", r"C^{\Sigma}_{#1,#2,r_{\max}}", where=are_tail_parameters)
def moment_growth_constant(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """A witness for the constant of eq:Sigma-polynomial-bound, from d_{m,k} ≤ m^(2k)."""
    return 1 + summation(lambda k: sector_tail_constant(k - 1, B, x_star, z1, z0), 1, K)
