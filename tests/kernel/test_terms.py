import pytest
from flint import arb, fmpq

from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.terms import at, free_variables, variable
from exactgbs.symbolic.notation import derivative, exp, floor, log, sqrt, summation, traced, xlogx

j, n, x = map(variable, "jnx")


def test_substitution_does_not_capture():
    total = at(summation(lambda j: j * n, 1, 3), n, j)
    assert free_variables(total) == {"j"}
    assert evaluate(total, {"j": fmpq(10)}) == 60


def test_an_index_named_like_an_outer_variable_does_not_capture_it():
    outer = j
    assert evaluate(summation(lambda j: j * outer, 1, 3), {"j": fmpq(10)}) == 60


@pytest.mark.parametrize(
    "function",
    [
        lambda n: 1 if n == 0 else n,
        lambda n: n or 1,
        lambda n: 0 <= n <= 5,
        lambda n: max(n, 1),
        lambda n: n in {0, 1},
        lambda n: {3: 1}.get(n, 0),
    ],
)
def test_a_traced_function_cannot_branch(function):
    with pytest.raises(TypeError, match="branch"):
        traced(function)
    assert n == variable("n")


@pytest.mark.parametrize("function", [lambda n: len(str(n)), lambda n: f"{2**n}".count("0")])
def test_a_traced_function_cannot_read_digits(function):
    with pytest.raises(TypeError, match="digits"):
        traced(function)


@pytest.mark.parametrize("f", [x**3 / (1 - x), xlogx(1 + x * x), exp(-x) * log(x), sqrt(x), 3**x, (-x) ** -2])
def test_differentiation_agrees_with_a_difference_quotient(f):
    point, step = {"x": fmpq(2, 3)}, fmpq(1, 10**6)
    slope = arb(evaluate(derivative(lambda t: at(f, x, t), x), point))
    secant = (evaluate(at(f, x, x + step), point) - evaluate(at(f, x, x - step), point)) / (2 * step)
    assert abs(slope - secant) < 1e-6


def test_what_may_jump_has_no_derivative():
    with pytest.raises(UndefinedError, match="floor"):
        evaluate(derivative(lambda t: floor(t), 0), {})
