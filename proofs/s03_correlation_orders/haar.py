"""Averages over Haar-random networks, with every integral done exactly."""

import functools

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.reference.examples import random_operator
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.modules import component, order_weight
from exactgbs.reference.operators import Operator, diagonal_operator, representation

from ..examples import (
    STATES,
    function,
    rotated_state,
    true_contribution,
)

DEFINITIONS = [
    definition(
        "eq:Lambda-definition",
        says=r"$\Lambda_{\rho,n,k} = D_{m,n} \|\rho_{n,k}\|_{HS}^2 / d_{m,k}$.",
        by=order_weight,
    )
]


@claim(
    "eq:sector-contributions",
    over=STATES,
    uses=["eq:Hahn-bridge", "eq:operator-decomposition"],
    wrong=[("range(n + 1)", "range(n)")],
)
def orders_add_up_to_the_mean(m: int, n: int, state: str) -> Asserted:
    r"""$\operatorname{Tr}[O_f\, U\rho U^\dagger] = \sum_k \operatorname{Tr}[O_{f,n,k}\, U\rho_{n,k}
    U^\dagger]$."""
    whole = diagonal_operator(function(m, n)).inner(rotated_state(m, n, state))
    return equal(whole, sum(true_contribution(m, n, state, k) for k in range(n + 1)))


@functools.cache
def matrix_coefficient(m: int, n: int, k: int, seed: int) -> tuple[Operator, Operator, Complex]:
    """X and Y in V_{n,k}, and ⟨X, U Y U†⟩ as a polynomial in U."""
    X, Y = (component(random_operator(m, n, 2 * seed + i), k) for i in (0, 1))
    U = representation(full_haar(m).rows, n)
    return X, Y, full_haar(m).reduced((X @ U).inner(U @ Y))


full_haar = functools.cache(HaarMatrix)


@claim(
    "eq:Schur-four-vector",
    over=Grid(
        m=(2, 3),
        n=lambda m: upto(0, 2, deep=4) if m == 2 else (0, 1),
        k=lambda n: range(n + 1),
        l=lambda n: range(n + 1),
    ),
    uses=["eq:operator-decomposition", "eq:module-dimension"],
    wrong=[("Y2.inner(Y)", "Y.inner(Y2)")],
)
def schur_orthogonality(m: int, n: int, k: int, l: int) -> Asserted:
    r"""For $X, Y \in V_{n,k}$ and $X', Y' \in V_{n,\ell}$, the Haar mean of
    $\langle X, UYU^\dagger\rangle \overline{\langle X', UY'U^\dagger\rangle}$ is
    $\delta_{k\ell} \langle X, X'\rangle \langle Y', Y\rangle / d_{m,k}$."""
    (X, Y, first), (X2, Y2, second) = matrix_coefficient(m, n, k, 0), matrix_coefficient(m, n, l, 1)
    closed = X.inner(X2) * Y2.inner(Y) / module_dimension(m, k) if k == l else 0
    return equal(full_haar(m).covariance(first, second), closed)
