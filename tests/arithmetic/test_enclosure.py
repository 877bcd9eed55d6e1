import pickle
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

import numpy as np
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs import InputError, LimitError
from exactgbs.arithmetic.certify import certify
from exactgbs.arithmetic.enclosure import Number, enclose
from exactgbs.arithmetic.rationals import decimal, rational

fractions = st.builds(lambda x, e: x * Fraction(10) ** e, st.fractions(), st.integers(-400, 400))


@given(fractions, st.integers(1, 40))
def test_decimals_round_as_the_decimal_module_does(value, digits):
    for direction, mode in (("down", ROUND_FLOOR), ("up", ROUND_CEILING)):
        expected = Context(prec=digits, rounding=mode).divide(value.numerator, value.denominator)
        assert Fraction(decimal(rational(value), digits, direction)) == Fraction(expected)


@given(fractions, fractions)
def test_text_and_json_contain_the_interval(a, b):
    lower, upper = sorted((a, b))
    number = Number(rational(lower), rational(upper))
    middle, _, radius = str(number).partition(" ± ")
    assert (
        Fraction(middle) - Fraction(radius or 0) <= lower <= upper <= Fraction(middle) + Fraction(radius or 0)
    )
    assert Fraction(number.to_json()["lo"]) <= lower <= upper <= Fraction(number.to_json()["hi"])
    assert ("exact" in number.to_json()) == (a == b)


def test_a_fraction_beyond_the_limit_of_str_int_is_written_whole():
    assert enclose(fmpq(1, 10**5000)).to_json()["exact"] == "1/1" + "0" * 5000


def test_containment_does_not_round_at_the_current_precision():
    with ctx.workprec(400):
        third = enclose(arb(1) / 3)
    assert Fraction(1, 3) in third
    assert Fraction(1, 3) + Fraction(1, 10**100) not in third
    assert pickle.loads(pickle.dumps(third)) == third  # noqa: S301


@pytest.mark.parametrize("value", [np.int64(3), Fraction(3), 3.0, np.float32(3), np.uint8(3)])
def test_every_number_type_converts(value):
    assert rational(value) == 3


@pytest.mark.parametrize("value", [float("nan"), float("inf"), "3", None, 1j])
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(InputError):
        rational(value)


def test_precision_rises_until_cancellation_is_overcome():
    (number,) = certify(lambda _: [(arb(10) ** -300).exp() - 1], exact=False, digits=25, may_vanish=False)
    assert Fraction(1, 10**300) * (1 - Fraction(1, 10**25)) < number.lo
    assert number.hi < Fraction(1, 10**300) * (1 + Fraction(1, 10**25))


@pytest.mark.parametrize("ball", [arb.nan, lambda: arb(1, 0.5), lambda: arb(0, 1e-30)])
def test_a_ball_that_never_tightens_is_an_error(ball):
    with pytest.raises(LimitError, match="not reached"):
        certify(lambda _: [ball()], exact=False)
