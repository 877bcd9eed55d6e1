"""The meanings of the two statistical notions, against their definitions by enumeration."""

import itertools
import math
import random
import statistics
from collections import Counter
from fractions import Fraction

import pytest
from flint import fmpq

from exactgbs.quantities.objects import Occupations
from exactgbs.quantities.textbook.sampling import median_of_means, total_variation
from exactgbs.symbolic.sorts import FiniteLaw


def random_law(rng, points):
    weights = {Occupations((j,)): rng.randint(1, 9) for j in rng.sample(range(5), points)}
    return FiniteLaw("law", tuple((s, fmpq(w, sum(weights.values()))) for s, w in weights.items()))


@pytest.mark.parametrize(("groups", "size"), [(1, 3), (2, 2), (3, 2), (4, 1)])
def test_the_median_of_means_has_the_law_of_all_runs(groups, size):
    law, runs = random_law(random.Random(groups), 3), Counter()
    for run in itertools.product(law.masses, repeat=groups * size):
        values = [s[0] ** 2 for s, _ in run]
        means = [Fraction(sum(values[g::groups]), size) for g in range(groups)]
        runs[str(statistics.median_low(means))] += math.prod(mass for _, mass in run)
    computed = median_of_means(lambda s: fmpq(s[0] ** 2), law, groups, size)
    assert {str(y): mass for y, mass in computed.masses} == runs


@pytest.mark.parametrize("seed", range(5))
def test_the_distance_is_the_largest_gap_on_an_event(seed):
    rng = random.Random(seed)
    P, Q = random_law(rng, 3), random_law(rng, 4)
    gaps = (
        P.mean(lambda s, event=event: event[s[0]]) - Q.mean(lambda s, event=event: event[s[0]])
        for event in itertools.product((0, 1), repeat=5)
    )
    assert total_variation(P, Q) == max(gaps)
