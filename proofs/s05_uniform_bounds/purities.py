"""Reduced purities, and the envelope that they put on Λ for every state."""

import functools

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Relations, claim, definition
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.envelopes import envelope
from exactgbs.reference.examples import density
from exactgbs.reference.operators import Operator, lowered
from exactgbs.reference.states import purity
from exactgbs.symbolic.notation import factorial

from ..examples import STATES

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


DEFINITIONS = [
    definition(
        "eq:envelope-E",
        says=r"$E_{m,n}(k,\ell) = \frac{D_{m,n}}{d_{m,k}}"
        r" \frac{(n!)^2 (\ell-k)!}{(\ell!)^2 (n-k)!\, (m+\ell+k)_{n-\ell}}$.",
        by=envelope,
    )
]
