"""Powers of L and R: they are linear and adjoint, they compose, and L undoes R on a primitive operator."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import (
    deleted,
    down_up,
    inserted,
    is_combination,
    is_primitive,
    turned,
)
from exactgbs.symbolic.notation import Assertions, inner, lowered, modes, photons, raised, times_i
from exactgbs.symbolic.quantities import Formula
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator

from ..ladder import ladder_commutator
from .grids import COMBINATIONS, followed_on


@statement(where=lambda X, a, Y, b, Z, j: (*is_combination(X, a, Y, b, Z), j >= 0, j <= photons(X)))
def deletion_is_linear(
    X: SectorOperator, a: RealNumber, Y: SectorOperator, b: RealNumber, Z: SectorOperator, j: Integer
) -> Assertions:
    r"""$\mathsf L^j$ is linear."""
    return equal(deleted(j, X), a * deleted(j, Y) + b * deleted(j, Z))


@statement(where=lambda X, a, Y, b, Z, j: (*is_combination(X, a, Y, b, Z), j >= 0))
def insertion_is_linear(
    X: SectorOperator, a: RealNumber, Y: SectorOperator, b: RealNumber, Z: SectorOperator, j: Integer
) -> Assertions:
    r"""$\mathsf R^j$ is linear."""
    return equal(inserted(j, X), a * inserted(j, Y) + b * inserted(j, Z))


def _by_recursion(p: Proof, j: Term, *powers: Term) -> None:
    start, step, shorter = p.induction(j, 0)
    start.done([start.definition(power) for power in powers])
    step.done([step.definition(power) for power in powers], shorter)


@proof(deletion_is_linear)
def _each_deletion(p: Proof, X: Term, Y: Term, Z: Term, j: Term) -> None:
    _by_recursion(p, j, *(deleted(j, W) for W in (X, Y, Z)))


@proof(insertion_is_linear)
def _each_insertion(p: Proof, X: Term, Y: Term, Z: Term, j: Term) -> None:
    _by_recursion(p, j, *(inserted(j, W) for W in (X, Y, Z)))


def of_multiple(
    p: Proof, power: Formula, j: Term, X: Term, a: Term | int, Y: Term, *by: Assertions
) -> Assertions:
    """If `by` shows X = aY, the fact that the j-th power of L or R takes X to a times Y's image."""
    return p.cite(deletion_is_linear if power is deleted else insertion_is_linear, X, a, Y, 0, Y, j, by=by)


@statement(where=lambda i, j: (i >= 0, j >= 0))
def insertions_compose(X: SectorOperator, i: Integer, j: Integer) -> Assertions:
    r"""$\mathsf R^i \mathsf R^j = \mathsf R^{i+j}$."""
    return equal(inserted(i, inserted(j, X)), inserted(i + j, X))


@proof(insertions_compose)
def _one_more_insertion(p: Proof, X: Term, i: Term, j: Term) -> None:
    outer = inserted(i, inserted(j, X))
    start, step, shorter = p.induction(i, 0)
    start.done(start.definition(outer))
    step.done(step.definition(outer), step.definition(inserted(i + j, X)), shorter)


def _is_above(X: Term, Y: Term, j: Term) -> tuple[Term, ...]:
    return j >= 0, equation(photons(Y), photons(X) + j)


@statement(where=lambda X, Y, j: _is_above(X, Y, j))
def powers_are_adjoint(X: SectorOperator, Y: SectorOperator, j: Integer) -> Assertions:
    r"""$\mathsf R^j$ is the adjoint of $\mathsf L^j$."""
    return equal(inner(inserted(j, X), Y), inner(X, deleted(j, Y)))


@statement(where=lambda X, Y, j, i: (*_is_above(X, Y, j), i >= 0, i <= j))
def some_insertions_go_over(X: SectorOperator, Y: SectorOperator, j: Integer, i: Integer) -> Assertions:
    r"""$\langle \mathsf R^j X, Y\rangle = \langle \mathsf R^{j-i} X, \mathsf L^i Y\rangle$."""
    return equal(inner(inserted(j, X), Y), inner(inserted(j - i, X), deleted(i, Y)))


@proof(some_insertions_go_over)
def _one_at_a_time(p: Proof, X: Term, Y: Term, j: Term, i: Term) -> None:
    start, step, shorter = p.induction(i, 0)
    start.done(start.definition(deleted(i, Y)))
    step.done(step.definition(deleted(i, Y)), step.definition(inserted(j - i + 1, X)), shorter)


@proof(powers_are_adjoint)
def _all_of_them(p: Proof, X: Term, Y: Term, j: Term) -> None:
    p.done(p.definition(inserted(0, X)), p.cite(some_insertions_go_over, X, Y, j, j))


@statement(where=lambda Z, j: (j >= 1, is_primitive(Z)))
def one_deletion_of_a_chain(Z: SectorOperator, j: Integer) -> Assertions:
    r"""For $Z \in \mathcal P_k$, $\mathsf L \mathsf R^j Z = j (m+2k+j-1)\, \mathsf R^{j-1} Z$."""
    return equal(lowered(inserted(j, Z)), j * (modes(Z) + 2 * photons(Z) + j - 1) * inserted(j - 1, Z))


@proof(one_deletion_of_a_chain)
def _by_the_commutator(p: Proof, Z: Term, j: Term) -> None:
    top, below = inserted(j, Z), inserted(j - 1, Z)
    start, step, shorter = p.induction(j, 1)
    start.done(start.definition(top), start.definition(below), start.cite(ladder_commutator, Z))
    back = step.have(equal(raised(inserted(j - 2, Z)), below), step.definition(below))
    step.done(step.definition(top), step.cite(ladder_commutator, below), shorter, back)


def chain_factor(Z: Term, j: Term, i: Term) -> Term:
    k = photons(Z)
    return ladder_eigenvalue(modes(Z), k + j, k + j - i, k)


@statement(where=lambda Z, j, i: (i >= 0, i <= j, is_primitive(Z)))
def deletions_of_a_chain(Z: SectorOperator, j: Integer, i: Integer) -> Assertions:
    r"""For $Z \in \mathcal P_k$, $\mathsf L^i \mathsf R^j Z = \alpha_{k+j,k+j-i;k}\, \mathsf R^{j-i} Z$."""
    return equal(deleted(i, inserted(j, Z)), chain_factor(Z, j, i) * inserted(j - i, Z))


@proof(deletions_of_a_chain)
def _one_deletion_more(p: Proof, Z: Term, j: Term, i: Term) -> None:
    chain = deleted(i, inserted(j, Z))
    start, step, shorter = p.induction(i, 0)
    start.done(start.definition(chain), start.have(equal(chain_factor(Z, j, i), 1)))
    step.done(step.definition(chain), shorter, step.cite(one_deletion_of_a_chain, Z, j - i + 1))


@statement(where=lambda Z, j, i: (j >= 0, i > j, i <= photons(Z) + j, is_primitive(Z)))
def deletions_past_a_chain(Z: SectorOperator, j: Integer, i: Integer) -> Assertions:
    r"""For $Z \in \mathcal P_k$ and $i > j$, $\mathsf L^i \mathsf R^j Z = 0$."""
    return equal(deleted(i, inserted(j, Z)), 0 * Z)


@proof(deletions_past_a_chain)
def _nothing_is_left(p: Proof, Z: Term, j: Term, i: Term) -> None:
    chain = deleted(i, inserted(j, Z))
    start, step, shorter = p.induction(i, j + 1)
    whole = start.cite(deletions_of_a_chain, Z, j, j)
    start.done(start.definition(chain), whole, start.definition(inserted(0, Z)))
    step.done(step.definition(chain), shorter)


@statement(where=lambda X: photons(X) >= 1)
def one_deletion(X: SectorOperator) -> Assertions:
    r"""$\mathsf L^1 = \mathsf L$."""
    return equal(deleted(1, X), lowered(X))


@proof(one_deletion)
def _twice_by_definition(p: Proof, X: Term) -> None:
    p.done([p.definition(deleted(j, X)) for j in (1, 0)])


@statement(where=lambda X: photons(X) >= 1)
def one_round_trip(X: SectorOperator) -> Assertions:
    r"""$\mathsf D_{n,n-1} = \mathsf{RL}$."""
    return equal(down_up(X, photons(X) - 1), raised(lowered(X)))


@proof(one_round_trip)
def _down_then_up(p: Proof, X: Term) -> None:
    p.done([p.definition(inserted(j, deleted(1, X))) for j in (1, 0)], p.cite(one_deletion, X))


@statement(where=lambda j: j >= 0)
def insertion_commutes_with_i(X: SectorOperator, j: Integer) -> Assertions:
    r"""$\mathsf R^j(iX) = i\, \mathsf R^j(X)$."""
    return equal(inserted(j, turned(X)), times_i(inserted(j, X)))


@proof(insertion_commutes_with_i)
def _at_each_insertion(p: Proof, X: Term, j: Term) -> None:
    p.know(p.definition(turned(X)))
    _by_recursion(p, j, inserted(j, turned(X)), inserted(j, X))


@statement()
def round_trips_pair_off(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$\langle \mathsf{RL} X, Y\rangle = \langle \mathsf L X, \mathsf L Y\rangle$."""
    return equal(inner(raised(lowered(X)), Y), inner(lowered(X), lowered(Y)))


@proof(round_trips_pair_off)
def _by_adjointness(p: Proof) -> None:
    p.done()


followed_on(COMBINATIONS.extended(j=lambda n: range(n + 1)), deletion_is_linear, insertion_is_linear)
