"""The modes' series are binomial, and Vandermonde's convolution multiplies them."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.equal_squeezing import lowered_overlap
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.isotropic import pair_series
from exactgbs.quantities.textbook.series import convolution, product_coefficient
from exactgbs.symbolic.notation import HALF, Assertions, factorial, for_all, function_of, rising, summation
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...examples import PAIR_SECTORS, patterns_of
from ...lemmas.power_series import empty_product_of_series, last_factor_of_series
from ...textbook.series import given_up_to
from .. import isotropic_state as stated

SMALL = PAIR_SECTORS.extended(r=lambda N: range(N + 1))
EVERY_SECTOR = {"isotropic_state(m, N + 1)": "the variant is also true: this holds in every sector"}

tried(stated.isotropic_state_is_normalized, PAIR_SECTORS)
tried(
    stated.isotropic_state_is_invariant,
    PAIR_SECTORS,
    wrong=[("isotropic_state(m, N)", "primitive_probe(m, 2 * N)")],
    survivors=EVERY_SECTOR,
)
tried(stated.isotropic_fock_coefficients, PAIR_SECTORS.extended(l=lambda m, N: patterns_of(m, N)))
tried(
    stated.odd_counts_have_no_amplitude,
    Grid(
        m=(2, 3),
        N=upto(1, 2, deep=4),
        s=lambda m, N: patterns_of(m, 2 * N),
        j=lambda m: range(m),
        i=lambda s, j: [s[j] // 2],
    ),
    wrong=[("pair_overlap(s, N)", "pair_overlap(plus(s, s), 2 * N)")],
    survivors={"N + 1": "the variant is also true: this holds in every sector"},
)
tried(stated.lowered_overlap_from_operators, SMALL)
tried(stated.overlap_from_the_generating_function, SMALL)


def series(exponent: Term, q: Term) -> Term:
    """[z^q] (1 − 4z)^(−exponent)."""
    return 4**q * rising(exponent, q) / factorial(q)


@statement(where=lambda r, q: (r >= 0, q >= 0))
def pair_series_rises(r: Integer, q: Integer) -> Assertions:
    """The binomial series, written with rising factorials."""
    return equal(pair_series(r, q), 4**r * rising(HALF, r) * series(r + HALF, q))


@proof(pair_series_rises)
@proof(stated.one_mode_generating_function)
def _by_its_closed_form(p: Proof) -> None:
    p.done(unfold=[pair_series])


@statement(where=lambda a, b, n: (a >= 0, b >= 0, n >= 0))
def binomial_series_multiply(a: RealNumber, b: RealNumber, n: Integer) -> Assertions:
    r"""$(1-4z)^{-a}(1-4z)^{-b} = (1-4z)^{-a-b}$."""
    return equal(summation(lambda i: series(a, i) * series(b, n - i), 0, n), series(a + b, n))


searched(binomial_series_multiply)
EMPTY_MODE = function_of(lambda j, q: pair_series(0, q), "real", "real")


@statement(where=lambda m: m >= 0)
def empty_modes_multiply(m: Integer, n: Integer) -> Assertions:
    r"""$F_0^m = (1-4z)^{-m/2}$."""
    return for_all(lambda k: equal(product_coefficient(EMPTY_MODE, m, k), series(m / 2, k)), 0, n)


@proof(empty_modes_multiply)
def _mode_by_mode(p: Proof, m: Term) -> None:
    start, step, fewer = p.induction(m, 0)
    k = start.fix("k")
    start.rewrite(start.cite(empty_product_of_series, EMPTY_MODE, m, k))
    start = start.rule("substitution", m, 0)[1]
    start.split(k < 1)[0].rule("substitution", k, 0)
    k = step.fix("k")
    given = step.show(values := given_up_to(EMPTY_MODE, m, k))
    given.fix("j")
    given.fix("i")
    step.rewrite(step.cite(last_factor_of_series, EMPTY_MODE, m, k, by=values))
    (both,) = step.cite(binomial_series_multiply, (m - 1) / 2, HALF, k)
    place = step.show(alike := equation(step.goal.args[0], both.args[0]))
    i = place.pointwise("i")
    place.rewrite(place.instance(fewer, i))
    place.done(place.cite(pair_series_rises, 0, k - i))
    step.done(alike, both)


@statement(where=lambda r, n: (r >= 0, n >= 0))
def occupied_modes_multiply(r: Integer, n: Integer) -> Assertions:
    r"""$F_r^2 = (4^r (1/2)_r)^2 (1-4z)^{-2r-1}$."""
    square = convolution(lambda q: pair_series(r, q), lambda q: pair_series(r, q), n)
    return equal(square, (4**r * rising(HALF, r)) ** 2 * series(2 * r + 1, n))


@proof(occupied_modes_multiply)
def _term_by_term(p: Proof, r: Term, n: Term) -> None:
    p.unfold(convolution)
    (both,) = p.cite(binomial_series_multiply, r + HALF, r + HALF, n)
    place = p.show(alike := equation(p.goal.args[0], (4**r * rising(HALF, r)) ** 2 * both.args[0]))
    i = place.pointwise("i")
    place.done(place.cite(pair_series_rises, r, i), place.cite(pair_series_rises, r, n - i))
    p.done(alike, both)


@statement(where=stated.is_even_order)
def overlap_from_the_series(m: Integer, N: Integer, r: Integer) -> Assertions:
    """The coefficient, with the state's normalisation, gives the closed form."""
    coefficient = (4**r * rising(HALF, r)) ** 2 * series(m / 2 + 2 * r, N - r)
    factor = factorial(2 * N - 2 * r) * factorial(N) / (4**N * rising(m / 2, N) * factorial(2 * r))
    return equal(factor * coefficient, lowered_overlap(m, N, r))


searched(overlap_from_the_series)


@proof(stated.lowered_overlap_from_operators)
def _by_the_coefficient(p: Proof, m: Term, N: Term, r: Term) -> None:
    overlap, is_real = p.cite(stated.overlap_from_the_generating_function, m, N, r)
    (closed,) = p.cite(overlap_from_the_series, m, N, r)
    coefficient, c = overlap.args[1].args[1], (4**r * rising(HALF, r)) ** 2
    (both,) = p.cite(binomial_series_multiply, 2 * r + 1, (m - 2) / 2, N - r)
    (empty,) = p.cite(empty_modes_multiply, m - 2, N - r)
    place = p.show(alike := equation(coefficient, c * both.args[0]))
    place.unfold(coefficient)
    i = place.pointwise("i")
    place.done(place.cite(occupied_modes_multiply, r, i), place.instance(empty, N - r - i))
    value = p.have(equation(coefficient, closed.args[0].args[1]), alike, both)
    p.rewrite(overlap, value)
    p.done(closed, is_real)
