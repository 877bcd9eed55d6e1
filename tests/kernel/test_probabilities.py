"""Only a mean of zeros and ones is taken to lie in [0, 1], however deeply it is nested."""

import pytest

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import variable
from exactgbs.symbolic.notation import cases, mean, summation

P, X = variable("P"), variable("X")


def by_algebra(conclusion):
    try:
        return (
            Checker(Allowance(2000)).algebra(Goal({"P": "law of real", "X": "real -> real"}, (), conclusion))
            == []
        )
    except RejectedError:
        return False


def nested(then, otherwise):
    return mean(lambda u: mean(lambda v: cases(u < v, then, otherwise), P), P)


def test_a_nested_probability_lies_between_zero_and_one():
    assert by_algebra(nested(1, 0) >= 0)
    assert by_algebra(nested(1, 0) <= 1)


@pytest.mark.parametrize(
    "wrong",
    [
        nested(1, 0) < 1,
        nested(1, 0) > 0,
        nested(2, 0) <= 1,
        nested(1, -1) >= 0,
        mean(lambda u: summation(lambda j: cases(u < j, 1, 0), 0, 99), P) <= 1,
        mean(lambda u: cases(X[u] < 0, 1, 0), P) <= 1,
    ],
)
def test_no_other_bound_comes_with_it(wrong):
    assert not by_algebra(wrong)
