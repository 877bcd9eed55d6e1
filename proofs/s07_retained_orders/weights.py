"""The paper's algorithm for the weights, step by step against operators."""

import functools
import math

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import Pattern, multi_factorial
from exactgbs.checking.claims import Asserted, Relations, argued, claim, definition
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import chain_norm, ladder_eigenvalue
from exactgbs.formulas.pairs import pair_weight
from exactgbs.optics import literal as algorithm
from exactgbs.reference.contributions import rotated_diagonal
from exactgbs.reference.examples import amplitudes, density
from exactgbs.reference.operators import Operator, diagonal_operator, down_up, representation, sector
from exactgbs.reference.states import pair_vector, reduced_state
from exactgbs.symbolic.notation import factorial, sqrt

from ..examples import (
    SECTORS,
    SQUEEZED,
    SQUEEZED_ORDERS,
    literal,
    literal_weights,
    rotated_state,
    squeezing,
    true_pattern_weights,
    unitary,
)

DEFINITIONS = [
    definition(
        "eq:F-uv",
        says=r"$F_{u,v}(z) = \sum_\delta \psi(u+\delta)\,\overline{\psi(v+\delta)}"
        r" \sqrt{\binom{u+\delta}{\delta}\binom{v+\delta}{\delta}}\, z^\delta$.",
        by=algorithm.deletion_series,
    ),
    definition(
        "eq:wNk", says=r"$w_{N,k}(s;U) = \langle s| U \rho_{2N,k} U^\dagger |s\rangle$.", by=rotated_diagonal
    ),
]


@claim(
    "eq:single-mode-amplitude",
    over=SQUEEZED,
    uses=["eq:sector-state-supp"],
    survivors={"inside pair_weight, a factor dropped": "the factor is x^q, and here x = 1"},
)
def amplitudes_factor_over_modes(m: int, N: int, profile: str) -> Asserted:
    r"""$\sqrt{Z_N}\,\langle s|\Omega_N\rangle = \prod_j \psi_j(s_j)$, where
    $\psi_j(2q) = t_j^q \sqrt{(1/2)_q / q!}$ and odd counts give zero."""
    t = amplitudes(m, profile)
    closed = {
        tuple(2 * count for count in q): math.prod(
            t[j] ** q[j] * sqrt(pair_weight(1, q[j]) / factorial(2 * q[j])) for j in range(m)
        )
        for q in sector(m, N)
    }
    return equal(pair_vector(t, N), closed)


RUNNING_TIME = argued(
    "lem:RDM-DP",
    says=r"At fixed $k$, the whole reduced state of a sector that is not rare costs polynomially many bit"
    r" operations in $m$ and $N$.",
    reason="Running time. Each of the D² entries is a product of m series, cut at degree 2N, over a Z_N that"
    " is not small. The formula itself is checked.",
    uses=["eq:RDM-DP", "eq:ZN-lower-bound"],
    part="the formula",
    rest_by=["dynamic-program-gives-the-reduced-state"],
)


@claim(
    "eq:RDM-DP",
    "lem:RDM-DP",
    over=SQUEEZED_ORDERS,
    uses=["eq:RDM-deletion-sum", "eq:single-mode-amplitude", "eq:F-uv"],
    wrong=[("Operator(m, k, entries)", "Operator(m, k, {i: z.conjugate() for i, z in entries.items()})")],
    part={"lem:RDM-DP": "the running time"},
)
def dynamic_program_gives_the_reduced_state(m: int, N: int, profile: str, k: int) -> Asserted:
    r"""$\langle u|\gamma_N^{(k)}|v\rangle = [z^{2N-k}] \prod_j F_{u_j,v_j}(z) / (\binom{2N}{k} Z_N)$."""
    entries = algorithm.reduced_state(squeezing(m, profile), N, k, EXACT)
    return equal(reduced_state(density(m, 2 * N, profile), k), Operator(m, k, entries))


@claim("eq:permanent-matrix-elements", over=SECTORS, wrong=[("permanents[r, u]", "permanents[u, r]")])
def matrix_elements_are_permanents(m: int, n: int) -> Asserted:
    r"""$\langle r|U_n|u\rangle = \operatorname{Per} U[r,u] / \sqrt{r!\,u!}$."""
    permanents, basis = algorithm.Permanents(unitary(m)), sector(m, n)
    closed = {(r, u): permanents[r, u] / multi_factorial(r) for r in basis for u in basis}
    return equal(representation(unitary(m), n), Operator(m, n, closed))


@functools.cache
def lifted_values(m: int, N: int, profile: str) -> dict[Pattern, list[Real]]:
    return {s: literal(m, N, profile).lifted(s) for s in sector(m, 2 * N)}


@claim(
    "eq:bNk",
    over=SQUEEZED,
    uses=["eq:iterated-reinsertion-diagonal", "eq:RDM-DP", "eq:permanent-matrix-elements"],
    wrong=[("down_up(state, k)", "down_up(state, max(k - 1, 0))")],
)
def lifted_diagonal(m: int, N: int, profile: str) -> Asserted:
    r"""The diagonal of $D_{n,k}(U\rho U^\dagger)$ is $b_{N,k}(s) = \frac{(n-k)!\,n!}{k!} \sum_{|r| = k}
    \binom{s}{r} \langle r|U\gamma^{(k)}U^\dagger|r\rangle$."""
    # L and R never mix the diagonal with the rest.
    state = diagonal_operator(rotated_state(m, 2 * N, profile).diagonal())
    lifted = [down_up(state, k) for k in range(2 * N + 1)]
    return [equal([X[s, s] for X in lifted], b) for s, b in lifted_values(m, N, profile).items()]


@claim("eq:w-recursion", over=SQUEEZED_ORDERS, uses=["eq:bNk", "eq:alpha-eigenvalue", "eq:wNk"])
def recursion_gives_the_weights(m: int, N: int, profile: str, k: int) -> Relations:
    r"""$w_k = (b_k - \sum_{j<k} \alpha_{n,k;j} w_j) / ((n-k)!\,(m+2k)_{n-k})$ holds for the weights from
    operators, and the algorithm that runs it returns them."""
    n = 2 * N
    for s in sector(m, n):
        w = [true_pattern_weights(m, n, profile, j)[s] for j in range(k + 1)]
        lower = sum(w[j] * ladder_eigenvalue(m, n, k, j) for j in range(k))
        yield equal(w[k], (lifted_values(m, N, profile)[s][k] - lower) / chain_norm(m, n, k))
        yield equal(w[k], literal_weights(m, N, profile)[s][k])
