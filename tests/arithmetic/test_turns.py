import mpmath
import numpy as np
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.rationals import rational
from exactgbs.arithmetic.turns import cosine, cosines


@given(st.lists(st.floats(-1e6, 1e6) | st.floats(-1, 1), min_size=1), st.sampled_from([0.0, 1e-9]))
def test_float_cosines_enclose_the_cosine_of_every_nearby_angle(turns, error):
    values, bounds = cosines(np.array(turns), error)
    with ctx.workprec(200):
        for t, value, bound in zip(turns, values.tolist(), bounds.tolist(), strict=True):
            for shift in (-error, error):
                assert abs((2 * (arb(t) + shift)).cos_pi() - value) < bound < 1e-13 + 7 * error


def test_a_rational_cosine_is_exact_after_any_number_of_turns():
    for k in range(24):
        value = cosine(2**300 + fmpq(k, 24))
        truth = float(mpmath.cospi(mpmath.mpf(k) / 12))
        assert abs(float(value) - truth) < 1e-14
        assert isinstance(value, fmpq) == (abs(2 * truth - round(2 * truth)) < 1e-9)
    assert cosine(rational(-0.5)) == -1
