"""The maps L and R, and what D_{n,l} does to each module. V_{n,k} holds the R_{k→n}(Z) with Z primitive."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.kernel.terms import Term
from exactgbs.quantities.ladder import down_up, is_primitive, raised_to
from exactgbs.symbolic.notation import Assertions, cases, lowered, modes, photons, raised
from exactgbs.symbolic.sorts import Integer, SectorOperator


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
