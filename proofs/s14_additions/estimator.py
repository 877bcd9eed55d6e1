"""The fast estimator's budget: its rounding, its truncation, its sampling, and the three together."""

import functools
import itertools

import numpy as np
from flint import arb, ctx, fmpq

from exactgbs.api.devices import device as build_device
from exactgbs.api.estimating import estimate
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.arithmetic.rationals import as_float, rational
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import Relation, at_most, equal
from exactgbs.estimation.fast.catoni import influence
from exactgbs.estimation.fast.floating.circle import Circle
from exactgbs.estimation.fast.floating.tables import MomentTables
from exactgbs.estimation.fast.floating.weights import FloatWeights
from exactgbs.functions import parity
from exactgbs.optics.ceilings import Ceilings
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.truncation import largest_omitted_weight
from exactgbs.reference import gaussian
from exactgbs.reference.operators import sector
from exactgbs.symbolic.notation import exp

from ..examples import device, squeezing, true_pattern_weights, true_weight
from ..trials import FALSE_ALARM, allowed_misses, largest_error, misses

CUTS = Grid(
    m=upto(2, 3, deep=4),
    N=lambda m: upto(1, {2: 2, 3: 1}.get(m, 0), deep={2: 4, 3: 3, 4: 2}[m]),
    profile=("phases", "vacuum-mode", "equal"),
    K=lambda N: range(2 * N + 1),
)
NARROW = fmpq(1, 10**10)
DELTA = fmpq(1, 10)
SETTINGS = ((1, 20000), (2, 100))  # order and samples: truncation dominates the first, sampling the second


def mass(m: int, N: int, profile: str) -> arb:
    return next(itertools.islice(pair_law(squeezing(m, profile)), N, None))


@functools.cache
def in_floats(m: int, N: int, profile: str, K: int) -> dict[Pattern, tuple[fmpq, fmpq]]:
    """s ↦ the float q_N D W_{N,K}(s) and its error bound."""
    state, sectors = squeezing(m, profile), range(1, N + 1)
    with ctx.workprec(128):
        law = list(itertools.islice(pair_law(state), N + 1))
        tables = MomentTables(device(m, profile), law, sectors, K, Circle.choose(state, sectors, K))
    values, errors = FloatWeights(tables, sectors).sector(N).weights(np.array(sector(m, 2 * N)))
    return {s: (rational(a), rational(b)) for s, a, b in zip(sector(m, 2 * N), values, errors, strict=True)}


def retained(m: int, N: int, profile: str, K: int) -> dict[Pattern, arb]:
    """s ↦ q_N D W_{N,K}(s) from the definition of the weights."""
    orders = [true_pattern_weights(m, 2 * N, profile, k) for k in range(min(K, 2 * N) + 1)]
    scale = mass(m, N, profile) * len(orders[0])
    return {s: scale * sum(weights[s].re for weights in orders) for s in orders[0]}


@claim(
    "ours:float-weights",
    over=CUTS,
    uses=["ours:closed-inverse", "eq:retained-weight"],
    wrong=[("at_most(abs(truth - value), bound)", "at_most(abs(truth - value), bound / 10**6)")],
    survivors={
        "tightened: at_most(bound": "the bound is under half of the round number that it is held to",
        "tightened": "a worst-case bound on rounding lies far above the error that occurs",
    },
)
def float_weights_enclose(m: int, N: int, profile: str, K: int) -> Relations:
    r"""The fast method's float value of $q_N D_{m,2N} W_{N,K}(s;U)$ is within its own error bound of the
    exact one, and on these devices that bound is below $10^{-10}$."""
    floats = in_floats(m, N, profile, K)
    for s, truth in retained(m, N, profile, K).items():
        value, bound = floats[s]
        yield at_most(abs(truth - value), bound)
        yield at_most(bound, NARROW)


def spectrum_above(m: int, N: int, profile: str, K: int) -> list[fmpq]:
    """Λ_{2N,k} for k > K from its definition, and a zero for the empty maximum."""
    return [fmpq(0), *(true_weight(m, 2 * N, profile, k) for k in range(K + 1, 2 * N + 1))]


def ceiling(m: int, N: int, profile: str, k: int) -> fmpq:
    return rational(Ceilings(squeezing(m, profile), N).sector(N)[k])


@claim("ours:omitted-weight", over=CUTS, uses=["eq:multilevel-envelope", "eq:uniform-readout-reduction"])
def omitted_weight_is_certified(m: int, N: int, profile: str, K: int) -> Relations:
    r"""The planner's ball holds $\max_{k>K} \Lambda_{2N,k}$, and the ceiling that it uses for high orders,
    the envelope times a bound on the purity, is at least $\Lambda_{2N,K}$."""
    yield equal(largest_omitted_weight(squeezing(m, profile), N, K), max(spectrum_above(m, N, profile, K)))
    yield at_most(true_weight(m, 2 * N, profile, K), ceiling(m, N, profile, K))


def psi(x: fmpq) -> fmpq:
    return rational(influence(np.array([as_float(x)]))[0])


def sixteenths(reach: int) -> list[fmpq]:
    return [fmpq(j, 16) for j in range(-16 * reach, 16 * reach + 1)]


@claim("ours:influence", over=Grid(x=Deeper(sixteenths(3), sixteenths(50))))
def influence_is_catonis(x: fmpq) -> Relation:
    r"""The odd function $\psi$ that the estimator averages obeys $e^{\psi(x)} \le 1 + x + x^2/2$, which is
    all that Catoni's bound needs."""
    return at_most(exp(psi(x)), 1 + x + x * x / 2)


@functools.cache
def error_over_budget(setting: tuple[int, int], seed: int) -> fmpq:
    """One run on a fresh Haar U and a fresh seed, against the determinant."""
    (order, samples), r = setting, np.linspace(0.1, 0.6, 16)
    drawn = build_device(squeezing=r, haar=seed)
    run = estimate(drawn, parity([0]), delta=DELTA, order=order, samples=samples, seed=seed, jobs=1)
    (result,) = run.results
    return rational((result.estimate - gaussian.parity(np.tanh(r), drawn.unitary, [0])) / result.errors.total)


RUNS = Grid(setting=SETTINGS, runs=Deeper([24], [300]))


@claim(
    "ours:coverage",
    over=RUNS,
    uses=["ours:float-weights", "ours:omitted-weight", "ours:influence", "thm:Schur-identity"],
    wrong=[("fmpq(1)", "fmpq(1, 50)")],
    survivors={
        "tightened": "Markov's and Catoni's bounds are worst cases, so misses are far rarer than δ",
        "runs + 1": "one run more allows no fewer misses",
    },
    false_alarm=len(SETTINGS) * FALSE_ALARM,
    measured=largest_error(RUNS, lambda setting, seed: error_over_budget(setting, seed)),
)
def intervals_cover(setting: tuple[int, int], runs: int) -> Relation:
    r"""Over independent Haar-random $U$ and seeds, the fast estimator's interval for a parity in 16 modes
    misses the determinant's value no more often than $\delta = 1/10$ allows."""
    errors = [error_over_budget(setting, seed) for seed in range(runs)]
    return at_most(misses(errors, fmpq(1)), allowed_misses(runs, DELTA))
