import itertools
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

import exactgbs
from exactgbs import InputError, functions

MODES = 5
batches = st.lists(st.tuples(*[st.integers(0, 3) | st.integers(0, 5000)] * MODES), min_size=1, max_size=8)
subsets = st.lists(st.integers(0, MODES - 1), min_size=1, unique=True)


def check(outcome, rows, truth, slack=0):
    """Both routes against the definition, written again in plain Python."""
    values, errors = outcome.values(np.array(rows, dtype=np.int64))
    with ctx.workprec(200):
        for row, value, error in zip(rows, values.tolist(), errors.tolist(), strict=True):
            expected = fmpq(*Fraction(truth(row)).as_integer_ratio())
            exact = outcome.value(row)
            assert abs(exact - expected) <= slack
            assert abs(exact - fmpq(*value.as_integer_ratio())) <= arb(error)
            assert error <= 1e-12 * max(1, abs(value))


@given(batches, subsets)
def test_parity_and_coincidence(rows, modes):
    check(functions.parity(modes), rows, lambda s: math.prod((-1) ** s[j] for j in modes))
    check(functions.coincidence(modes), rows, lambda s: min(1, *(s[j] for j in modes)))


@given(batches, st.lists(st.integers(0, MODES - 1), min_size=1, max_size=9))
def test_a_correlator_is_its_polynomial(rows, modes):
    outcome = functions.correlator(modes)
    ((monomial, coefficient),) = outcome.polynomial(MODES).items()
    assert (coefficient, list(monomial), outcome.bounds) == (1, sorted(monomial), None)
    check(outcome, rows, lambda s: math.prod(s[j] for j in modes))
    check(outcome, rows, lambda s: math.prod(s[j] ** power for j, power in monomial))


@given(batches, st.lists(st.sampled_from([1, 2, 3, 7, 7919, 2**61 - 1]), min_size=MODES, max_size=MODES))
def test_number_phase(rows, periods):
    def truth(s):
        with mpmath.workdps(60):
            angle = sum(mpmath.mpf(k * k) / p for k, p in zip(s, periods, strict=True))
            return str(mpmath.cospi(angle))

    check(functions.number_phase(periods), rows, truth, slack=fmpq(1, 10**40))


@given(batches, st.lists(st.floats(-9, 9) | st.fractions(-9, 9, max_denominator=9), min_size=5, max_size=5))
def test_energy_bins_are_exact_on_their_edges(rows, energies):
    def energy(s):
        return sum(k * Fraction(e) for k, e in zip(s, energies, strict=True))

    edges = sorted({-(10**30), *map(energy, rows), energy(rows[0]) + Fraction(1, 10**40), 10**30})
    bins = functions.energy_bins(energies, edges)
    for outcome, (a, b) in zip(bins, itertools.pairwise(edges), strict=True):
        check(outcome, rows, lambda s, a=a, b=b: a <= energy(s) < b)


def test_typed_energies_are_decimal():
    (outcome,) = functions.energy_bins("0.1, 0.2", ["0", "0.3"])
    assert [outcome.value(s) for s in [(1, 1), (2, 0)]] == [0, 1]


@given(batches, st.integers(0, 99), st.sampled_from([None, 2, 4]))
def test_subgraph_density(rows, seed, size):
    halves = np.random.default_rng(seed).normal(size=(MODES, MODES))
    adjacency = halves + halves.T

    def truth(s):
        lit = np.flatnonzero(s)
        ordered = [Fraction(adjacency[pair]) for pair in itertools.permutations(lit, 2)]
        return sum(ordered) / len(ordered) if ordered and size in (None, len(lit)) else 0

    check(functions.subgraph_density(adjacency, size), rows, truth)


def test_modes_come_in_any_usual_form():
    forms = [[0, 2], (0, 2), range(0, 3, 2), np.array([0, 2]), "0,2"]
    assert {functions.parity(form).name for form in forms} == {"parity(0, 2)"}
    assert exactgbs.functions.parity(1).value((0, 3)) == -1


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: functions.parity([]), "empty"),
        (lambda: functions.parity([-1]), "0 or more"),
        (lambda: functions.parity([1, 1]), "repeated"),
        (lambda: functions.correlator([0.5]), "whole number"),
        (lambda: functions.number_phase([2, 0]), "1 or more"),
        (lambda: functions.energy_bins([1], [1, 1]), "increasing"),
        (lambda: functions.energy_bins([float("nan")], [0, 1]), "finite"),
        (lambda: functions.subgraph_density([[0, 1], [0, 0]]), "symmetric"),
        (lambda: functions.subgraph_density([[0, 1j], [1j, 0]]), "real"),
        (lambda: functions.subgraph_density([[0, 1, 1], [1, 0, 1]]), "square"),
        (lambda: functions.subgraph_density([[0, 1], [1, 0]], size=3), "between 2"),
        (lambda: functions.parity(2).value((0, 0)), "modes are 0 to 1"),
        (lambda: functions.correlator(2).polynomial(2), "modes are 0 to 1"),
        (lambda: functions.number_phase([2, 3]).values(np.zeros((1, 3), dtype=np.int64)), "made for 2"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize("options", [{}, {"pairs": 2}])
def test_mean_takes_a_list(options):
    device = exactgbs.device(tanh="1/3,1/4", haar=0)
    bins = functions.energy_bins("1, 1", edges="0, 1, 3, 5")
    means = exactgbs.mean(device, bins, **options)
    assert means == [exactgbs.mean(device, each, **options) for each in bins]
    assert float(means[0].value) == pytest.approx(0 if options else (8 / 9 * 15 / 16) ** 0.5, abs=1e-6)
    assert exactgbs.mean(device, (bins[0],), **options) == means[:1]
    with pytest.raises(InputError, match="holds another list"):
        exactgbs.mean(device, ["s[0] > 0", bins], **options)
