"""Exact Λ of the profiles over the sectors that the cutoff keeps."""

import itertools
from typing import cast

from flint import arb

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.truncation import WORK_LIMIT, OmittedWeights
from exactgbs.symbolic.notation import sqrt

from .figures import largest
from .profiles import Profile

HIGHEST_ORDER = 4  # of the second moments
# Every sector is visited up to this cutoff.
FULL_SWEEP = 64


def visited_sectors(profile: Profile, m: int) -> list[int]:
    """1 … L_m(1), or for a larger L the powers of two and the quarters of L."""
    L = profile.cutoff(m)
    if L <= FULL_SWEEP:
        return list(range(1, L + 1))
    return sorted({2**j for j in range(L.bit_length())} | {L * j // 4 for j in range(1, 5)})


@cache_by_precision
def omitted(profile: Profile, m: int) -> OmittedWeights:
    return OmittedWeights(profile.squeezing(m), visited_sectors(profile, m))


@cache_by_precision
def largest_tail(profile: Profile, m: int, K: int) -> arb:
    """The largest Λ_{2N,k} with k > K, over every order of the visited sectors."""
    return largest(omitted(profile, m).largest(N, K) for N in visited_sectors(profile, m))


def needed_constant(profile: Profile, m: int, K: int) -> Real:
    """The smallest C for which eq:fixed-sector-tail holds at this m."""
    return cast(Real, largest_tail(profile, m, K) * m**K * sqrt(m))


@cache_by_precision
def largest_second_moment(profile: Profile, m: int, K: int) -> arb:
    """The largest Σ_{k≤K} d_{m,k} Λ_{2N,k} over the visited sectors."""
    dimensions = [module_dimension(m, k) for k in range(K + 1)]
    # Every order at once, or each new K would start the sectors afresh.
    top = max(K, HIGHEST_ORDER)
    spectra = (omitted(profile, m).weights(N, min(top, 2 * N)) for N in visited_sectors(profile, m))
    return largest(sum(d * value for d, value in zip(dimensions, row, strict=False)) for row in spectra)


@cache_by_precision
def _kept_sectors(profile: Profile, m: int, L: int) -> tuple[list[arb], OmittedWeights]:
    squeezing = profile.squeezing(m)
    weights = OmittedWeights(squeezing, range(L + 1), work=WORK_LIMIT * L)
    return list(itertools.islice(pair_law(squeezing), L + 1)), weights


@cache_by_precision
def truncation_bounds(profile: Profile, m: int, K: int, L: int) -> tuple[arb, arb]:
    """Σ_{N≤L} q_N √(max_{k>K} Λ) over every sector, and P[N > L]. Their sum bounds the RMS error of any f."""
    masses, weights = _kept_sectors(profile, m, L)
    roots = (weights.largest(N, K).nonnegative_part().sqrt() for N in range(len(masses)))
    return sum((q * root for q, root in zip(masses, roots, strict=True)), arb(0)), 1 - sum(masses, arb(0))
