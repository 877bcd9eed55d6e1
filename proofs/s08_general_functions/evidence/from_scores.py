"""From the failure probabilities of the bounded calls to that of the recovered mean, for any coupling."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.formulas.phases import period, score_accuracy
from exactgbs.kernel.terms import Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.main_algorithm import WAVES, bad_share, excess, score
from exactgbs.quantities.means import outcome_mean, output_law
from exactgbs.quantities.objects import Network, Readout, Squeezers
from exactgbs.quantities.phases import last_scale, lift, local_scale
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import Assertions, for_all, indicator, largest, length, mean, modes
from exactgbs.symbolic.sorts import Integer, Law, RealFunction, RealNumber

from ...lemmas.two_stages import TwoStageFamily, at_any_point, chance, has_chance, union_over_two_stages
from ..characteristic_variance import total_error_of_an_estimate
from ..phase_scales import is_target, last_scale_is_the_first_to_reach
from ..phase_unwrapping import finest_lift_meets_the_target, is_near_phase
from .phase_scales import periods_are_long
from .phase_unwrapping import any_estimates_have_a_lift


def score_error(part: int, estimate: Term, f: Term, x: Term, R: Term, j: Term, U: Term) -> Term:
    return abs(estimate - outcome_mean(score(WAVES[part], f, period(R, j)), x, U))


def worst_errors(f: Term, x: Term, M: Term, V: Term, eps: Term, U: Term, c: Term, s: Term) -> list[Term]:
    """The largest error among the cosines, and that among the sines."""
    R = local_scale(V, eps)
    return [
        largest(lambda j: score_error(0, c[j], f, x, R, j, U), 0, last_scale(R, M)),
        largest(lambda j: score_error(1, s[j], f, x, R, j, U), 0, last_scale(R, M)),
    ]


@statement(
    where=lambda f, x, M, V, eps, U, j, c, s: (
        *(*is_target(V, eps), j >= 0, equal(modes(U), length(x)), excess(f, x, M, V, U) <= 0),
        score_error(0, c, f, x, local_scale(V, eps), j, U) <= score_accuracy(eps, local_scale(V, eps)),
        score_error(1, s, f, x, local_scale(V, eps), j, U) <= score_accuracy(eps, local_scale(V, eps)),
    )
)
def good_scores_give_the_phase(
    f: Readout,
    x: Squeezers,
    M: RealNumber,
    V: RealNumber,
    eps: RealNumber,
    U: Network,
    j: Integer,
    c: RealNumber,
    s: RealNumber,
) -> Assertions:
    """On the good set, two calls that succeed give an estimate near the phase of the mean."""
    return is_near_phase(outcome_mean(f, x, U), V, eps, j, c, s)


@proof(good_scores_give_the_phase)
def _for_the_output_law(
    p: Proof, f: Term, x: Term, V: Term, eps: Term, U: Term, j: Term, c: Term, s: Term
) -> None:
    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    p.unfold(excess, outcome_mean)
    mu = mean(lambda S: f[S], output_law(x, U))
    p.done(p.cite(total_error_of_an_estimate, output_law(x, U), f, mu, V, eps, j, c, s)[0])


@statement(
    where=lambda f, x, M, V, eps, U, c, s: (
        *(*is_target(V, eps), M >= 1, equal(modes(U), length(x)), defined(excess(f, x, M, V, U))),
        *map(defined, worst_errors(f, x, M, V, eps, U, c, s)),
    )
)
def a_miss_has_a_cause(
    f: Readout,
    x: Squeezers,
    M: RealNumber,
    V: RealNumber,
    eps: RealNumber,
    U: Network,
    c: RealFunction,
    s: RealFunction,
) -> Assertions:
    """The recovered mean misses only outside the good set, or if a cosine or a sine does."""
    R = local_scale(V, eps)
    J, eta = last_scale(R, M), score_accuracy(eps, R)
    cosines, sines = worst_errors(f, x, M, V, eps, U, c, s)
    causes = indicator(excess(f, x, M, V, U) > 0) + indicator(cosines > eta) + indicator(sines > eta)
    return indicator(abs(lift(J, J, R, c, s) - outcome_mean(f, x, U)) > eps) <= causes


@proof(a_miss_has_a_cause)
def _otherwise_all_succeed(
    p: Proof, f: Term, x: Term, M: Term, V: Term, eps: Term, U: Term, c: Term, s: Term
) -> None:
    R, mu, beyond = local_scale(V, eps), outcome_mean(f, x, U), excess(f, x, M, V, U)
    J, worst = last_scale(R, M), worst_errors(f, x, M, V, eps, U, c, s)
    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    p.know(p.cite(last_scale_is_the_first_to_reach, R, M)[0])
    mean_excess = p.have(abs(mu) - M <= beyond, unfold=[beyond])
    given = for_all(lambda j: (defined(c[j]), defined(s[j])), 0, J)
    each = p.show(given)
    each.fix("j")
    lifted = p.cite(any_estimates_have_a_lift, J, J, R, c, s, by=given)
    for cause in (beyond > 0, *(error > score_accuracy(eps, R) for error in worst)):
        present, p = p.split(cause)
        present.done(lifted, mean_excess)
    near = for_all(lambda j: is_near_phase(mu, V, eps, j, c[j], s[j]), 0, J)
    each = p.show(near)
    j = each.fix("j")
    errors = [each.instance(error, j) for error in worst]
    each.done(each.cite(good_scores_give_the_phase, f, x, M, V, eps, U, j, c[j], s[j], by=errors))
    chain = p.cite(finest_lift_meets_the_target, mu, V, eps, M, c, s, by=(near, mean_excess))
    p.done(p.have(chain[0].args[0] <= eps, chain))


def rarely_fails(
    part: int, P: Term, estimates: Term, f: Term, x: Term, M: Term, V: Term, eps: Term, delta: Term
) -> Term:
    """At every scale, the cosine's or the sine's estimate misses by more than η with probability ≤ δ."""
    R = local_scale(V, eps)

    def failure(j: Term) -> Term:
        return chance(
            lambda U, w: score_error(part, estimates[j][U][w], f, x, R, j, U) > score_accuracy(eps, R),
            haar(length(x)),
            P,
        )

    return for_all(lambda j: failure(j) <= delta, 0, last_scale(R, M))


@statement(
    where=lambda P, c, s, f, x, M, V, eps, delta: (
        *(*is_target(V, eps), M >= 1, defined(bad_share(f, x, M, V))),
        rarely_fails(0, P, c, f, x, M, V, eps, delta),
        rarely_fails(1, P, s, f, x, M, V, eps, delta),
    )
)
def recovery_fails_rarely(
    P: Law,
    c: TwoStageFamily,
    s: TwoStageFamily,
    f: Readout,
    x: Squeezers,
    M: RealNumber,
    V: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
) -> Assertions:
    """However the calls share their coins, their failures and that of the good set add up."""
    R = local_scale(V, eps)
    J = last_scale(R, M)

    def misses(U: Term, w: Term) -> Term:
        finest: Term = lift(J, J, R, lambda j: c[j][U][w], lambda j: s[j][U][w])
        return abs(finest - outcome_mean(f, x, U)) > eps

    return chance(misses, haar(length(x)), P) <= bad_share(f, x, M, V) + 2 * (J + 1) * delta


@proof(recovery_fails_rarely)
def _by_a_union_bound(
    p: Proof, P: Term, c: Term, s: Term, f: Term, x: Term, M: Term, V: Term, eps: Term, delta: Term
) -> None:
    R, missed = local_scale(V, eps), p.goal.args[0]
    J, eta, H = last_scale(R, M), score_accuracy(eps, R), haar(length(x))
    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    p.know(p.cite(last_scale_is_the_first_to_reach, R, M)[0])

    def union(part: int, estimates: Term) -> Term:
        return p.cite(
            union_over_two_stages,
            H,
            P,
            lambda j, U, w: score_error(part, estimates[j][U][w], f, x, R, j, U),
            0,
            J,
            eta,
            delta,
        )[0]

    def cause(place: Proof, U: Term, w: Term) -> None:
        place.done(
            place.cite(a_miss_has_a_cause, f, x, M, V, eps, U, lambda j: c[j][U][w], lambda j: s[j][U][w])
        )

    cosines, sines = union(0, c), union(1, s)
    p.shelve([fact for fact in p.facts if fact.op == "all"])
    p.unfold(bad_share)
    cause(*has_chance(p, missed))
    causes = missed <= p.goal.args[1].args[0] + cosines.args[0] + sines.args[0]
    place = p.show(causes)
    cause(place, *at_any_point(place))
    p.done(causes, cosines, sines)
