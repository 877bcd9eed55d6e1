"""The kernel knows the circle, parity and two derivatives, and nothing more of sine and cosine."""

import random

import pytest
from flint import fmpq

from exactgbs.kernel.certificates import accept
from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import equation, term, variable
from exactgbs.prover.writing import write
from exactgbs.symbolic.notation import PI, cos, derivative, sin

x, y, t = map(variable, "xyt")
ALGEBRA = ("algebra", ())


def accepted(conclusion, steps=(ALGEBRA,)):
    """For all x > 0 and all y."""
    statement = Statement({"x": "real", "y": "real"}, (x > 0,), (conclusion,))
    try:
        return accept(write(Certificate(statement, {"x": fmpq(1)}, tuple(steps)))) == statement
    except RejectedError:
        return False


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (equation(sin(x) ** 2 + cos(-x) ** 2, 1), equation(sin(x) ** 2 + cos(y) ** 2, 1)),
        (equation(sin(y - x), -sin(x - y)), equation(sin(y - x), sin(x - y))),
        (equation(cos(y - x), cos(x - y)), equation(cos(y - x), cos(x + y))),
        (equation(sin(x - x), 0), equation(cos(x - x), 0)),
        (cos(x) <= 1, cos(x) < 1),
        (sin(x) >= -1, sin(x) >= 0),
        (sin(1 / x) <= 1, sin(1 / y) <= 1),
        (equation(cos(2 * x / 2), cos(x)), equation(cos(x + PI), cos(x))),
        (equation(x / (2 + cos(y)), x / (2 + cos(y))), equation(x / (1 + cos(y)), x / (1 + cos(y)))),
        (
            equation(derivative(lambda t: cos(t), x), -sin(x)),
            equation(derivative(lambda t: cos(t), x), sin(x)),
        ),
        (
            equation(derivative(lambda t: sin(3 * t), x), 3 * cos(3 * x)),
            equation(derivative(lambda t: sin(3 * t), x), cos(3 * x)),
        ),
    ],
)
def test_algebra_accepts_a_rule_of_the_circle_and_rejects_its_neighbour(right, wrong):
    assert accepted(right)
    assert not accepted(wrong)


def test_the_slope_of_a_wave_has_no_sign():
    def rising(f):
        return [("monotone", (t, f, term(0), x)), *[ALGEBRA] * 5]

    assert accepted(x - sin(x) >= 0, rising(t - sin(t)))
    assert not accepted(sin(x) >= 0, rising(sin(t)))
    assert not accepted(cos(x) >= 1, rising(cos(t)))


def test_every_random_bound_that_is_accepted_is_true():
    rng, found = random.Random(0), 0
    angles = (x, -x, y, x - y, y - x, x / (1 + x), 0 * y)

    def wave():
        return rng.choice((sin, cos))(rng.choice(angles)) ** rng.choice((1, 1, 2))

    for _ in range(120):
        side = rng.choice((1, -1)) * wave() + rng.choice((1, -1)) * wave()
        if accepted(side <= (bound := rng.choice((0, 1, 2)))):
            found += 1
            for _ in range(20):
                point = {"x": fmpq(rng.randint(1, 700), 100), "y": fmpq(rng.randint(-700, 700), 100)}
                assert not evaluate(side, point) > bound
    assert found >= 20
