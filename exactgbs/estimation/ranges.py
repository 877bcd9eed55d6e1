"""The range of f, before and after a run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactgbs.arithmetic.rationals import rational
from exactgbs.estimation.estimator import Estimator, Setting
from exactgbs.estimation.request import Request
from exactgbs.estimation.results import Estimates
from exactgbs.outcomes.outcome import UNIT_RANGE, Outcome

REMEDIES = {"statistical": "Raise --samples", "truncation": "Raise --order", "rounding": "Give --eps"}


@dataclass(frozen=True)
class RangeEstimator(Estimator):
    inner: Estimator

    def estimate(self, setting: Setting, outcomes: Sequence[Outcome], request: Request) -> Estimates:
        run = self.inner.estimate(setting, outcomes, request)
        return (
            run
            if run.conditional
            else replace(run, notes=(*run.notes, *_width_notes(outcomes, request, run)))
        )


def _width_notes(family: Sequence[Outcome], request: Request, run: Estimates) -> list[str]:
    for outcome, result in zip(family, run.results, strict=True):
        lower, upper = outcome.bounds or UNIT_RANGE
        if 0 < upper - lower <= 2 * rational(result.errors.total):
            largest = max(REMEDIES, key=lambda part: getattr(result.errors, part))
            remedy = REMEDIES[largest] if request.eps is None else "Lower --eps"
            return [f"The interval is wider than the range of f. {remedy}."]
    return []
