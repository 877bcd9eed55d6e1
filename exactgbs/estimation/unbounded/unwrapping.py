"""From estimates of characteristic values to a mean (lem:phase-unwrapping), and sharper bounds for it."""

from collections.abc import Sequence

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import endpoints


def principal_residue(cosine: fmpq, sine: fmpq, period: fmpq) -> Real:
    """T Arg(ẑ)/2π with Arg in [−π, π) (eq:phase-residue)."""
    if sine == 0:
        return -period / 2 if cosine < 0 else fmpq(0)
    return arb.atan2(arb(sine), arb(cosine)) / (2 * arb.pi()) * period


def nearest_lift(residue: Real, period: fmpq, coarse: Real) -> Real:
    """One step of eq:dyadic-unwrapping. A ball's midpoint decides the integer."""
    gap = (sum(endpoints(coarse), fmpq(0)) - sum(endpoints(residue), fmpq(0))) / 2
    return residue + period * (gap / period + fmpq(1, 2)).floor()


def unwrap(residues: Sequence[Real], periods: Sequence[fmpq]) -> list[Real]:
    """μ̂_0 … μ̂_J (eq:dyadic-unwrapping)."""
    lifts = [residues[-1]]
    for residue, period in zip(residues[-2::-1], periods[-2::-1], strict=True):
        lifts.append(nearest_lift(residue, period, lifts[-1]))
    return lifts[::-1]


def least_modulus(variance: fmpq, period: fmpq) -> arb:
    """1 − ω²V/2 at ω = 2π/T. The real part of E exp(iω(F − μ)) is no smaller."""
    return 1 - 2 * arb.pi() ** 2 * (variance / period**2)


def spread_error(variance: fmpq, period: fmpq) -> arb:
    """How far the exact residue can be from μ. The imaginary part of that mean is at most ω²V/π."""
    imaginary = 4 * arb.pi() * (variance / period**2)
    return (imaginary / least_modulus(variance, period)).atan() / (2 * arb.pi()) * period


def noise_error(variance: fmpq, period: fmpq, distance: arb) -> arb:
    """How far an error of modulus `distance` in ẑ can move the residue. It is nan if ẑ may be zero."""
    return (distance / least_modulus(variance, period)).asin() / (2 * arb.pi()) * period


def finest_period(variance: fmpq, eps: fmpq) -> fmpq:
    """T_0 = 4V/ε + 12ε. The first term is best for small ε, and the second keeps ωε at most π/6."""
    return 4 * variance / eps + 12 * eps


def finest_accuracy(variance: fmpq, eps: fmpq) -> fmpq:
    """The η for cosine and sine at which the two errors at T_0 add up to just under ε."""
    period = finest_period(variance, eps)
    angle = 2 * arb.pi() * (eps * fmpq(999, 1000) - spread_error(variance, period)) / period
    return endpoints(least_modulus(variance, period) * angle.sin() / arb(2).sqrt())[0]
