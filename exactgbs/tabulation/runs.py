"""One seeded run of the estimator, with the truth for each of its functions from a determinant."""

import functools

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.domains import BALLS
from exactgbs.estimation.fast import estimate_bounded
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Estimate
from exactgbs.execution import Executor
from exactgbs.optics.applications import Parity
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.reference.gaussian import enclosed_parity
from exactgbs.tabulation.examples import spread

MODES, SEED = 100, 1
ACCURACY = fmpq(1, 50)
WATCHED = range(1, 9)


@functools.cache
def parity_run() -> list[tuple[Estimate, arb]]:
    """The parity of the first 1, 2, … modes, on shared samples."""
    device = Device(spread(MODES), Interferometer.haar(MODES, SEED))
    parities = [Parity(range(count)) for count in WATCHED]
    run = estimate_bounded(device, parities, Request(eps=ACCURACY, delta=fmpq(1, 20)), SEED, Executor(jobs=1))
    with ctx.workprec(192):
        t, unitary = device.squeezing.amplitudes(BALLS), device.interferometer.matrix(BALLS)
        return [
            (result, enclosed_parity(t, unitary, range(count)))
            for result, count in zip(run.results, WATCHED, strict=True)
        ]
