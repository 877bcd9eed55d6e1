"""Averages over Haar-random networks, with every integral done exactly."""

import functools

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.reference.contributions import contribution, expectation
from exactgbs.reference.examples import amplitudes, random_operator
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.hahn import hahn_component, mean_square
from exactgbs.reference.modules import component, order_weight
from exactgbs.reference.operators import Operator, diagonal_operator, representation, sector
from exactgbs.reference.states import output_probabilities

from ..examples import (
    HAAR_STATES,
    STATES,
    function,
    haar,
    haar_diagonal,
    rotated_state,
    true_contribution,
    true_weight,
)

DEFINITIONS = [
    definition(
        "eq:Lambda-definition",
        says=r"$\Lambda_{\rho,n,k} = D_{m,n} \|\rho_{n,k}\|_{HS}^2 / d_{m,k}$.",
        by=order_weight,
    )
]


@functools.cache
def mean_square_error(m: int, n: int, state: str, K: int) -> Complex:
    """E_U |μ − μ^(≤K)|², by integration."""
    f = function(m, n)
    error = expectation(f, haar_diagonal(m, n, state))
    for k in range(min(K, n) + 1):
        error -= contribution(f, haar_diagonal(m, n, state, k), k)
    return haar(m).covariance(error, error)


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


@claim(
    "eq:exact-Schur-identity",
    "thm:Schur-identity",
    "eq:schur-identity",
    over=HAAR_STATES.extended(K=lambda n: range(n + 1)),
    uses=["eq:Schur-four-vector", "prop:Hahn-bridge", "eq:diagonal-isometry", "eq:Lambda-definition"],
    wrong=[("range(K + 1, n + 1)", "range(K, n + 1)")],
    part=dict.fromkeys(("thm:Schur-identity", "eq:schur-identity"), "the bound by the largest weight"),
    rest_by=["truncation-is-below-the-largest-weight"],
)
def schur_identity(m: int, n: int, state: str, K: int) -> Asserted:
    r"""$\mathbb{E}_U |\mu - \mu^{(\le K)}|^2 = \sum_{k > K} \Lambda_k \|f_{n,k}\|^2$, with the left side
    integrated exactly over $U(m)$."""
    f = function(m, n)
    terms = [true_weight(m, n, state, k) * mean_square(hahn_component(f, k)) for k in range(K + 1, n + 1)]
    return equal(mean_square_error(m, n, state, K), sum(terms))


@functools.cache
def parity_second_moment(N: int) -> Complex:
    """E_U μ² of the parity of one mode among three, by integration."""
    law = output_probabilities(amplitudes(3, "phases"), haar(3).rows, N)
    mean = Complex(sum(p * (-1) ** s[0] for s, p in law.items()))
    return haar(3).covariance(mean, mean)


@claim(
    "eq:exact-Schur-identity",
    "thm:Schur-identity",
    over=Grid(N=(1, 2)),
    wrong=[("range(2 * N + 1)", "range(2 * N)")],
    part="the truncation at K",
)
def schur_identity_for_a_parity(N: int) -> Asserted:
    r"""For three squeezed modes and $f = (-1)^{s_1}$, $\mathbb{E}_U\, \mu^2 = \sum_k \Lambda_k
    \|f_{n,k}\|^2$."""
    f = {s: Complex(1 - 2 * (s[0] % 2)) for s in sector(3, 2 * N)}
    terms = [true_weight(3, 2 * N, "phases", k) * mean_square(hahn_component(f, k)) for k in range(2 * N + 1)]
    return equal(parity_second_moment(N), sum(terms))


@claim(
    "eq:uniform-readout-reduction",
    "thm:Schur-identity",
    "eq:schur-identity",
    over=HAAR_STATES.extended(K=lambda n: range(n + 1)),
    uses=["eq:exact-Schur-identity"],
    wrong=[("max", "min")],
    part=dict.fromkeys(("thm:Schur-identity", "eq:schur-identity"), "the identity"),
)
def truncation_is_below_the_largest_weight(m: int, n: int, state: str, K: int) -> Asserted:
    r"""For $|f| \le 1$, $\mathbb{E}_U |\mu - \mu^{(\le K)}|^2 \le \max_{k > K} \Lambda_k$, and zero if $K \ge
    n$."""
    largest = max((true_weight(m, n, state, k) for k in range(K + 1, n + 1)), default=0)
    return at_most(mean_square_error(m, n, state, K).re, largest, trivial=1)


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
