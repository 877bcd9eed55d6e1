import contextlib
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb, fmpq, fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgbs import ExactGBSError, InputError, LimitError
from exactgbs.arithmetic.rationals import as_fraction
from exactgbs.inputs.arrays import as_pattern
from exactgbs.inputs.numbers import as_complex, as_integer, as_rational
from exactgbs.inputs.tables import text_floats


def parts(value):
    z = as_complex(value, "x")
    return as_fraction(z.re), as_fraction(z.im)


@pytest.mark.parametrize(
    ("spellings", "real", "imaginary"),
    [
        (
            ["0.1", ".1", "+1e-1", "1/10", "1.0D-01", "10%", "1.*^-1", "0.1`20.", " 1 / 10 ", "０．１"],
            F(1, 10),
            0,
        ),
        (["−1.2*^-3", "-0.0012", "–12E−4", "(-0.0012)"], F(-3, 2500), 0),
        (
            ["3/5+4/5j", "(0.6+0.8j)", "0.6 + 0.8i", "3/5 + (4*I)/5", "3/5 + (4 I)/5", "0.8im+0.6"],
            F(3, 5),
            F(4, 5),
        ),
        (["1/2 + I/3", "1/2+1/3*I", "I/3 + 0.5", "0.5+I*1/3"], F(1, 2), F(1, 3)),
        (["(1+-2j)", "1 - 2 I", "1-2J"], 1, -2),
        (["(-4*I)/5", "-4/5j", "-(4*I)/5"], 0, F(-4, 5)),
        (["I", "1j", "i"], 0, 1),
    ],
)
def test_spellings(spellings, real, imaginary):
    assert [parts(text) for text in spellings] == [(real, imaginary)] * len(spellings)


@pytest.mark.parametrize(
    "text",
    ["", "-", "1 2", "1-2", "2024-01-05", "1/2/3", "1/0", "nan", "inf", "1_0", "0x10", "1e", "1j2",
     "1j+2j", "1.2.3", "(0.5)", "0.5-", "--1", "1,5", "(1+2j", "Sqrt[2]", "1/2jj", "²", "٣"],
)  # fmt: skip
def test_what_is_no_number_is_refused_under_its_flag(text):
    with pytest.raises(InputError, match=r"^--eps: "):
        as_complex(text, "--eps")


@pytest.mark.parametrize("text", ["1e999999999", "1e-" + "9" * 5000, "1" * 10_001])
def test_digits_are_limited(text):
    with pytest.raises(LimitError, match="10,000 digits"):
        as_complex(text, "x")


def test_more_digits_than_python_converts():
    assert as_rational("0." + "3" * 9000, "x") == (1 - fmpq(1, 10**9000)) / 3


def test_numbers_of_every_library():
    reals = [0.375, F(3, 8), Decimal("0.375"), np.float32(0.375), np.longdouble(0.375), np.array(0.375)]
    reals += [fmpq(3, 8), arb(0.375), sympy.Rational(3, 8), sympy.Float(0.375), mpmath.mpf(0.375)]
    assert {parts(value) for value in reals} == {(F(3, 8), 0)}
    complexes = [
        0.5 - 2j,
        np.complex64(0.5 - 2j),
        acb(0.5, -2),
        sympy.S.Half - 2 * sympy.I,
        mpmath.mpc(0.5, -2),
    ]
    assert {parts(value) for value in complexes} == {(F(1, 2), -2)}
    assert {as_integer(value, "x") for value in (np.int8(100), fmpz(100), sympy.Integer(100), "1e2")} == {100}
    assert parts(0.1) == (F(0.1), 0)


@pytest.mark.parametrize(
    "value",
    [None, float("nan"), arb(1) / 3, sympy.sqrt(2), sympy.Symbol("x"), sympy.oo, mpmath.inf, [1], b"1"],
)
def test_other_objects_are_refused(value):
    with pytest.raises(InputError):
        as_complex(value, "x")


def test_patterns():
    assert {as_pattern(s) for s in ("1,0,3", "[1, 0, 3]", "(1,0,3)", "1,0,3,", np.array([1.0, 0, 3]))} == {
        (1, 0, 3)
    }
    for bad in ("1,,3", "1.5,2", "1j,1", "", [[1, 2], [3, 4]]):
        with pytest.raises(InputError):
            as_pattern(bad)


@given(st.fractions(), st.fractions(), st.decimals(allow_nan=False, allow_infinity=False, places=30))
def test_printed_numbers_come_back(a, b, d):
    assert parts(f"{a}{'+' if b >= 0 else ''}{b}j") == (a, b)
    assert parts(f"{d:e}") == parts(str(d)) == (F(d), 0)


PIECES = [*"0159.eEd+-/*()ijI %`_", "*^", "*I", "im", " + ", " - ", "1e999", "nan", "−", "\n", "٣", "\0"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_the_quick_reader_and_the_exact_one_agree_or_both_refuse(text):
    exact = quick = None
    with contextlib.suppress(ExactGBSError, OverflowError):
        exact = complex(*map(float, parts(text)))
    with contextlib.suppress(ExactGBSError):
        (quick,) = text_floats([text], str)
    assert quick == exact
