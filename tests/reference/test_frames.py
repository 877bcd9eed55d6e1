import math

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgbs.arithmetic.complexes import Complex
from exactgbs.reference.frames import dot, frame_coordinates, mean_square
from exactgbs.reference.haar import HaarMatrix

coefficients = st.builds(Complex, st.integers(-3, 3), st.integers(-3, 3))
terms = st.lists(st.tuples(coefficients, st.lists(st.integers(0, 3), max_size=3)), min_size=1, max_size=4)


def polynomial(chosen, variables):
    return sum(
        (math.prod((variables[i] for i in factors), start=c) for c, factors in chosen), variables[0] * 0
    )


@settings(max_examples=25)
@given(terms, st.integers(2, 3))
def test_agrees_with_integration_over_angles(chosen, modes):
    haar = HaarMatrix(modes, columns=2)
    value = polynomial(chosen, [z.conjugate() for z in haar.column(0)[:2]] + haar.column(1)[:2])
    u_bar, v = frame_coordinates(2)
    assert mean_square(polynomial(chosen, u_bar + v), modes) == haar.covariance(value, value).re


@pytest.mark.parametrize("modes", [2, 3, 5])
def test_the_frame_is_orthogonal(modes):
    u_bar, v = frame_coordinates(modes)
    assert mean_square(dot(u_bar, v) ** 2 * (u_bar[0] + v[1]), modes) == 0


def test_a_long_frame_has_the_known_fourth_moments():
    m, (u_bar, v) = 1000, frame_coordinates(2)
    assert mean_square(u_bar[0] * v[0], m) == fmpq(1, m * (m + 1))
    assert mean_square(u_bar[0] * v[1], m) == fmpq(1, m * m - 1)
