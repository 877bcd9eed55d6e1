"""What is computed, under which assumptions, and the precise form of the main theorem."""

import functools
from collections import defaultdict

from flint import fmpq

from exactgbs.api.devices import device as build_device
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import as_real
from exactgbs.checking.claims import Asserted, argued, claim, definition
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.optics.means import sector_mean, total_mean
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.outcome import CallableOutcome
from exactgbs.quantities.main_algorithm import bad_share, excess
from exactgbs.quantities.means import outcome_mean

from ..examples import SQUEEZED, device, true_probabilities
from ..trials import FALSE_ALARM, NO_MISS, Trial, allowed_misses, misses, pairs_trial, power

notions = [
    definition(
        "eq:mu-f-definition-supp",
        says=r"$\mu_f(U)$ is the mean of $f$ under the output law.",
        by=(outcome_mean, total_mean),
    ),
    definition(
        "eq:decoder-composition",
        says="An outcome function may be any program: for instance a decoder, followed by a score.",
        by=CallableOutcome,
    ),
    definition(
        "eq:mean-variance-scales",
        "eq:Haar-good-set",
        "eq:Haar-good-set-probability",
        says=(
            r"The assumption on an unbounded $f$: known bounds $M_m$ on $|\mu_f|$ and $V_m$ on the variance, "
            r"with $\log M_m$ and $V_m$ polynomial, hold for all but a share $m^{-\lambda}$ of networks. The "
            r"caller of the estimator promises them."
        ),
        by=(excess, bad_share, UnboundedEstimator),
    ),
    definition(
        "eq:bounded-squeezing",
        says=(
            r"The assumption on the input: $|t_j| = \tanh r_j$, with every $r_j$ at most a fixed $r_{\max}$."
        ),
        by=Squeezing,
    ),
]


def decoded(s: tuple[int, ...]) -> int:
    """A decoder that merges many patterns."""
    return sum((j + 1) * count**2 for j, count in enumerate(s)) % 5


def score(y: int) -> fmpq:
    return fmpq((-1) ** y, y + 1)


@claim(
    "eq:decoder-expectation",
    over=SQUEEZED,
    uses=["eq:decoder-composition", "eq:mu-f-definition-supp"],
    wrong=[("score(y)", "score(y + 1)")],
)
def mean_of_a_decoded_score(m: int, N: int, profile: str) -> Asserted:
    r"""In each sector, the library's mean of $f = h \circ \mathcal D$ is the mean of $h$ under the law of the
    decoded output."""
    law: dict[int, Real] = defaultdict(fmpq)
    for s, probability in true_probabilities(m, N, profile).items():
        law[decoded(s)] += probability
    f = CallableOutcome(lambda s: score(decoded(tuple(s.tolist()))))
    return equal(
        as_real(sector_mean(device(m, profile), f, N).value), sum(p * score(y) for y, p in law.items())
    )


running_time = argued(
    "thm:main-supp",
    says=(
        r"For bounded squeezing and an efficiently evaluable $f$ with known bounds on its mean and variance, "
        r"the estimate takes polynomial time, and for large $m$ is within $m^{-c}$ except with probability "
        r"$m^{-\kappa}$."
    ),
    reason=(
        "Running time. It makes 2(J + 1) calls of the bounded estimator, with J and 1/η polynomial in m."
    ),
    uses=[
        "eq:main-supp-guarantee",
        "thm:bounded-functions",
        "lem:phase-unwrapping",
        "eq:phase-scales",
        "eq:bounded-characteristic-scores",
        "eq:general-final-error",
        "eq:mean-variance-scales",
        "eq:Haar-good-set-probability",
        "eq:bounded-squeezing",
    ],
)

EPS, DELTA = fmpq(4, 5), fmpq(1, 200)
RUNS = Grid(runs=Deeper((3,), (30,)))


@functools.cache
def trials(runs: int) -> list[Trial]:
    devices = (build_device(tanh="1/2", modes=48, haar=seed) for seed in range(runs))
    return [pairs_trial(each, seed, [1000], 16, EPS, DELTA, order=2) for seed, each in enumerate(devices)]


@claim(
    "eq:main-supp-guarantee",
    "thm:main-supp",
    over=RUNS,
    uses=[
        "eq:bounded-function-guarantee",
        "eq:general-final-error",
        "eq:Haar-good-set",
        "eq:mu-f-definition-supp",
    ],
    part="every other function, device and size, and the paper's own scales",
    false_alarm=FALSE_ALARM,
    measured=power(RUNS, trials, DELTA),
    wrong=[("misses(trials(runs))", "misses(trials(runs), bias=0.85)")],
    survivors=NO_MISS,
)
def unbounded_estimate_meets_its_guarantee(runs: int) -> Asserted:
    r"""For the photons $S$ in 16 of 48 modes, $1000 + \lfloor S/2 \rfloor$ has a mean near 1002.4. On fresh
    Haar-random networks it is recovered from phases, sampled at order 2, to within 0.8 as often as a
    failure probability of $1/200$ demands. The scales are ours, not the paper's."""
    return at_most(misses(trials(runs)), allowed_misses(runs, DELTA))
