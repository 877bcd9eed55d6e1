"""The root-mean-square error of the surrogate over all sectors, and the choice of K and B."""

import functools
import itertools

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, below
from exactgbs.formulas.notation import HALF, ceil, maximum, power, sqrt
from exactgbs.optics.means import total_mean
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.contributions import expectation, rotated_diagonal
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.hahn import hahn_component
from exactgbs.reference.modules import order_weight
from exactgbs.reference.operators import sector
from exactgbs.reference.states import squeezed_state

from ..figures import trend
from ..profiles import ONE_STRONG_MODE, PROFILES, Profile
from ..spectra import tail_constant, truncation_bounds

surrogate = definition(
    "eq:global-bounded-surrogate",
    says=(
        r"The mean $\sum_N q_N \mu_{f,2N}$, and its surrogate, which keeps $N \le L_m$ and the orders $k \le "
        r"K$."
    ),
    by=total_mean,
)

TWO_MODES = {
    "single": (Complex(fmpq(9, 10)), Complex(0)),
    "unequal": (Complex(fmpq(4, 5)), Complex(0, fmpq(1, 2))),
    "equal": (Complex(fmpq(3, 4)), Complex(fmpq(3, 4))),
}
FUNCTIONS = {"parity": lambda s: (-1) ** s[0], "majority": lambda s: (s[0] > s[1]) - (s[0] < s[1])}


@functools.cache
def _haar() -> HaarMatrix:
    return HaarMatrix(2, row_phases=False)


@functools.cache
def sector_error(t: str, f: str, N: int, K: int) -> Complex:
    """μ_{f,2N} − μ_{f,2N}^(≤K), as a polynomial in a Haar-random U of two modes."""
    values = {s: Complex(FUNCTIONS[f](s)) for s in sector(2, 2 * N)}
    diagonal = rotated_diagonal(_haar().rows, squeezed_state(TWO_MODES[t], N))
    omitted = (expectation(hahn_component(values, k), diagonal) for k in range(K + 1, 2 * N + 1))
    return _haar().reduced(sum(omitted, Complex(0)))


@functools.cache
def covariance(t: str, f: str, first: int, second: int, K: int) -> Real:
    return _haar().covariance(sector_error(t, f, first, K), sector_error(t, f, second, K)).re


@functools.cache
def omitted_weight(t: str, N: int, K: int) -> Real:
    state = squeezed_state(TWO_MODES[t], N)
    return max((order_weight(state, k) for k in range(K + 1, 2 * N + 1)), default=0)


@claim(
    "eq:Minkowski-sectors",
    over=Grid(t=tuple(TWO_MODES), f=tuple(FUNCTIONS), L=upto(1, 3, deep=4), K=lambda L: range(2 * L)),
    uses=["thm:Schur-identity", "eq:uniform-readout-reduction", "eq:global-bounded-surrogate"],
    part=True,
    wrong=[("sqrt(omitted_weight(t, N, K))", "omitted_weight(t, N, K)")],
    survivors={"L - 1": "the inequality holds for any cutoff, a lower one too"},
)
def errors_of_sectors_add_up(t: str, f: str, L: int, K: int) -> Asserted:
    r"""On two modes, the exact Haar mean square of $\sum_{N \le L} q_N (\mu_{f,2N} - \mu_{f,2N}^{(\le K)})$,
    with all covariances between sectors, is at most $(\sum_{N \le L} q_N \sqrt{\max_{k>K} \Lambda})^2$."""
    q = dict(enumerate(itertools.islice(pair_law(Squeezing.of("tanh", *TWO_MODES[t])), L + 1)))
    mean_square = sum(q[M] * q[N] * covariance(t, f, M, N, K) for M in q for N in q)
    return at_most(mean_square, sum(q[N] * sqrt(omitted_weight(t, N, K)) for N in q) ** 2)


GLOBAL = Grid(
    profile=PROFILES,
    m=(100, 316, 1000),
    K=upto(0, 3),
    where=Deeper(lambda profile, m: profile.cutoff(m) <= 110, lambda profile, m: profile.cutoff(m) <= 700),
)


@claim(
    "thm:global-RMS",
    "eq:global-RMS",
    "eq:global-rms",
    "eq:Minkowski-sectors",
    over=GLOBAL,
    uses=[
        "thm:Schur-identity",
        "thm:fixed-sector-tail",
        "eq:fixed-sector-tail",
        "eq:pair-tail",
        "eq:global-bounded-surrogate",
    ],
    part=True,
    wrong=[("fmpq(1, 4)", "fmpq(3, 4)")],
    measured=trend(
        "smallest constant",
        GLOBAL,
        lambda profile, m, K: (
            truncation_bounds(profile, m, K, profile.cutoff(m))[0] * power(m, fmpq(2 * K + 1, 4))
        ),
        along="K",
    ),
    survivors={
        "m + 1": "from m = 100 on, one more mode lowers the bound by at most 5%, which is within its room",
        "tightened": (
            "the constant is that of the worst sector, and the likely sectors need under half of its root"
        ),
    },
)
def global_truncation_error(profile: Profile, m: int, K: int) -> Relations:
    r"""For $B = 1$, and with exact $\Lambda$ in every sector, $\sum_{N \le L_m} q_N \sqrt{\max_{k>K}\Lambda}$
    is at most $\sqrt C\, m^{-K/2-1/4}$, where $C$ is the constant of the fixed-sector tail, chosen at $m \le
    32$. The other sectors have a mass of at most $1/m$. The sum of the two bounds the RMS error of every $|f|
    \le 1$. This is evidence about these families, not a proof of the asymptotic claim."""
    orders, sectors = truncation_bounds(profile, m, K, profile.cutoff(m))
    bound = sqrt(tail_constant(profile, K)) * power(m, -K * HALF - fmpq(1, 4))
    yield at_most([orders, sectors], [bound, fmpq(1, m)])


@claim(
    "eq:Markov-squared-bounded",
    over=Grid(m=(2, 10, 1000), c=(1, 2), excess=(fmpq(101, 100), 2), share=(fmpq(1, 1000), fmpq(1, 3), 1)),
    part=True,
)
def markov_on_the_squared_error(m: int, c: int, excess: fmpq, share: fmpq) -> Asserted:
    r"""An error exceeds $m^{-c}/2$ with probability at most $4m^{2c}$ times its mean square. The laws tried
    are the worst ones: zero, or with some probability a value a little above the threshold."""
    threshold = power(m, -c) / 2
    return at_most(share, 4 * m ** (2 * c) * share * (excess * threshold) ** 2)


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
    part=True,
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
    "eq:bounded-cutoffs",
    "thm:main",
    over=Grid(m=(2, 10, 100, 216), c=(HALF,), kappa=(1,)),
    uses=["eq:Minkowski-sectors", "eq:Markov-squared-bounded"],
    part=True,
    remark=(
        "thm:main omits the “sufficiently large m” that its proof uses and thm:main-supp states. For one "
        "mode of r = 2, c = 1/2 and κ = 1, the proof's K does not certify the failure probability at m = 2, "
        "10, 100 or 216, even with exact Λ. The theorem survives, since a larger K serves the finitely many "
        "small m."
    ),
    survivors={
        "tightened": "the target is missed by more than a factor two",
        "kappa + 1 + 1": "the variant is also true: one more order is not enough either",
    },
)
def safe_cutoffs_need_large_m(m: int, c: fmpq, kappa: int) -> Asserted:
    r"""For one mode of $r = 2$, with the paper's $K$, $4m^{2c} (\sum_N q_N \sqrt{\max_{k>K}\Lambda})^2$ is
    above $m^{-\kappa}/2$ already from the sectors $N \le 50$, which the cutoff keeps. So the proof's route
    misses its target at these sizes, however good its constants."""
    orders, _ = truncation_bounds(ONE_STRONG_MODE, m, int(ceil(2 * c + kappa + 1)), 50)
    return below(power(m, -kappa) / 2, 4 * power(m, 2 * c) * orders**2)
