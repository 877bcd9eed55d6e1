"""Lemmas on clipping, and on the mean of any draw."""

from exactgbs.checking.statements import proof, searched, statement
from exactgbs.formulas.precision import clip
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.estimator import draw_law, draw_mean, joint_mean
from exactgbs.quantities.objects import Counts, CountsLaw, Readout, Squeezers
from exactgbs.quantities.textbook.sampling import total_variation
from exactgbs.symbolic.notation import Assertions, cases, for_every, mean, photons
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.pair_sums import mass_is_a_probability
from ...s07_retained_orders.estimator import law_of_a_draw
from ...s07_retained_orders.evidence.estimator import draw_mean_is_a_sum
from ...textbook.sampling import total_variation_bounds_means


@statement(where=lambda level: level > 0)
def clipping_a_value(z: RealNumber, level: RealNumber) -> Assertions:
    r"""Clipping at $B$ leaves at most $B$, enlarges no square, and moves $z$ by at most $z^2/(4B)$."""
    y = clip(z, level)
    return (
        abs(y) <= level,
        y**2 <= level**2,
        y**2 <= z**2,
        z - y <= z**2 / (4 * level),
        y - z <= z**2 / (4 * level),
    )


@proof(clipping_a_value)
def _by_its_three_ranges(p: Proof, z: Term, level: Term) -> None:
    _, p = p.split(z >= level)
    p.split(z <= -level)


@statement(where=lambda level, error, eta: (level > 0, abs(error) <= eta))
def clipping_keeps_an_error(
    z: RealNumber, error: RealNumber, eta: RealNumber, level: RealNumber
) -> Assertions:
    """Clipping does not enlarge an error."""
    return clip(z + error, level) - clip(z, level) <= eta, clip(z, level) - clip(z + error, level) <= eta


searched(clipping_keeps_an_error)


@statement(where=lambda g, M: for_every(lambda s: abs(g[s]) <= M, Counts))
def bounded_draw_has_moments(P: CountsLaw, g: Readout, M: RealNumber) -> Assertions:
    """A bounded function has a mean and a second moment."""
    return defined(mean(lambda s: g[s], P)), defined(mean(lambda s: g[s] ** 2, P))


proof(bounded_draw_has_moments)(lambda p: None)


@statement(where=lambda g, h, r, t: for_every(lambda s: g[s] - h[s] <= t * r[s], Counts))
def draw_means_keep_an_order(
    g: Readout, h: Readout, r: Readout, t: RealNumber, x: Squeezers, L: Integer
) -> Assertions:
    """The mean of a draw is linear and monotone."""
    return draw_mean(g, x, L) - draw_mean(h, x, L) <= t * draw_mean(r, x, L)


@proof(draw_means_keep_an_order)
def _in_each_sector(p: Proof, g: Term, h: Term, r: Term, t: Term, x: Term, L: Term) -> None:
    p.rewrite([p.cite(draw_mean_is_a_sum, each, x, L) for each in (g, h, r)])
    N = p.pointwise("N")
    p.know(p.cite(mass_is_a_probability, x, N)[0])
    p.pointwise("s")


def vanishes_above(g: Term, L: Term) -> Term:
    return for_every(lambda s: equation(cases(photons(s) <= 2 * L, g[s], 0), g[s]), Counts)


@statement(where=lambda g, L, M: (for_every(lambda s: abs(g[s]) <= M, Counts), vanishes_above(g, L)))
def sampler_moves_a_mean_little(
    P: CountsLaw, g: Readout, x: Squeezers, L: Integer, M: RealNumber
) -> Assertions:
    r"""A draw that is at most $M$, and zero above the cutoff, has its mean moved by at most $2M d$."""
    return abs(mean(lambda s: g[s], P) - draw_mean(g, x, L)) <= 2 * M * total_variation(P, draw_law(x))


@proof(sampler_moves_a_mean_little)
def _by_the_joint_law(p: Proof, P: Term, g: Term, x: Term, L: Term, M: Term) -> None:
    p.rewrite(p.cite(law_of_a_draw, g, x, L), backwards=True)
    whole = equation(joint_mean(g, x, L), mean(lambda s: g[s], draw_law(x)))
    each = p.show(whole)
    each.unfold(joint_mean)
    each.pointwise("s")
    p.rewrite(whole)
    p.done(p.cite(total_variation_bounds_means, P, draw_law(x), g, M))
