"""Recovering the mean with the paper's constants, when every estimate is as wrong as it may be."""

from typing import NamedTuple

from flint import acb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.estimation.unbounded.unwrapping import nearest_lift, principal_residue, unwrap
from exactgbs.formulas.phases import (
    characteristic_error,
    final_error,
    last_scale,
    local_scale,
    residue_error,
    score_accuracy,
)
from exactgbs.quantities import phases

from ...laws import LAWS, SHIFTS, characteristic, law, turn

DEFINITIONS = [
    definition(
        "eq:phase-residue",
        says=r"$\tilde\mu_j = T_j \operatorname{Arg}(\hat z_j)/2\pi$, with the argument in $[-\pi, \pi)$.",
        by=(phases.residue, principal_residue),
    )
]

# Estimates are rational. Falling this far short of a bound keeps them within it after rounding.
ALMOST = 1 - fmpq(1, 2**100)


class Run(NamedTuple):
    mu: fmpq
    V: fmpq
    eta: fmpq
    periods: list[fmpq]
    estimates: list[acb]
    residues: list[Real]


@cache_by_precision
def run(F: str, shift: str, eps: fmpq, errors: str) -> Run:
    """The paper's scales for the tightest M and V, and estimates whose errors take turns in direction.

    At a corner, cosine and sine are each off by η. On the rim, ẑ is ρ from the ideal phase, where the disc's
    tangent passes through zero.
    """
    mu, V = law(F).mean + SHIFTS[shift], law(F).variance
    R = local_scale(V, eps)
    eta, periods = score_accuracy(eps, R), [R * 2**j for j in range(last_scale(R, max(fmpq(1), abs(mu))) + 1)]
    estimates = []
    for j, T in enumerate(periods):
        sign = (-1) ** j if errors.endswith("+") else -((-1) ** j)
        if errors.startswith("corner"):
            z = characteristic(F, T, shift) + acb(-1 if j % 3 else 1, sign) * (eta * ALMOST)
        else:
            rho = characteristic_error(V, T, eta) * ALMOST
            z = turn(mu / T) * acb(1 - rho * rho, sign * rho * (1 - rho * rho).sqrt())
        estimates.append(z.mid())
    residues = [
        principal_residue(z.real.fmpq(), z.imag.fmpq(), T) for z, T in zip(estimates, periods, strict=True)
    ]
    return Run(mu, V, eta, periods, estimates, residues)


def runs(*errors: str) -> Grid:
    """The quick grid takes the 200 scales of the largest shift for one law only."""
    return Grid(
        shift=tuple(SHIFTS),
        F=lambda shift: Deeper(("energy",) if shift.startswith("2^") else LAWS, LAWS),
        eps=Deeper((fmpq(1, 10),), (fmpq(1), fmpq(1, 10), fmpq(1, 10**6))),
        errors=errors,
    )


@claim(
    "eq:characteristic-total-error",
    over=runs("corner+", "corner-"),
    uses=["eq:characteristic-phase-bias", "eq:estimated-characteristic-values", "eq:phase-scales"],
    survivors={"tightened: below": "the variant is also true: the paper's scales keep ρ below 10⁻²"},
)
def estimates_lie_near_the_phase(shift: str, F: str, eps: fmpq, errors: str) -> Relations:
    r"""If $\hat c_j$ and $\hat s_j$ are each off by $\eta$, then $|\hat z_j - e^{2\pi i\mu/T_j}| \le \rho_j =
    2\pi^2 V/T_j^2 + \sqrt2\,\eta < 1/2$."""
    mu, V, eta, periods, estimates, _ = run(F, shift, eps, errors)
    for T, z in zip(periods, estimates, strict=True):
        rho = characteristic_error(V, T, eta)
        yield at_most(abs(z - turn(mu / T)), rho)
        yield below(rho, fmpq(1, 2))


WORST = runs("rim+", "rim-", "corner+")


@claim(
    "lem:phase-unwrapping",
    "eq:phase-residue-error",
    over=WORST,
    uses=["eq:characteristic-total-error", "eq:phase-residue"],
    survivors={
        "tightened: below": "the variant is also true: the paper's scales keep b/T below 10⁻³",
        "a divisor dropped": "the variant is also true: b grows, but not to T/64",
    },
    part={"lem:phase-unwrapping": "the lifts"},
    rest_by=["lifts-lie-near-the-mean"],
)
def residues_lie_near_the_mean(shift: str, F: str, eps: fmpq, errors: str) -> Relations:
    r"""On the circle of length $T_j$, $\tilde\mu_j$ is within $b_j = 2\pi V/T_j + \sqrt2\, T_j \eta/\pi$ of
    $\mu$, and $b_j < T_j/64$."""
    mu, V, eta, periods, _, residues = run(F, shift, eps, errors)
    for T, residue in zip(periods, residues, strict=True):
        b = residue_error(V, T, eta)
        yield at_most(abs(nearest_lift(residue, T, mu) - mu), b)
        yield below(b, T / 64)


@claim(
    "lem:phase-unwrapping",
    "eq:dyadic-unwrapping",
    over=WORST,
    uses=["eq:phase-residue-error", "eq:relative-phase-error", "eq:phase-scales"],
    wrong=[("unwrap(residues, periods)", "residues")],
    part={"lem:phase-unwrapping": "the residues"},
)
def lifts_lie_near_the_mean(shift: str, F: str, eps: fmpq, errors: str) -> Relations:
    r"""Every lift has $|\hat\mu_j - \mu| \le b_j$, also for a mean near $2^{200}$ and from the exact
    characteristic values of a three-mode device."""
    mu, V, eta, periods, _, residues = run(F, shift, eps, errors)
    lifts = unwrap(residues, periods)
    yield at_most([abs(lift - mu) for lift in lifts], [residue_error(V, T, eta) for T in periods])


@claim(
    "eq:general-final-error",
    over=WORST,
    uses=["lem:phase-unwrapping", "eq:phase-scales"],
    wrong=[("unwrap(residues, periods)[0]", "unwrap(residues, periods)[-1]")],
)
def recovered_mean_is_within_the_target(shift: str, F: str, eps: fmpq, errors: str) -> Asserted:
    r"""From estimates that are as wrong as they may be, the returned $\hat\mu_0$ is within $b_0 \le
    \left(\frac{2\pi}{1024}+\frac{\sqrt2}{1024\pi}\right)\varepsilon < 0.007\varepsilon$ of $\mu$."""
    mu, V, eta, periods, _, residues = run(F, shift, eps, errors)
    error, b = abs(unwrap(residues, periods)[0] - mu), residue_error(V, periods[0], eta)
    return below([error, b, final_error(eps)], [b, final_error(eps), fmpq(7, 1000) * eps])


def principal(value: fmpq, T: fmpq) -> fmpq:
    """The value moved into [−T/2, T/2) by whole periods."""
    return value - T * (value / T + fmpq(1, 2)).floor()


@claim(
    "lem:phase-unwrapping",
    "eq:dyadic-unwrapping",
    over=Grid(
        mu=(0, 512, -1536, 2**17, -(2**17), 3**10, 2**200 - 511), signs=((1, 1), (1, -1), (-1, 1), (-1, -1))
    ),
    uses=["eq:relative-phase-error"],
    wrong=[("T / 64", "T / 5"), ("last_scale(R, M) + 1", "max(1, last_scale(R, M) - 2)")],
    survivors={
        "mu - signs": "the variant is also true: the grid holds both signs",
        "(T / 64) → signs": "the variant is also true: its errors are smaller",
        "mu + 1": "the variant is also true: T_J ≥ 8M leaves room for an M that is one too small",
    },
    part="the estimates, for which residues with a set error stand",
)
def unwrapping_has_the_stated_margin(mu: int, signs: tuple[int, int]) -> Asserted:
    r"""Residues that are each off by the whole $T_j/64$ still lift to $\mu$ plus that error."""
    R, M = fmpq(1024), fmpq(max(1, abs(mu)))
    periods = [R * 2**j for j in range(last_scale(R, M) + 1)]
    targets = [mu + signs[j % 2] * (T / 64) for j, T in enumerate(periods)]
    return equal(unwrap(list(map(principal, targets, periods)), periods), targets)
