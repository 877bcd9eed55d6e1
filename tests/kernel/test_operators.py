"""Operators with an inner product: a right proof is accepted, and its wrong neighbour is not."""

import random

import pytest
from flint import fmpq

from exactgbs.kernel.certificates import replay
from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.quantities import check_declaration
from exactgbs.kernel.reading import Certificate, read
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Quantity, Term, defined, equation, term, variable
from exactgbs.prover.readback import View
from exactgbs.prover.writing import write
from exactgbs.quantities.ladder import deleted, inserted
from exactgbs.quantities.operator_values import operator_example
from exactgbs.symbolic.notation import (
    cases,
    imaginary_inner,
    inner,
    is_state,
    lowered,
    mean,
    modes,
    photons,
    raised,
    times_i,
)

X, Y, Z, a, j, P = map(variable, "XYZajP")
SORTS = dict.fromkeys("XYZ", "operator") | {
    "a": "real",
    "j": "integer",
    "P": "law of operator",
    "rho": "state",
}


def follows(conclusion, *hypotheses, steps=()):
    """Whether the steps, followed by algebra on all that they leave, are a proof."""
    stated = Statement(SORTS, hypotheses, (conclusion,))
    for count in range(4):
        written = (*((rule, tuple(arguments)) for rule, *arguments in steps), *[("algebra", ())] * count)
        try:
            replay(read(write(Certificate(stated, {"a": fmpq(1), "j": fmpq(1)}, written))))
        except RejectedError:
            continue
        return True
    return False


def confined(body, photons_more=0, sort="operator", parts=("modes", "photons")):
    shape = {"modes": modes(X), "photons": photons(X) + photons_more}
    parameters = (("X", "operator"), ("Y", "operator"), ("a", "real"))
    quantity = Quantity("F", parameters, sort, (), body, tuple((part, shape[part]) for part in parts))
    check_declaration(quantity)
    return Term("quantity", (X, Y, a), quantity)


@pytest.mark.parametrize(
    ("left", "right", "wrong"),
    [
        (inner(a * X + Y, Z), a * inner(Z, X) + inner(Z, Y), a * inner(Z, X + Y)),
        (inner(raised(X), Y), inner(X, lowered(Y)), inner(lowered(X), Y)),
        (inner(raised(raised(X)), Y), inner(lowered(lowered(Y)), X), inner(lowered(Y), X)),
        (lowered(a * X - Y), a * lowered(X) - lowered(Y), a * lowered(X) + lowered(Y)),
        (lowered(raised(X)), lowered(raised(X)), raised(lowered(X))),
        (times_i(times_i(X)), -1 * X, X),
        (lowered(times_i(X)), times_i(lowered(X)), lowered(X)),
        (imaginary_inner(X, Y), -imaginary_inner(Y, X), imaginary_inner(Y, X)),
        (imaginary_inner(X, times_i(Y)), inner(X, Y), -inner(X, Y)),
        (imaginary_inner(X, X), term(0), imaginary_inner(X, Y)),
        (0 * X, 0 * Y, (1 / a - 1 / a) * Y),
    ],
)
def test_algebra_accepts_an_identity_and_rejects_its_neighbour(left, right, wrong):
    assert follows(equation(left, right))
    assert not follows(equation(left, wrong))


def test_only_a_squared_norm_has_a_sign():
    assert follows(inner(lowered(X), lowered(X)) >= 0)
    assert not any(follows(p) for p in (inner(X, X) > 0, inner(X, Y) >= 0, inner(lowered(X), X) >= 0))


def test_only_a_norm_of_zero_makes_operators_equal():
    norms = equation(inner(X, X), inner(X, Y)), equation(inner(Y, Y), inner(X, Y))
    assert follows(equation(X, Y), *norms, steps=[("definite",)])
    assert not follows(equation(X, Y), norms[0], steps=[("definite",)])
    assert not follows(equation(a, 1), *norms, steps=[("definite",)])


def test_only_a_state_is_known_to_be_one():
    rho = variable("rho")
    assert follows(equation(is_state(rho), 1))
    assert not any(
        follows(equation(is_state(other), 1)) for other in (X, 2 * rho, lowered(rho), times_i(rho))
    )
    assert not follows(equation(is_state(cases(a < 1, rho, rho) + 0 * X), 0))


def test_a_word_vanishes_only_below_the_vacuum():
    assert follows(equation(lowered(X), 0 * X), photons(X) <= 0)
    assert not follows(equation(lowered(X), 0 * X), photons(X) <= 1)
    assert not follows(equation(lowered(raised(X)), 0 * X), photons(X) <= 0)
    assert not follows(equation((1 / a) * lowered(X), 0 * X), photons(X) <= 0)


def test_an_equation_rewrites_its_own_left_side_and_no_more():
    assert follows(equation(inner(raised(Y), X), a * inner(Y, Z)), equation(lowered(X), a * Z))
    assert follows(equation(raised(X), raised(Y) + raised(Z)), equation(X - Y, Z))
    assert not follows(equation(raised(X), raised(Z) - raised(Y)), equation(X - Y, Z))
    assert not follows(equation(X, Y), equation(lowered(X), lowered(Y)))
    assert not follows(equation(X, Y), equation(a * X, a * Y))
    assert not follows(equation(X, Z), equation(X, Y), equation(Y, X))
    assert not follows(equation(X, Y), equation(cases(a < 0, X, Y), cases(a < 0, Y, Y)))


def test_the_zeros_of_two_sectors_are_equal_but_do_not_replace_each_other():
    same = equation(X, Y), equation(modes(X), modes(Y)), equation(photons(X), photons(Y))
    goal, steps = equation(inserted(2, X), inserted(2, Y)), [("rewrite", X, Y)]
    assert follows(goal, *same, steps=steps)
    assert not any(follows(goal, *same[:i], *same[i + 1 :], steps=steps) for i in range(3))
    assert not follows(equation(photons(X), photons(Y)), same[0], steps=steps)


def test_a_recursion_opens_one_step_within_its_domain():
    goal, steps = equation(deleted(j, X), lowered(deleted(j - 1, X))), [("definition", deleted(j, X))]
    assert follows(goal, j >= 1, j <= photons(X), steps=steps)
    assert not follows(goal, j >= 0, j <= photons(X), steps=steps)
    assert not follows(goal, j >= 1, steps=steps)
    assert not follows(goal, j >= 1, j <= photons(X), steps=[("unfold", deleted(j, X))])


@pytest.mark.parametrize(
    ("body", "more", "needed"),
    [
        (X + Y, 0, (equation(modes(Y), modes(X)), equation(photons(Y), photons(X)))),
        (raised(Y), 1, (equation(modes(Y), modes(X)), equation(photons(Y), photons(X)))),
        (1 / a * times_i(X), 0, (a > 0,)),
        (cases(a > 0, X, raised(X)), 0, (a > 0,)),
    ],
)
def test_a_confined_operator_is_its_body_only_where_that_has_a_value_in_its_sector(body, more, needed):
    operator = confined(body, more)
    goal, steps = equation(operator, body), [("definition", operator)]
    assert follows(goal, *needed, steps=steps)
    assert follows(defined(operator))
    assert not any(follows(goal, *needed[:i], *needed[i + 1 :], steps=steps) for i in range(len(needed)))


def test_a_body_in_another_sector_never_opens():
    assert not follows(equation(confined(raised(X)), raised(X)), steps=[("definition", confined(raised(X)))])


@pytest.mark.parametrize("faulty", [{"sort": "state"}, {"parts": ("modes",)}, {"parts": ("modes", "modes")}])
def test_a_confined_quantity_is_an_operator_with_a_whole_sector(faulty):
    with pytest.raises(RejectedError):
        confined(2 * X, **faulty)


def test_a_random_operator_is_not_bounded():
    assert follows(defined(mean(lambda W: inner(X, times_i(Y)), P)))
    assert not follows(defined(mean(lambda W: inner(X, times_i(W)), P)))


def random_operator_term(rng, depth):
    if depth == 0:
        return rng.choice((X, Y, Z))
    first, second = (random_operator_term(rng, rng.randrange(depth)) for _ in range(2))
    return rng.choice(
        (first + second, first - second, a * first, lowered(first), raised(first), times_i(first))
    )


def test_the_normal_form_of_a_random_inner_product_has_its_value():
    rng, nonzero = random.Random(0), 0
    point = {"X": operator_example(2, 0), "Y": operator_example(2, 1), "Z": operator_example(2, 1, 1)}
    point["a"] = fmpq(-3, 2)
    for _ in range(60):
        view = View(SORTS, Allowance(10**6)).narrowed([photons(X) <= 0])
        for _ in range(4):
            product = inner(random_operator_term(rng, 4), random_operator_term(rng, 4))
            value = evaluate(product, point)
            assert evaluate(view.term(view.normal(product)), point) == value
            nonzero += value != 0
    assert nonzero > 50
