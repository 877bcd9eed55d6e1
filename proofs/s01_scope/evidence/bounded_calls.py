"""The bounded calls of the main algorithm meet the hypotheses of thm:bounded-functions."""

from collections.abc import Iterator
from dataclasses import fields

from exactgbs.checking.statements import proof, statement
from exactgbs.formulas.phases import period, score_accuracy
from exactgbs.kernel.terms import Term, defined, inside, term, variable
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.bounded_algorithm import (
    BoundedAlgorithm,
    Rounding,
    group_count,
    group_size,
    is_rounding,
    tail_exponent,
    widened,
)
from exactgbs.quantities.constants.phases import call_exponent
from exactgbs.quantities.main_algorithm import WAVES, is_total, score
from exactgbs.quantities.means import outcome_mean, within_one
from exactgbs.quantities.objects import CountsLaw, Readout, Squeezers
from exactgbs.quantities.phases import last_scale, local_scale, log2
from exactgbs.quantities.textbook.coins import coins, quantile
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import HALF, Assertions, entry, length, log
from exactgbs.symbolic.sorts import Integer, RealNumber, RealSequence

from ...lemmas.monotony import power_grows_with_base, power_grows_with_exponent
from ...lemmas.two_stages import chance
from ...s07_retained_orders.bounded_guarantee import bounded_function_guarantee
from ...s07_retained_orders.evidence.second_moment_growth import sigma_is_at_least_one
from ...s08_general_functions.evidence.phase_scales import periods_are_long
from ...s08_general_functions.phase_scales import (
    last_scale_is_the_first_to_reach,
    scales_are_polynomial,
    scores_are_bounded,
)
from ...s10_finite_precision.evidence.sample_count import groups_are_enough
from ...textbook.coins import inversion_method


@statement(where=lambda m, e: (m >= 2, e >= 0))
def inverse_power_is_a_scale(m: Integer, e: RealNumber) -> Assertions:
    r"""$0 < m^{-e} \le 1 \le m^e$."""
    return m**-e > 0, m**-e <= 1, m**e >= 1


@proof(inverse_power_is_a_scale)
def _by_the_exponent(p: Proof, m: Term, e: Term) -> None:
    p.done(p.cite(power_grows_with_exponent, m, 0, e))


@statement(
    where=lambda m, c, kappa, d, M, V: (
        m >= 2,
        c > 0,
        kappa > 0,
        d >= 0,
        M >= 1,
        V >= 0,
        log(M) <= m**d,
        m**d >= V,
    )
)
def calls_have_polynomial_scales(
    m: Integer, c: RealNumber, kappa: RealNumber, d: RealNumber, M: RealNumber, V: RealNumber
) -> Iterator[Assertions]:
    r"""Each call's accuracy and failure probability lie in $[m^{-a}, 1)$."""
    R, a = local_scale(V, m**-c), call_exponent(c, kappa, d)
    yield R >= 1024, last_scale(R, M) >= 0, a > 0
    for scale in (score_accuracy(m**-c, R), m ** -(kappa + 2) / (2 * (last_scale(R, M) + 1))):
        yield scale > 0, scale < 1, scale >= m**-a


@proof(calls_have_polynomial_scales)
def _from_the_scales(p: Proof, m: Term, c: Term, kappa: Term, d: Term, M: Term, V: Term) -> None:
    eps = m**-c
    R, a = local_scale(V, eps), call_exponent(c, kappa, d)
    J, eta = last_scale(R, M), score_accuracy(eps, R)
    p.know([p.cite(inverse_power_is_a_scale, m, e)[2] for e in (c, d, kappa)])
    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    p.know(p.cite(last_scale_is_the_first_to_reach, R, M)[0])
    count, _, accuracy = p.cite(scales_are_polynomial, V, eps, M)
    exponent = p.definition(a)
    _, _, sign, _, eta_below, eta_above, _, delta_below, delta_above = p.each()
    sign.done(exponent)
    eta_below.done(eps <= 1)
    delta_below.done(delta_below.cite(inverse_power_is_a_scale, m, kappa + 2)[1])

    def at_least(place: Proof, scale: Term, power: int, e: Term, by: Term) -> None:
        """From 1/scale ≤ 2^power m^e."""
        base = place.cite(power_grows_with_base, 2, m, power)
        inverse = place.have(1 / scale <= m ** (power + e), by, base)
        place.done(inverse, place.cite(power_grows_with_exponent, m, power + e, a, by=exponent))

    spread = eta_above.have(1 + V / eps <= 2 * m ** (c + d), (m**c - 1) * m**d >= 0)
    at_least(
        eta_above, eta, 22, 2 * c + d, eta_above.have(1 / eta <= 2**22 * m ** (2 * c + d), accuracy, spread)
    )

    delta = m ** -(kappa + 2) / (2 * (J + 1))
    delta_above.show(log(term(2)) >= HALF).rule("balls")
    bits = delta_above.have(log2(M) <= 2 * log(M), log(term(2)) >= HALF)
    calls = delta_above.have(4 * m**d >= J + 1, count, bits)
    at_least(
        delta_above, delta, 3, kappa + 2 + d, delta_above.have(1 / delta <= 8 * m ** (kappa + 2 + d), calls)
    )


@statement(where=lambda f, R: (is_total(f), R > 0))
def scores_are_bounded_outcomes(f: Readout, R: RealNumber, j: Integer) -> Assertions:
    """Both scores are outcome functions with values in $[-1, 1]$."""
    return [within_one(score(wave, f, period(R, j))) for wave in WAVES]


@proof(scores_are_bounded_outcomes)
def _pattern_by_pattern(p: Proof, f: Term, R: Term, j: Term) -> None:
    for place in p.each():
        place.done(place.cite(scores_are_bounded, f, place.fix("S"), R, j))


BOUNDED = BoundedAlgorithm(*(variable(field.name) for field in fields(BoundedAlgorithm)))


@statement(where=lambda: (*BOUNDED.setting, defined(BOUNDED.Sigma)))
def a_call_makes_a_draw(
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    a: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
    masses: RealSequence,
) -> Assertions:
    """There is a group, and it has a draw, so the median has a law."""
    return group_count(delta / 2) >= 1, group_size(BOUNDED.Sigma, eps) >= 1


@proof(a_call_makes_a_draw)
def _since_sigma_is_positive(
    p: Proof, x: Term, x_star: Term, z1: Term, z0: Term, a: Term, eps: Term, delta: Term
) -> None:
    K, B = BOUNDED.order, widened(tail_exponent(a), z1)
    is_large = p.definition(K).args[1].args[0]
    p.show(K >= 0).split(is_large)
    p.know(K >= 0)
    p.know(p.cite(sigma_is_at_least_one, length(x), K, B, x_star, z1, z0))
    p.done(p.cite(groups_are_enough, BOUNDED.Sigma, eps, delta / 2)[:2])


@statement(
    where=lambda f, rounding, x, x_star, z1, z0, a, eps, delta, masses, sampler, n, k: (
        *BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler).setting,
        *BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler).tolerances,
        *(within_one(f), is_rounding(rounding, eps), k >= 0, k < n),
    )
)
def one_call_from_its_coin(
    f: Readout,
    rounding: Rounding,
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    a: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
    masses: RealSequence,
    sampler: CountsLaw,
    n: Integer,
    k: Integer,
) -> Assertions:
    """The guarantee for bounded functions, when the output is drawn from one of $n$ coins."""
    algorithm = BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, sampler)

    def misses(U: Term, w: Term) -> Term:
        return abs(quantile(algorithm.output(f, rounding, U), entry(w, k)) - outcome_mean(f, x, U)) > eps

    return chance(misses, haar(length(x)), coins(n)) <= delta


@proof(one_call_from_its_coin)
def _by_inversion(p: Proof, f: Term, x: Term, eps: Term, n: Term, k: Term) -> None:
    drawn = p.goal.args[0]
    (guarantee,) = p.cite(bounded_function_guarantee, *map(variable, bounded_function_guarantee.sorts))
    p.know(p.cite(a_call_makes_a_draw, *map(variable, a_call_makes_a_draw.sorts)))
    p.shelve(BOUNDED.tolerances)

    def inverted(place: Proof, U: Term) -> None:
        law = inside(guarantee.args[0], U).args[2]
        place.done(place.cite(inversion_method, law, n, k, outcome_mean(f, x, U), eps))

    exists = p.show(defined(drawn))
    inverted(exists, exists.dominated("U", guarantee.args[0]))
    same = p.show(drawn <= guarantee.args[0])
    inverted(same, same.pointwise("U"))
    p.done(guarantee, drawn <= guarantee.args[0])
