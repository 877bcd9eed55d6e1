"""Why the proof does not cover a readout that depends on U."""

from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import below, equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import equation
from exactgbs.quantities.means import has_values, order_mean, rotated
from exactgbs.quantities.objects import Network, Readout, State
from exactgbs.quantities.orders import component, is_order
from exactgbs.quantities.readouts import readout_operator
from exactgbs.reference.contributions import expectation
from exactgbs.symbolic.notation import Assertions, inner, modes, photons
from exactgbs.symbolic.sorts import Integer

from ..examples import (
    PROFILES,
    function,
    haar,
    haar_diagonal,
)


@statement(
    "eq:U-correlated-readout",
    where=lambda f, rho, k, U: (*is_order(rho, k), equation(modes(U), modes(rho)), has_values(f)),
)
def correlated_readout_splits_into_orders(f: Readout, rho: State, k: Integer, U: Network) -> Assertions:
    r"""The contribution of order $k$ is $\langle \mathcal Q_{n,k}(O_f),\, U\rho_k U^\dagger\rangle$. This
    holds for each pair of $f$ and $U$, so $f$ may be chosen after $U$."""
    O_k = component(readout_operator(f, modes(rho), photons(rho)), k)
    return equal(order_mean(f, rho, k, U), inner(O_k, rotated(U, component(rho, k))))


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
