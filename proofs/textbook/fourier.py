"""Integrals over the circle: waves, Cauchy's formula, and the Gaussian."""

from collections.abc import Iterator

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.quantities.textbook.analytic import POLYNOMIALS, Analytic, inverse_radius, taylor_im, taylor_re
from exactgbs.quantities.textbook.fourier import (
    bell_mean,
    harmonic_im,
    harmonic_re,
    wave_mean_im,
    wave_mean_re,
)
from exactgbs.symbolic.notation import PI, Assertions, cases, indicator, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

RUDIN = "Rudin, Principles of Mathematical Analysis, chapter 8"


@fact("orthogonality-of-exponentials", book=RUDIN)
def waves_are_orthogonal(k: Integer) -> Assertions:
    r"""For an integer $k$, the mean of $e^{ik\theta}$ over the circle is 1 if $k = 0$, and otherwise 0."""
    return equal(wave_mean_re(k), indicator(abs(k) < 1)), equal(wave_mean_im(k), 0)


@fact(
    "cauchy-integral-formula",
    book="Ahlfors, Complex Analysis, chapter 4",
    where=lambda F, s: (s > 0, s * inverse_radius(F) < 1),
)
def cauchy_integral_formula(F: Analytic, s: RealNumber, k: Integer) -> Iterator[Assertions]:
    r"""If $F = \sum a_k z^k$ is analytic on and inside $|z| = s$, the mean of $F(se^{i\theta}) e^{-ik\theta}$
    is $a_k s^k$, and 0 for a negative $k$."""
    yield equal(harmonic_re(F, s, k), cases(k >= 0, taylor_re(F, k) * s**k, 0))
    yield equal(harmonic_im(F, s, k), cases(k >= 0, taylor_im(F, k) * s**k, 0))


@fact("gaussian-integral", book=RUDIN, where=lambda b: b > 0)
def gaussian_integral(b: RealNumber) -> Assertions:
    r"""The integral of $e^{-b^2\theta^2}$ over the whole line is $\sqrt\pi/b$, and so bounds that over
    $[-\pi, \pi]$."""
    return 2 * PI * bell_mean(b) <= sqrt(PI) / b


tried(
    waves_are_orthogonal,
    Grid(k=(-2, -1, 0, 1, 3)),
    survivors={"wave_mean_im(k + 1)": "the variant is also true: every sine has the mean 0"},
)
tried(cauchy_integral_formula, Grid(F=POLYNOMIALS[2:], s=[fmpq(3, 2)], k=(-1, 0, 1, 2, 4)))
tried(gaussian_integral, Grid(b=[fmpq(1, 10), fmpq(1, 2), 1, 2]))
