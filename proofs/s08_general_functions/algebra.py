"""The error budget of the phases, for every variance bound and accuracy."""

from flint import fmpq

from exactgbs.checking.claims import Relations
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, below
from exactgbs.checking.statements import provable
from exactgbs.formulas.phases import (
    characteristic_error,
    final_error,
    least_scale,
    phase_bias,
    relative_error,
    residue_error,
    score_accuracy,
)
from exactgbs.symbolic.notation import HALF, Value

SCALES = Grid(
    V=[fmpq(0), fmpq(1, 10**6), fmpq(1, 4), fmpq(1), fmpq(9), fmpq(10**8)],
    eps=[fmpq(1), fmpq(1, 3), fmpq(1, 10**6)],
    R=lambda V, eps: [least_scale(V, eps), 2 * least_scale(V, eps)],
)
PERIODS = SCALES.extended(T=lambda R: [R, 64 * R])
PREMISES = ["eq:phase-local-scale", "eq:phase-scales"]


def scales(V: Value, eps: Value, R: Value) -> tuple[Value, ...]:
    """ε = m^(−c) is at most one, and R is no smaller than the number that it rounds up."""
    return V >= 0, eps > 0, eps <= 1, least_scale(V, eps) <= R


def periods(V: Value, eps: Value, R: Value, T: Value) -> tuple[Value, ...]:
    return *scales(V, eps, R), T >= R


def scale_bounds(V: Value, eps: Value, R: Value) -> Relations:
    yield at_most(1024, R)
    yield at_most(1024 * V / eps, R)


@provable(
    "eq:characteristic-total-error",
    where=periods,
    reals="V eps R T",
    over=PERIODS,
    stepwise=True,
    part=True,
    uses=PREMISES,
    survivors={
        "tightened: below(characteristic_error": "the error is below 0.002, far under the 1/2 that is needed",
        "inside characteristic_error, a factor dropped": "2π²/T² is still tiny for T ≥ 1024",
    },
)
def characteristic_error_algebra(V: Value, eps: Value, R: Value, T: Value) -> Relations:
    r"""At every period $T \ge R$, $2\pi^2V/T^2 + \sqrt2\,\eta < 1/2$."""
    yield from scale_bounds(V, eps, R)
    yield at_most(V, T / 1024)
    yield at_most(phase_bias(V, T), fmpq(1, 50000))
    yield below(characteristic_error(V, T, score_accuracy(eps, R)), HALF)


@provable(
    "eq:relative-phase-error",
    where=periods,
    reals="V eps R T",
    over=PERIODS,
    stepwise=True,
    uses=[*PREMISES, "eq:phase-residue-error"],
    survivors={
        "tightened: below(relative_error": "the ratio is below 0.00001, far under the 1/64 that is needed"
    },
)
def relative_phase_error_algebra(V: Value, eps: Value, R: Value, T: Value) -> Relations:
    r"""At every period $T \ge R$, $b/T \le 2\pi V/R^2 + \sqrt2\,\eta/\pi < 1/64$."""
    eta = score_accuracy(eps, R)
    yield from scale_bounds(V, eps, R)
    yield at_most(residue_error(V, T, eta) / T, relative_error(V, R, eta))
    yield below(relative_error(V, R, eta), fmpq(1, 64))


@provable(
    "eq:general-final-error",
    where=scales,
    reals="V eps R",
    over=SCALES,
    stepwise=True,
    uses=[*PREMISES, "lem:phase-unwrapping"],
    survivors={
        "tightened: below(fmpq(7, 1000)": "0.007 is below 1/2 as well",
        "residue_error(V, R + 1": "at period R + 1 the first term loses more than the second gains",
    },
    part="the estimate, whose error is at most this bound",
)
def final_error_algebra(V: Value, eps: Value, R: Value) -> Relations:
    r"""The bound $b_0$ of the unwrapping lemma is at most
    $\left(\frac{2\pi}{1024}+\frac{\sqrt2}{1024\pi}\right)\varepsilon < 0.007\varepsilon < \varepsilon$."""
    yield from scale_bounds(V, eps, R)
    yield at_most(residue_error(V, R, score_accuracy(eps, R)), final_error(eps))
    yield below(final_error(eps), fmpq(7, 1000) * eps)
    yield below(fmpq(7, 1000) * eps, eps)
