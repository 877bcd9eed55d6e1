"""The closed forms of the dimensions and eigenvalues, for all parameters."""

from exactgbs.checking.claims import Relations
from exactgbs.checking.relations import below, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import (
    hahn_dimension,
    hahn_eigenvalue,
    ladder_eigenvalue,
    sector_dimension,
)
from exactgbs.symbolic.notation import Value, summation


@provable(
    "eq:Hahn-eigenvalue",
    "prop:Hahn-bridge",
    where=lambda m, n, k: (m >= 2, k >= 0, k < n),
    part=True,
    uses=["eq:alpha-eigenvalue", "eq:LR-Polya"],
)
def hahn_eigenvalue_algebra(m: Value, n: Value, k: Value) -> Relations:
    r"""$\alpha_{n,n-1;k} = n(m+n-1)\theta_{m,n,k}$ and $\theta_{m,n,n} = 0$; the $\theta$ fall strictly with
    $k$, and the multiplicities $\eta_{m,k}$ add up to $D_{m,n}$."""
    yield equal(ladder_eigenvalue(m, n, n - 1, k), n * (m + n - 1) * hahn_eigenvalue(m, n, k))
    yield equal(hahn_eigenvalue(m, n, n), 0)
    yield below(0, hahn_eigenvalue(m, n, k) - hahn_eigenvalue(m, n, k + 1))
    yield equal(summation(lambda j: hahn_dimension(m, j), 0, n), sector_dimension(m, n))
