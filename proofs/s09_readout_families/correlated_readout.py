"""Why the proof does not cover a readout that depends on U."""

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import below, equal
from exactgbs.reference.contributions import contribution, expectation
from exactgbs.reference.modules import component
from exactgbs.reference.operators import conjugated, diagonal_operator

from ..examples import (
    PROFILES,
    SQUEEZED_ORDERS,
    function,
    haar,
    haar_diagonal,
    state_component,
    true_pattern_weights,
    true_probabilities,
    unitary,
)


@claim("eq:U-correlated-readout", over=SQUEEZED_ORDERS, uses=["eq:sector-contributions", "eq:Hahn-bridge"])
def correlated_readout_splits_into_orders(m: int, N: int, profile: str, k: int) -> Asserted:
    r"""For the readout $f_U(s) = P_U(s \mid N)$, the order-$k$ contribution is still $\langle O_{f_U,k},\, U
    \rho_k U^\dagger \rangle$."""
    f = true_probabilities(m, N, profile)
    rotated = conjugated(unitary(m), state_component(m, 2 * N, profile, k))
    weights = true_pattern_weights(m, 2 * N, profile, k)
    return equal(
        contribution({s: Complex(p) for s, p in f.items()}, weights, k),
        component(diagonal_operator(f), k).inner(rotated),
    )


@claim(
    "eq:U-correlated-readout",
    over=Grid(
        m=upto(2, 2, deep=3),
        N=lambda m: (1, 2)[: 4 - m],
        profile=PROFILES[:2],
        k=lambda N: range(1, 2 * N + 1),
    ),
    uses=["eq:Schur-four-vector"],
    part="the contribution's formula",
)
def correlated_readout_breaks_the_separation(m: int, N: int, profile: str, k: int) -> Relations:
    r"""Over Haar-random $U$, an order $k \ge 1$ contributes zero on average for a fixed $f$, but a positive
    amount for $f_U(s) = P_U(s \mid N)$."""
    P, w = haar_diagonal(m, 2 * N, profile), haar_diagonal(m, 2 * N, profile, k)
    yield equal(haar(m).mean(expectation(function(m, 2 * N), w)), 0)
    yield below(0, sum(haar(m).covariance(P[s], w[s]).re for s in P))
