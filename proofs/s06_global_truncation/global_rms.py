"""The root-mean-square error of the surrogate over all sectors."""

from exactgbs.checking.claims import definition
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.optics.means import total_mean
from exactgbs.quantities.constants.truncation import rms_constant
from exactgbs.quantities.means import outcome_mean, surrogate, within_one
from exactgbs.quantities.objects import Network, Readout, Squeezers
from exactgbs.quantities.sectors import chosen, cutoff, q
from exactgbs.quantities.textbook.haar import haar
from exactgbs.quantities.truncation import omitted_weight, sector_error, sector_series
from exactgbs.symbolic.notation import Assertions, length, modes, rms, sqrt, summation
from exactgbs.symbolic.sorts import Integer, RealNumber

SURROGATE = definition(
    "eq:global-bounded-surrogate",
    says=r"The surrogate $\mu_f^{(\le K, L)}$ keeps the sectors $N \le L$ and the orders $k \le K$.",
    by=(surrogate, total_mean),
)


def is_truncation(f: Term, x: Term, K: Term) -> tuple[Term, ...]:
    return within_one(f), length(x) >= 2, K >= 0


def is_cut(x: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    return *chosen(x, x_star, z1, z0), length(x) >= 2, K >= 0, B > 0


@statement(
    "eq:global-bounded-surrogate", where=lambda f, x, U: (within_one(f), equation(modes(U), length(x)))
)
def sectors_add_up_to_the_mean(f: Readout, x: Squeezers, U: Network) -> Assertions:
    r"""The mean over the output law is the mixture $\sum_{N \ge 0} q_N\, \mu_{f,2N}(U)$."""
    return equal(outcome_mean(f, x, U), sector_series(f, x, 0, U))


@statement("eq:Minkowski-sectors", where=is_truncation)
def errors_of_sectors_add_up(f: Readout, x: Squeezers, K: Integer, L: Integer) -> Assertions:
    r"""Up to any cutoff, the sectors' errors add up in $L^2$, and each is at most the root of the largest
    weight that it omits. A sector with $q_N = 0$ adds nothing to either side."""
    error = rms(lambda U: summation(lambda N: q(x, N) * sector_error(f, x, N, K, U), 0, L), haar(length(x)))
    return error <= summation(lambda N: q(x, N) * sqrt(omitted_weight(x, N, K)), 0, L)


@statement("eq:Minkowski-sectors", where=is_cut)
def kept_sectors_have_a_small_error(
    x: Squeezers, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""Up to $L_m(B)$, that sum is at most $C m^{-K/2-1/4}$."""
    bound = summation(lambda N: q(x, N) * sqrt(omitted_weight(x, N, K)), 0, cutoff(x, z1, B))
    return bound <= rms_constant(K, B, x_star, z1, z0) * length(x) ** (-(2 * K + 1) / 4)


@statement(
    "eq:global-RMS",
    "thm:global-RMS",
    "eq:global-rms",
    where=lambda f, x, K, B, x_star, z1, z0: (within_one(f), *is_cut(x, K, B, x_star, z1, z0)),
)
def global_truncation_error(
    f: Readout, x: Squeezers, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""Over Haar measure, the surrogate's root-mean-square error is at most $C m^{-K/2-1/4} + m^{-B}$."""
    m, L = length(x), cutoff(x, z1, B)
    error = rms(lambda U: outcome_mean(f, x, U) - surrogate(f, x, K, L, U), haar(m))
    return error <= rms_constant(K, B, x_star, z1, z0) * m ** (-(2 * K + 1) / 4) + m**-B
