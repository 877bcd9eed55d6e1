"""The exact law of the sampler that the estimator runs."""

import functools
import itertools
import math
from collections import Counter

from flint import arb, fmpq, fmpq_poly

from exactgbs.arithmetic.patterns import patterns
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.estimation.paper.bits import BitSampler, pattern_of_rank
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.optics.sectors import pair_law

from ..profiles import EQUAL, PROFILES, Profile


@functools.cache
def sampled_pairs(profile: Profile, m: int, xi: fmpq) -> list[fmpq]:
    """The exact law of the N that the sampler draws."""
    steps = (
        fmpq_poly([b - a for a, b in itertools.pairwise([0, *law.thresholds])]) / 2**law.width
        for law in BitSampler(profile.squeezing(m), xi).laws
    )
    return list(math.prod(steps, start=fmpq_poly([1])).coeffs())


@claim(
    "eq:approximate-second-moment",
    over=Grid(
        profile=PROFILES,
        m=Deeper((1, 4), (1, 2, 4, 12, 30)),
        xi=Deeper((fmpq(1, 10), fmpq(1, 10**6)), (fmpq(1, 10), fmpq(1, 10**6), fmpq(1, 10**15))),
    ),
    uses=["eq:NB-recurrence", "eq:single-mode-NB"],
    part="all but the distance of the sampled pair number",
)
def dyadic_pair_law_is_close(profile: Profile, m: int, xi: fmpq) -> Asserted:
    r"""The exact law of the $N$ drawn from dyadic thresholds is within $\xi/2$ of $q_N$ in total
    variation."""
    both = zip(sampled_pairs(profile, m, xi), pair_law(profile.squeezing(m)), strict=False)
    return at_most(1 - sum(q.min(arb(drawn)) for drawn, q in both), xi / 2)


@claim(
    "eq:approximate-second-moment",
    over=Grid(m=upto(1, 5, deep=8), n=upto(0, 6, deep=10)),
    uses=["eq:Dmn"],
    part="all but the listing of patterns",
)
def ranks_list_each_pattern_once(m: int, n: int) -> Asserted:
    r"""Stars and bars turns the ranks below $D_{m,n}$ into the patterns of $n$ photons, one each."""
    ranked = Counter(pattern_of_rank(m, n, rank) for rank in range(int(sector_dimension(m, n))))
    return equal([ranked[s] for s in patterns(m, n)], [1] * ranked.total())


@functools.cache
def sampled_ranks(D: int, xi: fmpq) -> list[fmpq]:
    """The exact law of the rank, from running the sampler on every string of bits."""
    sampler, width = BitSampler(EQUAL.squeezing(1), xi), (D - 1).bit_length()
    strings = itertools.product(range(2**width), repeat=sampler.attempts)
    counts = Counter(sampler.rank(D, functools.partial(next, iter(string))) for string in strings)
    return [fmpq(counts[rank], counts.total()) for rank in range(D)]


@claim(
    "eq:approximate-second-moment",
    over=Grid(D=upto(1, 9, deep=17), xi=(fmpq(2, 3), fmpq(2, 7))),
    part="all but the distance of the sampled rank",
)
def capped_rejection_is_close(D: int, xi: fmpq) -> Asserted:
    r"""A rank by rejection, given up after about $\log_2(2/\xi)$ attempts, is within $\xi/2$ of uniform."""
    return below(sum(abs(chance - fmpq(1, D)) for chance in sampled_ranks(D, xi)) / 2, xi / 2)
