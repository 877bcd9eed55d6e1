import functools
import itertools
import math
from collections import Counter

from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import exactgbs
from exactgbs.estimation.paper.bits import BitSampler, pattern_of_rank
from exactgbs.estimation.paper.median import cheapest_grouping


def test_every_string_of_bits_gives_the_law_of_two_equal_modes():
    sampler = BitSampler(exactgbs.squeezed(tanh=["1/2", 0, "1/2"]), fmpq(1, 2))
    strings = itertools.product(*(range(2**law.width) for law in sampler.laws))
    counts = Counter(sampler.pairs(functools.partial(next, iter(string))) for string in strings)
    shared = sum(min(count / counts.total(), 0.75 * 0.25**pairs) for pairs, count in counts.items())
    assert 0.9 < shared < 1


@given(st.lists(st.integers(0, 30), min_size=1, max_size=60))
def test_a_pattern_comes_back_from_the_rank_of_its_bars(pattern):
    places = itertools.accumulate(count + 1 for count in reversed(pattern[1:]))
    rank = sum(math.comb(place - 1, bar) for bar, place in enumerate(places, 1))
    assert pattern_of_rank(len(pattern), sum(pattern), rank) == tuple(pattern)


@given(st.integers(1, 12), st.integers(1, 99))
def test_most_groups_miss_no_more_often_than_allowed(digits, samples):
    failure = fmpq(3, 10**digits)
    grouping = cheapest_grouping(failure, samples)
    g, p = grouping.groups, grouping.chance
    tail = sum(math.comb(g, j) * p**j * (1 - p) ** (g - j) for j in range(g // 2 + 1, g + 1))
    assert failure * fmpq(99, 100) < tail <= failure
    assert sum(grouping.sizes(samples)) == samples
    assert min(grouping.sizes(samples)) == samples // g >= 1
