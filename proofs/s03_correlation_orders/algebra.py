"""The closed forms of the dimensions and eigenvalues, for all parameters."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import below, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import (
    hahn_dimension,
    hahn_eigenvalue,
    ladder_eigenvalue,
    module_dimension,
    sector_dimension,
)
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import Value, lowered, modes, photons, product, raised, summation


@provable("eq:Dmn", where=lambda m, n: (m >= 1, n >= 0), part=True)
def sector_dimension_algebra(m: Value, n: Value) -> Relations:
    r"""$D_{m,n}$ obeys the recursion that counts patterns: $D_{1,n} = 1$ and
    $D_{m+1,n} = \sum_{j\le n} D_{m,j}$."""
    yield equal(sector_dimension(1, n), 1)
    yield equal(summation(lambda j: sector_dimension(m, j), 0, n), sector_dimension(m + 1, n))


@provable("eq:module-dimension", where=lambda m, k: (m >= 2, k >= 0), part=True, uses=["eq:Dmn"])
def module_dimension_algebra(m: Value, k: Value) -> Asserted:
    r"""$D_{m,k}^2 - D_{m,k-1}^2 = \frac{m+2k-1}{m-1}\binom{m+k-2}{k}^2$."""
    return equal(sector_dimension(m, k) ** 2 - sector_dimension(m, k - 1) ** 2, module_dimension(m, k))


@provable("eq:operator-decomposition", where=lambda m, n: (m >= 2, n >= 0), part=True, uses=["eq:Dmn"])
def dimensions_add_up_algebra(m: Value, n: Value) -> Asserted:
    r"""The modules' dimensions fill the operator space: $\sum_{k\le n} d_{m,k} = D_{m,n}^2$."""
    return equal(summation(lambda k: module_dimension(m, k), 0, n), sector_dimension(m, n) ** 2)


@provable("eq:LR-commutator", operators="X", part=True, uses=["eq:LR-maps"])
def commutator_algebra(X: Term) -> Asserted:
    r"""Normal ordering gives $\mathsf{LR}(X) - \mathsf{RL}(X) = (m+2q)X$ for any $X$ on $q$ photons in $m$
    modes."""
    return equal(lowered(raised(X)) - raised(lowered(X)), (modes(X) + 2 * photons(X)) * X)


def round_trip(m: Value, q: Value, k: Value) -> Value:
    """The eigenvalue of LR on order k of sector q."""
    return (q - k + 1) * (m + q + k)


@provable(
    "eq:alpha-eigenvalue",
    where=lambda m, k, l, n: (m >= 2, k >= 0, l >= k, n >= l),
    part=True,
    uses=["eq:LR-commutator", "eq:primitive-spaces", "eq:Dnell"],
)
def ladder_eigenvalue_algebra(m: Value, k: Value, l: Value, n: Value) -> Relations:
    r"""By the commutator, $\mathsf{LR}$ on $\mathcal V_{q,k}$ is
    $c_q = \sum_{p=k}^q (m+2p) = (q-k+1)(m+q+k)$, and the product of the $c_q$ for $\ell \le q < n$ is
    $\alpha_{n,\ell;k}$."""
    yield equal(summation(lambda p: m + 2 * p, k, l), round_trip(m, l, k))
    yield equal(product(lambda q: round_trip(m, q, k), l, n - 1), ladder_eigenvalue(m, n, l, k))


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
