from collections import Counter

import numpy as np
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.patterns import patterns
from exactgbs.estimation.fast import catoni, draws
from exactgbs.optics.device import Detectors


@pytest.mark.parametrize(("modes", "photons"), [(3, 4), (2, 30), (6, 2)])
def test_patterns_are_uniform(modes, photons):
    drawn = draws.uniform_photons(np.random.default_rng(0), modes, photons, 60_000)
    seen = Counter(map(tuple, draws.counts(drawn, modes).tolist()))
    assert set(seen) == set(patterns(modes, photons))
    expected = 60_000 / len(seen)
    assert max(abs(count - expected) for count in seen.values()) < 4.5 * expected**0.5


@given(st.lists(st.floats(1e-30, 1), min_size=1, max_size=9), st.integers(1, 10**15), st.integers(0, 99))
def test_counts_add_up_and_follow_the_proposal(masses, samples, seed):
    law = draws.proposal(masses)
    counts = draws.stratified_counts(law, samples, seed)
    assert sum(law) == 1
    assert min(law) > 0
    assert sum(counts) == samples
    assert all(count >= 0 and abs(count - p * samples) < 2 for count, p in zip(counts, law, strict=True))


def test_counts_are_unbiased_when_sectors_outnumber_samples():
    law = [fmpq(weight, 20) for weight in (1, 2, 9, 1, 7)]
    means = np.mean([draws.stratified_counts(law, 2, seed) for seed in range(4000)], axis=0)
    assert means == pytest.approx([0.1, 0.2, 0.9, 0.1, 0.7], abs=0.03)


def test_loss_is_binomial_in_each_mode():
    photons = np.tile([0, 0, 1, 1, 1, 1, 2], (40_000, 1))
    loss = draws.Loss(Detectors((fmpq(1), fmpq(1, 4), fmpq(0))))
    detected = loss.detected(np.random.default_rng(0), photons)
    assert (detected[:, [0, 2]] == [2, 0]).all()
    assert np.bincount(detected[:, 1]) / 40_000 == pytest.approx(
        np.array([81, 108, 54, 12, 1]) / 256, abs=0.01
    )


def test_catoni_holds_where_the_plain_mean_does_not():
    """One draw in a run is huge with probability 0.02: enough to throw the mean out of the interval."""
    samples, failure, rare = 1000, fmpq(1, 100), 2e-5
    x = (np.random.default_rng(0).random((2000, samples)) < rare) / rare**0.5
    scale, width = catoni.best_scale(1, samples, failure), catoni.half_width(1, samples, failure)
    assert np.mean(abs(x.mean(axis=1) - rare**0.5) > width) > 0.01
    assert np.mean(abs(catoni.influence(scale * x).mean(axis=1) / scale - rare**0.5) > width) <= 0.01
    assert width == pytest.approx((2 * np.log(200) / samples) ** 0.5)
    assert catoni.samples_needed(1, width * 1.00001, failure) == samples
