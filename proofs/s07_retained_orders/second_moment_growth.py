"""How the bound on the estimator's second moment grows with m."""

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, below
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.symbolic.notation import HALF, power

from ..constants import ONE_CONSTANT
from ..figures import trend
from ..profiles import EQUAL, ONE_MODE, PROFILES, RAMP, TWO_LEVELS, Profile
from ..spectra import held_modes, largest_second_moment, needed_constant, tail_constant

# As Λ ≤ 1, Σ_{k≤K} d_{m,k} Λ_k never exceeds Σ_{k≤K} d_{m,k} = D_{m,K}².
GROWTH = Grid(profile=PROFILES, K=upto(1, 4), m=held_modes)


def sigma(m: int, constants: list[Real]) -> Real:
    """Σ_{m,K} of eq:explicit-Sigma, from C_0 … C_{K−1}."""
    return 1 + sum(module_dimension(m, k) * C * power(m, HALF - k) for k, C in enumerate(constants, start=1))


@claim(
    "eq:explicit-Sigma",
    over=GROWTH,
    uses=["eq:Zf-second-moment", "thm:fixed-sector-tail"],
    part=ONE_CONSTANT,
    wrong=[("HALF - k", "-HALF - k")],
    survivors={
        "m + 1": "from m = 100 on, one more mode lowers the bound by at most 5%, which is within its room"
    },
)
def sigma_bounds_the_second_moment(profile: Profile, K: int, m: int) -> Asserted:
    r"""$\sum_{k \le K} d_{m,k} \Lambda_{2N,k} \le \Sigma_{m,K} = 1 + \sum_{k=1}^K d_{m,k} C_{k-1}
    m^{-k+1/2}$, with the constants and the sectors of the fixed-sector tail. This is evidence about these
    families, not a proof for all profiles."""
    terms = (
        module_dimension(m, k) * tail_constant(profile, k - 1) * power(m, HALF - k) for k in range(1, K + 1)
    )
    return at_most(largest_second_moment(profile, m, K), 1 + sum(terms), trivial=sector_dimension(m, K) ** 2)


@claim(
    "eq:Sigma-polynomial-bound",
    over=Grid(K=upto(1, 6), m=(2, 3, 10, 1000, 10**6), C=(1, 50)),
    uses=["eq:explicit-Sigma", "eq:module-dimension"],
    part=ONE_CONSTANT,
    wrong=[("K + HALF", "K")],
)
def sigma_is_polynomial(K: int, m: int, C: int) -> Asserted:
    r"""If every constant is $C$, then $\Sigma_{m,K} \le (1 + KC)\, m^{K+1/2}$, because $d_{m,k} \le
    m^{2k}$."""
    return at_most(sigma(m, [C] * K), (1 + K * C) * power(m, K + HALF))


@claim(
    "eq:Zf-second-moment-polynomial",
    over=GROWTH,
    uses=["eq:Zf-second-moment", "eq:explicit-Sigma", "eq:Sigma-polynomial-bound"],
    part=ONE_CONSTANT,
    wrong=[("K + HALF", "K - HALF")],
    measured=trend(
        "smallest constant",
        GROWTH,
        lambda profile, K, m: largest_second_moment(profile, m, K) / power(m, K + HALF),
    ),
    survivors={"tightened": "the constant treats d as m^(2k), and each order as if it were the highest"},
)
def second_moment_is_polynomial(profile: Profile, K: int, m: int) -> Asserted:
    r"""$\sum_{k \le K} d_{m,k} \Lambda_{2N,k}$, which bounds the second moment for every $U$, is at most $(1
    + C_0 + \dots + C_{K-1})\, m^{K+1/2}$, with constants chosen at $m \le 32$. This is evidence about these
    families, not a proof of the asymptotic claim."""
    constant = 1 + sum(tail_constant(profile, k) for k in range(K))
    return at_most(
        largest_second_moment(profile, m, K),
        constant * power(m, K + HALF),
        trivial=sector_dimension(m, K) ** 2,
    )


@claim(
    "eq:explicit-Sigma",
    over=Grid(profile=(EQUAL, TWO_LEVELS, RAMP), K=upto(2, 4), m=(1000,)),
    part="all but what its finding needs",
    remark=(
        r"The constants are to be taken from the proof, which gives no values and only shows that the"
        r" $N_0$ of eq:large-N-local-lower exists. That is enough for the theorem, but not to run the"
        r" algorithm. Any valid constants must cover one squeezed mode. For $\tanh r_{\max} = 3/4$, $B ="
        r" 1$, our $z_1$, $m = 1000$ and $K$ = 2 to 4, that puts $\Sigma$ over 1,000 times above $\sum_k"
        r" d_{m,k} \Lambda_k$ in the sectors tried of three evenly squeezed devices. Exact $\Lambda$ can"
        r" replace them."
    ),
    survivors={"m + 1": "the least constants are almost the same at m = 1001"},
    paper_is="unclear",
)
def any_valid_sigma_is_wasteful(profile: Profile, K: int, m: int) -> Asserted:
    r"""Give $\Sigma_{m,K}$ the least constants that one mode of $r = 0.97$ allows at this $m$. It is then
    more than 1000 times the largest $\sum_{k \le K} d_{m,k}\Lambda_{2N,k}$ of other profiles with the same
    $r_{\max}$, over about a dozen sectors up to $L_m$."""
    least = sigma(m, [needed_constant(ONE_MODE, m, k) for k in range(K)])
    return below(1000 * largest_second_moment(profile, m, K), least)
