"""Reduced purities, and the envelope that they put on Λ for every state."""

from exactgbs.checking.claims import definition
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.formulas.envelopes import endpoint_envelope, envelope
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import State
from exactgbs.quantities.orders import Lambda, component, is_order, lowered_to, reduced_state, tau
from exactgbs.symbolic.notation import (
    Assertions,
    factorial,
    is_state,
    modes,
    photons,
    squared_norm,
    summation,
)
from exactgbs.symbolic.sorts import Integer


def is_level(rho: Term, l: Term) -> tuple[Term, ...]:
    return l >= 0, l <= photons(rho)


@statement("eq:RDM-purity", where=is_level)
def purity_at_most_one(rho: State, l: Integer) -> Assertions:
    r"""The purity $\tau_\ell$ of the reduced state of $\ell$ photons is at most one, and $\tau_0 = 1$."""
    return tau(rho, l) <= 1, equal(tau(rho, 0), 1)


@statement("eq:RDM-purity", where=is_level)
def reduced_states_are_normalized(rho: State, l: Integer) -> Assertions:
    r"""$\frac{\ell!}{n!} \mathsf L_{n\to\ell}\rho$ is positive semidefinite and has trace one."""
    return equal(is_state(reduced_state(rho, l)), 1)


@statement("eq:lowered-purity", where=is_level)
def lowered_purity(rho: State, l: Integer) -> Assertions:
    r"""Deleting all but $\ell$ photons leaves the squared norm $(n!/\ell!)^2\,\tau_\ell$."""
    return equal(
        squared_norm(lowered_to(rho, l)), (factorial(photons(rho)) / factorial(l)) ** 2 * tau(rho, l)
    )


@statement("eq:lowered-triangular", where=lambda rho, l: is_order(rho, l))
def lowered_norm_is_triangular(rho: State, l: Integer) -> Assertions:
    r"""That squared norm is a sum over the orders up to $\ell$."""
    m, n = modes(rho), photons(rho)
    orders = summation(lambda j: ladder_eigenvalue(m, n, l, j) * squared_norm(component(rho, j)), 0, l)
    return equal(squared_norm(lowered_to(rho, l)), orders)


@statement(
    "eq:multilevel-envelope",
    "lem:multilevel-envelope",
    where=lambda rho, k, l: (modes(rho) >= 2, k >= 0, k <= l, l <= photons(rho)),
)
def multilevel_envelope(rho: State, k: Integer, l: Integer) -> Assertions:
    r"""Each level $\ell \ge k$ bounds the weight of order $k$, through its purity and without it."""
    E = envelope(modes(rho), photons(rho), k, l)
    return Lambda(rho, k) <= E * tau(rho, l), E * tau(rho, l) <= E


@statement("eq:endpoint-envelope", where=lambda rho, k: is_order(rho, k))
def endpoint_bound(rho: State, k: Integer) -> Assertions:
    r"""At the level $\ell = k$ the envelope is $P_{m,n,k}$."""
    return Lambda(rho, k) <= endpoint_envelope(modes(rho), photons(rho), k)


DEFINITIONS = [
    definition(
        "eq:envelope-E",
        says=r"$E_{m,n}(k,\ell) = \frac{D_{m,n}}{d_{m,k}}"
        r" \frac{(n!)^2 (\ell-k)!}{(\ell!)^2 (n-k)!\, (m+\ell+k)_{n-\ell}}$.",
        by=envelope,
    )
]
