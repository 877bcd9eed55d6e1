"""The pair law when each x_j is multiplied by s, and the saddle (eq:fugacity-gap, app:local-CLT)."""

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, equation
from exactgbs.optics import saddle as newton
from exactgbs.quantities.objects import Intensities, Squeezers
from exactgbs.quantities.sectors import below_pole, generating, normalization, over_modes, tilted_mean
from exactgbs.quantities.textbook.roots import solution
from exactgbs.symbolic.notation import cases, greatest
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
    return solution(lambda s: tilted_mean(x, s), N, 0, cases(greatest(x) > 0, 1 / greatest(x), 0))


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
