from flint import fmpq

from exactgbs.checking.statements import proof, statement, untried
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.quantities.constants.truncation import moment_growth_constant
from exactgbs.quantities.estimator import moment_envelope
from exactgbs.quantities.objects import unitary_example
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import sector_state
from exactgbs.quantities.truncation import omitted_weight
from exactgbs.symbolic.notation import Assertions, for_all, length, minimum, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...lemmas.monotony import power_grows_with_exponent
from ...lemmas.weights import weight_of_order_zero
from ...s05_uniform_bounds.fixed_sector_tail import fixed_sector_tail, sector_tail_constant_is_positive
from ...s06_global_truncation.evidence.grids import CUTS
from .. import second_moment_growth as stated
from .estimator import moment_of_a_draw

KEPT = CUTS.extended(m=[2], N=[1], U=[unitary_example(2)])
for each in (
    stated.sigma_bounds_the_second_moment,
    stated.second_moment_is_polynomial,
):
    untried(each, KEPT)
untried(stated.sigma_is_polynomial, CUTS.extended(m=(2,), K=(1,)))


@statement(where=lambda g, a, b, c: (a <= b + 1, b <= c, for_all(lambda j: g[j] >= 0, a, c)))
def sum_grows_with_its_range(g: RealFunction, a: Integer, b: Integer, c: Integer) -> Assertions:
    """More nonnegative terms make a larger sum."""
    return summation(lambda j: g[j], a, b) <= summation(lambda j: g[j], a, c)


@proof(sum_grows_with_its_range)
def _by_peeling(p: Proof, g: Term, a: Term, b: Term, c: Term) -> None:
    signs = p.facts[-1]
    same, p, shorter = p.induction(c, b)
    same.rule("substitution", b, c)
    p.know(p.instance(signs, c))
    p.peel(p.goal.args[1])
    p.done(shorter)


@statement(where=lambda m, k: (m >= 2, k >= 0))
def module_dimension_is_polynomial(m: Integer, k: Integer) -> Assertions:
    r"""$0 < d_{m,k} \le m^{2k}$."""
    return module_dimension(m, k) > 0, module_dimension(m, k) <= m ** (2 * k)


@proof(module_dimension_is_polynomial)
def _order_by_order(p: Proof, m: Term, k: Term) -> None:
    _, p = p.each()
    _, p, before = p.induction(k, 0)
    ratio = (m + 2 * k - 1) / (m + 2 * k - 3) * ((m + k - 2) / k) ** 2
    p.know(module_dimension(m, k - 1) > 0)
    p.done(before, ratio <= m**2, equation(module_dimension(m, k), ratio * module_dimension(m, k - 1)))


@statement(where=are_tail_parameters)
def constants_of_sigma_are_positive(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""Each constant in $\Sigma_{m,K}$ is positive."""
    return for_all(lambda k: sector_tail_constant(k - 1, B, x_star, z1, z0) > 0, 1, K)


@proof(constants_of_sigma_are_positive)
def _one_by_one(p: Proof, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.done(p.cite(sector_tail_constant_is_positive, p.fix("k") - 1, B, x_star, z1, z0))


@statement(where=lambda m, K, B, x_star, z1, z0: (m >= 2, *are_tail_parameters(K, B, x_star, z1, z0)))
def sigma_is_at_least_one(
    m: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""$\Sigma_{m,K} \ge 1$."""
    return moment_envelope(m, K, B, x_star, z1, z0) >= 1


@proof(sigma_is_at_least_one)
def _term_by_term(p: Proof, m: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.know(p.cite(constants_of_sigma_are_positive, K, B, x_star, z1, z0))
    defining = p.definition(moment_envelope(m, K, B, x_star, z1, z0))
    p.show(defining.args[1].args[1] >= 0).pointwise("k")


@proof(stated.sigma_bounds_the_second_moment)
def _by_the_sector_tail(
    p: Proof, x: Term, N: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term
) -> None:
    m, rho, last = length(x), sector_state(x, N), minimum(K, 2 * N)

    def envelope(k: Term) -> Term:
        return module_dimension(m, k) * sector_tail_constant(k - 1, B, x_star, z1, z0) * m ** (fmpq(1, 2) - k)

    signs = for_all(lambda k: envelope(k) >= 0, 1, K)
    p.know(p.cite(constants_of_sigma_are_positive, K, B, x_star, z1, z0))
    p.have(signs)
    longer = p.cite(sum_grows_with_its_range, envelope, 1, last, K, by=signs)
    orders = summation(lambda k: module_dimension(m, k) * Lambda(rho, k), 1, last) <= summation(
        envelope, 1, last
    )
    each = p.show(orders)
    k = each.pointwise("k")
    tail = each.cite(fixed_sector_tail, x, N, k - 1, B, x_star, z1, z0)
    each.done(tail, each.instance(omitted_weight(x, N, k - 1), k))
    p.peel(p.goal.args[0], last=False)
    p.done(orders, longer, p.cite(weight_of_order_zero, rho), unfold=[moment_envelope])


@proof(stated.sigma_is_polynomial)
def _by_the_highest_order(p: Proof, m: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.know(p.cite(constants_of_sigma_are_positive, K, B, x_star, z1, z0))
    p.unfold(moment_envelope, moment_growth_constant)
    orders, constants = p.goal.args[0].args[1], p.goal.args[1].args[0].args[1]
    each = p.show(orders <= m ** (K + fmpq(1, 2)) * constants)
    k = each.pointwise("k")
    dimension = each.cite(module_dimension_is_polynomial, m, k)[1]
    each.done(dimension, each.cite(power_grows_with_exponent, m, k + fmpq(1, 2), K + fmpq(1, 2)))
    p.done(p.facts[-1], p.cite(power_grows_with_exponent, m, 0, K + fmpq(1, 2)))


@proof(stated.second_moment_is_polynomial)
def _by_the_three_bounds(
    p: Proof, f: Term, x: Term, N: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term, U: Term
) -> None:
    p.done(
        p.cite(moment_of_a_draw, f, x, N, K, U),
        p.cite(stated.sigma_bounds_the_second_moment, x, N, K, B, x_star, z1, z0),
        p.cite(stated.sigma_is_polynomial, length(x), K, B, x_star, z1, z0),
    )
