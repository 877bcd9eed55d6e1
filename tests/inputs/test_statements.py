import contextlib

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgbs.errors import ExactGBSError, InputError, LimitError
from exactgbs.formulas.equal_squeezing import equal_weight
from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.printing import text


def value(expression, **point):
    (relation,) = parse_statement(f"{expression} == 0").conclusions
    return evaluate(relation.args[0], {name: fmpq(number) for name, number in point.items()})


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("0.1 + 1e-2", fmpq(11, 100)),
        ("-2**2", -4),
        ("2**-1", fmpq(1, 2)),
        ("7 // -2 + 7 % -2", -5),
        ("abs(−3)", 3),
        ("floor(2*π)", 6),
        ("Sum(j, (j, 1, 4)) + Product(j, (j, 5, 4))", 11),
        ("D(3, 2)", 6),
        ("d(3, 1)", 8),
        ("eta(3, 2)", 3),
        ("alpha(2, 1, 0, 0)", 2),
        ("envelope(2, 3, 0, 0)", 1),
    ],
)
def test_values_are_exact(expression, expected):
    assert value(expression) == expected


def test_lambda_is_the_librarys_at_every_order():
    for k in range(7):
        assert value("Lambda(4, 3, k)", k=k) == value(f"Lambda(4, 3, {k})") == equal_weight(4, 3, k)


@pytest.mark.parametrize(
    "arguments", ["4, 3/2, 2", "5/2, 3, 2", "4, 3/2, 1", "1, 3, 2", "4, -1, 0", "4, 3, 1/2"]
)
def test_lambda_is_undefined_where_it_is_no_weight(arguments):
    with pytest.raises(UndefinedError):
        value(f"Lambda({arguments})")


def test_conditions_may_be_chained_and_joined():
    statement = parse_statement("Sum(j, (j, 0, k)) >= 0", "m ≥ 2 and 0 <= k < m, k != 1")
    assert (
        str(statement)
        == "for all integers m, k with 2 <= m, 0 <= k, k < m, 0 < (k - 1)**2: 0 <= Sum(j, (j, 0, k))"
    )


@pytest.mark.parametrize(
    ("relation", "advice"),
    [
        ("n + 1", "not a comparison"),
        ("", "Cannot read"),
        ("n > 0 or n < 0", "not a comparison"),
        ("binom(n, 2) > 0", "mean binomial"),
        ("rising(n) > 0", "Give 2"),
        ("sum(j, j, 0, n) > 0", r"Write Sum\("),
        ("Sum(1, (pi, 0, 1)) > 0", "Write Sum"),
        ("__import__('os').getcwd() == 0", "not allowed"),
        ("Sum(1/2**j, (j, 0, oo)) < 2", "no infinity"),
        ("n < Infinity", "no infinity"),
        ("True == 1", "not allowed"),
        ("n > 0 # so", "character"),
    ],
)
def test_a_mistake_is_named(relation, advice):
    with pytest.raises(InputError, match=advice):
        parse_statement(relation)


@pytest.mark.parametrize(
    "expression",
    [
        "9**9**9**9",
        "factorial(10**9)",
        "(" * 300 + "n" + ")" * 300,
        "-" * 3000 + "n",
        "n+" * 500 + "n",
        "1e9999",
        "n" * 5000,
        "Sum(j, (j, 0, 10**9))",
        "Lambda(" * 12 + "m" + ",N,k)" * 12,
        "+".join("abcefghijk"),
    ],
    ids=lambda expression: expression[:14],
)
def test_what_is_too_large_is_refused(expression):
    with pytest.raises(LimitError):
        parse_statement(f"{expression} > 0")


EXPRESSIONS = st.recursive(
    st.sampled_from(["n", "m", "2", "0", "0.5", "pi", "10**9"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                "({})+({})",
                "({})-({})",
                "({})*({})",
                "({})/({})",
                "({})**({})",
                "-({})*({})",
                "rising({},{})",
                "Sum({},(j,0,{}))",
                "log({})%({})",
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=8,
)


@given(EXPRESSIONS)
def test_printing_and_reading_agree(expression):
    with contextlib.suppress(LimitError):
        (relation,) = parse_statement(f"{expression.replace('0.5', '3')} <= n").conclusions
        assert parse_statement(text(relation)).conclusions == (relation,)


@settings(max_examples=200)
@given(EXPRESSIONS, st.integers(0, 40), st.text("n0(),.*=<'[]\\\0é_ej:", max_size=3) | st.text(max_size=3))
def test_any_text_is_read_or_refused(expression, position, noise):
    with contextlib.suppress(ExactGBSError):
        assert parse_statement(
            f"{expression[:position]}{noise}{expression[position:]} < 1", noise
        ).conclusions
