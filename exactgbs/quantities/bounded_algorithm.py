"""The bit-model algorithm for bounded functions (sec:finite-precision, thm:bounded-functions).

What the paper leaves to the implementer is a variable, held only by the paper's tolerance: the computed
`masses` of the sectors 0 … L, the law of the `sampler`, and the `rounding` error of each draw.
"""

from dataclasses import dataclass
from typing import Annotated, TypeAlias

from flint import fmpq

from exactgbs.formulas.precision import clip, clip_level, draw_error, rare_threshold, sampler_distance
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.constants.truncation import safe_size
from exactgbs.quantities.estimator import draw_law, ideal_draw, moment_envelope, pairs_of
from exactgbs.quantities.means import truncated_mean
from exactgbs.quantities.objects import Counts, CountsLaw, Network, Readout, RealLaw, Squeezers
from exactgbs.quantities.sectors import chosen, cutoff, q, sector_state
from exactgbs.quantities.textbook.sampling import median_of_means, total_variation
from exactgbs.quantities.truncation import sector_error
from exactgbs.symbolic.notation import (
    cases,
    ceil,
    entry,
    for_all,
    for_every,
    indicator,
    length,
    log,
    modes,
    summation,
)
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Example, Integer, RealNumber, RealSequence, Sort

Rounding: TypeAlias = Annotated[
    Term, Sort("unitary -> pattern -> real", lambda: [Example("0", lambda U: lambda s: fmpq(0))])
]


def last_sector(masses: Term) -> Term:
    """L, the cutoff in use."""
    return length(masses) - 1


def are_masses(masses: Term, x: Term, eps: Term) -> Term:
    """The hypothesis that each q_N up to the cutoff was computed to within τ."""
    L = last_sector(masses)
    return for_all(lambda N: abs(entry(masses, N) - q(x, N)) <= rare_threshold(eps, L), 0, L)


def is_rounding(rounding: Term, eps: Term) -> Term:
    """The hypothesis that each draw, for each network, is computed to within η_samp."""
    return for_every(lambda U: for_every(lambda s: abs(rounding[U][s]) <= draw_error(eps), Counts), Network)


def is_run(x: Term, K: Term, eps: Term, U: Term) -> tuple[Term, ...]:
    return length(x) >= 2, K >= 0, eps > 0, equation(modes(U), length(x))


@quantity(
    "eq:retained-sector-surrogate",
    "in_R",
    r"\mathbf 1_{\{#3 \in \mathcal R_m\}}",
    where=lambda eps, N: (eps > 0, N >= 0),
)
def is_retained(masses: RealSequence, eps: RealNumber, N: Integer) -> RealNumber:
    """1 if the sector N lies in R_m, and otherwise 0."""
    L = last_sector(masses)
    return cases(L >= N, indicator(entry(masses, N) >= 2 * rare_threshold(eps, L)), 0)


@quantity("eq:retained-sector-surrogate", "mu_KR", r"\mu_{#1}^{(\le #3,\mathcal R_m)}(#6)", where=is_run)
def retained_surrogate(
    f: Readout, x: Squeezers, K: Integer, masses: RealSequence, eps: RealNumber, U: Network
) -> RealNumber:
    """μ_f^{(≤K,R_m)}(U), which keeps the retained sectors and K orders."""
    return summation(
        lambda N: is_retained(masses, eps, N) * q(x, N) * truncated_mean(f, sector_state(x, N), K, U),
        0,
        last_sector(masses),
    )


@quantity(
    "eq:retained-error-decomposition", "mu_omitted", r"\mu_{#1}^{(> #3,\mathcal R_m)}(#6)", where=is_run
)
def retained_error(
    f: Readout, x: Squeezers, K: Integer, masses: RealSequence, eps: RealNumber, U: Network
) -> RealNumber:
    """What the orders above K add to the mean in the retained sectors."""
    return summation(
        lambda N: is_retained(masses, eps, N) * q(x, N) * sector_error(f, x, N, K, U), 0, last_sector(masses)
    )


@quantity("eq:retained-Zf", "Z_ret", r"Z_{#1}^{\mathrm{ret}}(#6;#7)", where=is_run)
def retained_draw(
    f: Readout, x: Squeezers, K: Integer, masses: RealSequence, eps: RealNumber, s: Counts, U: Network
) -> RealNumber:
    """Z_f^ret, when the pattern s was drawn."""
    N = pairs_of(s)
    return is_retained(masses, eps, N) * ideal_draw(f, sector_state(x, N), K, s, U)


@quantity("eq:MOM-sample-count", "n_groups", r"n_{\mathrm{groups}}(#1)", where=lambda delta: delta > 0)
def group_count(delta: RealNumber) -> Integer:
    """The number of groups for a failure probability δ."""
    return ceil(8 * log(1 / delta))


@quantity("eq:MOM-sample-count", "n_group", r"n_{\mathrm{group}}(#1,#2)", where=lambda eps: eps > 0)
def group_size(Sigma: RealNumber, eps: RealNumber) -> Integer:
    """The number of draws in a group, for a statistical error ε/4."""
    return ceil(256 * Sigma / eps**2)


def computed_draw(Z: Term, error: Term, Sigma: Term, eps: Term) -> Term:
    return clip(Z + error, clip_level(Sigma, eps))


def are_exponents(a: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    return a > 0, x_star > 0, z1 > 1, z1 < z0, z0 * x_star < 1


def tail_exponent(a: Term) -> Term:
    """B for scales down to m^(−a): eq:bounded-cutoffs at c = a + 2 and κ = a + 1, raised by 1/2."""
    return 3 * a / 2 + 4


def widened(B: Term, z1: Term) -> Term:
    """An exponent whose cutoff is at least L_m(B) + 1, so that its constants cover the certified cutoff."""
    return B + 2 * log(z1)


@quantity(
    "eq:bounded-cutoffs",
    "K_run",
    r"K(#1,#3)",
    where=lambda L, a, x_star, z1, z0: (L >= 0, *are_exponents(a, x_star, z1, z0)),
)
def chosen_order(
    m: Integer, L: Integer, a: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Integer:
    """K = ⌈2c + κ + 1⌉ at c = a + 2 and κ = a + 1. Below m₀, which exceeds 10^1000, every order is kept."""
    K = ceil(3 * a + 6)
    return cases(m >= safe_size(K, widened(tail_exponent(a), z1), x_star, z1, z0), K, 2 * L)


@dataclass(frozen=True)
class BoundedAlgorithm:
    """One implementation, for scales ε and δ of at least m^(−a). Nothing here depends on f or on U."""

    x: Squeezers
    x_star: RealNumber
    z1: RealNumber
    z0: RealNumber
    a: RealNumber
    eps: RealNumber
    delta: RealNumber
    masses: RealSequence
    sampler: CountsLaw

    @property
    def order(self) -> Integer:
        return chosen_order(length(self.x), last_sector(self.masses), self.a, self.x_star, self.z1, self.z0)

    @property
    def Sigma(self) -> RealNumber:
        B = widened(tail_exponent(self.a), self.z1)
        return moment_envelope(length(self.x), self.order, B, self.x_star, self.z1, self.z0)

    @property
    def setting(self) -> tuple[Term, ...]:
        """The hypotheses on the input and the scales."""
        m, eps, delta = length(self.x), self.eps, self.delta
        scales = self.a > 0, eps > 0, eps < 1, delta > 0, delta < 1, eps >= m**-self.a, delta >= m**-self.a
        return *chosen(self.x, self.x_star, self.z1, self.z0), m >= 2, *scales

    @property
    def tolerances(self) -> tuple[Term, ...]:
        """The hypotheses on the certified cutoff, the masses and the sampler."""
        L, least = last_sector(self.masses), cutoff(self.x, self.z1, tail_exponent(self.a))
        allowed = sampler_distance(self.eps, clip_level(self.Sigma, self.eps))
        return (
            least <= L,
            least + 1 >= L,
            are_masses(self.masses, self.x, self.eps),
            total_variation(self.sampler, draw_law(self.x)) <= allowed,
        )

    def output(self, f: Readout, rounding: Rounding, U: Network) -> RealLaw:
        """The law of the estimate: the median of means of retained draws, rounded and clipped."""

        def draw(s: Term) -> Term:
            Z = retained_draw(f, self.x, self.order, self.masses, self.eps, s, U)
            return computed_draw(Z, rounding[U][s], self.Sigma, self.eps)

        return median_of_means(
            draw, self.sampler, group_count(self.delta / 2), group_size(self.Sigma, self.eps)
        )
