"""Devices that the truncation part does not apply to, and where a result says so."""

import html
import json

import numpy as np
import pytest

import exactgbs
from exactgbs.estimation.typicality import unlike_haar

OPENING = "Warning: The truncation part does not apply"
BLOCK = np.random.RandomState(0).randint(2, size=(8, 8))
BIPARTITE = np.block([[0 * BLOCK, BLOCK], [BLOCK.T, 0 * BLOCK]])


def haar(modes, seed):
    return exactgbs.device(squeezing=0, modes=modes, haar=seed).unitary


def test_structured_networks_are_recognised_and_haar_ones_are_not():
    blocks = np.kron(np.eye(8), haar(4, 0))
    banded = blocks @ np.roll(blocks, (2, 2), (0, 1))
    real = np.linalg.qr(np.random.default_rng(0).standard_normal((32, 32)))[0]
    near_identity = np.linalg.qr(np.eye(32) + 0.3 * haar(32, 1))[0]
    for unitary in (np.eye(2), np.eye(32)[::-1], banded, real, np.fft.fft(np.eye(8)) / 8**0.5, near_identity):
        for columns in (1, 2, 10, 32):
            assert unlike_haar(unitary[:, :columns] + 0j)
    for unitary in (haar(m, seed) for m in (1, 2, 3, 5, 10, 30, 60) for seed in range(25)):
        assert not any(unlike_haar(unitary[:, :columns]) for columns in (1, 2, 10, 60))


def test_the_columns_of_vacuum_inputs_are_not_judged():
    columns = exactgbs.device(squeezing=np.linspace(0.5, 1, 10), unitary=haar(60, 1)[:, :10], pad_vacuum=True)
    for device in (columns, exactgbs.from_covariance(columns.covariance())):
        run = exactgbs.estimate(device, "(-1)**s[0]", order=1, samples=100, seed=0)
        assert (run.typical, run.warnings, run.haar_failure > 0) == (True, (), True)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "paper", "order": 1, "samples": 50},
        {"mean_bound": 1, "variance_bound": "0.25", "order": 2, "samples": 5000},
    ],
)
def test_a_graph_says_first_that_truncation_does_not_apply(options):
    device = exactgbs.from_graph(BIPARTITE, total_photons=6)
    with pytest.warns(UserWarning, match="comes from a graph"):
        run = exactgbs.estimate(device, "sum(s[:8]) == sum(s[8:])", seed=0, **options)
    assert run.to_json()["typical"] is False
    assert str(run).startswith(OPENING)
    assert "not guaranteed" in str(run.results[0])
    for text in (str(run), run._repr_html_(), str(exactgbs.plan(device))):
        assert "comes from a graph" in text
        assert "interval holds" not in text
        assert "over Haar-random U, except" not in text


def test_a_graph_is_untypical_even_if_its_network_looks_random():
    unitary = haar(20, 1)
    device = exactgbs.from_graph(unitary @ np.diag(np.linspace(1, 2, 20)) @ unitary.T, total_photons=4)
    assert unlike_haar(device.unitary) is None
    run = exactgbs.estimate(device, "s[0]*s[1]")
    assert (run.typical, run.results[0].guaranteed) == (False, True)
    assert str(run).startswith(OPENING)
    assert "harmless" in run.warnings[0]


def test_every_note_is_in_the_text_the_json_and_the_notebook():
    device = exactgbs.device(tanh="1/2", unitary=0.999 * np.eye(3)[:, :2], pad_vacuum=True)
    results = [
        exactgbs.estimate(device, ["s[0]", "s[0] > 1"], order=1, samples=10),
        exactgbs.mean(device, "s[0] > 1", pairs=1, order=1),
        exactgbs.mean(device, "s[0] > 1", order=1, eps="0.1"),
        exactgbs.weights(device, [1, 1, 0]),
    ]
    for result in results:
        assert set(result.notes) >= set(device.notes)
        for note in result.notes:
            assert note in str(result)
            assert html.escape(note) in result._repr_html_()
    assert len(device.notes) == 3
    assert json.loads(json.dumps(results[0].to_json()))["notes"] == list(results[0].notes)
    assert "not the true mean" in results[1].to_json()["notes"][-1]
