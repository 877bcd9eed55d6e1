from collections.abc import Callable

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.precision import clip, clip_level, draw_error
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.bounded_algorithm import computed_draw, group_count, group_size
from exactgbs.quantities.objects import RealLaw
from exactgbs.symbolic.notation import Assertions, exp, log, mean, probability
from exactgbs.symbolic.sorts import Example, RealNumber

from ...lemmas.monotony import exp_grows, log_grows_strictly
from ...textbook.sampling import median_of_means_concentrates, small_law
from .. import sample_count as stated
from .draw_means import bounded_draw_has_moments, clipping_a_value, clipping_keeps_an_error
from .retained_draw import at_each_pattern

TARGETS = Grid(
    Sigma=(1, fmpq(7, 2), 10**9), eps=(fmpq(99, 100), fmpq(1, 10**6)), delta=(fmpq(9, 10), fmpq(1, 10**30))
)
tried(stated.sample_count_is_logarithmic, TARGETS)
tried(
    stated.median_meets_its_target,
    Grid(
        sampler=[small_law(199, 1)],
        Z=[Example("17·s0", lambda s: fmpq(17 * s[0]))],
        error=[Example("1/65", lambda s: fmpq(1, 65))],
        Sigma=[1],
        eps=[fmpq(99, 100)],
        delta=(fmpq(9, 10), fmpq(3, 4)),
    ),
    survivors=dict.fromkeys(
        ("tightened", "inside clip_level", "eps / 4 - draw_error", "y + centre"),
        "a group has over 256 draws, and misses far less often than Chebyshev's bound allows",
    ),
)


@statement(where=stated.are_targets)
def groups_are_enough(Sigma: RealNumber, eps: RealNumber, delta: RealNumber) -> Assertions:
    """There is a group, it has a draw, and both counts are what the median of means asks for."""
    groups, size = group_count(delta), group_size(Sigma, eps)
    return groups >= 1, size >= 1, exp(-groups / 8) <= delta, size * eps**2 >= 256 * Sigma


@proof(groups_are_enough)
def _by_rounding_up(p: Proof, Sigma: Term, eps: Term, delta: Term) -> None:
    groups, size = group_count(delta), group_size(Sigma, eps)
    p.know(p.cite(log_grows_strictly, delta, 1))
    p.know(groups >= 8 * log(1 / delta), unfold=[group_count])
    p.know(size >= 256 * Sigma / eps**2, unfold=[group_size])
    p.done(p.have(size > 0), p.cite(exp_grows, -groups / 8, log(delta)))


@proof(stated.sample_count_is_logarithmic)
def _by_the_two_ceilings(p: Proof, Sigma: Term, eps: Term, delta: Term) -> None:
    groups, size = group_count(delta), group_size(Sigma, eps)
    p.know(p.cite(groups_are_enough, Sigma, eps, delta)[:2])
    few = p.have(groups <= 1 + 8 * log(1 / delta), unfold=[group_count])
    rounded = p.have(size <= 1 + 256 * Sigma / eps**2, unfold=[group_size])
    p.done(few, p.have(size <= 257 * Sigma / eps**2, rounded, eps**2 <= 1))


@statement(where=lambda u, v, s, t: (u - v <= t - s, v - u <= t - s))
def missing_a_nearby_target(
    P: RealLaw, u: RealNumber, v: RealNumber, s: RealNumber, t: RealNumber
) -> Assertions:
    r"""If $|u - v| \le t - s$, then to miss $u$ by $t$ is to miss $v$ by $s$."""
    return probability(lambda y: abs(y - u) > t, P) <= probability(lambda y: abs(y - v) > s, P)


@proof(missing_a_nearby_target)
def _by_the_triangle(p: Proof, u: Term, v: Term) -> None:
    y = p.pointwise("y")
    for place in p.split(y >= u):
        place.split(y >= v)


@proof(stated.median_meets_its_target)
def _for_the_computed_draw(
    p: Proof, sampler: Term, Z: Term, error: Term, Sigma: Term, eps: Term, delta: Term
) -> None:
    def exact(s: Term) -> Term:
        return clip(Z[s], level)

    def computed(s: Term) -> Term:
        return computed_draw(Z[s], error[s], Sigma, eps)

    def close(each: Proof, s: Term) -> tuple[Term, ...]:
        return each.cite(clipping_keeps_an_error, Z[s], error[s], eta, level)

    level, eta, groups, size = (
        clip_level(Sigma, eps),
        draw_error(eps),
        group_count(delta),
        group_size(Sigma, eps),
    )
    *counts, rarely, large = p.cite(groups_are_enough, Sigma, eps, delta)
    p.know(counts)
    for g, z in ((exact, lambda s: Z[s]), (computed, lambda s: Z[s] + error[s])):
        bounded = _bounded(p, z, level)
        p.know(p.cite(bounded_draw_has_moments, sampler, g, level, by=bounded))
    u, v, second = mean(exact, sampler), mean(computed, sampler), mean(lambda s: computed(s) ** 2, sampler)
    near = u - v <= eta, v - u <= eta
    for relation in near:
        each = p.show(relation)
        each.done(close(each, each.pointwise("s")))
    doubled = second <= 2 * mean(lambda s: exact(s) ** 2, sampler) + 2 * eta**2
    each = p.show(doubled)
    s = each.pointwise("s")
    each.done(each.cite(square_of_a_near_value, computed(s), exact(s), eta, by=close(each, s)))
    moment = p.have(second <= 4 * Sigma, doubled, eps**2 <= 1)
    (median,) = p.cite(
        median_of_means_concentrates, sampler, computed, groups, size, eps / 4, by=(moment, large)
    )
    law = median.args[0].args[2]
    p.done(p.cite(missing_a_nearby_target, law, u, v, eps / 4, eps / 4 + eta, by=near), median, rarely)


def _bounded(p: Proof, z: Callable[[Term], Term], level: Term) -> Term:
    return at_each_pattern(
        p,
        lambda s: abs(clip(z(s), level)) <= level,
        lambda each, s: each.cite(clipping_a_value, z(s), level)[0],
    )


@statement(where=lambda y, z, eta: (y - z <= eta, z - y <= eta))
def square_of_a_near_value(y: RealNumber, z: RealNumber, eta: RealNumber) -> Assertions:
    r"""If $|y - z| \le \eta$, then $y^2 \le 2z^2 + 2\eta^2$."""
    return y**2 <= 2 * z**2 + 2 * eta**2


@proof(square_of_a_near_value)
def _by_a_square(p: Proof, y: Term, z: Term, eta: Term) -> None:
    p.done((y - z) ** 2 <= eta**2, (y - 2 * z) ** 2 >= 0)
