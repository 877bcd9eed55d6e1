"""Witnesses for the bounds on the omitted orders (sec:uniform-correlation-bounds, app:Stirling-envelope)."""

from flint import fmpq

from exactgbs.kernel.terms import Term
from exactgbs.quantities.constants.sectors import short_cutoff_constant
from exactgbs.quantities.constants.wick import low_order_constant
from exactgbs.symbolic.notation import ceil, exp, log, minimum
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


@quantity("eq:middle-order-constants", "chi_rho", r"\chi_{#1}", where=lambda rho0: rho0 > 0)
def photon_share(rho0: RealNumber) -> RealNumber:
    """χ, the most that n/(m+n) can be at the density ρ₀. The paper gives this value."""
    return rho0 / (1 + rho0)


@quantity("eq:middle-order-constants", "vartheta", r"\vartheta", where=lambda rho0: rho0 > 0)
def middle_fraction(rho0: RealNumber) -> RealNumber:
    """ϑ, for which the middle orders end at ϑm. The paper gives this value."""
    return minimum(fmpq(1, 4), -log(rho0 / (1 + rho0)) / 4)


@quantity("eq:middle-order-bound", "c_mid", r"c_{\rm mid}", where=lambda rho0: rho0 > 0)
def middle_rate(rho0: RealNumber) -> RealNumber:
    """c_mid, the rate at which the middle orders fall. The paper gives this value."""
    return -log(rho0 / (1 + rho0)) - 2 * middle_fraction(rho0)


@quantity("eq:Phi-asymptotic", "C_Phi", r"C_\Phi", where=lambda rho0, b: (rho0 >= 0, b >= 0))
def remainder_constant(rho0: RealNumber, b: RealNumber) -> RealNumber:
    """A witness for the O(log m/m), where ρ ≤ ρ₀ and each O(1) of eq:linear-scaling is at most b."""
    return 16 * ((2 * b + 3) * (1 + 2 * log(3 + 2 * rho0 + b)) + 4)


@quantity("eq:linear-order-bound", "c_lin", r"c_{#1,#2}", where=lambda theta, rho0: (theta > 0, rho0 >= 0))
def linear_rate(theta: RealNumber, rho0: RealNumber) -> RealNumber:
    """A witness for c_{ϑ,ρ₀}."""
    return theta / (1 + rho0) ** 2


@quantity("eq:linear-order-bound", "deg_p", r"\deg p_{#1}", where=lambda rho0: rho0 >= 0)
def linear_degree(rho0: RealNumber) -> Integer:
    """A witness for the polynomial p_{ϑ,ρ₀}: it is m to this power."""
    return ceil(remainder_constant(rho0, 1))


@quantity("eq:small-sector-bound", "C_small", r"C_{#1,#2}", where=lambda K, C: (K >= 0, C > 0))
def small_sector_constant(K: Integer, C: RealNumber) -> RealNumber:
    """A witness for C_{K,C}. The exponential covers the few m at which n may exceed m − 1."""
    return (2 * C) ** (K + 1) * exp(2 * C * log(2 * C) ** 2)


@quantity("eq:small-sector-bound", "C_small_root", r"C'_{#1,#2}", where=lambda K, C: (K >= 0, C > 0))
def small_sector_root_constant(K: Integer, C: RealNumber) -> RealNumber:
    """A witness for C'_{K,C}."""
    return small_sector_constant(K, C) * (2 * (K + 1)) ** (K + 1)


@quantity(
    "eq:fixed-sector-density-constant",
    "rho_0",
    r"\rho_0",
    where=lambda x_star, z1: (x_star > 0, z1 > 1, z1 * x_star < 1),
)
def sector_density(x_star: RealNumber, z1: RealNumber) -> RealNumber:
    """ρ₀, which bounds the photons per mode in the sectors that are kept. The paper gives this value."""
    return z1 * x_star / (1 - z1 * x_star) + 1


@quantity("eq:fixed-sector-density-constant", "m0_density", "m_0", where=lambda B, z1: (B > 0, z1 > 1))
def density_threshold(B: RealNumber, z1: RealNumber) -> RealNumber:
    """A witness for the m from which on ρ₀ bounds the photons per mode."""
    return (2 + 2 * B / log(z1)) ** 2


@quantity("eq:middle-range-tail", "A_tail", "A", where=lambda K, rho0: (K >= 0, rho0 > 0))
def first_range_span(K: Integer, rho0: RealNumber) -> RealNumber:
    """A witness for the A of k₀ = ⌈A log m⌉: the least with c_mid A ≥ K + 1."""
    return (K + 1) / middle_rate(rho0)


@quantity(
    "eq:range-one", "C_range", r"C_{#1,#2,#3}", where=lambda A, rho0, delta: (A > 0, rho0 > 0, delta > 0)
)
def range_one_constant(A: RealNumber, rho0: RealNumber, delta: RealNumber) -> RealNumber:
    """A witness for C of eq:range-one, from N + 1 ≤ (1 + ρ₀) m."""
    return (1 + rho0) * low_order_constant(A, rho0, delta)


@quantity("eq:fixed-sector-tail", "C_first", r"C_{\rm first}", where=lambda K, A, C: (K >= 0, A > 0, C > 0))
def first_range_constant(K: Integer, A: RealNumber, C: RealNumber) -> RealNumber:
    """The share of K < k < k₀ in the witness for eq:fixed-sector-tail. The exponential covers small m."""
    return C * (C * (K + 1)) ** (K + 1) * exp(2 * A * (1 + log(A * C)) ** 2)


@quantity("eq:fixed-sector-tail", "C_last", r"C_{\rm last}", where=lambda K, rho0: (K >= 0, rho0 > 0))
def last_range_constant(K: Integer, rho0: RealNumber) -> RealNumber:
    """The share of k ≥ ϑm in the witness for eq:fixed-sector-tail, from m^a e^(−cm) ≤ (a/c)^a."""
    a = linear_degree(rho0) + K + 1
    return (a / linear_rate(middle_fraction(rho0), rho0)) ** a


@quantity(
    "eq:fixed-sector-tail",
    "C_large",
    r"C_{\rm large}",
    where=lambda K, rho0, delta: (K >= 0, rho0 > 0, delta > 0),
)
def large_sector_constant(K: Integer, rho0: RealNumber, delta: RealNumber) -> RealNumber:
    """The shares of the three ranges of orders in the witness for eq:fixed-sector-tail."""
    A = first_range_span(K, rho0)
    return first_range_constant(K, A, range_one_constant(A, rho0, delta)) + 1 + last_range_constant(K, rho0)


def are_tail_parameters(K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    return K >= 0, B > 0, x_star > 0, z1 > 1, z1 < z0, z0 * x_star < 1


@quantity("eq:fixed-sector-tail", "C_span", r"C_{\rm span}", where=are_tail_parameters)
def small_sector_span(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """The C with which the proof calls on lem:small-sectors.

    Its terms cover a cutoff that leaves no gap, an m too small for the density ρ₀, and 2N ≤ 4k₀.
    """
    rho0 = sector_density(x_star, z1)
    return (
        6 * short_cutoff_constant(z1, z0, B)
        + rho0 * (4 + 2 * B / log(z1))
        + 4 * first_range_span(K, rho0)
        + 8
    )


@quantity("eq:fixed-sector-tail", "C_tail", r"C_{#1,#2,r_{\max}}", where=are_tail_parameters)
def sector_tail_constant(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """A witness for C_{K,B,r_max}. The last three arguments stand for r_max."""
    small = small_sector_root_constant(K, small_sector_span(K, B, x_star, z1, z0))
    return small + large_sector_constant(K, sector_density(x_star, z1), 1 - z0 * x_star)
