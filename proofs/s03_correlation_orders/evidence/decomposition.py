"""The orders are taken off an operator one by one, and each leaves a primitive part for the next."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.dimensions import chain_norm
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import (
    deleted,
    down_up,
    inserted,
    is_primitive,
    lowered_to,
    raised_to,
    same_sector,
)
from exactgbs.quantities.operator_values import operator_example
from exactgbs.quantities.orders import component, higher_orders, is_order, primitive_part
from exactgbs.symbolic.notation import Assertions, inner, modes, photons, squared_norm, summation
from exactgbs.symbolic.sorts import Integer, SectorOperator

from ...examples import ORDERS
from ...lemmas.single_terms import only_term
from .. import decomposition as stated
from .grids import OPERATORS, PRIMITIVES
from .powers import (
    deletion_is_linear,
    deletions_of_a_chain,
    deletions_past_a_chain,
    of_multiple,
    powers_are_adjoint,
)

tried(
    stated.modules_are_orthogonal,
    PRIMITIVES.extended(j=lambda k: range(k), Y=lambda m, j: [operator_example(m, j)]),
    wrong=[("raised_to(Y, n)", "raised_to(Z, n)")],
    survivors={"n + 1)": "operators of different sectors are orthogonal"},
)
tried(
    stated.modules_fill_the_operator_space,
    OPERATORS.extended(Y=lambda m, n: [operator_example(m, n, 1)]),
    wrong=[("photons(X)", "photons(X) - 1")],
)
tried(stated.components_project, PRIMITIVES.extended(X=lambda m, n: [operator_example(m, n)]))
tried(stated.module_dimension_is_the_rank, ORDERS)
searched(stated.module_dimension_in_closed_form)


@proof(stated.modules_are_orthogonal)
def _the_deletions_pass_the_chain(p: Proof, Y: Term, Z: Term, n: Term) -> None:
    i, j = n - photons(Y), n - photons(Z)
    p.done(p.cite(powers_are_adjoint, Y, inserted(j, Z), i), p.cite(deletions_past_a_chain, Z, j, i))


def _left_at(X: Term, k: Term) -> Term:
    return lowered_to(higher_orders(k, X), k)


@statement(where=lambda X, k: (*is_order(X, k), is_primitive(_left_at(X, k))))
def one_order_comes_off(X: SectorOperator, k: Integer) -> Assertions:
    r"""If $\mathsf L_{n\to k}$ takes the orders from $k$ on into $\mathcal P_k$, it kills those above."""
    return equal(lowered_to(higher_orders(k + 1, X), k), 0 * X)


@proof(one_order_comes_off)
def _by_the_chain(p: Proof, X: Term, k: Term) -> None:
    n, rest, Z = photons(X), higher_orders(k, X), _left_at(X, k)
    c, step = 1 / chain_norm(modes(X), n, k), p.definition(higher_orders(k + 1, X))
    linear = p.cite(
        deletion_is_linear, higher_orders(k + 1, X), 1, rest, -c, down_up(rest, k), n - k, by=step
    )
    p.done(linear, p.cite(deletions_of_a_chain, Z, n - k, n - k), p.definition(inserted(0, Z)))


@statement(where=is_order)
def what_is_left_is_primitive(X: SectorOperator, k: Integer) -> Assertions:
    r"""$\mathsf L_{n\to k}$ takes the orders from $k$ on into $\mathcal P_k$."""
    return is_primitive(_left_at(X, k))


@proof(what_is_left_is_primitive)
def _order_by_order(p: Proof, X: Term, k: Term) -> None:
    start, step, lower_order = p.induction(k, 0)
    start.done()
    further = deleted(photons(X) - k + 1, higher_orders(k, X))
    killed = step.cite(one_order_comes_off, X, k - 1, by=lower_order)
    step.done(step.have(equal(step.goal.args[0], further), step.definition(further)), killed)


@statement(where=is_order)
def component_comes_off(X: SectorOperator, k: Integer) -> Iterator[Assertions]:
    r"""$\mathcal Q_{n,k}(X)$ is raised from $\mathcal P_k$, and is what lies between two remainders."""
    yield is_primitive(primitive_part(X, k))
    yield equal(higher_orders(k + 1, X), higher_orders(k, X) - component(X, k))


@proof(component_comes_off)
def _by_the_definitions(p: Proof, X: Term, k: Term) -> None:
    n, part = photons(X), p.definition(primitive_part(X, k))
    c = 1 / chain_norm(modes(X), n, k)
    primitive, between = p.each()
    primitive.done(part, primitive.cite(what_is_left_is_primitive, X, k))
    scaled = of_multiple(between, inserted, n - k, primitive_part(X, k), c, _left_at(X, k), part)
    between.done(scaled, between.definition(higher_orders(k + 1, X)))


@statement(where=lambda X, j: (modes(X) >= 2, j >= 0, j <= photons(X) + 1))
def low_orders_come_off(X: SectorOperator, Y: SectorOperator, j: Integer) -> Assertions:
    r"""The components below $j$ and the remainder add up to $X$."""
    low = summation(lambda k: inner(component(X, k), Y), 0, j - 1)
    return equal(low + inner(higher_orders(j, X), Y), inner(X, Y))


@proof(low_orders_come_off)
def _telescoping(p: Proof, X: Term, Y: Term, j: Term) -> None:
    start, step, shorter = p.induction(j, 0)
    start.done(start.definition(higher_orders(j, X)))
    step.peel(step.goal.args[0].args[0])
    step.done(shorter, step.cite(component_comes_off, X, j - 1)[1])


@statement(where=lambda X: modes(X) >= 2)
def no_order_is_left(X: SectorOperator) -> Assertions:
    """Nothing remains once the order n is taken off."""
    return equal(higher_orders(photons(X) + 1, X), 0 * X)


@proof(no_order_is_left)
def _at_the_top(p: Proof, X: Term) -> None:
    n = photons(X)
    top = higher_orders(n + 1, X)
    killed = p.cite(one_order_comes_off, X, n, by=p.cite(what_is_left_is_primitive, X, n))
    p.done(p.have(equal(top, deleted(0, top)), p.definition(deleted(0, top))), killed)


@proof(stated.modules_fill_the_operator_space)
def _all_orders_come_off(p: Proof, X: Term, Y: Term) -> None:
    p.done(p.cite(low_orders_come_off, X, Y, photons(X) + 1), p.cite(no_order_is_left, X))


@proof(stated.components_project)
def _only_one_module_meets_it(p: Proof, X: Term, Z: Term, k: Term) -> None:
    n = photons(X)
    V = raised_to(Z, n)
    primitive, raised_from_it, orthogonal = p.each()
    primitive.done(primitive.cite(component_comes_off, X, k)[0])
    raised_from_it.done()

    def is_orthogonal(place: Proof, j: Term) -> Assertions:
        other, primitive = primitive_part(X, j), place.cite(component_comes_off, X, j)[0]
        below, above = place.show(place.goal).split(j < k)
        below.done(below.cite(stated.modules_are_orthogonal, other, Z, n))
        above.done(above.cite(stated.modules_are_orthogonal, Z, other, n, by=primitive))
        return place.goal

    one = only_term(orthogonal, lambda j: inner(component(X, j), V), (0, k, n), is_orthogonal)
    orthogonal.done(one, orthogonal.cite(stated.modules_fill_the_operator_space, X, V))


@statement(where=is_order)
def component_meets_itself(X: SectorOperator, k: Integer) -> Assertions:
    r"""$\langle X, \mathcal Q_{n,k} X\rangle = \|\mathcal Q_{n,k} X\|^2$."""
    return equal(inner(X, component(X, k)), squared_norm(component(X, k)))


@proof(component_meets_itself)
def _as_a_projection(p: Proof, X: Term, k: Term) -> None:
    primitive = p.cite(component_comes_off, X, k)[0]
    p.done(p.cite(stated.components_project, X, primitive_part(X, k), k, by=primitive)[2])


@statement(where=lambda X: modes(X) >= 2)
def parseval_by_orders(X: SectorOperator) -> Assertions:
    r"""$\|X\|^2 = \sum_k \|\mathcal Q_{n,k} X\|^2$."""
    return equal(squared_norm(X), summation(lambda k: squared_norm(component(X, k)), 0, photons(X)))


@proof(parseval_by_orders)
def _each_order(p: Proof, X: Term) -> None:
    p.rewrite(p.cite(stated.modules_fill_the_operator_space, X, X))
    p.done(p.cite(component_meets_itself, X, p.pointwise("k")))


@statement(where=lambda X, Y, k: (*is_order(X, k), *same_sector(X, Y)))
def components_are_self_adjoint(X: SectorOperator, Y: SectorOperator, k: Integer) -> Assertions:
    r"""$\langle \mathcal Q_{n,k} X, Y\rangle = \langle X, \mathcal Q_{n,k} Y\rangle$."""
    return equal(inner(component(X, k), Y), inner(X, component(Y, k)))


@proof(components_are_self_adjoint)
def _both_are_projected(p: Proof, X: Term, Y: Term, k: Term) -> None:
    def projected(A: Term, B: Term) -> Term:
        primitive = p.cite(component_comes_off, B, k)[0]
        return p.cite(stated.components_project, A, primitive_part(B, k), k, by=primitive)[2]

    p.done(projected(X, Y), projected(Y, X))


@statement(where=lambda Z, n: (modes(Z) >= 2, photons(Z) <= n, is_primitive(Z)))
def module_is_its_own_component(Z: SectorOperator, n: Integer) -> Assertions:
    r"""$\mathcal Q_{n,k}$ keeps each member of $\mathcal V_{n,k}$."""
    return equal(component(raised_to(Z, n), photons(Z)), raised_to(Z, n))


@proof(module_is_its_own_component)
def _nothing_is_left_of_it(p: Proof, Z: Term, n: Term) -> None:
    V, k = raised_to(Z, n), photons(Z)
    (p,) = p.rule("definite")
    p.done(p.cite(stated.components_project, V, Z, k)[2], p.cite(component_meets_itself, V, k))
