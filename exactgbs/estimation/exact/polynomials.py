"""Answering the polynomials of a family exactly, so that only the rest is sampled."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactgbs.arithmetic.rationals import as_float
from exactgbs.collection import seldom_collected
from exactgbs.estimation.estimator import Estimator, Setting
from exactgbs.estimation.exact.correlators import (
    degree,
    has_clicks,
    is_of_clicks,
    is_tractable,
    polynomial_means,
)
from exactgbs.estimation.exact.cutoffs import is_few
from exactgbs.estimation.exact.marginals import reading_on
from exactgbs.estimation.exact.runs import with_the_rest
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Budget, Estimate, Estimates
from exactgbs.optics.device import Device
from exactgbs.outcomes.outcome import CountPolynomial, Outcome

NO_RANGE = "No range is needed for it, or checked."
NOTES = {
    False: f"A polynomial's mean comes from Wick's theorem, for every U. {NO_RANGE}",
    True: f"The mean of a polynomial in clicks comes from determinants, for every U. {NO_RANGE}",
}


@dataclass(frozen=True)
class PolynomialEstimator(Estimator):
    """Passes every other function on to `rest`, and without `takes_clicks` the polynomials in clicks too."""

    rest: Estimator
    takes_clicks: bool

    def estimate(self, setting: Setting, outcomes: Sequence[Outcome], request: Request) -> Estimates:
        polynomials, results = answered_polynomials(setting.device, outcomes, request, self.takes_clicks)
        order = max(map(degree, polynomials.values()), default=0)
        run = with_the_rest(self.rest, setting, outcomes, request, results, order)
        kinds = {is_of_clicks(polynomial) for polynomial in polynomials.values() if any(polynomial)}
        return replace(run, notes=(*run.notes, *(NOTES[kind] for kind in sorted(kinds))))


def answered_polynomials(
    device: Device, outcomes: Sequence[Outcome], request: Request, takes_clicks: bool
) -> tuple[dict[int, CountPolynomial], dict[int, Estimate]]:
    """The polynomials that a run answers, and their results, both by their places."""
    with seldom_collected():
        polynomials = polynomials_of(device, outcomes, takes_clicks)
        results = polynomial_results(device, outcomes, polynomials)
    eps = math.inf if request.eps is None else as_float(request.eps)
    for i in [i for i, result in results.items() if result.errors.rounding > eps]:
        # Determinants cancel, so the marginal of a few clicks may reach an accuracy that they miss.
        if is_of_clicks(polynomials[i]) and outcomes[i].bounds and is_few(reading_on(device, outcomes[i])):
            del results[i], polynomials[i]
    return polynomials, results


def polynomials_of(
    device: Device, outcomes: Sequence[Outcome], takes_clicks: bool
) -> dict[int, CountPolynomial]:
    """Those whose means can be had, by their places."""
    found = {}
    for i, outcome in enumerate(outcomes):
        polynomial = outcome.polynomial(device.modes, device.detectors.threshold)
        if (
            polynomial is not None
            and is_tractable(polynomial)
            and (takes_clicks or not has_clicks(polynomial))
        ):
            found[i] = polynomial
    return found


def polynomial_results(
    device: Device, outcomes: Sequence[Outcome], polynomials: dict[int, CountPolynomial]
) -> dict[int, Estimate]:
    results = {}
    for i, (centre, error) in zip(
        polynomials, polynomial_means(device, list(polynomials.values())), strict=True
    ):
        outcome = outcomes[i]
        if not any(polynomials[i]):
            outcome.value((0,) * device.modes)  # a constant can keep to its range, so it must
        result = Estimate(outcome.name, centre, Budget(rounding=error))
        results[i] = result.within(outcome.proved_bounds) if outcome.proved_bounds else result
    return results
