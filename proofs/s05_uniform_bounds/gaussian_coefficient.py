"""Wick's polynomial, and the reduced state as one of its coefficients."""

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import EXACT
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.optics.contractions import contractions, wick_polynomial
from exactgbs.optics.sectors import sector_normalizations
from exactgbs.reference.examples import density
from exactgbs.reference.states import condensate_element, reduced_state
from exactgbs.symbolic.notation import binomial, factorial

from ..examples import SQUEEZED_ORDERS, fixed_frame, squeezing

DEFINITIONS = [
    definition(
        "eq:Gaussian-contraction-matrices",
        "eq:three-contractions",
        says=r"With $g_j = 1/(1 - zx_j)$: $\alpha_u = -\sqrt z \sum_j t_j g_j \bar u_j^2$,"
        r" $\beta_v = -\sqrt z \sum_j \bar t_j g_j v_j^2$ and $\gamma_{uv} = z \sum_j x_j g_j \bar u_j v_j$.",
        by=contractions,
    ),
]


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
    series = wick_polynomial(k, *contractions(squeezing(m, profile), u, v, N + 1, EXACT)) * EXACT.series(z)
    element = condensate_element(reduced_state(density(m, 2 * N, profile), k), u, v)
    return equal(element * binomial(2 * N, k), Complex(series.re[N], series.im[N]) / z[N])
