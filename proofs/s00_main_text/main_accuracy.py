"""The accuracy in the main theorem, whose bounds on the mean and the variance hold for every network."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.quantities.main_algorithm import CallRoundings, MainAlgorithm, bad_share, is_total
from exactgbs.quantities.objects import CountsLaw, Readout, Squeezers
from exactgbs.symbolic.notation import Assertions, length
from exactgbs.symbolic.sorts import RealNumber, RealSequence


@statement(
    "eq:main",
    "thm:main",
    where=lambda f, rounding, x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler: (
        *MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler).setting,
        MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler).is_rounding(rounding),
        is_total(f),
        equal(bad_share(f, x, M, V), 0),
    ),
    part={"thm:main": "the running time"},
)
def main_accuracy(
    f: Readout,
    rounding: CallRoundings,
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    c: RealNumber,
    kappa: RealNumber,
    d: RealNumber,
    M: RealNumber,
    V: RealNumber,
    masses: RealSequence,
    sampler: CountsLaw,
) -> Assertions:
    r"""Let $V$ and $\log M$ be at most $m^d$, and bound the variance and the mean for every network, or for
    almost every one. Over the network and the coins, the estimate is within $m^{-c}$ of $\mu_f(U)$ with
    probability at least $1 - m^{-\kappa}$. The algorithm is that of eq:main-supp-guarantee, so it keeps every
    order below an $m_0 > 10^{1000}$."""
    algorithm, m = MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler), length(x)
    return algorithm.chance(lambda U, w: algorithm.error(f, rounding, U, w) <= m**-c) >= 1 - m**-kappa
