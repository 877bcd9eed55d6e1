"""The tilted pair laws of the profiles, and their masses at the mean."""

import itertools

from flint import arb

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.optics.saddle import TiltedLaw
from exactgbs.optics.sectors import normalizations

from .profiles import GEOMETRIC, ONE_MODE, RAMP, SPIKE, STRONG, Profile

# Few enough for quadrature.
SOME_TILTED = Grid(
    profile=Deeper((STRONG, SPIKE, ONE_MODE), (RAMP, STRONG, SPIKE, GEOMETRIC, ONE_MODE)),
    m=Deeper((3, 1000), (3, 30, 1000)),
    N=Deeper((1, 3), (1, 3, 8, 20)),
)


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
