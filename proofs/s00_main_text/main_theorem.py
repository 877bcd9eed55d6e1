"""The main theorem: its running time is argued, and its guarantee is sampled on the real estimator."""

import functools

from flint import fmpq

from exactgbs.api.devices import device as build_device
from exactgbs.checking.claims import Asserted, argued, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most

from ..trials import FALSE_ALARM, NO_MISS, Trial, allowed_misses, misses, parity_trial, power

running_time = argued(
    "thm:main",
    says=(
        r"For fixed $c$ and $\kappa$, a randomised algorithm of polynomial time estimates $\mu_f(U)$ to "
        r"within $m^{-c}$, except with probability $m^{-\kappa}$ over a Haar-random $U$ and its own coins."
    ),
    reason=("Running time. It is thm:main-supp for bounds that hold for every U."),
    uses=["thm:main-supp", "eq:main", "eq:global-rms", "eq:schur-identity", "eq:estimator-main"],
)

MODES = 10
EPS, DELTA = fmpq(1, MODES), fmpq(1, MODES**2)
RUNS = Grid(runs=Deeper((5,), (40,)))


@functools.cache
def trials(runs: int) -> list[Trial]:
    ramp = [fmpq(4, 5) * (6 - j % 6) / 6 for j in range(MODES)]
    return [parity_trial(build_device(tanh=ramp, haar=seed), seed, DELTA, EPS) for seed in range(runs)]


@claim(
    "eq:main",
    "thm:main",
    "tab:boundary",
    over=RUNS,
    uses=["eq:main-supp-guarantee", "eq:global-rms", "eq:bounded-cutoffs", "eq:Zf-second-moment-polynomial"],
    part="every other function, device and size",
    false_alarm=FALSE_ALARM,
    measured=power(RUNS, trials, DELTA),
    wrong=[("misses(trials(runs))", "misses(trials(runs), bias=0.05)")],
    survivors=NO_MISS,
)
def estimate_meets_the_main_guarantee(runs: int) -> Asserted:
    r"""With $m = 10$, $c = 1$ and $\kappa = 2$, on fresh Haar-random networks and unequal squeezing, our
    estimator is within $m^{-c}$ of a parity's true mean, and within the rest of its error of the truncated
    mean, as often as $m^{-\kappa}$ demands. It chooses $K$ from exact $\Lambda$."""
    return at_most(misses(trials(runs)), allowed_misses(runs, DELTA))
