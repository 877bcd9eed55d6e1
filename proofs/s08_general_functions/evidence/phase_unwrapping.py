import functools

from flint import acb, ctx, fmpq

from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas import phases
from exactgbs.formulas.phases import (
    ROOT_TWO,
    characteristic_error,
    period,
    relative_error,
    residue_error,
    score_accuracy,
)
from exactgbs.kernel.terms import Term, defined, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.phases import (
    circular_distance,
    last_scale,
    lift,
    local_scale,
    nearest_integer,
    phase,
    residue,
)
from exactgbs.quantities.textbook.plane import argument
from exactgbs.symbolic.notation import HALF, PI, Assertions, for_all, function_of
from exactgbs.symbolic.sorts import Example, Integer, RealFunction, RealNumber

from ...laws import turn
from ...lemmas.plane import argument_near_angle
from ...textbook.trigonometry import polar_form
from .. import phase_unwrapping as stated
from ..characteristic_variance import distance_from_phase
from ..phase_scales import last_scale_is_the_first_to_reach
from .characteristic_variance import ALMOST, BITS, phase_errors_are_small
from .phase_scales import OTHER_SCALE, TARGETS, periods_are_long


@functools.cache
def on_the_rim(mu: fmpq, V: fmpq, eps: fmpq, j: int) -> tuple[fmpq, fmpq]:
    """An estimate nearly ρ from the ideal phase, where the disc's tangent passes through zero."""
    R = phases.local_scale(V, eps)
    with ctx.workprec(BITS):
        rho = characteristic_error(V, period(R, j), score_accuracy(eps, R)) * ALMOST
        z = turn(mu / period(R, j)) * acb(1 - rho * rho, (-1) ** int(j) * rho * (1 - rho * rho).sqrt())
    return z.real.mid().fmpq(), z.imag.mid().fmpq()


CASES = Grid(
    mu=Deeper((fmpq(0), fmpq(-512), fmpq(3**9, 2)), (fmpq(0), fmpq(-512), fmpq(3**9, 2), fmpq(-(3**20)))),
    V=(fmpq(0), fmpq(1), fmpq(7)),
    eps=Deeper((fmpq(1, 8),), (fmpq(1), fmpq(1, 8), fmpq(1, 1000))),
)
RUNS = CASES.extended(
    M=lambda mu: [max(fmpq(1), abs(mu))],
    c=lambda mu, V, eps: [Example("on the rim", lambda j: on_the_rim(mu, V, eps, int(j))[0])],
    s=lambda mu, V, eps: [Example("on the rim", lambda j: on_the_rim(mu, V, eps, int(j))[1])],
)
PARTS = (0, 1, -1, fmpq(1, 100), fmpq(-1, 100))

tried(
    stated.residue_is_principal,
    Grid(c=PARTS, s=PARTS, T=(fmpq(1, 2), 1024)),
    survivors={"inside residue": "the variant is also true: it puts T/2π, which lies in the range too"},
)
tried(
    stated.circular_distance_is_least,
    Grid(a=(0, 1, 2, 3, -7), b=(0, 2, 9), T=(fmpq(1, 2), 4, 5), q=range(-3, 2)),
    survivors={"q * T": "the variant is also true: it holds for every integer q"},
)
tried(
    stated.residue_is_near_the_mean,
    CASES.extended(
        j=(0, 1, 9),
        c=lambda mu, V, eps, j: on_the_rim(mu, V, eps, j)[:1],
        s=lambda mu, V, eps, j: on_the_rim(mu, V, eps, j)[1:],
    ),
)
tried(
    stated.relative_phase_error,
    TARGETS.extended(j=(0, 6)),
    survivors={**OTHER_SCALE, "tightened: relative_error": "the variant is also true: b/T is below 1/300"},
)
tried(
    stated.every_lift_is_near_the_mean,
    RUNS.extended(j=Deeper((0, 1, 7), range(12))),
    survivors={"j + 1": "the next scale's error is of the same order, and the bound leaves a factor 2"},
)
tried(
    stated.finest_lift_meets_the_target,
    RUNS,
    survivors={
        "tightened: fmpq(7": "0.007 is below 1/2 as well",
        "* eps → fmpq(7": "the variant is also true on this grid, where ε ≥ 1/8",
        "inside last_scale": "it drops a scale, for which T_J ≥ 8M leaves room on this grid",
    },
)


@proof(stated.residue_is_principal)
def _from_the_argument(p: Proof, c: Term, s: Term) -> None:
    limits = p.cite(polar_form, c, s)[2:4]
    for place in p.each():
        place.done(limits, unfold=[residue])


@statement(where=lambda T: T > 0)
def nearest_multiple(a: RealNumber, T: RealNumber) -> Assertions:
    """The nearest multiple of $T$ is within $T/2$."""
    rest = a - nearest_integer(a / T) * T
    return rest >= -T / 2, rest < T / 2


@proof(nearest_multiple)
def _by_the_floor(p: Proof) -> None:
    p.done()


@statement(where=lambda x, T: (T > 0, x >= -T / 2, x <= T / 2))
def whole_periods_lead_away(x: RealNumber, T: RealNumber, k: Integer) -> Assertions:
    """A number within $T/2$ of zero is the smallest of its translates."""
    return abs(x) <= abs(x + k * T)


@proof(whole_periods_lead_away)
def _by_the_sign_of_the_shift(p: Proof, x: Term, T: Term, k: Term) -> None:
    up, other = p.split(k >= 1)
    down, level = other.split(k <= -1)
    level.rule("substitution", k, 0)
    for place, far in ((up, (k - 1) * T >= 0), (down, (k + 1) * T <= 0)):
        place.know(far)
        place.split(x >= 0)


@proof(stated.circular_distance_is_least)
def _among_the_translates(p: Proof, a: Term, b: Term, T: Term, q: Term) -> None:
    k = nearest_integer((a - b) / T)
    p.unfold(circular_distance)
    p.done(p.cite(whole_periods_lead_away, a - b - k * T, T, k - q, by=p.cite(nearest_multiple, a - b, T)))


@statement(where=lambda x, b: (x <= b, -x <= b))
def both_signs_within(x: RealNumber, b: RealNumber) -> Assertions:
    r"""If $\pm x \le b$, then $|x| \le b$."""
    return abs(x) <= b


@proof(both_signs_within)
def _by_the_sign(p: Proof, x: Term) -> None:
    p.split(x >= 0)


@statement(where=lambda mu, T, c, s, rho: (T > 0, rho < 1, distance_from_phase(c, s, mu, T) <= rho))
def residue_of_a_disc(
    mu: RealNumber, T: RealNumber, c: RealNumber, s: RealNumber, rho: RealNumber
) -> Assertions:
    r"""An estimate within $\rho$ of the phase has a residue within $T\rho/\pi$ of the mean."""
    return circular_distance(residue(c, s, T), mu, T) <= T * rho / term(PI)


@proof(residue_of_a_disc)
def _by_the_angle(p: Proof, mu: Term, T: Term, c: Term, s: Term, rho: Term) -> None:
    gap = T / (2 * PI) * argument(c, s) - mu
    k = nearest_integer(gap / T)
    p.unfold(circular_distance, residue)
    angles = p.cite(argument_near_angle, c, s, phase(mu, T), k, rho, by=p.cite(nearest_multiple, gap, T))
    p.done(p.cite(both_signs_within, gap - k * T, T * rho / PI, by=angles))


@proof(stated.residue_is_near_the_mean)
def _with_the_total_error(p: Proof, mu: Term, V: Term, eps: Term, j: Term, c: Term, s: Term) -> None:
    R = local_scale(V, eps)
    T, scales = period(R, j), p.cite(periods_are_long, V, eps, j)
    p.know(scales[0])
    small = p.cite(phase_errors_are_small, V, eps, R, T, by=scales)
    p.done(
        p.cite(residue_of_a_disc, mu, T, c, s, characteristic_error(V, T, score_accuracy(eps, R)), by=small)
    )


@proof(stated.relative_phase_error)
def _at_the_finest_scale(p: Proof, V: Term, eps: Term, j: Term) -> None:
    R, scales = local_scale(V, eps), p.cite(periods_are_long, V, eps, j)
    p.know(scales[0])
    first, second = p.each()
    first.done(first.have(2**j >= 1, scales[3]))
    second.show(PI > 1).rule("balls")
    small = second.cite(phase_errors_are_small, V, eps, R, R, by=scales)
    second.done(second.have(relative_error(V, R, score_accuracy(eps, R)) < 1 / (100 * PI), small), PI > 1)


@statement(where=lambda t, k: (t - k < HALF, k - t < HALF))
def rounding_finds_the_integer(t: RealNumber, k: Integer) -> Assertions:
    """An integer within less than a half is the nearest."""
    return equal(nearest_integer(t), k)


@proof(rounding_finds_the_integer)
def _between_its_neighbours(p: Proof, t: Term, k: Term) -> None:
    p.done(nearest_integer(t) - k < 1, k - nearest_integer(t) < 1)


@statement(
    where=lambda r, mu, T, b, coarse: (
        T > 0,
        circular_distance(r, mu, T) <= b,
        b < T / 64,
        abs(coarse - mu) < T / 32,
    )
)
def one_lift(r: RealNumber, mu: RealNumber, T: RealNumber, b: RealNumber, coarse: RealNumber) -> Assertions:
    r"""The lift nearest a coarse value within $T/32$ of $\mu$ is the right one."""
    return abs(r + T * nearest_integer((coarse - r) / T) - mu) <= b


@proof(one_lift)
def _by_rounding(p: Proof, r: Term, mu: Term, T: Term, coarse: Term) -> None:
    p.unfold(circular_distance)
    p.rewrite(p.cite(rounding_finds_the_integer, (coarse - r) / T, -nearest_integer((r - mu) / T)))


@statement(
    where=lambda r, mu, T, b: (
        *(T > 0, circular_distance(r, mu, T) <= b, b < T / 64),
        *(r >= -T / 2, r < T / 2, abs(mu) <= T / 8),
    )
)
def coarsest_needs_no_lift(r: RealNumber, mu: RealNumber, T: RealNumber, b: RealNumber) -> Assertions:
    r"""If $|\mu| \le T/8$, the principal residue is the right lift."""
    return abs(r - mu) <= b


@proof(coarsest_needs_no_lift)
def _no_turn_fits(p: Proof, r: Term, mu: Term, T: Term) -> None:
    k = nearest_integer((r - mu) / T)
    p.unfold(circular_distance)
    none = p.have(equal(k, 0), p.have([k < 1, k > -1], p.have([k * T < T, k * T > -T])))
    p.rewrite(p.have(equal(r - mu, r - mu - k * T), none))


def are_liftable(mu: Term, J: Term, R: Term, b: Term, c: Term, s: Term) -> Assertions:
    def is_near(j: Term) -> Assertions:
        T = period(R, j)
        return circular_distance(residue(c[j], s[j], T), mu, T) <= b[j], b[j] < T / 64

    return for_all(is_near, 0, J)


@statement(
    where=lambda i, mu, J, R, b, c, s: (
        *(i >= 0, i <= J, R > 0, abs(mu) <= period(R, J) / 8),
        are_liftable(mu, J, R, b, c, s),
    )
)
def lifts_keep_their_errors(
    i: Integer, mu: RealNumber, J: Integer, R: RealNumber, b: RealFunction, c: RealFunction, s: RealFunction
) -> Assertions:
    r"""Any errors $b_j < T_j/64$ of the residues are those of the lifts."""
    return abs(lift(i, J, R, c, s) - mu) <= b[J - i]


@proof(lifts_keep_their_errors)
def _from_coarse_to_fine(p: Proof, i: Term, mu: Term, J: Term, R: Term, b: Term, c: Term, s: Term) -> None:
    liftable, j, T = p.facts[-1], J - i, period(R, J - i)
    r = residue(c[j], s[j], T)
    start, step, coarser = p.induction(i, 0)
    for place in (start, step):
        place.know(place.instance(liftable, j))
        place.unfold(lift(i, J, R, c, s))
    principal = start.cite(stated.residue_is_principal, c[j], s[j], T)
    same = start.show(equal(T, period(R, J)))
    same.rule("substitution", i, 0)
    start.done(start.cite(coarsest_needs_no_lift, r, mu, T, b[j], by=(principal, equal(T, period(R, J)))))
    _, margin = step.instance(liftable, J - (i - 1))
    step.done(step.cite(one_lift, r, mu, T, b[j], lift(i - 1, J, R, c, s), by=(coarser, margin)), coarser)


@statement(
    where=lambda i, J, R, c, s: (
        i >= 0,
        i <= J,
        R > 0,
        for_all(lambda j: (defined(c[j]), defined(s[j])), 0, J),
    )
)
def any_estimates_have_a_lift(
    i: Integer, J: Integer, R: RealNumber, c: RealFunction, s: RealFunction
) -> Assertions:
    """The unwrapping returns a number, whatever the estimates are."""
    return defined(lift(i, J, R, c, s))


@proof(any_estimates_have_a_lift)
def _scale_by_scale(p: Proof, i: Term, J: Term, R: Term, c: Term, s: Term) -> None:
    given = p.facts[-1]
    for place in p.induction(i, 0)[:2]:
        place.instance(given, J - i)
        place.unfold(lift(i, J, R, c, s))


@proof(stated.every_lift_is_near_the_mean)
def _with_the_papers_scales(
    p: Proof, mu: Term, V: Term, eps: Term, M: Term, c: Term, s: Term, j: Term
) -> None:
    R = local_scale(V, eps)
    J = last_scale(R, M)

    def b(k: Term) -> Term:
        return residue_error(V, period(R, k), score_accuracy(eps, R))

    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    reaches = p.cite(last_scale_is_the_first_to_reach, R, M)[1]
    liftable = are_liftable(mu, J, R, function_of(b, RealNumber), c, s)
    each = p.show(liftable)
    k = each.fix("k")
    near = each.cite(stated.residue_is_near_the_mean, mu, V, eps, k, c[k], s[k])
    each.done(near, each.cite(stated.relative_phase_error, V, eps, k))
    p.done(p.cite(lifts_keep_their_errors, J - j, mu, J, R, b, c, s, by=(liftable, reaches)))


@proof(stated.finest_lift_meets_the_target)
def _at_scale_zero(p: Proof, mu: Term, V: Term, eps: Term, M: Term, c: Term, s: Term) -> None:
    R, scales = local_scale(V, eps), p.cite(periods_are_long, V, eps, 0)
    p.know(scales[0])
    p.know(p.cite(last_scale_is_the_first_to_reach, R, M)[0])
    error, bound, digits, _ = p.each()
    error.done(error.cite(stated.every_lift_is_near_the_mean, mu, V, eps, M, c, s, 0))
    bound.done(scales[2])
    factor = fmpq(7, 1000) > 2 * PI / 1024 + ROOT_TWO / (1024 * PI)
    digits.show(factor).rule("balls")
    digits.done(factor)
