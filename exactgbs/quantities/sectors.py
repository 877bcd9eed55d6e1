"""The squeezed input: its pair number, its sectors and its cutoff (sec:photon-sectors)."""

import functools
import itertools
import math
from collections.abc import Callable

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.formulas.pairs import pair_weight, tilted_mode_mean
from exactgbs.kernel.terms import Term
from exactgbs.optics import sectors
from exactgbs.quantities.objects import (
    IntegerLaw,
    Intensities,
    NamedOperator,
    Squeezers,
    State,
    levels_of,
    state_example,
)
from exactgbs.quantities.textbook.series import discrete_law, product_coefficient
from exactgbs.reference.fock import inner
from exactgbs.reference.operators import sector
from exactgbs.reference.states import pair_vector, squeezed_state
from exactgbs.symbolic.notation import (
    ceil,
    entry,
    factorial,
    function_of,
    greatest,
    length,
    log,
    probability,
    product,
    sqrt,
    summation,
)
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def over_modes(share: Callable[[Term], Term], x: Term) -> Term:
    """Σ_j share(x_j)."""
    return summation(lambda j: share(entry(x, j)), 0, length(x) - 1)


def below_pole(x: Term, s: Term) -> tuple[Term, ...]:
    """The s at which the generating function converges, and by which a profile can be tilted."""
    return s >= 0, s * greatest(x) < 1


@quantity("eq:Kt-ZN", "Z_mode", r"[z^{#2}](1-#1 z)^{-1/2}", where=lambda y, n: (y >= 0, n >= 0))
def mode_coefficient(y: RealNumber, n: Integer) -> RealNumber:
    """(1/2)_n y^n / n!, the coefficient of z^n in the binomial series of (1 − yz)^(−1/2)."""
    return pair_weight(y, n)


@quantity("eq:Kt-ZN", "Z_N", r"\mathcal Z_{#2}", where=lambda N: N >= 0)
def normalization(x: Squeezers, N: Integer) -> RealNumber:
    """Z_N(x), the coefficient of z^N in Π (1 − x_j z)^(−1/2)."""
    factors = function_of(lambda j, n: mode_coefficient(entry(x, j), n), "real", "real")
    return product_coefficient(factors, length(x), N)


@quantity("eq:Z-generating", "Z", r"\mathcal Z(#2)", where=lambda x, s: below_pole(x, s))
def generating(x: Squeezers, s: RealNumber) -> RealNumber:
    """Z(s) = Π (1 − s x_j)^(−1/2), for a real s."""
    return product(lambda j: 1 / sqrt(1 - s * entry(x, j)), 0, length(x) - 1)


@quantity("eq:pair-law", "vacuum", r"\prod_j\sqrt{1-#1_j}")
def vacuum_mass(x: Squeezers) -> RealNumber:
    """Π √(1 − x_j), the square of the prefactor of eq:input."""
    return product(lambda j: sqrt(1 - entry(x, j)), 0, length(x) - 1)


@quantity(
    "eq:input", "P_mode", r"|\langle 2#2|\psi(#1)\rangle|^2", where=lambda y, n: (y >= 0, y < 1, n >= 0)
)
def mode_mass(y: RealNumber, n: Integer) -> RealNumber:
    """The probability of n pairs in one factor (1 − y)^(1/4) exp(−t a†²/2) |0⟩ of the input, with y = |t|².

    Term n of the exponential is (−t/2)^n / n! times a†^(2n) |0⟩, which is √((2n)!) |2n⟩ by eq:fock-basis.
    """
    return sqrt(1 - y) * (y / 4) ** n * factorial(2 * n) / factorial(n) ** 2


def masses_of_modes(y: Callable[[Term], Term], m: Term) -> Term:
    """For a product of m squeezed modes, the probability that their pairs add up to n, as a function of n."""
    return function_of(lambda n: product_coefficient(lambda j, i: mode_mass(y(j), i), m, n), "real")


def input_masses(x: Term) -> Term:
    return masses_of_modes(lambda j: entry(x, j), length(x))


@quantity("eq:input", latex=r"q(#1)")
def pair_law(x: Squeezers) -> IntegerLaw:
    """The law of the number N of pairs in the input state, which is a product over the modes."""
    return discrete_law(input_masses(x))


@cache_by_precision
def pair_masses(x: Intensities, last: int) -> list[arb]:
    return list(itertools.islice(sectors.pair_law(x.squeezing), last + 1))


@functools.cache
def _rational_masses(x: Intensities, last: int) -> list[Real]:
    """The masses if they are rational, so that they may stand in an exact Haar integral. Otherwise none."""
    vacuum = sqrt(math.prod(1 - y for y in x))
    exact = sectors.sector_normalizations(x.squeezing, last, EXACT) if isinstance(vacuum, fmpq) else []
    return [vacuum * Z for Z in exact]


def _mass(x: Intensities, N: fmpq) -> Real:
    return (_rational_masses(x, int(N) | 15) or pair_masses(x, int(N) | 15))[int(N)]


@quantity("eq:pair-law", latex="q_{#2}", where=lambda N: N >= 0, meaning=_mass)
def q(x: Squeezers, N: Integer) -> RealNumber:
    """q_N, the probability of N pairs."""
    return probability(lambda n: abs(n - N) < 1, pair_law(x))


@quantity(
    "eq:pair-tail",
    latex=r"\Pr[N>#2]",
    meaning=lambda x, L: 1 - sum(pair_masses(x, int(L))) if L >= 0 else fmpq(1),
)
def pair_tail(x: Squeezers, L: Integer) -> RealNumber:
    """The probability of more than L pairs."""
    return probability(lambda N: N > L, pair_law(x))


@functools.cache
def _sector_state(x: Intensities, N: fmpq) -> NamedOperator:
    if not any(x):
        return state_example(len(x), 2 * int(N), "bunched")
    return NamedOperator(
        f"{x}/{2 * N}", len(x), 2 * int(N), lambda: squeezed_state(x.amplitudes, int(N)), x.squeezing
    )


@quantity(
    "eq:sector-state-supp",
    "rho_sector",
    r"\hat\rho_{2#2}",
    where=lambda N: N >= 0,
    shape=lambda x, N: {"modes": length(x), "photons": 2 * N},
    meaning=_sector_state,
)
def sector_state(x: Squeezers, N: Integer) -> State:
    """ρ_{2N} = |Ω_N⟩⟨Ω_N|. Where q_N = 0 it is some state of that sector, which counts for nothing."""
    return OPAQUE


@quantity(
    "eq:sector-state-supp",
    "pair_norm",
    r"\|(\hat K^\dagger)^{#2}|0\rangle/#2!\|^2",
    where=lambda N: N >= 0,
    meaning=lambda x, N: inner(vector := pair_vector(x.amplitudes, int(N)), vector).re,
)
def pair_norm(x: Squeezers, N: Integer) -> RealNumber:
    """The squared norm of (K†)^N |0⟩ / N!."""
    return OPAQUE


@quantity(
    "eq:Dmn",
    "patterns",
    r"\dim\mathcal H_{#1,#2}",
    where=lambda m, n: (m >= 1, n >= 0),
    meaning=lambda m, n: fmpq(len(sector(int(m), int(n)))),
)
def pattern_count(m: Integer, n: Integer) -> RealNumber:
    """The number of patterns of n photons in m modes. Each is one term z^n of (1 + z + z² + …)^m."""
    return product_coefficient(function_of(lambda j, i: 1, "real", "real"), m, n)


@quantity(
    "eq:tilted-mean",
    "mu",
    r"\mu(#2)",
    where=lambda x, s: below_pole(x, s),
    meaning=lambda x, s: sum(count * tilted_mode_mean(y, s) for y, count in levels_of(x)),
)
def tilted_mean(x: Squeezers, s: RealNumber) -> RealNumber:
    """μ(s), the mean pair number when each x_j is multiplied by s."""
    return summation(lambda j: tilted_mode_mean(entry(x, j), s), 0, length(x) - 1)


@quantity("eq:physical-cutoff", "L", "L_m(#3)", where=lambda x, z1, B: (z1 > 1, z1 * greatest(x) < 1, B > 0))
def cutoff(x: Squeezers, z1: RealNumber, B: RealNumber) -> Integer:
    """L_m(B), the last pair number that is kept."""
    return ceil(tilted_mean(x, z1) + B / log(z1) * log(length(x)))


@quantity("eq:z-constants", "delta_fg", r"\delta_{\mathrm{fg}}")
def fugacity_gap(x_star: RealNumber, z0: RealNumber) -> RealNumber:
    """δ_fg = 1 − z₀ x⋆."""
    return 1 - z0 * x_star


@quantity("eq:z-constants", "c0", "c_0")
def relative_gap(z1: RealNumber, z0: RealNumber) -> RealNumber:
    """c₀ = (z₀ − z₁)/z₀."""
    return (z0 - z1) / z0


def chosen(x: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    """The hypotheses eq:bounded-squeezing and eq:z-constants."""
    return greatest(x) <= x_star, x_star > 0, z1 > 1, z1 < z0, z0 * x_star < 1
