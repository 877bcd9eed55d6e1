"""The routes for functions of s_0 alone, against operators and against drawn networks."""

import importlib
import itertools

import numpy as np
import pytest
from flint import fmpq
from scipy.stats import unitary_group

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.catalogue import paper_sections
from exactgbs.optics.sectors import pair_law
from exactgbs.reference.contributions import contribution, rotated_diagonal
from exactgbs.reference.states import squeezed_state

paper_sections()
examples, one_mode, one_source = (
    importlib.import_module(f"exactgbs.proofs.{name}") for name in ("examples", "one_mode", "one_source")
)


@pytest.mark.parametrize(("m", "N"), [(2, 1), (2, 3), (3, 2)])
def test_truncated_means_are_those_of_operators(m, N):
    device, w = examples.device(m, "phases"), fmpq(-2, 3)
    law, q = (
        one_mode.FirstMode(device.tanh, device.unitary),
        float(next(itertools.islice(pair_law(device.squeezing), N, None))),
    )
    total = 0
    for K in range(2 * N + 1):
        weights = examples.true_pattern_weights(m, 2 * N, "phases", K)
        total += q * float(contribution({s: Complex(w ** s[0]) for s in weights}, weights, K).re)
        assert law.truncated_means(w, K, N)[N] == pytest.approx(total, abs=1e-13)
    assert (law.masses()[N], law.means(w)[N]) == pytest.approx((q, total), abs=1e-13)


@pytest.mark.parametrize(("K", "L"), [(0, 1), (1, 4), (3, 2)])
def test_the_error_polynomial_is_that_of_operators(K, L):
    U, error = examples.unitary(2), 0
    t = [Complex(one_source.TANH), Complex(0)]
    for N, q in zip(range(one_source.LAST + 1), pair_law(examples.Squeezing.of("tanh", *t)), strict=False):
        P = rotated_diagonal(U, squeezed_state(t, N))
        omitted = range(K + 1 if N <= L else 0, 2 * N + 1)
        error += sum(float(q * contribution({s: Complex((-1) ** s[0]) for s in P}, P, k).re) for k in omitted)
    assert float(one_source.truncation_error(2, "parity", K, L)(U[0][0].abs2())) == pytest.approx(error)


def test_the_haar_law_is_that_of_drawn_networks():
    p = np.abs(unitary_group.rvs(3, size=4000, random_state=0)[:, 0, 0]) ** 2
    errors = [one_source.truncation_error(3, f"count {count}", 1, 2) for count in (1, 2)]
    drawn = np.abs([np.polyval([float(c) for c in error.coeffs()[::-1]], p) for error in errors])
    chance = float(one_source.chance_of_exceeding(errors, fmpq(1, 30), 3))
    assert 0.1 < chance < 0.9
    assert (drawn.max(axis=0) > 1 / 30).mean() == pytest.approx(chance, abs=0.03)
    assert (drawn[0] ** 2).mean() == pytest.approx(float(one_source.mean_square(errors[0], 3)), rel=0.1)
