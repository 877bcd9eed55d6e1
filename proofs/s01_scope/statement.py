"""What is computed, under which assumptions, and the precise form of the main theorem."""

import functools
from collections import defaultdict

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.enclosure import as_real
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, argued, claim, definition
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.estimation.estimator import Setting
from exactgbs.estimation.fast.estimator import FastEstimator
from exactgbs.estimation.request import Request
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.inputs.functions import as_outcome
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.means import sector_mean, total_mean
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.outcome import CallableOutcome

from ..examples import SQUEEZED, device, true_probabilities
from ..trials import FALSE_ALARM, allowed_misses, misses

notions = [
    definition(
        "eq:mu-f-definition-supp", says=r"$\mu_f(U)$ is the mean of $f$ under the output law.", by=total_mean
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
        by=UnboundedEstimator,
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
        "Running time, and constants that are only shown to exist. It makes 2(J + 1) calls of the bounded "
        "estimator, with J and 1/η polynomial in m, and a union bound joins their failures to that of the "
        "good set."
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

TANH, OFFSET = fmpq(3, 5), 1000
# Only mode 0 is squeezed, so S_0 has at most its mean n and its variance 2n(n + 1), whatever U is.
PHOTONS = TANH**2 / (1 - TANH**2)


@functools.cache
def run(m: int, seed: int) -> tuple[fmpq, fmpq]:
    """The mean of 1000 + s_0 on a fresh network: from phases, and from mode 0's share of the light."""
    network = Interferometer.haar(m, seed)
    optics = Device(Squeezing.of("tanh", TANH, *[Complex(0)] * (m - 1)), network)
    f, request = as_outcome(f"{OFFSET} + s[0]", None), Request(fmpq(1, m**3), fmpq(1, m**3))
    bounds = OFFSET + PHOTONS, 2 * PHOTONS * (PHOTONS + 1)
    found = UnboundedEstimator(FastEstimator(), *bounds).estimate(Setting(optics, seed), [f], request)
    return rational(found.results[0].centre), OFFSET + PHOTONS * rational(abs(optics.unitary[0, 0]) ** 2)


@claim(
    "eq:main-supp-guarantee",
    "thm:main-supp",
    over=Grid(m=Deeper((3,), (3, 4)), runs=Deeper((10,), (40,))),
    uses=[
        "eq:bounded-function-guarantee",
        "eq:general-final-error",
        "eq:Haar-good-set",
        "eq:mu-f-definition-supp",
    ],
    part=True,
    false_alarm=2 * FALSE_ALARM,
    wrong=[("run(m, seed)[1]", "(OFFSET + PHOTONS)")],
    survivors=dict.fromkeys(("tightened", "** 3 + 1", "runs + 1"), "no run misses, or comes near it"),
)
def unbounded_estimate_meets_its_guarantee(m: int, runs: int) -> Asserted:
    r"""With $c = \kappa = 3$, on fresh Haar-random networks, the mean of $1000 + s_0$ recovered from phases
    misses the truth by more than $m^{-c}$ no more often than $m^{-\kappa}$ explains. This is evidence about
    one function and these sizes, with our scales in place of the paper's."""
    errors = [run(m, seed)[0] - run(m, seed)[1] for seed in range(runs)]
    return at_most(misses(errors, fmpq(1, m**3)), allowed_misses(runs, fmpq(1, m**3)))
