"""One guarantee for a family of functions that is fixed in advance."""

import functools

from flint import arb, fmpq

from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, argued, claim, definition
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most
from exactgbs.estimation.estimator import Setting
from exactgbs.estimation.fast.estimator import FastEstimator
from exactgbs.estimation.request import Request
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.formulas.phases import family_failure
from exactgbs.inputs.functions import as_outcome
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Squeezing

from ..figures import largest
from ..trials import FALSE_ALARM, allowed_misses, largest_error, misses

STATED = [
    definition(
        "eq:dictionary",
        "eq:dictionary-good-sets",
        says=r"The hypotheses: at most $m^\xi$ functions, fixed before $U$, with common bounds $M$ and $V$.",
        by=UnboundedEstimator,
    ),
    argued(
        "prop:dictionary",
        says="The whole family is estimated in time polynomial in $m$.",
        reason="Running time: polynomially many runs of a polynomial-time estimator.",
        uses=["thm:main-supp", "eq:dictionary-simultaneous"],
        part="the guarantee on the errors",
    ),
]


@claim(
    "eq:dictionary-union",
    over=Grid(m=upto(2, 3, deep=5), kappa=(1, 2), xi=(0, 1, 2), step=(0, 1, 2, 3)),
    uses=["thm:main-supp", "eq:dictionary"],
    survivors={"step + 1": "the variant is also true: the bound holds however the events overlap"},
    part=True,
)
def family_fails_no_more_than_its_members(m: int, kappa: int, xi: int, step: int) -> Asserted:
    r"""Of $R = m^\xi$ events of probability $m^{-(\kappa+\xi+1)}$, equal, overlapping or disjoint, one
    happens with probability at most $R\, m^{-(\kappa+\xi+1)}$."""
    return at_most(union_of_arcs(m**xi, m ** (kappa + xi + 1), step), family_failure(m**xi, m, kappa, xi))


def union_of_arcs(events: int, odds: int, step: int) -> fmpq:
    """The share of a circle of 3·odds points that lies in one of the arcs of 3 points, set `step` apart."""
    covered = {(event * step + point) % (3 * odds) for event in range(events) for point in range(3)}
    return fmpq(len(covered), 3 * odds)


MODES, EPS, DELTA = 40, fmpq(1, 2), fmpq(1, 20)
AMPLITUDES = [fmpq(1, 2), fmpq(1, 4)] * (MODES // 2)
OFFSETS = (0, 37, -90)
# For every U, a mode holds n ≤ 1/3 photons on average, with variance at most 2n(n+1) < 1.
BOUNDS = fmpq(100), fmpq(1)


@functools.cache
def estimated(seed: int) -> list[fmpq]:
    device = Device(Squeezing.of("tanh", *AMPLITUDES), Interferometer.haar(MODES, seed))
    family = [as_outcome(f"{offset} + s[{j}]", None) for j, offset in enumerate(OFFSETS)]
    request = Request(eps=EPS, delta=DELTA)
    found = UnboundedEstimator(FastEstimator(), *BOUNDS).estimate(Setting(device, seed), family, request)
    return [rational(result.centre) for result in found.results]


@functools.cache
def true_mean(seed: int, mode: int) -> arb:
    """The offset plus E S_i = Σ_j |U_ij|² sinh² r_j. A row's error moves that by less than its own size."""
    network, distance = Interferometer.haar(MODES, seed).floats()
    shares = (rational(u.real) ** 2 + rational(u.imag) ** 2 for u in network[mode].tolist())
    count = sum(share * t**2 / (1 - t**2) for share, t in zip(shares, AMPLITUDES, strict=True))
    return arb(0, distance) + count + OFFSETS[mode]


def worst_error(seed: int) -> arb:
    return largest(abs(value - true_mean(seed, j)) for j, value in enumerate(estimated(seed)))


RUNS = Grid(runs=Deeper((6,), (60,)))


@claim(
    "eq:dictionary-simultaneous",
    "prop:dictionary",
    over=RUNS,
    uses=["eq:dictionary-union", "eq:dictionary-good-sets"],
    part=True,
    false_alarm=FALSE_ALARM,
    measured=largest_error(RUNS, lambda seed: worst_error(seed) / EPS),
    wrong=[("misses(errors, EPS)", "misses(errors, EPS / 1000)")],
    survivors={
        "tightened": "no run misses: the bounds leave the error far below ε",
    },
)
def family_meets_one_guarantee(runs: int) -> Asserted:
    r"""Three shifted photon counts of 40 modes are estimated together from their phases, by the fast method
    with $\varepsilon = 1/2$ and $\delta = 1/20$, on fresh Haar-random networks. The worst of the three misses
    no more often than $\delta$ explains. The counts' means are below $\varepsilon$, so this tests the
    recovery of the shifts from one set of draws, and little else."""
    errors = [worst_error(seed) for seed in range(runs)]
    return at_most(misses(errors, EPS), allowed_misses(runs, DELTA))
