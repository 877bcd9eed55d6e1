"""The three ranges of orders in a sector that is not small."""

from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried, untried
from exactgbs.kernel.evaluation import value_of
from exactgbs.kernel.terms import Term, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import (
    first_range_constant,
    first_range_span,
    large_sector_constant,
    last_range_constant,
    linear_degree,
    linear_rate,
    middle_fraction,
    middle_rate,
    range_one_constant,
)
from exactgbs.quantities.objects import Squeezers, profile_example
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import sector_state
from exactgbs.quantities.tilting import under_gap
from exactgbs.symbolic.notation import HALF, Assertions, ceil, exp, length, log, modes, photons, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.growth import logarithmic_power_is_bounded
from ...lemmas.monotony import exp_grows, log_between_tangents, log_grows
from ...s13_stirling_envelope.evidence.rate import linear_rate_is_positive
from ...s13_stirling_envelope.evidence.stirling import remainder_constant_is_positive
from ...saddles import SADDLES
from .. import fixed_sector_tail as stated
from ..linear_orders import linear_orders
from ..low_orders import low_order_bound
from ..middle_orders import middle_constants_are_in_range, middle_order_bound, middle_rate_is_positive
from ..reduced_purities import endpoint_bound
from .low_orders import low_order_constant_is_at_least_one

# The constant is above a thousand, so the bound exceeds 1 wherever Λ can be computed.
untried(stated.first_range, SADDLES.extended(k=[1], A=[2], rho0=[5]))
tried(
    stated.middle_range_tail,
    Grid(
        m=Deeper((4, 5, 8), (4, 5, 8, 24, 60)),
        N=upto(1, 1, deep=3),
        rho=lambda m, N: [value_of(sector_state.quantity, [profile_example(m, "phases"), fmpq(N)])],
        rho0=lambda m, N: [fmpq(2 * N, m)],
        A=(fmpq(1, 4), fmpq(3, 5)),
        k=lambda N: range(1, 2 * N + 1),
    ),
    survivors=dict.fromkeys(
        ("tightened: Lambda", "inside Lambda"),
        "c_mid gives up a factor e^(2ϑk), and these states miss the envelope",
    )
    | {"inside middle_rate": "it lowers c_mid, and both links hold for any smaller positive rate"},
)


@proof(stated.first_range)
def _by_the_low_orders(
    p: Proof, x: Term, N: Term, k: Term, s: Term, delta: Term, A: Term, rho0: Term
) -> None:
    m = length(x)
    p.know(p.cite(low_order_constant_is_at_least_one, A, rho0, delta))
    bound = p.cite(low_order_bound, x, N, k, s, delta, A, rho0)
    p.unfold(range_one_constant)
    pairs = p.cite(log_grows, N + 1, (1 + rho0) * m)
    spare = p.have([log(1 + rho0) > 0, k * log(1 + rho0) > 0])
    larger = p.have(bound[0].args[1] <= p.goal.args[1], pairs, spare)
    p.done(bound, larger)


@proof(stated.middle_range_tail)
def _by_the_endpoint(p: Proof, rho: Term, k: Term, A: Term, rho0: Term) -> None:
    m, c = modes(rho), middle_rate(rho0)
    p.know(p.cite(middle_rate_is_positive, rho0)[1])
    first, second = p.each()
    first.done(first.cite(endpoint_bound, rho, k), first.cite(middle_order_bound, m, photons(rho), k, rho0))
    second.done(second.cite(exp_grows, -c * k, -c * A * log(m), by=[A * log(m) <= k]))


@statement(where=lambda m, k, K, A, C: (m >= 2, K >= 0, k > K, k <= A * log(m), A > 0, C > 0))
def first_omitted_order_dominates(
    m: Integer, k: Integer, K: Integer, A: RealNumber, C: RealNumber
) -> Assertions:
    r"""Up to $A\log m$, the bound of eq:range-one is at most a constant times its value at $K + 1$."""
    bound: Term = first_range_constant(K, A, C) * m ** (-K - HALF)
    return C * sqrt(m) * (C * k / m) ** k <= bound


@proof(first_omitted_order_dominates)
def _by_logarithms(p: Proof, m: Term, k: Term, K: Term, A: Term, C: Term) -> None:
    e = exp(term(1))
    rest = p.cite(logarithmic_power_is_bounded, m, e * C * k / m, k - K - 1, A, e * A * C)
    p.done(rest, p.cite(log_between_tangents, k / (K + 1))[1], unfold=[first_range_constant])


@statement(where=lambda m, K, rho0: (m >= 2, K >= 0, rho0 > 0))
def linear_bound_below_a_power(m: Integer, K: Integer, rho0: RealNumber) -> Assertions:
    """The bound at linear orders falls faster than any power of m."""
    c, C = linear_rate(middle_fraction(rho0), rho0), last_range_constant(K, rho0)
    return C > 0, m ** linear_degree(rho0) * exp(-c * m) <= C * m ** (-K - HALF)


@proof(linear_bound_below_a_power)
def _as_exponentials_outgrow_powers(p: Proof, m: Term, K: Term, rho0: Term) -> None:
    theta, degree = middle_fraction(rho0), linear_degree(rho0)
    p.know(p.cite(middle_constants_are_in_range, rho0)[1])
    p.know(p.cite(linear_rate_is_positive, theta, rho0))
    p.know(degree > 0, p.cite(remainder_constant_is_positive, rho0, 1), unfold=[linear_degree])
    c, a = linear_rate(theta, rho0), degree + K + 1
    tangent = p.cite(log_between_tangents, c * m / a)[1]
    p.done(tangent, unfold=[last_range_constant])


@statement(where=lambda K, rho0: (K >= 0, rho0 > 0))
def first_range_span_is_positive(K: Integer, rho0: RealNumber) -> Assertions:
    r"""$A > 0$ and $c_{\mathrm{mid}} A = K + 1$."""
    A = first_range_span(K, rho0)
    return A > 0, equal(middle_rate(rho0) * A, K + 1)


@proof(first_range_span_is_positive)
def _as_the_rate_is(p: Proof, rho0: Term) -> None:
    p.know(p.cite(middle_rate_is_positive, rho0)[1])
    p.unfold(first_range_span)


@statement(where=lambda K, rho0, delta: (K >= 0, rho0 > 0, delta > 0))
def large_sector_constant_covers_its_shares(K: Integer, rho0: RealNumber, delta: RealNumber) -> Assertions:
    """The constant for the sectors that are not small is at least the share of each range."""
    A, whole = first_range_span(K, rho0), large_sector_constant(K, rho0, delta)
    C = range_one_constant(A, rho0, delta)
    return whole >= 1, C > 0, first_range_constant(K, A, C) <= whole, last_range_constant(K, rho0) <= whole


@proof(large_sector_constant_covers_its_shares)
def _as_each_is_positive(p: Proof, K: Term, rho0: Term, delta: Term) -> None:
    A = first_range_span(K, rho0)
    C = range_one_constant(A, rho0, delta)
    p.know(p.cite(first_range_span_is_positive, K, rho0)[0])
    p.know(C > 0, p.cite(low_order_constant_is_at_least_one, A, rho0, delta), unfold=[range_one_constant])
    p.know(first_range_constant(K, A, C) > 0, unfold=[first_range_constant])
    p.know(p.cite(linear_bound_below_a_power, 2, K, rho0)[0])
    p.unfold(large_sector_constant)


@statement(
    where=lambda x, N, k, K, s, delta, rho0: (
        (length(x) >= 2, K >= 0, k > K, k <= 2 * N, rho0 > 0, under_gap(x, N, s, delta)),
        (rho0 * length(x) >= 2 * N, 4 * ceil(first_range_span(K, rho0) * log(length(x))) < 2 * N),
    )
)
def tail_of_a_large_sector(
    x: Squeezers, N: Integer, k: Integer, K: Integer, s: RealNumber, delta: RealNumber, rho0: RealNumber
) -> Assertions:
    r"""The bound of the theorem, for a sector with the gap and $4k_0 < 2N \le \rho_0 m$."""
    bound: Term = large_sector_constant(K, rho0, delta) * length(x) ** (-K - HALF)
    return Lambda(sector_state(x, N), k) <= bound


@proof(tail_of_a_large_sector)
def _range_by_range(p: Proof, x: Term, N: Term, k: Term, K: Term, s: Term, delta: Term, rho0: Term) -> None:
    m, rho, A, theta = length(x), sector_state(x, N), first_range_span(K, rho0), middle_fraction(rho0)
    positive, chosen_so = p.cite(first_range_span_is_positive, K, rho0)
    p.know([positive, p.cite(middle_constants_are_in_range, rho0)[1]])
    one, has_constant, first_share, last_share = p.cite(
        large_sector_constant_covers_its_shares, K, rho0, delta
    )
    low, p = p.split(k < ceil(A * log(m)))
    middle, linear = p.split(k <= theta * m)

    low.know(has_constant)
    low.done(
        first_share,
        low.cite(first_omitted_order_dominates, m, k, K, A, range_one_constant(A, rho0, delta)),
        low.cite(stated.first_range, x, N, k, s, delta, A, rho0),
    )

    bounds = middle.cite(stated.middle_range_tail, rho, k, A, rho0)
    middle.done(one, bounds, middle.have(m ** (-middle_rate(rho0) * A) <= m ** (-K - HALF), chosen_so))

    bound = linear.cite(linear_orders, rho, theta, rho0)[0]
    below = linear.cite(linear_bound_below_a_power, m, K, rho0)[1]
    linear.done(last_share, below, bound, linear.instance(bound.args[0], k, bound))
