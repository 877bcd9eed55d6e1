"""Functions on a sector, and those that the low orders span."""

import math

from flint import fmpq

from exactgbs.arithmetic.patterns import subpatterns
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.relations import equal
from exactgbs.quantities.readouts import hahn_norm, readout_component, readout_operator, uniform_counts
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import module_basis
from exactgbs.reference.operators import sector
from exactgbs.reference.symmetry import coordinates

from ..examples import SECTORS

DEFINITIONS = [
    definition(
        "eq:composition-law",
        "eq:function-L2-norm",
        says=r"$\Phi_{m,n}$ holds the patterns of $n$ photons, $\nu$ is uniform on it, and $\|f\|^2$"
        r" is the mean of $|f|^2$ under $\nu$.",
        by=(uniform_counts, hahn_norm),
    ),
    definition(
        "eq:diagonal-embedding",
        "eq:sector-readout-component",
        says=r"$O_{f,n} = \sum_s f(s) |s\rangle\langle s|$, and $O_{f,n,k}$ is the same for the"
        r" Hahn component $f_{n,k}$.",
        by=(readout_operator, readout_component),
    ),
]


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
