"""The pair law when each x_j is multiplied by s, and the saddle (eq:fugacity-gap, app:local-CLT)."""

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, equation
from exactgbs.optics import saddle as newton
from exactgbs.quantities.objects import Intensities, Squeezers
from exactgbs.quantities.sectors import (
    below_pole,
    generating,
    mode_coefficient,
    normalization,
    over_modes,
    tilted_mean,
)
from exactgbs.quantities.textbook.roots import solution
from exactgbs.quantities.textbook.series import monomial, product_coefficient
from exactgbs.symbolic.notation import cases, entry, function_of, greatest, length, product, sqrt
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def under_gap(x: Term, N: Term, s: Term, delta: Term) -> tuple[Term, ...]:
    """The hypothesis eq:fugacity-gap: s is the saddle of N ≥ 1 pairs, and keeps δ from the pole."""
    return N >= 1, s > 0, delta > 0, s * greatest(x) <= 1 - delta, equation(tilted_mean(x, s), N)


@cache_by_precision
def _saddle(x: Intensities, N: fmpq) -> arb:
    if not any(x):
        raise NoMeaningError("the vacuum has no saddle")
    return newton.saddle([(y, 1) for y in x], int(N))


@quantity("eq:fugacity-gap", "s_N", "s_{#2}", where=lambda N: N >= 1, meaning=_saddle)
def saddle(x: Squeezers, N: Integer) -> RealNumber:
    """s_N, a solution of μ(s) = N between 0 and the first pole. The vacuum has none."""
    mu = function_of(lambda s: tilted_mean(x, s), "real")
    return solution(mu, N, 0, cases(greatest(x) > 0, 1 / greatest(x), 0))


@quantity(
    "eq:local-mass-lower", "p_N", "p_{#2}(#3)", where=lambda x, N, s: (N >= 0, s > 0, s * greatest(x) < 1)
)
def tilted_mass(x: Squeezers, N: Integer, s: RealNumber) -> RealNumber:
    """p_N(s) = Z_N s^N / Z(s)."""
    return normalization(x, N) * s**N / generating(x, s)


@quantity("eq:tilted-variance", "sigma2", r"\sigma^2(#2)", where=lambda x, s: below_pole(x, s))
def tilted_variance(x: Squeezers, s: RealNumber) -> RealNumber:
    """σ² = ½ Σ y_j / (1 − y_j)², with y_j = s x_j."""
    return over_modes(lambda y: s * y / (1 - s * y) ** 2, x) / 2


@quantity("eq:small-N-mass", "vacuum_tilted", r"\prod_j\sqrt{1-#2#1_j}", where=lambda x, s: below_pole(x, s))
def tilted_vacuum_mass(x: Squeezers, s: RealNumber) -> RealNumber:
    """Π √(1 − y_j), with y_j = s x_j."""
    return product(lambda j: sqrt(1 - s * entry(x, j)), 0, length(x) - 1)


@quantity("eq:small-N-mass", "Z_tilted", r"\mathcal Z_{#2}(#3#1)", where=lambda N, s: (N >= 0, s >= 0))
def tilted_normalization(x: Squeezers, N: Integer, s: RealNumber) -> RealNumber:
    """The coefficient of z^N in Π (1 − y_j z)^(−1/2), with y_j = s x_j."""
    factors = function_of(lambda j, n: mode_coefficient(s * entry(x, j), n), "real", "real")
    return product_coefficient(factors, length(x), N)


@quantity("eq:tilted-coefficient-exponential", "ell", r"\ell_{#2}(#1)", where=lambda y, l: (y >= 0, l >= 0))
def mode_rate(y: RealNumber, l: Integer) -> RealNumber:
    """y^l/2 for l ≥ 1: l times the coefficient of z^l in the logarithm of (1 − yz)^(−1/2)."""
    return cases(l > 0, monomial(y, l) / 2, 0)
