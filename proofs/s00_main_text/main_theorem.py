"""The main theorem: its running time is argued, and its guarantee is sampled on the real estimator."""

import functools
import math

from flint import fmpq

from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, argued, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most
from exactgbs.estimation.fast.estimator import estimate_bounded
from exactgbs.estimation.request import Request
from exactgbs.execution import Executor
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.outcomes.applications import Parity
from exactgbs.reference.gaussian import parity

from ..profiles import RAMP
from ..trials import FALSE_ALARM, allowed_misses, largest_error, misses

running_time = argued(
    "thm:main",
    says=(
        r"For fixed $c$ and $\kappa$, a randomised algorithm of polynomial time estimates $\mu_f(U)$ to "
        r"within $m^{-c}$, except with probability $m^{-\kappa}$ over a Haar-random $U$ and its own coins."
    ),
    reason=(
        "Running time, and constants that are only shown to exist. It is thm:main-supp for bounds that hold "
        "for every U."
    ),
    uses=["thm:main-supp", "eq:main", "eq:global-rms", "eq:schur-identity", "eq:estimator-main"],
)

RUNS = Grid(m=Deeper((12,), (9, 12)), runs=Deeper((10,), (40,)))


def accuracy(m: int) -> fmpq:
    """A rational at or below m^(−3/2)."""
    return fmpq(1, m * (math.isqrt(m - 1) + 1))


@functools.cache
def run(m: int, seed: int) -> tuple[fmpq, fmpq]:
    """The estimate of mode 0's parity on a fresh network, and its mean as a determinant in floats."""
    device = Device(RAMP.squeezing(m), Interferometer.haar(m, seed))
    found = estimate_bounded(device, [Parity([0])], Request(accuracy(m), fmpq(1, m)), seed, Executor(1), None)
    return rational(found.results[0].centre), rational(parity(device.tanh, device.unitary, [0]))


@claim(
    "eq:main",
    "thm:main",
    "tab:boundary",
    over=RUNS,
    uses=["eq:main-supp-guarantee", "eq:global-rms", "eq:bounded-cutoffs", "eq:Zf-second-moment-polynomial"],
    part=True,
    false_alarm=2 * FALSE_ALARM,
    measured=largest_error(RUNS, lambda m, seed: (run(m, seed)[0] - run(m, seed)[1]) / accuracy(m)),
    wrong=[("run(m, seed)[1]", "run(m, (seed + 1) % runs)[1]")],
    survivors=dict.fromkeys(("tightened", "m + 1"), "no run misses, or comes near it"),
)
def estimate_meets_the_main_guarantee(m: int, runs: int) -> Asserted:
    r"""With $c = 3/2$ and $\kappa = 1$, on fresh Haar-random networks and unequal squeezing, our estimator
    misses a parity's true mean by more than $m^{-c}$ no more often than $m^{-\kappa}$ explains. This is
    evidence about one function and these sizes, with $K$ chosen from exact $\Lambda$."""
    errors = [run(m, seed)[0] - run(m, seed)[1] for seed in range(runs)]
    return at_most(misses(errors, accuracy(m)), allowed_misses(runs, fmpq(1, m)))
