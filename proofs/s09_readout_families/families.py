"""One guarantee for a family fixed in advance, and its failure for a readout that depends on U."""

import functools

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, Relations, argued, claim, definition
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.estimation.fast import estimate_bounded
from exactgbs.estimation.request import Request
from exactgbs.estimation.unbounded import estimate_unbounded
from exactgbs.execution import Executor
from exactgbs.formulas.phases import family_failure
from exactgbs.inputs.functions import as_outcome
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.contributions import contribution, expectation, rotated_diagonal
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.modules import component
from exactgbs.reference.operators import conjugated, diagonal_operator

from ..examples import (
    PROFILES,
    SQUEEZED_ORDERS,
    density,
    function,
    state_component,
    true_pattern_weights,
    true_probabilities,
    unitary,
)
from ..trials import FALSE_ALARM, allowed_misses, misses

STATED = [
    definition(
        "eq:dictionary",
        "eq:dictionary-good-sets",
        says=r"The hypotheses: at most $m^\xi$ functions, fixed before $U$, with common bounds $M$ and $V$.",
        by=estimate_unbounded,
    ),
    argued(
        "prop:dictionary",
        says="The whole family is estimated in time polynomial in $m$.",
        reason="Running time: polynomially many runs of a polynomial-time estimator.",
        uses=["thm:main-supp", "eq:dictionary-simultaneous"],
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
    found = estimate_unbounded(device, family, request, *BOUNDS, seed, Executor(1), bounded=estimate_bounded)
    return [rational(result.centre) for result in found.results]


@functools.cache
def true_mean(seed: int, mode: int) -> arb:
    """The offset plus E S_i = Σ_j |U_ij|² sinh² r_j. A row's error moves that by less than its own size."""
    network, distance = Interferometer.haar(MODES, seed).floats()
    shares = (rational(u.real) ** 2 + rational(u.imag) ** 2 for u in network[mode].tolist())
    count = sum(share * t**2 / (1 - t**2) for share, t in zip(shares, AMPLITUDES, strict=True))
    return arb(0, distance) + count + OFFSETS[mode]


def worst_error(seed: int) -> arb:
    errors = (abs(value - true_mean(seed, j)) for j, value in enumerate(estimated(seed)))
    return functools.reduce(arb.max, errors)


RUNS = Deeper(6, 60)


def largest_error(deep: bool) -> str:
    runs = RUNS.deep if deep else RUNS.quick
    return f"the largest error of {runs} runs is {max(float(worst_error(seed)) for seed in range(runs)):.2g}"


@claim(
    "eq:dictionary-simultaneous",
    "prop:dictionary",
    over=Grid(runs=Deeper((RUNS.quick,), (RUNS.deep,))),
    uses=["eq:dictionary-union", "eq:dictionary-good-sets"],
    false_alarm=FALSE_ALARM,
    measured=largest_error,
    wrong=[("misses(errors, EPS)", "misses(errors, EPS / 1000)")],
    survivors={
        "tightened": "no run misses: the bounds leave the error far below ε",
        "runs + 1": "the variant is also true: it allows no fewer misses",
    },
)
def family_meets_one_guarantee(runs: int) -> Asserted:
    r"""Three shifted photon counts of 40 modes are estimated together from their phases, by the fast method
    with $\varepsilon = 1/2$ and $\delta = 1/20$, on fresh Haar-random networks. The worst of the three misses
    no more often than $\delta$ explains."""
    errors = [worst_error(seed) for seed in range(runs)]
    return at_most(misses(errors, EPS), allowed_misses(runs, DELTA))


@claim("eq:U-correlated-readout", over=SQUEEZED_ORDERS, uses=["eq:sector-contributions", "eq:Hahn-bridge"])
def correlated_readout_splits_into_orders(m: int, N: int, profile: str, k: int) -> Asserted:
    r"""For the readout $f_U(s) = P_U(s \mid N)$, the order-$k$ contribution is still $\langle O_{f_U,k},\, U
    \rho_k U^\dagger \rangle$."""
    f = true_probabilities(m, N, profile)
    rotated = conjugated(unitary(m), state_component(m, 2 * N, profile, k))
    weights = true_pattern_weights(m, 2 * N, profile, k)
    return equal(
        contribution({s: Complex(p) for s, p in f.items()}, weights, k),
        component(diagonal_operator(f), k).inner(rotated),
    )


@functools.cache
def haar_matrix(m: int) -> HaarMatrix:
    return HaarMatrix(m, row_phases=False)


@functools.cache
def haar_diagonal(m: int, N: int, profile: str, k: int | None) -> dict[Pattern, Complex]:
    """w_k(s;U), or P_U(s | N) for no k, as polynomials in the angles of U."""
    operator = density(m, 2 * N, profile) if k is None else state_component(m, 2 * N, profile, k)
    return rotated_diagonal(haar_matrix(m).rows, operator)


@claim(
    "eq:U-correlated-readout",
    over=Grid(
        m=upto(2, 2, deep=3),
        N=lambda m: (1, 2)[: 4 - m],
        profile=PROFILES[:2],
        k=lambda N: range(1, 2 * N + 1),
    ),
    uses=["eq:Schur-four-vector"],
)
def correlated_readout_breaks_the_separation(m: int, N: int, profile: str, k: int) -> Relations:
    r"""Over Haar-random $U$, an order $k \ge 1$ contributes zero on average for a fixed $f$, but a positive
    amount for $f_U(s) = P_U(s \mid N)$."""
    haar, P, w = haar_matrix(m), haar_diagonal(m, N, profile, None), haar_diagonal(m, N, profile, k)
    yield equal(haar.mean(expectation(function(m, 2 * N), w)), 0)
    yield below(0, sum(haar.covariance(P[s], w[s]).re for s in P))
