"""The fast planner's free choices. Any would give a true interval; these are the best by its own costs."""

import functools

from flint import arb, fmpq

from exactgbs.api.estimating import plan
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.estimation.fast.costs import Workload
from exactgbs.estimation.fast.schemes import HAAR_SHARES
from exactgbs.estimation.planning import Plan

from ..equal_modes import EqualDevice
from ..nearness import agree

SOURCE, DELTA = EqualDevice(14, fmpq(1, 2)), fmpq(1, 20)
WORK = Grid(K=(1, 2), samples=(300, 10**4, 10**5, 10**7))


@functools.cache
def for_work(K: int, samples: int) -> Plan:
    return plan(SOURCE.squeezing, order=K, samples=samples, delta=DELTA)


@claim(
    "ours:fast-choices",
    over=WORK,
    wrong=[("cost + drawing", "cost + 0 * drawing")],
    survivors=dict.fromkeys(
        ("K + 1", "max_pairs - 1"), "it changes the cost of a sample too little to move the best split"
    ),
)
def given_work_is_spent_best(K: int, samples: int) -> Relations:
    r"""Given $K$ and $S$, the plan has just those. It sums the sectors for which the cost of their full sums,
    and of the share of $S$ that the others would take, is least."""
    found, costs = for_work(K, samples), Workload(SOURCE.m)
    sampled = range(1, found.max_pairs + 1)
    photons = sum(2 * N * SOURCE.mass(N) for N in sampled) / SOURCE.total(sampled)
    drawing = samples * costs.sample_seconds(K, float(photons))
    sums = enumerate(costs.full_sums(found.max_pairs), start=1)
    seconds = {count: cost + drawing * float(1 - SOURCE.total(range(count))) for count, cost in sums}
    yield equal([found.order, found.samples], [K, samples])
    yield equal(found.summed_sectors, min(seconds, key=seconds.__getitem__))


@claim("ours:fast-choices", over=WORK, uses=["eq:Markov-squared-bounded", "ours:influence"])
def failure_probability_is_split_best(K: int, samples: int) -> Asserted:
    r"""Of the shares of $\delta$ that may go to the network, the plan's makes the truncation part and the
    statistical part add up to the least."""
    found = for_work(K, samples)
    sampled = range(found.summed_sectors, found.max_pairs + 1)
    rms, V = SOURCE.rms(sampled, K), SOURCE.total(sampled) ** 2 * found.second_moment
    totals = [
        rms / arb(share * DELTA).sqrt() + (2 * V * arb(2 / (DELTA - share * DELTA)).log() / samples).sqrt()
        for share in HAAR_SHARES
    ]
    return agree(
        (found.errors.truncation + found.errors.statistical) / functools.reduce(arb.min, totals), 1, digits=4
    )


@functools.cache
def seconds(eps: fmpq, order: int | None) -> fmpq:
    return rational(plan(SOURCE.squeezing, eps=eps, order=order, delta=DELTA).seconds)


@claim(
    "ours:fast-choices",
    over=Grid(eps=(fmpq(1, 5), fmpq(1, 12)), K=(2, 3, 4)),
    survivors={"K + 1": "the variant is also true: it is the statement for the next K"},
)
def free_order_is_the_cheapest(eps: fmpq, K: int) -> Asserted:
    r"""For an accuracy, the plan that chooses its own order is forecast to take no longer than one that is
    given an order."""
    return at_most(seconds(eps, None), seconds(eps, K))
