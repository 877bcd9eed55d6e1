"""The squeezed input: its pair number, its sectors and its cutoff (sec:photon-sectors)."""

import functools
import itertools

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.kernel.terms import Term
from exactgbs.optics import sectors
from exactgbs.quantities.objects import (
    IntegerLaw,
    Intensities,
    NamedOperator,
    Squeezers,
    State,
    state_example,
)
from exactgbs.reference.states import squeezed_state
from exactgbs.symbolic.notation import ceil, entry, greatest, length, log, probability, summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


@quantity("eq:pair-law", latex=r"q(#1)", shape=lambda: {"least": 0})
def pair_law(x: Squeezers) -> IntegerLaw:
    """The law of the number N of pairs in the input state."""
    return OPAQUE


@cache_by_precision
def pair_masses(x: Intensities, last: int) -> list[arb]:
    return list(itertools.islice(sectors.pair_law(x.squeezing), last + 1))


@quantity(
    "eq:pair-law",
    latex="q_{#2}",
    where=lambda N: N >= 0,
    meaning=lambda x, N: pair_masses(x, int(N) | 15)[int(N)],
)
def q(x: Squeezers, N: Integer) -> RealNumber:
    """q_N, the probability of N pairs."""
    return probability(lambda n: abs(n - N) < 1, pair_law(x))


@functools.cache
def _sector_state(x: Intensities, N: fmpq) -> NamedOperator:
    if not any(x):
        return state_example(len(x), 2 * int(N), "bunched")
    return NamedOperator(f"{x}/{2 * N}", len(x), 2 * int(N), lambda: squeezed_state(x.amplitudes, int(N)), x)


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


@quantity("eq:tilted-mean", "mu", r"\mu(#2)", where=lambda x, s: (s >= 0, s * greatest(x) < 1))
def tilted_mean(x: Squeezers, s: RealNumber) -> RealNumber:
    """μ(s), the mean pair number when each x_j is multiplied by s."""
    return summation(lambda j: tilted_mode_mean(entry(x, j), s), 0, length(x) - 1)


@quantity("eq:physical-cutoff", "L", "L_m(#3)", where=lambda x, z1, B: (z1 > 1, z1 * greatest(x) < 1, B > 0))
def cutoff(x: Squeezers, z1: RealNumber, B: RealNumber) -> Integer:
    """L_m(B), the last pair number that is kept."""
    return ceil(tilted_mean(x, z1) + B / log(z1) * log(length(x)))


def chosen(x: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    """The hypotheses eq:bounded-squeezing and eq:z-constants."""
    return greatest(x) <= x_star, x_star > 0, z1 > 1, z1 < z0, z0 * x_star < 1
