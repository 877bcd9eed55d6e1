"""From the mean square to a failure probability: the choice of K and B."""

from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term
from exactgbs.quantities.constants.truncation import safe_size
from exactgbs.quantities.means import outcome_mean, surrogate, within_one
from exactgbs.quantities.objects import Readout, Squeezers
from exactgbs.quantities.sectors import chosen, cutoff
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import Assertions, ceil, length, mean, probability
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:Markov-squared-bounded", where=lambda f, x, K: (within_one(f), length(x) >= 2, K >= 0))
def markov_on_the_squared_error(
    f: Readout, x: Squeezers, K: Integer, L: Integer, c: RealNumber
) -> Assertions:
    r"""The surrogate misses by more than $m^{-c}/2$ with a Haar probability of at most $4m^{2c}$ times its
    mean square error."""
    m = length(x)

    def error(U: Term) -> Term:
        return outcome_mean(f, x, U) - surrogate(f, x, K, L, U)

    missed = probability(lambda U: abs(error(U)) > m**-c / 2, haar(m))
    return missed <= 4 * m ** (2 * c) * mean(lambda U: error(U) ** 2, haar(m))


@statement(
    "eq:bounded-cutoffs",
    where=lambda f, x, K, B, x_star, z1, z0, c, kappa: (
        within_one(f),
        *chosen(x, x_star, z1, z0),
        length(x) >= 2,
        c > 0,
        kappa > 0,
        ceil(2 * c + kappa + 1) <= K,
        c + kappa / 2 + 1 <= B,
    ),
)
def safe_cutoffs(
    f: Readout,
    x: Squeezers,
    K: Integer,
    B: RealNumber,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    c: RealNumber,
    kappa: RealNumber,
) -> Assertions:
    r"""With $K \ge \lceil 2c+\kappa+1 \rceil$ and $B \ge c + \kappa/2 + 1$, that probability is at most
    $(m_0/m)\, m^{-\kappa}/2$ for every $m$, and so at most $m^{-\kappa}/2$ once $m \ge m_0$."""
    m, L = length(x), cutoff(x, z1, B)
    missed = probability(lambda U: abs(outcome_mean(f, x, U) - surrogate(f, x, K, L, U)) > m**-c / 2, haar(m))
    return missed <= safe_size(K, B, x_star, z1, z0) / m * m**-kappa / 2
