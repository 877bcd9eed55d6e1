"""The identity is the readout of f = 1 and has order zero. Schur orthogonality against it gives a mean."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried, untried
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term, at, equation, inside, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.operators import growth_rate, least_growth_rate
from exactgbs.quantities.ladder import same_sector
from exactgbs.quantities.means import pattern_probability, rotated
from exactgbs.quantities.objects import Counts, Network, Occupations, State
from exactgbs.quantities.orders import Lambda, component, is_order
from exactgbs.quantities.patterns import fock_projector
from exactgbs.quantities.readouts import readout_operator
from exactgbs.quantities.textbook.haar import haar
from exactgbs.reference.operators import sector
from exactgbs.symbolic.notation import (
    HALF,
    Assertions,
    binomial,
    function_of,
    imaginary_inner,
    indicator,
    inner,
    log,
    mean,
    minimum,
    modes,
    photons,
    summation,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator

from ...lemmas.monotony import exp_grows
from ...lemmas.single_terms import only_term
from ...lemmas.sums import term_within_sum
from ...lemmas.weights import weight_of_order_zero
from .. import diagonal
from .. import one_pattern as stated
from ..decomposition import modules_fill_the_operator_space
from ..schur_identity import schur_orthogonality
from .decomposition import components_are_self_adjoint
from .grids import HAAR_STATES, TINY, followed_on
from .hahn_bridge import eigenfunction_has_order, eigenvector_lies_in_its_module, has_order
from .rotations import seen_by_a_component

ONE = function_of(lambda t: 1, Counts)
OUTCOMES = HAAR_STATES.extended(s=lambda m, n: map(Occupations, sector(m, n)))

tried(stated.mean_pattern_probability, OUTCOMES)
untried(stated.typical_pattern_probability, OUTCOMES.extended(A=[1]))
tried(
    stated.sector_dimension_is_exponential,
    Grid(m=(2, 3, 10, 100), n=lambda m: (m // 2, m, 4 * m), a=lambda m, n: [fmpq(n, m)], b=lambda a: [a]),
    survivors=dict.fromkeys(
        ("tightened: sector_dimension(m, n) <= exp", "n + 1)"), "the constants are not sharp"
    ),
)


def _identity(X: Term) -> Term:
    return readout_operator(ONE, modes(X), photons(X))


@statement(where=lambda m, n: (m >= 2, n >= 0))
def identity_has_order_zero(m: Integer, n: Integer) -> Assertions:
    r"""The identity lies in $\mathcal V_{n,0}$."""
    return equal(component(readout_operator(ONE, m, n), 0), readout_operator(ONE, m, n))


@proof(identity_has_order_zero)
def _as_the_chain_keeps_constants(p: Proof, m: Term, n: Term) -> None:
    identity, zero = readout_operator(ONE, m, n), term(0)
    place = p.show(order := has_order(identity, zero))
    eigenfunction_has_order(
        place, ONE, m, n, zero, lambda each, s: each.cite(diagonal.polya_chain_is_stochastic, s)
    )
    p.done(p.cite(eigenvector_lies_in_its_module, identity, 0, by=order))


@statement(where=lambda rho, U: (modes(rho) >= 2, equation(modes(U), modes(rho))))
def identity_sees_the_trace(rho: State, U: Network) -> Assertions:
    r"""$\langle \mathcal Q_{n,0}(1), U\rho_{n,0} U^\dagger\rangle = 1$."""
    pair = component(_identity(rho), 0), rotated(U, component(rho, 0))
    return equal(inner(*pair), 1), equal(imaginary_inner(*pair), 0)


@proof(identity_sees_the_trace)
def _by_the_born_rule(p: Proof, rho: Term, U: Term) -> None:
    fixed = p.cite(identity_has_order_zero, modes(rho), photons(rho))
    born = p.cite(diagonal.readout_measures_the_counts, ONE, rho, U)
    p.show(total := equation(born[0].args[1], 1)).pointwise("s")
    p.done(seen_by_a_component(p, _identity(rho), term(0), U, rho), born, total, fixed)


def _mean_share(X: Term, rho: Term, k: Term) -> Term:
    return mean(lambda U: inner(component(X, k), rotated(U, rho)), haar(modes(rho)))


@statement(where=lambda X, rho, k: (*is_order(rho, k), *same_sector(rho, X)))
def mean_of_one_order(X: SectorOperator, rho: State, k: Integer) -> Assertions:
    r"""The Haar mean of $\langle \mathcal Q_{n,k} X, U\rho U^\dagger\rangle$ is $\operatorname{Tr} X/D_{m,n}$
    for $k = 0$, and otherwise zero."""
    trace = inner(X, _identity(rho))
    return equal(
        _mean_share(X, rho, k), indicator(k < 1) * trace / sector_dimension(modes(rho), photons(rho))
    )


@proof(mean_of_one_order)
def _against_the_identity(p: Proof, X: Term, rho: Term, k: Term) -> None:
    identity = _identity(rho)
    fixed = p.cite(identity_has_order_zero, modes(rho), photons(rho))
    four = p.cite(schur_orthogonality, X, rho, identity, rho, k, 0)[0]
    place = p.show(
        alike := equation(p.goal.args[0], mean(lambda U: inside(four.args[0], U), haar(modes(rho))))
    )
    U = place.pointwise("U")
    place.rewrite(place.cite(identity_sees_the_trace, rho, U))
    place.done(seen_by_a_component(place, X, k, U, rho)[0])
    lowest, higher = p.split(k < 1)
    higher.done(alike, four)
    weight = lowest.have(
        equal(inner(component(rho, 0), component(rho, 0)), 1 / sector_dimension(modes(rho), photons(rho))),
        lowest.cite(weight_of_order_zero, rho),
        unfold=[Lambda],
    )
    trace = lowest.cite(components_are_self_adjoint, X, identity, 0)
    lowest.know(equal(k, 0))
    lowest.rule("substitution", k, 0)[1].done(
        *(at(fact, k, 0) for fact in (alike, four, weight, *trace, *fixed))
    )


@proof(stated.mean_pattern_probability)
def _only_order_zero_has_a_mean(p: Proof, rho: Term, s: Term) -> None:
    S, n, law = fock_projector(s), photons(rho), haar(modes(rho))
    by_networks = mean(lambda U: summation(lambda k: inner(component(S, k), rotated(U, rho)), 0, n), law)
    place = p.show(whole := equation(p.goal.args[0], by_networks))
    place.done(
        place.cite(modules_fill_the_operator_space, S, rotated(place.pointwise("U"), rho)),
        unfold=[pattern_probability],
    )
    p.show(swapped := equation(by_networks, summation(lambda k: _mean_share(S, rho, k), 0, n))).exchange()
    one = only_term(
        p,
        lambda k: _mean_share(S, rho, k),
        (0, term(0), n),
        lambda each, k: each.cite(mean_of_one_order, S, rho, k),
    )
    trace = p.cite(diagonal.readout_has_its_values_on_the_diagonal, ONE, s)[0]
    p.done(whole, swapped, one, p.cite(mean_of_one_order, S, rho, 0), trace)


@proof(stated.typical_pattern_probability)
def _by_markov(p: Proof, rho: Term, s: Term, A: Term) -> None:
    m, D = modes(rho), sector_dimension(modes(rho), photons(rho))
    (average,) = p.cite(stated.mean_pattern_probability, rho, s)
    place = p.show(markov := p.goal.args[0] <= D / m**A * average.args[0])
    U = place.pointwise("U")
    P = pattern_probability(rho, s, U)
    place.know(
        P >= 0, place.cite(diagonal.probabilities_are_nonnegative, rho, U, s), unfold=[pattern_probability]
    )
    p.done(markov, average)


@statement(where=lambda m, n: (n >= 0, n <= m - 1))
def dimension_doubles_at_first(m: Integer, n: Integer) -> Assertions:
    r"""$2^n \le D_{m,n}$ for $n < m$."""
    return 2**n <= sector_dimension(m, n)


@statement(where=lambda m, j, n: (m >= 1, j >= 0, j <= n))
def dimension_grows_with_photons(m: Integer, j: Integer, n: Integer) -> Assertions:
    r"""$D_{m,n}$ grows with $n$."""
    return sector_dimension(m, j) <= sector_dimension(m, n)


@statement(where=lambda n: n >= 0)
def row_of_pascal(n: Integer) -> Assertions:
    r"""$\sum_j \binom nj = 2^n$."""
    return equal(summation(lambda j: binomial(n, j), 0, n), 2**n)


searched(dimension_doubles_at_first, dimension_grows_with_photons, row_of_pascal)


@proof(stated.sector_dimension_is_exponential)
def _between_powers_of_two(p: Proof, m: Term, n: Term, a: Term, b: Term) -> None:
    p.know(b > 0, b * m > 0)
    p.know(n >= 0, a * m > 0)
    p.unfold(least_growth_rate, growth_rate)
    two = log(term(2))
    below, above, _ = p.each()
    for place, j in zip(below.split(n <= m - 1), (n, m - 1), strict=True):
        small = place.have(
            minimum(a, HALF) * m <= j, minimum(a, HALF) * m <= a * m, minimum(a, HALF) * m <= m / 2
        )
        exponents = place.cite(exp_grows, minimum(a, HALF) * two * m, j * two, by=small)
        place.done(
            exponents,
            place.cite(dimension_doubles_at_first, m, j),
            place.cite(dimension_grows_with_photons, m, j, n),
        )
    one = above.cite(term_within_sum, lambda j: binomial(m + n - 1, j), 0, n, m + n - 1)
    above.done(
        one, above.cite(row_of_pascal, m + n - 1), above.cite(exp_grows, (m + n - 1) * two, (1 + b) * two * m)
    )


followed_on(TINY.extended(X=lambda rho: [rho]), identity_has_order_zero, mean_of_one_order)
