"""Coefficients as integrals over the circle of ψ(θ) = e^{−iNθ} φ(θ)."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.quantities.characteristic import (
    centered_mean_im,
    centered_mean_re,
    contour_mean_im,
    contour_mean_re,
)
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.saddle import extracted_im, extracted_re, is_occupied
from exactgbs.quantities.textbook.analytic import Analytic, inverse_radius
from exactgbs.quantities.tilting import tilted_mass
from exactgbs.symbolic.notation import Assertions, greatest
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:Fourier-inversion", where=lambda x, N, s: (N >= 0, s > 0, s * greatest(x) < 1))
def fourier_inversion(x: Squeezers, N: Integer, s: RealNumber) -> Assertions:
    r"""$p_N(s) = \frac{1}{2\pi}\int_{-\pi}^{\pi} e^{-iN\theta}\varphi(\theta)\,d\theta$."""
    return equal(tilted_mass(x, N, s), centered_mean_re(x, N, s)), equal(centered_mean_im(x, N, s), 0)


@statement(
    "eq:coefficient-Fourier",
    where=lambda x, N, s, F: (is_occupied(x, N), s > 0, s * greatest(x) < 1, s * inverse_radius(F) < 1),
)
def coefficient_as_integral(x: Squeezers, N: Integer, s: RealNumber, F: Analytic) -> Iterator[Assertions]:
    r"""If $F$ is analytic on and inside $|z| = s$, then $[z^N] \mathcal Z F / \mathcal Z_N =
    \frac{1}{2\pi p_N(s)} \int_{-\pi}^{\pi} e^{-iN\theta} \varphi(\theta) F(se^{i\theta})\,d\theta$."""
    yield equal(extracted_re(x, N, F), contour_mean_re(x, N, s, F) / tilted_mass(x, N, s))
    yield equal(extracted_im(x, N, F), contour_mean_im(x, N, s, F) / tilted_mass(x, N, s))
