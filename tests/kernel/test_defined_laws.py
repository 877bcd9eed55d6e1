"""A law that is defined as another has that law's points and means, and no more."""

import pytest

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import defined, equation, variable
from exactgbs.quantities.objects import IntegerLaw
from exactgbs.symbolic.notation import mean, probability, sin
from exactgbs.symbolic.quantities import OPAQUE, previous, quantity
from exactgbs.symbolic.sorts import Integer

n = variable("n")


@quantity("test", where=lambda k: k >= 0, shape=lambda k: {"least": k})
def from_here_on(k: Integer) -> IntegerLaw:
    return OPAQUE


@quantity("test")
def from_next_on(k: Integer) -> IntegerLaw:
    return from_here_on(k + 1)


def follows(conclusion, *hypotheses):
    try:
        return Checker(Allowance(50_000)).algebra(Goal({"n": "integer"}, hypotheses, conclusion)) == []
    except RejectedError:
        return False


def test_its_points_are_those_of_its_definition_at_the_same_arguments():
    assert follows(defined(mean(lambda w: sin(1 / (w - n)), from_next_on(n))), n >= 0)
    assert not follows(defined(mean(lambda w: sin(1 / (w - n - 1)), from_next_on(n))), n >= 0)


def test_its_means_are_those_of_its_definition():
    def tail(law):
        return probability(lambda w: w > 5, law)

    assert follows(equation(tail(from_next_on(n)), tail(from_here_on(n + 1))), n >= 0)
    assert not follows(equation(tail(from_next_on(n)), tail(from_here_on(n))), n >= 0)


def test_it_has_no_means_where_its_definition_has_no_value():
    assert follows(defined(mean(lambda w: sin(w), from_next_on(n))), n >= -1)
    assert not follows(defined(mean(lambda w: sin(w), from_next_on(n))), n >= -2)
    assert not follows(defined(mean(lambda w: w, from_next_on(n))), n >= 0)


def test_it_cannot_recur():
    with pytest.raises(TypeError, match="no recursion"):

        @quantity("test", where=lambda k: k >= 0)
        def endless(k: Integer) -> IntegerLaw:
            return previous
