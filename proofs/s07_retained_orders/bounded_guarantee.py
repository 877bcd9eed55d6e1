"""The accuracy of the algorithm for bounded functions."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.bounded_algorithm import BoundedAlgorithm, Rounding, is_rounding
from exactgbs.quantities.means import outcome_mean, within_one
from exactgbs.quantities.objects import CountsLaw, Readout, Squeezers
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import Assertions, length, mean, probability
from exactgbs.symbolic.sorts import RealNumber, RealSequence


@statement(
    "eq:bounded-function-guarantee",
    "thm:bounded-functions",
    where=lambda f, rounding, x, x_star, z1, z0, a, eps, delta, masses, sampler: (
        *BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler).setting,
        *BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler).tolerances,
        within_one(f),
        is_rounding(rounding, eps),
    ),
    part={"thm:bounded-functions": "the running time"},
)
def bounded_function_guarantee(
    f: Readout,
    rounding: Rounding,
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    a: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
    masses: RealSequence,
    sampler: CountsLaw,
) -> Assertions:
    r"""Let $|f| \le 1$ and $\varepsilon, \delta \ge m^{-a}$. Over the network and the draws, any
    implementation within the paper's tolerances misses $\mu_f(U)$ by more than $\varepsilon$ with probability
    at most $\delta$. Its $K$ is the paper's only from an explicit $m_0 > 10^{1000}$ on. Below that it keeps
    every order, which is our addition and is not efficient."""
    algorithm = BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler)
    missed = mean(
        lambda U: probability(
            lambda y: abs(y - outcome_mean(f, x, U)) > eps, algorithm.output(f, rounding, U)
        ),
        haar(length(x)),
    )
    return missed <= delta
