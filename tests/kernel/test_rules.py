"""Proofs written out in full: the right ones are accepted, and each classic mistake is rejected."""

import pytest
from flint import fmpq

from exactgbs.kernel.certificates import accept
from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.printing import text
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import apply, at, equation, free_variables, term, variable
from exactgbs.prover.writing import write
from exactgbs.symbolic.notation import (
    HALF,
    PI,
    binomial,
    derivative,
    entry,
    exp,
    factorial,
    floor,
    greatest,
    length,
    log,
    lowered,
    modes,
    photons,
    product,
    raised,
    rising,
    sqrt,
    summation,
    xlogx,
)

m, n, N, r, j, x, t, X, s = map(variable, ["m", "n", "N", "r", "j", "x", "t", "X", "s"])
SORTS = {"x": "real", "X": "operator", "s": "sequence"}
ALGEBRA = ("algebra",)


def accepted(conclusion, hypotheses=(), steps=(ALGEBRA,), **witness):
    names = sorted({name for relation in (conclusion, *hypotheses) for name in free_variables(relation)})
    statement = Statement(
        {name: SORTS.get(name, "integer") for name in names}, tuple(hypotheses), (conclusion,)
    )
    proof = tuple((rule, tuple(map(term, arguments))) for rule, *arguments in steps)
    try:
        return accept(write(Certificate(statement, witness, proof))) == statement
    except RejectedError:
        return False


def closing(rule, conclusion, hypotheses=(), **witness):
    """Whether the rule, followed by algebra on everything it leaves, is a proof."""
    return any(accepted(conclusion, hypotheses, (rule, *[ALGEBRA] * count), **witness) for count in range(9))


def test_a_negative_base_is_reflected_only_while_every_factor_is_negative():
    reflection = equation(rising(-N, r), (-1) ** r * factorial(N) / factorial(N - r))
    assert accepted(reflection, [r >= 0, r <= N], r=0, N=0)
    assert not accepted(reflection, [r >= 0, r <= N + 1], r=0, N=0)
    assert accepted(equation(rising(-N, r), 0), [N >= 0, r > N], r=1, N=0)
    assert not accepted(equation(rising(-N, r), 0), [N >= 0, r >= N], r=1, N=0)
    assert not accepted(equation(1 / rising(-N, r), 1 / rising(-N, r)), [N >= 0, r >= 0], r=0, N=0)


def test_a_half_integer_base_changes_sign_but_never_vanishes():
    ratio = rising(-N, r) / rising(HALF - N, r)
    assert accepted(ratio > 0, [r >= 0, r <= N], r=0, N=0)
    assert not accepted(ratio > 0, [r >= 0, N >= 0], r=0, N=0)
    assert not accepted(equation(rising(HALF - N, r), 0), [N >= 1, r > N], r=2, N=1)
    assert not accepted(rising(HALF - N, r) > 0, [r >= 0, r <= N], r=0, N=0)


@pytest.mark.parametrize(
    "relation",
    [
        equation((m - 2) / (m - 2), 1),
        rising(m / 2 - 1, r) > 0,
        factorial(m - 3) > 0,
        equation(0 * log(m - 2), 0),
        (m - 2) ** r > 0,
        equation((m - 2) ** -1 * (m - 2), 1),
    ],
)
def test_two_modes_are_not_overlooked(relation):
    assert accepted(relation, [m >= 3, r >= 0], m=3, r=0)
    assert not accepted(relation, [m >= 2, r >= 0], m=3, r=0)


@pytest.mark.parametrize(
    "relation",
    [
        equation(factorial(n / 2), factorial(n / 2)),
        equation((-1) ** (n / 2), (-1) ** (n / 2)),
        equation(floor(n / 2), n / 2),
        equation(binomial(n, n / 2), binomial(n, n / 2)),
        equation(sqrt((n - 5) ** 2), n - 5),
        equation(log((n - fmpq(7, 2)) ** 2), 2 * log(n - fmpq(7, 2))),
        equation(term(0) ** (n - 1), 0),
        (-1) ** n > 0,
        2 * x >= 1,  # rounding x > 0 up to x ≥ 1 is for integers only
        equation(0 * summation(lambda j: 1 / (j - 9), 0, n), 0),
        equation(derivative(lambda t: xlogx(t), n - 1) * 0, 0),
        equation(derivative(lambda t: floor(t), x), 0),
    ],
)
def test_algebra_refuses_what_is_false_or_undefined_somewhere(relation):
    assert not accepted(relation, [n >= 1, x > 0], n=1, x=1)


def test_what_holds_only_for_small_values_is_not_accepted():
    assert accepted(n**2 >= n, [n >= 1], n=1)
    assert not accepted(n < 10**30, [n >= 1], n=1)
    assert not accepted(equation(rising(-n, 30), 0), [n >= 0], n=0)


def test_a_contradictory_domain_proves_nothing():
    assert not any(accepted(equation(n, n + 1), [n >= 3, n <= 2], n=value) for value in (2, 3, fmpq(5, 2)))
    assert not accepted(equation(n, n + 1), [2 * n > 0, 2 * n < 2], n=HALF)
    assert not accepted(equation(n, n + 1), [n >= 3, n <= 2])
    assert not accepted(equation(n, n + 1), [n < n + (1 / (PI - PI)) ** 0 - 1], n=0)


def test_a_case_in_which_a_factor_has_no_sign_is_empty():
    y, z = variable("y"), variable("z")
    goal = Goal(dict.fromkeys("xyz", "real"), (x <= 0, x >= 0, x * y > 0), x * z >= 0)
    assert Checker(Allowance(1000)).algebra(goal) == []


def by_induction(conclusion, first, ratio, base=None):
    base = first if base is None else base
    left, right = conclusion.args
    before = at(right - left, n, n - 1)
    start = [("substitution", n, base), ALGEBRA, ALGEBRA]
    step = [("summands", ratio * before), ALGEBRA, ("factors",), ALGEBRA, ALGEBRA]
    return accepted(
        conclusion, [n >= first], [("induction", n, base, 1), ALGEBRA, *start, ALGEBRA, *step], n=first
    )


def test_induction_needs_its_base_case():
    doubled, ratio = 4**n * factorial(n) * rising(HALF, n), 2 * n * (2 * n - 1)
    assert by_induction(equation(factorial(2 * n), doubled), 0, ratio)
    assert not by_induction(equation(factorial(2 * n), 2 * doubled), 0, ratio)
    assert not by_induction(equation(factorial(2 * n), 2**n * doubled), 0, ratio)
    assert not by_induction(equation(factorial(2 * n), doubled), 0, ratio, base=-1)


def test_induction_must_stay_in_the_domain_and_start_from_a_fixed_base():
    assert not closing(("induction", n, 3, 1), n >= 7, [n >= 5], n=5)
    assert not closing(("induction", n, n - 1, 1), 7 + m <= n, [])
    assert not closing(("induction", n, 5, 0), n <= 5, [n >= 5], n=5)
    assert not closing(("induction", x, 0, 1), x <= 0, [x >= 0], x=0)
    assert closing(("induction", n, 5, 1), n >= 4, [n >= 5], n=5)


def test_a_telescope_answers_for_its_boundary_terms():
    total = 1 * summation(lambda j: 1 / (j * (j + 1)), 1, n)
    rule = ("telescope", j, -1 / j)
    assert closing(rule, equation(1 - 1 / (n + 1), total), [n >= 1], n=1)
    assert not closing(rule, equation(1 - 1 / n, total), [n >= 1], n=1)
    assert not closing(rule, equation(-1 / (n + 1), total), [n >= 1], n=1)
    assert not closing(rule, equation(1 - 1 / (n + 1), total), [n >= -5, n <= -2], n=-2)
    assert not closing(("telescope", j, -2 / j), equation(2 - 2 / (n + 1), total), [n >= 1], n=1)


def test_a_telescope_may_have_no_pole_inside_its_range():
    def holds(pole):
        total = 1 * summation(lambda j: 1 / ((j - pole) * (j - pole + 1)), 1, n)
        ends = 1 / term(1 - pole) - 1 / (n + 1 - pole)
        return closing(("telescope", j, -1 / (j - pole)), equation(ends, total), [n >= 2000], n=2000)

    assert holds(-1000)
    assert not holds(1000)
    hidden = j * (j - 7) / (j - 7)  # the pole is the certificate's own, and cancels
    count = equation(n, 1 * summation(lambda j: 1, 1, n))
    assert closing(("telescope", j, j), count, [n >= 9], n=9)
    assert not closing(("telescope", j, hidden), count, [n >= 9], n=9)


def test_an_index_must_be_new_and_sums_must_share_their_limits():
    ones, more = (summation(lambda j: 1, 1, last) for last in (n, n + 1))
    assert closing(("telescope", j, 0), equation(0, 1 * ones + -1 * ones), [n >= 1], n=1)
    assert not closing(("telescope", j, 0), equation(0, 1 * ones + -1 * more), [n >= 1], n=1)
    assert not closing(("telescope", n, n), equation(n, 1 * ones), [n >= 1], n=1)


def test_only_a_range_that_is_not_empty_can_be_peeled():
    for first, sound in ((1, True), (0, False)):
        ones = summation(lambda j: 1, n, n + first - 1)
        assert closing(("peel", ones, 1), equation(ones, 1)) is sound


def test_a_termwise_bound_needs_nonnegative_factors():
    def holds(factor):
        return closing(("termwise", j, 1), product(lambda j: factor, 1, n) <= 1, [n >= 1], n=1)

    assert holds(HALF)
    assert not holds(-2)
    assert not holds(2)


def test_a_derivative_gives_a_sign_only_across_an_interval_without_poles():
    rule = ("monotone", t, -1 / t, x, 5)
    assert closing(rule, -1 / x < fmpq(-1, 5), [x > 0, x < 5], x=1)
    assert not closing(rule, -1 / x < fmpq(-1, 5), [x < 0], x=-1)
    assert not closing(rule, -1 / x < fmpq(-1, 5), [x > 5], x=6)
    assert not closing(("monotone", t, -floor(t), 0, x), -floor(x) >= 0, [x > 0], x=1)


def test_the_tangent_is_not_strict():
    assert closing(("tangent", x), 1 + x <= exp(x))
    assert not closing(("tangent", x), 1 + x < exp(x))
    assert not closing(("tangent", 1 / x), 1 + 1 / x <= exp(1 / x))


def test_a_case_or_a_substitution_must_be_justified():
    assert not closing(("substitution", n, 0), equation(n, 0), [n >= 0], n=0)
    assert not closing(("split", 1 / (n - n) <= 0), equation(n, 0), [n >= 0], n=0)
    assert not closing(("have", n <= 0), equation(n, 0), [n >= 0], n=0)
    assert not closing(("summands", n, 0), n > 0, [n >= 0], n=0)
    assert not closing(("factors",), (n + 1) * n > 0, [n >= 0], n=0)


def test_normal_ordering_gives_the_commutator_and_its_consequences():
    def commutator(y):
        return lowered(raised(y)) - raised(lowered(y))

    scale = modes(X) + 2 * photons(X)
    assert closing(("ordering",), equation(commutator(X), scale * X))
    assert closing(("ordering",), equation(commutator(raised(X)), (scale + 2) * raised(X)))
    assert closing(("ordering",), equation(commutator(lowered(X)), (scale - 2) * lowered(X)))
    assert not closing(("ordering",), equation(commutator(raised(X)), scale * raised(X)))
    assert not closing(("ordering",), equation(commutator(X), (modes(X) + photons(X)) * X))


def test_an_entry_must_lie_within_its_sequence():
    assert accepted(entry(s, length(s) - 1) <= greatest(s))
    assert not accepted(entry(s, length(s)) <= greatest(s))
    assert not accepted(equation(entry(s, 0), greatest(s)))


def test_balls_show_a_gap_but_never_an_equality():
    balls = [("balls",)]
    assert accepted(fmpq(355, 113) > PI, steps=balls)
    assert not accepted(fmpq(355, 113) < PI, steps=balls)
    assert not accepted(equation(PI, PI + fmpq(1, 10**200)), steps=balls)
    assert not accepted(n <= n, steps=balls)


@pytest.mark.parametrize(
    "f", [0 * sqrt(-t * t), xlogx(-t * t), sqrt(t) ** 0, 0 * (-1) ** t, t * t / (-1) ** t], ids=text
)
def test_there_is_no_derivative_at_the_edge_of_a_domain(f):
    flat = equation(apply("derivative", f, t, 0), 0)
    assert not accepted(flat)
    assert not accepted(flat, steps=[("balls",)])
    assert not accepted(n <= n, [flat], n=0)


def test_a_derivative_inside_the_domain_is_accepted_by_both_routes():
    slope = equation(derivative(lambda t: sqrt(t), 4), fmpq(1, 4))
    assert accepted(slope, steps=[("balls",)])
    assert accepted(slope)


def test_an_operator_that_equals_itself_is_still_no_number():
    itself = [("ordering",), ALGEBRA]
    assert accepted(equation(X, X), steps=itself)
    assert not accepted(exp(X) >= 1 + X, steps=[("tangent", X), *itself])
    assert not accepted(equation(0, X * 0), steps=[("factors",), *itself, ALGEBRA])
    assert not accepted(n <= n, steps=[("split", X <= X), *itself, ALGEBRA, ALGEBRA])
    assert not closing(("ordering",), equation((n < 0) * X, (n < 0) * X))


@pytest.mark.parametrize("body", [X, s, n < n, length(j), modes(X + X)], ids=text)
def test_an_empty_sum_hides_no_term_of_the_wrong_sort(body):
    assert accepted(equation(apply("sum", length(s), j, 1, 0), 0))
    assert not accepted(equation(apply("sum", body, j, 1, 0), 0))
    assert not accepted(equation(apply("sum", length(s), s, 1, 0), 0))


@pytest.mark.parametrize("name", ["pi", "n\N{SUPERSCRIPT TWO}", "\N{CYRILLIC SMALL LETTER A}"])
def test_no_name_prints_like_something_else(name):
    for chosen, sound in ((name, False), ("pin", True)):
        index = variable(chosen)
        assert accepted(index < 4, [index <= 3], **{chosen: 0}) is sound
        assert accepted(apply("sum", index, index, 3, 3) < PI, steps=[("balls",)]) is sound


def test_a_sum_is_defined_only_while_the_hypothesis_that_says_so_is_kept():
    poles = summation(lambda j: 1 / (j - 9), 0, n)
    assert accepted(equation(poles, poles), [poles < 0], n=0)
    assert not closing(("forget", 0), equation(poles, poles), [poles < 0], n=0)
    assert not accepted(equation(at(poles, n, n + 1) * 0, 0), [poles < 0], n=0)
    assert not accepted(equation(poles, poles), [apply("sum", poles, r, 1, 0) <= 0], n=0)


def test_one_case_learns_nothing_from_the_case_before_it():
    assert not closing(("split", n > 0), equation(n / n, 1))
    assert not closing(("split", n >= 0), equation(apply("max", n, 0), n))
    assert not closing(("substitution", n, 2 * n), equation(n, 0), [n >= 0], n=0)
