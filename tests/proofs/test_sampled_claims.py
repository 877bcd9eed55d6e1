"""A sampled claim fails when the estimator is broken, and at the bias that it states."""

import functools
import importlib
import re
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq

from exactgbs import device
from exactgbs.checking.catalogue import paper_sections
from exactgbs.checking.verdict import Status
from exactgbs.estimation.fast import draws
from exactgbs.estimation.paper.bits import BitSampler

CLAIMS = {claim.id: claim for section in paper_sections() for claim in section.claims}
trials = importlib.import_module("exactgbs.proofs.trials")
SAMPLED = [name for name, claim in CLAIMS.items() if getattr(claim, "false_alarm", None)]
RUNS = [name for name in SAMPLED if "trials" in CLAIMS[name].statement.__globals__]


def stated_bias(name):
    verdict = CLAIMS[name].check()
    assert verdict.status is Status.SAMPLED
    return float(re.match(r"a bias above ([0-9.]+) in .* would fail it", verdict.detail)[1])


@pytest.fixture
def forgetful():
    """Claims remember their runs, and must neither use nor keep them across a planted fault."""
    caches = [
        value
        for name in SAMPLED
        for key, value in CLAIMS[name].statement.__globals__.items()
        if key in ("trials", "coherent_counts", "square_errors")
    ]

    def forget():
        for cache in caches:
            cache.cache_clear()

    yield forget
    forget()


@functools.cache
def real_runs(name):
    """What the estimator returned for each of the claim's calls."""
    runs, estimate = [], trials.estimate
    CLAIMS[name].statement.__globals__["trials"].cache_clear()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(trials, "estimate", lambda *a, **k: runs.append(estimate(*a, **k)) or runs[-1])
        return runs, stated_bias(name)


def status_with(name, centre, monkeypatch, forget):
    """The claim's status if member i's estimate x is replaced by centre(i, x)."""
    runs = iter(real_runs(name)[0])

    def altered(*_, **__):
        run = next(runs)
        moved = (replace(each, centre=Fraction(centre(i, each.centre))) for i, each in enumerate(run.results))
        return replace(run, results=tuple(moved))

    forget()
    monkeypatch.setattr(trials, "estimate", altered)
    return CLAIMS[name].check().status


def test_every_sampled_claim_is_tried_here():
    assert len(RUNS) == 5
    assert {*SAMPLED} - {*RUNS} == {"coherent-input-is-easy", "homodyne-readout-is-easy"}


@pytest.mark.parametrize("name", RUNS)
def test_the_stated_bias_fails_and_a_smaller_one_need_not(name, monkeypatch, forgetful):
    def statuses(bias):
        return {status_with(name, lambda _, x, b=b: x + b, monkeypatch, forgetful) for b in (bias, -bias)}

    bias = real_runs(name)[1]
    assert statuses(bias) == {Status.REFUTED}
    assert Status.SAMPLED in statuses(bias / 2)


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.parametrize("constants", [(0, 37, -90), (1, 1, 1), (1000, 1000, 1000)])
def test_constants_fail(name, constants, monkeypatch, forgetful):
    assert status_with(name, lambda i, _: constants[i], monkeypatch, forgetful) is Status.REFUTED


@pytest.mark.parametrize("name", RUNS)
def test_a_sampler_that_raises_is_noticed(name, monkeypatch, forgetful):
    def broken(*_):
        raise RuntimeError("the sampler ran")

    forgetful()
    monkeypatch.setattr(draws, "uniform_photons", broken)
    monkeypatch.setattr(BitSampler, "rank", broken)
    with pytest.raises(RuntimeError, match="the sampler ran"):
        CLAIMS[name].check()


def test_a_run_that_sums_every_pattern_is_no_trial():
    with pytest.raises(ValueError, match="drew no sample"):
        trials.parity_trial(device(tanh=[0.3, 0.2], haar=0), 0, fmpq(1, 10), fmpq(1, 10))


@pytest.mark.parametrize("sign", [1, -1])
def test_the_stated_bias_fails_the_homodyne_claim(sign, monkeypatch, forgetful):
    claim, bias = CLAIMS["homodyne-readout-is-easy"], stated_bias("homodyne-readout-is-easy")
    scope, real = claim.statement.__globals__, claim.statement.__globals__["sample_homodyne"]
    forgetful()
    monkeypatch.setitem(scope, "sample_homodyne", lambda *a, **k: real(*a, **k) * (1 + sign * bias) ** 0.5)
    assert claim.check().status is Status.REFUTED


def test_the_stated_bias_fails_the_coherent_claim(monkeypatch, forgetful):
    claim, bias = CLAIMS["coherent-input-is-easy"], stated_bias("coherent-input-is-easy")
    scope, real = claim.statement.__globals__, claim.statement.__globals__["sample_coherent"]

    def with_more_vacuum(*arguments, **options):
        counts = real(*arguments, **options)
        counts[np.flatnonzero(counts.any(axis=1))[: round(bias * len(counts))]] = 0
        return counts

    forgetful()
    monkeypatch.setitem(scope, "sample_coherent", with_more_vacuum)
    assert claim.check().status is Status.REFUTED
