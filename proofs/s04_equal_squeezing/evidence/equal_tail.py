from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.equal_squeezing import weight_bound
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.equal_squeezing import equal_tail_constant, equal_upper_constant
from exactgbs.quantities.isotropic import isotropic_state
from exactgbs.quantities.orders import Lambda
from exactgbs.symbolic.notation import HALF, Assertions, factorial, floor, rising
from exactgbs.symbolic.sorts import Integer

from .. import equal_tail as stated
from ..equal_weights import even_weights, odd_weights_vanish
from .equal_weights import LARGE

tried(stated.even_weight_bound, LARGE, trivial=1)
tried(stated.uniform_equal_tail, LARGE.extended(R=lambda r: {0, r // 2, r}), trivial=1)
tried(stated.equal_weights_tail, LARGE.extended(K=lambda r: [r]), trivial=1)
searched(stated.ratio_bounds, stepwise=True)
searched(stated.weight_bounds_fall)


@proof(stated.even_weight_bound)
def _by_the_two_ratios(p: Proof, m: Term, N: Term, r: Term) -> None:
    p.rewrite(p.cite(even_weights, m, N, r))
    p.done(p.cite(stated.ratio_bounds, m, N, r)[:2])


@statement(where=lambda m, R, r: (m >= 2, R >= 0, r >= R))
def later_weight_bounds_are_smaller(m: Integer, R: Integer, r: Integer) -> Assertions:
    r"""$B_r \le B_R$ for $r \ge R$."""
    return weight_bound(m, r) <= weight_bound(m, R)


@statement(where=lambda m, R: (m >= 2, R >= 0))
def weight_bound_as_a_power(m: Integer, R: Integer) -> Assertions:
    r"""Since $(m/2)_R \ge (m/2)^R$, $B_R$ is at most a constant times $m^{-2R}$."""
    return weight_bound(m, R) <= 4**R * rising(HALF, R) * factorial(R) / m ** (2 * R)


searched(later_weight_bounds_are_smaller, weight_bound_as_a_power)


@proof(stated.uniform_equal_tail)
def _by_monotony(p: Proof, m: Term, R: Term, r: Term, N: Term) -> None:
    first, second = p.each()
    first.done(
        first.cite(stated.even_weight_bound, m, N, r), first.cite(later_weight_bounds_are_smaller, m, R, r)
    )
    second.done(second.cite(weight_bound_as_a_power, m, R))


@proof(stated.equal_weights_tail)
def _by_parity(p: Proof, m: Term, K: Term, N: Term) -> None:
    R = floor(K / 2) + 1
    p.unfold(equal_tail_constant, equal_upper_constant)
    k = p.fix("k")
    r = floor(k / 2)
    even, odd = p.split(k <= 2 * r)
    even.rewrite(equal(Lambda(isotropic_state(m, N), k), Lambda(isotropic_state(m, N), 2 * r)))
    even.done(even.cite(stated.uniform_equal_tail, m, R, r, N))
    odd.done(odd.cite(odd_weights_vanish, m, N, r))
