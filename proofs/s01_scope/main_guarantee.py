"""The accuracy of the main algorithm."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.main_algorithm import CallRoundings, MainAlgorithm, bad_share, is_total
from exactgbs.quantities.objects import CountsLaw, Readout, Squeezers
from exactgbs.symbolic.notation import Assertions, length
from exactgbs.symbolic.sorts import RealNumber, RealSequence


@statement(
    "eq:main-supp-guarantee",
    "thm:main-supp",
    where=lambda f, rounding, x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler: (
        *MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler).setting,
        MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler).is_rounding(rounding),
        is_total(f),
        bad_share(f, x, M, V) <= length(x) ** -(kappa + 2),
    ),
    part={"thm:main-supp": "the running time"},
)
def main_guarantee(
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
    r"""Let $V$ and $\log M$ be at most $m^d$, and let the good set miss a share of at most $m^{-(\kappa+2)}$.
    Over the network and the coins, any implementation within the paper's tolerances misses $\mu_f(U)$ by more
    than $m^{-c}$ with probability at most $m^{-\kappa}$. The phases are unwrapped exactly, and $f$ has a
    variance at every network, as it does if its values have polynomially many bits. The bounded calls take
    the paper's $K$ only from an $m_0 > 10^{1000}$ on. Below that they keep every order, which is our
    addition and is not efficient."""
    algorithm, m = MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler), length(x)
    return algorithm.chance(lambda U, w: algorithm.error(f, rounding, U, w) > m**-c) <= m**-kappa
