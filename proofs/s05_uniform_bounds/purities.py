"""Reduced purities, and the envelope that they put on Λ for every state."""

import functools

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.formulas.envelopes import endpoint_envelope, envelope
from exactgbs.reference.operators import Operator, lowered
from exactgbs.reference.states import purity
from exactgbs.symbolic.notation import factorial

from ..examples import STATES, density, state_component, true_weight

LEVELS = STATES.extended(l=lambda n: range(n + 1))


@functools.cache
def state_purity(m: int, n: int, state: str, l: int) -> Real:
    return purity(density(m, n, state), l)


@functools.cache
def lowered_state(m: int, n: int, state: str, l: int) -> Operator:
    return lowered(density(m, n, state), l)


@claim("eq:RDM-purity", over=LEVELS, uses=["eq:LR-maps"])
def reduced_states_are_normalized(m: int, n: int, state: str, l: int) -> Relations:
    r"""$\frac{\ell!}{n!} L_{n\to\ell}\rho$ has trace one, and its purity $\tau_\ell$ is at most one."""
    yield equal(lowered_state(m, n, state, l).trace() * factorial(l) / factorial(n), 1)
    yield at_most(state_purity(m, n, state, l), 1)


@claim("eq:lowered-purity", over=LEVELS, uses=["eq:RDM-purity"])
def lowered_purity(m: int, n: int, state: str, l: int) -> Asserted:
    r"""$\|L_{n\to\ell}\rho\|^2 = (n!/\ell!)^2\, \tau_\ell$."""
    closed = (factorial(n) / factorial(l)) ** 2 * state_purity(m, n, state, l)
    return equal(lowered_state(m, n, state, l).norm2(), closed)


@claim("eq:lowered-triangular", over=LEVELS, uses=["eq:alpha-eigenvalue", "eq:operator-decomposition"])
def lowered_norm_is_triangular(m: int, n: int, state: str, l: int) -> Asserted:
    r"""$\|L_{n\to\ell}\rho\|^2 = \sum_{j \le \ell} \alpha_{n,\ell;j} \|\rho_{n,j}\|^2$."""
    terms = [ladder_eigenvalue(m, n, l, j) * state_component(m, n, state, j).norm2() for j in range(l + 1)]
    return equal(lowered_state(m, n, state, l).norm2(), sum(terms))


@claim(
    "eq:multilevel-envelope",
    "lem:multilevel-envelope",
    over=LEVELS.extended(k=lambda l: range(l + 1)),
    uses=["eq:lowered-triangular", "eq:lowered-purity", "eq:envelope-E", "eq:Lambda-definition"],
    survivors={
        "state_purity(m, n, state, l) → envelope": "the variant is also true: it is the outer inequality",
        "inside envelope, a factor dropped": "D/d is left: the envelope at l = n, and true on this grid",
    },
)
def multilevel_envelope(m: int, n: int, state: str, l: int, k: int) -> Relations:
    r"""$\Lambda_{\rho,n,k} \le E_{m,n}(k,\ell)\,\tau_\ell \le E_{m,n}(k,\ell)$ for $k \le \ell \le n$."""
    middle = envelope(m, n, k, l) * state_purity(m, n, state, l)
    yield at_most(true_weight(m, n, state, k), middle, trivial=1)
    yield at_most(middle, envelope(m, n, k, l))


@claim(
    "eq:endpoint-envelope", over=STATES.extended(k=lambda n: range(n + 1)), uses=["eq:multilevel-envelope"]
)
def endpoint_envelope_bounds_every_state(m: int, n: int, state: str, k: int) -> Asserted:
    r"""$\Lambda_{\rho,n,k} \le \frac{n(n-1)\cdots(n-k+1)}{(m+n)_k} \frac{(m+k-1)_k}{(m-1)_k}$."""
    return at_most(true_weight(m, n, state, k), endpoint_envelope(m, n, k), trivial=1)


DEFINITIONS = [
    definition(
        "eq:envelope-E",
        says=r"$E_{m,n}(k,\ell) = \frac{D_{m,n}}{d_{m,k}}"
        r" \frac{(n!)^2 (\ell-k)!}{(\ell!)^2 (n-k)!\, (m+\ell+k)_{n-\ell}}$.",
        by=envelope,
    )
]
