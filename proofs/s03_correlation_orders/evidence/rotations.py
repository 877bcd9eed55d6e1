"""Conjugation by a network commutes with L and R, and so keeps each module."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import deleted, inserted, is_primitive, raised_to, turned
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import Network
from exactgbs.quantities.orders import component, higher_orders, primitive_part
from exactgbs.symbolic.notation import Assertions, imaginary_inner, inner, modes, photons, summation
from exactgbs.symbolic.sorts import Integer, SectorOperator

from ...lemmas.single_terms import only_term
from ..decomposition import modules_are_orthogonal
from ..ladder import acts_on, conjugation_is_linear, deletion_is_equivariant, insertion_is_equivariant
from .decomposition import component_comes_off, no_order_is_left
from .powers import insertion_commutes_with_i, insertions_compose, one_deletion


@statement(where=lambda U, X, j: (acts_on(U, X), j >= 0))
def insertions_are_equivariant(U: Network, X: SectorOperator, j: Integer) -> Assertions:
    r"""$\mathsf R^j$ commutes with conjugation."""
    return equal(rotated(U, inserted(j, X)), inserted(j, rotated(U, X)))


@proof(insertions_are_equivariant)
def _one_insertion_at_a_time(p: Proof, U: Term, X: Term, j: Term) -> None:
    top, image = inserted(j, X), inserted(j, rotated(U, X))
    start, step, shorter = p.induction(j, 0)
    start.rewrite(start.have(equal(top, X), start.definition(top)))
    start.done(start.definition(image))
    step.rewrite(
        step.have(equal(top, inserted(1, inserted(j - 1, X))), step.cite(insertions_compose, X, 1, j - 1))
    )
    step.done(step.cite(insertion_is_equivariant, U, inserted(j - 1, X)), shorter, step.definition(image))


@statement(where=lambda U, Z: (acts_on(U, Z), is_primitive(Z)))
def conjugation_keeps_primitives(U: Network, Z: SectorOperator) -> Assertions:
    r"""Conjugation takes $\mathcal P_k$ to itself."""
    return is_primitive(rotated(U, Z))


@proof(conjugation_keeps_primitives)
def _as_deletion_is_equivariant(p: Proof, U: Term, Z: Term) -> None:
    p, _ = p.split(photons(Z) >= 1)
    zero = deleted(1, Z)
    stays = p.cite(conjugation_is_linear, U, zero, 0, zero, 0, zero, by=p.cite(one_deletion, Z))
    p.done(p.cite(deletion_is_equivariant, U, Z), stays)


def _share(V: Term, U: Term, X: Term, k: Term) -> Term:
    return inner(V, rotated(U, component(X, k)))


@statement(where=lambda U, X, j: (acts_on(U, X), modes(X) >= 2, j >= 0, j <= photons(X) + 1))
def low_orders_rotate_apart(V: SectorOperator, U: Network, X: SectorOperator, j: Integer) -> Assertions:
    r"""The conjugates of the components below $j$ and of the remainder add up to that of $X$."""
    low = summation(lambda k: _share(V, U, X, k), 0, j - 1)
    return equal(low + inner(V, rotated(U, higher_orders(j, X))), inner(V, rotated(U, X)))


@proof(low_orders_rotate_apart)
def _by_linearity(p: Proof, U: Term, X: Term, j: Term) -> None:
    rest = higher_orders(j, X)
    start, step, shorter = p.induction(j, 0)
    start.rewrite(start.have(equal(rest, X), start.definition(rest)))
    step.peel(step.goal.args[0].args[0])
    between = step.cite(component_comes_off, X, j - 1)[1]
    step.done(
        shorter,
        step.cite(
            conjugation_is_linear, U, rest, 1, higher_orders(j - 1, X), -1, component(X, j - 1), by=between
        ),
    )


def _is_probed(Z: Term, U: Term, X: Term) -> tuple[Term, ...]:
    return acts_on(U, X), modes(X) >= 2, photons(Z) <= photons(X), is_primitive(Z)


def _overlaps(Z: Term, U: Term, X: Term) -> tuple[Term, Term, Term]:
    return raised_to(Z, photons(X)), rotated(U, X), rotated(U, component(X, photons(Z)))


@statement(where=_is_probed)
def module_meets_its_own_order(Z: SectorOperator, U: Network, X: SectorOperator) -> Assertions:
    r"""For $V \in \mathcal V_{n,k}$, $\langle V, UXU^\dagger\rangle$ has the real part of
    $\langle V, U \mathcal Q_{n,k}(X) U^\dagger\rangle$."""
    V, whole, part = _overlaps(Z, U, X)
    return equal(inner(V, whole), inner(V, part))


@proof(module_meets_its_own_order)
def _the_other_orders_stay_orthogonal(p: Proof, Z: Term, U: Term, X: Term) -> None:
    n, k, V = photons(X), photons(Z), raised_to(Z, photons(X))

    def is_orthogonal(place: Proof, j: Term) -> Assertions:
        other = primitive_part(X, j)
        image, moved = rotated(U, other), place.cite(insertions_are_equivariant, U, other, n - j)
        below, above = place.show(place.goal).split(j < k)
        below.done(moved, below.cite(modules_are_orthogonal, image, Z, n))
        primitive = above.cite(
            conjugation_keeps_primitives, U, other, by=above.cite(component_comes_off, X, j)[0]
        )
        above.done(moved, above.cite(modules_are_orthogonal, Z, image, n, by=primitive))
        return place.goal

    one = only_term(p, lambda j: _share(V, U, X, j), (0, k, n), is_orthogonal)
    top = higher_orders(n + 1, X)
    nothing = p.cite(conjugation_is_linear, U, top, 0, X, 0, X, by=p.cite(no_order_is_left, X))
    p.done(one, nothing, p.cite(low_orders_rotate_apart, V, U, X, n + 1))


@statement(where=_is_probed)
def module_sees_only_its_order(Z: SectorOperator, U: Network, X: SectorOperator) -> Assertions:
    r"""For $V \in \mathcal V_{n,k}$, $\langle V, UXU^\dagger\rangle = \langle V, U \mathcal Q_{n,k}(X)
    U^\dagger\rangle$."""
    V, whole, part = _overlaps(Z, U, X)
    return [equal(product(V, whole), product(V, part)) for product in (inner, imaginary_inner)]


@proof(module_sees_only_its_order)
def _also_times_i(p: Proof, Z: Term, U: Term, X: Term) -> None:
    real, imaginary = p.each()
    real.done(real.cite(module_meets_its_own_order, Z, U, X))
    same = imaginary.cite(module_meets_its_own_order, turned(Z), U, X, by=imaginary.definition(turned(Z)))
    imaginary.done(same, imaginary.cite(insertion_commutes_with_i, Z, photons(X) - photons(Z)))


def seen_by_a_component(p: Proof, Y: Term, k: Term, U: Term, X: Term) -> tuple[Term, ...]:
    """That lemma for V = Q_k(Y)."""
    primitive = p.cite(component_comes_off, Y, k)[0]
    return p.cite(module_sees_only_its_order, primitive_part(Y, k), U, X, by=primitive)


@statement(where=lambda U, X, j: (acts_on(U, X), j >= 0, j <= photons(X)))
def deletions_are_equivariant(U: Network, X: SectorOperator, j: Integer) -> Assertions:
    r"""$\mathsf L^j$ commutes with conjugation."""
    return equal(deleted(j, rotated(U, X)), rotated(U, deleted(j, X)))


@proof(deletions_are_equivariant)
def _one_deletion_at_a_time(p: Proof, U: Term, X: Term, j: Term) -> None:
    bottom, image, above = deleted(j, X), deleted(j, rotated(U, X)), deleted(j - 1, X)
    start, step, shorter = p.induction(j, 0)
    start.rewrite(start.have(equal(bottom, X), start.definition(bottom)))
    start.done(start.definition(image))
    step.rewrite(
        step.have(equal(bottom, deleted(1, above)), step.definition(bottom), step.cite(one_deletion, above))
    )
    step.done(step.cite(deletion_is_equivariant, U, above), shorter, step.definition(image))
