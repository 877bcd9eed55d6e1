"""From the mean square to a failure probability: the choice of K and B."""

from flint import fmpq

from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, below
from exactgbs.symbolic.notation import HALF, ceil, maximum, power

from ..one_source import chance_of_exceeding, mean_square, truncation_error
from ..profiles import ONE_STRONG_MODE
from ..spectra import truncation_bounds


@claim(
    "eq:Markov-squared-bounded",
    over=Grid(m=(2, 3, 8), f=("parity", "count 1"), K=(0, 1, 2), L=(1, 3), c=(1, 2, 3, 4)),
    part="all devices and functions but these",
    wrong=[("mean_square(error, m)", "mean_square(error, m) ** 2")],
    survivors={"m + 1": "Markov's bound has more room than one more mode takes from the law of |U_00|²"},
)
def markov_on_the_squared_error(m: int, f: str, K: int, L: int, c: int) -> Asserted:
    r"""For one squeezed mode and a function of $s_0$, the error $\mu_f - \mu_f^{(\le K, L)}$ is a polynomial
    in $|U_{00}|^2$. The exact Haar probability that it exceeds $m^{-c}/2$ is at most $4m^{2c}$ times its
    exact mean square."""
    error = truncation_error(m, f, K, L)
    chance = chance_of_exceeding([error], power(m, -c) / 2, m)
    return at_most(chance, 4 * m ** (2 * c) * mean_square(error, m), trivial=1)


def _first_size(C: int) -> int:
    return int(ceil(maximum(6, power(32 * C**2, fmpq(2, 3)))))


@claim(
    "eq:bounded-cutoffs",
    over=Grid(
        c=(HALF, 1, fmpq(7, 3)),
        kappa=(fmpq(1, 3), 1, 2),
        C=(0, 1, 30, 10**4),
        m=lambda C: (_first_size(C), 10 * _first_size(C)),
    ),
    uses=["thm:global-RMS", "eq:global-RMS", "eq:Markov-squared-bounded"],
    part="the probability itself, for which Markov's bound stands, and all sizes but two",
    survivors={
        "m + 1": (
            "the threshold on m gives each of the two terms half the room, and one of them uses little of it"
        )
    },
)
def safe_cutoffs(c: fmpq, kappa: fmpq, C: int, m: int) -> Asserted:
    r"""With $K = \lceil 2c+\kappa+1 \rceil$ and $B = c + \kappa/2 + 1$, Markov's bound
    $4m^{2c}(C m^{-K/2-1/4} + m^{-B})^2$ is at most $m^{-\kappa}/2$ once $m \ge \max(6, (32C^2)^{2/3})$."""
    K, B = ceil(2 * c + kappa + 1), c + kappa * HALF + 1
    markov = 4 * power(m, 2 * c) * (C * power(m, -K / 2 - fmpq(1, 4)) + power(m, -B)) ** 2
    return at_most(markov, power(m, -kappa) / 2)


@claim(
    "thm:main",
    over=Grid(m=(2, 10), c=(HALF,), kappa=(1,)),
    part="all but what its finding needs",
    remark=(
        r"The statement puts no condition on $m$, while its proof is for $m \ge m_0$ and thm:main-supp"
        r" says “sufficiently large m”. The theorem stands, since a larger $K$ serves the finitely many"
        r" smaller $m$; a sentence could say so. The proof does use the condition: for one mode of $r = 2$,"
        r" $c = 1/2$, $\kappa = 1$ and $m = 2$ or 10, its upper bound on the failure probability is above"
        r" its target even with exact $\Lambda$. That is a limit of the bound, and shows no failure of the"
        r" algorithm."
    ),
    survivors={
        "tightened": "the target is missed by more than a factor two",
        "2 * c) → 4": "the variant is also true: the target is missed by more than a factor m",
        "kappa + 1 + 1": "the variant is also true: one more order is not enough either",
    },
    paper_is="unclear",
)
def safe_cutoffs_need_large_m(m: int, c: fmpq, kappa: int) -> Asserted:
    r"""For one mode of $r = 2$, with the paper's $K$, $4m^{2c} (\sum_N q_N \sqrt{\max_{k>K}\Lambda})^2$ is
    above $m^{-\kappa}/2$ already from the sectors $N \le 50$, which the cutoff keeps. So this upper bound
    settles nothing at these sizes, however good its constants."""
    orders, _ = truncation_bounds(ONE_STRONG_MODE, m, int(ceil(2 * c + kappa + 1)), 50)
    return below(power(m, -kappa) / 2, 4 * power(m, 2 * c) * orders**2)
