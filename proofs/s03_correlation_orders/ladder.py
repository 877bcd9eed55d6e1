"""The maps L and R, and what D_{n,l} does to each module. V_{n,k} holds the R_{k→n}(Z) with Z primitive."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.ladder import (
    deleted,
    down_up,
    inserted,
    is_combination,
    is_primitive,
    raised_to,
    same_sector,
)
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import Network
from exactgbs.symbolic.notation import (
    Assertions,
    cases,
    imaginary_inner,
    inner,
    lowered,
    modes,
    photons,
    raised,
)
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


def acts_on(U: Term, X: Term) -> Term:
    return equation(modes(U), modes(X))


@statement(
    "eq:conjugation-action", where=lambda U, X, a, Y, b, Z: (acts_on(U, X), *is_combination(X, a, Y, b, Z))
)
def conjugation_is_linear(
    U: Network, X: SectorOperator, a: RealNumber, Y: SectorOperator, b: RealNumber, Z: SectorOperator
) -> Assertions:
    r"""$X \mapsto U_n X U_n^\dagger$ is linear: here $X = aY + bZ$."""
    return equal(rotated(U, X), a * rotated(U, Y) + b * rotated(U, Z))


@statement("eq:conjugation-action", where=lambda U, X, Y: (acts_on(U, X), *same_sector(X, Y)))
def conjugation_is_unitary(U: Network, X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$X \mapsto U_n X U_n^\dagger$ keeps inner products."""
    return equal(inner(rotated(U, X), rotated(U, Y)), inner(X, Y))


@statement("eq:LR-maps")
def ladder_maps_are_adjoint(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$\langle \mathsf R Y, X\rangle = \langle Y, \mathsf L X\rangle$, as complex numbers."""
    return [equal(part(raised(Y), X), part(Y, lowered(X))) for part in (inner, imaginary_inner)]


@statement("eq:LR-maps", where=lambda U, X: (acts_on(U, X), photons(X) >= 1))
def deletion_is_equivariant(U: Network, X: SectorOperator) -> Assertions:
    r"""$\mathsf L$ commutes with conjugation by an interferometer."""
    return equal(lowered(rotated(U, X)), rotated(U, deleted(1, X)))


@statement("eq:LR-maps", where=lambda U, Y: acts_on(U, Y))
def insertion_is_equivariant(U: Network, Y: SectorOperator) -> Assertions:
    r"""$\mathsf R$ commutes with conjugation by an interferometer."""
    return equal(rotated(U, inserted(1, Y)), raised(rotated(U, Y)))


@statement("eq:LR-commutator")
def ladder_commutator(X: SectorOperator) -> Assertions:
    r"""$\mathsf{LR}(X) - \mathsf{RL}(X) = (m+2q)X$ for any $X$ on $q$ photons in $m$ modes."""
    return equal(lowered(raised(X)) - raised(lowered(X)), (modes(X) + 2 * photons(X)) * X)


def is_level_of_module(Z: Term, n: Term, l: Term) -> tuple[Term, ...]:
    return photons(Z) <= n, l >= 0, l <= n, is_primitive(Z)


@statement("eq:alpha-eigenvalue", where=is_level_of_module)
def down_up_is_scalar_on_each_module(Z: SectorOperator, n: Integer, l: Integer) -> Assertions:
    r"""On $\mathcal V_{n,k}$, $\mathsf D_{n,\ell}$ is $\alpha_{n,\ell;k}$ if $k \le \ell$, and else zero."""
    m, k, X = modes(Z), photons(Z), raised_to(Z, n)
    return equal(down_up(X, l), cases(k <= l, ladder_eigenvalue(m, n, l, k), 0) * X)
