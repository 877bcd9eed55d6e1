"""Estimating means at experimental scale, and planning what that will take."""

import contextlib
import secrets
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from flint import fmpq

from exactgbs.api.exact import as_device
from exactgbs.arithmetic.rationals import as_float, rational
from exactgbs.errors import InputError, OutOfReachError, quoted
from exactgbs.estimation.estimator import Estimator, Setting
from exactgbs.estimation.fast.costs import Workload
from exactgbs.estimation.fast.estimator import FastEstimator, require_accuracy
from exactgbs.estimation.fast.family import middle_and_half
from exactgbs.estimation.fast.planner import design
from exactgbs.estimation.fast.polynomials import PolynomialEstimator
from exactgbs.estimation.haar_likeness import unlike_haar
from exactgbs.estimation.paper.estimator import PaperEstimator
from exactgbs.estimation.paper.plan import paper_choices
from exactgbs.estimation.ranges import RangeEstimator
from exactgbs.estimation.request import Progress, Request
from exactgbs.estimation.results import Budget, Estimates, Plan
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.execution import Executor
from exactgbs.inputs.functions import Function, as_outcomes, as_range
from exactgbs.inputs.numbers import as_integer, as_natural, as_optional_integer, as_rational
from exactgbs.optics.device import Detectors, Device
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.outcome import UNIT_RANGE

DEFAULT_EPS = fmpq(1, 20)
METHODS: dict[str, Estimator] = {"fast": FastEstimator(), "paper": PaperEstimator()}
NOT_HAAR = "U is plainly not Haar-like"


def estimate(
    device: Device,
    f: Function | Iterable[Function],
    *,
    eps: Any = None,
    delta: Any = "0.05",
    order: int | None = None,
    samples: int | None = None,
    seed: int | None = None,
    method: str = "fast",
    range: Any = UNIT_RANGE,
    mean_bound: Any = None,
    variance_bound: Any = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Estimates:
    """The mean of f, or of each of several on shared samples, within an interval that has a certified budget.

    Give `eps` (0.05 by default), or `order` and `samples`. All the intervals hold together, except with
    probability `delta` over the seed and a Haar-random U. f must keep to `range`, unless it is a polynomial
    or comes with `mean_bound` and `variance_bound`. `progress` hears how many of how many steps are done.
    """
    device, request = as_device(device), _request(eps, delta, order, samples)
    seed, executor = as_seed(seed), Executor(as_optional_integer(jobs, "--jobs"), scheduler)
    if method not in METHODS:
        raise InputError(f"--method must be fast or paper, not {quoted(str(method))}.")
    if (mean_bound is None) != (variance_bound is None):
        raise InputError("An unbounded f needs both --mean-bound and --variance-bound.")
    outcomes = as_outcomes(f, None if mean_bound is not None and range is UNIT_RANGE else range)
    for outcome in outcomes:
        outcome.require_modes(device.modes)
    estimator = METHODS[method]
    if mean_bound is not None:
        bounds = as_rational(mean_bound, "--mean-bound"), as_rational(variance_bound, "--variance-bound")
        estimator = UnboundedEstimator(estimator, *bounds)
    estimator = RangeEstimator(estimator)
    if method == "fast":
        estimator = PolynomialEstimator(estimator)
    run = estimator.estimate(Setting(device, seed, executor, progress), outcomes, request)
    if method == "fast" and eps is not None:
        require_accuracy(run.results, as_rational(eps, "--eps"))
    notes = (*device.notes, *_network_notes(device, run), *_full_sum_notes(request, run), *run.notes)
    return replace(run, notes=notes)


def plan(
    state: Squeezing | Device,
    *,
    eps: Any = None,
    delta: Any = "0.05",
    order: int | None = None,
    samples: int | None = None,
    range: Any = UNIT_RANGE,
    functions: int = 1,
) -> Plan:
    """The order, cutoff, samples, time and memory that `estimate` would use, beside the paper's choices.

    It needs only the squeezing. `functions` is the size of the family.
    """
    squeezing = state if isinstance(state, Squeezing) else as_device(state).squeezing
    detectors = state.detectors if isinstance(state, Device) else Detectors()
    request, count = _request(eps, delta, order, samples), as_integer(functions, "--functions")
    if not 1 <= count <= 10**9:
        raise InputError(f"--functions must lie between 1 and 1e9, not {count}.")
    workload, (middle, half) = (
        Workload.of(squeezing.modes, count, detectors),
        middle_and_half(as_range(range)),
    )
    chosen, paper = design(squeezing, workload, request, half, abs(middle)), None
    if request.eps is not None:
        with contextlib.suppress(OutOfReachError):
            paper = paper_choices(squeezing, request.eps / rational(half), request.delta / count)
    scheme = chosen.scheme
    parts = (scheme.tail, chosen.rounding, chosen.statistical, chosen.truncation)
    return Plan(
        order=scheme.order,
        max_pairs=scheme.max_pairs,
        samples=chosen.samples,
        errors=Budget.above(*(rational(half) * rational(part) for part in parts)),
        second_moment=scheme.second_moment,
        delta=as_float(request.delta),
        seed_failure=as_float(chosen.seed_failure),
        haar_failure=as_float(chosen.haar_failure),
        summed_sectors=scheme.summed,
        seconds=chosen.seconds,
        memory=chosen.memory(workload),
        paper=paper,
    )


def as_seed(seed: int | None) -> int:
    """The seed given, 0 included, or a fresh one."""
    return secrets.randbits(32) if seed is None else as_natural(seed, "--seed")


def _request(eps: Any, delta: Any, order: int | None, samples: int | None) -> Request:
    default = DEFAULT_EPS if samples is None else None
    return Request(
        default if eps is None else as_rational(eps, "--eps"),
        as_rational(delta, "--delta"),
        as_optional_integer(order, "--order"),
        as_optional_integer(samples, "--samples"),
    )


def _full_sum_notes(request: Request, run: Estimates) -> list[str]:
    """Whoever names an order or a sample count expects them to be used."""
    if request.order is None or run.samples or not run.summed_sectors:
        return []
    return [
        "Summing every pattern was cheaper than sampling, so no sample was drawn and there is no second "
        f"moment. This is the true mean: `mean --order {request.order}` gives the truncated one."
    ]


def _network_notes(device: Device, run: Estimates) -> list[str]:
    if (sign := unlike_haar(device.interferometer.floats()[0])) is None:
        return []
    if not run.haar_failure:
        return [f"{NOT_HAAR}: {sign}. That is harmless here, since nothing was truncated."]
    warning = f"{NOT_HAAR}: {sign}. The truncation bound may fail for it, so the interval may miss."
    warnings.warn(warning, stacklevel=3)
    return [warning]
