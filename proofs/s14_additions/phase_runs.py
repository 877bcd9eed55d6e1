"""The estimator of unbounded means, run on a bounded estimator that is as wrong as it may be."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpq

from exactgbs.arithmetic.rationals import as_float, rational
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most
from exactgbs.estimation.estimator import Estimator, Setting
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Estimate, Estimates
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.outcomes.outcome import CallableOutcome, Outcome

from ..examples import device
from ..nearness import agree

# A skewed law of s_0, of mean 1 and variance 9.
LAW, MEAN, VARIANCE = {0: fmpq(9, 10), 10: fmpq(1, 10)}, 1, fmpq(9)
DELTA, SAMPLED_ERROR = fmpq(1, 10), fmpq(1, 100)


@dataclass(frozen=True)
class Adversary(Estimator):
    """Each mean under LAW, moved by nearly the whole error that it admits. Cosine and sine take `signs`."""

    signs: tuple[int, int]
    batched: bool

    def _mean(self, outcome: Outcome) -> fmpq:
        if self.batched:
            values = list(map(rational, outcome.values(np.array([[count] for count in LAW]))[0]))
        else:
            values = [rational(float(outcome.value((count,)))) for count in LAW]
        return sum((chance * value for chance, value in zip(LAW.values(), values, strict=True)), fmpq(0))

    def estimate(self, setting: Setting, outcomes: Sequence[Outcome], request: Request) -> Estimates:
        error = (request.eps or SAMPLED_ERROR) * fmpq(9999, 10000)
        means = (
            self._mean(f) + self.signs[i % 2] * error * fmpq(9999, 10000) for i, f in enumerate(outcomes)
        )
        results = tuple(Estimate.of("a score", mean, statistical=error) for mean in means)
        delta = as_float(request.delta)
        return Estimates(
            results=results,
            method="fast",
            order=0,
            max_pairs=0,
            samples=1,
            second_moment=1.0,
            delta=delta,
            seed_failure=delta / 4,
            haar_failure=3 * delta / 4,
            seed=0,
        )


def recovered(shift: int, eps: fmpq | None, signs: tuple[int, int], batched: bool) -> Estimates:
    """For shift + s_0 and −shift − s_0 together, with the tightest bounds."""
    family = [
        CallableOutcome(lambda s: shift + int(s[0]), None),
        CallableOutcome(lambda s: -shift - int(s[0]), None),
    ]
    estimator = UnboundedEstimator(Adversary(signs, batched), fmpq(abs(shift + MEAN)), VARIANCE)
    request = Request(eps, DELTA) if eps else Request(None, DELTA, 0, 10**4)
    return estimator.estimate(Setting(device(1, "equal"), 0), family, request)


@claim(
    "ours:phase-runs",
    over=Grid(
        shift=(0, 31, -1000, 3**25),
        eps=(fmpq(1, 10), fmpq(3), None),
        signs=((1, 1), (1, -1), (-1, 1)),
        batched=lambda signs: (signs[0] == 1,),
    ),
    uses=["ours:sharp-phase", "eq:bounded-characteristic-scores", "eq:dyadic-unwrapping"],
    wrong=[("sign * (shift + MEAN)", "sign * shift")],
)
def phases_give_the_mean(shift: int, eps: fmpq | None, signs: tuple[int, int], batched: bool) -> Relations:
    r"""If every cosine and sine of a skewed law is off by nearly all that is allowed, the interval recovered
    from them still holds the mean. Asked for $\varepsilon$, its half-width is between $0.99\varepsilon$ and
    $\varepsilon$. The stages' failure probabilities add up to
    $\delta$."""
    run = recovered(shift, eps, signs, batched)
    yield agree([run.seed_failure, run.haar_failure], [DELTA / 4, 3 * DELTA / 4])
    for sign, result in zip((1, -1), run.results, strict=True):
        radius = rational(result.errors.total)
        yield at_most(abs(rational(result.centre) - sign * (shift + MEAN)), radius)
        if eps is not None:
            yield at_most([eps * fmpq(99, 100), radius], [radius, eps])
