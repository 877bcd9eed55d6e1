"""Diagonal operators, the Pólya chain, and the bridge between them."""

import math

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern, shifted, subpatterns
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import hahn_dimension, hahn_eigenvalue, sector_dimension
from exactgbs.reference.examples import SEED, random_function
from exactgbs.reference.hahn import applied, hahn_component, hahn_projector, mean_square, polya_chain
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import component, module_basis
from exactgbs.reference.operators import diagonal_operator, down_up, lowered, raised, sector, unit
from exactgbs.reference.symmetry import coordinates

from ..examples import OCCUPIED_SECTORS, ORDERS, SECTORS

DEFINITIONS = [
    definition(
        "eq:composition-law",
        "eq:function-L2-norm",
        says=r"$\Phi_{m,n}$ holds the patterns of $n$ photons, $\nu$ is uniform on it, and $\|f\|^2$"
        r" is the mean of $|f|^2$ under $\nu$.",
        by=(sector, mean_square),
    ),
    definition(
        "eq:diagonal-embedding",
        "eq:sector-readout-component",
        says=r"$O_{f,n} = \sum_s f(s) |s\rangle\langle s|$, and $O_{f,n,k}$ is the same for the"
        r" Hahn component $f_{n,k}$.",
        by=(diagonal_operator, hahn_component),
    ),
]


def indicators(m: int, n: int) -> list[dict[Pattern, Complex]]:
    """A basis of all functions on the sector."""
    return [{y: Complex(int(y == s)) for y in sector(m, n)} for s in sector(m, n)]


@claim("eq:diagonal-isometry", over=SECTORS, uses=["eq:diagonal-embedding", "eq:function-L2-norm"])
def diagonal_isometry(m: int, n: int) -> Asserted:
    r"""$\|O_{f,n}\|_{HS}^2 = D_{m,n} \|f_n\|^2$ for a complex $f$."""
    f = random_function(m, n, SEED, real=False)
    O_f = diagonal_operator(f)
    return equal((O_f.adjoint() @ O_f).trace(), sector_dimension(m, n) * mean_square(f))


@claim(
    "eq:Polya-chain",
    over=OCCUPIED_SECTORS,
    wrong=[("[1] * size", "[n] * size"), ("chain.transpose()", "chain @ chain")],
)
def polya_chain_is_reversible(m: int, n: int) -> Relations:
    r"""The rows of $T_{m,n}$ sum to one, and it is symmetric, so reversible under $\nu$."""
    chain, size = polya_chain(m, n), len(sector(m, n))
    yield equal([sum(row) for row in chain.rows()], [1] * size)
    yield equal(chain, chain.transpose())


@claim(
    "eq:Hahn-eigenvalue", over=OCCUPIED_SECTORS.extended(k=lambda n: range(n + 1)), uses=["eq:Polya-chain"]
)
def hahn_spaces_are_eigenspaces(m: int, n: int, k: int) -> Relations:
    r"""On the orthogonal polynomials of degree $k$, which have dimension $\binom{m+k-2}{k}$, the chain has
    the eigenvalue $1 - \frac{k(m+k-1)}{n(m+n-1)}$."""
    space = hahn_projector(m, n, k)
    yield equal(polya_chain(m, n) @ space, space * hahn_eigenvalue(m, n, k))
    yield equal(space.trace(), hahn_dimension(m, k))


@claim(
    "eq:Hahn-bridge",
    "prop:Hahn-bridge",
    over=ORDERS,
    uses=["eq:LR-Polya", "eq:Hahn-eigenvalue", "eq:alpha-eigenvalue"],
    part={"prop:Hahn-bridge": "the span of the low orders"},
    rest_by=["low-orders-are-factorial-monomials"],
)
def hahn_bridge(m: int, n: int, k: int) -> Relations:
    r"""$Q_{n,k}(O_{f,n}) = O_{f,n,k}$ for a basis of functions $f$, hence for all."""
    for f in indicators(m, n):
        yield equal(component(diagonal_operator(f), k), diagonal_operator(hahn_component(f, k)))


@claim(
    "eq:factorial-monomial-span",
    "prop:Hahn-bridge",
    over=SECTORS.extended(K=lambda n: range(n + 1)),
    uses=["eq:Hahn-bridge", "eq:monomial-irrep-correspondence"],
    wrong=[("range(K + 1)", "range(K)")],
    part={"prop:Hahn-bridge": "the projection of a diagonal operator"},
)
def low_orders_are_factorial_monomials(m: int, n: int, K: int) -> Asserted:
    r"""The diagonals of the operators of order at most $K$ span the same functions as the products of falling
    factorials $\prod_i s_i (s_i - 1) \cdots (s_i - r_i + 1)$ with $|r| \le K$."""
    basis = sector(m, n)
    diagonals = [coordinates(X.diagonal(), m, n) for k in range(K + 1) for X in module_basis(m, n, k)]
    products = [[fmpq(math.prod(map(math.perm, s, r))) for s in basis] for r in subpatterns((K,) * m, K)]
    both = rank(diagonals + products)
    return equal([rank(diagonals), rank(products)], [both, both])


@claim("eq:diagonal-LR", over=OCCUPIED_SECTORS, uses=["eq:LR-maps"])
def ladder_maps_on_the_diagonal(m: int, n: int) -> Relations:
    r"""$L$ takes $|s\rangle\langle s|$ to $\sum_j s_j |s-e_j\rangle\langle s-e_j|$, and $R$ takes it to
    $\sum_i (s_i+1) |s+e_i\rangle\langle s+e_i|$."""
    for s in sector(m, n):
        down = diagonal_operator({shifted(s, j, -1): s[j] for j in range(m) if s[j]})
        up = diagonal_operator({shifted(s, i, 1): s[i] + 1 for i in range(m)})
        yield equal([lowered(unit(s, s), n - 1), raised(unit(s, s), n + 1)], [down, up])


@claim("eq:LR-Polya", over=OCCUPIED_SECTORS, uses=["eq:diagonal-LR", "eq:Polya-chain"])
def down_up_is_the_polya_chain(m: int, n: int) -> Relations:
    r"""$RL(O_f) = n(m+n-1)\, O_{Tf}$ for a basis of functions $f$."""
    for f in indicators(m, n):
        stepped = diagonal_operator(applied(polya_chain(m, n), f))
        yield equal(down_up(diagonal_operator(f), n - 1), stepped * (n * (m + n - 1)))
