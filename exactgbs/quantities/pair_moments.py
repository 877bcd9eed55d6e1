"""Means over the whole law of the pair number. On a grid each is a series with a certified tail."""

from flint import acb, arb, fmpq

from exactgbs.arithmetic import quadrature
from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.optics.sectors import pair_law as masses_in_turn
from exactgbs.quantities.objects import IntegerLaw, Intensities, Squeezers
from exactgbs.quantities.sectors import (
    below_pole,
    input_masses,
    masses_of_modes,
    normalization,
    pair_law,
    pair_masses,
    tilted_mean,
)
from exactgbs.quantities.textbook.integrals import integral
from exactgbs.quantities.textbook.series import discrete_law, series_sum
from exactgbs.symbolic.notation import entry, function_of, greatest, length, log, mean, sqrt
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber

TAIL_BITS = 120


@cache_by_precision
def _moment(x: Intensities, s: fmpq, degree: int) -> arb:
    """Σ N^degree q_N s^N. Since q_N ≤ (m/2)_N x_max^N / N!, a geometric series bounds what is left."""
    total, power, bound, half, y = arb(0), arb(1), arb(1), fmpq(len(x), 2), s * max(x)
    for N, mass in enumerate(masses_in_turn(x.squeezing)):
        ratio = y * fmpq(N + 1, N) ** degree * (max(half, fmpq(1)) + N) / (N + 1) if N else 1
        if ratio < 1 and (rest := N**degree * bound / (1 - ratio)) < arb(2) ** -TAIL_BITS:
            break
        total += N**degree * mass * power
        power, bound = power * s, bound * y * (half + N) / (N + 1)
    return total + arb(0, rest.upper())


@quantity("eq:input", latex=r"\|\Psi_{\mathrm{in}}\|^2", meaning=lambda x: _moment(x, fmpq(1), 0))
def input_norm(x: Squeezers) -> RealNumber:
    """The squared norm of the input state, summed sector by sector."""
    return series_sum(input_masses(x))


@quantity(
    "eq:Z-generating",
    "Z_series",
    r"\sum_{N\ge0}\mathcal Z_N #2^N",
    where=lambda x, z: below_pole(x, z),
    meaning=lambda x, z: _moment(x, z, 0) / pair_masses(x, 0)[0],
)
def normalization_series(x: Squeezers, z: RealNumber) -> RealNumber:
    """Σ Z_N z^N."""
    return series_sum(function_of(lambda N: normalization(x, N) * z**N, "real"))


@quantity(
    "eq:pair-pgf",
    "pgf",
    r"\mathbb E[#2^N]",
    where=lambda x, z: below_pole(x, z),
    meaning=lambda x, z: _moment(x, z, 0),
)
def pair_generating(x: Squeezers, z: RealNumber) -> RealNumber:
    """E z^N = Σ q_N z^N."""
    return mean(lambda N: z**N, pair_law(x))


def _integrated_mean(x: Intensities, z: fmpq) -> arb:
    return quadrature.integral(lambda t: sum((y / (2 * (1 - t * y)) for y in x), acb(0)), 1, z).real


@quantity(
    "eq:mgf-bound",
    latex=r"\int_1^{#2}\frac{\mu(t)}{t}\,dt",
    where=lambda x, z: (z > 1, z * greatest(x) < 1),
    meaning=_integrated_mean,
)
def integrated_mean(x: Squeezers, z: RealNumber) -> RealNumber:
    """∫ μ(t)/t from 1 to z."""
    return integral(function_of(lambda t: tilted_mean(x, t) / t, "real"), 1, z)


@quantity("eq:mean-pair-number", latex=r"\mathbb E N", meaning=lambda x: _moment(x, fmpq(1), 1))
def mean_pairs(x: Squeezers) -> RealNumber:
    """The mean number of pairs."""
    return mean(lambda N: N, pair_law(x))


@quantity("eq:mean-pair-number", "r_of", r"\operatorname{artanh}\sqrt{#1}", where=lambda y: (y >= 0, y < 1))
def squeezing_strength(y: RealNumber) -> RealNumber:
    """The r ≥ 0 with tanh² r = y."""
    return log((1 + sqrt(y)) / (1 - sqrt(y))) / 2


@quantity("eq:tilted-variance", latex=r"Q(#2#1)", where=lambda x, s: below_pole(x, s))
def tilted_law(x: Squeezers, s: RealNumber) -> IntegerLaw:
    """The law of Q = Σ Q_j, the pair number of independent modes with the intensities y_j = s x_j."""
    return discrete_law(masses_of_modes(lambda j: s * entry(x, j), length(x)))


@quantity(
    "eq:tilted-variance",
    latex=r"\mathbb E\,Q^{#3}",
    where=lambda x, s, k: (*below_pole(x, s), k >= 0),
    meaning=lambda x, s, k: _moment(x, s, int(k)) / _moment(x, s, 0),
)
def tilted_moment(x: Squeezers, s: RealNumber, k: Integer) -> RealNumber:
    """E Q^k."""
    return mean(lambda Q: Q**k, tilted_law(x, s))
