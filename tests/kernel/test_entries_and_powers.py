"""A bound on a multiple of the greatest entry reaches each entry, and a natural power has a value."""

import pytest

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import defined, variable
from exactgbs.symbolic.notation import entry, greatest

x, w, s, n = map(variable, "xwsn")
SORTS = {"x": "sequence", "w": "sequence", "s": "real", "n": "integer"}


def follows(conclusion, *hypotheses):
    try:
        return Checker(Allowance(50_000)).algebra(Goal(SORTS, hypotheses, conclusion)) == []
    except RejectedError:
        return False


def test_a_multiple_of_an_entry_is_bounded_only_for_a_nonnegative_factor_and_the_same_sequence():
    assert follows(s * entry(x, 0) < 1, s >= 0, s * greatest(x) < 1)
    assert not follows(s * entry(x, 0) < 1, s * greatest(x) < 1)
    assert not follows(s * entry(x, 0) < 1, s <= 0, s * greatest(x) < 1)
    assert not follows(s * entry(w, 0) < 1, s >= 0, s * greatest(x) < 1)


@pytest.mark.parametrize(
    ("power", "hypotheses"),
    [(s**n, ()), (s ** (n - 1), (n >= 0,)), (s ** (n / 2), (n >= 0,)), ((1 / s) ** n, (n >= 0,))],
)
def test_any_base_has_its_natural_powers_and_no_others(power, hypotheses):
    assert follows(defined(s**n), n >= 0)
    assert not follows(defined(power), *hypotheses)
