from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.rationals import rational
from exactgbs.tabulation.cells import Cell, UncertainDigitsError, at_least, at_most, certified, rounded

values = st.builds(lambda x, e: x * Fraction(10) ** e, st.fractions().filter(bool), st.integers(-12, 12))


@given(
    values | st.sampled_from([Fraction(9999, 1000), Fraction(-9999, 10**7), Fraction(100)]), st.integers(1, 6)
)
def test_cells_round_as_the_decimal_module_does_and_show_every_digit(value, digits):
    floor, ceiling = (
        Context(prec=digits, rounding=mode).divide(value.numerator, value.denominator)
        for mode in (ROUND_FLOOR, ROUND_CEILING)
    )
    nearest = Decimal(rounded(rational(value), digits).text)
    assert Decimal(at_least(rational(value), digits).text) == floor
    assert Decimal(at_most(rational(value), digits).text) == ceiling
    assert abs(Fraction(nearest) - value) == min(abs(Fraction(end) - value) for end in (floor, ceiling))
    assert len(nearest.as_tuple().digits) == digits


@pytest.mark.parametrize("ball", [arb("[0.12345 +/- 1e-9]"), arb(0, 1e-30), arb.nan()])
def test_an_uncertain_digit_is_never_printed(ball):
    with pytest.raises(UncertainDigitsError):
        certified(lambda: [[rounded(ball, 4)]])


def test_precision_rises_until_the_digits_are_certain():
    assert certified(lambda: [[rounded((arb(10) ** -100).exp() - 1)]])[0][0].text == "1.000e-100"


def test_words_stay_words_in_latex():
    assert Cell(r"50% of a_b \input{x}").latex == r"50\% of a\_b \textbackslash{}input\{x\}"
