from flint import fmpq

from exactgbs.checking.statements import proof, statement, untried
from exactgbs.formulas.envelopes import probe_factor
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.circle import extraction_constant
from exactgbs.quantities.constants.wick import low_order_constant, wick_constant
from exactgbs.quantities.objects import Network, Squeezers
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import generating, normalization, sector_state
from exactgbs.quantities.textbook.analytic import CIRCLE, circle_mean_square
from exactgbs.quantities.textbook.haar import haar
from exactgbs.quantities.tilting import tilted_mass, under_gap
from exactgbs.quantities.two_frames import element_square
from exactgbs.quantities.wick import fits_frame, wick_function, wick_mean_square, wick_square
from exactgbs.symbolic.notation import Assertions, binomial, entry, length, log, mean, photons, rising, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.factorials import rising_above_power, rising_below_power, rising_grows
from ...lemmas.monotony import power_grows_with_base
from ...lemmas.products import logarithm_of_a_product
from ...saddles import SADDLES
from .. import low_orders as stated
from ..gaussian_coefficient import gaussian_coefficient, wick_expansion
from ..primitive_probe import probe_factor_simplifies, two_frame_identity
from ..saddle_extraction import extraction_bound, local_mass_lower
from ..wick_moment import wick_moment_bound
from .saddle_extraction import extraction_constant_is_positive, mass_constant_is_positive
from .wick_moment import wick_constants_are_positive

# The constant exceeds a million, so the bound is above 1 wherever Λ can be computed.
untried(stated.low_order_bound, SADDLES.extended(k=[1], A=[3], rho0=lambda x, N: [fmpq(2 * N, len(x))]))


@statement(where=lambda A, rho0, delta: (A > 0, rho0 > 0, delta > 0))
def low_order_constant_is_at_least_one(A: RealNumber, rho0: RealNumber, delta: RealNumber) -> Assertions:
    """The constant of eq:low-order-bound is at least one."""
    return low_order_constant(A, rho0, delta) >= 1


def _know_constants(p: Proof, delta: Term) -> None:
    p.know((p.cite(extraction_constant_is_positive, delta), p.cite(wick_constants_are_positive, delta)[1]))


@proof(low_order_constant_is_at_least_one)
def _by_its_parts(p: Proof, rho0: Term, delta: Term) -> None:
    _know_constants(p, delta)
    p.done((2 + rho0) * wick_constant(delta) > 0, unfold=[low_order_constant])


@statement(where=lambda m, N, k: (m >= 2, k >= 1, k <= N))
def probe_factor_bound(m: Integer, N: Integer, k: Integer) -> Assertions:
    r"""$A_{m,2N,k} \le ((m+N)/N)^k$ for $k \le N$."""
    return probe_factor(m, 2 * N, k) <= ((m + N) / N) ** k


@proof(probe_factor_bound)
def _factor_by_factor(p: Proof, m: Term, N: Term, k: Term) -> None:
    cancelled = rising(m, k) / rising(2 * N - k + 1, k)
    simplified = p.cite(probe_factor_simplifies, m, 2 * N, k)
    fewer = p.have(simplified[0].args[1] <= cancelled, p.cite(rising_grows, m + k, m + 2 * N, k))
    above, below = p.cite(rising_below_power, m, m + N, k), p.cite(rising_above_power, 2 * N - k + 1, N, k)
    p.done(simplified, fewer, p.have(cancelled <= ((m + N) / N) ** k, above, below))


@statement(where=under_gap)
def saddle_sector_is_occupied(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""A sector that has a saddle has $\mathcal Z_N > 0$."""
    return normalization(x, N) > 0


@proof(saddle_sector_is_occupied)
def _by_its_mass(p: Proof, x: Term, N: Term, s: Term, delta: Term) -> None:
    positive = p.cite(logarithm_of_a_product, lambda j: 1 / sqrt(1 - s * entry(x, j)), length(x))[0]
    p.know(
        (
            p.cite(mass_constant_is_positive, delta),
            p.have(generating(x, s) > 0, positive, unfold=[generating]),
        )
    )
    p.done(p.have(tilted_mass(x, N, s) > 0, p.cite(local_mass_lower, x, N, s, delta)), unfold=[tilted_mass])


def _element(rho: Term, k: Term, U: Term) -> Term:
    return binomial(photons(rho), k) ** 2 * element_square(rho, k, U)


def _on_the_circle(x: Term, k: Term, s: Term, U: Term) -> Term:
    return mean(lambda theta: wick_square(x, k, s, theta, U), CIRCLE)


@statement(where=lambda x, N, s, delta, k, U: (under_gap(x, N, s, delta), fits_frame(x, k, U), k <= 2 * N))
def element_within_circle(
    x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, k: Integer, U: Network
) -> Assertions:
    r"""At one frame, the reduced state's element is bounded by the mean of $|W_k|^2$ on the saddle circle."""
    return _element(sector_state(x, N), k, U) <= extraction_constant(delta) * sqrt(N + 1) * _on_the_circle(
        x, k, s, U
    )


@proof(element_within_circle)
def _by_extraction(p: Proof, x: Term, N: Term, s: Term, delta: Term, k: Term, U: Term) -> None:
    W = wick_function(x, k, U)
    p.know(p.cite(saddle_sector_is_occupied, x, N, s, delta))
    analytic = p.cite(wick_expansion, x, k, s, 0, U)[2]
    p.know(s * analytic.args[0] < 1, analytic)
    (extracted,) = p.cite(extraction_bound, x, N, s, delta, W)
    same = equation(_on_the_circle(x, k, s, U), circle_mean_square(W, s))
    each = p.show(same)
    each.unfold(circle_mean_square(W, s))
    each.rewrite(each.cite(wick_expansion, x, k, s, each.pointwise("theta"), U)[3:])
    squares = equation(p.goal.args[0], extracted.args[0])
    coefficient = p.cite(gaussian_coefficient, x, N, k, U)
    p.show(squares).rewrite(coefficient, backwards=True)
    p.rewrite(same, squares)
    p.done(extracted)


@statement(where=lambda x, N, s, delta, k: (length(x) >= 2, under_gap(x, N, s, delta), k >= 1, k <= N))
def weight_by_the_wick_moment(
    x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, k: Integer
) -> Assertions:
    r"""$\Lambda_{2N,k}$ is at most $A_{m,2N,k}$ times the factor of the extraction and Wick's moment."""
    m, front = length(x), extraction_constant(delta) * sqrt(N + 1)
    moment = (wick_constant(delta) * k * N / m**2) ** k
    return Lambda(sector_state(x, N), k) <= probe_factor(m, 2 * N, k) * (front * moment)


untried(weight_by_the_wick_moment, SADDLES.extended(k=lambda x: [1] if len(x) == 2 else []))


@proof(weight_by_the_wick_moment)
def _by_swapping_the_means(p: Proof, x: Term, N: Term, s: Term, delta: Term, k: Term) -> None:
    m, rho = length(x), sector_state(x, N)
    front, moment = p.goal.args[1].args[1].args
    square = mean(lambda U: _element(rho, k, U), haar(m))
    frames_last = mean(lambda U: _on_the_circle(x, k, s, U), haar(m))
    frames_first = mean(lambda theta: mean(lambda U: wick_square(x, k, s, theta, U), haar(m)), CIRCLE)
    chain = square <= front * frames_last, equation(frames_last, frames_first), frames_first <= moment
    _know_constants(p, delta)

    each = p.show(chain[0])
    each.done(each.cite(element_within_circle, x, N, s, delta, k, each.pointwise("U")))
    p.show(chain[1]).exchange()
    each = p.show(chain[2])
    theta = each.pointwise("theta")
    each.done(each.cite(wick_moment_bound, x, N, s, delta, theta, k), unfold=[wick_mean_square])
    bounded = p.have(square <= front * moment, chain)
    p.rewrite(
        p.have(
            equation(Lambda(rho, k), probe_factor(m, 2 * N, k) * square), p.cite(two_frame_identity, rho, k)
        )
    )
    p.done(bounded)


@statement(
    where=lambda m, N, k, rho0, front, base, C: (
        *(m >= 2, k >= 1, k <= N, rho0 * m >= 2 * N),
        *(front > 0, base > 0, front <= C, (2 + rho0) * base / 2 <= C),
    )
)
def density_cancels(
    m: Integer, N: Integer, k: Integer, rho0: RealNumber, front: RealNumber, base: RealNumber, C: RealNumber
) -> Assertions:
    r"""At a finite density, $A_{m,2N,k}$ turns the power of $N/m^2$ into one of $1/m$."""
    bound = probe_factor(m, 2 * N, k) * (front * sqrt(N + 1) * (base * k * N / m**2) ** k)
    return bound <= C * sqrt(N + 1) * (C * k / m) ** k


@proof(density_cancels)
def _into_one_power(
    p: Proof, m: Term, N: Term, k: Term, rho0: Term, front: Term, base: Term, C: Term
) -> None:
    joint = base * (m + N) / m * k / m
    collected = p.have(p.goal.args[0] <= front * sqrt(N + 1) * joint**k, p.cite(probe_factor_bound, m, N, k))
    inside = p.have(base * (m + N) / m <= C, base * (m + N) / m <= (2 + rho0) * base / 2)
    powers = p.cite(power_grows_with_base, joint, C * k / m, k, by=inside)
    p.done(collected, p.have(front * sqrt(N + 1) * joint**k <= p.goal.args[1], powers))


@proof(stated.low_order_bound)
def _whatever_the_logarithm(
    p: Proof, x: Term, N: Term, k: Term, s: Term, delta: Term, A: Term, rho0: Term
) -> None:
    (p,) = p.rule("forget", p.facts.index(k <= A * log(length(x))))
    C, front, base = low_order_constant(A, rho0, delta), extraction_constant(delta), wick_constant(delta)
    _know_constants(p, delta)
    covers = p.have(
        (front <= C, (2 + rho0) * base / 2 <= C), (2 + rho0) * base > 0, unfold=[low_order_constant]
    )
    p.know(C > 0, covers)
    cancelled = p.cite(density_cancels, length(x), N, k, rho0, front, base, C, by=covers)
    p.done(p.cite(weight_by_the_wick_moment, x, N, s, delta, k), cancelled)
