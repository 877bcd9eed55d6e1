"""The two-frame identity."""

import functools

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import chain_norm, module_dimension
from exactgbs.formulas.envelopes import probe_factor, simplified_probe_factor
from exactgbs.reference.examples import density
from exactgbs.reference.fock import create_along
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.modules import component
from exactgbs.reference.operators import Operator, raised, representation
from exactgbs.reference.states import condensate_element, reduced_state
from exactgbs.reference.symmetry import probe
from exactgbs.symbolic.notation import binomial, factorial

from ..examples import (
    ORDERS,
    STATES,
    fixed_frame,
    haar,
    rotated_state,
    sizes,
    state_component,
    states,
    true_weight,
)

FRAME_ORDERS = Grid(
    **sizes({2: 4, 3: 2}, {2: 6, 3: 4, 4: 2}),
    state=states("mixed", "fock"),
    k=lambda n: range(n + 1),
    where=lambda m, k, state: m == 2 or (k <= 5 - m and state not in ("repeated", "vacuum-mode")),
)

DEFINITIONS = [
    definition(
        "eq:k-condensate",
        says=r"$|u;k\rangle = (\sum_j u_j a_j^\dagger)^k |0\rangle / \sqrt{k!}$.",
        by=(create_along, condensate_element),
    ),
    definition("eq:A-mnk", says=r"$A_{m,n,k} = D_{m,n} (n-k)! / (m+2k)_{n-k}$.", by=probe_factor),
]


@functools.cache
def frame_mean_square(m: int, n: int, state: str, k: int) -> Complex:
    """E |⟨u;k| γ^(k) |v;k⟩|² over Haar two-frames, by integration."""
    frame = HaarMatrix(m, columns=2)
    element = condensate_element(reduced_state(density(m, n, state), k), frame.column(0), frame.column(1))
    return frame.covariance(element, element)


def raised_probe(m: int, n: int, k: int) -> Operator:
    """X_{n,k}."""
    return raised(probe(m, k), n)


@claim(
    "eq:primitive-probe",
    "lem:primitive-probe",
    over=FRAME_ORDERS,
    uses=["eq:primitive-chain-norm", "eq:probe-Schur", "eq:probe-RDM", "eq:A-mnk"],
)
def two_frame_identity(m: int, n: int, state: str, k: int) -> Relations:
    r"""$\Lambda_{\rho,n,k} = A_{m,n,k}\, \mathbb{E}_{u\perp v} |\binom{n}{k} \langle
    u;k|\gamma^{(k)}|v;k\rangle|^2$, with the mean integrated exactly. For $2k \le n$, $A_{m,n,k}$
    has its simplified form."""
    closed = frame_mean_square(m, n, state, k) * probe_factor(m, n, k) * binomial(n, k) ** 2
    yield equal(true_weight(m, n, state, k), closed)
    if 2 * k <= n:
        yield equal(probe_factor(m, n, k), simplified_probe_factor(m, n, k))


@claim("eq:primitive-chain-norm", over=ORDERS, uses=["eq:LR-commutator"])
def raised_probe_norm(m: int, n: int, k: int) -> Relations:
    r"""$|k e_1\rangle\langle k e_2|$, raised to $n$ photons, lies in $V_{n,k}$ and has squared norm
    $(n-k)!\,(m+2k)_{n-k}$."""
    X = raised_probe(m, n, k)
    yield equal(component(X, k), X)
    yield equal(X.norm2(), chain_norm(m, n, k))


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
