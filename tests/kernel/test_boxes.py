"""The rule `bisect`, and the circle's values at multiples of π/2."""

import math
import random

import pytest
from flint import arb, fmpq

from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.boxes import holds_on
from exactgbs.kernel.certificates import accept
from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.terms import apply, term, variable
from exactgbs.prover.writing import write

x, y = variable("x"), variable("y")


def bisected(relation, conditions, *ranges):
    statement = parse_statement(relation, conditions, "xy" if "y" in conditions else "x")
    steps = (("bisect", tuple(map(term, ranges))), *[("algebra", ())] * (2 * (len(ranges) // 3)))
    return accept(write(Certificate(statement, dict.fromkeys(statement.sorts, fmpq(1)), steps)))


def test_right_proofs_are_accepted():
    assert bisected("sin(x) + cos(x) < 1.42", "0 <= x <= 7", x, 0, 7)
    assert bisected("x - y < 0.1", "0 <= x <= y <= 1", x, 0, 1, y, 0, 1)


@pytest.mark.parametrize(
    ("relation", "conditions", "ranges"),
    [
        ("sin(x) + cos(x) < 1.414", "0 <= x <= 7", (x, 0, 7)),
        ("x < 2", "0 <= x <= 3", (x, 0, 1)),  # the box is too small
        ("x < 2", "0 <= x <= 3", (x, 3, 0)),
        ("x < 2", "0 <= x <= 3", (x, 0, 3, x, 0, 1)),
        ("x < 1", "0 <= x <= 1", (x, 0, 1)),  # false at one point only
        ("0 < (3x - 1)^2", "0 <= x <= 1", (x, 0, 1)),
        ("0/(3x - 1) < 1", "0 <= x <= 1", (x, 0, 1)),  # undefined at one point only
        ("(1/(3x - 1))^0 < 2", "0 <= x <= 1", (x, 0, 1)),
        ("min(0, 1/x^2) < 1", "0 <= x <= 1", (x, 0, 1)),
        ("sin(log(x)) < 2", "0 <= x <= 1", (x, 0, 1)),
        ("sqrt(x) < 2", "-1/10^30 <= x <= 1", (x, fmpq(-1, 10**30), 1)),
        ("x! > 0", "1 <= x <= 2", (x, 1, 2)),
        ("x = x + 1/10^60", "0 <= x <= 1", (x, 0, 1)),
        ("x + y < 3", "0 <= x <= 1, y >= 0", (x, 0, 1)),  # y has no range
        ("x < 2", "0 <= x <= y, y >= 1", (x, 0, y)),
        ("x < 2", "x >= 0", ()),
    ],
)
def test_wrong_proofs_are_rejected(relation, conditions, ranges):
    with pytest.raises(RejectedError):
        bisected(relation, conditions, *ranges)


def test_what_holds_on_a_box_is_defined_and_true_at_its_points():
    rng, settled = random.Random(0), 0
    operations = {"add": 2, "sub": 2, "mul": 2, "div": 2, "pow": 2, "min": 2, "max": 2}
    operations |= dict.fromkeys(("exp", "log", "xlogx", "sin", "cos", "gamma"), 1)

    def drawn(depth):
        if depth == 0:
            return rng.choice([x, x, term(0), term(fmpq(rng.randint(-4, 4), 2))])
        op = rng.choice(list(operations))
        return apply(op, *(drawn(rng.randrange(depth)) for _ in range(operations[op])))

    for _ in range(1500):
        low, width = fmpq(rng.randint(-8, 8), 4), fmpq(rng.randint(1, 4), 4)
        left, right = drawn(2), drawn(2)
        if holds_on(left < right, {"x": (low, low + width)}, Allowance(10_000)):
            settled += 1
            for point in ({"x": low + width * fmpq(j, 12)} for j in range(13)):
                assert arb(evaluate(right - left, point)) > 0
    assert settled > 200


@pytest.mark.parametrize("function", [math.sin, math.cos])
def test_the_circle_at_multiples_of_a_quarter_turn(function):
    def follows(angle, value):
        statement = parse_statement(f"{function.__name__}({angle}) = {value}")
        try:
            return bool(accept(write(Certificate(statement, {}, (("algebra", ()),)))))
        except RejectedError:
            return False

    for quarters in range(-5, 6):
        values = [value for value in (-1, 0, 1) if follows(f"{quarters}*pi/2", value)]
        assert values == [round(function(quarters * math.pi / 2))]
    assert not any(follows(angle, value) for angle in ("pi/3", "pi^2", "2", "pi+1") for value in (-1, 0, 1))
