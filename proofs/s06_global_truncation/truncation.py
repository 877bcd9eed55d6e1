"""The root-mean-square error of the surrogate over all sectors."""

import functools
import itertools

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most
from exactgbs.optics.means import total_mean
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.contributions import expectation, rotated_diagonal
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.gaussian import enclosed_parity
from exactgbs.reference.hahn import hahn_component
from exactgbs.reference.modules import order_weight
from exactgbs.reference.operators import sector
from exactgbs.reference.states import output_probabilities, squeezed_state
from exactgbs.symbolic.notation import HALF, power, sqrt

from ..constants import ONE_CONSTANT
from ..examples import PROFILES as EXAMPLES
from ..examples import haar, unitary
from ..figures import trend
from ..profiles import PROFILES, Profile
from ..spectra import tail_constant, truncation_bounds

surrogate = definition(
    "eq:global-bounded-surrogate",
    says=(
        r"The mean $\sum_N q_N \mu_{f,2N}$, and its surrogate, which keeps $N \le L_m$ and the orders $k \le "
        r"K$."
    ),
    by=total_mean,
)


@claim(
    "eq:global-bounded-surrogate",
    over=Grid(m=upto(2, 3, deep=4), profile=EXAMPLES, dimming=(1, 100), last=(1, 3)),
    uses=["eq:mu-f-definition-supp", "eq:pair-law", "eq:sector-contributions"],
    wrong=[("q * sum", "q ** 2 * sum")],
)
def sectors_add_up_to_the_mean(m: int, profile: str, dimming: int, last: int) -> Asserted:
    r"""For the parity of one mode, $\mu_f$ is a determinant that knows nothing of sectors. It differs from
    $\sum_N q_N \mu_{f,2N}$, summed in Fock space up to a last sector, by at most the mass of the others."""
    t = [z / dimming for z in amplitudes(m, profile)]
    total, rest = arb(0), arb(1)
    for N, q in zip(range(last + 1), pair_law(Squeezing.of("tanh", *t)), strict=False):
        total += q * sum(p * (-1) ** s[0] for s, p in output_probabilities(t, unitary(m), N).items())
        rest -= q
    return at_most(abs(enclosed_parity(t, Matrix.of(unitary(m)), [0]) - total), rest)


TWO_MODES = {
    "single": (Complex(fmpq(9, 10)), Complex(0)),
    "unequal": (Complex(fmpq(4, 5)), Complex(0, fmpq(1, 2))),
    "equal": (Complex(fmpq(3, 4)), Complex(fmpq(3, 4))),
}
FUNCTIONS = {"parity": lambda s: (-1) ** s[0], "majority": lambda s: (s[0] > s[1]) - (s[0] < s[1])}


@functools.cache
def sector_error(t: str, f: str, N: int, K: int) -> Complex:
    """μ_{f,2N} − μ_{f,2N}^(≤K), as a polynomial in a Haar-random U of two modes."""
    values = {s: Complex(FUNCTIONS[f](s)) for s in sector(2, 2 * N)}
    diagonal = rotated_diagonal(haar(2).rows, squeezed_state(TWO_MODES[t], N))
    omitted = (expectation(hahn_component(values, k), diagonal) for k in range(K + 1, 2 * N + 1))
    return haar(2).reduced(sum(omitted, Complex(0)))


@functools.cache
def covariance(t: str, f: str, first: int, second: int, K: int) -> Real:
    return haar(2).covariance(sector_error(t, f, first, K), sector_error(t, f, second, K)).real


@functools.cache
def omitted_weight(t: str, N: int, K: int) -> Real:
    state = squeezed_state(TWO_MODES[t], N)
    return max((order_weight(state, k) for k in range(K + 1, 2 * N + 1)), default=0)


@claim(
    "eq:Minkowski-sectors",
    over=Grid(t=tuple(TWO_MODES), f=tuple(FUNCTIONS), L=upto(1, 3, deep=4), K=lambda L: range(2 * L)),
    uses=["thm:Schur-identity", "eq:uniform-readout-reduction", "eq:global-bounded-surrogate"],
    part="the last inequality, with its constant",
    wrong=[("sqrt(omitted_weight(t, N, K))", "omitted_weight(t, N, K)")],
    survivors={"L - 1": "the inequality holds for any cutoff, a lower one too"},
)
def errors_of_sectors_add_up(t: str, f: str, L: int, K: int) -> Asserted:
    r"""On two modes, the exact Haar mean square of $\sum_{N \le L} q_N (\mu_{f,2N} - \mu_{f,2N}^{(\le K)})$,
    with all covariances between sectors, is at most $(\sum_{N \le L} q_N \sqrt{\max_{k>K} \Lambda})^2$."""
    q = dict(enumerate(itertools.islice(pair_law(Squeezing.of("tanh", *TWO_MODES[t])), L + 1)))
    mean_square = sum(q[M] * q[N] * covariance(t, f, M, N, K) for M in q for N in q)
    return at_most(mean_square, sum(q[N] * sqrt(omitted_weight(t, N, K)) for N in q) ** 2, trivial=1)


GLOBAL = Grid(
    profile=PROFILES,
    m=(100, 316, 1000),
    K=upto(0, 3),
    where=Deeper(lambda profile, m: profile.cutoff(m) <= 110, lambda profile, m: profile.cutoff(m) <= 700),
)


ROOM = {"m + 1": "from m = 100 on, one more mode lowers the bound by under 2%, which is within its room"}


@claim(
    "eq:Minkowski-sectors",
    over=GLOBAL,
    uses=["thm:fixed-sector-tail"],
    part=ONE_CONSTANT,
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
        "cutoff(m + 1)": "the sectors that a higher cutoff adds have almost no mass",
        "tightened": "the constant is that of the worst sector, and the likely ones need under half its root",
    }
    | ROOM,
)
def kept_sectors_have_a_small_error(profile: Profile, m: int, K: int) -> Asserted:
    r"""For $B = 1$, and with exact $\Lambda$ in every sector, $\sum_{N \le L_m} q_N \sqrt{\max_{k>K}\Lambda}$
    is at most $\sqrt C\, m^{-K/2-1/4}$, where $C$ is the constant of the fixed-sector tail, chosen at $m \le
    32$. Members with $L_m > 110$, or 700 in a deep run, are left out. This is evidence about these families,
    not a proof of the asymptotic claim."""
    orders, _ = truncation_bounds(profile, m, K, profile.cutoff(m))
    return at_most(orders, sqrt(tail_constant(profile, K)) * power(m, -K * HALF - fmpq(1, 4)), trivial=1)


@claim(
    "thm:global-RMS",
    "eq:global-RMS",
    "eq:global-rms",
    over=GLOBAL,
    uses=["eq:Minkowski-sectors", "eq:pair-tail", "eq:global-bounded-surrogate"],
    part=ONE_CONSTANT,
    wrong=[("-K * HALF", "-K")],
    survivors=ROOM | {"tightened": "each of the two terms is under half of its bound"},
)
def global_truncation_error(profile: Profile, m: int, K: int) -> Asserted:
    r"""For $B = 1$, the RMS error of every $|f| \le 1$ is at most $\sum_{N \le L_m} q_N
    \sqrt{\max_{k>K}\Lambda} + P[N > L_m]$. With exact $\Lambda$, that is at most $\sqrt C\, m^{-K/2-1/4} +
    1/m$, where $C$ is the constant of the fixed-sector tail. Members with $L_m > 110$, or 700 in a deep run,
    are left out. This is evidence about these families, not a proof of the asymptotic claim."""
    orders, sectors = truncation_bounds(profile, m, K, profile.cutoff(m))
    return at_most(
        orders + sectors,
        sqrt(tail_constant(profile, K)) * power(m, -K * HALF - fmpq(1, 4)) + fmpq(1, m),
        trivial=1,
    )
