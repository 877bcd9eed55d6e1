import math

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.formulas.inverse import inverse_coefficient, invert
from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.terms import variable
from exactgbs.symbolic.notation import falling, rising


@given(st.fractions(-20, 20, max_denominator=6), st.integers(0, 8))
def test_pochhammer_symbols_are_their_products(base, length):
    a = fmpq(base.numerator, base.denominator)
    assert rising(base, length) == math.prod(a + j for j in range(length))
    assert falling(base, length) == math.prod(a - j for j in range(length))


@given(st.integers(2, 50), st.lists(st.integers(-99, 99), min_size=1, max_size=7), st.integers(0, 4))
def test_horners_rule_sums_the_closed_coefficients(m, sequence, spare):
    n = len(sequence) - 1 + spare
    expected = [
        sum(inverse_coefficient(m, n, k, l) * sequence[l] for l in range(k + 1)) for k in range(len(sequence))
    ]
    assert invert(m, n, list(map(fmpq, sequence))) == expected


def test_a_formula_on_variables_is_the_formula_on_numbers():
    swapped = module_dimension(variable("k"), variable("m"))
    assert evaluate(swapped, {"k": fmpq(3), "m": fmpq(2)}) == module_dimension(3, 2) == 27


def test_a_float_cannot_slip_into_a_formula():
    with pytest.raises(TypeError, match="float"):
        sector_dimension(3 / 2, 1)
