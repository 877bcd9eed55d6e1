"""Every route against values from a separate brute-force computation."""

import json
from pathlib import Path

import pytest

import exactgbs
from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import EXACT
from exactgbs.inputs.numbers import parse_complex
from exactgbs.optics.literal import LiteralWeights
from exactgbs.optics.weights import tabled_weights, wick_weights
from exactgbs.reference.contributions import contribution, rotated_diagonal
from exactgbs.reference.modules import component, order_weight
from exactgbs.reference.states import output_probabilities, squeezed_state

VALUES = json.loads((Path(__file__).parent / "data" / "reference-values.json").read_text())
DEVICE = VALUES["device"]
AMPLITUDES = [parse_complex(t) for t in DEVICE["tanh"]]
UNITARY = [[parse_complex(z) for z in row] for row in DEVICE["unitary"]]


def texts(values):
    return [str(value) for value in values]


def exact(numbers):
    return [number["exact"] for number in numbers]


@pytest.fixture
def flags(tmp_path):
    path = tmp_path / "unitary.csv"
    path.write_text("\n".join(",".join(row) for row in DEVICE["unitary"]))
    return ["--tanh", ",".join(DEVICE["tanh"]), "--unitary", path, "--json"]


@pytest.mark.parametrize("case", VALUES["spectra"])
def test_spectra(cli, case):
    run = cli("spectrum", "--tanh", ",".join(case["tanh"]), "--pairs", case["pairs"], "--json")
    assert run.json["schema"] == 1
    assert exact(run.json["lambda"]) == case["lambda"]
    state = squeezed_state([parse_complex(t) for t in case["tanh"]], case["pairs"])
    assert texts(order_weight(state, k) for k in range(2 * case["pairs"] + 1)) == case["lambda"]


@pytest.mark.parametrize("case", DEVICE["patterns"])
def test_weights(cli, flags, case):
    run = cli("weights", *flags, "--pattern", ",".join(texts(case["s"])))
    assert exact(run.json["w"]) == case["w"]
    assert run.json["W"]["exact"] == case["probability_in_sector"]
    device, s = exactgbs.device(tanh=DEVICE["tanh"], unitary=DEVICE["unitary"]), tuple(case["s"])
    assert texts(LiteralWeights(device, 2, 4, EXACT).weights(s)) == case["w"]
    assert texts(wick_weights(device, s, 4, EXACT)) == texts(tabled_weights(device, s, 4, EXACT)) == case["w"]
    assert str(output_probabilities(AMPLITUDES, UNITARY, 2)[s]) == case["probability_in_sector"]


def test_orders_of_the_mean(cli, flags):
    (result,) = cli("mean", *flags, "-f", DEVICE["function"], "--pairs", 2).json["results"]
    assert exact(result["orders"]) == DEVICE["orders"]
    diagonals = [rotated_diagonal(UNITARY, component(squeezed_state(AMPLITUDES, 2), k)) for k in range(5)]
    parity = {s: Complex((-1) ** s[0]) for s in diagonals[0]}
    assert texts(contribution(parity, diagonals[k], k) for k in range(5)) == DEVICE["orders"]
