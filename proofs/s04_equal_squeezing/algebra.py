"""From the sphere's moments and the generating functions to the closed form of Λ, for all parameters."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.formulas.equal_squeezing import (
    even_weight,
    even_weight_ratio,
    lowered_overlap,
    orbit_norm,
    projected_norm,
    sphere_moment,
)
from exactgbs.symbolic.notation import HALF, Value, binomial, factorial, rising, summation


@provable(
    "eq:beta-closed",
    where=lambda m, r: (m >= 2, r >= 0),
    part=True,
    uses=["eq:beta-integral", "eq:real-sphere-moments"],
)
def orbit_norm_algebra(m: Value, r: Value) -> Asserted:
    r"""Given the first column $x$, $O_{22}^2$ is $1-x_2^2$ times a squared coordinate of a sphere one
    dimension lower. So $\beta_{m,r}$ is an alternating sum of sphere moments, and that sum has the stated
    closed form."""
    first_column = summation(lambda j: (-1) ** j * binomial(r, j) * sphere_moment(m, r, j), 0, r)
    return equal(sphere_moment(m - 1, r, 0) * first_column, orbit_norm(m, r))


def series(exponent: Value, q: Value) -> Value:
    """[z^q] (1 − 4z)^(−exponent)."""
    return 4**q * rising(exponent, q) / factorial(q)


@provable(
    "eq:mu-isotropic",
    "eq:isotropic-generating-functions",
    where=lambda m, N, r: (m >= 2, r >= 0, r <= N),
    part=True,
    uses=["eq:isotropic-Fock-coefficients", "eq:iterated-deletion"],
)
def lowered_overlap_algebra(m: Value, r: Value, N: Value) -> Relations:
    r"""The Cauchy product gives $[z^{N-r}]F_r^2F_0^{m-2} = 16^r(1/2)_r^2\,4^{N-r}(m/2+2r)_{N-r}/(N-r)!$,
    and this times $(2N-2r)!\,N!/(4^N(m/2)_N(2r)!)$ is $\mu_{m,N,r}$."""
    convolution = summation(lambda j: series(2 * r + 1, j) * series((m - 2) / 2, N - r - j), 0, N - r)
    yield equal(convolution, series(m / 2 + 2 * r, N - r))
    coefficient = (4**r * rising(HALF, r)) ** 2 * series(m / 2 + 2 * r, N - r)
    factor = factorial(2 * N - 2 * r) * factorial(N) / (4**N * rising(m / 2, N) * factorial(2 * r))
    yield equal(factor * coefficient, lowered_overlap(m, N, r))


def weight_from_norm(m: Value, N: Value, r: Value) -> Value:
    """eq:Lambda-definition, with the norm of eq:isotropic-projected-norm."""
    return sector_dimension(m, 2 * N) * projected_norm(m, N, r) / module_dimension(m, 2 * r)


FROM_NORM = ["eq:Lambda-definition", "eq:isotropic-projected-norm", "eq:mu-isotropic", "eq:beta-closed"]


@provable(
    "eq:equal-Lambda-ratio",
    where=lambda m, N, r: (m >= 2, r >= 0, r < N),
    uses=FROM_NORM,
    part="that the closed form is the operator's Λ",
)
def weight_ratio_algebra(m: Value, N: Value, r: Value) -> Relations:
    r"""$\Lambda_{2N,2r+2}/\Lambda_{2N,2r}$ is the stated rational function, both for $\Lambda$ from the
    projected norm and for its closed form."""
    yield equal(weight_from_norm(m, N, r + 1) / weight_from_norm(m, N, r), even_weight_ratio(m, N, r))
    yield equal(even_weight(m, N, r + 1) / even_weight(m, N, r), even_weight_ratio(m, N, r))


@provable(
    "eq:equal-Lambda-exact",
    where=lambda m, N, r: (m >= 2, r >= 0, r <= N),
    part=True,
    uses=FROM_NORM,
)
def even_weight_algebra(m: Value, N: Value, r: Value) -> Asserted:
    r"""$D_{m,2N}\|\rho_{2N,2r}\|^2/d_{m,2r}$, with the projected norm, equals the closed form of
    $\Lambda_{2N,2r}$."""
    return equal(
        sector_dimension(m, 2 * N) * projected_norm(m, N, r) / module_dimension(m, 2 * r),
        even_weight(m, N, r),
    )
