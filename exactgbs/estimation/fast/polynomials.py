"""Answering the polynomials of a family exactly, so that only the rest is sampled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactgbs.arithmetic.rationals import as_float
from exactgbs.estimation.estimator import Estimator, Setting
from exactgbs.estimation.fast.floating.correlators import HIGHEST_DEGREE, degree, polynomial_mean
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Estimate, Estimates
from exactgbs.outcomes.outcome import Outcome

NOTE = "A polynomial's mean comes from Wick's theorem, for every U. No range is needed for it, or checked."


@dataclass(frozen=True)
class PolynomialEstimator(Estimator):
    """Passes every other function on to `rest`. Clicks are no polynomials in the photon counts."""

    rest: Estimator

    def estimate(self, setting: Setting, outcomes: Sequence[Outcome], request: Request) -> Estimates:
        device = setting.device
        exact, order = {}, 0
        for i, outcome in enumerate(() if device.detectors.threshold else outcomes):
            polynomial = outcome.polynomial(device.modes)
            if polynomial is not None and (found := degree(polynomial)) <= HIGHEST_DEGREE:
                if found == 0:
                    outcome.value((0,) * device.modes)  # a constant can keep to its range, so it must
                exact[i], order = (
                    Estimate.of(outcome.name, polynomial_mean(device, polynomial)),
                    max(order, found),
                )
        if rest := [outcome for i, outcome in enumerate(outcomes) if i not in exact]:
            run = self.rest.estimate(setting, rest, request)
        else:
            run = Estimates(
                results=(),
                method="fast",
                order=order,
                max_pairs=0,
                samples=0,
                second_moment=0.0,
                delta=as_float(request.delta),
                seed_failure=0.0,
                haar_failure=0.0,
                seed=setting.seed,
            )
        others = iter(run.results)
        results = tuple(exact[i] if i in exact else next(others) for i in range(len(outcomes)))
        return replace(run, results=results, notes=(*run.notes, NOTE) if order else run.notes)
