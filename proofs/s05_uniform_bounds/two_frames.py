"""The two-frame identity, and the Gaussian coefficient that enters it."""

import functools

from flint import fmpq_poly

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import (
    chain_norm,
    module_dimension,
)
from exactgbs.formulas.envelopes import probe_factor, wick_coefficient
from exactgbs.formulas.notation import binomial, factorial
from exactgbs.optics.contractions import contractions, wick_polynomial
from exactgbs.optics.sectors import sector_normalizations
from exactgbs.reference.fock import (
    create_along,
)
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.modules import (
    component,
)
from exactgbs.reference.operators import (
    Operator,
    conjugated,
    raised,
    representation,
)
from exactgbs.reference.states import (
    condensate_element,
    reduced_state,
)
from exactgbs.reference.symmetry import (
    probe,
)

from ..examples import (
    ORDERS,
    SQUEEZED_ORDERS,
    STATES,
    density,
    sizes,
    squeezing,
    state_component,
    true_weight,
    unitary,
)

FRAME_ORDERS = Grid(
    **sizes({2: 4, 3: 2}, {2: 6, 3: 4, 4: 2}),
    state=lambda n: ("mixed", "fock", "squeezed")[: 3 - n % 2],
    k=lambda n: range(n + 1),
    where=lambda m, k: m == 2 or k <= 5 - m,
)

DEFINITIONS = [
    definition(
        "eq:k-condensate",
        says=r"$|u;k\rangle = (\sum_j u_j a_j^\dagger)^k |0\rangle / \sqrt{k!}$.",
        by=(create_along, condensate_element),
    ),
    definition("eq:A-mnk", says=r"$A_{m,n,k} = D_{m,n} (n-k)! / (m+2k)_{n-k}$.", by=probe_factor),
    definition(
        "eq:Gaussian-contraction-matrices",
        "eq:three-contractions",
        says=r"With $g_j = 1/(1 - zx_j)$: $\alpha_u = -\sqrt z \sum_j t_j g_j \bar u_j^2$,"
        r" $\beta_v = -\sqrt z \sum_j \bar t_j g_j v_j^2$ and $\gamma_{uv} = z \sum_j x_j g_j \bar u_j v_j$.",
        by=contractions,
    ),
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


def fixed_frame(m: int) -> list[list[Complex]]:
    """(u, v) = U†(e_1, e_2)."""
    return Matrix.of(unitary(m)).conjugate().rows()[:2]


@claim(
    "eq:primitive-probe",
    "lem:primitive-probe",
    over=FRAME_ORDERS,
    uses=["eq:primitive-chain-norm", "eq:probe-Schur", "eq:probe-RDM", "eq:A-mnk"],
)
def two_frame_identity(m: int, n: int, state: str, k: int) -> Asserted:
    r"""$\Lambda_{\rho,n,k} = A_{m,n,k}\, \mathbb{E}_{u\perp v} |\binom{n}{k} \langle
    u;k|\gamma^{(k)}|v;k\rangle|^2$, with the mean integrated exactly."""
    closed = frame_mean_square(m, n, state, k) * probe_factor(m, n, k) * binomial(n, k) ** 2
    return equal(true_weight(m, n, state, k), closed)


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
    haar = HaarMatrix(m, row_phases=False)
    U = representation(haar.rows, n)
    overlap = (raised_probe(m, n, k) @ U).inner(U @ density(m, n, state))
    return haar.covariance(overlap, overlap)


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


@functools.cache
def rotated_state(m: int, n: int, state: str) -> Operator:
    return conjugated(unitary(m), density(m, n, state))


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


def pairings(k: int) -> list[int]:
    """How many perfect matchings of k creators and k annihilators pair 2p creators among themselves."""

    def count(operators: tuple[int, ...], alike: int) -> list[int]:
        if not operators:
            return [alike]
        first, *rest = operators
        return [
            p
            for i, other in enumerate(rest)
            for p in count((*rest[:i], *rest[i + 1 :]), alike + first * other)
        ]

    found = count((1,) * k + (0,) * k, 0)
    return [found.count(p) for p in range(k // 2 + 1)]


@claim("eq:Wick-polynomial", over=Grid(k=upto(0, 5, deep=7)))
def wick_coefficients_count_pairings(k: int) -> Asserted:
    r"""Among the pairings of $k$ creators and $k$ annihilators, $k! \cdot \frac{k!}{(k-2p)!\,(2^p p!)^2}$
    join $p$ pairs of creators."""
    return equal(pairings(k), [factorial(k) * wick_coefficient(k, p) for p in range(k // 2 + 1)])


@claim(
    "eq:RDM-Gaussian-coefficient",
    over=SQUEEZED_ORDERS,
    uses=["eq:Wick-polynomial", "eq:three-contractions", "eq:Z-generating"],
    wrong=[
        (
            "contractions(squeezing(m, profile), u, v, N + 1, EXACT)",
            "contractions(squeezing(m, profile), v, u, N + 1, EXACT)",
        )
    ],
)
def gaussian_coefficient(m: int, N: int, profile: str, k: int) -> Asserted:
    r"""$\binom{2N}{k} \langle u;k|\gamma_N^{(k)}|v;k\rangle = [z^N]\, Z(z) W_k(z;u,v) / Z_N$."""
    u, v = fixed_frame(m)
    z = sector_normalizations(squeezing(m, profile), N, EXACT)
    series = wick_polynomial(k, *contractions(squeezing(m, profile), u, v, N + 1, EXACT)) * fmpq_poly(z)
    element = condensate_element(reduced_state(density(m, 2 * N, profile), k), u, v)
    return equal(element * binomial(2 * N, k), Complex(series.re[N], series.im[N]) / z[N])
