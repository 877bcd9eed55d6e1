"""Wick's polynomial, and the reduced state as one of its coefficients. U stands for the frame U†e₁, U†e₂."""

from collections.abc import Callable, Iterator

from exactgbs.checking.claims import definition
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.kernel.terms import Term
from exactgbs.quantities import contractions
from exactgbs.quantities.contractions import three_contractions
from exactgbs.quantities.objects import Network, Squeezers
from exactgbs.quantities.saddle import extracted_im, extracted_re, is_occupied
from exactgbs.quantities.sectors import below_pole, sector_state
from exactgbs.quantities.textbook.analytic import inverse_radius, value_im, value_re
from exactgbs.quantities.textbook.plane import argument
from exactgbs.quantities.textbook.series import monomial
from exactgbs.quantities.textbook.vectors import dot_im, dot_re, dot_square, two_frame
from exactgbs.quantities.two_frames import element_im, element_re
from exactgbs.quantities.wick import fits_frame, wick_function, wick_im, wick_re
from exactgbs.symbolic.notation import Assertions, binomial, cos, floor, greatest, sin, sqrt, summation
from exactgbs.symbolic.sorts import Integer, RealNumber

DEFINITIONS = [
    definition(
        "eq:Gaussian-contraction-matrices",
        "eq:three-contractions",
        says=r"With $g_j = 1/(1 - zx_j)$: $\alpha_u = -\sqrt z \sum_j t_j g_j \bar u_j^2$,"
        r" $\beta_v = -\sqrt z \sum_j \bar t_j g_j v_j^2$ and $\gamma_{uv} = z \sum_j x_j g_j \bar u_j v_j$.",
        by=(
            contractions.ket_contraction,
            contractions.bra_contraction,
            contractions.number_contraction,
            three_contractions,
        ),
    ),
]


def summand_size(k: Term, p: Term, pairs: list[tuple[Term, Term]]) -> Term:
    """|(αβ)^p γ^(k−2p)|."""
    alpha, beta, gamma = (sqrt(dot_square(*pair)) for pair in pairs)
    return monomial(alpha * beta, p) * monomial(gamma, k - 2 * p)


def summand_angle(k: Term, p: Term, pairs: list[tuple[Term, Term]]) -> Term:
    """An argument of (αβ)^p γ^(k−2p)."""
    alpha, beta, gamma = (argument(dot_re(*pair), dot_im(*pair)) for pair in pairs)
    return p * (alpha + beta) + (k - 2 * p) * gamma


def wick_sum(k: Term, pairs: list[tuple[Term, Term]], wave: Callable[[Term], Term]) -> Term:
    """Σ_p c_p (αβ)^p γ^(k−2p): its real part if `wave` is the cosine, and its imaginary part if the sine."""
    return summation(
        lambda p: wick_coefficient(k, p) * summand_size(k, p, pairs) * wave(summand_angle(k, p, pairs)),
        0,
        floor(k / 2),
    )


@statement("eq:Wick-polynomial", where=lambda x, k, s, U: (fits_frame(x, k, U), below_pole(x, s)))
def wick_expansion(
    x: Squeezers, k: Integer, s: RealNumber, theta: RealNumber, U: Network
) -> Iterator[Assertions]:
    r"""$W_k(z;u,v) = \sum_p \frac{k!}{(k-2p)!\,(2^p p!)^2} (\alpha_u\beta_v)^p \gamma_{uv}^{k-2p}$ at $z =
    se^{i\theta}$, with each summand in polar form. It is analytic for $|z| < 1/x_{\max}$."""
    pairs, F = three_contractions(x, s, theta, *two_frame(U)), wick_function(x, k, U)
    yield equal(wick_re(x, k, s, theta, U), wick_sum(k, pairs, cos))
    yield equal(wick_im(x, k, s, theta, U), wick_sum(k, pairs, sin))
    yield inverse_radius(F) <= greatest(x)
    yield equal(value_re(F, s, theta), wick_re(x, k, s, theta, U))
    yield equal(value_im(F, s, theta), wick_im(x, k, s, theta, U))


@statement(
    "eq:RDM-Gaussian-coefficient",
    where=lambda x, N, k, U: (fits_frame(x, k, U), is_occupied(x, N), k <= 2 * N),
)
def gaussian_coefficient(x: Squeezers, N: Integer, k: Integer, U: Network) -> Iterator[Assertions]:
    r"""$\binom{2N}{k} \langle u;k|\gamma_N^{(k)}|v;k\rangle = [z^N]\, \mathcal Z(z) W_k(z;u,v) / \mathcal
    Z_N$."""
    rho, W = sector_state(x, N), wick_function(x, k, U)
    yield equal(binomial(2 * N, k) * element_re(rho, k, U), extracted_re(x, N, W))
    yield equal(binomial(2 * N, k) * element_im(rho, k, U), extracted_im(x, N, W))
