"""The theorem for bounded functions: the real algorithm on random networks, and its need of large m."""

import functools
import math

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.patterns import patterns
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Relations, argued, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.estimation.paper.estimator import estimate_as_written
from exactgbs.estimation.paper.plan import paper_order
from exactgbs.estimation.request import Request
from exactgbs.execution import Executor
from exactgbs.formulas.equal_squeezing import even_weight
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.means import order_contributions
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.applications import Parity
from exactgbs.reference.gaussian import enclosed_parity

from ..trials import FALSE_ALARM, allowed_misses, largest_error, misses

RUNNING_TIME = argued(
    "thm:bounded-functions",
    says=r"For inverse-polynomial $\varepsilon$ and $\delta$, the estimator runs in time polynomial in $m$.",
    reason="Running time. K is fixed, and the sample count and each draw's bits are polynomial in m.",
    uses=[
        "eq:bounded-function-guarantee",
        "lem:RDM-DP",
        "eq:Sigma-polynomial-bound",
        "eq:ZN-lower-bound",
        "eq:MOM-sample-count",
    ],
    part="the guarantee on the error",
)

AMPLITUDES = {
    "two modes": [Complex(fmpq(1, 2)), Complex(0, fmpq(1, 2))],
    "three modes": [Complex(fmpq(1, 2)), Complex(0, fmpq(1, 4)), Complex(0)],
}
EPS, DELTA = fmpq(1, 5), fmpq(1, 10)


def haar_device(source: str, seed: int) -> Device:
    return Device(
        Squeezing.of("tanh", *AMPLITUDES[source]), Interferometer.haar(len(AMPLITUDES[source]), seed)
    )


@functools.cache
def estimated(source: str, seed: int) -> tuple[fmpq, fmpq]:
    """The estimate and its certified error."""
    request = Request(eps=EPS, delta=DELTA)
    found = estimate_as_written(haar_device(source, seed), [Parity([0])], request, seed, Executor(1))
    return rational(found.results[0].centre), rational(found.results[0].errors.total)


def true_mean(source: str, seed: int) -> arb:
    return enclosed_parity(AMPLITUDES[source], haar_device(source, seed).interferometer.matrix(BALLS), [0])


RUNS = Grid(source=Deeper(("two modes",), tuple(AMPLITUDES)), runs=Deeper((10,), (30,)))


@claim(
    "eq:bounded-function-guarantee",
    "thm:bounded-functions",
    over=RUNS,
    uses=[
        "eq:bounded-cutoffs",
        "eq:Minkowski-sectors",
        "eq:retained-error-decomposition",
        "eq:retained-Zf-unbiased",
        "eq:MOM-sample-count",
    ],
    part=True,
    false_alarm=2 * FALSE_ALARM,
    measured=largest_error(
        RUNS, lambda source, seed: (estimated(source, seed)[0] - true_mean(source, seed)) / EPS
    ),
    wrong=[("true_mean(source, seed)", "1"), ("max(radii)", "max(radii) / 1000")],
    survivors={
        "tightened": "the paper's constants leave the budget below ε/2, and the error far below that",
        "runs + 1": "the variant is also true: it allows no fewer misses",
    },
)
def bounded_estimator_meets_its_guarantee(source: str, runs: int) -> Relations:
    r"""The bit-model algorithm, run with $\varepsilon = 1/5$ and $\delta = 1/10$ on fresh Haar-random
    networks, certifies an error of at most $\varepsilon$. It misses a parity's determinant by more than it
    certifies no more often than $\delta$ explains. This is evidence about one function and these sizes."""
    centres, radii = zip(*(estimated(source, seed) for seed in range(runs)), strict=True)
    errors = [centre - true_mean(source, seed) for seed, centre in enumerate(centres)]
    yield at_most(misses(errors, max(radii)), allowed_misses(runs, DELTA))
    yield at_most(max(radii), EPS)


@functools.cache
def order_norms(N: int) -> list[fmpq]:
    """‖f_k‖² in L²(ν) for k ≤ 2N, where f = (−1)^(s_0) C(2N, s_0) / C(2N, N) on two modes."""
    f = {s: fmpq((-1) ** s[0] * math.comb(2 * N, s[0]), math.comb(2 * N, N)) for s in patterns(2, 2 * N)}
    return [norm / len(f) for norm in order_contributions(f, f, 2 * N)]


@claim(
    "thm:bounded-functions",
    over=Grid(t=(fmpq(241, 250),), eps=(fmpq(1, 2**12),), delta=(fmpq(1, 1000),), N=(21,)),
    wrong=[("even_weight(2, N, N)", "even_weight(3, N, N)")],
    survivors={
        "tightened: below(delta": "the variant is also true: the failure probability is over 2δ",
        "order_norms(N + 1)": "the variant is also true: ‖f‖² is nearly the same in the next sector",
    },
    part="all but what its finding needs",
    remark=(
        r"The statement puts no condition on $m$, while its proof fixes $K$ only for sufficiently large"
        r" $m$. The theorem stands, since a larger $K$ serves the others, but an implementer needs a rule"
        r" for them. Our own choice, to solve $m^c = 4/\varepsilon$ and $m^\kappa = 2/\delta$ at the given"
        r" $m$, is not enough: for two modes of $\tanh r = 0.964$, $\varepsilon = 2^{-12}$ and $\delta ="
        r" 10^{-3}$ it gives $K = 40$, and one $f$ then has a truncation error above $\varepsilon$ with"
        r" probability above $\delta$."
    ),
    paper_is="unclear",
)
def papers_order_is_too_low_for_two_modes(t: fmpq, eps: fmpq, delta: fmpq, N: int) -> Relations:
    r"""Take $m^c = 4/\varepsilon$, $m^\kappa = 2/\delta$, $K = \lceil 2c + \kappa + 1 \rceil$, and an $|f|
    \le 1$ that lives in one sector and above order $K$. Its surrogate is zero. But $|\mu_f| \le q_N$ and
    $\mathbb{E}_U\, \mu_f^2 = q_N^2 \Lambda_{2N} \|f\|^2$ force $|\mu_f| > \varepsilon$ with probability above
    $\delta$."""
    K, q = (
        paper_order(2, eps, delta),
        next(q for n, q in enumerate(pair_law(Squeezing.of("tanh", t, t))) if n == N),
    )
    *lower, top = order_norms(N)
    yield below(K, len(lower))
    yield equal(max(map(abs, lower)), 0)
    yield below(delta, even_weight(2, N, N) * top - (eps / q) ** 2)
