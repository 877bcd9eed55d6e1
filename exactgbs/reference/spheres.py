"""Exact means of polynomials over a complex Gaussian vector, and over the spheres that it gives."""

import functools
import math
from collections.abc import Callable, Sequence

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from exactgbs.arithmetic.complexes import Complex, Real

Integrand = Callable[[list[Complex]], Real]


def _ring(modes: int) -> fmpq_mpoly_ctx:
    """The real and imaginary parts of two vectors, so that one mean may stand inside another."""
    return fmpq_mpoly_ctx.get(("g", 4 * modes), "lex")


def _generic(modes: int, which: int) -> list[Complex]:
    parts = _ring(modes).gens()[2 * modes * which :]
    return [Complex(parts[2 * j], parts[2 * j + 1]) for j in range(modes)]


@functools.cache
def _moment(powers: tuple[int, ...], dimension: int | None) -> fmpq:
    """Of independent real Gaussians of variance 1/2, over that of the radius in `dimension`, if any."""
    if any(power % 2 for power in powers):
        return fmpq(0)
    half = sum(powers) // 2
    radial = 1 if dimension is None else fmpz(dimension).rising(half)
    return fmpq(math.prod(math.prod(range(1, power, 2)) for power in powers), 2**half * radial)


def _integrated(value: Real, modes: int, which: int, dimension: int | None) -> Real:
    if not isinstance(value, fmpq_mpoly):
        return value
    start, stop = 2 * modes * which, 2 * modes * (which + 1)
    rest: dict[tuple[int, ...], fmpq] = {}
    for monomial, coefficient in value.terms():
        powers = tuple(map(int, monomial))
        if moment := _moment(powers[start:stop], dimension):
            key = (*powers[:start], *[0] * (stop - start), *powers[stop:])
            rest[key] = rest.get(key, fmpq(0)) + coefficient * moment
    return _ring(modes).from_dict(rest) if any(map(any, rest)) else sum(rest.values(), fmpq(0))


def gaussian_mean(modes: int, integrand: Integrand) -> Real:
    """Over independent complex Gaussians with E|g_j|² = 1."""
    return _integrated(integrand(_generic(modes, 0)), modes, 0, None)


def sphere_mean(modes: int, integrand: Integrand) -> Real:
    """Over the unit sphere. Each homogeneous part is its Gaussian mean over that of the radius."""
    return _integrated(integrand(_generic(modes, 0)), modes, 0, modes)


def orthogonal_part(a: Sequence[Complex], u: Sequence[Complex]) -> list[Complex]:
    """a less its part along u, where u is not zero or is the point of `sphere_mean`."""
    overlap = sum((y.conjugate() * z for y, z in zip(u, a, strict=True)), Complex(0))
    if not isinstance(squared := sum(y.abs2() for y in u), fmpq_mpoly):
        overlap /= squared
    return [z - y * overlap for y, z in zip(u, a, strict=True)]


def orthogonal_sphere_mean(u: Sequence[Complex], integrand: Integrand) -> Real:
    """Over the unit vectors that are orthogonal to u."""
    modes = len(u)
    return _integrated(integrand(orthogonal_part(_generic(modes, 1), u)), modes, 1, modes - 1)
