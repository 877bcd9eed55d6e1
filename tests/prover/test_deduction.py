"""Scripts: each way of taking a step leads to a certificate, and a false step to a report of the gap."""

import pytest

from exactgbs.checking.statements import proof, statement
from exactgbs.claims import equal
from exactgbs.kernel.terms import defined
from exactgbs.prover.proving import NoProofError
from exactgbs.quantities.means import order_mean, sector_mean, truncated_mean, within_one
from exactgbs.quantities.objects import Network, Readout, Squeezers, State
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import cutoff, pair_law, q, sector_state, tilted_mean
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import (
    cases,
    cos,
    exp,
    for_all,
    greatest,
    largest,
    length,
    log,
    mean,
    modes,
    photons,
    probability,
    sin,
    sqrt,
    summation,
)
from exactgbs.symbolic.quantities import previous, quantity
from exactgbs.symbolic.sorts import Integer, Law, RandomFamily, RandomVariable, RealFunction, RealNumber


def deduced(stated, script=lambda p: None):
    proof(stated)(script)
    return stated.certificate()


def test_bounds_are_chained_across_denominators():
    @statement(where=lambda x, y, a, b, m, n, c: (m > 0, n > 0, c >= 0, x <= a / m, y <= b / n, a <= 1))
    def chained(x: RealNumber, y: RealNumber, a: RealNumber, b: RealNumber, c: RealNumber, m, n):
        return c * x + y <= c / m + b / n

    assert deduced(chained)


def test_a_maximum_is_bounded_term_by_term_and_bounds_each_term():
    @statement(where=lambda rho, K: (modes(rho) >= 2, K >= 0, photons(rho) > K))
    def tail(rho: State, K):
        top = largest(lambda k: Lambda(rho, k), K + 1, photons(rho))
        return top >= Lambda(rho, K + 1), top <= largest(lambda k: Lambda(rho, k), 0, photons(rho))

    def script(p, rho, K):
        first, second = p.each()
        first.done(first.instance(first.goal.args[1], K + 1))
        everything = second.goal.args[1]
        k = second.fix("k")
        second.done(second.instance(everything, k))

    assert deduced(tail, script)


def test_a_bounded_function_has_a_bounded_mean_in_each_sector_and_over_all():
    @statement(where=lambda f, rho, U: (within_one(f), equal(modes(U), modes(rho))))
    def bounded(f: Readout, rho: State, U: Network):
        return sector_mean(f, rho, U) <= 1

    def script(p):
        p.unfold(sector_mean)
        p.pointwise("S")

    assert deduced(bounded, script)

    @statement(where=lambda f, x, U: (within_one(f), equal(modes(U), length(x))))
    def mixed(f: Readout, x: Squeezers, U: Network):
        return mean(lambda N: sector_mean(f, sector_state(x, N), U), pair_law(x)) <= 1

    def by_sector(p, f, x, U):
        N = p.pointwise("N")
        p.done(p.cite(bounded, f, sector_state(x, N), U))

    assert deduced(mixed, by_sector)


def test_markovs_step_applies_to_haar_measure():
    @statement(where=lambda P, X, t: (t > 0, defined(mean(lambda w: X[w] ** 2, P))))
    def markov(P: Law, X: RandomVariable, t: RealNumber):
        return probability(lambda w: abs(X[w]) > t, P) <= mean(lambda w: X[w] ** 2, P) / t**2

    assert deduced(markov, lambda p: p.pointwise("w"))

    def error(f, rho, K, U):
        return sector_mean(f, rho, U) - truncated_mean(f, rho, K, U)

    @statement(where=lambda f, rho, K: (within_one(f), modes(rho) >= 2, K >= 0))
    def applied(f: Readout, rho: State, K):
        squared = mean(lambda U: error(f, rho, K, U) ** 2, haar(modes(rho)))
        return probability(lambda U: abs(error(f, rho, K, U)) > 1, haar(modes(rho))) <= squared, sqrt(
            squared
        ) >= 0

    def script(p, f, rho, K):
        p.done(p.cite(markov, haar(modes(rho)), lambda U: error(f, rho, K, U), 1))

    assert deduced(applied, script)


def test_a_sum_and_a_mean_change_places():
    @statement(where=lambda f, rho: modes(rho) >= 2)
    def swapped(f: Readout, rho: State):
        law, n = haar(modes(rho)), photons(rho)
        return equal(
            mean(lambda U: summation(lambda k: order_mean(f, rho, k, U), 0, n), law),
            summation(lambda k: mean(lambda U: order_mean(f, rho, k, U), law), 0, n),
        )

    assert deduced(swapped, lambda p: p.exchange())


def test_a_mean_exists_under_a_larger_one():
    @statement(where=lambda P, X: defined(mean(lambda w: X[w] ** 2, P)))
    def first_moment(P: Law, X: RandomVariable):
        return defined(mean(lambda w: X[w], P))

    assert deduced(first_moment, lambda p, P, X: p.dominated("w", mean(lambda w: 1 + X[w] ** 2, P)))


def test_a_recursive_definition_is_unfolded_under_induction():
    @quantity("test", where=lambda n: n >= 0)
    def doubled(n: Integer, a: RealNumber) -> RealNumber:
        return cases(n > 0, 2 * previous, a)

    @statement(where=lambda n: n >= 0)
    def closed(n, a: RealNumber):
        return equal(doubled(n, a), 2**n * a)

    def script(p, n, a):
        start, step, before = p.induction(n, 0)
        start.done(unfold=[doubled(n, a)])
        step.done(before, unfold=[doubled(n, a)])

    assert doubled(5, 3) == 96
    assert deduced(closed, script)


def test_the_search_sees_letters_for_quantities():
    @statement(where=lambda x, z, B: (z > 1, z * greatest(x) < 1, B > 0))
    def chernoff(x: Squeezers, z: RealNumber, B: RealNumber):
        return z ** (tilted_mean(x, z) - cutoff(x, z, B)) <= length(x) ** -B, q(x, 3) <= 1, exp(-q(x, 3)) <= 1

    def script(p, x, z, B):
        room = p.have(tilted_mean(x, z) - cutoff(x, z, B) <= -B / log(z) * log(length(x)), unfold=[cutoff])
        first, second, third = p.each()
        first.done(room)
        second.done(unfold=[q])
        third.done(third.have(q(x, 3) >= 0, unfold=[q]))

    assert deduced(chernoff, script)


def test_sine_and_cosine_have_derivatives():
    @statement(where=lambda t: t > 0)
    def sine(t: RealNumber):
        return sin(t) <= t, equal(sin(t) ** 2 + cos(-t) ** 2, 1)

    def script(p, t):
        first, _ = p.each()
        x = first.fresh("x")
        first.show(t - sin(t) >= 0).rule("monotone", x, x - sin(x), 0, t)

    assert deduced(sine, script)


def test_quantified_hypotheses_and_families_are_used_inside_sums():
    @statement(where=lambda g, h, n: (for_all(lambda j: g[j] <= h[j], 0, n), n >= 0))
    def termwise(g: RealFunction, h: RealFunction, n):
        return summation(lambda j: g[j], 0, n) + n + 1 <= summation(lambda j: h[j] + 1, 0, n)

    assert deduced(termwise, lambda p: p.pointwise("j"))

    @statement(where=lambda P, X, n: for_all(lambda j: defined(mean(lambda w: X[j][w], P)), 0, n))
    def family(P: Law, X: RandomFamily, n):
        return defined(summation(lambda j: mean(lambda w: X[j][w], P), 0, n))

    assert deduced(family)

    @statement(where=lambda rho: modes(rho) >= 2)
    def used(f: Readout, rho: State):
        return defined(summation(lambda k: mean(lambda U: order_mean(f, rho, k, U), haar(modes(rho))), 0, 0))

    def script(p, f, rho):
        p.done(p.cite(family, haar(modes(rho)), lambda k, U: order_mean(f, rho, k, U), 0))

    assert deduced(used, script)


def test_every_gap_is_reported_with_its_line():
    @statement(where=lambda n: n >= 0)
    def wrong(n):
        return n <= n**2

    def script(p, n):
        p.have(n < n**2)
        p.have(n <= 5)

    with pytest.raises(
        NoProofError, match=r"(?s)test_deduction.py:\d+: no proof of n < n\*\*2.*no proof of n <= 5"
    ):
        deduced(wrong, script)


def test_a_quantified_hypothesis_is_used_where_the_goal_takes_its_function():
    @statement(where=lambda g, n: (n >= 0, for_all(lambda j: g[j] >= 0, 0, n)))
    def mirrored(g: RealFunction, n):
        return summation(lambda j: g[j] * g[n - j], 0, n) >= 0

    assert deduced(mirrored, lambda p: p.pointwise("j"))

    @statement(where=lambda g, n: (n >= 0, for_all(lambda j: g[j] >= 0, 0, n)))
    def outside(g: RealFunction, n):
        return g[n + 1] >= 0

    with pytest.raises(NoProofError):
        deduced(outside)
