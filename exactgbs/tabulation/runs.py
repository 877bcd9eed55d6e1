"""One seeded run of the estimator: the parity of the first 1, 2, … modes, on shared samples."""

import functools

from flint import fmpq

from exactgbs.estimation.fast.estimator import estimate_bounded
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Estimate
from exactgbs.execution import Executor
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.outcomes.applications import Parity
from exactgbs.tabulation.examples import spread

MODES, SEED = 100, 1
ACCURACY = fmpq(1, 25)
WATCHED = range(1, 9)


@functools.cache
def large_device() -> Device:
    return Device(spread(MODES), Interferometer.haar(MODES, SEED))


@functools.cache
def parities() -> tuple[Estimate, ...]:
    family, request = [Parity(range(count)) for count in WATCHED], Request(eps=ACCURACY, delta=fmpq(1, 20))
    return estimate_bounded(large_device(), family, request, SEED, Executor(jobs=1)).results
