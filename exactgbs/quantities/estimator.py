"""The ideal draw Z_f, and the bound on its second moment (sec:classical-estimator)."""

import functools
import math
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.patterns import subpatterns
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.formulas.pairs import pair_probability
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import (
    Counts,
    CountsLaw,
    Intensities,
    Network,
    Occupations,
    Readout,
    Squeezers,
    State,
)
from exactgbs.quantities.orders import component, is_order
from exactgbs.quantities.patterns import diagonal_entry
from exactgbs.quantities.readouts import readout_operator, uniform_counts
from exactgbs.quantities.sectors import pair_law, pair_masses
from exactgbs.reference.operators import sector
from exactgbs.symbolic.notation import (
    HALF,
    cases,
    ceil,
    function_of,
    length,
    mean,
    minimum,
    modes,
    photons,
    summation,
)
from exactgbs.symbolic.quantities import OPAQUE, previous, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


def is_truncated(rho: Term, K: Term, U: Term) -> tuple[Term, ...]:
    return modes(rho) >= 2, K >= 0, equation(modes(U), modes(rho))


@quantity(
    "eq:wNk",
    "w_k",
    "w_{#1,#2}(#3;#4)",
    where=lambda rho, k, U: (*is_order(rho, k), equation(modes(U), modes(rho))),
)
def pattern_weight(rho: State, k: Integer, s: Counts, U: Network) -> RealNumber:
    """w_{N,k}(s;U) = ⟨s|U ρ_k U†|s⟩, which is zero for a pattern outside the state's sector."""
    return diagonal_entry(rotated(U, component(rho, k)), s)


@quantity("eq:retained-weight", "W_K", "W_{#1,#2}(#3;#4)", where=is_truncated)
def retained_weight(rho: State, K: Integer, s: Counts, U: Network) -> RealNumber:
    """W_{N,K}(s;U), the weights of the orders up to K."""
    return summation(lambda k: pattern_weight(rho, k, s, U), 0, minimum(K, photons(rho)))


@quantity("eq:Zf", "Z_f", "Z_{#1}^{(#2,#3)}(#4;#5)", where=is_truncated)
def ideal_draw(f: Readout, rho: State, K: Integer, s: Counts, U: Network) -> RealNumber:
    """Z_f, when the pattern s was drawn in the sector of the state."""
    return sector_dimension(modes(rho), photons(rho)) * f[s] * retained_weight(rho, K, s, U)


@quantity(
    "eq:sigma-truncated",
    "sigma_K",
    r"\hat\sigma_{#2,#1}(#3)",
    where=lambda k, rho, U: (*is_order(rho, k), equation(modes(U), modes(rho))),
    shape=lambda rho: {"modes": modes(rho), "photons": photons(rho)},
)
def truncated_state(k: Integer, rho: State, U: Network) -> SectorOperator:
    """The sum of U ρ_j U† over the orders j up to k. It is σ_{N,K}(U) at k = min(K, 2N)."""
    top = rotated(U, component(rho, k))
    return cases(k < 1, top, previous + top)


@quantity(
    "eq:Zf-second-moment",
    "off_diagonal",
    r"(#1 - \operatorname{diag} #1)",
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
)
def off_diagonal(X: SectorOperator) -> SectorOperator:
    """X without the real part of its diagonal."""
    diagonal = function_of(lambda s: diagonal_entry(X, s), Counts)
    return X - readout_operator(diagonal, modes(X), photons(X))


class _InfiniteLaw:
    def __init__(self, x: object) -> None:
        self.name = f"draws of {x}"

    def mean(self, _: object) -> Real:
        raise NoMeaningError("a mean over all the sectors needs a bound on its tail")

    def __repr__(self) -> str:
        return self.name


@quantity(
    "eq:Zf",
    "q_nu",
    r"(q\nu)(#1)",
    shape=lambda x: {"modes": length(x)},
    meaning=functools.cache(_InfiniteLaw),
)
def draw_law(x: Squeezers) -> CountsLaw:
    """The law of the pattern S when N is drawn from q, and then S uniformly among those of 2N photons."""
    return OPAQUE


def _by_masses(g: Callable[[Occupations], Real], x: Intensities, L: fmpq) -> Real:
    """Pattern by pattern, each with its mass q_N/D."""
    patterns = (Occupations(s) for N in range(int(L) + 1) for s in sector(len(x), 2 * N))
    return sum(
        (
            pair_masses(x, int(L))[s.photons // 2] / sector_dimension(len(x), s.photons) * g(s)
            for s in patterns
        ),
        fmpq(0),
    )


@quantity("eq:Zf", "E_joint", r"\mathbb E_{q\nu}[#1;\ |S| \le 2#3]", meaning=_by_masses)
def joint_mean(g: Readout, x: Squeezers, L: Integer) -> RealNumber:
    """The mean of g under that law, with zero in its place above 2L photons."""
    return mean(lambda s: cases(photons(s) <= 2 * L, g[s], 0), draw_law(x))


def _by_modes(g: Callable[[Occupations], Real], x: Intensities, L: fmpq) -> Real:
    """As the algorithm draws: the pairs of each mode apart, and then a pattern with their sum."""
    masses = [fmpq(0)] * (int(L) + 1)
    for pairs in subpatterns((int(L),) * len(x), int(L)) if L >= 0 else ():
        masses[sum(pairs)] += math.prod(map(pair_probability, x, pairs))
    return sum((mass * uniform_counts(len(x), 2 * N).mean(g) for N, mass in enumerate(masses)), fmpq(0))


def pairs_of(s: Term) -> Term:
    """The N in whose sector a pattern was drawn. An odd count, which has no weight, is rounded up."""
    return ceil(photons(s) / 2)


def given_pairs(g: Callable[[Term], Term], x: Term, N: Term) -> Term:
    """E[g(S) | N], for a uniform pattern S of 2N photons."""
    return mean(g, uniform_counts(length(x), 2 * N))


@quantity("eq:Zf", "E_draw", r"\mathbb E[#1;\ N \le #3]", meaning=_by_modes)
def draw_mean(g: Readout, x: Squeezers, L: Integer) -> RealNumber:
    """The mean output of this: draw N from q, give zero if N > L, and else g at a uniform pattern."""
    return mean(lambda N: cases(N <= L, given_pairs(lambda s: g[s], x, N), 0), pair_law(x))


@quantity(
    "eq:explicit-Sigma",
    "Sigma",
    r"\Sigma_{#1,#2}",
    where=lambda m, K, B, x_star, z1, z0: (m >= 2, *are_tail_parameters(K, B, x_star, z1, z0)),
)
def moment_envelope(
    m: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """Σ_{m,K}, which bounds the second moment of a draw."""
    return 1 + summation(
        lambda k: module_dimension(m, k) * sector_tail_constant(k - 1, B, x_star, z1, z0) * m ** (HALF - k),
        1,
        K,
    )
