"""The two-frame identity."""

import functools

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.formulas.envelopes import probe_factor
from exactgbs.reference.examples import density
from exactgbs.reference.fock import create_along
from exactgbs.reference.operators import Operator, raised, representation
from exactgbs.reference.states import condensate_element, reduced_state
from exactgbs.reference.symmetry import probe
from exactgbs.symbolic.notation import factorial

from ..examples import (
    STATES,
    fixed_frame,
    haar,
    rotated_state,
    sizes,
    state_component,
)

DEFINITIONS = [
    definition(
        "eq:k-condensate",
        says=r"$|u;k\rangle = (\sum_j u_j a_j^\dagger)^k |0\rangle / \sqrt{k!}$.",
        by=(create_along, condensate_element),
    ),
    definition("eq:A-mnk", says=r"$A_{m,n,k} = D_{m,n} (n-k)! / (m+2k)_{n-k}$.", by=probe_factor),
]


def raised_probe(m: int, n: int, k: int) -> Operator:
    """X_{n,k}."""
    return raised(probe(m, k), n)


@functools.cache
def probe_mean_square(m: int, n: int, state: str, k: int) -> Complex:
    """E |⟨X_{n,k}, U ρ U†⟩|² over U(m), by integration. Phases on the rows only turn the overlap's phase."""
    U = representation(haar(m).rows, n)
    overlap = (raised_probe(m, n, k) @ U).inner(U @ density(m, n, state))
    return haar(m).covariance(overlap, overlap)


@claim(
    "eq:probe-Schur",
    over=Grid(**sizes({2: 3, 3: 2}, {2: 6, 3: 2}), state=("mixed", "fock"), k=lambda n: range(n + 1)),
    uses=["eq:Schur-four-vector"],
)
def probe_second_moment(m: int, n: int, state: str, k: int) -> Asserted:
    r"""$\mathbb{E}_U |\langle X_{n,k}, U\rho U^\dagger\rangle|^2 = \|X_{n,k}\|^2 \|\rho_{n,k}\|^2 /
    d_{m,k}$."""
    closed = raised_probe(m, n, k).norm2() * state_component(m, n, state, k).norm2() / module_dimension(m, k)
    return equal(probe_mean_square(m, n, state, k), closed)


@claim(
    "eq:probe-RDM",
    over=STATES.extended(k=lambda n: range(n + 1)),
    uses=["eq:LR-maps", "eq:RDM-purity"],
    wrong=[("fixed_frame(m)", "fixed_frame(m)[::-1]")],
)
def probe_reads_the_reduced_state(m: int, n: int, state: str, k: int) -> Asserted:
    r"""$\langle X_{n,k}, U\rho U^\dagger\rangle = \frac{n!}{k!} \langle u;k|\gamma^{(k)}|v;k\rangle$ for
    $u = U^\dagger e_1$ and $v = U^\dagger e_2$."""
    u, v = fixed_frame(m)
    element = condensate_element(reduced_state(density(m, n, state), k), u, v)
    return equal(
        raised_probe(m, n, k).inner(rotated_state(m, n, state)), element * factorial(n) / factorial(k)
    )
