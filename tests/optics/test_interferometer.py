import hashlib
import pickle

import mpmath
import numpy as np
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs import InputError
from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import BALLS, EXACT
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.polar import balls_of
from exactgbs.reference.examples import rational_unitary


def distance(floats, matrix):
    with ctx.workprec(400):
        return (balls_of(floats) - matrix).norm2().upper().sqrt()


def holds(balls, exact):
    with ctx.workprec(2000):
        pairs = zip(
            balls.re.entries() + balls.im.entries(), exact.re.entries() + exact.im.entries(), strict=True
        )
        return all(ball.contains(arb(value)) for ball, value in pairs)


def radius(balls):
    return max(entry.rad() for entry in balls.re.entries() + balls.im.entries())


@given(
    st.integers(1, 5),
    st.integers(0, 5),
    st.integers(0, 99),
    st.sampled_from([fmpq(1, 10**40), fmpq(1, 10**4), fmpq(1, 3), fmpq(300)]),
    st.sampled_from([fmpq(1), fmpq(1, 10**20), fmpq(7)]),
    st.sampled_from([20, 53, 300]),
)
def test_the_factor_of_a_product_known_in_advance(modes, missing, seed, spread, scale, precision):
    """The polar factor of V·P is V, for an isometry V and a positive P."""
    inputs = max(1, modes - missing)
    isometry = Matrix.of([row[:inputs] for row in rational_unitary(modes, seed)])
    turn = Matrix.of(rational_unitary(inputs, seed + 1))
    positive = (
        turn @ Matrix.diagonal([scale * (1 + spread * (j + 1) ** 2) for j in range(inputs)]) @ turn.adjoint()
    )
    network = Interferometer((isometry @ positive).rows())
    with ctx.workprec(precision):
        balls = network.matrix(BALLS)
        assert holds(balls.adjoint() @ balls, Matrix.identity(modes))
    assert holds(columns(balls, inputs), isometry)
    assert radius(balls) < arb(2) ** (8 - precision)
    floats, error = network.floats()
    with ctx.workprec(200):
        assert distance(floats, network.matrix(BALLS)) < error < 1e-11
    assert distance(floats[:, :inputs], isometry) < error


def columns(balls, count):
    with ctx.workprec(2000):
        return Matrix.of([row[:count] for row in balls.rows()], BALLS)


def test_four_decimals_against_a_singular_value_decomposition():
    given = Interferometer.haar(4, 3).given.round(4)
    with mpmath.workprec(300), ctx.workprec(150):
        left, _, right = mpmath.svd_c(mpmath.matrix(given.tolist()))
        rows = (left * right * 2**250).tolist()
        truth = Matrix.of([[Complex(int(z.real), int(z.imag)) for z in row] for row in rows]) / 2**250
        assert holds(Interferometer(given).matrix(BALLS), truth)


@pytest.mark.parametrize("decimals", [3, 17])
def test_a_few_rows_by_the_series_are_those_of_the_whole(decimals):
    network = Interferometer(Interferometer.haar(40, 1).given.round(decimals))
    with ctx.workprec(80):
        rows = network.rows([39, 2], BALLS)
    assert "_enclosures" not in vars(network)
    with ctx.workprec(200):
        whole, rows = network.matrix(BALLS), Matrix.of(rows, BALLS)
        assert holds(rows, Matrix.of([whole.rows()[39], whole.rows()[2]], BALLS))
    assert radius(rows) < arb(2) ** -75
    assert distance(network.floats()[0], whole) < network.floats()[1] < 1e-13


def test_exact_input_stays_exact():
    rows = rational_unitary(4, 0)
    assert Interferometer(rows).matrix(EXACT) == Matrix.of(rows)
    assert Interferometer(np.array([[1 + 1j, 1 - 1j], [1 - 1j, 1 + 1j]]) / 2).is_rational
    assert not Interferometer(np.array([[0.6, 0.8], [-0.8, 0.6]])).is_rational  # binary values
    assert not Interferometer(np.array([[1.0, 0], [1, 0]])).is_rational  # unit rows are not enough


@pytest.mark.parametrize("given", [np.ones((2, 2)), np.zeros((2, 2)), np.diag([1, 1e-12]), 1e300 * np.eye(2)])
def test_no_factor_is_made_up_for_a_singular_matrix(given):
    for ask in (Interferometer(given).floats, lambda: Interferometer(given).matrix(BALLS)):
        with pytest.raises(InputError, match="singular"):
            ask()


def test_a_seed_gives_the_same_bits_whatever_qr_rounds_to(monkeypatch):
    expected, qr = Interferometer.haar(12, 0).given, np.linalg.qr
    assert not np.allclose(expected, Interferometer.haar(12, 1).given)
    monkeypatch.setattr(np.linalg, "qr", lambda a: (qr(a)[0] * (1 + 4e-16), qr(a)[1]))
    assert np.array_equal(Interferometer.haar(12, 0).given, expected)


def test_a_seed_means_the_same_in_every_release():
    bits = (Interferometer.haar(12, 0).given + 0).astype("<c16").tobytes()
    assert hashlib.sha256(bits).hexdigest()[:16] == "0a621ca0abe24dcb"


def test_haar_moments():
    """E tr U = 0 and E|tr U|² = 1; QR without its phases fixed gives neither."""
    traces = np.array([np.trace(Interferometer.haar(4, seed).given) for seed in range(600)])
    assert abs(traces.mean()) < 0.15
    assert np.mean(abs(traces) ** 2) == pytest.approx(1, abs=0.15)


def test_it_pickles_after_use():
    for network in (Interferometer.haar(3, 0), Interferometer(rational_unitary(3, 0))):
        network.matrix(BALLS)
        copy = pickle.loads(pickle.dumps(network))  # noqa: S301
        assert repr(copy.matrix(BALLS)) == repr(network.matrix(BALLS))


def test_a_worker_does_not_draw_a_haar_matrix_again(monkeypatch):
    packed, expected = pickle.dumps(Interferometer.haar(3, 0)), Interferometer.haar(3, 0).given
    monkeypatch.delattr(np.linalg, "qr")
    assert np.array_equal(pickle.loads(packed).given, expected)  # noqa: S301
