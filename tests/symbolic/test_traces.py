"""Declarations that mean different things must print differently."""

from dataclasses import replace

from exactgbs.kernel.terms import Quantity, apply, variable
from exactgbs.symbolic.traces import declaration

X, n, previous = map(variable, ["X", "n", "previous"])


def test_a_declaration_shows_the_sorts_of_its_arguments_and_a_joint_bound():
    opaque = Quantity("F", (("n", "integer"), ("x", "real")), bounded=("n", "x"))
    assert declaration(opaque) == "F(n: integer, x): an opaque real, bounded in (n, x)"
    assert declaration(replace(opaque, parameters=(("n", "real"), ("x", "real")))) != declaration(opaque)


def test_a_confined_operator_shows_its_sector_and_what_previous_is():
    body = apply("cases", n <= 0, X, apply("lower", previous))
    shape = (("modes", apply("modes", X)), ("photons", apply("photons", X) - n))
    confined = Quantity("T", (("n", "integer"), ("X", "operator")), "operator", (n >= 0,), body, shape)
    assert declaration(confined) == (
        "T(n: integer, X: operator) := cases(n <= 0, X, lower(previous)), "
        "if that has a value with modes modes(X) and photons photons(X) - n, "
        "and otherwise the zero of that sector, where previous is T(n - 1, X), for 0 <= n"
    )
