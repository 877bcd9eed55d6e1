"""The tilted pair laws of the profiles, and what the claims about the saddle circle need of them."""

import itertools

from flint import acb, arb, arb_poly, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.optics.saddle import TiltedLaw
from exactgbs.optics.sectors import normalizations
from exactgbs.symbolic.notation import binomial, factorial

from .profiles import DENSE, GEOMETRIC, ONE_MODE, PROFILES, RAMP, SPIKE, STRONG, Profile

# The gap runs from 0.998 (many modes, one pair) down to 0.008 (one mode, 64 pairs).
TILTED = Grid(
    profile=Deeper((*DENSE, GEOMETRIC, ONE_MODE), PROFILES),
    m=Deeper((2, 30, 1000), (2, 3, 10, 30, 100, 1000)),
    N=Deeper((1, 2, 8, 64), (1, 2, 3, 4, 8, 16, 64, 256)),
)
# For quadrature, and for series summed to 30 digits.
SOME_TILTED = Grid(
    profile=Deeper((STRONG, SPIKE, ONE_MODE), (RAMP, STRONG, SPIKE, GEOMETRIC, ONE_MODE)),
    m=Deeper((3, 1000), (3, 30, 1000)),
    N=Deeper((1, 3), (1, 3, 8, 20)),
)
I = acb(0, 1)
ANGLES = (fmpq(1, 50), fmpq(1, 4), fmpq(1), fmpq(157, 50))


@cache_by_precision
def tilted(profile: Profile, m: int, N: int) -> TiltedLaw:
    return TiltedLaw.with_mean(profile.levels(m), N)


@cache_by_precision
def first_normalizations(profile: Profile, m: int, last: int) -> list[arb]:
    """Z_0 … Z_last of the profile as it is given, with no tilt."""
    levels = [(arb(x), count) for x, count in profile.levels(m)]
    return [ball(z) for z in itertools.islice(normalizations(levels), last + 1)]


@cache_by_precision
def point_mass(profile: Profile, m: int, N: int) -> Real:
    """p_N(s_N) = Z_N s^N / Z(s), as eq:local-mass-lower defines it."""
    law = tilted(profile, m, N)
    return first_normalizations(profile, m, N)[N] * law.saddle**N * law.vacuum


@cache_by_precision
def bulk(profile: Profile, m: int, N: int, digits: int) -> tuple[list[arb], arb]:
    """The tilted law's masses until under 10^-digits is left, and a ball around 0 that holds the rest."""
    masses, rest, goal = [], arb(1), arb(10) ** -digits
    for mass in tilted(profile, m, N).masses():
        masses.append(mass)
        rest -= mass
        if rest < goal:
            break
    return masses, arb(0, goal.upper())


@cache_by_precision
def squared_norm(profile: Profile, m: int, N: int) -> Real:
    """(1/2π) ∫ |φ|², which is Σ p_i² by Parseval's identity."""
    masses, rest = bulk(profile, m, N, 5)
    return sum(p * p for p in masses) + rest * rest


def variance(law: TiltedLaw) -> Real:
    """σ² of eq:tilted-variance."""
    return sum(count * y / (1 - y) ** 2 for y, count in law.levels) / 2


@cache_by_precision
def cumulants(profile: Profile, m: int, N: int, top: int = 7) -> list[Real]:
    """κ_0 … κ_top of Q, from its moments. One mode's factorial moments are (1/2)_j (y/(1−y))^j."""
    total: list[Real] = [0] * (top + 1)
    for y, count in tilted(profile, m, N).levels:
        odds, step = y / (1 - y), arb_poly([0, *(1 / factorial(j) for j in range(1, top + 1))])
        series = sum((step**j * (binomial(j - fmpq(1, 2), j) * odds**j) for j in range(top + 1)), arb_poly())
        moments, found = [series[j] * factorial(j) for j in range(top + 1)], [arb(0)]
        for r in range(1, top + 1):
            found.append(
                moments[r] - sum(binomial(r - 1, j - 1) * found[j] * moments[r - j] for j in range(1, r))
            )
        total = [a + b * count for a, b in zip(total, found, strict=True)]
    return total
