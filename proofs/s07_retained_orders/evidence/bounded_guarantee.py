from flint import fmpq

from exactgbs.checking.statements import proof, statement, untried
from exactgbs.formulas.precision import draw_error
from exactgbs.kernel.terms import Term, equation, variable
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.bounded_algorithm import (
    BoundedAlgorithm,
    is_retained,
    last_sector,
    retained_draw,
    retained_error,
    tail_exponent,
    widened,
)
from exactgbs.quantities.constants.truncation import rms_constant, safe_size
from exactgbs.quantities.estimator import draw_law
from exactgbs.quantities.means import outcome_mean, within_one
from exactgbs.quantities.objects import Readout, Squeezers
from exactgbs.quantities.sectors import cutoff, pair_tail, q, tilted_mean
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import (
    Assertions,
    ceil,
    for_all,
    greatest,
    length,
    log,
    mean_square,
    probability,
    sqrt,
)
from exactgbs.symbolic.sorts import Integer, RealNumber, RealSequence, examples

from ...lemmas.means import markov_for_squares
from ...lemmas.monotony import (
    both_signs,
    log_between_tangents,
    power_grows_with_base,
    power_grows_with_exponent,
    square_of_a_power,
)
from ...lemmas.pair_sums import mass_is_a_probability, tail_falls
from ...s02_photon_sectors.cutoff import tail_beyond_the_cutoff
from ...s06_global_truncation.evidence.global_rms import (
    rms_constant_is_a_root,
    weighted_errors_add_up,
    weighted_roots_are_small,
)
from ...s06_global_truncation.evidence.grids import CUTS
from ...s10_finite_precision.evidence.retained_sectors import (
    computed,
    retention_is_an_indicator,
    sectors_left_out_matter_little,
)
from ...s10_finite_precision.evidence.sample_count import groups_are_enough, missing_a_nearby_target
from ...s10_finite_precision.retained_draw import (
    clipping_bias,
    inexact_sampler_keeps_the_moments,
    retained_draw_is_unbiased,
)
from ...s10_finite_precision.sample_count import median_meets_its_target
from .. import bounded_guarantee as stated
from .second_moment_growth import sigma_is_at_least_one

IMPLEMENTATION = CUTS.extended(
    a=[1],
    eps=[fmpq(1, 2)],
    delta=[fmpq(1, 2)],
    masses=lambda x, z1, a, eps: [computed(x, int(cutoff(x, fmpq(z1), fmpq(3 * a + 8, 2))), eps)],
    sampler=lambda x: [draw_law(x)],
    rounding=examples("unitary -> pattern -> real"),
)
untried(stated.bounded_function_guarantee, IMPLEMENTATION)


@statement(where=lambda x, z1, B: (length(x) >= 2, z1 > 1, z1 * greatest(x) < 1, B > 0))
def wider_cutoff_covers_the_certified_one(x: Squeezers, z1: RealNumber, B: RealNumber) -> Assertions:
    r"""$L_m(B) + 1 \le L_m(B + 2 \log z_1)$."""
    return widened(B, z1) > 0, cutoff(x, z1, B) + 1 <= cutoff(x, z1, widened(B, z1))


@proof(wider_cutoff_covers_the_certified_one)
def _by_one_more_pair(p: Proof, x: Term, z1: Term, B: Term) -> None:
    p.know(2 * log(length(x)) >= 1, p.cite(log_between_tangents, length(x)), 2 / length(x) <= 1)
    threshold = tilted_mean(x, z1) + B / log(z1) * log(length(x))
    p.know(widened(B, z1) > 0)
    below = p.have(cutoff(x, z1, B) < threshold + 1, unfold=[cutoff])
    above = p.have(cutoff(x, z1, widened(B, z1)) >= threshold + 2 * log(length(x)), unfold=[cutoff])
    p.done(p.have(cutoff(x, z1, B) < cutoff(x, z1, widened(B, z1)), below, above))


@statement(
    where=lambda x, z1, a, eps, L: (
        length(x) >= 2,
        z1 > 1,
        z1 * greatest(x) < 1,
        a > 0,
        eps >= length(x) ** -a,
        cutoff(x, z1, tail_exponent(a)) <= L,
    )
)
def tail_fits_the_budget(
    x: Squeezers, z1: RealNumber, a: RealNumber, eps: RealNumber, L: Integer
) -> Assertions:
    r"""The sectors above the cutoff weigh at most $\varepsilon/16$."""
    return pair_tail(x, L) <= eps / 16


@proof(tail_fits_the_budget)
def _by_the_exponent(p: Proof, x: Term, z1: Term, a: Term, eps: Term, L: Term) -> None:
    m, B = length(x), tail_exponent(a)
    lower = p.cite(power_grows_with_exponent, m, -B, -a - 4)
    power = p.have(m**-B <= m**-a / 16, lower, p.cite(power_grows_with_base, 2, m, 4))
    p.done(p.cite(tail_falls, x, cutoff(x, z1, B), L), p.cite(tail_beyond_the_cutoff, x, z1, B), power)


@statement(
    where=lambda m, K, a, C, eps, delta, square: (
        m >= 16 * (1 + C**2),
        C > 0,
        3 * a + 6 <= K,
        eps >= m**-a,
        delta >= m**-a,
        square >= 0,
        sqrt(square) <= C * m ** (-(2 * K + 1) / 4),
    )
)
def markovs_bound_fits_the_budget(
    C: RealNumber,
    a: RealNumber,
    K: RealNumber,
    m: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
    square: RealNumber,
) -> Assertions:
    r"""From $m_0$ on, Markov's bound for a truncation error above $\varepsilon/4$ is at most $\delta/2$."""
    return 32 * square <= delta * eps**2


@proof(markovs_bound_fits_the_budget)
def _by_three_scales(
    p: Proof, m: Term, K: Term, a: Term, C: Term, eps: Term, delta: Term, square: Term
) -> None:
    p.know(m >= 2, C**2 > 0)
    p.know((eps > 0, delta > 0))
    e = -3 * a / 2 - 1
    root = p.have(sqrt(square) <= C * m**e, p.cite(power_grows_with_exponent, m, -(2 * K + 1) / 4, e))
    squared = p.cite(power_grows_with_base, sqrt(square), C * m**e, 2, by=root)
    doubled = p.cite(square_of_a_power, m, e)
    small = p.have(square <= C**2 * m ** (2 * e), squared, doubled)
    cubed = p.have(32 * square <= (m**-a) ** 3, small, m**2 >= 32 * C**2)
    p.done(cubed, p.have((m**-a) ** 3 <= delta * eps**2, (m**-a) ** 2 <= eps**2))


# The variables of the theorem, which the proofs below share.
f, x, a, eps, delta, masses = map(variable, ("f", "x", "a", "eps", "delta", "masses"))
SQUEEZING = x_star, z1, z0 = tuple(map(variable, ("x_star", "z1", "z0")))
ALGORITHM = BoundedAlgorithm(x, x_star, z1, z0, a, eps, delta, masses, variable("sampler"))
m, L, B = length(x), last_sector(masses), widened(tail_exponent(a), z1)


@statement(
    where=lambda K: (
        within_one(f),
        *ALGORITHM.setting,
        B > 0,
        cutoff(x, z1, B) >= L,
        equation(K, ALGORITHM.order),
    )
)
def truncation_rarely_matters(
    f: Readout,
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    a: RealNumber,
    eps: RealNumber,
    delta: RealNumber,
    masses: RealSequence,
    K: Integer,
) -> Assertions:
    r"""The omitted orders add more than $\varepsilon/4$ on at most $\delta/2$ of the networks."""
    return K >= 0, probability(
        lambda U: abs(retained_error(f, x, K, masses, eps, U)) > eps / 4, haar(m)
    ) <= delta / 2


@proof(truncation_rarely_matters)
def _by_markov(p: Proof, K: Term) -> None:
    def error(U: Term) -> Term:
        return retained_error(f, x, K, masses, eps, U)

    def share(N: Term) -> Term:
        return is_retained(masses, eps, N) * q(x, N)

    least = ceil(3 * a + 6)
    p.know(p.definition(ALGORITHM.order))
    is_large = m >= safe_size(least, B, *SQUEEZING)
    p.show(K >= 0).split(is_large)
    p.know(K >= 0)
    _, p = p.each()
    limits = for_all(lambda N: share(N) >= 0, 0, L), for_all(lambda N: share(N) <= q(x, N), 0, L)
    for limit in limits:
        each = p.show(limit)
        N = each.fix("N")
        each.know(
            (each.cite(retention_is_an_indicator, masses, eps, N)[:2], each.cite(mass_is_a_probability, x, N))
        )
    (added,) = p.cite(weighted_errors_add_up, f, x, K, L, share, by=limits)
    (square,), roots = added.args[0].args[:1], added.args[1]
    same = equation(mean_square(error, haar(m)), square)
    each = p.show(same)
    each.unfold(error(each.pointwise("U")))
    markov = p.cite(markov_for_squares, haar(m), error, eps / 4)
    fits = p.show(32 * square <= delta * eps**2)
    p.done(markov, same, p.facts[-1])

    large, small = fits.split(is_large)
    large.know(equation(K, least))
    positive, squared = large.cite(rms_constant_is_a_root, K, B, *SQUEEZING)
    C = rms_constant(K, B, *SQUEEZING)
    size = large.have(m >= 16 * (1 + C**2), squared, large.definition(safe_size(K, B, *SQUEEZING)))
    bound = large.cite(weighted_roots_are_small, x, K, B, *SQUEEZING, L, share, by=limits)
    root = large.have(added.args[0] <= bound[0].args[1], added, bound)
    large.done(
        large.cite(markovs_bound_fits_the_budget, C, a, K, m, eps, delta, square, by=(positive, size, root))
    )

    small.know(equation(K, 2 * L))
    small.show(equation(roots, 0)).pointwise("N")
    small.done(small.cite(power_grows_with_base, sqrt(square), 0, 2, by=(added, equation(roots, 0))))


@proof(stated.bounded_function_guarantee)
def _by_the_union_bound(p: Proof, rounding: Term, sampler: Term) -> None:
    K, Sigma = ALGORITHM.order, ALGORITHM.Sigma
    p.know(z1 * greatest(x) < 1)
    wider = p.cite(wider_cutoff_covers_the_certified_one, x, z1, tail_exponent(a))
    p.know((wider[0], cutoff(x, z1, B) >= L), wider)
    order, networks = p.cite(truncation_rarely_matters, f, x, *SQUEEZING, a, eps, delta, masses, K)
    p.know(order)
    p.know(p.cite(sigma_is_at_least_one, m, K, B, *SQUEEZING))
    p.know(p.cite(groups_are_enough, Sigma, eps, delta / 2)[:2])
    tail = p.cite(tail_fits_the_budget, x, z1, a, eps, L)
    union = p.goal.args[0] <= delta / 2 + networks.args[0]
    each = p.show(union)
    p.done(union, networks)

    U = each.pointwise("U")
    run = f, x, K, masses, eps, U
    bad, good = each.split(abs(retained_error(*run)) > eps / 4)
    bad.done()
    moment, bound, sampled = good.cite(inexact_sampler_keeps_the_moments, *run, B, *SQUEEZING, sampler)
    draws = lambda s: retained_draw(f, x, K, masses, eps, s, U), lambda s: rounding[U][s]
    (median,) = good.cite(median_meets_its_target, sampler, *draws, Sigma, eps, delta / 2, by=(moment, bound))
    centre, target = sampled.args[0].args[0].args[0], outcome_mean(f, x, U)
    (unbiased,) = good.cite(retained_draw_is_unbiased, *run)
    clipping, small = good.cite(clipping_bias, *run, B, *SQUEEZING)
    left_out = good.cite(sectors_left_out_matter_little, *run)
    sizes = (
        good.cite(both_signs, clipping.args[0].args[0], eps / 32, by=(clipping, small)),
        good.cite(both_signs, sampled.args[0].args[0], eps / 64, by=sampled),
        good.cite(both_signs, retained_error(*run), eps / 4),
    )
    reach = eps / 4 + draw_error(eps)
    near = target - centre <= eps - reach, centre - target <= eps - reach
    for side, relation in enumerate(near):
        good.have(
            relation, unbiased, tail, left_out[side], sizes[0][side], sizes[1][1 - side], sizes[2][side]
        )
    law = ALGORITHM.output(f, rounding, U)
    good.done(good.cite(missing_a_nearby_target, law, target, centre, reach, eps, by=near), median)
