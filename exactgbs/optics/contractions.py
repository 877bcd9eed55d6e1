"""The Wick polynomial of a two-frame, as a series in z (eq:Gaussian-contraction-matrices on)."""

from collections.abc import Sequence

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import Domain
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.optics.squeezing import Squeezing


def contractions(
    squeezing: Squeezing, u: Sequence[Complex], v: Sequence[Complex], length: int, domain: Domain
) -> tuple[Complex, Complex]:
    """The series α_u(z) β_v(z) and γ_uv(z) of eq:three-contractions. The roots of z cancel in the first."""
    z = domain.series([0, 1])
    alpha = beta = gamma = Complex(z * 0, z * 0)
    for t, left, right in zip(squeezing.amplitudes(domain), u, v, strict=True):
        x = t.abs2()
        resolvent = domain.series([(Complex(x) ** q).re for q in range(length)])
        alpha -= t * left.conjugate() ** 2 * resolvent
        beta -= t.conjugate() * right**2 * resolvent
        gamma += left.conjugate() * right * x * (z * resolvent)
    return alpha * beta * z, gamma


def wick_polynomial(k: int, alpha_beta: Complex, gamma: Complex) -> Complex:
    """W_k = Σ_p k! / ((k−2p)! (2^p p!)²) (αβ)^p γ^(k−2p) (eq:Wick-polynomial), of numbers or of series."""
    terms = (alpha_beta**p * gamma ** (k - 2 * p) * wick_coefficient(k, p) for p in range(k // 2 + 1))
    return sum(terms, gamma * 0)
