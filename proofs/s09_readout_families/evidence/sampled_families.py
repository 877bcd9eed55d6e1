"""One guarantee for a family of functions that is fixed in advance."""

import functools

from flint import fmpq

from exactgbs.api.devices import device as build_device
from exactgbs.checking.claims import Asserted, Relations, argued, claim, definition
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most
from exactgbs.estimation.unbounded.estimator import UnboundedEstimator
from exactgbs.formulas.phases import family_failure

from ...one_source import chance_of_exceeding, truncation_error
from ...trials import FALSE_ALARM, NO_MISS, Trial, allowed_misses, misses, pairs_trial, power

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
        rest_by=["family-guarantee"],
    ),
]


@functools.cache
def least_error(m: int, count: int, failure: fmpq) -> fmpq:
    """Nearly the least ε that the order-1 surrogate of P[S_0 = count] misses with that probability."""
    error, low, high = truncation_error(m, f"count {count}", 1, 2), fmpq(0), fmpq(1)
    for _ in range(9):
        middle = (low + high) / 2
        low, high = (low, middle) if chance_of_exceeding([error], middle, m) <= failure else (middle, high)
    return high


@claim(
    "eq:dictionary-union",
    over=Grid(m=upto(2, 4, deep=6), kappa=(1, 2), xi=(0, 1)),
    uses=["thm:main-supp", "eq:dictionary"],
    wrong=[("sum(alone)", "max(alone)")],
    part="all families and estimators but these",
)
def family_fails_no_more_than_its_members(m: int, kappa: int, xi: int) -> Relations:
    r"""For one squeezed mode, estimate the $R = m^\xi$ probabilities $P[S_0 = \ell]$ by their surrogates of
    order 1, and take nearly the least $\varepsilon$ that each misses with Haar probability at most
    $m^{-(\kappa+\xi+1)}$. The exact probability that one of them misses is at most the sum of theirs, which
    is at most $R\, m^{-(\kappa+\xi+1)}$."""
    counts = range(m**xi)
    eps = max(least_error(m, count, fmpq(1, m ** (kappa + xi + 1))) for count in counts)
    errors = [truncation_error(m, f"count {count}", 1, 2) for count in counts]
    alone = [chance_of_exceeding([error], eps, m) for error in errors]
    yield at_most(chance_of_exceeding(errors, eps, m), sum(alone))
    yield at_most(sum(alone), family_failure(len(counts), m, kappa, xi))


EPS, DELTA = fmpq(6, 5), fmpq(1, 200)
RUNS = Grid(runs=Deeper((3,), (30,)))


@functools.cache
def trials(runs: int) -> list[Trial]:
    devices = (build_device(tanh="1/2", modes=48, haar=seed) for seed in range(runs))
    return [
        pairs_trial(each, seed, [0, 37, -90], 16, EPS, DELTA, order=2) for seed, each in enumerate(devices)
    ]


@claim(
    "eq:dictionary-simultaneous",
    "prop:dictionary",
    over=RUNS,
    uses=["eq:dictionary-union", "eq:dictionary-good-sets"],
    part="every other family, device and size, and the paper's own scales",
    false_alarm=FALSE_ALARM,
    measured=power(RUNS, trials, DELTA),
    wrong=[("misses(trials(runs))", "misses(trials(runs), bias=1.3)")],
    survivors=NO_MISS,
)
def family_meets_one_guarantee(runs: int) -> Asserted:
    r"""For the photons $S$ in each third of 48 modes, $\lfloor S/2 \rfloor$ has a mean near 2.4. Shifted by
    0, 37 and $-90$, the three are recovered together from phases, sampled at order 2 on fresh Haar-random
    networks. All are within $6/5$ as often as a failure probability of $1/200$ demands."""
    return at_most(misses(trials(runs)), allowed_misses(runs, DELTA))
